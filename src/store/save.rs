//! Replaces a file so that at every moment either all of the old one is there, or all of the new.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::paths::folder_of;
use crate::plan_file;
use crate::text::Problem;
use crate::text::encoding::Encoding;

const MOST_LINKS: usize = 40;

/// Whether there is a file at `path`. Fails if there is one that must not be replaced.
pub fn check_writable(path: &Path) -> Result<bool, Problem> {
    let metadata = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(false),
        metadata => metadata?,
    };
    if !metadata.is_file() {
        return Err(Problem::whole("not a regular file"));
    }
    if metadata.permissions().readonly() {
        return Err(Problem::whole("the file is read-only"));
    }
    // A rename asks only for the folder's permission, so ask for the file's here.
    let file = File::options().read(true).write(true).open(path)?;
    let mut start = Vec::new();
    // Text that breaks off still shows its version.
    let _ = Encoding::decode(file)?.1.take(plan_file::MAX_BYTES as u64).read_to_end(&mut start);
    plan_file::refuse_newer(&String::from_utf8_lossy(&start))?;
    Ok(true)
}

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    let target = follow_links(path)?;
    let folder = folder_of(&target);
    let old = fs::metadata(&target).ok();
    // Opened here, not by tempfile, so that a new file gets the mode that the umask gives.
    let mut draft =
        tempfile::Builder::new().prefix(".handover-").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only as far as this user may: the group, and for root the owner too.
            let _ = fchown(draft.as_file(), None, Some(old.gid()));
            let _ = fchown(draft.as_file(), Some(old.uid()), None);
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    // Not every system can sync a folder, and the file is saved either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// The end of a chain of symbolic links, which need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path = folder_of(&path).join(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
