//! Files as people save them: from bytes to text, and back. Line ends are never touched.
//!
//! Few parsers use this, so it is `#[inline]`: only those that do pay for compiling it.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{SourceMap, Span};
use crate::Diagnostic;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const DOS_END_MARK: char = '\x1A';
const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// How many bytes are looked at to recognise UTF-16 or UTF-32 that has no mark.
const SAMPLE: usize = 4096;

/// The bytes 0x80 to 0x9F of Windows-1252, which is otherwise Latin-1. The five that it leaves
/// undefined stand for themselves, so that every byte comes back.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// The text of a file, and how it was saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text, without a byte-order mark or a DOS end mark.
    pub text: String,
    /// How to save it the same way.
    pub encoding: Encoding,
}

/// How a file was saved. The default is plain UTF-8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    form: Form,
    /// Old editors filled the last block of a file with them.
    dos_end_marks: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Form {
    #[default]
    Utf8,
    MarkedUtf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

/// Why bytes are refused.
enum Fault {
    Binary,
    Encoding(&'static str),
}

/// A fault, and the text that comes before it.
type Refusal = (Fault, String);

/// Decodes the bytes of the file `name`: UTF-8 with or without a mark, UTF-16 with one, and
/// otherwise Windows-1252. UTF-8 is not copied.
///
/// ```
/// let file = rdp_runtime::source::decode("menu.txt", b"caf\xE9\r\n".to_vec()).unwrap();
/// assert_eq!(file.text, "café\r\n");
/// assert_eq!(file.encoding.encode(&file.text), b"caf\xE9\r\n");
/// ```
///
/// # Errors
///
/// `binary-file` if the bytes are not text, and `encoding` if they are text in another encoding
/// or break the one that their mark announces.
#[inline]
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Decoded, Box<Diagnostic>> {
    let (mut text, form) = to_text(bytes).map_err(|(fault, before)| {
        let span = Span::at(before.len());
        let error = match fault {
            Fault::Binary => {
                Diagnostic::error("binary-file", span, "this is a binary file, not text")
            }
            Fault::Encoding(message) => {
                Diagnostic::error("encoding", span, message).with_help(SAVE_AS_UTF8)
            }
        };
        Box::new(locate(error, name, &before))
    })?;
    let length = text.trim_end_matches(DOS_END_MARK).len();
    let dos_end_marks = text.len() - length;
    text.truncate(length);
    let encoding = Encoding {
        form,
        dos_end_marks,
    };
    Ok(Decoded { text, encoding })
}

impl Decoded {
    /// The warning that the encoding of the file `name` was guessed, if it was.
    #[must_use]
    #[inline]
    pub fn warning(&self, name: &str) -> Option<Diagnostic> {
        if self.encoding.form != Form::Windows1252 {
            return None;
        }
        let (at, first) = self.text.char_indices().find(|(_, c)| !c.is_ascii())?;
        let span = Span::new(at, at + first.len_utf8());
        let message = "the file is not UTF-8, so it is read as Windows-1252";
        let warning = Diagnostic::warning("encoding", span, message)
            .with_label(format!("the byte {:#04X}", to_windows_1252(first)))
            .with_help(SAVE_AS_UTF8);
        Some(locate(warning, name, &self.text))
    }
}

impl Encoding {
    /// Saves `text` as the file was saved, so that unchanged text gives the original bytes.
    /// In Windows-1252, a character that it lacks becomes `?`.
    #[must_use]
    #[inline]
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let end = String::from(DOS_END_MARK).repeat(self.dos_end_marks);
        let units = || {
            ["\u{FEFF}", text, &end]
                .into_iter()
                .flat_map(str::encode_utf16)
        };
        match self.form {
            Form::Utf8 => [text.as_bytes(), end.as_bytes()].concat(),
            Form::MarkedUtf8 => [UTF8_MARK, text.as_bytes(), end.as_bytes()].concat(),
            Form::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Form::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
            Form::Windows1252 => text
                .chars()
                .chain(end.chars())
                .map(to_windows_1252)
                .collect(),
        }
    }
}

#[inline]
fn locate(diagnostic: Diagnostic<Span>, name: &str, text: &str) -> Diagnostic {
    let mut sources = SourceMap::default();
    sources.add(name, text);
    diagnostic.locate(&sources)
}

#[inline]
fn to_text(bytes: Vec<u8>) -> Result<(String, Form), Refusal> {
    let at_start = |message| Err((Fault::Encoding(message), String::new()));
    let (mut text, form) = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return at_start("the file is UTF-32, which is not supported");
        }
        [0xFF, 0xFE, rest @ ..] => (from_utf16(rest, u16::from_le_bytes)?, Form::Utf16Le),
        [0xFE, 0xFF, rest @ ..] => (from_utf16(rest, u16::from_be_bytes)?, Form::Utf16Be),
        all if all.starts_with(UTF8_MARK) => (from_marked_utf8(bytes)?, Form::MarkedUtf8),
        all if looks_wide(all, 4) => {
            return at_start("the file seems to be UTF-32, which is not supported");
        }
        all if looks_wide(all, 2) => {
            return at_start("the file seems to be UTF-16, but has no byte-order mark");
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, Form::Utf8),
            Err(error) => {
                let characters = error.as_bytes().iter().copied().map(from_windows_1252);
                (characters.collect(), Form::Windows1252)
            }
        },
    };
    // Unicode is given the benefit of the doubt; a guessed encoding is not.
    let has_nul = text.as_bytes().contains(&0);
    let is_binary = match form {
        Form::Windows1252 => has_nul || is_full_of_controls(&text),
        _ => has_nul && is_full_of_controls(&text),
    };
    if is_binary {
        text.truncate(text.bytes().position(is_alien_control).unwrap_or(0));
        return Err((Fault::Binary, text));
    }
    Ok((text, form))
}

