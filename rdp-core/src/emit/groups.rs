//! Brackets as the plainest Rust that does their job: `if`, `while`, `match` or `loop`.
//!
//! Whatever must be there is never behind a test, so rustc knows that its attributes are set.

use super::decisions::{Follow, arms};
use super::rules::Surroundings;
use super::{Emitter, Writer};
use crate::analyse::{Decision, First, Way};
use crate::model::{Alternative, GroupId, Item};

const FAIL: &str = "return Err(self.input.unexpected()),";

/// A group, with what its items need to know and what it does itself.
struct Frame<'a> {
    id: GroupId,
    inside: Surroundings,
    outside: &'a Surroundings,
    counter: String,
}

impl Emitter<'_> {
    pub(super) fn group(&mut self, id: GroupId, outside: &Surroundings) {
        let (group, decisions) = (&self.grammar.groups[id], &self.analysis.decisions[id]);
        let counter = format!("rdp_copies_{}", outside.loops);
        let inside = Surroundings {
            rule: outside.rule,
            follow: self.after_copy(id, &counter, &outside.follow),
            loops: outside.loops + usize::from(group.is_counted()),
        };
        let frame = &Frame {
            id,
            inside,
            outside,
            counter,
        };
        if group.is_counted() {
            self.out
                .line(format_args!("let mut {} = 0_u64;", frame.counter));
        }
        let is_bare_loop =
            group.hi.is_none() && group.delimiter.is_none() && !self.acts_when_absent(id);
        match &decisions.entry {
            _ if group.lo > 0 && !group.is_loop() => self.choice(frame, false, group.bracketed),
            Some(entry) if group.lo == 0 && (!group.is_loop() || is_bare_loop) => {
                self.entered_each_time(frame, entry);
            }
            _ if group
                .alternatives
                .iter()
                .any(|alternative| alternative.predicate.is_some()) =>
            {
                self.guarded_loop(frame);
            }
            Some(entry) if group.lo == 0 => {
                self.soften_for(entry, &frame.inside, outside);
                self.out.open(format_args!("if {} {{", self.goes_on(entry)));
                self.plain_loop(frame, group.delimiter.is_none());
                self.or_absent(id);
            }
            _ => self.plain_loop(frame, false),
        }
    }

    /// One copy. With `scoped`, its `let`s must not reach the items after it.
    fn choice(&mut self, frame: &Frame<'_>, checked: bool, scoped: bool) {
        let [
            only @ Alternative {
                predicate: None, ..
            },
        ] = &self.grammar.groups[frame.id].alternatives[..]
        else {
            return self.branch_on(
                frame,
                &self.analysis.decisions[frame.id].choice,
                |emitter| emitter.out.line(format_args!("_ => {FAIL}")),
            );
        };
        let scoped = scoped && !only.items.iter().all(Item::is_syntax);
        if scoped {
            self.out.open("{");
        }
        self.alternative(
            only,
            checked && !self.analysis.sets[frame.id].body.nullable,
            &frame.inside,
        );
        if scoped {
            self.out.close("}");
        }
    }

    /// `[ … ]`, or `{ … }` with nothing to count.
    fn entered_each_time(&mut self, frame: &Frame<'_>, entry: &Decision) {
        let group = &self.grammar.groups[frame.id];
        let has_soft_keywords = !self.grammar.settings.soft_keywords.is_empty();
        let is_one_test = matches!(
            &group.alternatives[..],
            [Alternative {
                predicate: None,
                left: None,
                ..
            }]
        ) && !has_soft_keywords;
        if is_one_test && entry.otherwise == Some(Way::Exit) {
            self.out.open(format_args!(
                "{} {} {{",
                if group.is_loop() { "while" } else { "if" },
                self.goes_on(entry)
            ));
            self.choice(frame, true, false);
            self.or_absent(frame.id);
        } else if group.is_loop() {
            self.out.open("loop {");
            self.branch_on(frame, entry, |emitter| emitter.out.line("_ => break,"));
            self.out.close("}");
        } else {
            self.branch_on(frame, entry, |emitter| {
                emitter.out.open("_ => {");
                emitter.absent(frame.id);
                emitter.out.close("}");
            });
        }
    }

    /// A `match` with the alternatives in its arms. `no_copy` writes the last arm if no
    /// alternative is the default.
    fn branch_on(
        &mut self,
        frame: &Frame<'_>,
        decision: &Decision,
        no_copy: impl FnOnce(&mut Self),
    ) {
        let group = &self.grammar.groups[frame.id];
        self.soften_for(decision, &frame.inside, frame.outside);
        self.out.open("match self.input.token() {");
        for branch in &arms(group, decision) {
            let Way::Alternative(index) = branch.way else {
                continue;
            };
            self.arm(group, decision, branch, "{", Writer::open);
            self.alternative(&group.alternatives[index], true, &frame.inside);
            self.out.close("}");
        }
        if let Some(Way::Alternative(index)) = decision.otherwise {
            self.out.open("_ => {");
            self.alternative(&group.alternatives[index], false, &frame.inside);
            self.out.close("}");
        } else {
            no_copy(self);
        }
        self.out.close("}");
    }

    /// One copy or more, with the test at the bottom.
    fn plain_loop(&mut self, frame: &Frame<'_>, checked: bool) {
        let (group, decisions) = (
            &self.grammar.groups[frame.id],
            &self.analysis.decisions[frame.id],
        );
        self.out.open("loop {");
        self.choice(frame, checked, false);
        self.count(frame);
        let again = if group.delimiter.is_some() {
            &decisions.delimiter
        } else {
            &decisions.entry
        };
        self.stop_or_go_on(frame, again.as_ref().filter(|_| group.may_stop_or_go_on()));
        self.out.close("}");
    }

    /// As `plain_loop`, but a predicate may be asked only once a copy, so the decision's answer
    /// is kept as a number from 1.
    fn guarded_loop(&mut self, frame: &Frame<'_>) {
        let (group, decisions) = (
            &self.grammar.groups[frame.id],
            &self.analysis.decisions[frame.id],
        );
        let way = format!("rdp_way_{}", frame.id - self.grammar.body(group.rule));
        if let Some(entry) = decisions.entry.as_ref().filter(|_| group.lo == 0) {
            self.pick(frame, entry, &format!("let mut {way}"), "0,");
            self.out.open(format_args!("if {way} != 0 {{"));
        } else {
            self.pick(frame, &decisions.choice, &format!("let mut {way}"), FAIL);
        }
        self.out.open("loop {");
        self.out.open(format_args!("match {way} {{"));
        for (number, alternative) in (1..).zip(&group.alternatives) {
            self.out.open(if number == group.alternatives.len() {
                "_ => {".into()
            } else {
                format!("{number} => {{")
            });
            self.alternative(alternative, false, &frame.inside);
            self.out.close("}");
        }
        self.out.close("}");
        self.count(frame);
        match &decisions.entry {
            Some(entry) if group.delimiter.is_none() && group.lo > 1 => {
                self.pick(
                    frame,
                    entry,
                    &way,
                    &format!(
                        "if {} < {} {{ return Err(self.input.unexpected()) }} else {{ break }},",
                        frame.counter, group.lo
                    ),
                );
            }
            Some(entry) if group.delimiter.is_none() => self.pick(frame, entry, &way, "break,"),
            _ => {
                self.stop_or_go_on(frame, decisions.delimiter.as_ref());
                self.pick(frame, &decisions.choice, &way, FAIL);
            }
        }
        self.out.close("}");
        if group.lo == 0 {
            self.or_absent(frame.id);
        }
    }

    fn pick(&mut self, frame: &Frame<'_>, decision: &Decision, target: &str, no_copy: &str) {
        let number = |way| {
            if let Way::Alternative(index) = way {
                Some(format!("{},", index + 1))
            } else {
                None
            }
        };
        self.soften_for(decision, &frame.inside, frame.outside);
        self.out
            .open(format_args!("{target} = match self.input.token() {{"));
        for branch in decision
            .branches
            .iter()
            .filter(|branch| Some(branch.way) != decision.otherwise)
        {
            if let Some(number) = number(branch.way) {
                self.arm(
                    &self.grammar.groups[frame.id],
                    decision,
                    branch,
                    &number,
                    Writer::line,
                );
            }
        }
        self.out.line(format_args!(
            "_ => {}",
            decision
                .otherwise
                .and_then(number)
                .as_deref()
                .unwrap_or(no_copy)
        ));
        self.out.close("};");
    }

    fn count(&mut self, frame: &Frame<'_>) {
        let group = &self.grammar.groups[frame.id];
        if group.is_counted() {
            self.out.line(format_args!("{} += 1;", frame.counter));
        }
        if let Some(hi) = group.hi {
            self.break_if(&format!("{} == {hi}", frame.counter));
        }
    }

    /// Leaves the loop if it may stop and `again` says so, and else takes the delimiter.
    fn stop_or_go_on(&mut self, frame: &Frame<'_>, again: Option<&Decision>) {
        let group = &self.grammar.groups[frame.id];
        if let Some(again) = again {
            let may_stop = (group.lo > 1).then(|| format!("{} >= {}", frame.counter, group.lo));
            self.soften_for(
                again,
                &frame.inside,
                &Surroundings {
                    follow: frame.outside.follow.clone().only_if(may_stop),
                    ..*frame.outside
                },
            );
            let enough = if group.lo > 1 {
                format!("{} >= {} && ", frame.counter, group.lo)
            } else {
                String::new()
            };
            let stops = match self.goes_on(again) {
                test if test.contains("&&") => format!("!({test})"),
                test if test.contains("==") => test.replace("==", "!="),
                test => format!("!{test}"),
            };
            self.break_if(&(enough + &stops));
        }
        if let Some(delimiter) = &group.delimiter {
            self.token(delimiter, again.is_some() && group.lo <= 1);
        }
    }

    fn break_if(&mut self, condition: &str) {
        self.out.open(format_args!("if {condition} {{"));
        self.out.line("break;");
        self.out.close("}");
    }

    /// Closes the block of an `if`, with an `else` if there is work for one.
    fn or_absent(&mut self, id: GroupId) {
        if self.acts_when_absent(id) {
            self.out.reopen("} else {");
            self.absent(id);
        }
        self.out.close("}");
    }

    fn acts_when_absent(&self, id: GroupId) -> bool {
        self.shows_epsilon(id) || self.grammar.groups[id].absent_action.is_some()
    }

    fn shows_epsilon(&self, id: GroupId) -> bool {
        self.builds_tree() && self.grammar.shows_epsilon(id)
    }

    fn absent(&mut self, id: GroupId) {
        let group = &self.grammar.groups[id];
        if self.shows_epsilon(id) {
            let kind = Some(self.compiled.epsilons[id])
                .filter(|&kind| kind != 0)
                .map_or("NodeKind::Epsilon as u16".into(), |kind| kind.to_string());
            self.out.line(format_args!(
                "self.input.absent({kind}, rdp::Promotion::{:?});",
                group.absent_promotion
            ));
        }
        if let Some(action) = &group.absent_action {
            self.action(action);
        }
    }

    /// The soft keywords that can come after a copy, during which `counter` has those before it.
    fn after_copy(&self, id: GroupId, counter: &str, after: &Follow) -> Follow {
        let group = &self.grammar.groups[id];
        if !group.is_loop() || self.grammar.settings.soft_keywords.is_empty() {
            return after.clone();
        }
        let tokens = self.analysis.sets[id].next_round(group);
        let another = self
            .soft_start(
                &First {
                    tokens,
                    nullable: false,
                },
                after,
            )
            .only_if(group.hi.map(|hi| format!("{counter} + 1 < {hi}")));
        another.or(after
            .clone()
            .only_if((group.lo > 1).then(|| format!("{counter} + 1 >= {}", group.lo))))
    }
}
