//! Pascal's tokens: dispatch on the first byte, keywords compared as one integer, comments by `memchr`.

/// A token, or a class of operators that the syntax does not tell apart.
#[derive(Clone, Copy, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Token {
    Name, Integer, Real, Text,
    Sign, Multiply, Compare, Equals, Becomes, Arrow,
    Dot, Dots, Comma, Colon, Semicolon, LeftParen, RightParen, LeftBracket, RightBracket,
    Array, Begin, Case, Const, Do, Downto, Else, End, File, For, Function, Goto, If, Label, Nil,
    Not, Of, Or, Packed, Procedure, Program, Record, Repeat, Set, Then, To, Type, Until, Var,
    While, With,
    Eof, Invalid,
}

pub(super) struct Scanner<'src> {
    bytes: &'src [u8],
    at: usize,
}

/// Six bits for each byte that a word may hold, the same in either case; 0 for any other.
const WORD_CODES: [u8; 256] = {
    let mut codes = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        codes[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' => byte & 31,
            b'0'..=b'9' | b'_' => 32,
            _ => 0,
        };
        byte += 1;
    }
    codes
};

/// The codes of a word's last ten letters, and some bits of the one before: never 0, so no longer
/// word has the key of a keyword, which has at most nine.
const fn key(word: &str) -> u64 {
    let (mut key, mut index) = (0, 0);
    while index < word.len() {
        key = key << 6 | WORD_CODES[word.as_bytes()[index] as usize] as u64;
        index += 1;
    }
    key
}

macro_rules! keywords {
    ($($word:ident => $token:ident),* $(,)?) => {
        fn keyword_or_name(word_key: u64) -> Token {
            $(const $word: u64 = key(stringify!($word));)*
            match word_key {
                $($word => Token::$token,)*
                _ => Token::Name,
            }
        }
    };
}

keywords! {
    AND => Multiply, ARRAY => Array, BEGIN => Begin, CASE => Case, CONST => Const, DIV => Multiply,
    DO => Do, DOWNTO => Downto, ELSE => Else, END => End, FILE => File, FOR => For,
    FUNCTION => Function, GOTO => Goto, IF => If, IN => Compare, LABEL => Label, MOD => Multiply,
    NIL => Nil, NOT => Not, OF => Of, OR => Or, PACKED => Packed, PROCEDURE => Procedure,
    PROGRAM => Program, RECORD => Record, REPEAT => Repeat, SET => Set, THEN => Then, TO => To,
    TYPE => Type, UNTIL => Until, VAR => Var, WHILE => While, WITH => With,
}

impl<'src> Scanner<'src> {
    pub(super) fn new(text: &'src str) -> Self {
        Self {
            bytes: text.as_bytes(),
            at: 0,
        }
    }

    pub(super) fn next_token(&mut self) -> Token {
        loop {
            while matches!(self.peek(0), b' ' | b'\t'..=b'\r') {
                self.at += 1;
            }
            let Some(&first) = self.bytes.get(self.at) else {
                return Token::Eof;
            };
            self.at += 1;
            return match first {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.word(first),
                b'0'..=b'9' => self.number(),
                b'\'' => self.text(),
                b'{' | b'(' if first == b'{' || self.eat(b'*') => match self.skip_comment() {
                    Some(()) => continue,
                    None => Token::Invalid,
                },
                b'(' if self.eat(b'.') => Token::LeftBracket,
                b'(' => Token::LeftParen,
                b')' => Token::RightParen,
                b'[' => Token::LeftBracket,
                b']' => Token::RightBracket,
                b'.' if self.eat(b'.') => Token::Dots,
                b'.' if self.eat(b')') => Token::RightBracket,
                b'.' => Token::Dot,
                b':' if self.eat(b'=') => Token::Becomes,
                b':' => Token::Colon,
                b'<' | b'>' => {
                    let _long = self.eat(b'=') || (first == b'<' && self.eat(b'>'));
                    Token::Compare
                }
                b'=' => Token::Equals,
                b'+' | b'-' => Token::Sign,
                b'*' | b'/' => Token::Multiply,
                b'^' | b'@' => Token::Arrow,
                b',' => Token::Comma,
                b';' => Token::Semicolon,
                _ => Token::Invalid,
            };
        }
    }

    fn word(&mut self, first: u8) -> Token {
        let mut key = u64::from(WORD_CODES[usize::from(first)]);
        while let code @ 1.. = WORD_CODES[usize::from(self.peek(0))] {
            key = key << 6 | u64::from(code);
            self.at += 1;
        }
        keyword_or_name(key)
    }

    fn number(&mut self) -> Token {
        self.digits_after(0);
        let fraction = self.peek(0) == b'.' && self.digits_after(1);
        let exponent = matches!(self.peek(0), b'e' | b'E')
            && self.digits_after(1 + usize::from(matches!(self.peek(1), b'+' | b'-')));
        if fraction || exponent {
            Token::Real
        } else {
            Token::Integer
        }
    }

    /// Takes `prefix` bytes and the digits after them, if there are digits.
    fn digits_after(&mut self, prefix: usize) -> bool {
        if !self.peek(prefix).is_ascii_digit() {
            return false;
        }
        self.at += prefix;
        while self.peek(0).is_ascii_digit() {
            self.at += 1;
        }
        true
    }

    fn text(&mut self) -> Token {
        let start = self.at;
        while let Some(length) = memchr::memchr3(b'\'', b'\n', b'\r', &self.bytes[self.at..]) {
            self.at += length;
            if !self.eat(b'\'') {
                break;
            }
            if !self.eat(b'\'') {
                return if self.at > start + 1 {
                    Token::Text
                } else {
                    Token::Invalid
                };
            }
        }
        Token::Invalid
    }

    fn skip_comment(&mut self) -> Option<()> {
        let body = &self.bytes[self.at..];
        let end = memchr::memchr2_iter(b'}', b')', body)
            .find(|&end| body[end] == b'}' || body[..end].ends_with(b"*"))?;
        self.at += end + 1;
        Some(())
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek(0) == byte;
        if found {
            self.at += 1;
        }
        found
    }

    fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.at + ahead).copied().unwrap_or(0)
    }
}
