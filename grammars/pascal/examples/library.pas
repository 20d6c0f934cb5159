{
  The nightly run of a lending library.

  The catalogue is a file of records in order of shelf number. The day's transactions are read
  from the input, sorted, and merged with it into a new catalogue. Anything overdue gets a notice.
}
program lending_library (input, output);

const
    title_length   = 24;
    loan_days      = 21;
    fine_per_day   = 0.15;
    maximum_fine   = 12.50;
    end_of_shelves = 99999;
    rule           = '----------------------------------------';

type
    shelf_number = 0..end_of_shelves;
    month_name   = (jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec);
    date = packed record
        day   : 1..31;
        month : month_name;
        year  : 1900..2199;
    end;
    title_text = packed array [1..title_length] of char;
    medium     = (book, journal, recording);

    holding = record
        shelf : shelf_number;
        title : title_text;
        loan  : record
            case on_loan : boolean of
                true  : (borrower : integer; due : date; renewals : 0..3);
                false : ();
        end;
        case kind : medium of
            book      : (pages : integer);
            journal   : (volume, issue : integer);
            recording : (minutes : integer;
                         case spoken : boolean of
                             true  : (abridged : boolean);
                             false : (tracks : 1..99));
    end;
    catalogue = file of holding;

    action           = (acquire, lend, renew, take_back, withdraw);
    transaction_link = ^transaction;
    transaction = record
        next   : transaction_link;
        target : shelf_number;
        case what : action of
            acquire : (new_title : title_text; new_pages : integer);
            lend    : (member : integer);
            renew, take_back, withdraw : ()
    end;

var
    old_catalogue, new_catalogue : catalogue;
    pending     : transaction_link;
    today       : date;
    tally       : array [action] of record accepted, refused : integer end;
    total_fines : real;
    each_action : action;

{ Dates }

function is_leap (year : integer) : boolean;
begin
    is_leap := (year mod 4 = 0) and ((year mod 100 <> 0) or (year mod 400 = 0));
end;

function days_in (month : month_name; year : integer) : integer;
begin
    case month of
        jan, mar, may, jul, aug, oct, dec : days_in := 31;
        apr, jun, sep, nov                : days_in := 30;
        feb                               : days_in := 28 + ord (is_leap (year));
    end;
end;

function day_number (when : date) : integer;
var
    days, earlier_year : integer;
    earlier_month      : month_name;
begin
    days := when.day;
    for earlier_year := 1900 to when.year - 1 do
        days := days + 365 + ord (is_leap (earlier_year));
    if when.month > jan then
        for earlier_month := jan to pred (when.month) do
            days := days + days_in (earlier_month, when.year);
    day_number := days;
end;

procedure add_days (var when : date; count : integer);
begin
    with when do begin
        count := count + day;
        while count > days_in (month, year) do begin
            count := count - days_in (month, year);
            if month = dec then begin
                month := jan;
                year := year + 1;
            end else begin
                month := succ (month);
            end;
        end;
        day := count;
    end;
end;

procedure write_date (var destination : text; when : date);

    procedure two_digits (value : integer);
    begin
        write (destination, '-', value div 10 : 1, value mod 10 : 1);
    end;

begin
    write (destination, when.year : 4);
    two_digits (ord (when.month) + 1);
    two_digits (when.day);
end;

{ Transactions }

function read_transaction : transaction_link;
var
    item     : transaction_link;
    letter   : char;
    position : 1..title_length;
begin
    new (item);
    read (letter, item^.target);
    with item^ do begin
        next := nil;
        if letter = 'A' then begin
            what := acquire;
            read (new_pages);
            for position := 1 to title_length do
                if eoln then new_title [position] := ' ' else read (new_title [position]);
        end else if letter = 'L' then begin
            what := lend;
            read (member);
        end else if letter = 'R' then
            what := renew
        else if letter = 'W' then
            what := withdraw
        else
            what := take_back;
    end;
    readln;
    read_transaction := item;
end;

{ A merge sort, which keeps the transactions on one holding in the order of the day. }
function sorted (list : transaction_link; size : integer) : transaction_link;
var
    second, cursor : transaction_link;
    step           : integer;

    function merged (left, right : transaction_link) : transaction_link;
    begin
        if left = nil then
            merged := right
        else if right = nil then
            merged := left
        else if left^.target <= right^.target then begin
            left^.next := merged (left^.next, right);
            merged := left;
        end else begin
            right^.next := merged (left, right^.next);
            merged := right;
        end;
    end;

