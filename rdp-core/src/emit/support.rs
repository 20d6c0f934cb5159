//! `RdpParser` itself: its fields, the few helpers that rules call, and how the runtime starts it.

use super::decisions::Follow;
use super::interface::record_type;
use super::{ALLOW, Emitter};
use crate::model::CallPosition;

impl Emitter<'_> {
    pub(super) fn support(&mut self) {
        let (settings, (node, edge)) = (&self.grammar.settings, self.field_types());
        let state = self.state_type();
        self.out.blank();
        self.out.line(ALLOW);
        self.out.open("struct RdpParser<'src, 'state> {");
        self.out.line(format_args!(
            "input: rdp::Input<'src, {node}, {edge}>,\nstate: &'state mut {state},"
        ));
        for table in &settings.symbol_tables {
            self.out.line(format_args!(
                "table_{}: rdp::SymbolTable<{}>,",
                table.name,
                record_type(table)
            ));
        }
        self.out.close("}");

        self.out.blank();
        self.out.line(ALLOW);
        self.out
            .open("impl<'src, 'state> RdpParser<'src, 'state> {");
        self.out.open(format_args!(
            "fn new(input: rdp::Input<'src, {node}, {edge}>, state: &'state mut {state}) -> Self {{"
        ));
        let tables = settings
            .symbol_tables
            .iter()
            .map(|table| format!(", table_{}: rdp::SymbolTable::default()", table.name));
        self.out.line(format_args!(
            "Self {{ input, state{} }}",
            tables.collect::<String>()
        ));
        self.out.close("}");
        self.token_helpers();
        self.out.close("}");
        self.rules_trait();
    }

    fn token_helpers(&mut self) {
        let (parameter, argument) = if self.builds_tree() {
            (", promotion: rdp::Promotion", "promotion")
        } else {
            ("", "")
        };
        self.out.blank();
        self.out.line("// Moves past the next token.\n#[inline]");
        self.out
            .open(format_args!("fn advance(&mut self{parameter}) {{"));
        self.tree_step("self.input.leaf(promotion);");
        if self.builds_tree() || self.uses_cx() {
            self.out.line("self.input.pass_token();");
        }
        self.out.line("Self::scan(self.input.cursor());");
        self.out.close("}");
        self.out.line(format_args!(
            "
// The same, and gives its text.
#[inline]
fn take(&mut self{parameter}) -> &'src str {{
    let text = self.input.text();
    self.advance({argument});
    text
}}

// Moves past the next token, which must be `token`.
#[inline]
fn expect(&mut self, token: u16{parameter}) -> rdp::Parsed<()> {{
    if self.input.token() == token {{ Ok(self.advance({argument})) }} else {{ Err(self.input.unexpected()) }}
}}

// The same, and gives its text.
#[inline]
fn expect_text(&mut self, token: u16{parameter}) -> rdp::Parsed<&'src str> {{
    if self.input.token() == token {{ Ok(self.take({argument})) }} else {{ Err(self.input.unexpected()) }}
}}"
        ));
        let soft = &self.grammar.settings.soft_keywords;
        if let Some(identifier) = self.grammar.identifier().filter(|_| !soft.is_empty()) {
            self.out.line("\n// A soft keyword is an identifier wherever the keyword itself cannot come.\n#[inline]");
            self.out
                .open("fn soften(&mut self, can_come: &dyn Fn(u16) -> bool) {");
            self.out.open(format_args!(
                "if {} && !can_come(self.input.token()) {{",
                self.next_is(soft)
            ));
            self.out.line(format_args!(
                "self.input.soften({});",
                self.token_name(identifier)
            ));
            self.out.close("}");
            self.out.close("}");
        }
    }

    fn rules_trait(&mut self) {
        let (grammar, (node, edge)) = (self.grammar, self.field_types());
        let kind = if self.builds_tree() {
            "NodeKind"
        } else {
            "u16"
        };
        let arguments =
            self.hidden_arguments(grammar.start, CallPosition::Inner, &Follow::default());
        self.out.blank();
        self.out.line(ALLOW);
        self.out
            .open("impl<'src> rdp::Rules<'src> for RdpParser<'src, '_> {");
        self.out.line(format_args!(
            "type Value = {};
type Kind = {kind};
type Node = {node};
type Edge = {edge};

fn input(&mut self) -> &mut rdp::Input<'src, {node}, {edge}> {{
    &mut self.input
}}

fn start(&mut self) -> rdp::Parsed<Self::Value> {{
    self.{}({})
}}",
            self.value_type().to_owned(),
            self.names.rules[grammar.start],
            arguments.join(", "),
        ));
        if grammar
            .predicates()
            .any(|predicate| predicate.text.is_empty())
        {
            self.out.line("\nfn value_by_trial() -> ::core::option::Option<()> {\n    ::core::option::Option::Some(())\n}");
        }
        let tree =
            format!(", tree: ::core::option::Option<&rdp::Tree<'src, {kind}, {node}, {edge}>>");
        for (name, parameter, actions) in [
            ("pre_parse", "", &grammar.settings.pre_parse),
            ("post_parse", &tree, &grammar.settings.post_parse),
        ] {
            if actions.is_empty() {
                continue;
            }
            self.out.blank();
            self.out.open(format_args!(
                "fn {name}(&mut self{parameter}) -> rdp::Parsed<()> {{"
            ));
            if !parameter.is_empty() {
                self.tree_step(
                    "let ::core::option::Option::Some(tree) = tree else { return Ok(()) };",
                );
            }
            for action in actions {
                self.statements(action);
            }
            self.out.line("Ok(())");
            self.out.close("}");
        }
        self.out.close("}");
    }
}
