//! A token, as a grammar sees it.

use crate::grammar::Terminal;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub terminal: Terminal,
    pub span: Span,
    /// Whether error recovery put it there.
    pub(super) supplied: bool,
}

impl Lexeme {
    pub fn written(terminal: Terminal, span: Span) -> Self {
        Self { terminal, span, supplied: false }
    }
}
