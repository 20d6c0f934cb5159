//! The second phase: it follows the parse of the mended input, and builds what is wanted of it.

use alloc::vec::Vec;

use super::machine::{Edit, Halt, Lexeme, Machine, Observer, Reason, Thread};
use super::recover::Mistake;
use super::{Mending, Step, Vocabulary, Wishes, message};
use crate::diagnostic::Log;
use crate::scan::{EOF, INVALID, Point, Replayed};
use crate::tables::{Address, Op, Role};
use crate::tree::{Builder, ERROR, Promotion, Storage};
use crate::{Diagnostic, Span};

/// What a run of the engine leaves.
#[derive(Debug, Default)]
pub(crate) struct Record {
    pub tree: Option<Storage>,
    pub comments: Vec<Span>,
    pub sentence: Vec<Replayed>,
    /// The offset after the last token.
    pub end: usize,
    /// Whether the parse got to its end, with or without recovery.
    pub is_whole: bool,
    pub mending: Option<Mending>,
}

/// A rule call under way.
#[derive(Clone, Copy)]
struct Call {
    rule: u16,
    /// How many nodes were open before it.
    open_nodes: usize,
}

/// What waits until it is known in which node dropped text belongs.
#[derive(Clone, Copy)]
enum Deferred {
    /// With the start of the next token.
    Operation(Op, usize),
    Step(Step),
}

pub(super) struct Recorder<'a, 'w> {
    words: Vocabulary<'a>,
    wishes: &'a mut Wishes<'w>,
    root: u16,
    builder: Option<Builder>,
    record: Record,
    calls: Vec<Call>,
    /// Numbers that are too large, each with the number of edits before it.
    overflows: Vec<(usize, Diagnostic<Span>)>,
    /// How many edits are recorded.
    edits: usize,
    deferred: Vec<Deferred>,
    /// How many of the deferred calls are under way.
    deferred_calls: usize,
}

impl Observer for Recorder<'_, '_> {
    fn operation(&mut self, op: Op, machine: &mut Machine<'_, '_>) {
        let start = machine.thread.next.span.start;
        if let Op::Match {
            token,
            promotion,
            role,
        } = op
        {
            if machine.thread.position.edits > self.edits {
                self.drop_text(machine, machine.thread.position.edits);
                self.catch_up();
            }
            return self.take(machine, (token, promotion, role));
        }
        // Dropped text goes into the outermost node between the tokens around it, and so leaves
        // the spans of their rules alone.
        let opens = matches!(op, Op::Call { .. } | Op::Restart { .. } | Op::BeginOperand);
        if self.deferred.is_empty() && !(opens && machine.thread.position.edits > self.edits) {
            return self.perform(op, start);
        }
        self.deferred.push(Deferred::Operation(op, start));
        match op {
            Op::Call { .. } => self.deferred_calls += 1,
            Op::Return if self.deferred_calls > 1 => self.deferred_calls -= 1,
            Op::Return => self.catch_up(),
            _ => {}
        }
    }

    fn choice(&mut self, decision: u32, to: Address, by: Reason, thread: &Thread) {
        if self.wishes.steps.is_some() {
            let step = Step::Choose {
                decision,
                to,
                token: thread.token,
                span: thread.next.span,
                by,
            };
            if self.deferred.is_empty() {
                self.tell(step);
            } else {
                self.deferred.push(Deferred::Step(step));
            }
        }
    }
}

impl<'a, 'w> Recorder<'a, 'w> {
    pub fn new(words: Vocabulary<'a>, root: u16, wishes: &'a mut Wishes<'w>) -> Self {
        Self {
            words,
            wishes,
            root,
            builder: None,
            record: Record::default(),
            calls: Vec::new(),
            overflows: Vec::new(),
            edits: 0,
            deferred: Vec::new(),
            deferred_calls: 0,
        }
    }

