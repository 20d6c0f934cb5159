//! The table-driven engine. It is `rdp parse`, and it explains and recovers for generated parsers.
//!
//! It works in two phases. In the first, a scout runs to the next error as fast as it can,
//! [`recover`] edits the input there, and the scout sets out again from just before the edit. In
//! the second, the edited input is parsed once from its start, and [`record`] builds the tree. So a
//! repair may lie far before its error, and yet nothing that was built is ever undone.

mod machine;
mod mending;
mod message;
mod openers;
pub(crate) mod oracle;
mod record;
mod recover;
mod step;
mod vocabulary;

use alloc::vec::Vec;
use core::ops::Range;

pub(crate) use machine::Frame;
pub use machine::Reason;
use machine::{Halt, Machine, Thread, Workspace};
pub use mending::Mending;
pub(crate) use message::too_deep;
use openers::point_to_openers;
use record::Recorder;
pub(crate) use record::{Record, trace};
use recover::{Mistake, Recovery};
pub use step::Step;
use vocabulary::Vocabulary;

use crate::diagnostic::Log;
use crate::scan::{Cursor, Scanner};
use crate::source::SourceMap;
use crate::tables::{Bytecode, Entry, Op, Role, Tables};

/// What to run, and what an earlier run of the generated parser left to know.
pub(crate) struct Job<'a, 'src> {
    pub tables: &'a Tables<'a>,
    pub entry: Entry,
    pub scan: Scanner<'a>,
    pub cursor: &'a mut Cursor<'src>,
    pub sources: &'a SourceMap<'src>,
    pub log: &'a mut Log,
    /// What each predicate gave, in order.
    pub outcomes: &'a [bool],
    pub max_depth: u32,
    /// Whether `max_depth` is where the generated parser ran out of stack.
    pub out_of_stack: bool,
    /// Whether the start rule may end before the input does.
    pub prefix: bool,
}

impl<'a, 'src> Job<'a, 'src> {
    /// A machine for the job, whose tables hold `program`, and the thread that it starts with.
    fn begin(
        self,
        program: &'a Bytecode,
    ) -> (Machine<'a, 'src>, Thread, Vocabulary<'a>, &'a mut Log) {
        let start = Thread::new(self.entry, self.cursor);
        let mut machine = Machine::new(program, Workspace::new(program), self.scan, self.cursor);
        (machine.outcomes, machine.max_depth) = (self.outcomes, self.max_depth);
        machine.prefix = self.prefix;
        let words = Vocabulary::new(self.tables, program, self.sources);
        (machine, start, words, self.log)
    }
}

/// What is wanted of a run, besides its errors.
#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Wishes<'a> {
    pub tree: bool,
    pub comments: bool,
    /// The tokens of the input as it is mended.
    pub sentence: bool,
    /// `-R`.
    pub trace: bool,
    /// Whether recovery goes on to the end, past the errors that the log has room for.
    pub whole: bool,
    pub mending: bool,
    pub steps: Option<&'a mut dyn FnMut(Step)>,
}

/// Reads the input from its start, and logs every syntax error.
pub(crate) fn run(job: Job<'_, '_>, mut wishes: Wishes<'_>) -> Record {
    let (program, root) = (job.tables.decode(), job.entry.rule);
    let out_of_stack = job.out_of_stack;
    let (mut machine, start, words, log) = job.begin(&program);

    // Most inputs are valid, so one pass is tried first if what it does can be thrown away.
    let is_recorded = wishes.tree || wishes.comments || uses_numbers(&program);
    let keeps_mending = wishes.mending;
    let mend = |machine: &Machine<'_, '_>, mistakes: &[Mistake]| {
        keeps_mending.then(|| Mending::of(machine, mistakes))
    };
    let halt = if is_recorded && !wishes.trace {
        let mut recorder = Recorder::new(words, root, &mut wishes);
        match machine.scout(&start, |it| recorder.follow(it, &start, usize::MAX)) {
            Halt::Accepted => {
                return Record {
                    mending: mend(&machine, &[]),
                    ..recorder.finish(Vec::new(), log)
                };
            }
            halt => halt,
        }
    } else {
        machine.scout(&start, |it| it.run(&start, usize::MAX, None))
    };

    let mut recovery = Recovery::new(&mut machine, words);
    let is_whole = recovery.scout(start, halt, log.room(), wishes.whole);
    let mistakes = recovery.mistakes;
    let end = machine.cursor.offset_of(machine.thread.position.point);
    let mistakes = point_to_openers(&mut machine, &start, words, mistakes);
    let mending = mend(&machine, &mistakes);
    let needs_all = wishes.trace || is_recorded || wishes.sentence && !mistakes.is_empty();
    if is_whole && !needs_all {
        for mistake in mistakes {
            log.push(mistake.diagnostic);
        }
        return Record {
            end,
            is_whole,
            mending,
            ..Record::default()
        };
    }
    let mut recorder = Recorder::new(words, root, &mut wishes);
    let halt = recorder.follow(&mut machine, &start, usize::MAX);
    let record = recorder.finish(mistakes, log);
    if halt == Halt::TooDeep {
        machine.token();
        let at = machine.thread.next.span;
        log.push(too_deep(at, machine.max_depth, out_of_stack));
    }
    Record { mending, ..record }
}

/// Shows `observe` the parse of a `part` of the input as `mending` has it, and does not recover.
pub(crate) fn steps(
    job: Job<'_, '_>,
    mending: &Mending,
    part: Range<usize>,
    observe: &mut dyn FnMut(Step),
) {
    let (program, root) = (job.tables.decode(), job.entry.rule);
    let (mut machine, start, words, _) = job.begin(&program);
    mending.apply(&mut machine, usize::MAX);
    let milestone = machine.last_milestone(|it| it.position.distance() < part.start);
    if let Some(thread) = milestone {
        let offset = thread.position.point.offset;
        observe(Step::Resume { offset });
    }
    let mut wishes = Wishes {
        steps: Some(observe),
        ..Wishes::default()
    };
    let start = milestone.unwrap_or(start);
    Recorder::new(words, root, &mut wishes).follow(&mut machine, &start, part.end);
}

/// The tokens that can come at the offset `cut`, where the job's scanner finds only invalid tokens.
/// Errors before it are recovered from, unless `mending` has done that.
pub(crate) fn expected_at(job: Job<'_, '_>, mending: &Mending, cut: usize) -> Vec<u16> {
    let program = job.tables.decode();
    let (mut machine, start, words, _) = job.begin(&program);
    machine.cut = cut;
    mending.apply(&mut machine, cut);
    let start = machine.last_milestone(|_| true).unwrap_or(start);
    let halt = machine.scout(&start, |it| it.run(&start, usize::MAX, None));
    let mut recovery = Recovery::new(&mut machine, words);
    recovery.scout(start, halt, 0, true);
    recovery.expected_at_cut
}

/// Whether the value of some number is used, and so must fit its type.
fn uses_numbers(program: &Bytecode) -> bool {
    program.ops.iter().any(|op| {
        matches!(
            op,
            Op::Match {
                role: Role::Integer | Role::Real,
                ..
            }
        )
    })
}
