//! Writing a file that the user names.

use std::fs;
use std::io;
use std::path::Path;

use super::console::{Console, Status};
use super::input::is_standard_input;

/// Refuses `output` if it is one of the `inputs`, under whatever name.
pub fn check_distinct<'p>(output: &Path, mut inputs: impl Iterator<Item = &'p Path>) -> Result<(), String> {
    let Some(existing) = output.is_file().then(|| same_file::Handle::from_path(output).ok()).flatten() else {
        return Ok(());
    };
    let handle = |input: &Path| match is_standard_input(input) {
        true => same_file::Handle::stdin().ok(),
        false => input.is_file().then(|| same_file::Handle::from_path(input).ok()).flatten(),
    };
    match inputs.any(|input| handle(input).is_some_and(|input| input == existing)) {
        true => Err(format!("{} is an input, so it will not be overwritten", output.display())),
        false => Ok(()),
    }
}

/// Finds out before long work that its result could not be saved.
pub fn check_writable(path: &Path) -> Result<(), String> {
    let tried = match path.exists() {
        _ if is_standard_input(path) => Ok(()),
        true if path.is_file() || path.is_dir() => fs::OpenOptions::new().append(true).open(path).map(drop),
        // Opening a pipe would end its reader's wait.
        true => Ok(()),
        false if path.is_symlink() => Ok(()),
        false => fs::File::create_new(path).and_then(|_| fs::remove_file(path)),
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
