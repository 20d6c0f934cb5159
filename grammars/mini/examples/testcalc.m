(* The case study's test of minicalc. *)

int a = 3 + 4, b = 1;

print("a is ", a, "\n");
b = a * 2;
print("b is ", b, ", -b is ", -b, "\n");
print(a, " cubed is ", a ** 3, "\n");
