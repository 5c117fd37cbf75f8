//! Writing TM code with comments, and jumps whose targets are not known yet.

use super::{AddressOp, Instruction, PC, Register, RegisterOp};
use crate::Span;
use crate::backend::Listing;
use crate::id::id;

/// The book's simulator reads lines of up to 119 characters, so a comment is cut to fit after an instruction.
const MAX_COMMENT_LENGTH: usize = 80;
const COMMENT_COLUMN: usize = 25;

id! { pub Label }

/// What is done, and perhaps to what.
#[derive(Clone, Copy)]
pub struct Comment<'a>(pub &'static str, pub &'a str);

impl From<&'static str> for Comment<'_> {
    fn from(text: &'static str) -> Self {
        Self(text, "")
    }
}

struct Entry<'a> {
    /// `None` on a line that is only a comment.
    instruction: Option<Instruction>,
    target: Option<Label>,
    comment: Comment<'a>,
    span: Span,
}

#[derive(Default)]
pub struct Assembler<'a> {
    entries: Vec<Entry<'a>>,
    /// By label.
    locations: Vec<i32>,
    /// The location of the next instruction.
    next: i32,
    /// The source that is being translated.
    pub span: Span,
}

impl<'a> Assembler<'a> {
    /// A label that is placed later.
    pub fn label(&mut self) -> Label {
        self.locations.push(0);
        Label::new(self.locations.len() - 1)
    }

    pub fn place(&mut self, label: Label) {
        self.locations[label.index()] = self.next;
    }

    pub fn comment(&mut self, comment: impl Into<Comment<'a>>) {
        self.add(None, None, comment.into());
    }

    /// `OP r,s,t`
    pub fn registers(&mut self, op: RegisterOp, registers: [Register; 3], comment: impl Into<Comment<'a>>) {
        self.add(Some(Instruction::Registers(op, registers)), None, comment.into());
    }

    /// `OP r,d(s)`
    pub fn address(
        &mut self,
        op: AddressOp,
        r: Register,
        d: i32,
        s: Register,
        comment: impl Into<Comment<'a>>,
    ) {
        self.add(Some(Instruction::Address { op, r, d, s }), None, comment.into());
    }

    /// A jump that `op` takes, or not, by the register `r`.
    pub fn jump_if(&mut self, op: AddressOp, r: Register, target: Label, comment: impl Into<Comment<'a>>) {
        self.add(Some(Instruction::Address { op, r, d: 0, s: PC }), Some(target), comment.into());
    }

    pub fn jump(&mut self, target: Label, comment: impl Into<Comment<'a>>) {
        self.jump_if(AddressOp::Lda, PC, target, comment);
    }

    fn add(&mut self, instruction: Option<Instruction>, target: Option<Label>, comment: Comment<'a>) {
        self.entries.push(Entry { instruction, target, comment, span: self.span });
        self.next += i32::from(instruction.is_some());
    }

    /// Backpatching gives each jump its target.
    pub fn finish(self) -> Listing {
        let mut listing = Listing::default();
        let mut location = 0;
        for Entry { instruction, target, comment, span } in self.entries {
            let text = &mut listing.text;
            let line_start = text.len();
            if let Some(mut instruction) = instruction {
                if let Some(target) = target
                    && let Instruction::Address { d, .. } = &mut instruction
                {
                    // The program counter has moved on by the time that an instruction acts.
                    *d = self.locations[target.index()] - (location + 1);
                }
                instruction.write(location, text);
                text.extend(std::iter::repeat_n(
                    ' ',
                    (line_start + COMMENT_COLUMN).saturating_sub(text.len()),
                ));
                location += 1;
            } else {
                text.push_str("* ");
            }
            write_comment(comment, text);
            listing.end_line(span);
        }
        listing
    }
}

/// Only the first line of the subject is written, and only in ASCII.
fn write_comment(Comment(action, subject): Comment, text: &mut String) {
    text.push_str(action);
    let first_line = subject.bytes().take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    let printable = first_line.map(|byte| if byte.is_ascii_graphic() { char::from(byte) } else { ' ' });
    text.extend(printable.take(MAX_COMMENT_LENGTH.saturating_sub(action.len())));
    text.truncate(text.trim_end_matches(' ').len());
}
