//! The corners of the standard's syntax. In an invalid case, `¦` stands before the first token
//! that cannot continue the program.

fn check(before: &str, after: &str, cases: &[&str]) {
    for case in cases {
        let marked = format!("{before}{case}{after}");
        let result = pascal::parse(&marked.replace('¦', ""));
        let first_error = result.as_ref().err().map(|errors| errors[0].place.start);
        assert_eq!(first_error, marked.find('¦'), "{marked}\n{result:?}");
    }
}

fn declarations(cases: &[&str]) {
    check("program p; ", " begin end.", cases);
}

fn types(cases: &[&str]) {
    check("program p; type t = ", "; begin end.", cases);
}

fn statements(cases: &[&str]) {
    check("program p; begin ", " end.", cases);
}

fn expressions(cases: &[&str]) {
    check("program p; begin x := ", " end.", cases);
}

#[test]
fn programs() {
    check(
        "",
        "",
        &[
            "program p;begin end.",
            "PROGRAM p(input, Output); BeGiN eNd. { the end }\r\n\x0c",
            "program p(¦); begin end.",
            "¦begin end.",
            "program ¦begin; begin end.",
            "program p; begin end¦",
            "program p; begin end¦;",
            "program p; begin end. ¦x",
        ],
    );
}

#[test]
fn comments() {
    statements(&[
        "{ a *) x (* b } := (**) {} (*} {*) 1",
        "(*) still a comment *)",
        "(* { (* do not nest ***)",
        "{ it's\n é * ) }",
        "x := '{'; y := '(*'",
        "{ a *) ¦}",
        "(* (* a *) ¦*)",
        "¦{ never closed",
        "¦// not a comment\n",
    ]);
}

#[test]
fn numbers_strings_and_names() {
    expressions(&[
        "007 + 123456789012345678901234567890",
        "1e10 + 1E+10 + 1.5e-003 + 0.0",
        "[1..2] + (.1..2.) + (.1.) + (..) + [1.) + (.a.b.) + (.a]",
        "'it''s' + '''' + ' ' + '\\'",
        "a_b + endless + doit + in2 + forward + a_very_long_name_that_goes_on_and_on_and_on",
        "1¦.",
        "¦.5",
        "0¦x10",
        "¦$10",
        "¦''",
        "¦'two\nlines'",
        "¦\"a\"",
    ]);
}

#[test]
fn sections() {
    declarations(&[
        "label 1, 0099; const a = -1; b = +a; c = -1.5; d = 'x'; type t = u; var v, w: t;",
        "label ¦a;",
        "const a = -¦'x';",
        "const a = 1 ¦+ 2;",
        "const a = ¦nil;",
        "const a¦: integer = 1;",
        "var ¦procedure q; begin end;",
        "var v: t; ¦const a = 1;",
        "var v: t; ¦var w: t;",
        "procedure q; begin end; ¦var v: t;",
    ]);
}

#[test]
fn simple_and_structured_types() {
    types(&[
        "(a)",
        "-a..+b",
        "'a'..z",
        "@t",
        "packed array [t, 1..2, (a, b)] of array (.boolean.) of packed set of 0..7",
        "packed file of ^t",
        "packed ¦t",
        "^¦array [t] of t",
        "array [¦] of t",
        "array [1¦] of t",
        "set of ¦record end",
        "file¦",
        "string¦[10]",
    ]);
}

#[test]
fn records() {
    types(&[
        "record end",
        "packed record a, b: t; c: record end; end",
        "record case boolean of true: (); false: (a: t;); end",
        "record a: t; case k: u of 1, -2, 'c': (b: t; case v of x: (case w of y: ();)) end",
        "record ¦; end",
        "record a: t;¦; end",
        "record a: t ¦case u of 1: () end",
        "record case u of ¦end",
        "record case u of 1: (); a: ¦t end",
        "record case k: ¦1..2 of 1: () end",
    ]);
}

#[test]
fn routines() {
    declarations(&[
        "procedure q(a: t); forward; procedure q; begin end;",
        "function f(a: t): t; FORWARD; function f; var v: t; begin end;",
        "function f: t; external;",
        "procedure q(a, b: t; var c: t; procedure r; function f(procedure s(x: t)): t); begin end;",
        "procedure q(var a: array [l..h: t; m..n: t] of array (.x..y: t.) of t); begin end;",
        "procedure q(a: array [l..h: t] of packed array [x..y: t] of char); begin end;",
        "procedure q(a: packed array [l..h: t¦; m..n: t] of t); begin end;",
        "procedure q(a: packed array [l..h: t] of ¦array [m..n: t] of t); begin end;",
        "procedure q(a: array [¦1..2] of t); begin end;",
        "procedure q(a: ¦^t); begin end;",
        "procedure q(¦); begin end;",
        "procedure q(a: t;¦); begin end;",
        "procedure q(function f¦); begin end;",
        "procedure q¦: t; begin end;",
        "function f(a: t)¦; begin end;",
        "function f; ¦forward;",
    ]);
}

#[test]
fn simple_statements() {
    statements(&[
        ";; 1: ; 2: goto 1; 3:",
        "a[1, 2][3].b^.c@ := 1; q; q(1)",
        "writeln(f, x:1, y:w + 1:2)",
        "writeln(x:1:2¦:3)",
        "q(¦)",
        "q(1) ¦:= 2",
        "a[1] ¦;",
        "a ¦= 1",
        "a := 1 ¦b := 2",
        "goto ¦a",
        "1: ¦2: q",
    ]);
}

#[test]
fn structured_statements() {
    statements(&[
        "if a then if b then else else",
        "if a then while b do 1: if c then q else r else s",
        "case a of 1: end; case a of -1, b, 'c': q; 2: ; end",
        "repeat until a; repeat q; until a",
        "for i := 1 to 2 do for j := 2 downto 1 do",
        "with a, b[1]^.c do begin end",
        "if a then q; ¦else r",
        "case a of ¦end; q",
        "case a of 1¦..2: q end",
        "case a of 1: q; ¦else r end",
        "case a of 1: q;¦; end",
        "for a¦[1] := 1 to 2 do",
    ]);
}

#[test]
fn operators() {
    expressions(&[
        "-a * b / c div d mod e and not not f + g - h or i <= +j",
        "(a <> nil) = (b in [c, d..e, f(g, h) + 1])",
        "a < b ¦< c",
        "a * ¦-b",
        "- ¦-a",
        "f(a¦:1)",
        "f(a)¦^",
        "(a)¦[1]",
        "[a,¦]",
        "¦@a",
    ]);
}

#[test]
fn long_lists_are_not_deep() {
    statements(&[&format!("case a of {} end", "1: q;".repeat(20_000))]);
    types(&[&format!(
        "record {} case t of {} end",
        "a: t;".repeat(20_000),
        "1: ();".repeat(20_000)
    )]);
}

#[test]
fn nesting_never_overflows_a_small_stack() {
    let nest = || {
        for (open, close) in [("(", ")"), ("[", "]"), ("a[", "]"), ("f(", ")")] {
            let program = |depth| {
                format!(
                    "program p; begin x := {}1{} end.",
                    open.repeat(depth),
                    close.repeat(depth)
                )
            };
            pascal::parse(&program(256)).unwrap();
            assert_eq!(
                pascal::parse(&program(1_000_000)).unwrap_err()[0].code,
                "too-deep"
            );
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(nest)
        .unwrap()
        .join()
        .unwrap();
}
