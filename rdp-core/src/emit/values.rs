//! The values in a rule's function: its parameters, its variables and what is bound to them.

use super::actions::asks_for_rule_span;
use super::{Emitter, literals};
use crate::model::naming::identifier;
use crate::model::{
    Alternative, ArgumentValue, Binding, Call, Conversion, Form, GroupId, Item, List, RESULT,
    RuleId, Store, TokenKind, TokenUse, Type, Variable, Wrapper,
};

impl<'a> Emitter<'a> {
    /// The parameters that the grammar writes.
    pub(super) fn parameters(&self, rule: RuleId) -> Vec<String> {
        let spell = |it: &Variable| {
            format!(
                "mut {}: {}",
                identifier(&it.name),
                self.spelling().of(&it.ty)
            )
        };
        self.grammar.rules[rule]
            .parameters
            .iter()
            .map(spell)
            .collect()
    }

    pub(super) fn return_type(&self, rule: RuleId) -> String {
        self.spelling()
            .of_value(self.grammar.rules[rule].ty.as_ref())
    }

    /// Comes each time that the rule starts, also by a jump from its own end.
    pub(super) fn declare_variables(&mut self, rule: RuleId) {
        if self.builds_spans(rule) || self.grammar.code(rule).any(asks_for_rule_span) {
            self.out.line("let rdp_start = self.input.rule_start();");
        }
        for variable in &self.grammar.rules[rule].variables {
            self.declare(variable);
        }
    }

    fn declare(&mut self, variable: &Variable) {
        let name = identifier(&variable.name);
        let ty = match variable.growing() {
            Some(item) => format!("rdp::List<'src, {}>", self.spelling().of(item)),
            None => self.spelling().of(&variable.ty),
        };
        let value = first_value(variable).map_or(String::new(), |value| format!(" = {value}"));
        if self.options.warn_actions {
            self.out.line("#[warn(unused_variables)]");
        }
        self.out.line(format_args!(
            "let mut {name}: {ty}{value}; // {}",
            self.origin(variable.span.start, 0)
        ));
    }

    /// Begins the loop that a rule's last call of itself goes round.
    pub(super) fn open_restart_loop(&mut self, rule: RuleId) {
        let has_value = self.grammar.rules[rule].ty.is_some();
        self.out.open(if has_value {
            "let result = 'rule: loop {"
        } else {
            "'rule: loop {"
        });
    }

    pub(super) fn close_restart_loop(&mut self, rule: RuleId) {
        if self.grammar.rules[rule].ty.is_some() {
            self.out
                .line(format_args!("break result; // {}", self.end_of(rule)));
            self.out.close("};");
        } else {
            self.out.line("break;");
            self.out.close("}");
        }
    }

    pub(super) fn return_value(&mut self, rule: RuleId) {
        self.leave_height(rule);
        if self.grammar.rules[rule].ty.is_some() {
            let result = self.result(rule).map_or(RESULT.into(), value_of);
            let origin = self.end_of(rule);
            self.out.line(format_args!("rdp::ok({result}) // {origin}"));
        } else {
            self.out.line("Ok(())");
        }
    }

