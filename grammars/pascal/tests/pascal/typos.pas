program typos(output);
var
  i: integer
  total: integer;
begin
  total := 0;
  whle i < 10 do
    i := i + 1;
  for i := 1 to 10 do
    writeln(total[i :4)
end.
