//! The predictive parser of the books, run on an LL(1) table.
//!
//! The stack holds the symbols that are still to come. For `S → ( S ) | x` and the input `( x )`:
//!
//! ```text
//! stack      input      action
//! S $        ( x ) $    S → ( S )
//! ( S ) $    ( x ) $    match (
//! S ) $      x ) $      S → x
//! x ) $      x ) $      match x
//! ) $        ) $        match )
//! $          $          accept
//! ```

use super::frames::{Frame, Frames, Step};
use super::lexeme::Lexeme;
use crate::grammar::{Grammar, Symbol, Terminal, TerminalSet};

/// Expands rules until `next` is matched, and returns the first token of the construct that it is in.
/// `None` is a syntax error.
#[inline]
pub fn take<'g>(
    grammar: &'g Grammar,
    stack: &mut Frames,
    next: Terminal,
    lexeme: Lexeme,
    mut observe: impl FnMut(Step<'g>, &Frames),
) -> Option<Lexeme> {
    loop {
        let top = stack.pop()?;
        match top.symbol {
            Symbol::Terminal(terminal) if terminal != next => return None,
            Symbol::Terminal(_) => {
                observe(if next == grammar.end { Step::Accept } else { Step::Match }, stack);
                return Some(top.opener);
            }
            Symbol::Rule(rule) => {
                let alternative = grammar.predict(rule, next)?;
                for &symbol in alternative.symbols.iter().rev() {
                    stack.push(Frame { symbol, opener: lexeme, ..top });
                }
                observe(Step::Expand(rule, alternative), stack);
            }
        }
    }
}

/// The tokens that fit next are FIRST of the stack.
pub fn expected(grammar: &Grammar, stack: &Frames) -> TerminalSet {
    grammar.first_of(stack.top_first().map(|frame| frame.symbol))
}