    /// Runs the parse from `start` to the distance `goal`. If it stops before its end, the rest of
    /// the file is one error node.
    pub fn follow(&mut self, machine: &mut Machine<'_, '_>, start: &Thread, goal: usize) -> Halt {
        self.record.end = machine.cursor.offset_of(start.position.point);
        self.edits = start.position.edits;
        machine.thread = *start;
        machine.token();
        let first = match machine.edits.first() {
            Some(edit) if edit.from.point == start.position.point => self.record.end,
            _ => machine.thread.next.span.start,
        };
        let keeps_epsilon = self.words.tables.keeps_epsilon;
        self.builder = (self.wishes.tree).then(|| Builder::new(self.root, first, keeps_epsilon));
        let halt = machine.show_up_to(start, goal, self);
        self.record.is_whole = halt == Halt::Accepted;
        if !self.record.is_whole {
            machine.token();
            self.drop_text(machine, machine.thread.position.edits);
            self.catch_up();
            let start = machine.thread.next.span.start.max(self.record.end);
            let rest = self.words.sources.text(Span::new(start, usize::MAX));
            self.record.end = start + rest.len();
            let rest = Span::new(start, self.record.end);
            self.build(|tree| tree.leaf(ERROR, rest, Promotion::Child, start));
        }
        halt
    }

    /// Logs the `mistakes`, and among them the numbers that are too large.
    pub fn finish(mut self, mistakes: Vec<Mistake>, log: &mut Log) -> Record {
        let mut overflows = self.overflows.into_iter().peekable();
        for mistake in mistakes {
            while let Some((_, overflow)) = overflows.next_if(|it| it.0 <= mistake.edits.start) {
                log.push(overflow);
            }
            log.push(mistake.diagnostic);
        }
        overflows.for_each(|(_, overflow)| log.push(overflow));
        self.record.tree = self.builder.map(|tree| tree.finish(self.record.end));
        self.record
    }

    fn take(&mut self, machine: &mut Machine<'_, '_>, op: (u16, Promotion, Role)) {
        let (token, promotion, role) = op;
        let (next, last_end) = (machine.thread.next, self.record.end);
        let position = machine.thread.position;
        if self.wishes.comments && !next.invented {
            self.scan_comments(machine, position.point, next.mode);
        }
        let span = if next.invented || token == EOF && next.kind != EOF {
            Span::at(last_end)
        } else {
            next.span
        };
        self.tell(Step::Take {
            token,
            span,
            mode: next.mode,
            invented: next.invented,
        });
        let is_number = matches!(role, Role::Integer | Role::Real) && !next.invented;
        let overflow = is_number
            .then(|| message::overflow(role, span, self.words.sources.text(span)))
            .flatten();
        if self.wishes.sentence {
            // A number that is too large gives way to an invented one.
            let invented = next.invented || overflow.is_some();
            self.record.sentence.push(Replayed {
                kind: token,
                span: if invented { Span::at(span.start) } else { span },
                invented,
            });
        }
        if token == EOF {
            return;
        }
        if !next.invented {
            self.overflows
                .extend(overflow.map(|overflow| (self.edits, overflow)));
            self.build(|tree| tree.leaf(token, span, promotion, last_end));
            self.record.end = span.end;
            return;
        }
        // Tokens that take the place of others share the error node of those.
        self.edits += 1;
        let mut repair = machine.edits[self.edits..]
            .iter()
            .take_while(|edit| edit.from.point == position.point)
            .take(8);
        match repair.position(|edit| edit.invents.is_none() && drops_text(edit)) {
            Some(0) => self.drop_text(machine, self.edits + 1),
            Some(_) => {}
            None => self.build(|tree| tree.leaf(ERROR, span, Promotion::Child, last_end)),
        }
    }

    fn perform(&mut self, op: Op, start: usize) {
        let last_end = self.record.end;
        match op {
            Op::Call {
                rule, promotion, ..
            } => {
                self.trace("enter", rule);
                self.tell(Step::Enter { rule });
                self.calls.push(Call {
                    rule,
                    open_nodes: self.builder.as_ref().map_or(0, Builder::open_nodes),
                });
                self.build(|tree| tree.call(rule, promotion, start));
            }
            Op::Restart {
                rule, promotion, ..
            } => {
                self.tell(Step::Restart { rule });
                self.build(|tree| tree.call(rule, promotion, start));
            }
            Op::Return => {
                if let Some(call) = self.calls.pop() {
                    self.trace("leave", call.rule);
                    self.tell(Step::Leave);
                    self.build(|tree| tree.close_to(call.open_nodes, last_end));
                }
            }
            Op::Absent { kind, promotion } => {
                self.build(|tree| tree.leaf(kind, Span::at(last_end), promotion, last_end));
            }
            Op::BeginOperand => self.build(|tree| tree.begin_operand(start)),
            Op::LeftOperand { rule, promotion } => {
                self.tell(Step::LeftOperand);
                self.build(|tree| tree.left_operand(rule, promotion, last_end));
            }
            Op::EndOperand => self.build(Builder::end_operand),
            _ => {}
        }
    }

