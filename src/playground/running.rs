//! Running a program on the input that was typed beforehand. The page can stop it, so no steps are counted.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::str::SplitAsciiWhitespace;
use std::time::Duration;

use super::browser;
use crate::backend::pascal::host::{Drawing, FileError, Host, Stream};
use crate::backend::pascal::{self as machine, Ending, Settings};
use crate::backend::tiny::{Fault, World, evaluator, number_from, report};
use crate::diagnostic::Diagnostic;
use crate::driver::{self, Phase};
use crate::language::{Checked, Language};
use crate::source::Span;

/// The errors that kept the program from starting, or the fault that stopped it.
pub fn run(language: Language, source: &str, input: &str) -> io::Result<Vec<Diagnostic>> {
    driver::run(language, source, Phase::Check, Default::default(), |mut compilation| {
        compilation.diagnostics.retain(Diagnostic::is_error);
        match compilation.checked {
            Some(Checked::Tiny(tree, analysis)) if compilation.diagnostics.is_empty() => {
                match evaluator::run(tree, analysis, &mut Words(input.split_ascii_whitespace())) {
                    Ok(()) => Ok(Vec::new()),
                    Err((fault, span)) => Ok(vec![report::diagnostic(fault, span)?]),
                }
            }
            Some(Checked::Pascal(tree, analysis)) if compilation.diagnostics.is_empty() => {
                let encode = |text: &str| text.as_bytes().to_vec();
                let settings = Settings {
                    max_steps: 0,
                    traces: false,
                    seed: None,
                    arguments: &[b"program".to_vec()],
                    encode: &encode,
                };
                match machine::run(tree, analysis, &settings, &mut Sandbox { input, files: HashMap::new() })?
                {
                    Ending::Halted(_) => Ok(Vec::new()),
                    Ending::Fault(fault) => Ok(vec![fault]),
                }
            }
            _ => Ok(compilation.diagnostics),
        }
    })
}

struct Words<'a>(SplitAsciiWhitespace<'a>);

impl World for Words<'_> {
    fn read(&mut self, _: &str) -> Result<i32, Fault> {
        number_from(self.0.next().unwrap_or_default().to_owned())
    }

    fn write(&mut self, value: impl Display) -> Result<(), Fault> {
        browser::print(format!("{value}\n").as_bytes());
        Ok(())
    }

    fn step(&mut self, _: Span) -> Result<(), Fault> {
        Ok(())
    }
}

/// It has no terminal, and its files last only for the run.
struct Sandbox<'a> {
    input: &'a str,
    files: HashMap<String, Vec<u8>>,
}

fn not_found() -> FileError {
    FileError::Io(ErrorKind::NotFound.into())
}

impl Host for Sandbox<'_> {
    fn read(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        buffer.extend(std::mem::take(&mut self.input).bytes());
        Ok(())
    }

    fn write(&mut self, _: Stream, bytes: &[u8]) -> io::Result<()> {
        browser::print(bytes);
        Ok(())
    }

    fn is_watched(&self) -> bool {
        true
    }

    fn trace(&mut self, _: Span) -> io::Result<()> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        browser::clock()
    }

    fn load(&mut self, name: &str, _: usize) -> Result<Vec<u8>, FileError> {
        self.files.get(name).cloned().ok_or_else(not_found)
    }

    fn size(&mut self, name: &str) -> Result<usize, FileError> {
        self.files.get(name).map(Vec::len).ok_or_else(not_found)
    }

    fn store(&mut self, name: &str, offset: usize, bytes: &[u8]) -> Result<(), FileError> {
        let file = self.files.entry(name.to_owned()).or_default();
        file.resize(offset, 0);
        file.extend(bytes);
        Ok(())
    }

    fn erase(&mut self, name: &str) -> Result<(), FileError> {
        self.files.remove(name).map(drop).ok_or_else(not_found)
    }

    fn rename(&mut self, old: &str, new: &str) -> Result<(), FileError> {
        let file = self.files.remove(old).ok_or_else(not_found)?;
        self.files.insert(new.to_owned(), file);
        Ok(())
    }

    fn draw(&mut self, _: Drawing) -> io::Result<()> {
        Ok(())
    }

    fn cursor(&mut self) -> (u16, u16) {
        (1, 1)
    }

    fn has_keyboard(&self) -> bool {
        false
    }

    fn is_key_waiting(&mut self) -> io::Result<bool> {
        Err(ErrorKind::Unsupported.into())
    }

    fn read_key(&mut self) -> io::Result<u8> {
        Err(ErrorKind::Unsupported.into())
    }
}
