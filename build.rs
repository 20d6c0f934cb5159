//! Finds what the command embeds: the grammar of IBNF, and the sources of the libraries that
//! `rdp new` copies into a new crate.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const LIBRARIES: [&str; 2] = ["rdp-core", "rdp-runtime"];

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR");
    name_ibnf_grammar(&root);
    let mut files = Vec::new();
    if let [Some(core), Some(runtime)] = LIBRARIES.map(|name| find(&root, name)) {
        files.push(("Cargo.toml".into(), root.join("Cargo.toml")));
        for (name, folder) in LIBRARIES.into_iter().zip([core, runtime]) {
            list(name, &folder, &mut files)?;
            // A file that is added changes none that is listed.
            println!("cargo::rerun-if-changed={}", folder.join("src").display());
        }
    }
    files.sort();
    let mut code = String::new();
    for (name, path) in files {
        let path = path.to_string_lossy();
        let _ = writeln!(code, "({name:?}, include_str!({path:?})),");
    }
    fs::write(
        variable("OUT_DIR").join("library_sources.rs"),
        format!("&[\n{code}]"),
    )
}

/// A package has only `src/rdp.bnf`, where cargo has put the file in place of the link. A checkout
/// uses the file itself, because git on Windows may not have made the link.
fn name_ibnf_grammar(root: &Path) {
    let original = "grammars/rdp/rdp.bnf";
    let in_checkout = root.join(original).exists();
    let path = if in_checkout { original } else { "src/rdp.bnf" };
    println!("cargo::rustc-env=IBNF_GRAMMAR={path}");
}

/// A library's folder in the workspace, among unpacked packages, or among vendored ones.
fn find(root: &Path, name: &str) -> Option<PathBuf> {
    let package = format!("../{name}-{}", env!("CARGO_PKG_VERSION"));
    let folders = [name, &package, &format!("../{name}")].map(|path| root.join(path));
    folders
        .into_iter()
        .find(|it| it.join("src/lib.rs").is_file())
}

/// Adds what a build needs of `folder`, and its licence, each under its path from `name`.
fn list(name: &str, folder: &Path, files: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let inner = format!("{name}/{file}");
        if path.is_dir() && inner.split('/').nth(1) == Some("src") {
            list(&inner, &path, files)?;
        } else if path.is_file() && is_wanted(&file) {
            files.push((inner, path));
        }
    }
    Ok(())
}

fn is_wanted(file: &str) -> bool {
    let suffix = Path::new(file).extension().unwrap_or_default();
    file.starts_with("LICENSE") || ["rs", "toml", "md", "pest"].iter().any(|it| suffix == *it)
}
