use std::process::ExitCode;

/// The parser that `build.rs` generates from `grammar.bnf`.
mod grammar {
    include!(concat!(env!("OUT_DIR"), "/grammar.rs"));
}

const EXAMPLE: &str = "2 * (3 + 4)";

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let input = if words.is_empty() {
        EXAMPLE.to_owned()
    } else {
        words.join(" ")
    };
    match grammar::parse(&input) {
        Ok(value) => {
            println!("{input} = {value}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            eprintln!("{errors}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::grammar::parse;

    #[test]
    fn products_bind_tighter_than_sums() {
        assert_eq!(parse("1 + 2 * 3").unwrap(), 7.0);
    }

    #[test]
    fn an_error_says_where_it_is() {
        let errors = parse("1 + * 2").unwrap_err();
        assert!(errors.to_string().contains("1:5"), "{errors}");
    }
}
