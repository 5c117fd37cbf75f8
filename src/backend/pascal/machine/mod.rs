//! The machine that runs the bytecode. Every access to memory is checked, whatever the program does.

pub mod arithmetic;
pub mod arrays;
pub mod code;
mod cost;
mod execute;
pub mod fault;
pub mod files;
mod heap;
pub mod library;
pub mod long_strings;
mod memory;
pub mod pointers;
pub mod reading;
pub mod sets;
pub mod strings;
pub mod writing;

use std::cell::Cell;

use super::Settings;
use crate::backend::host::Host;
use crate::real::Extended;
use code::{Program, UNDEFINED_BYTE, address};
use fault::{Fault, Limit, MAX_HELD, MAX_STACK, MAX_VALUE, Outcome, Stop, fail};
use memory::Memory;

/// As many registers as an instruction can name.
const WINDOW: usize = 1 << 16;

/// What lies beside the words grows by this many registers more than it must.
const SPARE_REGISTERS: usize = 16;

pub struct Machine<'a> {
    program: &'a Program,
    settings: &'a Settings<'a>,
    host: &'a mut dyn Host,

    words: Vec<u64>,
    /// Beside the words, as far as they have been needed.
    extendeds: Vec<Extended>,
    texts: Vec<Text>,
    /// The bytes that the buffers have taken.
    held: usize,
    /// The first register of the innermost window.
    base: usize,
    /// The instruction after the current one.
    next: usize,
    frames: Vec<Frame>,

    memory: Memory,
    heap: heap::Heap,
    /// The end of the innermost routine's variables.
    stack_top: usize,
    /// Under the standard, the variables that `var` parameters refer to.
    pins: Vec<pointers::Pin>,
    files: files::Files,
    state: library::State,
    /// The steps that the current native routine counts as.
    effort: Cell<u64>,
}

/// The string or the set beside a register.
#[derive(Default)]
struct Text {
    buffer: Vec<u8>,
    /// If it is not 0, the register holds the long string with this handle instead.
    view: u64,
}

/// What a call puts aside.
#[derive(Clone, Copy)]
struct Frame {
    routine: u32,
    next: u32,
    base: u32,
    stack_top: u32,
}

/// Returns the program's status.
pub fn run(program: &Program, settings: &Settings, host: &mut dyn Host) -> Result<u8, Stop> {
    let mut machine = Machine {
        program,
        settings,
        host,
        words: vec![0; 2 * WINDOW],
        extendeds: Vec::new(),
        texts: Vec::new(),
        held: 0,
        base: 0,
        next: program.routines[0].start as usize,
        frames: Vec::new(),
        memory: Memory(vec![0; program.globals + MAX_STACK]),
        heap: heap::Heap::default(),
        stack_top: program.globals + program.routines[0].frame_bytes,
        pins: Vec::new(),
        files: files::Files::default(),
        state: library::State::default(),
        effort: Cell::new(0),
    };
    if program.is_iso {
        machine.memory.0[address::FIRST_FREE as usize..program.globals].fill(UNDEFINED_BYTE);
    }
    let fault = machine.prepare().err().unwrap_or_else(|| machine.execute());
    // What was written before a fault is saved too.
    let fault = match (machine.save_files(), matches!(*fault, Fault::Halt)) {
        (Ok(()), true) => return Ok(machine.memory.0[address::EXIT_CODE as usize]),
        (Err(unsaved), true) => unsaved,
        (_, false) => fault,
    };
    // The first call is that of the main program.
    let calls =
        machine.frames.iter().skip(1).rev().map(|frame| (frame.routine as usize, frame.next as usize - 1));
    Err(Stop { fault, at: machine.next.saturating_sub(1), calls: calls.collect() })
}

