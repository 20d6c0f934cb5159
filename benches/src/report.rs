//! Tables in Markdown, as `docs/performance.md` shows them.

/// Starts a table.
pub fn header(columns: &[&str]) {
    println!(
        "\n| {} |\n|{}",
        columns.join(" | "),
        " --- |".repeat(columns.len())
    );
}

/// Adds a row to the table.
pub fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!(
        "| {name} | {} |",
        cells.into_iter().collect::<Vec<_>>().join(" | ")
    );
}

/// A figure and the most that it should be.
pub struct Target {
    what: String,
    measured: f64,
    limit: f64,
}

impl Target {
    pub fn at_most(limit: f64, measured: f64, what: impl Into<String>) -> Self {
        Self {
            what: what.into(),
            measured,
            limit,
        }
    }
}

/// Prints each figure beside its target.
pub fn targets(targets: &[Target]) {
    header(&["Figure", "Measured", "At most", "Holds"]);
    for Target {
        what,
        measured,
        limit,
    } in targets
    {
        let met = if measured <= limit { "yes" } else { "**no**" };
        row(
            what,
            [format!("{measured:.3}"), limit.to_string(), met.to_owned()],
        );
    }
}
