//! Waits for files to change. It polls, which also works on network drives and in containers.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(100);

/// The size and time of a file; `None` while it does not exist.
type Stamp = Option<(u64, Option<SystemTime>)>;

/// The files that one run has read.
#[derive(Default)]
pub struct Watch(Mutex<BTreeMap<PathBuf, Stamp>>);

impl Watch {
    /// Comes before the file is read, so that a change during the run is not missed.
    pub fn add(&self, path: &Path) {
        let mut stamps = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        stamps.entry(path.into()).or_insert_with(|| stamp(path));
    }

    /// Returns once a file has changed and then come to rest, since editors save in several steps.
    pub fn wait(self) {
        let stamps = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (paths, mut last): (Vec<_>, Vec<_>) = stamps.into_iter().unzip();
        let mut has_changed = false;
        loop {
            std::thread::sleep(INTERVAL);
            let now: Vec<_> = paths.iter().map(|path| stamp(path)).collect();
            if now != last {
                (last, has_changed) = (now, true);
            } else if has_changed {
                return;
            }
        }
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()))
}
