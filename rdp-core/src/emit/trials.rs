//! What trials run: for each `~` a function that parses up to it, and for each rule that one of
//! those calls a recogniser, which is the rule without its Rust and its tree.

use std::collections::HashMap;

use super::condition::Condition;
use super::rules::{DEPTH, has_levels};
use super::steps::{Surroundings, reads};
use super::writer::comment;
use super::{ALLOW, Emitter};
use crate::lower::{Address, Step};
use crate::model::{Call, GroupId, RuleId, TokenSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Function {
    /// Of a group's alternative with this index.
    Trial(GroupId, usize),
    Recogniser(RuleId),
}

/// The functions that the code so far calls.
#[derive(Default)]
pub(super) struct Wanted {
    names: HashMap<Function, String>,
    in_order: Vec<Function>,
}

impl<'a> Emitter<'a> {
    pub(super) fn trial_name(&mut self, group: GroupId, index: usize) -> String {
        let rule = &self.grammar.rules[self.grammar.groups[group].rule];
        self.want(
            Function::Trial(group, index),
            &format!("trial_in_{}", rule.name),
        )
    }

    pub(super) fn recogniser_name(&mut self, rule: RuleId) -> String {
        self.want(
            Function::Recogniser(rule),
            &format!("recognise_{}", self.grammar.rules[rule].name),
        )
    }

    fn want(&mut self, function: Function, name: &str) -> String {
        let name = self.trials.names.entry(function).or_insert_with(|| {
            self.trials.in_order.push(function);
            self.names.claim(name)
        });
        name.clone()
    }

    pub(super) fn trials(&mut self) {
        if self.trials.in_order.is_empty() {
            return;
        }
        self.out.blank();
        self.out.line(
            "// Trials. They read on with no actions and no tree, and `attempt` then goes back.",
        );
        self.out.line(ALLOW);
        self.open_rules_impl();
        self.out.line(
            "#[inline]
fn attempt(&mut self, trial: impl FnOnce(&mut Self, rdp::Depth) -> rdp::Parsed<()>, depth: rdp::Depth) -> rdp::Parsed<bool> {
    let start = self.input.begin_trial();
    let outcome = trial(self, depth);
    self.input.end_trial(&start, &outcome)
}",
        );
        // Writing one function can add more.
        let mut next = 0;
        while let Some(&function) = self.trials.in_order.get(next) {
            let name = self.trials.names[&function].clone();
            self.out.blank();
            match function {
                Function::Trial(group, index) => self.trial(&name, group, index),
                Function::Recogniser(rule) => self.recogniser(&name, rule),
            }
            self.out.line("Ok(())");
            self.out.close("}");
            next += 1;
        }
        self.out.close("}");
    }

    fn trial(&mut self, name: &str, group: GroupId, index: usize) {
        let (grammar, mut rule) = (self.grammar, self.grammar.groups[group].rule);
        let (calls, group, index) = grammar.trial(group, index).expect("it guards a branch");
        let alternative = &grammar.groups[group].alternatives[index];
        let tried = alternative
            .trial
            .map_or(alternative.span, |trial| alternative.span.to(trial.span));
        self.out.line(comment(self.sources.text(tried)));
        self.open_function(name, &[DEPTH.into()], "()", rule);
        for call in calls {
            self.push_call(call.rule, self.address_of(rule, call), call.level);
            self.descend();
            self.begin_mode(call.rule);
            rule = call.rule;
        }
        let mut steps: &[Step<'a>] = &[];
        Step::walk(&self.lowered.rules[rule], &mut |step| match step {
            Step::Alternative {
                group: this,
                index: at,
                steps: own,
            } if (*this, *at) == (group, index) => steps = own,
            _ => {}
        });
        let steps = steps
            .split(|step| matches!(step, Step::Commit))
            .next()
            .unwrap_or_default();
        let around = Surroundings {
            is_last: false,
            ..self.surroundings(rule, true)
        };
        // The token after the trial is of no interest, so its last one is not passed.
        let [before @ .., Step::Token(last)] = steps else {
            return self.steps(steps, true, around);
        };
        if before.iter().any(reads) {
            self.steps(before, true, around);
            let mut tokens = TokenSet::of(last.token);
            if self.takes_soft_keywords(last.token) {
                tokens.add(&grammar.settings.soft_keywords);
            }
            self.out.open(format_args!(
                "if {} {{",
                self.rust_of(&!Condition::next_is(tokens))
            ));
            self.out.line(format_args!("{};", super::steps::FAIL));
            self.out.close("}");
        }
    }

    fn address_of(&self, rule: RuleId, wanted: &Call) -> Address {
        let mut address = 0;
        Step::walk(&self.lowered.rules[rule], &mut |step| match *step {
            Step::Call { call, at } if std::ptr::eq(call, wanted) => address = at,
            _ => {}
        });
        address
    }

    fn recogniser(&mut self, name: &str, rule: RuleId) {
        let (is_memoised, restarts) = (self.analysis.trials.memoised[rule], self.restarts(rule));
        self.open_function(name, &self.hidden_parameters(rule), "()", rule);
        self.descend();
        self.begin_mode(rule);
        if is_memoised {
            // The site of a rule is its body, and that of a loop its group.
            let (site, variant) = (self.grammar.body(rule), self.variant(rule));
            self.out.line("let rdp_pending = self.input.pending();");
            let keyword = if restarts { "'rule: while" } else { "if" };
            self.out.open(format_args!(
                "{keyword} !self.input.recall({site}, {variant})? {{"
            ));
        }
        self.steps(
            &self.lowered.rules[rule],
            false,
            self.surroundings(rule, true),
        );
        if is_memoised {
            if restarts {
                self.out.line("break;");
            }
            self.out.close("}");
            self.out.line("self.input.remember(&rdp_pending);");
        }
        self.end_mode(rule);
    }

    /// A loop in a trial asks now and then whether an earlier trial has been through its rest.
    pub(super) fn memoised_loop(
        &mut self,
        group: GroupId,
        body: &[Step<'a>],
        around: Surroundings,
    ) {
        let (pending, lo) = (self.local("pending", group), self.grammar.groups[group].lo);
        let is_tails = self.grammar.rules[around.rule].tails == Some(group);
        let variant = if is_tails && has_levels(&self.grammar.rules[around.rule]) {
            "rdp_level.into()"
        } else {
            "0"
        };
        let recall = format!("self.input.recall_rest(&mut {pending}, {group}, {variant})?");
        self.out
            .line(format_args!("let mut {pending} = self.input.pending();"));
        self.out.open(if lo > 1 {
            format!(
                "while {} < {lo} || !{recall} {{",
                self.local("count", group)
            )
        } else {
            format!("while !{recall} {{")
        });
        self.steps(body, false, around);
        self.out.close("}");
        self.out
            .line(format_args!("self.input.remember(&{pending});"));
    }

    /// The hidden arguments of a rule as one number.
    fn variant(&self, rule: RuleId) -> &'static str {
        match (
            has_levels(&self.grammar.rules[rule]),
            self.needs.next_mode[rule],
        ) {
            (true, true) => "u32::from(rdp_next_mode) << 8 | u32::from(rdp_level)",
            (true, false) => "rdp_level.into()",
            (false, true) => "rdp_next_mode.into()",
            (false, false) => "0",
        }
    }
}
