//! The page of limits gives the bounds that the code has.

use std::path::Path;

use crate::ROOT;

/// A line for each bound: how its row starts, and the file and the name of its constant.
const BOUNDS: &str = "\
a file that is read | rdp-runtime/src/files.rs MAX_SIZE
files read by | rdp-runtime/src/parse/include.rs MAX_INCLUSIONS MAX_TOTAL_SIZE
texts read by | rdp-runtime/src/parse/include.rs MAX_EXPANSIONS MAX_EXPANSION_DEPTH MAX_EXPANDED_SIZE
tokens read to choose | rdp-runtime/src/engine/machine/choice.rs PREDICATE_LOOKAHEAD
ways that the engine | rdp-runtime/src/engine/machine/race.rs MAX_FORKS
how far before an error | rdp-runtime/src/engine/recover/mod.rs HISTORY
how far after it | rdp-runtime/src/engine/recover/contest.rs HORIZON
tokens read in one step | rdp-runtime/src/engine/recover/search.rs ALLOWANCE
a merge conflict | rdp-runtime/src/engine/recover/lines.rs MOST_LINES
tokens and rules | rdp-core/src/resolve/mod.rs MAX_KINDS
nested brackets | rdp-core/src/read/brackets.rs MAX_NESTING
names and operators | rdp-core/src/read/rust/nesting.rs MAX_CHAIN
Rust that macros | rdp-core/src/resolve/macros.rs MAX_PASTED
one regex | rdp-core/src/model/pattern/dfa.rs MAX_STATES
one regex | rdp-core/src/model/pattern/nfa.rs MAX_NODES
one regex | rdp-core/src/model/pattern/determinise.rs MAX_STEPS
looks in one regex | rdp-core/src/model/pattern/context.rs MAX_LOOKS
modes | rdp-core/src/resolve/modes.rs MAX_MODES
calls and brackets | rdp-core/src/model/grammar.rs MAX_INHERITANCE
items that trials share | rdp-core/src/factor.rs MAX_SHARED
`LOOKAHEAD` | rdp-core/src/model/settings.rs MAX_LOOKAHEAD
a lookahead table | rdp-core/src/analyse/lookahead.rs MAX_CASES MAX_STEPS_A_DECISION MAX_STEPS
levels of one | rdp-core/src/resolve/syntax_directives.rs MAX_LEVELS
`PASSES` | rdp-core/src/resolve/directives.rs MAX_PASSES
messages about a grammar | src/common/session.rs MAX_SHOWN
conflicts in one | rdp-core/src/analyse/decisions.rs MAX_CONFLICTS
a message's text | rdp-runtime/src/diagnostic/render.rs MAX_MESSAGE
a sentence of | rdp-core/src/sample/measure.rs MAX_TOKENS MAX_STEPS
indentation of | rdp-runtime/src/tree/print.rs MAX_INDENT
rounds of | rdp-core/src/fix.rs MAX_PASSES
a file to import | src/import/limits.rs MAX_FILE
an imported grammar | src/import/limits.rs MAX_RULES MAX_PARTS MAX_ALL_PARTS
an imported token | src/import/tokens/expand.rs MAX_SIZE MAX_ALL_SIZES
comparing imported | src/import/tokens/difference.rs MAX_STEPS
a text in | src/play/files.rs MAX_TEXT
entries that | src/lsp/ibnf/search.rs MAX_ENTRIES
symbolic links | rdp-runtime/src/files.rs MAX_LINKS";

fn read(file: &str) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(file)).unwrap()
}

/// The value of a constant, as the page writes it.
fn in_words(source: &str, name: &str) -> String {
    let (_, rest) = source.split_once(&format!("const {name}:")).unwrap();
    let value = rest.split(['=', ';']).nth(1).unwrap().trim();
    let Some((count, shift)) = value.split_once(" << ") else {
        return value.replace('_', "");
    };
    let (count, shift): (u32, usize) = (count.parse().unwrap(), shift.parse().unwrap());
    let unit = ["bytes", "KiB", "MiB", "GiB"][shift / 10];
    format!("{} {unit}", count << (shift % 10))
}

#[test]
fn each_bound_is_that_of_its_constant() {
    let page = read("docs/limits.md");
    for (start, constants) in BOUNDS.lines().filter_map(|line| line.split_once(" | ")) {
        let row = page
            .lines()
            .find(|it| it.starts_with(&format!("| {start}")));
        let limit = row.expect(start).split('|').nth(2).unwrap();
        let limit = limit.replace(',', "").replace(';', " ");
        let (file, names) = constants.split_once(' ').unwrap();
        for name in names.split(' ') {
            let value = in_words(&read(file), name);
            assert!(
                limit.contains(&format!(" {value} ")),
                "{name} is {value}, but the page says:{limit}"
            );
        }
    }
}
