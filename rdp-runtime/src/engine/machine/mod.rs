//! The interpreter: it runs a [`Bytecode`] on one thread at a time.
//!
//! A [`Thread`] is all that a parse knows between two operations, and is `Copy`. Trials, lookahead
//! and guesses at predicates save a thread and come back to it, on a stack of their own, so nothing
//! here recurses. Recovery runs saved threads on edited input.

mod choice;
mod complete;
mod history;
mod input;
mod milestone;
mod probe;
mod race;
mod remember;
mod rows;
mod stack;

use alloc::vec::Vec;

use choice::Alternative;
pub use choice::Reason;
pub(super) use complete::Completions;
pub(super) use history::{Gap, History, Visits};
pub(super) use input::{Edit, Lexeme, Position, UNSCANNED};
pub(super) use milestone::Milestone;
use race::{Path, Race};
use remember::Results;
use rows::{Rows, UNDECIDED};
pub(crate) use stack::Frame;
use stack::Stacks;
pub(super) use stack::Top;

use crate::scan::{Cursor, EOF, Point, Scanner};
use crate::tables::{Address, Bytecode, Entry, Op};

/// A parse at one moment.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Thread {
    pub address: Address,
    pub top: Top,
    pub mode: u16,
    pub position: Position,
    /// The kind of the next token as this thread reads it, or [`UNSCANNED`].
    pub token: u16,
    /// That token, once it is scanned.
    pub next: Lexeme,
    /// How many outcomes of predicates it has used.
    pub outcomes: usize,
    path: Path,
}

impl Thread {
    /// The thread that starts a parse, for which it makes `cursor` ready.
    pub fn new(entry: Entry, cursor: &mut Cursor<'_>) -> Self {
        cursor.is_inline = entry.is_inline;
        Self {
            address: entry.address,
            mode: entry.mode,
            position: Position::at(cursor.first_point()),
            token: UNSCANNED,
            ..Self::default()
        }
    }
}

/// Why [`Machine::run`] came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    Accepted,
    /// No way goes on. [`Machine::furthest`] says where the error is.
    Stuck,
    TooDeep,
    /// The thread has got as far as it was asked to.
    Arrived,
}

/// What is told of the parse proper, which leaves out all that is only tried.
pub(super) trait Observer {
    /// `op` is about to be done. Before a `Match` or a `Call` the next token has been scanned.
    fn operation(&mut self, op: Op, machine: &mut Machine<'_, '_>);

    /// The decision with this number leads to `to`.
    fn choice(&mut self, decision: u32, to: Address, reason: Reason, thread: &Thread);
}

/// What a machine keeps from one run to the next.
#[derive(Debug, Default)]
pub(super) struct Workspace {
    rows: Rows,
    pub stacks: Stacks,
    /// The ways that are left to try, innermost last.
    alternatives: Vec<Alternative>,
    races: Vec<Race>,
    results: Results,
}

impl Workspace {
    pub fn new(program: &Bytecode) -> Self {
        Self {
            rows: Rows::new(program),
            ..Self::default()
        }
    }
}

pub(super) struct Machine<'a, 'src> {
    pub program: &'a Bytecode,
    pub scan: Scanner<'a>,
    pub cursor: &'a mut Cursor<'src>,
    pub work: Workspace,
    pub thread: Thread,
    pub edits: Vec<Edit>,
    pub history: History,
    /// In the order of the input.
    pub milestones: Vec<Milestone>,
    /// The distance at which a scout leaves the next.
    next_milestone: usize,
    /// The thread that got stuck furthest on, in the last run.
    pub furthest: Thread,
    /// What each predicate gave, in order, as far as that is known.
    pub outcomes: &'a [bool],
    pub max_depth: u32,
    /// Whether the start rule may end before the input does.
    pub prefix: bool,
    /// The offset at which the input is cut off, though it does not end.
    pub cut: usize,
    /// How many tokens its threads have asked for: a measure of work that is the same on every run.
    pub effort: usize,
    /// How many bytes past its goal a run goes on while a trial is under way.
    overrun: usize,
    /// The first tokens that glances have met, each with its point. Many glances start at one place.
    glimpsed: Vec<Option<(Point, Lexeme)>>,
    /// How many tokens lie before the first that this run does not look for among those.
    glimpses_end: usize,
    /// If the last run stopped in a trial: the parse proper, at the decision that waits for it.
    waiting: Option<Thread>,
    /// The decision that the parse proper is making, and what has settled it so far.
    deciding: Option<u32>,
    reason: Reason,
    /// Whether all that is wanted is how a soft keyword is read.
    is_asked_for_reading: bool,
}

