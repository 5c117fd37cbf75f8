//! The loop that carries out operations.

use std::convert::Infallible;

use super::MAX_CALLS;
use super::load::Loaded;
use super::operation::{ARRAY_HEADER, Global, LENGTH, Operation, Slot, Target};
use crate::backend::fault::Fault;

/// Clearing this many words counts as one step, so that the limit on steps also limits the time.
const WORDS_FOR_A_STEP: u32 = 32;

pub struct Processor {
    pub memory: Vec<i32>,
    pub calls: Vec<Call>,
    /// The place of the operation at which it stopped.
    pub latest: usize,
    /// The place of the one to go on with.
    next: usize,
    /// The address of the current frame.
    base: usize,
    /// How many steps it may make before it asks for more.
    steps: i64,
    /// What an element holds before it is set.
    unset: i32,
}

/// A call that has not returned.
pub struct Call {
    /// That of its operation.
    pub place: u32,
    /// That of the caller's frame.
    base: u32,
    result: Slot,
    wants_result: bool,
}

/// Why the processor has stopped.
pub enum Event {
    Halted,
    Fault(Fault),
    NeedsSteps,
    /// It needs this many words in all.
    NeedsMemory(usize),
    Request(usize),
    /// The call at this place has ended without the result that it wants.
    NoResult(usize),
}

/// Memory, as the current routine sees it.
struct Memory<'m> {
    words: &'m mut [i32],
    base: usize,
}

impl Memory<'_> {
    #[inline(always)]
    fn get(&self, slot: Slot) -> i32 {
        self.words[self.base + slot.0 as usize]
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: i32) {
        self.words[self.base + slot.0 as usize] = value;
    }

    #[inline(always)]
    fn global(&mut self, global: Global) -> &mut i32 {
        &mut self.words[global.0 as usize]
    }

    #[inline(always)]
    fn outer(&mut self, display: Global, slot: Slot) -> &mut i32 {
        let frame = *self.global(display) as usize;
        &mut self.words[frame + slot.0 as usize]
    }

    #[inline(always)]
    fn element(&mut self, array: usize, index: Slot) -> Result<&mut i32, Fault> {
        let index = self.get(index);
        let length = self.words[array + LENGTH];
        // Without its sign, a negative index is larger than any length.
        if index as u32 >= length as u32 {
            return Err(Fault::Subscript { index, length });
        }
        Ok(&mut self.words[array + ARRAY_HEADER + index as usize])
    }

    fn make_array(&mut self, array: Slot, length: u32, unset: i32) {
        let start = self.base + array.0 as usize;
        self.words[start] = start as i32;
        self.words[start + LENGTH] = length as i32;
        self.words[start + ARRAY_HEADER..][..length as usize].fill(unset);
    }
}

#[inline(always)]
fn quotient(left: i32, right: i32) -> Result<i32, Fault> {
    if right == 0 { Err(Fault::DivisionByZero) } else { Ok(left.wrapping_div(right)) }
}

#[cold]
#[inline(always)]
fn cold_path() {}

impl Processor {
    pub fn new(globals: usize, unset: i32) -> Self {
        Self { memory: vec![unset; globals], calls: Vec::new(), latest: 0, next: 0, base: 0, steps: 0, unset }
    }

    pub fn slot(&mut self, slot: Slot) -> &mut i32 {
        &mut self.memory[self.base + slot.0 as usize]
    }

    /// Lets it make the step at which it stopped, and `more`.
    pub fn resume_with(&mut self, more: i64) {
        self.next = self.latest;
        self.steps = more + 1;
    }

    pub fn run(&mut self, loaded: &Loaded) -> Event {
        let memory = Memory { words: &mut self.memory, base: self.base };
        let mut running = Running {
            loaded,
            memory,
            calls: &mut self.calls,
            next: self.next,
            steps: self.steps,
            unset: self.unset,
            jumped_from: None,
        };
        let Err(event) = running.until_an_event();
        self.base = running.memory.base;
        self.latest = running.jumped_from.unwrap_or(running.next - 1);
        self.next = running.next;
        self.steps = running.steps;
        event
    }
}

/// The processor while it runs. This is a local, so its fields can stay in the computer's registers.
struct Running<'p> {
    loaded: &'p Loaded,
    memory: Memory<'p>,
    calls: &'p mut Vec<Call>,
    next: usize,
    steps: i64,
    unset: i32,
    /// The place of the latest operation, if that is not just before the next.
    jumped_from: Option<usize>,
}