begin
    if size < 2 then
        sorted := list
    else begin
        cursor := list;
        for step := 2 to size div 2 do
            cursor := cursor^.next;
        second := cursor^.next;
        cursor^.next := nil;
        sorted := merged (sorted (list, size div 2), sorted (second, size - size div 2));
    end;
end;

procedure read_the_day;
var
    last  : transaction_link;
    count : integer;
begin
    pending := nil;
    count := 0;
    while not eof (input) do begin
        if pending = nil then begin
            pending := read_transaction;
            last := pending;
        end else begin
            last^.next := read_transaction;
            last := last^.next;
        end;
        count := count + 1;
    end;
    pending := sorted (pending, count);
end;

{ The update }

function fine_for (var item : holding) : real;
var
    amount : real;
begin
    amount := fine_per_day * (day_number (today) - day_number (item.loan.due));
    if amount < 0 then amount := 0;
    if amount > maximum_fine then amount := maximum_fine;
    fine_for := amount;
end;

procedure apply (change : transaction; var item : holding; var present : boolean);
var
    allowed : boolean;
begin
    with change, item, loan do begin
        if what = acquire then
            allowed := not present
        else if not present then
            allowed := false
        else
            allowed := on_loan = (what in [renew, take_back]);
        if allowed and (what = renew) then
            allowed := renewals < 3;

        if allowed then begin
            tally [what].accepted := tally [what].accepted + 1;
            case what of
                acquire : begin
                    present := true;
                    shelf := target;
                    title := new_title;
                    kind := book;
                    pages := new_pages;
                    on_loan := false;
                end;
                lend : begin
                    on_loan := true;
                    borrower := member;
                    renewals := 0;
                    due := today;
                    add_days (due, loan_days);
                end;
                renew : begin
                    renewals := renewals + 1;
                    add_days (due, loan_days);
                end;
                take_back : begin
                    total_fines := total_fines + fine_for (item);
                    on_loan := false;
                end;
                withdraw : present := false;
            end;
        end else
            with tally [what] do refused := refused + 1;
    end;
end;

procedure send_notice (var item : holding);
begin
    writeln (rule);
    writeln ('To member ', item.loan.borrower : 1, ':');
    write ('"', item.title, '"');
    case item.kind of
        book      : write (', ', item.pages : 1, ' pages,');
        journal   : write (', volume ', item.volume : 1, ' (', item.issue : 1, '),');
        recording : if not item.spoken then write (', ', item.tracks : 1, ' tracks,');
    end;
    write (' was due on ');
    write_date (output, item.loan.due);
    writeln ('. You owe ', fine_for (item) : 5 : 2, '.');
end;

procedure update;
var
    key     : shelf_number;
    item    : holding;
    present : boolean;
    done    : transaction_link;

    function next_old : shelf_number;
    begin
        if eof (old_catalogue) then next_old := end_of_shelves else next_old := old_catalogue^.shelf;
    end;

    function next_change : shelf_number;
    begin
        if pending = nil then next_change := end_of_shelves else next_change := pending^.target;
    end;

begin
    reset (old_catalogue);
    rewrite (new_catalogue);
    repeat
        if next_old < next_change then key := next_old else key := next_change;
        if key <> end_of_shelves then begin
            present := next_old = key;
            if present then read (old_catalogue, item);
            while next_change = key do begin
                apply (pending^, item, present);
                done := pending;
                pending := pending^.next;
                dispose (done);
            end;
            if present then begin
                new_catalogue^ := item;
                put (new_catalogue);
                if item.loan.on_loan then
                    if fine_for (item) > 0 then send_notice (item);
            end;
        end;
    until key = end_of_shelves;
end;

begin
    with today do begin
        day := 29;
        month := feb;
        year := 1984;
    end;
    total_fines := 0.0;
    for each_action := acquire to withdraw do begin
        tally [each_action].accepted := 0;
        tally [each_action].refused := 0;
    end;
    rewrite (old_catalogue);
    read_the_day;
    update;
    writeln (rule);
    for each_action := acquire to withdraw do
        with tally [each_action] do
            writeln (ord (each_action) : 2, accepted : 8, refused : 8);
    writeln ('Fines taken: ', total_fines : 8 : 2);
end.