/// The usual [`Machine::overrun`].
const OVERRUN: usize = 1 << 16;

/// How many of a glance's tokens are kept for the next.
const GLIMPSES: usize = 64;

impl<'a, 'src> Machine<'a, 'src> {
    pub fn new(
        program: &'a Bytecode,
        work: Workspace,
        scan: Scanner<'a>,
        cursor: &'a mut Cursor<'src>,
    ) -> Self {
        Self {
            program,
            scan,
            cursor,
            work,
            thread: Thread::default(),
            edits: Vec::new(),
            history: History::default(),
            milestones: Vec::new(),
            next_milestone: usize::MAX,
            furthest: Thread::default(),
            outcomes: &[],
            max_depth: u32::MAX,
            prefix: false,
            cut: usize::MAX,
            effort: 0,
            overrun: OVERRUN,
            glimpsed: Vec::new(),
            glimpses_end: 0,
            waiting: None,
            deciding: None,
            reason: Reason::Token,
            is_asked_for_reading: false,
        }
    }

    /// Runs `thread`, whose stack is pinned, until it has taken a token that ends at the distance
    /// `goal` or later. Only then does the thread keep its stack.
    pub fn run(
        &mut self,
        thread: &Thread,
        goal: usize,
        mut observer: Option<&mut dyn Observer>,
    ) -> Halt {
        (self.thread, self.furthest) = (*thread, Thread::default());
        self.work.results.clear();
        self.deciding = None;
        let mark = self.work.stacks.freeze();
        let halt = loop {
            if let Some(halt) = self.proceed(goal, &mut observer) {
                break halt;
            }
        };
        self.waiting = self
            .work
            .alternatives
            .first()
            .map(|outermost| outermost.thread);
        self.work.alternatives.clear();
        self.work.races.clear();
        if halt == Halt::Arrived {
            self.work.stacks.pin();
        }
        self.work.stacks.go_back(mark);
        self.work.stacks.release(mark);
        halt
    }

    /// The same, but a trial that gets to `goal` is not finished: however it ends, there is no error
    /// before that. It may be as long as the file. Also gives the thread that then waits for it.
    pub fn glance(&mut self, thread: &Thread, goal: usize) -> (Halt, Option<Thread>) {
        (self.overrun, self.glimpses_end) = (0, thread.position.taken + GLIMPSES);
        let halt = self.run(thread, goal, None);
        (self.overrun, self.glimpses_end) = (OVERRUN, 0);
        (halt, self.waiting.filter(|_| halt == Halt::Arrived))
    }

    /// Shows `observer` the parse from `thread` to `goal`. A trial on the way is finished however
    /// long it is, since nothing in it is shown until then.
    pub fn show_up_to(
        &mut self,
        thread: &Thread,
        goal: usize,
        observer: &mut dyn Observer,
    ) -> Halt {
        self.overrun = usize::MAX;
        let halt = self.run(thread, goal, Some(observer));
        self.overrun = OVERRUN;
        halt
    }

