//! Writing TM code with comments, and jumps whose targets are not known yet.

use super::{AddressOp, Instruction, PC, Register, RegisterOp};
use crate::Span;
use crate::backend::Line;

/// The book's simulator reads lines of up to 119 characters, so a comment is cut to fit after an instruction.
const MAX_COMMENT_LENGTH: usize = 80;

/// The location of an instruction.
#[derive(Clone, Copy, Default)]
pub struct Location(pub i32);

/// A jump that waits for its target.
#[must_use]
pub struct Jump {
    line: usize,
    from: Location,
}

struct Entry {
    /// `None` on a line that is only a comment.
    instruction: Option<(Location, Instruction)>,
    comment: String,
    span: Span,
}

#[derive(Default)]
pub struct Assembler {
    entries: Vec<Entry>,
    next: Location,
    /// The source that is being translated.
    pub span: Span,
}

impl Assembler {
    pub fn here(&self) -> Location {
        self.next
    }

    pub fn comment(&mut self, text: &str) {
        self.add(None, text);
    }

    pub fn comment_with_first_line(&mut self, text: &str) {
        let first_line = text.chars().take_while(|c| !matches!(c, '\n' | '\r'));
        self.comment(&String::from_iter(first_line.take(MAX_COMMENT_LENGTH)));
    }

    /// `OP r,s,t`
    pub fn registers(&mut self, op: RegisterOp, registers: [Register; 3], comment: &str) {
        self.add(Some(Instruction::Registers(op, registers)), comment);
    }

    /// `OP r,d(s)`
    pub fn address(&mut self, op: AddressOp, r: Register, d: i32, s: Register, comment: &str) {
        self.add(Some(Instruction::Address { op, r, d, s }), comment);
    }

    /// A jump that `op` takes, or not, by the register `r`. With `LDA` and the program counter it is always taken.
    pub fn jump(&mut self, op: AddressOp, r: Register, comment: &str) -> Jump {
        let jump = Jump { line: self.entries.len(), from: self.next };
        self.address(op, r, 0, PC, comment);
        jump
    }

    /// Backpatching: gives a jump its target.
    pub fn aim(&mut self, jump: Jump, target: Location) {
        if let Some((_, Instruction::Address { d, .. })) = &mut self.entries[jump.line].instruction {
            // The program counter has moved on by the time that an instruction acts.
            *d = target.0 - (jump.from.0 + 1);
        }
    }

    pub fn aim_here(&mut self, jump: Jump) {
        self.aim(jump, self.next);
    }

    pub fn jump_to(&mut self, target: Location, comment: &str) {
        let jump = self.jump(AddressOp::Lda, PC, comment);
        self.aim(jump, target);
    }

    fn add(&mut self, instruction: Option<Instruction>, comment: &str) {
        let printable = comment.chars().map(|c| if c.is_ascii_graphic() { c } else { ' ' });
        let comment = String::from_iter(printable.take(MAX_COMMENT_LENGTH)).trim_end().to_owned();
        self.entries.push(Entry {
            instruction: instruction.map(|it| (self.next, it)),
            comment,
            span: self.span,
        });
        self.next.0 += i32::from(instruction.is_some());
    }

    pub fn finish(self) -> Vec<Line> {
        let line = |Entry { instruction, comment, span }| match instruction {
            Some((Location(location), instruction)) => {
                Line { text: format!("{location:3}:  {:<18} {comment}", instruction.to_string()), span }
            }
            None => Line { text: format!("* {comment}").trim_end().to_owned(), span },
        };
        self.entries.into_iter().map(line).collect()
    }
}
