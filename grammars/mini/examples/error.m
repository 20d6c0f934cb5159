(* The case study's faulty program: mini_syn finds two of its four faults. *)

int a;

innt b = 3;    (* a misspelt keyword *)

b=a*2;         (* no syntax error: a was never assigned *)

a = 3 - * 4;   (* operators the wrong way round *)

bb = b * 3;    (* no syntax error: bb was never declared *)
