//! The assembler source that is being written, in Motorola's syntax.

use std::collections::HashSet;
use std::fmt::Display;

use rdp_runtime::source::SourceMap;

#[derive(Debug, Default)]
pub struct Assembly {
    text: String,
    /// The label that waits for the next line.
    pending: Option<String>,
    labels_made: usize,
    /// Every word of the source in upper case, assembler text included. No new label is one of them.
    taken: HashSet<String>,
}

impl Assembly {
    pub fn for_source(sources: &SourceMap<'_>) -> Self {
        let words = sources
            .files()
            .flat_map(|(_, text, _)| text.split(|c: char| !c.is_ascii_alphanumeric()));
        Self {
            taken: words.map(str::to_ascii_uppercase).collect(),
            ..Self::default()
        }
    }

    pub fn op(&mut self, mnemonic: &str, operand: impl Display) {
        let label = self.pending.take().unwrap_or_default();
        self.text += format!("{label:7} {mnemonic:7} {operand}").trim_end();
        self.text.push('\n');
    }

    pub fn label(&mut self, label: String) {
        self.settle_label();
        self.pending = Some(label);
    }

    /// Gives a waiting label a line of its own.
    fn settle_label(&mut self) {
        if self.pending.is_some() {
            self.op("EQU", "*");
        }
    }

    fn new_label(&mut self) -> String {
        loop {
            self.labels_made += 1;
            let label = format!("L{}", self.labels_made);
            if !self.taken.contains(&label) {
                return label;
            }
        }
    }

    /// Puts a new label here.
    pub fn mark(&mut self) -> String {
        let label = self.new_label();
        self.label(label.clone());
        label
    }

    /// Jumps to a new label, which the caller places.
    pub fn jump_ahead(&mut self) -> String {
        let label = self.new_label();
        self.op("JMP", &label);
        label
    }

    /// As [`Self::jump_ahead`], if `test` fails. A branch reaches only 127 bytes, and the size of
    /// assembler text is unknown, so the branch just hops over a jump.
    pub fn jump_unless(&mut self, test: &str) -> String {
        let passed = self.new_label();
        self.op(&format!("B{}", test.to_ascii_uppercase()), &passed);
        let failed = self.jump_ahead();
        self.label(passed);
        failed
    }

    /// Goes on at `address`, and gives a label to come back to.
    pub fn leave_for(&mut self, address: impl Display) -> String {
        let label = self.mark();
        self.settle_label();
        self.op("ORG", address);
        label
    }

    /// The characters of `text`, and a zero.
    pub fn string(&mut self, text: &str) {
        match ['"', '/', '\'']
            .into_iter()
            .find(|&quote| !text.contains(quote))
        {
            Some(quote) if !text.is_empty() => self.op("FCC", format_args!("{quote}{text}{quote}")),
            _ => text.bytes().for_each(|byte| self.op("FCB", byte)),
        }
        self.op("FCB", 0);
    }

    pub fn raw(&mut self, text: &str) {
        self.settle_label();
        self.text += text;
        if !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    pub fn finish(&mut self) -> String {
        self.op("END", "");
        std::mem::take(&mut self.text)
    }
}
