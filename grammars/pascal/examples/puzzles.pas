program Puzzles(output);

(* Four searches: queens on a board, a sudoku, the shortest way through a maze,
   and some generations of the game of life. *)

const
	Size = 8;
	Rows = 9;
	Columns = 21;
	Wall = '#';
	Unreached = -1;

type
	Digit = 1..9;
	Digits = set of Digit;
	Direction = (North, East, South, West);
	Place = record
		row: 0..10;
		column: 0..22
	end;
	MazeRow = packed array[1..Columns] of char;
	GridRow = packed array[Digit] of char;

var
	maze: array[1..Rows] of MazeRow;

procedure Queens;
var
	rank: array[1..Size] of 1..Size;
	solutions: integer;

	procedure Draw;
	var
		x, y: 1..Size;
	begin
		for y := Size downto 1 do begin
			for x := 1 to Size do
				if rank[x] = y then
					write('Q':2)
				else if odd(x + y) then
					write('.':2)
				else
					write(':':2);
			writeln
		end
	end;

	function Safe(x, y: integer): boolean;
	var
		other: integer;
		clear: boolean;
	begin
		clear := true;
		other := 1;
		while clear and (other < x) do begin
			clear := (rank[other] <> y) and (abs(rank[other] - y) <> x - other);
			other := other + 1
		end;
		Safe := clear
	end;

	procedure Extend(x: integer);
	var
		y: integer;
	begin
		if x > Size then begin
			solutions := solutions + 1;
			if solutions = 1 then Draw
		end
		else
			for y := 1 to Size do
				if Safe(x, y) then begin
					rank[x] := y;
					Extend(x + 1)
				end
	end;

begin
	solutions := 0;
	Extend(1);
	writeln(solutions:1, ' ways to place ', Size:1, ' queens')
end;

procedure Sudoku;
var
	grid: array[Digit] of array[Digit] of 0..9;
	inRow, inColumn: array[Digit] of Digits;
	inBox: array[0..2, 0..2] of Digits;
	r, c: Digit;
	guesses: integer;

	procedure Enter(r, c, d: Digit);
	begin
		grid[r][c] := d;
		inRow[r] := inRow[r] + [d];
		inColumn[c] := inColumn[c] + [d];
		inBox[(r - 1) div 3, (c - 1) div 3] := inBox[(r - 1) div 3, (c - 1) div 3] + [d]
	end;

	procedure Erase(r, c: Digit);
	var
		gone: Digits;
	begin
		gone := [grid[r, c]];
		grid[r, c] := 0;
		inRow[r] := inRow[r] - gone;
		inColumn[c] := inColumn[c] - gone;
		inBox[pred(r) div 3, pred(c) div 3] := inBox[pred(r) div 3, pred(c) div 3] - gone
	end;

	procedure Given(r: Digit; clues: GridRow);
	var
		c: Digit;
	begin
		for c := 1 to 9 do
			if clues[c] = '.' then
				grid[r, c] := 0
			else
				Enter(r, c, ord(clues[c]) - ord('0'))
	end;

	(* Fills the cells from this one on, counting along the rows from 0. *)
	function Filled(cell: integer): boolean;
	var
		r, c, d: integer;
		open: Digits;
		solved: boolean;
	begin
		r := cell div 9 + 1;
		c := cell mod 9 + 1;
		if cell = 81 then
			solved := true
		else if grid[r, c] <> 0 then
			solved := Filled(cell + 1)
		else begin
			open := [1..9] - (inRow[r] + inColumn[c] + inBox[cell div 27, cell mod 9 div 3]);
			solved := false;
			d := 0;
			while (open <> []) and not solved do begin
				repeat d := d + 1 until d in open;
				open := open - [d];
				guesses := guesses + 1;
				Enter(r, c, d);
				solved := Filled(cell + 1);
				if not solved then Erase(r, c)
			end
		end;
		Filled := solved
	end;

