//! A generated program's command line: the classic flags, and those that its grammar declares.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;
use std::ffi::OsString;
use std::path::PathBuf;

/// What a generated program says about itself.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// `TITLE`; may be empty.
    pub title: &'static str,
    /// The version of the program's package, if cargo built it.
    pub version: Option<&'static str>,
    /// `SUFFIX`; may be empty.
    pub suffix: &'static str,
    /// `OUTPUT_FILE`; may be empty.
    pub output_file: &'static str,
    /// `TAB_WIDTH`.
    pub tab_width: usize,
    /// `MULTIPLE_SOURCE_FILES`.
    pub multiple_files: bool,
    /// Unless `SUPPRESS_BUILT_IN_ARGUMENTS`.
    pub classic_flags: bool,
    /// The `ARG_*` directives, in order.
    pub flags: &'static [Flag],
}

/// A flag: `-x` if its name is one letter, else `--name`.
#[derive(Clone, Copy, Debug)]
pub struct Flag(pub FlagKind, pub &'static str, pub &'static str);

/// What follows a flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlagKind {
    /// Nothing.
    Boolean,
    /// A number.
    Numeric,
    /// Any text.
    String,
    /// It is no flag, only a line of help.
    Blank,
}

const CLASSIC: [Flag; 11] = [
    Flag(
        FlagKind::Boolean,
        "f",
        "Filter: read standard input and write standard output",
    ),
    Flag(FlagKind::Boolean, "l", "List the source with line numbers"),
    Flag(FlagKind::Boolean, "L", "Print the tokens, and do not parse"),
    Flag(
        FlagKind::String,
        "o",
        "Write the output to this file; - is standard output",
    ),
    Flag(FlagKind::Boolean, "s", "Print the tokens, then parse"),
    Flag(FlagKind::Boolean, "S", "Print the symbol tables"),
    Flag(FlagKind::Numeric, "t", "The width of a tab in messages"),
    Flag(FlagKind::Numeric, "T", "Ignored"),
    Flag(FlagKind::Boolean, "v", "Say what is being done"),
    Flag(FlagKind::String, "V", "Write the tree to this file as VCG"),
    Flag(
        FlagKind::String,
        "tree",
        "Print the tree: text, sexp, json, dot, vcg or none",
    ),
];

const ALWAYS: [Flag; 3] = [
    Flag(
        FlagKind::String,
        "message-format",
        "How to print messages: human, short or json",
    ),
    Flag(FlagKind::Boolean, "help", "Print this help"),
    Flag(FlagKind::Boolean, "version", "Print the version"),
];

/// A command line, taken apart.
#[derive(Debug, Default)]
pub(super) struct Arguments {
    pub files: Vec<PathBuf>,
    /// Each flag given: whether it is the grammar's own, its name and its value.
    given: Vec<(bool, &'static str, OsString)>,
    /// The first thing wrong. The rest is still read, to learn how to report it.
    pub fault: Option<String>,
}

impl Flag {
    pub(super) fn spelling(&self) -> String {
        if self.1.len() == 1 {
            format!("-{}", self.1)
        } else {
            format!("--{}", self.1)
        }
    }
}

impl About {
    /// Every flag, and whether it is the grammar's own. Those take the place of standard ones.
    fn all_flags(&self) -> impl Iterator<Item = (bool, &Flag)> {
        let classic = CLASSIC.iter().filter(|_| self.classic_flags);
        let standard = classic
            .chain(&ALWAYS)
            .filter(|flag| self.flags.iter().all(|own| own.1 != flag.1));
        self.flags
            .iter()
            .map(|flag| (true, flag))
            .chain(standard.map(|flag| (false, flag)))
    }

    pub(super) fn help(&self, program: &str) -> String {
        let mut help = if self.title.is_empty() {
            String::new()
        } else {
            format!("{}\n\n", self.title)
        };
        let suffix = if self.suffix.is_empty() {
            String::new()
        } else {
            format!("[.{}]", self.suffix)
        };
        let _ = write!(
            help,
            "Usage: {program} [OPTIONS] FILE{suffix}{}\n\nOptions:\n",
            if self.multiple_files { "..." } else { "" }
        );
        for (_, flag @ Flag(kind, _, text)) in self.all_flags() {
            let _ = match kind {
                FlagKind::Blank => writeln!(help, "{text}"),
                FlagKind::Boolean => writeln!(help, "  {:<24} {text}", flag.spelling()),
                FlagKind::Numeric => writeln!(help, "  {:<24} {text}", flag.spelling() + " <N>"),
                FlagKind::String => writeln!(help, "  {:<24} {text}", flag.spelling() + " <TEXT>"),
            };
        }
        help
    }

