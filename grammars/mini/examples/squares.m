int n = 1;
while n <= 3 do
begin
  print(n ** 2, "\n");
  n = n + 1
end;