    /// There is none if a parameter has the name.
    fn result(&self, rule: RuleId) -> Option<&'a Variable> {
        let variables = &self.grammar.rules[rule].variables;
        variables.iter().find(|variable| variable.name == RESULT)
    }

    fn end_of(&self, rule: RuleId) -> String {
        self.origin(self.grammar.rules[rule].definition.end - 1, 0)
    }

    /// Comes before all else in an alternative, also before its left operand is bound.
    pub(super) fn begin_alternative(&mut self, group: GroupId, index: usize) {
        let values = &self.grammar.groups[group].alternatives[index].values;
        for variable in &values.variables {
            self.declare(variable);
        }
        for (variable, binding) in &values.shared {
            self.assign(Some(binding), variable, binding.span.start);
        }
    }

    /// Comes after all else in an alternative.
    pub(super) fn end_alternative(&mut self, group: GroupId, index: usize) {
        let Alternative { values, span, .. } = &self.grammar.groups[group].alternatives[index];
        if let Some(build) = values.builds {
            self.build_node(build, &values.variables, span.start);
        } else if values.owes_result {
            let origin = self.origin(span.start, 0);
            self.out
                .line(format_args!("let _ = &result; // {origin} must set it"));
        }
    }

    /// Whether an alternative that is one token can share its code with others like it.
    pub(super) fn computes_nothing(alternative: &Alternative) -> bool {
        let is_bare = |item: &Item| matches!(item, Item::Token(used) if used.attribute.is_none());
        alternative.values.is_empty() && alternative.items.iter().all(is_bare)
    }

    /// In a left-recursive alternative, `result` so far is the left operand.
    pub(super) fn bind_left_operand(&mut self, left: &Call) {
        let Some(binding) = left.attribute.as_ref().filter(|it| !it.is_result()) else {
            return;
        };
        let result = self.result(left.rule);
        let value = result.map_or(RESULT.into(), value_of);
        self.assign(Some(binding), &value, left.span.start);
        if let Some(fresh) = result.and_then(first_value) {
            self.out.line(format_args!("result = {fresh};"));
        }
    }

    /// Takes a token by the expression `pass`, or by `text`, which gives its text too.
    pub(super) fn take_token(&mut self, token: &TokenUse, pass: &str, text: &str) {
        if token.attribute.is_none() {
            return self.out.line(format_args!("{pass};"));
        }
        let form = || format!("Self::{}", self.names.forms[&token.token]);
        let value = match &self.grammar.token(token.token).kind {
            TokenKind::Literal(literal) => {
                self.out.line(format_args!("{pass};"));
                literals::string(literal)
            }
            TokenKind::Integer => format!("rdp::integer({text})?"),
            TokenKind::Real => format!("rdp::real({text})?"),
            TokenKind::Identifier if self.grammar.settings.case_insensitive => {
                format!("rdp::lowercase({text})")
            }
            TokenKind::Delimited(Form::String { .. }) => format!("{}.string({text})", form()),
            TokenKind::Delimited(Form::Char { .. }) => format!("{}.character({text})", form()),
            TokenKind::Delimited(_) => format!("{}.inside({text})", form()),
            _ => text.into(),
        };
        self.assign(token.attribute.as_ref(), &value, token.span.start);
    }

    /// Makes a call by the expression `value`.
    pub(super) fn take_value(&mut self, call: &Call, value: &str) {
        if self.grammar.rules[call.rule].ty.is_some() {
            self.assign(call.attribute.as_ref(), value, call.span.start);
        } else if call.arguments.is_empty() {
            self.out.line(format_args!("{value};"));
        } else {
            self.out.line(format_args!(
                "{value}; // {}",
                self.origin(call.span.start, 0)
            ));
        }
    }

    fn assign(&mut self, binding: Option<&Binding>, value: &str, offset: usize) {
        let statement = binding.map_or(format!("_ = {value}"), |binding| {
            let name = identifier(&binding.name);
            let value = match binding.conversion {
                Some(Conversion::Into) => format!("{value}.into()"),
                Some(Conversion::Box) => format!("rdp::Box::new({value})"),
                Some(Conversion::Reference) => format!("rdp::alloc({value}, self.arena)"),
                Some(Conversion::ArenaText) => format!("rdp::alloc_text({value}, self.arena)"),
                None => value.to_owned(),
            };
            match (binding.store, binding.list) {
                (Store::Assign, _) => format!("{name} = {value}"),
                (Store::Optional, _) => format!("{name} = rdp::Some({value})"),
                (Store::Push, List::Any) => format!("{name}.push({value})"),
                (Store::Push, List::InTree) => format!("rdp::push(&mut {name}, {value})"),
                (Store::Push, List::InArena) => format!("{name}.push({value}, self.arena)"),
            }
        });
        self.out
            .line(format_args!("{statement}; // {}", self.origin(offset, 0)));
    }

    /// Gives a rule's parameters the `arguments` of its last call of itself.
    pub(super) fn pass_on_arguments(&mut self, call: &Call, arguments: Vec<String>) {
        let parameters = self.grammar.rules[call.rule].parameters.iter();
        let pairs = parameters
            .map(|parameter| identifier(&parameter.name))
            .zip(arguments);
        let (names, values): (Vec<_>, Vec<_>) = pairs.filter(|(name, value)| name != value).unzip();
        if !names.is_empty() {
            let origin = self.origin(call.span.start, 0);
            self.out.line(format_args!(
                "({},) = ({},); // {origin}",
                names.join(", "),
                values.join(", ")
            ));
        }
    }

    /// Expressions are worked out before the call, since they may borrow from the parser.
    pub(super) fn arguments(&mut self, call: &Call) -> Vec<String> {
        let mut arguments = Vec::new();
        let parameters = &self.grammar.rules[call.rule].parameters;
        for (argument, parameter) in call.arguments.iter().zip(parameters) {
            let value = match &argument.value {
                ArgumentValue::Variable(name) => identifier(name),
                ArgumentValue::String(text) => literals::string(text),
                ArgumentValue::Number(digits)
                    if parameter.ty.is_float() && digits.parse::<i64>().is_ok() =>
                {
                    format!("{digits}.0")
                }
                ArgumentValue::Name(text) | ArgumentValue::Number(text) => text.clone(),
                ArgumentValue::Expression(code) => {
                    let name = format!("rdp_new_{}", parameter.name);
                    self.expression(&name, &self.spelling().of(&parameter.ty), code);
                    name
                }
            };
            arguments.push(match &parameter.ty {
                _ if !argument.converts => value,
                Type::Wrapped(Wrapper::Slice, _) => value + ".as_slice()",
                _ => value + ".into()",
            });
        }
        arguments
    }
}

/// What a variable holds, as the type that the grammar knows.
pub(super) fn value_of(variable: &Variable) -> String {
    identifier(&variable.name) + variable.growing().map_or("", |_| ".as_slice()")
}

/// What a variable holds before anything is bound to it.
fn first_value(variable: &Variable) -> Option<&'static str> {
    match variable.store {
        Store::Assign => None,
        _ if variable.growing().is_some() => Some("rdp::List::new()"),
        // An alias, or a collection of the user's.
        _ if variable.ty.unwrapped().is_none() => Some("::core::default::Default::default()"),
        Store::Push => Some("rdp::Vec::new()"),
        Store::Optional => Some("rdp::None"),
    }
}
