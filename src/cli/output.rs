//! Writing a file that the user names.

use std::fs;
use std::io;
use std::path::Path;

use same_file::Handle;

use super::console::{Console, Status};
use super::input::is_standard_input;

/// Refuses `output` if it is one of the `inputs`, under whatever name.
pub fn check_distinct<'p>(output: &Path, mut inputs: impl Iterator<Item = &'p Path>) -> Result<(), String> {
    let Some(existing) = handle_of(output) else { return Ok(()) };
    let is_the_output = |input: &Path| {
        let handle = if is_standard_input(input) { Handle::stdin().ok() } else { handle_of(input) };
        handle.as_ref() == Some(&existing)
    };
    if inputs.any(is_the_output) {
        return Err(format!("{} is an input, so it will not be overwritten", output.display()));
    }
    Ok(())
}

/// Only a plain file is opened, since opening a pipe would end its reader's wait.
fn handle_of(path: &Path) -> Option<Handle> {
    if path.is_file() { Handle::from_path(path).ok() } else { None }
}

/// Finds out before long work that its result could not be saved.
pub fn check_writable(path: &Path) -> Result<(), String> {
    let tried = if is_standard_input(path) {
        Ok(())
    } else if path.is_file() || path.is_dir() {
        fs::OpenOptions::new().append(true).open(path).map(drop)
    } else if path.exists() || path.is_symlink() {
        // A pipe or a device is opened only once, when there is something to write.
        Ok(())
    } else {
        fs::File::create_new(path).and_then(|_| fs::remove_file(path))
    };
    tried.map_err(|error| format!("cannot write {}: {error}", path.display()))
}

/// Writes `content` to `path`, or to standard output if there is none or it is `-`.
pub fn write(console: &mut Console, path: Option<&Path>, content: &[u8]) -> io::Result<Status> {
    match path.filter(|path| path.as_os_str() != "-") {
        None => console.out.write_all(content)?,
        Some(path) => {
            if let Err(error) = fs::write(path, content) {
                return console.complain(format!("cannot write {}: {error}", path.display()));
            }
        }
    }
    Ok(Status::Success)
}
