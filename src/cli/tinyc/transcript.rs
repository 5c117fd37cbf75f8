//! What tinyc does with a test, for the grader: its first error, and its output with the part of the source that
//! each line is about.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::diagnostic::Diagnostic;
use crate::grade::answers::Output;
use crate::source::Span;
use crate::system::decode::decode;

/// A test that prints more than this is of no use for grading.
const MAX_OUTPUT: usize = 1 << 30;

/// It is written to and marked at once, so both go through a shared reference.
pub struct Transcript {
    /// What the program reads, if it is run.
    pub input: Vec<u8>,
    /// The start of a token that is left out of the listing.
    pub unlisted: Option<usize>,
    contents: Mutex<Contents>,
}

#[derive(Default)]
pub struct Contents {
    bytes: Vec<u8>,
    pub first_error: Option<Diagnostic>,
    /// The start of a comment that is never closed.
    pub open_comment: Option<usize>,
    /// Whether the program chose a status other than 0.
    pub halts: bool,
    lines: usize,
    /// Ascending: a line, and what it and those after it are about.
    marks: Vec<(usize, Option<Span>)>,
}

impl Transcript {
    pub fn new(input: &str, unlisted: Option<usize>) -> Self {
        Self { input: input.into(), unlisted, contents: Mutex::default() }
    }

    pub fn into_contents(self) -> Contents {
        self.contents.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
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
    pub fn output(&self) -> Output {
        Output { text: decode(self.bytes.clone(), None).text, subjects: self.marks.clone() }
    }
}

impl Write for &Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut contents = self.contents();
        if contents.bytes.len() > MAX_OUTPUT {
            return Err(io::Error::other("its output is too long"));
        }
        contents.lines += memchr::memchr_iter(b'\n', bytes).count();
        contents.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
