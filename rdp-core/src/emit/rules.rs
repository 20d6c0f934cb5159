//! One function a rule, and in it the tokens and calls.

use super::steps::Surroundings;
use super::writer::comment;
use super::{ALLOW, Emitter, literals};
use crate::lower::Address;
use crate::model::{Call, CallPosition, ModeId, Promotion, Rule, RuleId, TokenId, TokenUse};

pub(super) const DEPTH: &str = "rdp_depth: rdp::Depth";

impl<'a> Emitter<'a> {
    pub(super) fn rules(&mut self) {
        self.out.blank();
        self.out.line(ALLOW);
        self.open_rules_impl();
        let mut reached = self
            .grammar
            .callees_first(self.grammar.entries.iter().copied());
        reached.sort_unstable();
        for rule in reached {
            self.rule(rule);
        }
        self.out.close("}");
    }

    fn rule(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        self.out.blank();
        self.out.line(comment(&rule.outline));
        let parameters = [self.parameters(id), self.hidden_parameters(id)].concat();
        self.open_function(
            &self.names.rules[id].clone(),
            &parameters,
            &self.return_type(id),
            id,
        );
        self.descend();
        self.enter_height(id);
        self.trace("enter", rule);
        self.begin_mode(id);
        let restarts = self.restarts(id);
        if restarts {
            self.tree_step("let rdp_open_nodes = self.input.open_nodes();");
            self.open_restart_loop(id);
        }
        self.declare_variables(id);
        if rule.tails.is_some() {
            self.tree_step("self.input.begin_operand();");
        }
        self.steps(&self.lowered.rules[id], false, self.surroundings(id, false));
        if rule.tails.is_some() {
            self.tree_step("self.input.end_operand();");
        }
        if restarts {
            self.close_restart_loop(id);
            self.tree_step("self.input.close_to(rdp_open_nodes);");
        }
        self.end_mode(id);
        self.trace("leave", rule);
        self.return_value(id);
        self.out.close("}");
    }

    pub(super) fn surroundings(&self, rule: RuleId, is_trial: bool) -> Surroundings {
        Surroundings {
            rule,
            is_trial,
            is_last: self.needs.next_mode[rule],
            counted: None,
        }
    }

    /// Whether a rule ends in a call of itself, which makes it a loop.
    pub(super) fn restarts(&self, rule: RuleId) -> bool {
        self.grammar
            .calls(rule)
            .any(|call| call.position == CallPosition::Last)
    }

    pub(super) fn open_function(
        &mut self,
        name: &str,
        parameters: &[String],
        ty: &str,
        rule: RuleId,
    ) {
        let parameters = [&["&mut self".to_owned()], parameters].concat().join(", ");
        let origin = self.origin(self.grammar.rules[rule].span.start, 0);
        self.out.open(format_args!(
            "fn {name}({parameters}) -> rdp::Parsed<{ty}> {{ // {origin}"
        ));
    }

    pub(super) fn descend(&mut self) {
        self.out
            .line("let rdp_depth = self.input.descend(rdp_depth)?;");
    }

    /// The parameters that the grammar does not write: the operator level, the next mode, and the
    /// caller's depth.
    pub(super) fn hidden_parameters(&self, rule: RuleId) -> Vec<String> {
        let level = has_levels(&self.grammar.rules[rule]).then_some("rdp_level: u8");
        let mode = self.needs.next_mode[rule].then_some("rdp_next_mode: u16");
        [level, mode, Some(DEPTH)]
            .into_iter()
            .flatten()
            .map(String::from)
            .collect()
    }

    fn hidden_arguments(
        &self,
        rule: RuleId,
        level: u8,
        next_mode: String,
        depth: String,
    ) -> Vec<String> {
        let level = has_levels(&self.grammar.rules[rule]).then(|| level.to_string());
        level
            .into_iter()
            .chain(self.needs.next_mode[rule].then_some(next_mode))
            .chain([depth])
            .collect()
    }

    pub(super) fn begin_mode(&mut self, rule: RuleId) {
        if let Some(mode) = self.grammar.rules[rule].mode {
            self.out.line(format_args!(
                "self.input.set_mode(Self::{});",
                self.names.modes[mode]
            ));
        }
    }

    pub(super) fn end_mode(&mut self, rule: RuleId) {
        if self.grammar.rules[rule].mode.is_some() {
            self.out.line("self.end_mode(rdp_next_mode);");
        }
    }

    pub(super) fn mode_or_current(&self, mode: Option<ModeId>) -> String {
        mode.map_or("self.input.mode()".into(), |mode| {
            format!("Self::{}", self.names.modes[mode])
        })
    }

    fn trace(&mut self, verb: &str, rule: &Rule) {
        if self.options.tracing.trace_rules {
            self.out.line(format_args!(
                "self.input.trace_at(rdp_depth, {verb:?}, {:?});",
                rule.name
            ));
        }
    }

    pub(super) fn tree_step(&mut self, line: impl std::fmt::Display) {
        if self.builds_tree() {
            self.out.line(line);
        }
    }

    pub(super) fn left_operand(&mut self, left: &Call) {
        let (kind, promotion) = (self.kind(left.rule), literals::promotion(left.promotion));
        self.tree_step(format_args!(
            "self.input.left_operand({kind}, {promotion});"
        ));
        self.bind_left_operand(left);
    }

