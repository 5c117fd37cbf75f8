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