    pub(super) fn read_arguments(&self, mut words: impl Iterator<Item = OsString>) -> Arguments {
        let mut arguments = Arguments::default();
        while let Some(word) = words.next() {
            if word == "--" {
                arguments.files.extend(words.by_ref().map(PathBuf::from));
            } else if word == "-" || !word.as_encoded_bytes().starts_with(b"-") {
                arguments.files.push(word.into());
            } else if let Err(fault) = self.read_flags(&word, &mut words, &mut arguments) {
                arguments.fault.get_or_insert(fault);
            }
        }
        arguments
    }

    /// Reads `--name`, `--name=value`, `-abc` or `-abvalue`.
    fn read_flags(
        &self,
        word: &OsString,
        words: &mut impl Iterator<Item = OsString>,
        arguments: &mut Arguments,
    ) -> Result<(), String> {
        let word = word.to_str().ok_or_else(|| {
            format!(
                "`{}` is not UTF-8; put a space before the value",
                word.display()
            )
        })?;
        let long = word.strip_prefix("--");
        let mut rest = long.unwrap_or(&word[1..]);
        while !rest.is_empty() {
            let letter = rest.chars().next().map_or(0, char::len_utf8);
            let (name, attached) = match long {
                Some(_) => rest
                    .split_once('=')
                    .map_or((rest, None), |(name, value)| (name, Some(value))),
                None => (
                    &rest[..letter],
                    Some(&rest[letter..]).filter(|value| !value.is_empty()),
                ),
            };
            let find = |name: &str| {
                self.all_flags()
                    .find(|(_, flag)| flag.1 == name && flag.0 != FlagKind::Blank)
            };
            let Some((own, flag)) = find(name).or_else(|| find("help").filter(|_| name == "h"))
            else {
                return Err(format!(
                    "unknown flag `{}{name}`",
                    if long.is_some() { "--" } else { "-" }
                ));
            };
            if flag.0 == FlagKind::Boolean {
                if long.is_some() && attached.is_some() {
                    return Err(format!("`{}` takes no value", flag.spelling()));
                }
                arguments.given.push((own, flag.1, "true".into()));
                rest = attached.unwrap_or_default();
            } else {
                let value = attached.map(OsString::from).or_else(|| words.next());
                arguments.given.push((
                    own,
                    flag.1,
                    value.ok_or_else(|| format!("`{}` needs a value", flag.spelling()))?,
                ));
                break;
            }
        }
        Ok(())
    }
}

impl Arguments {
    /// The last value of a standard flag.
    pub fn get(&self, name: &str) -> Option<&OsString> {
        self.given
            .iter()
            .rfind(|given| !given.0 && given.1 == name)
            .map(|given| &given.2)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Sets `target` from each use of a flag.
    pub fn set(&self, own: bool, name: &str, target: &mut impl FlagValue) -> Result<(), String> {
        for (_, name, value) in self
            .given
            .iter()
            .filter(|given| given.0 == own && given.1 == name)
        {
            target.set(value).map_err(|why| {
                format!(
                    "invalid value `{}` for `{}`: {why}",
                    value.display(),
                    Flag(FlagKind::String, name, "").spelling()
                )
            })?;
        }
        Ok(())
    }
}

/// A type that an `ARG_*` flag can set: `bool`, a number, `String`, `PathBuf`, or an `Option` or
/// `Vec` of one.
pub trait FlagValue {
    /// Takes the text after the flag.
    ///
    /// # Errors
    /// Why that text will not do.
    fn set(&mut self, text: &OsString) -> Result<(), String>;
}

macro_rules! parsed_flag_values {
    ($($type:ty)*) => {$(
        impl FlagValue for $type {
            fn set(&mut self, text: &OsString) -> Result<(), String> {
                *self = text.to_str().ok_or("it is not UTF-8")?.parse::<Self>().map_err(|why| why.to_string())?;
                Ok(())
            }
        }
    )*};
}

parsed_flag_values!(bool u8 u16 u32 u64 usize i8 i16 i32 i64 isize f64 String crate::render::MessageFormat);

impl FlagValue for PathBuf {
    fn set(&mut self, text: &OsString) -> Result<(), String> {
        *self = text.into();
        Ok(())
    }
}

impl<T: FlagValue + Default> FlagValue for Option<T> {
    fn set(&mut self, text: &OsString) -> Result<(), String> {
        self.get_or_insert_default().set(text)
    }
}

impl<T: FlagValue + Default> FlagValue for Vec<T> {
    fn set(&mut self, text: &OsString) -> Result<(), String> {
        let mut value = T::default();
        value.set(text)?;
        self.push(value);
        Ok(())
    }
}
