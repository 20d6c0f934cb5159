(* The case study's test of miniloop and minitree. *)

int a = 3 + 4, b = 1;

print("a is ", a, "\n");
b = a * 2;
print("b is ", b, ", -b is ", -b, "\n");
print(a, " cubed is ", a ** 3, "\n");

int z = a;
if z == a then print("z equals a\n") else print("z does not equal a\n");
z = a - 3;
if z == a then print("z equals a\n") else print("z does not equal a\n");

a = 3;
while a > 0 do
begin
  print("a is ", a, "\n");
  a = a - 1
end;
