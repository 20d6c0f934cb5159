//! The engine's tables, as a constant.

use super::{ALLOW, Emitter};
use crate::tables::{Compiled, tables};

impl Emitter<'_> {
    pub(super) fn tables(&mut self) {
        let Compiled {
            names,
            labels,
            program,
            ..
        } = &self.compiled;
        let tables = tables(self.grammar, &[], &[], &[]);
        self.out.blank();
        self.out.line("// The grammar once more, for the engine that explains syntax errors and recovers from them.");
        self.out.line(ALLOW);
        self.out.open("impl RdpParser<'_, '_> {");
        self.out
            .open("const TABLES: &'static rdp::Tables<'static> = &rdp::Tables {");
        self.out.list([
            format!("first_rule: {}", tables.first_rule),
            format!("first_bracket: {}", tables.first_bracket),
            format!("start: {}", tables.start),
            format!("passes: {}", tables.passes),
            format!("max_depth: {}", tables.max_depth),
            format!("max_errors: {}", tables.max_errors),
            format!("max_warnings: {}", tables.max_warnings),
            format!("builds_tree: {}", tables.builds_tree),
            format!("keeps_epsilon: {}", tables.keeps_epsilon),
            format!("keeps_comments: {}", tables.keeps_comments),
        ]);
        self.out
            .field_list("names", names.iter().map(|name| format!("{name:?}")));
        self.out
            .field_list("labels", labels.iter().map(|label| format!("{label:?}")));
        self.out.field_list("program", program);
        self.out.close("};");
        self.out.close("}");
    }
}
