//! A pattern's automaton as structured code: no table, no state variable.
//!
//! A state's code holds that of the states that it dominates. One that several ways lead to comes
//! after a labelled block that those ways break out of, and one that is come back to is a loop.

use crate::emit::writer::{Writer, alternation};
use crate::lexicon::{ByteClass, Quoted, byte_ranges, shortcut};
use crate::model::Dfa;

/// A larger automaton is more readable, and compiles faster, as a table.
const MAX_STATES: usize = 64;

/// A class of so many ranges is looked up in a table.
const TABLED_RANGES: usize = 3;

const NEXT_BYTE: &str = "rdp::byte(text, at)";

pub(super) struct Matcher<'a> {
    dfa: &'a Dfa,
    /// The live states, each before those that it leads on to, loops aside.
    order: Vec<u16>,
    /// By state: the other states that lead to it, and the last one that every way to it passes.
    sources: Vec<Vec<u16>>,
    dominator: Vec<u16>,
    /// By state: whether a shorter match may have been passed on the way to it.
    after_match: Vec<bool>,
}

impl<'a> Matcher<'a> {
    /// `None` if the automaton is too large, or has a loop with two ways in.
    pub fn new(dfa: &'a Dfa) -> Option<Self> {
        let size = dfa.states().count() + 1;
        if size > MAX_STATES || !dfa.scanned().classes.is_empty() {
            return None;
        }
        let mut matcher = Self {
            dfa,
            order: Vec::new(),
            sources: vec![Vec::new(); size],
            dominator: vec![0; size],
            after_match: vec![false; size],
        };
        matcher.visit(Dfa::START, &mut vec![false; size]);
        matcher.order.reverse();
        for state in matcher.order.clone().into_iter().skip(1) {
            let forward = matcher.sources[usize::from(state)]
                .iter()
                .copied()
                .filter(|&source| matcher.is_before(source, state));
            matcher.dominator[usize::from(state)] =
                forward.reduce(|this, that| matcher.common_dominator(this, that))?;
        }
        let mut pending: Vec<_> = dfa.states().filter(|&state| dfa.accepts(state)).collect();
        while let Some(state) = pending.pop() {
            pending.extend(dfa.successors(state).filter(|&next| {
                !std::mem::replace(&mut matcher.after_match[usize::from(next)], true)
            }));
        }
        let enters_at_top = |&state: &u16| {
            matcher
                .returns_to(state)
                .all(|source| matcher.common_dominator(source, state) == state)
        };
        matcher.order.iter().all(enters_at_top).then_some(matcher)
    }

    fn visit(&mut self, state: u16, seen: &mut [bool]) {
        seen[usize::from(state)] = true;
        for (next, _) in self.exits(state) {
            self.sources[usize::from(next)].push(state);
            if !seen[usize::from(next)] {
                self.visit(next, seen);
            }
        }
        self.order.push(state);
    }

    /// The other states that `state` leads to, and on which bytes.
    fn exits(&self, state: u16) -> Vec<(u16, ByteClass)> {
        let mut targets: Vec<_> = self
            .dfa
            .successors(state)
            .filter(|&next| next != state)
            .collect();
        targets.sort_unstable();
        targets.dedup();
        let mut exits: Vec<_> = targets
            .into_iter()
            .map(|next| (next, byte_ranges(|byte| self.dfa.step(state, byte) == next)))
            .collect();
        exits.sort_by(|this, that| this.1.cmp(&that.1));
        exits
    }

    fn is_before(&self, this: u16, that: u16) -> bool {
        self.order
            .iter()
            .find(|&&state| state == this || state == that)
            != Some(&that)
    }

    fn common_dominator(&self, mut this: u16, mut that: u16) -> u16 {
        while this != that {
            let later = if self.is_before(this, that) {
                &mut that
            } else {
                &mut this
            };
            *later = self.dominator[usize::from(*later)];
        }
        this
    }

    fn returns_to(&self, state: u16) -> impl Iterator<Item = u16> {
        self.sources[usize::from(state)]
            .iter()
            .copied()
            .filter(move |&source| self.is_before(state, source))
    }

    fn is_final(&self, state: u16) -> bool {
        self.dfa.accepts(state) && self.dfa.successors(state).next().is_none()
    }

    fn is_join(&self, state: u16) -> bool {
        self.sources[usize::from(state)].len() - self.returns_to(state).count() > 1
            && !self.is_final(state)
    }

    /// Writes the body of a function of `text` and `start` that matches `token`. It is only
    /// called where its first byte can stand.
    pub fn write(&self, out: &mut Writer, token: &str) {
        out.line("let mut at = start;");
        if self.dfa.states().any(|state| self.backs_up(state)) {
            out.line("let mut matched = start;");
        }
        self.state(out, Dfa::START, token);
    }

    fn backs_up(&self, state: u16) -> bool {
        !self.dfa.accepts(state) && self.after_match[usize::from(state)]
    }