    fn catch_up(&mut self) {
        self.deferred_calls = 0;
        for deferred in core::mem::take(&mut self.deferred) {
            match deferred {
                Deferred::Operation(op, start) => self.perform(op, start),
                Deferred::Step(step) => self.tell(step),
            }
        }
    }

    /// Records the edits before the one numbered `until`. The text of each is one error node.
    fn drop_text(&mut self, machine: &mut Machine<'_, '_>, until: usize) {
        let (from, mode) = (self.edits.min(until), machine.thread.mode);
        self.edits = self.edits.max(until);
        for number in from..until {
            let edit = machine.edits[number];
            // A thread passes an edit by if its mode cuts the text up otherwise.
            let is_passed = machine.cursor.offset_of(edit.from.point) < self.record.end
                && edit.from.point.file == edit.to.file;
            if edit.invents.is_some() || !drops_text(&edit) || is_passed {
                continue;
            }
            let (mut point, mut is_open) = (edit.from.point, false);
            while point.file != edit.to.file || point.offset < edit.to.offset {
                if self.wishes.comments {
                    self.scan_comments(machine, point, mode);
                }
                let mut lexeme = machine.lexeme_at(point, mode);
                let end = machine.cursor.offset_of(edit.to);
                let is_past = lexeme.after.file == edit.to.file && lexeme.span.end > end;
                if lexeme.kind == EOF || is_past && lexeme.span.start >= end {
                    break;
                }
                if is_past {
                    (lexeme.kind, lexeme.span.end) = (INVALID, end);
                }
                point = lexeme.after;
                if lexeme.span.start < lexeme.span.end {
                    self.skip(&lexeme, !core::mem::replace(&mut is_open, true));
                }
            }
            let last_end = self.record.end;
            if is_open {
                self.build(|tree| tree.close(last_end));
            }
        }
    }

    /// Adds a token to an error node, which the `first` opens.
    fn skip(&mut self, &Lexeme { kind, span, .. }: &Lexeme, first: bool) {
        self.tell(Step::Skip { token: kind, span });
        self.build(|tree| {
            if first {
                tree.call(ERROR, Promotion::Child, span.start);
            }
            if kind != ERROR {
                tree.leaf(kind, span, Promotion::Child, span.start);
            }
        });
        self.record.end = span.end;
    }

    /// Scans a token once more for the comments before it, which keeps them off the usual path.
    fn scan_comments(&mut self, machine: &mut Machine<'_, '_>, point: Point, mode: u16) {
        for span in machine.cursor.comments_at(machine.scan, point, mode) {
            if self.record.comments.last() != Some(&span) {
                self.record.comments.push(span);
            }
        }
    }

    #[inline]
    fn build(&mut self, step: impl FnOnce(&mut Builder)) {
        if let Some(builder) = &mut self.builder {
            step(builder);
        }
    }

    #[inline]
    fn tell(&mut self, step: Step) {
        if let Some(steps) = &mut self.wishes.steps {
            steps(step);
        }
    }

    #[inline]
    fn trace(&self, verb: &str, rule: u16) {
        if self.wishes.trace {
            trace(self.calls.len(), verb, self.words.name(rule));
        }
    }
}

/// Whether an edit does more than change the open blocks.
fn drops_text(edit: &Edit) -> bool {
    let from = edit.from.point;
    (from.file, from.offset) != (edit.to.file, edit.to.offset)
}

/// Prints a line of `-R`, indented for `depth` enclosing calls.
#[cfg_attr(not(feature = "std"), allow(unused_variables))]
pub(crate) fn trace(depth: usize, verb: &str, rule: &str) {
    #[cfg(feature = "std")]
    {
        use std::io::Write;
        // A trace that cannot be written is no reason to stop the parse.
        let _ = writeln!(
            std::io::stderr(),
            "{:indent$}{verb} {rule}",
            "",
            indent = 2 * depth.min(40)
        );
    }
}
