//! A running program's connection to standard input and output.

use std::fmt::Display;
use std::io::{self, BufRead, IsTerminal};

use super::args::Args;
use crate::backend::tiny::{Fault, World, number_from};
use crate::cli::console::Console;
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::view::terminal::escaped;

/// No number is longer than this, so no more of a word is read.
const MAX_WORD_LENGTH: usize = 100;

/// How many characters of a statement a trace shows.
const MAX_TRACED_LENGTH: usize = 100;

pub struct Streams<'a, 'c> {
    console: &'a mut Console<'c>,
    text: &'a str,
    /// Present if steps are traced.
    lines: Option<Lines<'a>>,
    steps: u64,
    /// 0 for no limit.
    max_steps: u64,
    prompts: bool,
    is_watched: bool,
}

impl<'a, 'c> Streams<'a, 'c> {
    pub fn new(console: &'a mut Console<'c>, args: &Args, text: &'a str, default_steps: u64) -> Self {
        Self {
            console,
            text,
            lines: if args.trace { Some(Lines::new(text)) } else { None },
            steps: 0,
            max_steps: args.max_steps.unwrap_or(default_steps),
            prompts: io::stdin().is_terminal(),
            is_watched: args.trace || io::stdout().is_terminal(),
        }
    }

    fn next_word(&mut self, name: &str) -> io::Result<String> {
        // Whoever gives the input may be waiting for the output.
        self.console.out.flush()?;
        if self.prompts {
            write!(self.console.err, "{name}? ")?;
        }
        self.console.err.flush()?;
        let mut input = io::stdin().lock();
        let mut word = Vec::new();
        while word.len() < MAX_WORD_LENGTH
            && let Some(&byte) = input.fill_buf()?.first()
        {
            input.consume(1);
            if !byte.is_ascii_whitespace() {
                word.push(byte);
            } else if !word.is_empty() {
                break;
            }
        }
        Ok(String::from_utf8_lossy(&word).trim_matches(['\u{feff}', '\x1a']).to_owned())
    }
}

/// Shows the first line of a statement that is about to run.
#[cold]
pub fn trace_line(console: &mut Console, text: &str, lines: &Lines, span: Span) -> io::Result<()> {
    let first_line: String = text[span.range()]
        .chars()
        .take_while(|c| !matches!(c, '\n' | '\r'))
        .take(MAX_TRACED_LENGTH)
        .collect();
    writeln!(
        console.err,
        "line {}: {}",
        lines.line(span.start()),
        escaped(first_line.replace('\t', " ").trim_end())
    )
}

impl World for Streams<'_, '_> {
    fn read(&mut self, name: &str) -> Result<i32, Fault> {
        number_from(self.next_word(name).map_err(Fault::Io)?)
    }

    fn write(&mut self, value: impl Display) -> Result<(), Fault> {
        let mut write = || {
            self.console.err.flush()?;
            writeln!(self.console.out, "{value}")?;
            if self.is_watched { self.console.out.flush() } else { Ok(()) }
        };
        write().map_err(Fault::Io)
    }

    #[inline]
    fn step(&mut self, span: Span) -> Result<(), Fault> {
        if self.steps == self.max_steps && self.max_steps > 0 {
            return Err(Fault::TooManySteps(self.steps));
        }
        self.steps += 1;
        if let Some(lines) = &self.lines {
            trace_line(self.console, self.text, lines, span).map_err(Fault::Io)?;
        }
        Ok(())
    }
}
