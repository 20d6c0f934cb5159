//! What neither layout touches.

use crate::{LAYOUTS, pretty};

#[track_caller]
fn check(source: &str, expected: &str) {
    for flags in LAYOUTS {
        crate::check(source, flags, expected);
    }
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
fn a_splice_neither_joins_nor_splits_tokens() {
    check("a;b\\\n     c;", "a; b \\\nc;");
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
#[ignore = "slow"]
fn a_sum_of_a_million_terms_is_laid_out() {
    assert!(pretty(&"1+".repeat(1_000_000), &[]) == "1 + ".repeat(1_000_000).trim_end());
}
