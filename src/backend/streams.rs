//! The world of a program that reads and writes only integers, on top of a host.

use std::fmt::Display;
use std::io::{self, Write};

use super::world::{Fault, World, number_from};
use crate::Span;

use crate::backend::host::{Host, Stream};

/// How much output is gathered before the host gets it, unless someone is watching.
const BUFFER_SIZE: usize = 8 << 10;

pub struct Streams<'h> {
    host: &'h mut dyn Host,
    output: Vec<u8>,
    is_watched: bool,
    traces: bool,
    steps: u64,
    /// 0 for no limit.
    max_steps: u64,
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
}

impl World for Streams<'_> {
    fn read(&mut self, name: &str) -> Result<i32, Fault> {
        // Whoever gives the input may be waiting for the output.
        self.flush().map_err(Fault::Io)?;
        number_from(self.host.read_word(name).map_err(Fault::Io)?)
    }

    fn write(&mut self, value: impl Display) -> Result<(), Fault> {
        writeln!(self.output, "{value}").map_err(Fault::Io)?;
        if self.is_watched || self.output.len() >= BUFFER_SIZE {
            self.flush().map_err(Fault::Io)?;
        }
        Ok(())
    }

    fn spend(&mut self, steps: usize) {
        self.steps += steps as u64;
    }

    #[inline]
    fn step(&mut self, span: Span) -> Result<(), Fault> {
        if self.steps >= self.max_steps && self.max_steps > 0 {
            return Err(Fault::TooManySteps(self.max_steps));
        }
        self.steps += 1;
        if self.traces {
            self.host.trace(span).map_err(Fault::Io)?;
        }
        Ok(())
    }
}
