{ Compiles assignments such as  x = (a + 2) * b;  to code for a stack machine, lists the code
  and runs it. A question mark before an expression prints its value. }
program calculator(input, output);

label 99;

const
  maxcode = 500;
  maxstack = 64;
  maxnames = 100;
  namelength = 12;
  linelength = 120;
  blankname = '            ';

type
  symbol = (namesym, numbersym, plussym, minussym, timessym, slashsym, percentsym,
            powersym, lparensym, rparensym, equalsym, querysym, semicolonsym, endsym, badsym);
  symbolset = set of symbol;
  spelling = packed array [1..namelength] of char;
  opcode = (push, load, store, negate, add, subtract, multiply, divide, remainder,
            raisetopower, print, stop);
  instruction = packed record
    case op: opcode of
      push: (literal: integer);
      load, store: (slot: 1..maxnames);
      negate, add, subtract, multiply, divide, remainder, raisetopower, print, stop: ()
  end;
  fault = (badcharacter, toobig, missingoperand, missingparen, missingequal,
           missingsemicolon, undefined, toolong);

var
  line: array [1..linelength] of char;
  column, width, linenumber, faults: integer;
  ch: char;
  exhausted: boolean;
  sym: symbol;
  word: spelling;
  number: integer;
  singles: array [char] of symbol;
  names: array [0..maxnames] of record
    text: spelling;
    assigned: boolean
  end;
  namecount: 0..maxnames;
  code: array [0..maxcode] of instruction;
  here: 0..maxcode;
  operandstart: symbolset;

