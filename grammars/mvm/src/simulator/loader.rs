//! The actions of `mvmsim.bnf`: they load an object file.

use rdp_runtime::Cx;
use rdp_runtime::Span;

use crate::image::Hex;
use crate::{Image, MEMORY_SIZE};

/// The flags of `mvmsim`, and what has been loaded.
#[derive(Debug, Default)]
pub struct Loader {
    pub list: bool,
    pub trace: bool,
    pub max_steps: Option<u64>,
    pub image: Image,
}

impl Loader {
    /// Loads the bytes that stand from `first` to the last token. They replace any already there.
    pub fn load(&mut self, cx: &mut Cx<'_>, start: u16, bytes: &[u8], first: Span) {
        if bytes.is_empty() {
            return;
        }
        let span = first.to(cx.span());
        if usize::from(start) + bytes.len() > MEMORY_SIZE {
            cx.error_at(span, "address out of range: these bytes run past FFFF");
        }
        self.image.load(start, bytes, span);
        if self.list {
            println!("Load address {start:04X} {}", Hex(bytes));
        }
    }

    pub fn set_transfer(&mut self, start: u16, transfer: u16) {
        self.image.transfer = Some(transfer);
        if self.list {
            println!("Load address {start:04X} *{transfer:04X}");
        }
    }
}

pub fn read_address(cx: &mut Cx<'_>, digits: &str) -> u16 {
    if digits.len() != 4 {
        cx.error("an address has four hex digits");
    }
    u16::from_str_radix(digits, 16).unwrap_or(0)
}

pub fn read_bytes<'a>(cx: &mut Cx<'_>, digits: &'a str) -> impl Iterator<Item = u8> + use<'a> {
    if !digits.len().is_multiple_of(2) {
        cx.error("a byte has two hex digits, and here one is left over");
    }
    (0..digits.len() / 2).filter_map(|pair| u8::from_str_radix(&digits[2 * pair..][..2], 16).ok())
}
