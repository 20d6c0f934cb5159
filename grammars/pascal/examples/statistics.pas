{ Statistics on arrays of any length. Conformant array parameters are what level 1 adds. }
program statistics(output);

const
  weeks = 4;

type
  weekday = (monday, tuesday, wednesday, thursday, friday);

var
  sales: array [1..weeks, weekday] of real;
  totals: array [1..weeks] of real;
  week: integer;
  day: weekday;
  slope, intercept: real;

procedure heading(caption: packed array [first..last: integer] of char);
  var i: integer;
begin
  writeln;
  for i := first to last do write(caption[i]);
  writeln;
  for i := first to last do write('=');
  writeln
end;

function fold(var data: array [low..high: integer] of real;
              function step(sofar, item: real): real;
              start: real): real;
  var i: integer;
begin
  for i := low to high do start := step(start, data[i]);
  fold := start
end;

function plus(a, b: real): real;
begin plus := a + b end;

function larger(a, b: real): real;
begin if a >= b then larger := a else larger := b end;

function mean(var data: array [low..high: integer] of real): real;
begin
  mean := fold(data, plus, 0) / (high - low + 1)
end;

function deviation(var data: array [low..high: integer] of real): real;
  var centre: real;

  function addsquare(sofar, item: real): real;
  begin addsquare := sofar + sqr(item - centre) end;

begin
  centre := mean(data);
  deviation := sqrt(fold(data, addsquare, 0) / (high - low))
end;

{ The array is passed by value, so sorting it leaves the caller's alone. }
function median(data: array [low..high: integer] of real): real;
  var gap, i, j: integer;
      held: real;
      placed: boolean;
begin
  gap := (high - low + 1) div 2;
  while gap > 0 do
    begin
    for i := low + gap to high do
      begin
      held := data[i];
      j := i;
      repeat
        placed := j - gap < low;
        if not placed then placed := data[j - gap] <= held;
        if not placed then
          begin
          data[j] := data[j - gap];
          j := j - gap
          end
      until placed;
      data[j] := held
      end;
    gap := gap div 2
    end;
  median := (data[(low + high) div 2] + data[(low + high + 1) div 2]) / 2
end;

procedure fitline(var y: array [low..high: integer] of real; var a, b: real);
  var x: integer;
      middle, above, below: real;
begin
  middle := (low + high) / 2;
  above := 0;
  below := 0;
  for x := low to high do
    begin
    above := above + (x - middle) * y[x];
    below := below + sqr(x - middle)
    end;
  a := above / below;
  b := mean(y) - a * middle
end;

procedure sumrows(var table: array [top..bottom: integer; left..right: weekday] of real;
                  var sums: array [low..high: integer] of real);
  var row: integer;
      column: weekday;
begin
  for row := top to bottom do
    begin
    sums[low + row - top] := 0;
    for column := left to right do
      sums[low + row - top] := sums[low + row - top] + table[row, column]
    end
end;

procedure tabulate(var table: array [top..bottom: integer] of
                              array [left..right: weekday] of real;
                   width, places: integer);
  var row: integer;
      column: weekday;
begin
  for row := top to bottom do
    begin
    write(row: 3, ' |');
    for column := left to right do write(table[row][column]: width: places);
    writeln
    end
end;

begin
  for week := 1 to weeks do
    for day := monday to friday do
      sales[week, day] := 1.2e2 + 7.5 * week + 30 * sin(week + 2 * ord(day));
  heading('Sales by day');
  tabulate(sales, 9, 2);
  sumrows(sales, totals);
  heading('Sales by week');
  writeln('mean      ', mean(totals): 10: 2);
  writeln('median    ', median(totals): 10: 2);
  writeln('deviation ', deviation(totals): 10: 2);
  writeln('best      ', fold(totals, larger, -1e30): 10: 2);
  fitline(totals, slope, intercept);
  writeln('next week ', slope * (weeks + 1) + intercept: 10: 2)
end.
