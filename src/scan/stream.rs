//! Scanning a stream through a bounded buffer.

use std::io::{self, Read};
use std::str;

use super::direct::Wordwise;
use super::rules::{Kept, Lexicon};
use super::scanner::Scanner;
use super::tokens::Token;

/// An iterator over the tokens of a stream, each with its text. Offsets count from the stream's start.
///
/// This is double buffering: a match starts in the first half of the buffer, so it can read a
/// whole half ahead and still roll back. One that reads further is an error, as is bad UTF-8.
pub struct Stream<R, L: Lexicon> {
    reader: R,
    lexicon: L,
    half: usize,
    /// What is still to scan, after `kept` bytes that show whether it begins a line.
    buffer: Vec<u8>,
    kept: usize,
    /// The offset in the stream of `buffer[0]`.
    base: usize,
    condition: u32,
    conditions_kept: Kept,
    /// What has been scanned and not yet handed out, last first.
    ready: Vec<io::Result<(Token<L::Kind>, String)>>,
    done: bool,
}

impl<R: Read, L: Lexicon + Copy> Stream<R, L> {
    /// A stream in which no match reads more than `lookahead` bytes.
    pub fn new(lexicon: L, reader: R, lookahead: usize) -> Self {
        // A character cut in two at the end of the buffer cannot be read yet.
        let half = lookahead.saturating_add(4);
        let (buffer, ready, conditions_kept) = Default::default();
        let condition = lexicon.rules().initial;
        Stream {
            reader,
            lexicon,
            half,
            buffer,
            kept: 0,
            base: 0,
            condition,
            conditions_kept,
            ready,
            done: false,
        }
    }

    /// Fills the buffer and scans its first half.
    fn scan_half(&mut self) -> io::Result<()> {
        let room = self.half.saturating_mul(2).saturating_add(self.kept) - self.buffer.len();
        let at_end = self.reader.by_ref().take(room as u64).read_to_end(&mut self.buffer)? < room;
        let (valid, malformed) = match str::from_utf8(&self.buffer) {
            Ok(text) => (text.len(), false),
            Err(error) => (error.valid_up_to(), at_end || error.error_len().is_some()),
        };
        let text = str::from_utf8(&self.buffer[..valid]).unwrap_or_default();
        let whole = at_end && !malformed;

        let mut scanner = Scanner::new(self.lexicon, text, self.kept);
        (scanner.condition, scanner.kept) = (self.condition, std::mem::take(&mut self.conditions_kept));
        while whole || malformed || scanner.at < self.kept + self.half {
            let step = match scanner.step(Wordwise) {
                Some(step) if whole || step.found.stuck < valid => step,
                _ if whole => {
                    self.done = true;
                    return Ok(());
                }
                Some(step) if !malformed => {
                    return Err(invalid(self.base + step.start, "the token is too long for the buffer"));
                }
                _ => return Err(invalid(self.base + valid, "the text is not UTF-8")),
            };
            if let Some(token) = step.token() {
                let in_stream = Token { start: self.base + token.start, end: self.base + token.end, ..token };
                self.ready.push(Ok((in_stream, token.text(text).to_owned())));
            }
        }
        (self.condition, self.conditions_kept) = (scanner.condition, std::mem::take(&mut scanner.kept));
        self.kept = text[..scanner.at].chars().next_back().map_or(0, char::len_utf8);
        let scanned = scanner.at - self.kept;
        self.buffer.drain(..scanned);
        self.base += scanned;
        Ok(())
    }
}

fn invalid(offset: usize, problem: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("at byte {offset}: {problem}"))
}

impl<R: Read, L: Lexicon + Copy> Iterator for Stream<R, L> {
    type Item = io::Result<(Token<L::Kind>, String)>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.done {
            if let Err(error) = self.scan_half() {
                self.ready.push(Err(error));
                self.done = true;
            }
            self.ready.reverse();
        }
        self.ready.pop()
    }
}
