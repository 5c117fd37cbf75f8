//! What three-address code and TM code see of the outside: words in, lines out, and a limit on steps.

use std::io;

use super::fault::Fault;
use super::host::{Host, MAX_WORD_LENGTH, Stream};
use crate::Span;

/// How much output is gathered before the host gets it, unless someone is watching.
const BUFFER_SIZE: usize = 8 << 10;

/// More steps than a run can make in a day.
const PLENTY: u64 = 1 << 50;

pub struct Streams<'h> {
    host: &'h mut dyn Host,
    output: Vec<u8>,
    is_watched: bool,
    traces: bool,
    steps: u64,
    /// 0 for no limit.
    max_steps: u64,
}

/// Of any size.
pub fn is_whole_number(word: &str) -> bool {
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

impl<'h> Streams<'h> {
    pub fn new(host: &'h mut dyn Host, max_steps: u64, traces: bool) -> Self {
        Self {
            is_watched: traces || host.is_watched(),
            host,
            output: Vec::new(),
            traces,
            steps: 0,
            max_steps,
        }
    }

    /// Passes on the output so far.
    pub fn flush(&mut self) -> io::Result<()> {
        let written = self.host.write(Stream::Output, &self.output);
        self.output.clear();
        written
    }

    /// The next word of the input, for the variable or register `name`.
    pub fn read_word(&mut self, name: &str) -> Result<String, Fault> {
        // Whoever gives the input may be waiting for the output.
        self.flush().map_err(Fault::Io)?;
        let word = self.host.read_word(name).map_err(Fault::Io)?;
        match word.len() {
            0 => Err(Fault::EndOfInput),
            MAX_WORD_LENGTH.. => Err(Fault::WordTooLong),
            _ => Ok(word),
        }
    }

    pub fn read_integer(&mut self, name: &str) -> Result<i32, Fault> {
        let word = self.read_word(name)?;
        word.parse().map_err(|_| {
            if is_whole_number(&word) { Fault::NumberTooLarge(word) } else { Fault::NotANumber(word) }
        })
    }

    pub fn read_boolean(&mut self, name: &str) -> Result<bool, Fault> {
        let word = self.read_word(name)?;
        word.parse().map_err(|_| Fault::NotABoolean(word))
    }

    pub fn write_integer(&mut self, value: i32) -> Result<(), Fault> {
        self.write(itoa::Buffer::new().format(value))
    }

    pub fn write(&mut self, line: &str) -> Result<(), Fault> {
        self.output.extend(line.as_bytes());
        self.output.push(b'\n');
        if self.is_watched || self.output.len() >= BUFFER_SIZE {
            self.flush().map_err(Fault::Io)?;
        }
        Ok(())
    }

    /// Is called before a statement or an instruction, with its place in the source.
    #[inline]
    pub fn step(&mut self, span: Span) -> Result<(), Fault> {
        if self.steps >= self.max_steps && self.max_steps > 0 {
            return Err(Fault::TooManySteps(self.max_steps));
        }
        self.steps += 1;
        if self.traces {
            self.host.trace(span).map_err(Fault::Io)?;
        }
        Ok(())
    }

    /// How many steps may be made before the next call of [`Self::step`]. They count as made.
    pub fn take_steps(&mut self) -> i64 {
        if self.traces {
            return 0;
        }
        let left = if self.max_steps == 0 { PLENTY } else { PLENTY.min(self.max_steps - self.steps) };
        self.steps += left;
        left as i64
    }
}
