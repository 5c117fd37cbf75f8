//! The back ends. Each takes a program that has no errors.
//!
//! ```text
//!                                  ┌─ text (tac/print.rs, tac/read.rs)
//! tree ── translate ── tac::Code ──┼─ a run (machine)
//!                                  └─ TM code (tm/generator.rs)
//! ```
//!
//! Pascal has a compiler and a machine of its own, and TINY also has the book's generator of TM code.

pub mod books_tm;
mod calls;
pub mod fault;
pub mod host;
pub mod machine;
pub mod pascal;
pub mod report;
pub mod sandbox;
pub mod streams;
pub mod tac;
pub mod tm;
pub mod translate;

use std::fmt::{Display, Write};

use crate::Span;

/// How a run ended.
pub enum Ending {
    /// With this status.
    Halted(u8),
    Fault(crate::Diagnostic),
}

/// Translated code.
#[derive(Default)]
pub struct Listing {
    pub text: String,
    /// By line: the source that it came from.
    pub spans: Vec<Span>,
}

impl Listing {
    fn add(&mut self, span: Span, line: impl Display) {
        _ = write!(self.text, "{line}");
        self.end_line(span);
    }

    fn end_line(&mut self, span: Span) {
        self.text.push('\n');
        self.spans.push(span);
    }

    pub fn lines(&self) -> impl Iterator<Item = (Span, &str)> + Clone {
        self.spans.iter().copied().zip(self.text.split('\n'))
    }

    /// The source of each line of TM code that is not a comment.
    pub fn tm_instructions(&self) -> impl Iterator<Item = Span> {
        self.lines().filter(|(_, line)| !line.starts_with('*')).map(|(span, _)| span)
    }
}

/// Points that C-Minus leaves open. A fair test does not rest on our choices, which are the default.
#[derive(Clone, Copy, Default)]
pub struct OpenPoints {
    /// What a variable holds before it is set.
    pub unset: i32,
    pub order: Order,
}

/// That of operands and of arguments.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    LeftToRight,
    RightToLeft,
}