    fn state(&self, out: &mut Writer, state: u16, token: &str) {
        if let Some(quoted) = Quoted::at(self.dfa, state) {
            cross_quoted(out, &quoted);
            self.close_early(out, state, token);
        }
        let is_loop = self.returns_to(state).next().is_some();
        if is_loop {
            out.open(format_args!("'loop_{state}: loop {{"));
        }
        let joins: Vec<_> = self
            .order
            .iter()
            .copied()
            .filter(|&next| self.dominator[usize::from(next)] == state && self.is_join(next))
            .collect();
        self.stay(out, state);
        if self.dfa.accepts(state)
            && self
                .dfa
                .successors(state)
                .any(|next| !self.dfa.accepts(next))
        {
            out.line("matched = at;");
        }
        for join in joins.iter().rev() {
            out.open(format_args!("'to_{join}: {{"));
        }
        self.leave(out, state, token);
        for &join in &joins {
            out.close("}");
            self.state(out, join, token);
        }
        if is_loop {
            out.close("}");
        }
    }

    /// Most quoted text has been crossed up to its closer, and never enters the loop.
    fn close_early(&self, out: &mut Writer, state: u16, token: &str) {
        let closers = byte_ranges(|byte| self.is_final(self.dfa.step(state, byte)));
        if !closers.is_empty() {
            out.open(format_args!("if {} {{", class_test(&closers, NEXT_BYTE)));
            out.line(format_args!("return ({token}, at + 1);"));
            out.close("}");
        }
    }

    fn stay(&self, out: &mut Writer, state: u16) {
        let class = byte_ranges(|byte| self.dfa.step(state, byte) == state);
        match shortcut(self.dfa, state) {
            _ if class.is_empty() => {}
            Some((class, inside)) => out.line(format_args!(
                "at = rdp::{}(text, at, {});",
                if inside { "run_of" } else { "run_until" },
                class_literal(&class)
            )),
            None => {
                out.open(format_args!("while {} {{", class_test(&class, NEXT_BYTE)));
                out.line("at += 1;");
                out.close("}");
            }
        }
    }

    fn leave(&self, out: &mut Writer, state: u16, token: &str) {
        let give_up = match (self.dfa.accepts(state), self.backs_up(state)) {
            (true, _) => format!("return ({token}, at)"),
            (_, true) => format!(
                "return if matched > start {{ ({token}, matched) }} else {{ (rdp::INVALID, at) }}"
            ),
            _ => "return (rdp::INVALID, at)".into(),
        };
        match &self.exits(state)[..] {
            [] => out.line(format_args!("{give_up};")),
            [(next, _)]
                if state == Dfa::START
                    && !self
                        .dfa
                        .states()
                        .any(|from| self.dfa.successors(from).any(|to| to == state)) =>
            {
                self.step(out, state, *next, token);
            }
            [(next, class)] => {
                out.open(format_args!("if !{} {{", class_test(class, NEXT_BYTE)));
                out.line(format_args!("{give_up};"));
                out.close("}");
                self.step(out, state, *next, token);
            }
            exits => {
                out.open("match rdp::byte(text, at) {");
                for (next, class) in exits {
                    if self.is_final(*next) {
                        out.line(format_args!(
                            "{} => return ({token}, at + 1),",
                            class_arm(class)
                        ));
                        continue;
                    }
                    out.open(format_args!("{} => {{", class_arm(class)));
                    self.step(out, state, *next, token);
                    out.close("}");
                }
                out.line(format_args!("_ => {give_up},"));
                out.close("}");
            }
        }
    }

    fn step(&self, out: &mut Writer, state: u16, next: u16, token: &str) {
        out.line("at += 1;");
        if self.is_before(next, state) {
            out.line(format_args!("continue 'loop_{next};"));
        } else if self.is_join(next) {
            out.line(format_args!("break 'to_{next};"));
        } else {
            self.state(out, next, token);
        }
    }
}

fn cross_quoted(out: &mut Writer, quoted: &Quoted) {
    out.open(format_args!(
        "at = const {{ &rdp::Quoted::new({}, {}, [",
        class_literal(&quoted.stops),
        byte_literal(quoted.opener)
    ));
    for escape in &quoted.escapes {
        let digits = match escape.digits {
            0 => String::new(),
            count => format!(".digits({count}, {})", class_literal(&escape.digit)),
        };
        out.line(format_args!(
            "rdp::Escape::new({}){digits},",
            class_literal(&escape.lead)
        ));
    }
    out.close("]) }.run(text, at);");
}

fn byte_literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".into(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    }
}

fn byte_pattern(class: &ByteClass) -> String {
    alternation(class.iter().map(|&(low, high)| {
        if low == high {
            byte_literal(low)
        } else {
            format!("{}..={}", byte_literal(low), byte_literal(high))
        }
    }))
}

/// Whether the expression `byte` is in `class`.
pub(super) fn class_test(class: &ByteClass, byte: &str) -> String {
    if class.len() < TABLED_RANGES {
        format!("matches!({byte}, {})", byte_pattern(class))
    } else {
        format!(
            "const {{ &rdp::ByteSet::new({}) }}.has({byte})",
            class_literal(class)
        )
    }
}

/// The same as the head of an arm.
fn class_arm(class: &ByteClass) -> String {
    if class.len() < TABLED_RANGES {
        byte_pattern(class)
    } else {
        format!("byte if {}", class_test(class, "byte"))
    }
}

pub(super) fn class_literal(class: &[(u8, u8)]) -> String {
    let ranges: Vec<_> = class
        .iter()
        .map(|&(low, high)| format!("({}, {})", byte_literal(low), byte_literal(high)))
        .collect();
    format!("&[{}]", ranges.join(", "))
}