begin
	for r := 1 to 9 do begin
		inRow[r] := [];
		inColumn[r] := [];
		inBox[(r - 1) div 3, (r - 1) mod 3] := []
	end;
	Given(1, '1..4..7..'); Given(2, '.5..8..2.'); Given(3, '..9..3..6');
	Given(4, '2..5..8..'); Given(5, '.6..9..3.'); Given(6, '..1..4..7');
	Given(7, '3..6..9..'); Given(8, '.7..1..4.'); Given(9, '..2..5..8');
	guesses := 0;
	if Filled(0) then
		for r := 1 to 9 do begin
			for c := 1 to 9 do
				write(grid[r, c]:2 + ord(c in [4, 7]));
			writeln;
			if r in [3, 6] then writeln
		end
	else
		writeln('no solution');
	writeln(guesses:1, ' guesses')
end;

procedure Escape(fromRow, fromColumn, toRow, toColumn: integer);
const
	Capacity = 200;
var
	distance: array[1..Rows, 1..Columns] of integer;
	queue: record
		items: array[0..Capacity] of Place;
		front, back: 0..Capacity
	end;
	here, there: Place;
	way: Direction;
	i, j: integer;

	procedure Move(start: Place; towards: Direction; var finish: Place);
	begin
		finish := start;
		with finish do
			case towards of
				North: row := row - 1;
				South: row := row + 1;
				East: column := column + 1;
				West: column := column - 1
			end
	end;

	procedure Reach(spot: Place; steps: integer);
	begin
		with spot, queue do
			if (maze[row][column] <> Wall) and (distance[row, column] = Unreached) then begin
				distance[row, column] := steps;
				items[back] := spot;
				back := (back + 1) mod Capacity
			end
	end;

begin
	for i := 1 to Rows do
		for j := 1 to Columns do
			distance[i, j] := Unreached;
	queue.front := 0;
	queue.back := 0;
	here.row := toRow;
	here.column := toColumn;
	Reach(here, 0);
	while queue.front <> queue.back do begin
		here := queue.items[queue.front];
		queue.front := (queue.front + 1) mod Capacity;
		for way := North to West do begin
			Move(here, way, there);
			Reach(there, distance[here.row, here.column] + 1)
		end
	end;

	here.row := fromRow;
	here.column := fromColumn;
	for i := distance[fromRow, fromColumn] - 1 downto 0 do begin
		maze[here.row, here.column] := 'o';
		way := North;
		Move(here, way, there);
		while distance[there.row, there.column] <> i do begin
			way := succ(way);
			Move(here, way, there)
		end;
		here := there
	end;
	for i := 1 to Rows do writeln(maze[i])
end;

procedure Life(generations: integer);
const
	Edge = 11;
type
	World = packed array[0..Edge, 0..Edge] of boolean;
var
	now, next: World;
	x, y, age: integer;

	function Neighbours(x, y: integer): integer;
	var
		dx, dy: -1..1;
		count: 0..9;
	begin
		count := 0;
		for dx := -1 to 1 do
			for dy := -1 to 1 do
				if now[(x + dx) mod (Edge + 1), (y + dy) mod (Edge + 1)] then
					count := count + 1;
		Neighbours := count - ord(now[x, y])
	end;

begin
	for x := 0 to Edge do
		for y := 0 to Edge do
			now[x, y] := (x < 3) and (y < 3) and (3 * y + x in [1, 5..8]);
	for age := 1 to generations do begin
		for x := 0 to Edge do
			for y := 0 to Edge do
				case Neighbours(x, y) of
					0, 1, 4, 5, 6, 7, 8: next[x, y] := false;
					2: next[x, y] := now[x, y];
					3: next[x, y] := true
				end;
		now := next
	end;
	for y := 0 to Edge do begin
		for x := 0 to Edge do
			if now[x, y] then write('[]') else write(' .');
		writeln
	end
end;

begin
	Queens;
	Sudoku;
	maze[1] := '#####################';
	maze[2] := '#   #       #       #';
	maze[3] := '# # # ##### # ##### #';
	maze[4] := '# #   #   #   #   # #';
	maze[5] := '# ##### # ##### # # #';
	maze[6] := '#   #   #     # #   #';
	maze[7] := '### # ####### # #####';
	maze[8] := '#     #             #';
	maze[9] := '#####################';
	Escape(2, 2, 8, 20);
	Life(12)
end.
