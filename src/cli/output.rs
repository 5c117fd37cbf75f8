//! Which files an output may replace, and where it goes.

use std::path::Path;
use std::{fs, io};

use same_file::Handle;

use super::console::{Console, Status};
use super::input::{extension, is_standard_input};
use super::whole_file;

/// The extensions of programs, specs and grammars: ours, and those of the languages that students write in.
const SOURCE_EXTENSIONS: &str = "tny tiny tnyp pas p pp cm cminus c- pl0 pl tm tac tokens lex l ll flex ebnf y yy jff \
    in c h cc cpp hpp cs go hs java js kt ml py rb rs sh ts";

/// What is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    TmCode,
    ThreeAddressCode,
    Rust,
    Pascal,
    /// A view, a page, a report, or code that no file extension stands for.
    Other,
}

impl Kind {
    fn has_extension(self, extension: &str) -> bool {
        matches!(
            (self, extension),
            (Self::TmCode, "tm")
                | (Self::ThreeAddressCode, "tac")
                | (Self::Rust, "rs")
                | (Self::Pascal, "pas")
        )
    }
}

/// Refuses an `output` that is an input, or that is named like a program, a spec or a grammar of another kind.
///
/// `-o *.tny` makes the first file the output, and that file is then no input.
pub fn check(output: &Path, kind: Kind, inputs: &[&Path]) -> Result<(), String> {
    check_distinct(output, inputs)?;
    if is_standard_input(output) || !output.is_file() {
        return Ok(());
    }
    let target = output.canonicalize().unwrap_or(output.to_owned());
    for extension in [extension(output), extension(&target)] {
        let is_like_an_input =
            !extension.is_empty() && inputs.iter().any(|input| self::extension(input) == extension);
        let is_source =
            is_like_an_input || SOURCE_EXTENSIONS.split_whitespace().any(|known| known == extension);
        if is_source && !kind.has_extension(&extension) {
            let name = output.display();
            return Err(format!(
                "{name} is named like a program, a spec or a grammar, so it will not be overwritten; give the output another name"
            ));
        }
    }
    Ok(())
}

/// Refuses `output` if it is one of the `inputs`, under whatever name.
pub fn check_distinct(output: &Path, inputs: &[&Path]) -> Result<(), String> {
    let Some(existing) = handle_of(output) else { return Ok(()) };
    for input in inputs {
        let handle = if is_standard_input(input) { Handle::stdin().ok() } else { handle_of(input) };
        if handle.as_ref() == Some(&existing) {
            return Err(format!("{} is an input, so it will not be overwritten", output.display()));
        }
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
    match path.filter(|path| !is_standard_input(path)) {
        None => console.out.write_all(content)?,
        Some(path) => {
            if let Err(error) = whole_file::replace(path, content) {
                return console.complain(format!("cannot write {}: {error}", path.display()));
            }
        }
    }
    Ok(Status::Success)
}
