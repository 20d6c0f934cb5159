//! The engine's tables, as a constant.

use rdp_runtime::v2::FORMAT;

use super::{ALLOW, Emitter, literals};
use crate::tables::OwnedTables;

impl Emitter<'_> {
    pub(super) fn tables(&mut self) {
        self.out.blank();
        self.out.line("// The grammar once more, for the engine that explains syntax errors and recovers from them.");
        self.out.line(ALLOW);
        self.open_constants_impl();
        let OwnedTables {
            names,
            labels,
            entries,
            inline_entries,
            program,
            ..
        } = &self.owned_tables;
        let (grammar, settings) = (self.grammar, &self.grammar.settings);
        self.out
            .open("const TABLES: &'static rdp::Tables<'static> = &rdp::Tables::new(");
        self.out.line(format_args!("{FORMAT},"));
        self.out
            .slice("", names.iter().map(|name| literals::string(name)), ",");
        self.out.line(format_args!(
            "{}..{},",
            grammar.kind(0),
            grammar.kind(grammar.rules.len())
        ));
        self.out.slice("", program.encode(), ",");
        self.out.close(")");
        let entries = entries
            .iter()
            .map(|(rule, mode)| format!("({rule}, {mode})"));
        self.out
            .line(format_args!(".entries({})", literals::slice(entries)));
        if !inline_entries.is_empty() {
            let rules = literals::slice(inline_entries.iter().map(u16::to_string));
            self.out.line(format_args!(".inline_entries({rules})"));
        }
        if !labels.is_empty() {
            let labels = labels
                .iter()
                .map(|(kind, label)| format!("({kind}, {})", literals::string(label)));
            self.out.slice(".labels(", labels, ")");
        }
        let options = [
            (
                settings.passes != 1,
                format!(".passes({})", settings.passes),
            ),
            (settings.tree.is_some(), ".builds_tree(true)".into()),
            (settings.keeps_epsilon(), ".keeps_epsilon(true)".into()),
            (settings.retain_comments, ".keeps_comments(true)".into()),
        ];
        options
            .iter()
            .filter(|option| option.0)
            .for_each(|option| self.out.line(&option.1));
        self.out.line(format_args!(
            ".limits({}, {}, {});",
            settings.max_depth, settings.max_errors, settings.max_warnings
        ));
        self.out.close("}");
    }
}