    /// Runs to the next event that the inner loop leaves alone, and deals with it.
    fn proceed(&mut self, goal: usize, observer: &mut Option<&mut dyn Observer>) -> Option<Halt> {
        let (is_proper, is_racing) = (self.work.alternatives.is_empty(), self.is_racing());
        let is_scouting = is_proper && self.next_milestone < goal;
        let (goal, max_depth) = match (is_proper, is_racing) {
            (true, _) => (goal.min(self.next_milestone), self.max_depth),
            // The limit on depth would make the right way lose to a wrong one that nests less.
            (_, true) => (0, u32::MAX),
            _ => (goal.saturating_add(self.overrun), self.max_depth),
        };
        let event = match observer {
            Some(observer) if is_proper => {
                self.advance::<true>(goal, max_depth, Some(&mut **observer))
            }
            _ if self.is_remembering() => self.advance::<true>(goal, max_depth, None),
            _ => self.advance::<false>(goal, max_depth, None),
        };
        let address = self.thread.address;
        let mut goes_on = match (event, self.program.ops[address as usize]) {
            (Event::TooDeep, _) => return Some(Halt::TooDeep),
            (Event::Took, _) if is_racing => self.race_on(),
            (Event::Took, _) if is_scouting => {
                self.leave_milestone();
                true
            }
            (Event::Took, _) => return Some(Halt::Arrived),
            (Event::Failed, _) => false,
            (_, Op::Decide { .. }) => self.decide(),
            (_, Op::Commit) => self.commit(observer.is_some()),
            (_, Op::Match { token: EOF, .. }) if self.thread.token == EOF || self.prefix => {
                if !is_racing {
                    return Some(Halt::Accepted);
                }
                self.race_to_end()
            }
            _ => false,
        };
        while !goes_on {
            let Some(resumed) = self.backtrack() else {
                return Some(Halt::Stuck);
            };
            goes_on = resumed;
        }
        if let (Some(observer), true) = (observer, self.work.alternatives.is_empty()) {
            if let Some(decision) = self.deciding.take() {
                observer.choice(decision, self.thread.address, self.reason, &self.thread);
            }
            self.reason = Reason::Token;
        }
        None
    }

    /// The inner loop. With `CAREFUL` it tells the observer what it does or, if there is none,
    /// keeps and uses the results that make trials linear.
    fn advance<const CAREFUL: bool>(
        &mut self,
        goal: usize,
        max_depth: u32,
        mut observer: Option<&mut dyn Observer>,
    ) -> Event {
        let program = self.program;
        let (ops, has_modes) = (&program.ops[..], program.modes.len() > 1);
        let (mut address, mut token) = (self.thread.address, self.thread.token);
        let event = loop {
            let op = ops[address as usize];
            if CAREFUL {
                self.thread.address = address;
                match &mut observer {
                    Some(observer) => self.show(op, &mut **observer),
                    None => self.keep_results(op),
                }
                token = self.thread.token;
            }
            let mut next = address + 1;
            match op {
                _ if token == UNSCANNED && op.needs_token() => {
                    self.thread.address = address;
                    token = self.scan_next();
                    continue;
                }
                Op::Match { token: wanted, .. } => {
                    if wanted == EOF || wanted != token && !self.may_read_as(wanted) {
                        break Event::Stopped;
                    }
                    let thread = &mut self.thread;
                    thread.position.pass(&thread.next);
                    thread.path.is_keyword = false;
                    (address, thread.address, thread.token) = (next, next, UNSCANNED);
                    if thread.position.distance() >= goal {
                        return Event::Took;
                    }
                    // The rule may end here, and what its mode would scan then could be long.
                    token = if has_modes && !ops[next as usize].needs_token() {
                        UNSCANNED
                    } else {
                        self.scan_next()
                    };
                    continue;
                }
                Op::Decide { decision, .. } => {
                    next = self.work.rows.target(decision, token);
                    if next == UNDECIDED {
                        break Event::Stopped;
                    }
                    if let (true, Some(observer)) = (CAREFUL, &mut observer) {
                        observer.choice(decision, next, Reason::Token, &self.thread);
                    }
                }
                Op::Call { level, to, .. } => {
                    let (stacks, thread) = (&mut self.work.stacks, &mut self.thread);
                    let depth = stacks.frame(thread.top).depth + 1;
                    if depth > max_depth {
                        break Event::TooDeep;
                    }
                    thread.top = stacks.push(Frame {
                        back: next,
                        value: level.into(),
                        depth,
                        below: thread.top,
                        mode: thread.mode,
                    });
                    next = to;
                }
                Op::Return => {
                    let frame = self.work.stacks.pop(self.thread.top);
                    (self.thread.top, next) = (frame.below, frame.back);
                }
                Op::Jump(to) | Op::Restart { to, .. } => next = to,
                Op::Absent { .. } | Op::BeginOperand | Op::LeftOperand { .. } | Op::EndOperand => {}
                Op::Commit | Op::Fail | Op::Accept => break Event::Stopped,
                _ => {
                    next = self.do_seldom(op, next);
                    token = self.thread.token;
                }
            }
            if CAREFUL && observer.is_none() && self.is_worth_recalling(op, address, next) {
                self.thread.address = next;
                if !self.recall() {
                    return Event::Failed;
                }
                (next, token) = (self.thread.address, self.thread.token);
            }
            address = next;
        };
        self.thread.address = address;
        event
    }

