//! A host that touches nothing outside: its input is given beforehand, and its files last only for the run.

use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::time::Duration;

use super::host::{FileError, Files, Host, Stream, next_word};
use crate::source::Span;

pub struct Sandbox<'a> {
    input: &'a [u8],
    print: &'a mut (dyn FnMut(Stream, &[u8]) -> io::Result<()> + Send),
    clock: fn() -> Duration,
    files: FilesInMemory,
}

#[derive(Default)]
pub struct FilesInMemory(HashMap<String, Vec<u8>>);

impl<'a> Sandbox<'a> {
    /// `print` gets the output as it comes.
    pub fn new(
        input: &'a [u8],
        print: &'a mut (dyn FnMut(Stream, &[u8]) -> io::Result<()> + Send),
        clock: fn() -> Duration,
    ) -> Self {
        Self { input, print, clock, files: FilesInMemory::default() }
    }
}

fn not_found() -> FileError {
    FileError::Io(ErrorKind::NotFound.into())
}

impl Host for Sandbox<'_> {
    fn read(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        buffer.extend(std::mem::take(&mut self.input));
        Ok(())
    }

    fn read_word(&mut self, _: &str) -> io::Result<String> {
        next_word(&mut self.input)
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        (self.print)(stream, bytes)
    }

    fn is_watched(&self) -> bool {
        true
    }

    fn trace(&mut self, _: Span) -> io::Result<()> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        (self.clock)()
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.files
    }
}

impl Files for FilesInMemory {
    fn load(&mut self, name: &str, _: usize) -> Result<Vec<u8>, FileError> {
        self.0.get(name).cloned().ok_or_else(not_found)
    }

    fn size(&mut self, name: &str) -> Result<usize, FileError> {
        self.0.get(name).map(Vec::len).ok_or_else(not_found)
    }

    fn store(&mut self, name: &str, offset: usize, bytes: &[u8]) -> Result<(), FileError> {
        let file = self.0.entry(name.to_owned()).or_default();
        file.resize(offset, 0);
        file.extend(bytes);
        Ok(())
    }

    fn erase(&mut self, name: &str) -> Result<(), FileError> {
        self.0.remove(name).map(drop).ok_or_else(not_found)
    }

    fn rename(&mut self, old: &str, new: &str) -> Result<(), FileError> {
        let file = self.0.remove(old).ok_or_else(not_found)?;
        self.0.insert(new.to_owned(), file);
        Ok(())
    }
}
