//! The recovery benchmark: how often do `n` wrong tokens give exactly `n` errors?

mod edit;
mod language;

use std::error::Error;

use edit::{Edit, Editor, File};
use fastrand::Rng;
pub use language::Language;
use rdp_runtime::Diagnostic;

/// What to run and to show.
pub struct Settings {
    /// The one language to measure; all if `None`.
    pub language: Option<String>,
    /// How many edited files each figure rests on.
    pub trials: usize,
    /// Picks the edits.
    pub seed: u64,
    /// Whether to print each trial that has the wrong number of errors.
    pub show_failures: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: None,
            trials: 2000,
            seed: 1,
            show_failures: false,
        }
    }
}

/// Measures each language and prints a table.
///
/// # Errors
/// If a grammar cannot be loaded, or the settings name an unknown language.
pub fn run(settings: &Settings) -> Result<(), Box<dyn Error>> {
    let languages = match settings.language.as_deref() {
        None => vec![Language::pascal()?, Language::json()?, Language::mini()?],
        Some("pascal") => vec![Language::pascal()?],
        Some("json") => vec![Language::json()?],
        Some("mini") => vec![Language::mini()?],
        Some(_) => return Err("the languages are pascal, json and mini".into()),
    };
    let row = |language: &Language| {
        let lines: usize = language
            .corpus
            .iter()
            .map(|(_, text)| text.lines().count())
            .sum();
        let [one, three] = [1, 3].map(|edits| 100.0 * exact_share(language, edits, settings));
        format!("| {} | {lines} | {one:.1}% | {three:.1}% |", language.name)
    };
    let rows: Vec<_> = languages.iter().map(row).collect();
    println!("\n| Recovery | Lines | One edit, one error | Three edits, three errors |");
    println!("| --- | --- | --- | --- |\n{}", rows.join("\n"));
    println!("| Target (aim) | | 90% (97%) | 75% (90%) |");
    Ok(())
}

/// The share of trials in which `count` edits give `count` errors.
fn exact_share(language: &Language, count: usize, settings: &Settings) -> f64 {
    let rng = &mut Rng::with_seed(settings.seed);
    let editor = Editor::new(language);
    let mut exact = 0;
    for _ in 0..settings.trials {
        let file = editor.file(rng);
        // Every second stretch of the file gets an edit, so that a whole stretch lies between two.
        let stretches = file
            .tokens
            .chunks(file.tokens.len().div_ceil(2 * count - 1))
            .step_by(2);
        let breaking_edit = |tokens| loop {
            let edit = [editor.edit(rng, tokens)];
            if !language.accepts(&edit::apply(file.text, &edit)) {
                break edit;
            }
        };
        let edits: Vec<_> = stretches.flat_map(breaking_edit).collect();
        let errors = language.errors(&edit::apply(file.text, &edits));
        if errors.len() == count {
            exact += 1;
        } else if settings.show_failures {
            show_failure(file, &edits, &errors);
        }
    }
    f64::from(exact) / settings.trials as f64
}

/// Prints each edited line, with the edit as `⟦old→new⟧`, and the errors.
fn show_failure(file: &File<'_>, edits: &[Edit<'_>], errors: &[Diagnostic]) {
    println!(
        "\n{}: {} edited, {} reported",
        file.name,
        edits.len(),
        errors.len()
    );
    for Edit { old, new } in edits {
        let mut lines_before = file.text[..old.start].rsplit('\n');
        let before = lines_before.next().unwrap_or_default().trim_start();
        let after = file.text[old.end..].lines().next().unwrap_or_default();
        let line = lines_before.count() + 1;
        println!(
            "  {line}: {before}⟦{}→{new}⟧{after}",
            &file.text[old.clone()]
        );
    }
    for error in errors {
        println!("    {error}  {}", error.help.join("; "));
    }
}
