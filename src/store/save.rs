//! Replaces a file so that at every moment either all of the old one is there, or all of the new.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::Duration;

use super::paths::{folder_of, follow_links};
use crate::household::plan::file as plan_file;
use crate::text::{Problem, encoding};

const DRAFT_PREFIX: &str = ".handover-";
const DRAFT_LETTERS: usize = 6;
/// No save takes this long, so a draft of this age was left by one that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(10 * 60);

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
    encoding::decoded(file).take(plan_file::MAX_BYTES as u64).read_to_end(&mut start)?;
    plan_file::refuse_newer(&String::from_utf8_lossy(&start))?;
    Ok(true)
}

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    check_writable(path)?;
    let target = follow_links(path)?;
    let folder = folder_of(&target);
    let old = fs::metadata(&target).ok();
    clear_abandoned_drafts(folder);
    // Opened here, not by tempfile, so that a new file gets the mode that the umask gives, and the draft of an
    // old one is never open to more people than that is.
    let mut options = File::options();
    #[cfg(unix)]
    if let Some(old) = &old {
        use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
        options.mode(old.mode() & 0o777);
    }
    options.write(true).create_new(true);
    let mut draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .rand_bytes(DRAFT_LETTERS)
        .make_in(folder, |path| options.open(path))?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only as far as this user may: the group, and for root the owner too.
            let _ = fchown(draft.as_file(), None, Some(old.gid()));
            let _ = fchown(draft.as_file(), Some(old.uid()), None);
        }
        #[cfg(target_os = "linux")]
        copy_attributes(&target, draft.as_file())?;
        // There, a copy brings the ACL and the extended attributes along.
        if cfg!(target_os = "macos") {
            let _ = fs::copy(&target, draft.path());
            draft.as_file().set_len(0)?;
        }
        // A shared drive or a FAT stick has one mode for all files, and refuses any other.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    draft.as_file_mut().write_all(bytes)?;
    sync(draft.as_file())?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    // Not every system can sync a folder, and the file is saved either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Some network file systems can't sync. Any other error means that the bytes may not be stored.
pub(super) fn sync(file: &File) -> io::Result<()> {
    let is_no_fault =
        |error: &io::Error| matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput);
    file.sync_all().or_else(|error| if is_no_fault(&error) { Ok(()) } else { Err(error) })
}

fn clear_abandoned_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let letters = name.to_str().and_then(|name| name.strip_prefix(DRAFT_PREFIX)).unwrap_or("");
        let is_a_draft =
            letters.len() == DRAFT_LETTERS && letters.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if is_a_draft && age() > Some(ABANDONED_AFTER) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Linux keeps an ACL as an extended attribute. Without it, the mode alone could open the file to its whole
/// group, so a save fails if the ACL can't be kept. Other attributes are kept as far as this user may set them.
#[cfg(target_os = "linux")]
fn copy_attributes(old: &Path, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr};
    const ACL: &[u8] = b"system.posix_acl_access";
    /// The kernel's limit on a list of names, and on a value.
    const MOST_BYTES: usize = 64 * 1024;
    // The new file may have inherited an ACL from its folder that the old one lacks.
    let _ = fremovexattr(new, ACL);
    let (mut names, mut value) = (vec![0; MOST_BYTES], vec![0; MOST_BYTES]);
    let length = listxattr(old, &mut names[..]).unwrap_or(0);
    for name in names[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let copied = getxattr(old, name, &mut value[..])
            .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
        if name == ACL {
            copied?;
        }
    }
    Ok(())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use rustix::fs::{XattrFlags, getxattr, setxattr};

    use super::*;
    use crate::testing::Folder;

    #[test]
    fn a_save_clears_old_drafts_and_nothing_else() {
        let folder = Folder::with(".handover-Recent", "");
        for name in [".handover-Killed", ".handover-notes.txt"] {
            let long_ago = std::time::SystemTime::now() - 2 * ABANDONED_AFTER;
            File::create(folder.path(name)).unwrap().set_modified(long_ago).unwrap();
        }
        write_atomically(&folder.path("home.toml"), b"new").unwrap();
        assert_eq!(folder.names(), [".handover-Recent", ".handover-notes.txt", "home.toml"]);
    }

    #[test]
    fn a_save_keeps_an_acl_and_other_attributes_and_inherits_none() {
        // The owner and user 1234 may read and write; the group and others may not.
        let rows =
            [(1_u16, 6_u16, u32::MAX), (2, 6, 1234), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
        let row = |(tag, rights, id): (u16, u16, u32)| {
            [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
        };
        let acl = [vec![2, 0, 0, 0], rows.map(row).concat()].concat();
        let folder = Folder::with("with", "old");
        folder.write("without", "old");
        let set = |file, name, value: &[u8]| setxattr(folder.path(file), name, value, XattrFlags::empty());
        let get = |file, name| {
            let mut value = [0; 100];
            getxattr(folder.path(file), name, &mut value[..]).ok().map(|length| value[..length].to_vec())
        };
        let _ = set("", "system.posix_acl_default", &acl);
        for (name, value) in [("system.posix_acl_access", &acl[..]), ("user.note", b"ours")] {
            // Not every file system has these.
            let expected = set("with", name, value).ok().map(|()| value.to_vec());
            ["with", "without"].iter().for_each(|file| write_atomically(&folder.path(file), b"new").unwrap());
            assert_eq!((get("with", name), get("without", name)), (expected, None));
        }
    }
}
