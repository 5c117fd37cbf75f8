//! Output that remembers which part of the source each of its lines is about.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::source::Span;

/// It is written to and marked at once, so both go through a shared reference.
#[derive(Default)]
pub struct Transcript(Mutex<Contents>);

#[derive(Default)]
pub struct Contents {
    pub bytes: Vec<u8>,
    lines: usize,
    /// Ascending: a line, and what it and those after it are about.
    marks: Vec<(usize, Option<Span>)>,
}

impl Transcript {
    pub fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says what the next line is about. A view may gather lines before it writes them, so each
    /// mark is at least one line after the one before.
    pub fn mark(&self, span: Option<Span>) {
        let mut contents = self.contents();
        let earliest = match contents.marks.last() {
            Some(&(line, Some(_))) => line + 1,
            Some(&(line, None)) => line,
            None => 0,
        };
        let line = earliest.max(contents.lines);
        contents.marks.push((line, span));
    }
}

impl Contents {
    /// What line `number`, counted from 0, is about.
    pub fn subject(&self, number: usize) -> Option<Span> {
        self.marks[..self.marks.partition_point(|&(line, _)| line <= number)].last()?.1
    }
}

impl Write for &Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut contents = self.contents();
        contents.lines += memchr::memchr_iter(b'\n', bytes).count();
        contents.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
