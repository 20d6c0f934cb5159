//! `rdp new`: a crate to start from.

mod vendor;

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rdp_runtime::Printable;
use rdp_runtime::files::FileError;

use crate::session::{Failure, Session};

/// Names that cargo or Windows refuses for a program, or that a library in its build has.
const TAKEN: &str = "build deps examples incremental test std core alloc proc-macro \
                     rdp-core rdp-runtime con prn aux nul";

#[derive(clap::Args)]
#[group(id = "new")]
pub struct Arguments {
    /// The folder to make, or an empty one; the crate is named after it
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: &Arguments, session: &Session) -> Result<(), Failure> {
    let mut draft = Draft::default();
    let name = draft.fill(folder).map_err(|error| FileError::Io {
        path: folder.clone(),
        writing: true,
        error,
    })?;
    draft.keep();
    let shown = folder.to_string_lossy();
    session.note(format_args!(
        "created the crate `{name}` in `{}`: try `cargo run` there, then edit `src/grammar.bnf`",
        Printable(&shown)
    ));
    Ok(())
}

/// What has been made so far. Unless it is kept, dropping it takes all that away again.
#[derive(Default)]
struct Draft(Vec<PathBuf>);

impl Draft {
    /// Writes the crate, and gives its name.
    fn fill(&mut self, folder: &Path) -> io::Result<String> {
        self.make_folder(folder)?;
        if fs::read_dir(folder)?.any(|entry| entry.is_ok_and(|it| it.file_name() != ".git")) {
            return Err(io::Error::other("it is not empty"));
        }
        let real = folder.canonicalize()?;
        let name = crate_name(&real.file_name().unwrap_or_default().to_string_lossy());
        for (path, text) in own_files(&name).chain(vendor::files()) {
            let path = folder.join(path);
            self.make_folder(path.parent().unwrap_or(folder))?;
            let mut file = File::create_new(&path)?;
            self.0.push(path);
            file.write_all(text.as_bytes())?;
        }
        Ok(name)
    }

    fn make_folder(&mut self, folder: &Path) -> io::Result<()> {
        let mut path = PathBuf::new();
        for component in folder.components() {
            path.push(component);
            if !path.is_dir() {
                fs::create_dir(&path)?;
                self.0.push(path.clone());
            }
        }
        Ok(())
    }

    fn keep(mut self) {
        self.0.clear();
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        for path in self.0.iter().rev() {
            // The failure that led here is the one to report.
            let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
}

fn own_files(name: &str) -> impl Iterator<Item = (String, Cow<'static, str>)> {
    let manifest = format!(
        include_str!("template/manifest.toml"),
        name = name,
        runtime = vendor::dependency("rdp-runtime"),
        core = vendor::dependency("rdp-core"),
    );
    let readme = format!(include_str!("template/README.md"), name = name);
    let files = [
        ("Cargo.toml", manifest.into()),
        ("README.md", readme.into()),
        (".gitignore", "/target\n".into()),
        ("build.rs", include_str!("template/build.rs").into()),
        ("src/main.rs", include_str!("template/main.rs").into()),
        (
            "src/grammar.bnf",
            include_str!("template/grammar.bnf").into(),
        ),
    ];
    files.into_iter().map(|(path, text)| (path.into(), text))
}

/// The nearest thing to a folder's name that can name a crate.
fn crate_name(folder: &str) -> String {
    let words = folder.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let name = words.join("-").to_ascii_lowercase();
    if !name.contains(|it: char| it.is_ascii_alphanumeric()) {
        "parser".into()
    } else if name.starts_with(|it: char| it.is_ascii_digit()) {
        format!("parser-{name}")
    } else if TAKEN
        .split(' ')
        .any(|taken| taken == name.replace('_', "-"))
    {
        format!("{name}-parser")
    } else {
        name
    }
}
