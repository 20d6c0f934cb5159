//! Puts the result where it belongs. Whatever fails, the source is as it was.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use rdp_runtime::files::{self, FileError};
use tempfile::NamedTempFile;

/// Replaces the `old` content of `source`, and keeps that in a `.bak` file.
pub fn in_place(source: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let backup = source.with_extension("bak");
    // A second run must not cost the user the text from before the first.
    if new == old && backup.exists() {
        return Ok(());
    }
    let permissions = replaceable(source).map_err(cannot_write(source))?;
    refuse_source(&backup, source)?;
    back_up(&backup, old, permissions).map_err(cannot_write(&backup))?;
    if new == old {
        return Ok(());
    }
    files::replace(source, new).map_err(io::Error::other)
}

/// Writes the file that `-o` names.
pub fn elsewhere(output: &Path, source: Option<&Path>, new: &[u8]) -> io::Result<()> {
    source.map_or(Ok(()), |source| refuse_source(output, source))?;
    files::replace(output, new).map_err(io::Error::other)
}

pub fn to_stdout(new: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(new)?;
    stdout.flush()
}

/// The permissions of a source that can be replaced. An older backup is not given up for any other.
fn replaceable(source: &Path) -> io::Result<fs::Permissions> {
    let metadata = fs::metadata(source)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a plain file; try `-f`"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    File::options().write(true).open(source)?;
    Ok(metadata.permissions())
}

/// Unlike `files::replace`, this follows no link, and the copy is as private as its source.
fn back_up(backup: &Path, content: &[u8], permissions: fs::Permissions) -> io::Result<()> {
    let mut file = NamedTempFile::new_in(backup.parent().unwrap_or(Path::new("")))?;
    file.write_all(content)?;
    file.as_file().set_permissions(permissions)?;
    file.as_file().sync_all()?;
    file.persist(backup)?;
    Ok(())
}

fn refuse_source(path: &Path, source: &Path) -> io::Result<()> {
    if files::same_file(path, source) {
        return Err(cannot_write(path)(io::Error::other(
            "it is the source file",
        )));
    }
    Ok(())
}

fn cannot_write(path: &Path) -> impl FnOnce(io::Error) -> io::Error {
    move |error| {
        io::Error::other(FileError::Io {
            path: path.into(),
            writing: true,
            error,
        })
    }
}