/// How native routines reach their registers.
impl Machine<'_> {
    fn prepare(&mut self) -> Outcome {
        self.open_standard_files()?;
        library::prepare(self)
    }

    fn integer(&self, at: usize) -> i64 {
        self.words[at] as i64
    }

    fn address(&self, at: usize) -> usize {
        usize::try_from(self.words[at]).unwrap_or(usize::MAX)
    }

    fn give(&mut self, at: usize, value: impl Into<i64>) -> Outcome {
        self.words[at] = value.into() as u64;
        Ok(())
    }

    fn extended(&self, at: usize) -> Extended {
        self.extendeds.get(at).copied().unwrap_or_default()
    }

    #[inline]
    fn give_extended(&mut self, at: usize, value: Extended) -> Outcome {
        if !value.is_finite() {
            return fail(Fault::Arithmetic("the result is too large for a real".to_owned()));
        }
        if at >= self.extendeds.len() {
            self.extendeds.resize(at + SPARE_REGISTERS, Extended::default());
        }
        self.extendeds[at] = value;
        Ok(())
    }

    /// For a routine that reads them all.
    fn bytes(&self, at: usize) -> &[u8] {
        let bytes = self.uncounted_bytes(at);
        if self.viewed(at).is_some() {
            self.spend(bytes.len());
        }
        bytes
    }

    /// For one that may read only a few, and counts those itself.
    fn uncounted_bytes(&self, at: usize) -> &[u8] {
        match self.viewed(at) {
            Some(handle) => {
                let (address, length) = self.contents(handle);
                self.memory.get(address, length).unwrap_or_default()
            }
            None => self.texts.get(at).map_or(&[], |text| &text.buffer),
        }
    }

    /// Lets `change` work on the bytes of a register, which are out of the machine meanwhile.
    fn with_bytes(&mut self, at: usize, change: impl FnOnce(&mut Self, &mut Vec<u8>) -> Outcome) -> Outcome {
        self.with_buffer(at, |machine, bytes| {
            if machine.viewed(at).is_some() {
                bytes.clear();
                bytes.extend_from_slice(machine.uncounted_bytes(at));
            }
            change(machine, bytes)
        })
    }

    /// The same for a `fill` that replaces them.
    fn with_buffer(&mut self, at: usize, fill: impl FnOnce(&mut Self, &mut Vec<u8>) -> Outcome) -> Outcome {
        if at >= self.texts.len() {
            self.texts.resize_with(at + SPARE_REGISTERS, Text::default);
        }
        let mut buffer = std::mem::take(&mut self.texts[at].buffer);
        let capacity = buffer.capacity();
        let outcome = fill(self, &mut buffer);
        self.held = (self.held + buffer.capacity()).saturating_sub(capacity);
        self.spend(buffer.len());
        let is_too_large = buffer.len() > MAX_VALUE || self.held > MAX_HELD;
        self.texts[at] = Text { buffer, view: 0 };
        if is_too_large { fail(Fault::Limit(Limit::Value)) } else { outcome }
    }

    fn give_bytes(&mut self, at: usize, value: impl AsRef<[u8]>) -> Outcome {
        self.with_buffer(at, |_, bytes| {
            bytes.clear();
            bytes.extend_from_slice(value.as_ref());
            Ok(())
        })
    }

    /// A length that the program asks for, before anything that long is made.
    fn length(&self, at: usize) -> Outcome<usize> {
        match self.integer(at).max(0) as usize {
            length @ ..=MAX_VALUE => Ok(length),
            _ => fail(Fault::Limit(Limit::Value)),
        }
    }

    /// Counts work on many bytes as several steps, so that the limit on steps is one on time.
    fn spend(&self, bytes: usize) {
        self.work(bytes as u64 / cost::BYTES_FOR_A_STEP);
    }

    fn work(&self, steps: u64) {
        self.effort.set(self.effort.get() + steps);
    }

    /// What every byte of a new variable is.
    fn blank(&self) -> u8 {
        if self.program.is_iso { UNDEFINED_BYTE } else { 0 }
    }
}
