//! The result cuts its input into the same tokens as the source.

use crate::Imported;

#[test]
fn a_skipped_rule_wins_a_tie_with_a_later_token() {
    Imported::antlr("s : TEXT (',' TEXT)* EOF ; WS : ' '+ -> skip ; TEXT : ~','+ ;")
        .parses(&["a, b"], &["a,  ,b"]);
    Imported::antlr("s : TEXT (',' TEXT)* EOF ; TEXT : ~','+ ; WS : ' '+ -> skip ;")
        .parses(&["a,  ,b"], &["a,,b"]);
}

#[test]
fn an_earlier_class_wins_a_tie_with_a_keyword() {
    Imported::antlr("s : (IF '!' | NAME '?') EOF ; NAME : [a-z]+ ; IF : 'if' ;")
        .parses(&["if?"], &["if!"]);
}

#[test]
fn an_unused_token_still_counts() {
    Imported::antlr("s : NAME EOF ; GOTO : 'goto' ; NAME : [a-z]+ ;").parses(&["gotos"], &["goto"]);
}

#[test]
fn nothing_is_skipped_unless_the_source_says_so() {
    Imported::antlr("s : ('X' | 'I')+ ' ' 'V' EOF ;").parses(&["XII V"], &["X I V", "XI V\n"]);
    Imported::antlr("s : '(' s ')' | 'a' 'b' ; C : 'c' ;").parses(&["((ab))"], &["( ab)"]);
}

#[test]
fn a_word_need_not_be_whole() {
    Imported::antlr("s : 'go' N 'to' N EOF ; N : [0-9]+ ; WS : ' ' -> skip ;")
        .parses(&["go1to 2"], &["goto 2"]);
}

#[test]
fn the_end_of_the_input_can_end_a_token() {
    Imported::antlr("s : NOTE+ EOF ; NOTE : '#' [a-z]* (';' | EOF) ;")
        .parses(&["#a;#b", "#a;"], &["#a#b"]);
}

#[test]
fn case_is_ignored_where_the_source_ignores_it() {
    let rest = "N : [a-z]+ ; WS : ' ' -> skip ;";
    Imported::antlr(&format!(
        "options {{ caseInsensitive = true; }} s : 'if' N EOF ; {rest}"
    ))
    .parses(&["iF Ab"], &["if IF"]);
    Imported::antlr(&format!("s : (IF | FI | 'do') N EOF ; IF : I F ; FI : F I ; {rest} fragment I : [iI] ; fragment F : 'f' | 'F' ;"))
        .parses(&["iF a", "do a"], &["DO a", "if A"]);
}

#[test]
fn lazy_repetitions_stop_early_and_comments_nest() {
    Imported::antlr(r#"s : Q Q EOF ; Q : '"' ('\\"' | .)*? '"' ; C : '{' (C | .)*? '}' -> skip ;"#)
        .parses(
            &[
                r#""a\"" "#.trim_end().repeat(2).as_str(),
                r#"""{{{{{{}}}}}}"""#,
            ],
            &[r#""a""#, r#"""{{}"""#],
        );
}

#[test]
fn modes_become_rules() {
    let lexer = r#"lexer grammar L;
        NAME : [a-z]+ ; OPEN : '"' -> pushMode(Text) ; END : '}' -> popMode ; WS : ' ' -> skip ;
        RAW_OPEN : '<' -> more, mode(Raw) ;
        mode Text; CHARS : ~["{]+ ; HOLE : '{' -> pushMode(DEFAULT_MODE) ; CLOSE : '"' -> popMode ;
        mode Raw; RAW : '>' -> type(NAME), mode(DEFAULT_MODE) ; ANY : . -> more ;"#;
    let parser = "parser grammar P; options { tokenVocab = L; } s : e+ EOF ; e : NAME | OPEN (CHARS | HOLE e END)* CLOSE ;";
    Imported::new(&[("L.g4", lexer), ("P.g4", parser)]).parses(
        &[r#"a "b ? { "c{d}" } e" f <1 " 2> g"#],
        &["a ? b", r#""{ ? }""#, "<1"],
    );
}

#[test]
fn a_mode_that_a_skipped_token_enters_is_one_token() {
    let lexer = r"lexer grammar L;
        NAME : [a-z]+ ; WS : ' ' -> skip ; HASH : '#' -> skip, pushMode(Note) ; OPEN : '(*' -> skip, pushMode(Comment) ;
        mode Note; NOTE : .*? '\n' -> popMode ;
        mode Comment; CLOSE : '*)' -> skip, popMode ; ANY : . -> skip ;";
    let parser = "parser grammar P; options { tokenVocab = L; } s : (NAME NOTE?)+ EOF ;";
    Imported::new(&[("L.g4", lexer), ("P.g4", parser)]).parses(
        &["a # 1 2\nb (* ? *) c (**)"],
        &["a 1\n", "# 1\n", "a (* ? *) ? *)", "a ?"],
    );
}
