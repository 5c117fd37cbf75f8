//! Writing a file whole or not at all. Every file that the two programs save goes through here.
//!
//! The content goes to a new file beside the old one, which then takes its name in one step.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Makes a file that must not exist yet.
pub fn create(path: &Path, content: &[u8]) -> io::Result<()> {
    draft_beside(path, content)?.persist_noclobber(path).map(drop).map_err(|failure| failure.error)
}

/// Makes or replaces a file. A link stays a link, and a pipe or a device is simply written to.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let Some(target) = end_of_links(path)? else { return fs::write(path, content) };
    let old = match target.metadata() {
        Ok(old) if old.is_file() => old,
        Ok(_) => return fs::write(path, content),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return take_the_name(draft_beside(&target, content)?, &target);
        }
        Err(error) => return Err(error),
    };
    // A new name would get round a file's being read-only.
    let file = OpenOptions::new().write(true).open(&target)?;
    if must_keep_its_identity(&old, &target) {
        return overwrite(file, &target, content);
    }
    let draft = match draft_beside(&target, content) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            return overwrite(file, &target, content);
        }
        draft => draft?,
    };
    if give_group(&draft, &old).is_err() {
        return overwrite(file, &target, content);
    }
    drop(file);
    draft.as_file().set_permissions(old.permissions())?;
    take_the_name(draft, &target)
}

fn take_the_name(draft: NamedTempFile, target: &Path) -> io::Result<()> {
    draft.persist(target).map(drop).map_err(|failure| failure.error)
}

/// The path that the links lead to, whether or not it exists. `None` if it is an open stream, such as `/dev/stdout`.
fn end_of_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return Ok(None);
        }
        if !path.is_symlink() {
            break;
        }
        path = folder_of(&path).join(path.read_link()?);
    }
    Ok(Some(path))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A hidden file with the content. It is removed unless it is given a name.
fn draft_beside(path: &Path, content: &[u8]) -> io::Result<NamedTempFile> {
    // Unlike a temporary file, it gets the permissions of any new file.
    let mut draft =
        Builder::new().prefix(".tinyc").make_in(folder_of(path), |path| File::create_new(path))?;
    draft.as_file_mut().write_all(content)?;
    Ok(draft)
}

/// Whether a new file could not stand in for this one: it has other names, another owner, or is mounted here.
#[cfg(unix)]
fn must_keep_its_identity(old: &Metadata, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let is_mounted = folder_of(path).metadata().is_ok_and(|folder| folder.dev() != old.dev());
    old.nlink() > 1 || old.uid() != rustix::process::geteuid().as_raw() || is_mounted
}

#[cfg(not(unix))]
fn must_keep_its_identity(_: &Metadata, _: &Path) -> bool {
    false
}

#[cfg(unix)]
fn give_group(draft: &NamedTempFile, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(draft.as_file(), None, Some(old.gid()))
}

#[cfg(not(unix))]
fn give_group(_: &NamedTempFile, _: &Metadata) -> io::Result<()> {
    Ok(())
}

/// Writes in place, and puts the old content back if that fails. Nothing is cut off before the end, so
/// putting it back needs no new room.
fn overwrite(mut file: File, path: &Path, content: &[u8]) -> io::Result<()> {
    let old = fs::read(path)?;
    if let Err(error) = file.write_all(content) {
        let changed = old.len().min(file.stream_position()? as usize);
        file.rewind()?;
        file.write_all(&old[..changed])?;
        file.set_len(old.len() as u64)?;
        return Err(error);
    }
    file.set_len(content.len() as u64)
}
