//! The conventions, and where safety overrides them.

use crate::pretty;

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(pretty(source, &[]), expected);
    assert_eq!(pretty(expected, &[]), expected, "on a second run");
}

#[test]
fn the_example_comes_out_as_from_the_original_program() {
    let source = include_str!("../../examples/queue.c");
    check(
        source,
        include_str!("../../examples/queue.default.expected"),
    );
    let wide = include_str!("../../examples/queue.i4c40.expected");
    assert_eq!(pretty(source, &["-i4", "-c40"]), wide);
    let tabs = include_str!("../../examples/queue.tabs.expected");
    assert_eq!(pretty(source, &["-i0"]), tabs);
}

#[test]
fn braces_set_the_level() {
    check("a{\nb{}\n  \n\tc;\n}\n d", "a{\n  b{}\n\n  c;\n}\nd");
    check("}}\n{\nx", "}}\n{\n  x");
}

#[test]
fn a_keyword_indents_only_the_next_line() {
    check(
        "if(x!=0)\ndo\ny+=3;\nwhile(y<x);\n\nz;\n",
        "if (x != 0)\n  do\n  y += 3;\nwhile (y < x);\n\nz;\n",
    );
}

#[test]
fn comments_go_by_where_they_start() {
    check(
        "{\n/* a */\n /* b\n c */\n\t// d \n",
        "{\n/* a */\n  /* b\n c */\n  // d \n",
    );
    assert_eq!(
        pretty("x;// a\nlong_name/* b */=1;/* c */\n", &["-c6"]),
        "x;    // a\nlong_name /* b */ = 1;  /* c */\n"
    );
    assert_eq!(pretty("{\nx;// a", &["-i0", "-t4", "-c8"]), "{\n\tx;  // a");
}

#[test]
fn literals_stay_as_written() {
    check(
        r#"x=f(0x1.8p-3f,1e+5L,1'000ull,.5,'\03',L"\012\"  //",u8'a',R"x( a"+)" )x");"#,
        r#"x = f(0x1.8p-3f, 1e+5L, 1'000ull, .5, '\03', L"\012\"  //", u8'a', R"x( a"+)" )x");"#,
    );
    check(
        "s=\"a\\\n   b\";// c \\\n  d=e\n",
        &format!("s = \"a\\\n   b\";{:24}// c \\\n  d=e\n", ""),
    );
}

#[test]
fn directives_stay_as_written() {
    for directive in [
        "#define f (x)  x+1",
        "#  define g(x)\t#x##y",
        "#include <a/b.h>",
        "#include <a/*.h>",
        "#define m(a) do { \\\n\t\ta+1; \\ \n  } while(0)",
        "#define a 1 /* b\n   c */ +2",
        "#define s \"/*\"",
        "#error don't  /* stop",
        "%:define a(b)b",
    ] {
        check(
            &format!(" {directive}\n a=b;"),
            &format!("{directive}\na = b;"),
        );
    }
}

#[test]
fn any_text_can_stand_in_a_conditional_group() {
    check(
        "#if 0\n it's  a+b @\na+b\n#endif\n",
        "#if 0\nit's  a+b @\na + b\n#endif\n",
    );
}

#[test]
fn tokens_are_kept_apart() {
    for text in [
        "return L'a'",
        "sizeof u8\"a\"",
        "L 'a'",
        "1 .a",
        "a. 1",
        ". . .",
        "0xE ++",
        "a < <:",
        "a.*b<=>c",
    ] {
        check(text, text);
    }
}

#[test]
fn a_splice_neither_joins_nor_splits_tokens() {
    check("{a=b\\\n     +c;", "{a = b \\\n  + c;");
    for text in [
        "in\\\nt x=a+\\\n=b;",
        "/\\\n* a+b *\\\n/",
        "a??!??!b??(1??)",
    ] {
        check(text, text);
    }
}

#[test]
fn line_ends_and_page_breaks_stay() {
    check(
        "a=1; \r\nb=2;\rc=3;\n\x0C\n\r \n",
        "a = 1;\r\nb = 2;\rc = 3;\n\x0C\n\r \n",
    );
    check("", "");
}

#[test]
fn a_sum_of_a_million_terms_is_laid_out() {
    assert!(pretty(&"1+".repeat(1_000_000), &[]) == "1 + ".repeat(1_000_000).trim_end());
}