    /// Whether it is `ID`, in a grammar with soft keywords.
    pub(super) fn takes_soft_keywords(&self, token: TokenId) -> bool {
        self.identifier == Some(token) && !self.grammar.settings.soft_keywords.is_empty()
    }

    /// Whether the token after it depends on the layout of lines.
    pub(super) fn ends_line(&self, token: TokenId) -> bool {
        let token = self.grammar.token(token);
        self.minds_lines && (token.is_line_end() || token.is_layout())
    }

    /// With `checked`, the next token is known to be this one.
    pub(super) fn token(&mut self, used: &TokenUse, checked: bool, around: Surroundings) {
        let kind_matters =
            !checked || self.builds_tree() || !self.grammar.settings.line_ends_after.is_empty();
        if kind_matters && self.takes_soft_keywords(used.token) {
            self.out.line("self.soften();");
        }
        if around.is_last {
            self.out.line("self.input.set_mode(rdp_next_mode);");
        }
        let ends_line = self.ends_line(used.token);
        let name = (!checked || ends_line).then(|| self.token_name(used.token));
        let promotion = if around.is_trial {
            Promotion::Merge
        } else {
            used.promotion
        };
        let promotion = self
            .builds_tree()
            .then(|| literals::promotion(promotion).into());
        let scanner = (self.has_modes() && !ends_line).then(|| {
            let mode = self
                .analysis
                .modes
                .only(around.rule)
                .filter(|_| !around.is_last);
            mode.map_or("self.scanner()".into(), |mode| {
                format!("Self::{}", self.names.scanners[mode])
            })
        });
        let arguments = [name, promotion, scanner]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", ");
        let (pass, text) = match (ends_line, checked) {
            (true, _) => (
                format!("self.expect_line({arguments})?"),
                format!("self.expect_line({arguments})?"),
            ),
            (_, true) => (
                format!("self.advance({arguments})"),
                format!("self.take({arguments})"),
            ),
            _ => (
                format!("self.expect({arguments})?"),
                format!("self.expect_text({arguments})?"),
            ),
        };
        if around.is_trial {
            self.out.line(format_args!("{pass};"));
        } else {
            self.take_token(used, &pass, &text);
        }
    }

    /// The call is the node `at` in the graph.
    pub(super) fn call(&mut self, call: &'a Call, at: Address, around: Surroundings) {
        let arguments = if around.is_trial {
            Vec::new()
        } else {
            self.arguments(call)
        };
        let promotion = if around.is_trial {
            Promotion::Merge
        } else {
            call.promotion
        };
        match promotion {
            Promotion::Child => {
                self.tree_step(format!("self.input.open({});", self.kind(call.rule)));
            }
            Promotion::Label => {
                self.tree_step(format!("self.input.label({});", self.kind(call.rule)));
            }
            Promotion::Merge | Promotion::Above => {}
        }
        if call.position == CallPosition::Last {
            self.pass_on_arguments(call, arguments);
            return self.out.line("continue 'rule;");
        }
        self.push_call(call.rule, at, call.level);
        let next_mode = if around.is_last {
            "rdp_next_mode".into()
        } else if self.needs.next_mode[call.rule] {
            self.mode_or_current(self.analysis.modes.only(around.rule))
        } else {
            String::new()
        };
        let arguments = [
            arguments,
            self.hidden_arguments(call.rule, call.level, next_mode, "rdp_depth".into()),
        ]
        .concat()
        .join(", ");
        if around.is_trial {
            let name = self.recogniser_name(call.rule);
            self.out.line(format_args!("self.{name}({arguments})?;"));
        } else {
            self.take_value(
                call,
                &format!("self.{}({arguments})?", self.names.rules[call.rule]),
            );
        }
        if self.needs.frames[call.rule] {
            self.out.line("self.input.pop_frame();");
        }
        if promotion == Promotion::Child {
            self.tree_step("self.input.close();");
        }
    }

    pub(super) fn push_call(&mut self, rule: RuleId, at: Address, level: u8) {
        if self.needs.frames[rule] {
            self.out
                .line(format_args!("self.input.push_call({}, {level});", at + 1));
        }
    }

    /// A block's contents that make `parser` call the rule of the entry with this number.
    pub(super) fn entry_call(&self, parser: &str, number: usize) -> String {
        let rule = self.grammar.entries[number];
        let frame = self.needs.frames[rule]
            .then(|| format!("{parser}.input.push_call({}, 0);\n", 3 * number + 1));
        let mode = self.analysis.modes.of_entry[number];
        let mode = format!("RdpParser::{}", self.names.modes[mode]);
        let arguments = self.hidden_arguments(rule, 0, mode, format!("{parser}.input.top()"));
        format!(
            "{}{parser}.{}({})",
            frame.unwrap_or_default(),
            self.names.rules[rule],
            arguments.join(", ")
        )
    }

    fn kind(&self, rule: RuleId) -> String {
        format!(
            "NodeKind::{} as u16",
            self.names.kinds[usize::from(self.grammar.kind(rule))]
        )
    }
}

pub(super) fn has_levels(rule: &Rule) -> bool {
    rule.tails.is_some() && !rule.levels.is_empty()
}