procedure complain(about: fault);
begin
  faults := faults + 1;
  write('line ', linenumber:1, ', column ', column:1, ': ');
  case about of
    badcharacter:     writeln('this character isn''t allowed');
    toobig:           writeln('the number exceeds ', maxint:1);
    missingoperand:   writeln('an operand is missing');
    missingparen:     writeln(''')'' is missing');
    missingequal:     writeln('''='' is missing');
    missingsemicolon: writeln(''';'' is missing');
    undefined:        writeln(word, ' has no value yet');
    toolong:
      begin
        writeln('the program is too long');
        goto 99
      end
  end
end;

procedure nextcharacter;

  procedure nextline;
  begin
    width := 0;
    column := 0;
    linenumber := linenumber + 1;
    while not eoln(input) and (width < linelength - 1) do
    begin
      width := width + 1;
      read(input, line[width])
    end;
    readln(input);
    width := width + 1;
    line[width] := ' '
  end;

begin
  if column = width then
    if eof(input) then exhausted := true else nextline;
  if exhausted then
    ch := ' '
  else
  begin
    column := column + 1;
    ch := line[column]
  end
end;

procedure nextsymbol;
var
  count, digit: integer;
begin
  while (ch = ' ') and not exhausted do nextcharacter;
  if exhausted then
    sym := endsym
  else if ch in ['a'..'z', 'A'..'Z'] then
  begin
    word := blankname;
    count := 0;
    repeat
      if count < namelength then
      begin
        count := count + 1;
        word[count] := ch
      end;
      nextcharacter
    until not (ch in ['a'..'z', 'A'..'Z', '0'..'9']);
    sym := namesym
  end
  else if ch in ['0'..'9'] then
  begin
    number := 0;
    repeat
      digit := ord(ch) - ord('0');
      if number > (maxint - digit) div 10 then
      begin
        complain(toobig);
        number := 0
      end
      else
        number := 10 * number + digit;
      nextcharacter
    until (ch < '0') or (ch > '9');
    sym := numbersym
  end
  else
  begin
    sym := singles[ch];
    if sym = badsym then complain(badcharacter);
    nextcharacter
  end
end;

{ The slot of the current word. Slot 0 is the sentinel of the search. }
function lookup: integer;
var
  i: integer;
begin
  names[0].text := word;
  i := namecount;
  while names[i].text <> word do i := i - 1;
  if i = 0 then
  begin
    if namecount = maxnames then complain(toolong);
    namecount := succ(namecount);
    i := namecount;
    with names[i] do
    begin
      text := word;
      assigned := false
    end
  end;
  lookup := i
end;

procedure emit(what: opcode; operand: integer);
begin
  if here >= maxcode then complain(toolong);
  with code[here] do
  begin
    op := what;
    if what = push then
      literal := operand
    else if what in [load, store] then
      slot := operand
  end;
  here := here + 1
end;

procedure require(wanted: symbol; otherwisereport: fault);
begin
  if sym = wanted then nextsymbol else complain(otherwisereport)
end;

procedure expression(followers: symbolset); forward;

procedure primary(followers: symbolset);
var
  slot: integer;
begin
  if not (sym in operandstart) then
  begin
    complain(missingoperand);
    while not (sym in operandstart + followers) do nextsymbol
  end;
  if sym in operandstart then
    case sym of
      namesym:
        begin
          slot := lookup;
          if not names[slot].assigned then complain(undefined);
          emit(load, slot);
          nextsymbol
        end;
      numbersym:
        begin
          emit(push, number);
          nextsymbol
        end;
      lparensym:
        begin
          nextsymbol;
          expression(followers + [rparensym]);
          require(rparensym, missingparen)
        end;
    end;
  if sym = powersym then
  begin
    nextsymbol;
    primary(followers);
    emit(raisetopower, 0)
  end
end;

procedure expression;
var
  pending: symbol;

  procedure product(followers: symbolset);
  var
    pending: symbol;
  begin
    primary(followers + [timessym..percentsym]);
    while sym in [timessym..percentsym] do
    begin
      pending := sym;
      nextsymbol;
      primary(followers + [timessym..percentsym]);
      case pending of
        timessym: emit(multiply, 0);
        slashsym: emit(divide, 0);
        percentsym: emit(remainder, 0)
      end
    end
  end;

begin
  pending := sym;
  if pending in [plussym, minussym] then nextsymbol;
  product(followers + [plussym, minussym]);
  if pending = minussym then emit(negate, 0);
  while (sym = plussym) or (sym = minussym) do
  begin
    pending := sym;
    nextsymbol;
    product(followers + [plussym, minussym]);
    if pending = plussym then emit(add, 0) else emit(subtract, 0)
  end
end;

procedure command;
var
  target: integer;
begin
  if sym = namesym then
  begin
    target := lookup;
    nextsymbol;
    require(equalsym, missingequal);
    expression([semicolonsym, endsym]);
    names[target].assigned := true;
    emit(store, target)
  end
  else
  begin
    nextsymbol;
    expression([semicolonsym, endsym]);
    emit(print, 0)
  end;
  require(semicolonsym, missingsemicolon)
end;

procedure listing;
var
  address: integer;
begin
  for address := 0 to here - 1 do
    with code[address] do
    begin
      write(address:5, ord(op):4);
      if op = push then write(literal:12)
      else if (op = load) or (op = store) then write(names[slot].text:namelength + 2);
      writeln
    end
end;

procedure run;
var
  stack: array [1..maxstack] of integer;
  memory: array [1..maxnames] of integer;
  top, counter: integer;
  current: instruction;

  function power(base, exponent: integer): integer;
  begin
    if exponent <= 0 then power := 1
    else if odd(exponent) then power := base * power(base, exponent - 1)
    else power := sqr(power(base, exponent div 2))
  end;

begin
  top := 0;
  counter := 0;
  repeat
    current := code[counter];
    counter := counter + 1;
    if current.op in [push, load] then top := top + 1
    else if current.op in [add..raisetopower] then top := top - 1;
    if (top > maxstack) or (current.op in [divide, remainder]) and (stack[top + 1] = 0) then
    begin
      writeln('stopped at address ', counter - 1:1);
      goto 99
    end;
    case current.op of
      push: stack[top] := current.literal;
      load: stack[top] := memory[current.slot];
      store: begin memory[current.slot] := stack[top]; top := top - 1 end;
      negate: stack[top] := -stack[top];
      add: stack[top] := stack[top] + stack[top + 1];
      subtract: stack[top] := stack[top] - stack[top + 1];
      multiply: stack[top] := stack[top] * stack[top + 1];
      divide: stack[top] := stack[top] div stack[top + 1];
      remainder: stack[top] := stack[top] mod abs(stack[top + 1]);
      raisetopower: stack[top] := power(stack[top], stack[top + 1]);
      print: begin writeln(stack[top]:1); top := top - 1 end;
      stop:
    end
  until current.op = stop
end;

begin
  for ch := chr(0) to chr(255) do singles[ch] := badsym;
  singles['+'] := plussym;    singles['-'] := minussym;
  singles['*'] := timessym;   singles['/'] := slashsym;
  singles['%'] := percentsym; singles['^'] := powersym;
  singles['('] := lparensym;  singles[')'] := rparensym;
  singles['='] := equalsym;   singles['?'] := querysym;
  singles[';'] := semicolonsym;
  operandstart := [namesym, numbersym, lparensym];
  column := 0; width := 0; linenumber := 0; faults := 0;
  namecount := 0; here := 0; exhausted := false; ch := ' ';
  nextsymbol;
  while sym <> endsym do
    if sym in [namesym, querysym] then command else nextsymbol;
  emit(stop, 0);
  if faults = 0 then
  begin
    listing;
    run
  end;
99:
end.
