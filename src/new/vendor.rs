//! The copy of rdp's libraries that a new crate gets.
//!
//! They are in no registry, and the sources that this program was built from may be gone, so the
//! build script puts them into the program itself.

use std::borrow::Cow;

/// Each file by its path in the workspace. Empty if the build script found no sources.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library_sources.rs"));

const README: &str = concat!(
    "A copy of the libraries of rdp ",
    env!("CARGO_PKG_VERSION"),
    ", so that this crate builds wherever it goes.\n\
     To upgrade, replace this folder with the one that a later `rdp new` writes.\n"
);

/// How a manifest asks for one of the libraries.
pub fn dependency(name: &str) -> String {
    if SOURCES.is_empty() {
        format!("\"{}\"", env!("CARGO_PKG_VERSION"))
    } else {
        format!("{{ path = \"vendor/{name}\" }}")
    }
}

pub fn files() -> impl Iterator<Item = (String, Cow<'static, str>)> {
    let readme = (!SOURCES.is_empty()).then_some(&("README.md", README));
    SOURCES.iter().chain(readme).map(|&(path, text)| {
        let text = match path {
            "Cargo.toml" => workspace_manifest(text).into(),
            _ if path.ends_with("/Cargo.toml") => library_manifest(text).into(),
            _ => text.into(),
        };
        (format!("vendor/{path}"), text)
    })
}

/// Keeps what the libraries inherit.
fn workspace_manifest(text: &str) -> String {
    let inherited = tables(text, |header| header.starts_with("[workspace."));
    format!("[workspace]\nmembers = [\"rdp-*\"]\nresolver = \"3\"\n\n{inherited}")
}

/// Drops what serves tests, which are not copied. A packaged manifest has lost its paths.
fn library_manifest(text: &str) -> String {
    let serves_tests = |header: &str| header.starts_with("[[") || header.starts_with("[dev-");
    tables(text, |header| !serves_tests(header)).replace(
        "[dependencies.rdp-runtime]\n",
        "[dependencies.rdp-runtime]\npath = \"../rdp-runtime\"\n",
    )
}

/// The tables of a manifest whose headers are wanted.
fn tables(text: &str, is_wanted: impl Fn(&str) -> bool) -> String {
    let mut keeps = false;
    let kept = text.lines().filter(|line| {
        if line.starts_with('[') {
            keeps = is_wanted(line);
        }
        keeps
    });
    kept.flat_map(|line| [line, "\n"]).collect()
}