impl From<Fault> for Event {
    #[inline(always)]
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

#[inline(always)]
fn jump_if(condition: bool, target: Target, next: &mut usize) {
    if condition {
        *next = target.0 as usize;
    } else {
        // This keeps it a branch, which the computer can guess and run ahead of.
        cold_path();
    }
}

impl Running<'_> {
    #[inline(always)]
    fn until_an_event(&mut self) -> Result<Infallible, Event> {
        let program = &self.loaded.program[..];
        loop {
            let entry = &program[self.next];
            self.next += 1;
            self.steps -= i64::from(entry.is_step);
            if self.steps < 0 {
                return Err(Event::NeedsSteps);
            }
            self.carry_out(&entry.operation)?;
        }
    }
    #[inline(always)]
    fn carry_out(&mut self, operation: &Operation) -> Result<(), Event> {
        let memory = &mut self.memory;
        match *operation {
            Operation::Nothing => {}
            Operation::Set { to, number } => memory.set(to, number),
            Operation::Copy { to, from } => memory.set(to, memory.get(from)),
            Operation::LoadGlobal { to, from } => {
                let value = *memory.global(from);
                memory.set(to, value);
            }
            Operation::StoreGlobal { to, from } => *memory.global(to) = memory.get(from),
            Operation::LoadOuter { to, display, outer } => {
                let value = *memory.outer(display, outer);
                memory.set(to, value);
            }
            Operation::StoreOuter { display, outer, from } => {
                *memory.outer(display, outer) = memory.get(from)
            }

            Operation::Add { to, left, right } => {
                memory.set(to, memory.get(left).wrapping_add(memory.get(right)))
            }
            Operation::Subtract { to, left, right } => {
                memory.set(to, memory.get(left).wrapping_sub(memory.get(right)))
            }
            Operation::Multiply { to, left, right } => {
                memory.set(to, memory.get(left).wrapping_mul(memory.get(right)))
            }
            Operation::Divide { to, left, right } => {
                memory.set(to, quotient(memory.get(left), memory.get(right))?)
            }
            Operation::AddNumber { to, left, number } => {
                memory.set(to, memory.get(left).wrapping_add(number))
            }
            Operation::MultiplyNumber { to, left, number } => {
                memory.set(to, memory.get(left).wrapping_mul(number))
            }
            Operation::DivideNumber { to, left, number } => {
                memory.set(to, quotient(memory.get(left), number)?)
            }
            Operation::Compare { to, relation, left, right } => {
                memory.set(to, relation.holds(memory.get(left), memory.get(right)).into());
            }

            Operation::Jump(target) => self.next = target.0 as usize,
            Operation::JumpIf { relation, left, right, target } => {
                jump_if(relation.holds(memory.get(left), memory.get(right)), target, &mut self.next);
            }
            Operation::JumpIfNumber { relation, left, number, target } => {
                jump_if(relation.holds(memory.get(left), number), target, &mut self.next);
            }

            Operation::MakeArray { array, length } => {
                memory.make_array(array, length, self.unset);
                self.steps = (self.steps - i64::from(length / WORDS_FOR_A_STEP)).max(0);
            }
            Operation::Load { to, array, index } => {
                let value = *memory.element(memory.get(array) as usize, index)?;
                memory.set(to, value);
            }
            Operation::Store { array, index, from } => {
                *memory.element(memory.get(array) as usize, index)? = memory.get(from)
            }
            Operation::LoadFromGlobal { to, array, index } => {
                let value = *memory.element(array.0 as usize, index)?;
                memory.set(to, value);
            }
            Operation::StoreInGlobal { array, index, from } => {
                *memory.element(array.0 as usize, index)? = memory.get(from)
            }

            Operation::Call { routine, frame, .. } | Operation::Start { routine, frame } => {
                let place = self.next - 1;
                if let Operation::Call { result, wants_result, .. } = *operation {
                    if self.calls.len() == MAX_CALLS {
                        return Err(Fault::TooManyCalls(MAX_CALLS).into());
                    }
                    self.calls.push(Call {
                        place: place as u32,
                        base: memory.base as u32,
                        result,
                        wants_result,
                    });
                }
                let routine = &self.loaded.routines[routine.index()];
                memory.base += frame.0 as usize;
                self.next = routine.start;
                if memory.base + routine.size > memory.words.len() {
                    self.jumped_from = Some(place);
                    return Err(Event::NeedsMemory(memory.base + routine.size));
                }
            }
            Operation::Enter { display, saved } => {
                let base = memory.base as i32;
                let earlier = std::mem::replace(memory.global(display), base);
                memory.set(saved, earlier);
            }
            Operation::Return(from) => {
                let value = memory.get(from);
                let Some(call) = self.calls.pop() else { return Err(Event::Halted) };
                memory.base = call.base as usize;
                self.next = call.place as usize + 1;
                memory.set(call.result, value);
            }
            Operation::ReturnNothing => {
                let Some(call) = self.calls.pop() else { return Err(Event::Halted) };
                memory.base = call.base as usize;
                self.next = call.place as usize + 1;
                if call.wants_result {
                    return Err(Event::NoResult(call.place as usize));
                }
            }
            Operation::Halt => return Err(Event::Halted),
            Operation::Request(number) => return Err(Event::Request(number as usize)),
        }
        Ok(())
    }
}
