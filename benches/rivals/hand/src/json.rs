//! JSON by recursive descent over bytes, with no tokens. Strings are read eight bytes at a time.

use std::borrow::Cow;

use json_value::{Member, Value};

/// The value of `text`, if it is JSON.
#[must_use]
pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut parser = Parser { text, at: 0 };
    let value = parser.value(crate::MAX_DEPTH)?;
    parser.skip_space().is_none().then_some(value)
}

struct Parser<'src> {
    text: &'src str,
    at: usize,
}

impl<'src> Parser<'src> {
    fn value(&mut self, room: u32) -> Option<Value<'src>> {
        match self.skip_space()? {
            b'"' => self.string().map(Value::String),
            b'[' => self.array(room.checked_sub(1)?).map(Value::Array),
            b'{' => self.object(room.checked_sub(1)?).map(Value::Object),
            b't' => self.word("true").map(|()| Value::Bool(true)),
            b'f' => self.word("false").map(|()| Value::Bool(false)),
            b'n' => self.word("null").map(|()| Value::Null),
            _ => self.number(),
        }
    }

    fn array(&mut self, room: u32) -> Option<Vec<Value<'src>>> {
        let mut items = Vec::new();
        self.at += 1;
        if !self.punctuation(b']') {
            loop {
                items.push(self.value(room)?);
                if !self.punctuation(b',') {
                    break self.eat(b']').then_some(())?;
                }
            }
        }
        Some(items)
    }

    fn object(&mut self, room: u32) -> Option<Vec<Member<'src>>> {
        let mut members = Vec::new();
        self.at += 1;
        if !self.punctuation(b'}') {
            loop {
                (self.skip_space()? == b'"').then_some(())?;
                let name = self.string()?;
                self.punctuation(b':').then_some(())?;
                members.push((name, self.value(room)?));
                if !self.punctuation(b',') {
                    break self.eat(b'}').then_some(())?;
                }
            }
        }
        Some(members)
    }

    fn string(&mut self) -> Option<Cow<'src, str>> {
        self.at += 1;
        let start = self.at;
        let mut escaped = false;
        loop {
            self.skip_plain_words();
            match self.take()? {
                b'"' => break,
                b'\\' => {
                    escaped = true;
                    self.escape()?;
                }
                0..0x20 => return None,
                _ => {}
            }
        }
        let body = &self.text[start..self.at - 1];
        Some(if escaped {
            Cow::Owned(json_value::unescape(body))
        } else {
            Cow::Borrowed(body)
        })
    }

    /// Moves to the next quote, backslash or control character, or into the last eight bytes.
    fn skip_plain_words(&mut self) {
        const ONES: u64 = u64::MAX / 255;
        let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word;
        while let Some(&bytes) = self.rest().first_chunk() {
            let word = u64::from_le_bytes(bytes);
            let equal = |byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
            let stops = (equal(b'"') | equal(b'\\') | below(word, 0x20)) & (ONES << 7);
            if stops != 0 {
                self.at += stops.trailing_zeros() as usize / 8;
                return;
            }
            self.at += 8;
        }
    }

    fn escape(&mut self) -> Option<()> {
        match self.take()? {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(()),
            b'u' => (0..4).try_for_each(|_| self.take()?.is_ascii_hexdigit().then_some(())),
            _ => None,
        }
    }

    fn number(&mut self) -> Option<Value<'src>> {
        let start = self.at;
        self.eat(b'-');
        if !self.eat(b'0') {
            self.digits()?;
        }
        if self.eat(b'.') {
            self.digits()?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            let _signed = self.eat(b'+') || self.eat(b'-');
            self.digits()?;
        }
        Some(json_value::number(&self.text[start..self.at]))
    }

    fn digits(&mut self) -> Option<()> {
        let count = self
            .rest()
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        self.at += count;
        (count > 0).then_some(())
    }

    fn word(&mut self, word: &str) -> Option<()> {
        self.rest()
            .starts_with(word.as_bytes())
            .then(|| self.at += word.len())
    }

    fn punctuation(&mut self, byte: u8) -> bool {
        self.skip_space();
        self.eat(byte)
    }

    /// Gives the byte after the white space.
    fn skip_space(&mut self) -> Option<u8> {
        loop {
            match self.peek()? {
                b' ' | b'\t' | b'\r' | b'\n' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.at += 1;
        }
        found
    }

    fn take(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.at += 1)
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn rest(&self) -> &'src [u8] {
        &self.text.as_bytes()[self.at..]
    }
}
