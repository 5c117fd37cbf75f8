//! The kinds of parser, and the precedences that settle an LR parser's conflicts.

use crate::source::Span;

/// The way in which a grammar is parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parser {
    Ll,
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl Parser {
    pub const ALL: &[Self] = &[Self::Ll, Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];

    /// What `--parser` and `%parser` call it.
    pub fn name(self) -> &'static str {
        ["ll", "lr0", "slr", "lalr", "lr1"][self as usize]
    }

    /// What the books call it.
    pub fn class(self) -> &'static str {
        ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

/// What `%expect` and `%expect-rr` say.
#[derive(Clone, Copy, Debug, Default)]
pub struct ConflictCounts {
    pub shift_reduce: Option<Expectation>,
    pub reduce_reduce: Option<Expectation>,
}

#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    pub count: usize,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`
    Neither,
    /// `%precedence`
    Unsaid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher one binds more tightly.
    pub level: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, Default)]
pub enum RulePrecedence {
    #[default]
    OfLastTerminal,
    Given(Precedence),
    Nothing,
}
