//! The machine that runs three-address code.
//!
//! [`load`] first turns each instruction into [`operation`]s, in which names have become places in memory.
//! [`processor`] carries those out in one tight loop. For anything slow or rare, such as input, it comes back here.
//!
//! Memory is one vector of integers: the globals, and then a frame for each call that has not returned. A call of the
//! program is no call of ours, so the limits are the same everywhere.

mod load;
mod operation;
mod processor;

use indexmap::IndexSet;

use super::fault::{Fault, Stop};
use super::streams::Streams;
use super::tac::layout::MAX_WORDS;
use super::tac::{Code, Form, TOP, plain};
use crate::Diagnostic;
use load::Loaded;
use operation::{Operation, Request};
use processor::{Event, Processor};

/// The most calls that may be under way at once.
pub const MAX_CALLS: usize = 200_000;

pub struct Machine<'a> {
    code: &'a Code,
    loaded: Loaded,
    processor: Processor,
    /// These are numbered after the program's own strings.
    texts_read: IndexSet<String>,
}

impl<'a> Machine<'a> {
    /// A variable holds `unset` until it is set. The error is for one that is too large.
    pub fn new(code: &'a Code, unset: i32) -> Result<Self, Diagnostic> {
        let loaded = load::load(code, unset)?;
        let processor = Processor::new(loaded.routines[TOP.index()].size, unset);
        Ok(Self { code, loaded, processor, texts_read: IndexSet::new() })
    }

    pub fn run(&mut self, streams: &mut Streams) -> Result<(), Stop<'a>> {
        loop {
            let handled = match self.processor.run(&self.loaded) {
                Event::Halted => return Ok(()),
                Event::Fault(fault) => Err(fault),
                Event::NeedsSteps => self.allow_steps(streams),
                Event::NeedsMemory(words) => self.grow(words),
                Event::Request(number) => self.serve(self.loaded.requests[number], streams),
                Event::NoResult(call) => Err(Fault::NoResult(self.callee_at(call).to_owned())),
            };
            handled.map_err(|fault| self.stop(fault))?;
        }
    }

    /// Counts and traces the statement that is about to start.
    fn allow_steps(&mut self, streams: &mut Streams) -> Result<(), Fault> {
        streams.step(self.loaded.sites[self.processor.latest].statement)?;
        self.processor.resume_with(streams.take_steps());
        Ok(())
    }

    fn grow(&mut self, words: usize) -> Result<(), Fault> {
        if words > MAX_WORDS {
            return Err(Fault::OutOfMemory { words: MAX_WORDS });
        }
        self.processor.memory.resize(words.next_power_of_two(), 0);
        Ok(())
    }

    fn serve(&mut self, request: Request, streams: &mut Streams) -> Result<(), Fault> {
        match request {
            Request::Read { form, to, variable } => {
                let name =
                    variable.and_then(|variable| self.code[variable].name.as_deref()).map_or("input", plain);
                *self.processor.slot(to) = match form {
                    Form::Integer => streams.read_integer(name)?,
                    Form::Boolean => streams.read_boolean(name)?.into(),
                    Form::Text => {
                        (self.code.texts.len() + self.texts_read.insert_full(streams.read_word(name)?).0)
                            as i32
                    }
                };
            }
            Request::Write { form, from } => {
                let value = *self.processor.slot(from);
                match form {
                    Form::Integer => streams.write_integer(value)?,
                    Form::Boolean => streams.write(if value == 0 { "false" } else { "true" })?,
                    Form::Text => streams.write(self.text(value)?)?,
                }
            }
            Request::CompareTexts { to, left, right } => {
                let left = *self.processor.slot(left);
                let right = *self.processor.slot(right);
                *self.processor.slot(to) = self.text(left)?.cmp(self.text(right)?) as i32;
            }
        }
        Ok(())
    }

    fn text(&self, value: i32) -> Result<&str, Fault> {
        let number = value as usize;
        let text =
            self.code.texts.get(number).or_else(|| self.texts_read.get_index(number - self.code.texts.len()));
        text.map(String::as_str).ok_or(Fault::NotAString(value))
    }

    fn callee_at(&self, call: usize) -> &'a str {
        let Operation::Call { routine, .. } = self.loaded.program[call].operation else { return "" };
        plain(&self.code[routine].name)
    }

    fn stop(&self, fault: Fault) -> Stop<'a> {
        let site = self.loaded.sites[self.processor.latest];
        let span = if let Fault::TooManySteps(_) = fault { site.statement } else { site.instruction };
        let places = self.processor.calls.iter().rev().map(|call| call.place as usize);
        let calls = places.map(|place| (self.callee_at(place), self.loaded.sites[place].instruction));
        Stop { fault, span, calls: calls.collect() }
    }
}