#[inline]
fn from_marked_utf8(mut bytes: Vec<u8>) -> Result<String, Refusal> {
    bytes.drain(..UTF8_MARK.len());
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let message = "the file has the byte-order mark of UTF-8, but is not UTF-8 here";
        (
            Fault::Encoding(message),
            String::from_utf8_lossy(valid).into(),
        )
    })
}

#[inline]
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Refusal> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let Ok(character) = character else {
            return Err((
                Fault::Encoding("broken UTF-16: half of a surrogate pair"),
                text,
            ));
        };
        text.push(character);
    }
    if odd_byte.is_empty() {
        Ok(text)
    } else {
        Err((
            Fault::Encoding("broken UTF-16: the file ends inside a character"),
            text,
        ))
    }
}

/// Whether the bytes begin mostly with ASCII in units of `width` bytes, in either order.
#[inline]
fn looks_wide(bytes: &[u8], width: usize) -> bool {
    let units = bytes[..bytes.len().min(SAMPLE)].chunks_exact(width);
    [0, width - 1].into_iter().any(|low| {
        let is_ascii = |unit: &&[u8]| {
            unit.iter().enumerate().all(|(at, &byte)| {
                if at == low {
                    byte.is_ascii() && !is_alien_control(byte)
                } else {
                    byte == 0
                }
            })
        };
        let ascii = units.clone().filter(is_ascii).count();
        ascii >= 2 && ascii * 2 >= units.len()
    })
}

/// Random bytes have one in ten; a single one is always taken as a stray.
#[inline]
fn is_full_of_controls(text: &str) -> bool {
    let controls = text.bytes().filter(|&byte| is_alien_control(byte)).count();
    controls > 1 && controls > text.chars().count() / 20
}

/// A control character other than white space, the DOS end mark and escape.
#[inline]
fn is_alien_control(byte: u8) -> bool {
    byte.is_ascii_control() && !matches!(byte, b'\t'..=b'\r' | 0x1A | 0x1B)
}

#[inline]
fn from_windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

#[inline]
fn to_windows_1252(character: char) -> u8 {
    (u8::try_from(character).into_iter().chain(0x80..=0x9F))
        .find(|&byte| from_windows_1252(byte) == character)
        .unwrap_or(b'?')
}
