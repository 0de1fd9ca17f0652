//! Keeps two handovers from saving in one folder at the same moment.
//!
//! A save replaces its file, so a lock on the file would go with it. One on the folder also leaves nothing behind.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::thread;
use std::time::Duration;

use super::paths::folder_of;

/// It holds until it is dropped.
pub struct Lock {
    _folder: Option<File>,
}

impl Lock {
    /// Not every system has such locks, and another program may hold one for hours. The save then goes ahead
    /// without it, and still compares the file with what it read.
    pub fn beside(path: &Path) -> Self {
        let real = path.canonicalize().unwrap_or_else(|_| path.into());
        Self { _folder: File::open(folder_of(&real)).ok().filter(is_locked) }
    }
}

fn is_locked(folder: &File) -> bool {
    const TRIES: usize = 400;
    for _ in 0..TRIES {
        match folder.try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(5)),
            outcome => return outcome.is_ok(),
        }
    }
    false
}
