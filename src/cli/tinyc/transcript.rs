//! Output that remembers which part of the source each of its lines is about.

use std::collections::{HashMap, VecDeque};
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::outline::Symbols;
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
        let line = contents
            .marks
            .last()
            .map_or(0, |&(last, about)| last + usize::from(about.is_some()))
            .max(contents.lines);
        contents.marks.push((line, span));
    }

    /// Marks the lines since the last mark that start with the name of a symbol.
    pub fn mark_symbols(&self, table: &Symbols) {
        let mut by_scope: Vec<_> = table.symbols.iter().collect();
        by_scope.sort_by_key(|symbol| symbol.scope);
        let mut places: HashMap<&str, VecDeque<Span>> = HashMap::new();
        for symbol in by_scope {
            let declaration = symbol.appearances.first().map(|first| Span::at(first.name));
            places.entry(symbol.name).or_default().extend(declaration);
        }
        let Contents { bytes, marks, .. } = &mut *self.contents();
        let first = marks.last().map_or(0, |&(line, _)| line);
        for (number, line) in String::from_utf8_lossy(bytes).lines().enumerate().skip(first) {
            let words: Vec<&str> = line.split_whitespace().take(2).collect();
            let is_heading = matches!(words[..], ["name", "kind"] | ["Variable", "Name"])
                || line.contains(':') && words.first() == Some(&"scope");
            marks.push((
                number,
                words.first().filter(|_| !is_heading).and_then(|name| places.get_mut(name)?.pop_front()),
            ));
        }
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
