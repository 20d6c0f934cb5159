//! A program as it stands in memory before it runs.

use std::collections::BTreeMap;
use std::fmt;

use rdp_runtime::Span;

/// How many bytes of memory the machine has.
pub const MEMORY_SIZE: usize = 1 << 16;

/// What an assembler source or an object file loads.
#[derive(Clone, Debug, Default)]
pub struct Image {
    /// Each byte that is loaded, and the text that gave it.
    cells: BTreeMap<u16, (u8, Span)>,
    pub(crate) transfer: Option<u16>,
}

impl Image {
    /// The address and value of each byte that is loaded, in order. All others are zero.
    pub fn bytes(&self) -> impl Iterator<Item = (u16, u8)> {
        self.cells.iter().map(|(&address, cell)| (address, cell.0))
    }

    /// Where the program starts, if it says so.
    #[must_use]
    pub fn transfer(&self) -> Option<u16> {
        self.transfer
    }

    /// Loads as many of `bytes` as memory holds. If they replace others, gives the origin of one.
    pub(crate) fn load(&mut self, start: u16, bytes: &[u8], origin: Span) -> Option<Span> {
        let mut replaced = None;
        for (address, &byte) in (start..=u16::MAX).zip(bytes) {
            replaced = replaced.or(self.cells.insert(address, (byte, origin)));
        }
        replaced.map(|cell| cell.1)
    }

    /// The text that gave the byte at `address`.
    pub(crate) fn origin(&self, address: u16) -> Option<Span> {
        self.cells.get(&address).map(|cell| cell.1)
    }
}

/// Bytes as an object file spells them.
pub(crate) struct Hex<'a>(pub &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(out, "{byte:02X}"))
    }
}
