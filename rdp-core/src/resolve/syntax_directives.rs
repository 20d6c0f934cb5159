//! The directives that speak of rules and of the tokens in them.

use rdp_runtime::{Diagnostic, Span};

use super::Resolver;
use super::arguments::{name, string};
use crate::model::{Fixity, Level, RuleId, TokenId, TokenSet};
use crate::read::ast::{Argument, Directive};

const MAX_LEVELS: usize = 200;

impl Resolver<'_> {
    pub(super) fn apply_after_rules(&mut self, directive: &Directive) {
        let well_formed = match (directive.name.text.as_str(), &directive.arguments[..]) {
            ("LABEL", [subject, label]) => self.label(subject, label),
            ("RECOVER", [rule, tokens @ ..]) if !tokens.is_empty() => self.recover(rule, tokens),
            ("PRECEDENCE", [rule, levels @ ..]) if !levels.is_empty() => {
                self.precedence(rule, levels)
            }
            ("SOFT_KEYWORDS", keywords @ [_, ..]) => keywords
                .iter()
                .try_for_each(|keyword| self.soft_keyword(keyword)),
            ("LABEL" | "RECOVER" | "PRECEDENCE" | "SOFT_KEYWORDS", _) => None,
            ("ARG_BOOLEAN" | "ARG_NUMERIC" | "ARG_STRING", _) if self.settings.state.is_none() => {
                let stateless = Diagnostic::error(
                    "bad-directive",
                    directive.span,
                    "this flag sets a field of `state`, but the grammar has none",
                );
                self.report(stateless.with_help("add `STATE(Type)`"));
                Some(())
            }
            _ => Some(()),
        };
        if well_formed.is_none() {
            self.wrong_arguments(directive);
        }
    }

    /// The start rule: the one that `PARSER` names, else the first that can be one.
    pub(super) fn start_rule(&mut self, named: Option<&Argument>) -> RuleId {
        let named = named.and_then(|argument| self.rule_named(name(argument)?, argument.span));
        let Some(start) =
            named.or_else(|| self.rules.iter().position(|rule| !rule.declares_comments))
        else {
            let empty = Diagnostic::error(
                "undefined-rule",
                Span::at(0),
                "the grammar has no rule to start with",
            );
            self.report(empty.with_help("a rule looks like `greeting ::= 'hello' ID .`"));
            return self.stand_in_rule();
        };
        let rule = &self.rules[start];
        if !rule.parameters.is_empty() {
            let message = format!(
                "`{}` is the start rule, so nothing can give it arguments",
                rule.name
            );
            self.report(
                Diagnostic::error("bad-call", rule.span, message)
                    .with_help("name another start rule with `PARSER(rule)`"),
            );
        }
        start
    }

    fn rule_named(&mut self, name: &str, span: Span) -> Option<RuleId> {
        match self.definitions.get(name).map(|definition| definition.id) {
            Some(None) => self.error(
                "bad-directive",
                span,
                format!("`{name}` is a macro, which matches no input"),
            ),
            Some(id) => return id,
            None => self.undefined(name, span),
        }
        None
    }

    /// The token that an argument names, if a rule uses it. The outer `None` is a wrong form.
    #[allow(clippy::option_option)]
    fn used_token(&mut self, argument: &Argument) -> Option<Option<TokenId>> {
        let spelling = match super::arguments::literal(argument) {
            Some(text) => format!("'{text}'"),
            None => name(argument)?.to_owned(),
        };
        let token = self.tokens.find(&spelling, self.settings.case_insensitive);
        if token.is_none() {
            self.error(
                "bad-directive",
                argument.span,
                format!("no rule uses the token {spelling}"),
            );
        }
        Some(token)
    }

    fn label(&mut self, subject: &Argument, label: &Argument) -> Option<()> {
        let (subject_name, label) = (name(subject)?, Some(string(label)?.to_owned()));
        if !self.tokens.is_class(subject_name) {
            if let Some(rule) = self.rule_named(subject_name, subject.span) {
                self.rules[rule].label = label;
            }
            return Some(());
        }
        for token in self
            .tokens
            .tokens
            .iter_mut()
            .filter(|token| token.name == subject_name)
        {
            token.label.clone_from(&label);
        }
        Some(())
    }

    fn recover(&mut self, rule: &Argument, tokens: &[Argument]) -> Option<()> {
        let rule = self.rule_named(name(rule)?, rule.span);
        for token in tokens {
            if let (Some(token), Some(rule)) = (self.used_token(token)?, rule) {
                self.rules[rule].recover.insert(token);
            }
        }
        Some(())
    }

    fn soft_keyword(&mut self, keyword: &Argument) -> Option<()> {
        let text = super::arguments::literal(keyword)?;
        if !self.tokens.word().dfa.matches(text) {
            self.error(
                "bad-directive",
                keyword.span,
                format!("'{text}' is no keyword, since `ID` does not match it"),
            );
        } else if let Some(token) = self.used_token(keyword)?
            && self.tokens.find("ID", false).is_some()
        {
            self.settings.soft_keywords.insert(token);
        }
        Some(())
    }

    fn precedence(&mut self, rule: &Argument, arguments: &[Argument]) -> Option<()> {
        let rule = self.rule_named(name(rule)?, rule.span);
        let mut levels: Vec<Level> = Vec::new();
        for argument in arguments {
            let fixity = match name(argument) {
                Some("LEFT") => Fixity::Left,
                Some("RIGHT") => Fixity::Right,
                Some("NONE") => Fixity::None,
                Some("PREFIX") => Fixity::Prefix,
                Some("POSTFIX") => Fixity::Postfix,
                _ => {
                    levels.last()?;
                    self.add_operator(&mut levels, argument)?;
                    continue;
                }
            };
            if levels.len() == MAX_LEVELS {
                self.error(
                    "bad-directive",
                    argument.span,
                    format!("a rule can have at most {MAX_LEVELS} levels"),
                );
                break;
            }
            levels.push(Level {
                fixity,
                operators: TokenSet::default(),
                span: argument.span,
            });
        }
        if let Some(rule) = rule {
            self.rules[rule].levels = levels;
        }
        Some(())
    }

    /// Adds an operator to the last of `levels`.
    fn add_operator(&mut self, levels: &mut [Level], operator: &Argument) -> Option<()> {
        let Some(token) = self.used_token(operator)? else {
            return Some(());
        };
        let (level, earlier) = levels.split_last_mut()?;
        let role = |level: &Level| {
            (
                level.fixity == Fixity::Prefix,
                level.fixity == Fixity::Postfix,
            )
        };
        if let Some(rival) = earlier
            .iter()
            .find(|rival| role(rival) == role(level) && rival.operators.contains(token))
        {
            let twice = Diagnostic::error(
                "bad-directive",
                operator.span,
                "this operator has two levels",
            );
            self.report(twice.with_related(rival.span, "the other one"));
        }
        level.operators.insert(token);
        level.span = level.span.to(operator.span);
        Some(())
    }
}