    /// Does an operation on counts or modes, and returns the address to go on at.
    #[inline(never)]
    fn do_seldom(&mut self, op: Op, next: Address) -> Address {
        let (stacks, thread) = (&mut self.work.stacks, &mut self.thread);
        let frame = stacks.frame(thread.top);
        match op {
            Op::IfBelow(count) => return next + Address::from(frame.value >= count),
            Op::CountStart => {
                thread.top = stacks.push(Frame {
                    depth: frame.depth,
                    below: thread.top,
                    ..Frame::default()
                });
            }
            Op::CountUp(cap) if frame.value < cap => {
                stacks.pop(thread.top);
                let value = frame.value + 1;
                thread.top = stacks.push(Frame { value, ..frame });
            }
            Op::CountEnd => thread.top = stacks.pop(thread.top).below,
            Op::EnterMode(mode) => thread.mode = mode,
            Op::LeaveMode => {
                thread.mode = frame.mode;
                if ![frame.mode, input::ANY_MODE].contains(&thread.next.mode) {
                    thread.token = UNSCANNED;
                }
            }
            _ => {}
        }
        next
    }

    /// Whether the next token is a soft keyword that may stand for `wanted`.
    #[cold]
    fn may_read_as(&self, wanted: u16) -> bool {
        wanted == self.program.identifier && self.is_open()
    }

    /// Whether the next token is a soft keyword that can still be read either way.
    fn is_open(&self) -> bool {
        self.program.is_soft(self.thread.token) && !self.thread.path.is_keyword
    }

    fn show(&mut self, op: Op, observer: &mut dyn Observer) {
        let is_done = match op {
            Op::Match { token, .. } => {
                self.token() == token || self.may_read_as(token) || token == EOF && self.prefix
            }
            Op::Call { .. } => {
                self.token();
                self.work.stacks.frame(self.thread.top).depth < self.max_depth
            }
            Op::Restart { .. } | Op::BeginOperand => self.token() != UNSCANNED,
            Op::Return | Op::Absent { .. } | Op::LeftOperand { .. } | Op::EndOperand => true,
            _ => false,
        };
        if is_done {
            observer.operation(op, self);
        }
    }
}

impl Op {
    /// A call does too, so that a message knows which rules the token would begin.
    fn needs_token(self) -> bool {
        matches!(
            self,
            Self::Match { .. } | Self::Decide { .. } | Self::EnterMode(_) | Self::Call { .. }
        )
    }
}

/// Why the inner loop came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Event {
    /// It has taken a token at or past its goal.
    Took,
    /// It stands at an operation that needs more than the loop does, or that fails.
    Stopped,
    /// What comes next is known to fail.
    Failed,
    TooDeep,
}
