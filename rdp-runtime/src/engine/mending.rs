//! What recovery did to a text, kept so that a later parse of it need neither search again nor
//! begin at its start.

use alloc::vec::Vec;

use super::machine::{Edit, Machine, Milestone};
use super::recover::Mistake;
use crate::scan::Blocks;

/// The repairs of one text. The default has none, and suits any text.
#[derive(Debug, Default)]
pub struct Mending {
    edits: Vec<Edit>,
    /// The edits name open blocks by their numbers here.
    blocks: Blocks,
    /// For each mistake: the offset up to which it or its repair reaches, and the edits so far.
    mistakes: Vec<(usize, usize)>,
    milestones: Vec<Milestone>,
}

impl Mending {
    pub(super) fn of(machine: &Machine<'_, '_>, mistakes: &[Mistake]) -> Self {
        let extent = |mistake: &Mistake| {
            let edits = &machine.edits[..mistake.edits.end.min(machine.edits.len())];
            let resumes_at = edits.last().map_or(0, |edit| edit.to.offset);
            (resumes_at.max(mistake.found_end), edits.len())
        };
        Self {
            edits: machine.edits.clone(),
            blocks: machine.cursor.blocks.clone(),
            mistakes: mistakes.iter().map(extent).collect(),
            milestones: machine.milestones.clone(),
        }
    }

    /// Gives a new `machine` the repairs of the mistakes that end before the offset `cut`, and the
    /// milestones that need no others.
    pub(super) fn apply(&self, machine: &mut Machine<'_, '_>, cut: usize) {
        let before = self.mistakes.iter().take_while(|(end, _)| *end < cut);
        let count = before.last().map_or(0, |&(_, edits)| edits);
        machine.edits = self.edits[..count].into();
        machine.cursor.blocks.clone_from(&self.blocks);
        // The repair of the next mistake may be found anew, and start where it did.
        let end = (self.edits.get(count)).map_or(cut, |edit| edit.from.distance().min(cut));
        let before = (self.milestones.iter()).filter(|it| it.thread.position.distance() < end);
        machine.milestones = before.cloned().collect();
    }
}
