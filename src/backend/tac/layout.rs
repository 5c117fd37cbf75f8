//! Where each variable lies in the frame of its routine. The frame of the top holds the globals.
//!
//! A frame has the parameters, the other variables and then the temporaries. Temporaries that are never needed at
//! the same time share a word:
//!
//! ```text
//! entry f
//! param n           n at 0
//! var w[3]          w at 1 to 3
//! t1 = n + 1        t1 at 4
//! t2 = n - 1        t2 at 5
//! t3 = t1 * t2      t3 at 4, since t1 is no longer needed
//! ```
//!
//! A routine finds the variables of those around it through a *display*. That is a global for each enclosing
//! routine, which holds the address of its latest frame.

use super::{Code, Instruction, Line, RoutineId, Shape, TOP, VariableId, plain};
use crate::diagnostic::{self, Diagnostic, quoted};

/// The most words of memory that a program may use, which are 256 MiB.
pub const MAX_WORDS: usize = 1 << 26;

pub struct Layout {
    /// By variable.
    offsets: Vec<usize>,
    lives: Vec<Life>,
    /// By routine.
    frames: Vec<Frame>,
}

#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub size: usize,
    /// Only a routine with others inside has one.
    pub display: Option<Display>,
}

#[derive(Clone, Copy)]
pub struct Display {
    /// The offset of the global.
    pub global: usize,
    /// The offset in the frame at which a call keeps the global's earlier value.
    pub saved: usize,
}

/// The lines in which a temporary appears.
#[derive(Clone, Copy, Default)]
struct Life {
    first: u32,
    last: u32,
    appearances: u32,
    /// A jump may then come back to where it is still needed, so it keeps its word to itself.
    spans_a_label: bool,
}

impl Layout {
    /// An array takes `array_header` words besides its elements. The error is for one that no memory could hold.
    pub fn new(code: &Code, array_header: usize) -> Result<Self, Diagnostic> {
        let mut layout = Self {
            offsets: vec![0; code.variables.len()],
            lives: vec![Life::default(); code.variables.len()],
            frames: vec![Frame::default(); code.routines.len()],
        };
        // A routine's parameters are made before its other variables, so they come first.
        for id in code.variable_ids() {
            let variable = &code[id];
            let Some(name) = &variable.name else { continue };
            let size = if let Shape::Array(length) = variable.shape { array_header + length } else { 1 };
            layout.offsets[id.index()] = layout.take(variable.owner, size);
            if layout.frame(variable.owner).size > MAX_WORDS {
                let name = quoted(plain(name));
                let message = format!("{name} does not fit in the limit of {MAX_WORDS} words of memory");
                return Err(Diagnostic::new(diagnostic::Code::OutOfRoom, variable.span, message));
            }
        }
        for id in code.routine_ids() {
            layout.find_lives(code, &code[id].body);
            layout.place_temporaries(id, &code[id].body);
            let parent = code[id].parent;
            if parent != TOP && layout.frame(parent).display.is_none() {
                let display = Display { global: layout.take(TOP, 1), saved: layout.take(parent, 1) };
                layout.frames[parent.index()].display = Some(display);
            }
        }
        Ok(layout)
    }

    pub fn offset(&self, variable: VariableId) -> usize {
        self.offsets[variable.index()]
    }

    pub fn frame(&self, routine: RoutineId) -> Frame {
        self.frames[routine.index()]
    }

    /// Whether it is a temporary that one instruction sets, and only the next one uses. It need not be stored.
    pub fn is_passed_on(&self, variable: VariableId) -> bool {
        let life = self.lives[variable.index()];
        life.appearances == 2 && life.last == life.first + 1
    }

    /// Adds words to a frame, and returns the offset of the first.
    fn take(&mut self, routine: RoutineId, words: usize) -> usize {
        let frame = &mut self.frames[routine.index()];
        frame.size += words;
        frame.size - words
    }

    fn find_lives(&mut self, code: &Code, body: &[Line]) {
        let mut latest_label = 0;
        for (number, Line { instruction, .. }) in (0..).zip(body) {
            if let Instruction::Label(_) = instruction {
                latest_label = number;
            }
            let variables = instruction.operands().chain(instruction.target());
            for temporary in variables.filter(|&variable| code[variable].name.is_none()) {
                let life = &mut self.lives[temporary.index()];
                if life.appearances == 0 {
                    life.first = number;
                }
                life.last = number;
                life.appearances += 1;
                life.spans_a_label = life.first < latest_label;
            }
        }
    }

    fn place_temporaries(&mut self, routine: RoutineId, body: &[Line]) {
        let mut free_words = Vec::new();
        for (number, Line { instruction, .. }) in (0..).zip(body) {
            for operand in instruction.operands() {
                self.release(operand, number, &mut free_words);
            }
            let Some(target) = instruction.target() else { continue };
            let life = self.lives[target.index()];
            if life.appearances > 0 && life.first == number {
                let shared = if life.spans_a_label { None } else { free_words.pop() };
                self.offsets[target.index()] = shared.unwrap_or_else(|| self.take(routine, 1));
            }
            self.release(target, number, &mut free_words);
        }
    }

    /// Frees the word of a temporary, if line `number` is the last to need it.
    fn release(&self, variable: VariableId, number: u32, free_words: &mut Vec<usize>) {
        let life = self.lives[variable.index()];
        let word = self.offset(variable);
        if life.appearances > 0 && life.last == number && !life.spans_a_label && !free_words.contains(&word) {
            free_words.push(word);
        }
    }
}
