//! `--main`: the classic program.

use super::{ALLOW, ALLOW_PUBLIC, Emitter};
use crate::model::FlagKind;
use crate::resolve::identifier;

impl Emitter<'_> {
    pub(super) fn program(&mut self) {
        let settings = &self.grammar.settings;
        let (state, result) = (self.state_type(), self.result_type().to_owned());
        self.out.line(format_args!(
            "
/// The whole program: reads its flags and source, parses, and reports. Try `--help`.
{ALLOW_PUBLIC}
pub fn main() -> ::std::process::ExitCode {{
    main_with(|_, _, _| Ok(()))
}}

/// As [`main`], with a last step that gets what each source file gave, unless there were errors.
{ALLOW_PUBLIC}
pub fn main_with(
    mut last_step: impl for<'src> FnMut({result}, &mut {state}, &mut rdp::Program<'_, 'src>) -> ::std::io::Result<()> + Send,"
        ));
        self.out.open(") -> ::std::process::ExitCode {");
        self.out
            .open("rdp::main(RdpParser::ABOUT, RdpParser::TABLES, RdpParser::scan, |call| {");
        self.out.line(format_args!(
            "let mut state: {} = ::core::default::Default::default();",
            state.replace("'src", "'_")
        ));
        for flag in settings
            .flags
            .iter()
            .filter(|flag| flag.kind != FlagKind::Blank)
        {
            self.out.line(format_args!(
                "call.flag({:?}, &mut state.{})?; // {}",
                flag.name,
                identifier(&flag.field),
                self.origin(flag.span.start, 0)
            ));
        }
        self.out.line("let mut parser = RdpParser::new(call.input(), &mut state);\nlet run = call.run(&mut parser);");
        for table in &settings.symbol_tables {
            self.out.line(format_args!(
                "call.symbols({0:?}, &parser.table_{0})?;",
                table.name
            ));
        }
        self.out.line(if self.tree_is_result() {
            "call.finish(parser.input, run, |(), tree, program| tree.map_or(Ok(()), |tree| last_step(tree, parser.state, program)))"
        } else {
            "call.finish(parser.input, run, |value, _, program| last_step(value, parser.state, program))"
        });
        self.out.close("})");
        self.out.close("}");

        self.out.line(format_args!("\n{ALLOW}"));
        self.out.open("impl RdpParser<'_, '_> {");
        self.out
            .open("const ABOUT: &'static rdp::About = &rdp::About {");
        self.out.list([
            format!("title: {:?}", settings.title),
            "version: ::core::option_env!(\"CARGO_PKG_VERSION\")".into(),
            format!("suffix: {:?}", settings.suffix),
            format!("output_file: {:?}", settings.output_file),
            format!("tab_width: {}", settings.tab_width),
            format!("multiple_files: {}", settings.multiple_source_files),
            format!("classic_flags: {}", !settings.suppress_built_in_arguments),
        ]);
        self.out.field_list(
            "flags",
            settings.flags.iter().map(|flag| {
                format!(
                    "rdp::Flag(rdp::FlagKind::{:?}, {:?}, {:?})",
                    flag.kind, flag.name, flag.help
                )
            }),
        );
        self.out.close("};");
        self.out.close("}");
    }
}
