//! One function a rule, which reads its items in the order written.

use super::actions::mentions;
use super::decisions::{Follow, choice_of_tokens};
use super::writer::comment;
use super::{ALLOW, Emitter};
use crate::analyse::first_of;
use crate::model::{
    Alternative, Argument, Binding, Call, CallPosition, Form, Item, Promotion, Rule, RuleId,
    TokenKind, TokenUse,
};
use crate::resolve::identifier;

/// What the code around an item needs to tell it.
#[derive(Clone)]
pub(super) struct Surroundings {
    pub rule: RuleId,
    /// Which soft keywords can come after the item.
    pub follow: Follow,
    /// How many counted loops enclose it, to name the next counter.
    pub loops: usize,
}

impl Emitter<'_> {
    pub(super) fn rules(&mut self) {
        self.out.blank();
        self.out.line(ALLOW);
        self.out.open("impl<'src> RdpParser<'src, '_> {");
        let mut reached = self.grammar.callees_first([self.grammar.start]);
        reached.sort_unstable();
        for rule in reached {
            self.rule(rule);
        }
        self.out.close("}");
    }

    fn rule(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        let restarts = self
            .grammar
            .calls(id)
            .any(|call| call.position == CallPosition::Last);
        self.out.blank();
        self.out.line(comment(&rule.outline));
        self.signature(id);
        self.out.line("self.input.enter()?;");
        self.trace("enter", rule);
        if restarts {
            self.tree_step("let rdp_open_nodes = self.input.open_nodes();");
            self.out.open(if rule.ty.is_some() {
                "let result = 'rule: loop {"
            } else {
                "'rule: loop {"
            });
        }
        for variable in &rule.variables {
            self.out.line(format_args!(
                "let mut {}: {}; // {}",
                identifier(&variable.name),
                variable.ty,
                self.origin(variable.span.start, 0)
            ));
        }
        if rule.tails.is_some() {
            self.tree_step("self.input.begin_operand();");
        }
        let follow = if self.takes_follow(id) {
            Follow::of_caller()
        } else {
            Follow::default()
        };
        self.group(
            rule.groups.start,
            &Surroundings {
                rule: id,
                follow,
                loops: 0,
            },
        );
        if rule.tails.is_some() {
            self.tree_step("self.input.end_operand();");
        }
        let end = self.origin(rule.definition.end - 1, 0);
        if restarts {
            self.out.line(if rule.ty.is_some() {
                format!("break result; // {end}")
            } else {
                "break;".into()
            });
            self.out.close(if rule.ty.is_some() { "};" } else { "}" });
            self.tree_step("self.input.close_to(rdp_open_nodes);");
        }
        self.trace("leave", rule);
        self.out.line("self.input.leave();");
        self.out.line(if rule.ty.is_some() {
            format!("Ok(result) // {end}")
        } else {
            "Ok(())".into()
        });
        self.out.close("}");
    }

    fn signature(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        let mut parameters = vec!["&mut self".to_owned()];
        parameters.extend(
            rule.parameters
                .iter()
                .map(|parameter| format!("mut {}: {}", identifier(&parameter.name), parameter.ty)),
        );
        parameters.extend(has_levels(rule).then(|| "rdp_level: u8".to_owned()));
        parameters.extend(
            self.takes_follow(id)
                .then(|| "rdp_follows: &dyn Fn(u16) -> bool".to_owned()),
        );
        let (name, ty) = (&self.names.rules[id], rule.ty.as_deref().unwrap_or("()"));
        self.out.open(format_args!(
            "fn {name}({}) -> rdp::Parsed<{ty}> {{ // {}",
            parameters.join(", "),
            self.origin(rule.span.start, 0)
        ));
    }

    fn trace(&mut self, verb: &str, rule: &Rule) {
        if self.options.tracing.trace_rules {
            self.out
                .line(format_args!("self.input.trace({verb:?}, {:?});", rule.name));
        }
    }

    pub(super) fn tree_step(&mut self, line: impl std::fmt::Display) {
        if self.builds_tree() {
            self.out.line(line);
        }
    }

    /// With `checked`, the next token is known to be one that the alternative starts with.
    pub(super) fn alternative(
        &mut self,
        alternative: &Alternative,
        mut checked: bool,
        around: &Surroundings,
    ) {
        if let Some(left) = &alternative.left {
            self.tree_step(format!(
                "self.input.left_operand({}, rdp::Promotion::{:?});",
                self.kind(left.rule),
                left.promotion
            ));
            if let Some(binding) = left
                .attribute
                .as_ref()
                .filter(|binding| binding.name != "result")
            {
                self.assign(Some(binding), "result", left.span.start);
            }
        }
        for (index, item) in alternative.items.iter().enumerate() {
            let around = &if self.grammar.settings.soft_keywords.is_empty()
                || self.grammar.group_of(item).is_none()
            {
                around.clone()
            } else {
                let rest = first_of(
                    self.grammar,
                    &self.analysis.sets,
                    &alternative.items[index + 1..],
                );
                Surroundings {
                    follow: self.soft_start(&rest, &around.follow),
                    ..*around
                }
            };
            match item {
                Item::Token(token) => self.token(token, checked),
                Item::Call(call) => self.call(call, around),
                Item::Group(group) => match choice_of_tokens(&self.grammar.groups[*group]) {
                    Some(token) if checked => self.token(token, true),
                    _ => self.group(*group, around),
                },
                Item::Action(action) => self.action(action),
            }
            // `cx.include` changes the next token.
            checked &= matches!(item, Item::Action(action) if !mentions(&action.code.text, "cx"));
        }
        if !alternative.not_before.is_empty() {
            self.out.open(format_args!(
                "if {} {{ // These operators do not associate.",
                self.next_is(&alternative.not_before)
            ));
            self.out.line("return Err(self.input.unexpected());");
            self.out.close("}");
        }
    }

    pub(super) fn token(&mut self, token: &TokenUse, checked: bool) {
        let name = self.token_name(token.token);
        if !checked && self.grammar.token(token.token).name == "ID" {
            self.soften(&Follow::default());
        }
        let promotion = self
            .builds_tree()
            .then(|| format!("rdp::Promotion::{:?}", token.promotion));
        let arguments = (!checked)
            .then(|| name.clone())
            .into_iter()
            .chain(promotion)
            .collect::<Vec<_>>()
            .join(", ");
        let skip = if checked {
            format!("self.advance({arguments});")
        } else {
            format!("self.expect({arguments})?;")
        };
        let text = if checked {
            format!("self.take({arguments})")
        } else {
            format!("self.expect_text({arguments})?")
        };
        if token.attribute.is_none() {
            return self.out.line(skip);
        }
        let value = match &self.grammar.token(token.token).kind {
            TokenKind::Literal(literal) => {
                self.out.line(skip);
                format!("{literal:?}")
            }
            TokenKind::Integer => format!("rdp::integer({text})?"),
            TokenKind::Real => format!("rdp::real({text})?"),
            TokenKind::Identifier if self.grammar.settings.case_insensitive => {
                format!("rdp::lowercase({text})")
            }
            TokenKind::Delimited(Form::String { .. }) => format!("{name}_FORM.string({text})"),
            TokenKind::Delimited(Form::Char { .. }) => format!("{name}_FORM.character({text})"),
            TokenKind::Delimited(_) => format!("{name}_FORM.inside({text})"),
            _ => text,
        };
        self.assign(token.attribute.as_ref(), &value, token.span.start);
    }

    fn assign(&mut self, binding: Option<&Binding>, value: &str, offset: usize) {
        let into = if binding.is_some_and(|binding| binding.converts) {
            ".into()"
        } else {
            ""
        };
        let target = binding.map_or("_".into(), |binding| identifier(&binding.name));
        self.out.line(format_args!(
            "{target} = {value}{into}; // {}",
            self.origin(offset, 0)
        ));
    }

    fn call(&mut self, call: &Call, around: &Surroundings) {
        let callee = &self.grammar.rules[call.rule];
        let mut arguments = self.arguments(call);
        match call.promotion {
            Promotion::Child => {
                self.tree_step(format!("self.input.open({});", self.kind(call.rule)));
            }
            Promotion::Label => {
                self.tree_step(format!("self.input.label({});", self.kind(call.rule)));
            }
            Promotion::Merge | Promotion::Above => {}
        }
        if call.position == CallPosition::Last {
            let pairs = callee
                .parameters
                .iter()
                .map(|parameter| identifier(&parameter.name))
                .zip(arguments);
            let (names, values): (Vec<_>, Vec<_>) =
                pairs.filter(|(name, value)| name != value).unzip();
            if !names.is_empty() {
                self.out.line(format_args!(
                    "({},) = ({},); // {}",
                    names.join(", "),
                    values.join(", "),
                    self.origin(call.span.start, 0)
                ));
            }
            return self.out.line("continue 'rule;");
        }
        let typed = callee.ty.is_some() || !arguments.is_empty();
        arguments.extend(self.hidden_arguments(call.rule, call.position, &around.follow));
        let value = format!(
            "self.{}({})?",
            self.names.rules[call.rule],
            arguments.join(", ")
        );
        if callee.ty.is_some() {
            self.assign(call.attribute.as_ref(), &value, call.span.start);
        } else if typed {
            self.out.line(format_args!(
                "{value}; // {}",
                self.origin(call.span.start, 0)
            ));
        } else {
            self.out.line(format_args!("{value};"));
        }
        if call.promotion == Promotion::Child {
            self.tree_step("self.input.close();");
        }
    }

    /// The arguments that the grammar does not write: the operator level, and what can follow.
    pub(super) fn hidden_arguments(
        &self,
        rule: RuleId,
        position: CallPosition,
        follow: &Follow,
    ) -> Vec<String> {
        let level = if let CallPosition::Operand(level) = position {
            level
        } else {
            0
        };
        let level = has_levels(&self.grammar.rules[rule]).then(|| level.to_string());
        level
            .into_iter()
            .chain(self.takes_follow(rule).then(|| follow.closure()))
            .collect()
    }

    /// Expressions are worked out before the call, since they may borrow from the parser.
    fn arguments(&mut self, call: &Call) -> Vec<String> {
        let mut arguments = Vec::new();
        for (argument, parameter) in call
            .arguments
            .iter()
            .zip(&self.grammar.rules[call.rule].parameters)
        {
            arguments.push(match argument {
                Argument::Simple(text) => text.clone(),
                Argument::Expression(code) => {
                    self.context_for(code)
                        .iter()
                        .for_each(|binding| self.out.line(binding));
                    self.out.open(format_args!(
                        "let rdp_new_{}: {} =",
                        parameter.name, parameter.ty
                    ));
                    self.splice(code, true);
                    self.out.dedent();
                    format!("rdp_new_{}", parameter.name)
                }
            });
        }
        arguments
    }

    fn kind(&self, rule: RuleId) -> String {
        format!(
            "NodeKind::{} as u16",
            self.names.kinds[usize::from(self.grammar.kind(rule))]
        )
    }
}

fn has_levels(rule: &Rule) -> bool {
    rule.tails.is_some() && !rule.levels.is_empty()
}
