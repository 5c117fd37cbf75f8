//! The predictive parser of the books, run on an LL(1) table.

use super::Lexeme;
use super::frames::{Frame, Frames, Step};
use crate::grammar::{Grammar, Symbol, Terminal, TerminalSet};

/// Expands rules until `next` is matched, and returns the first token of its construct.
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
                stack.pushed.extend(alternative.symbols.iter().rev().map(|&symbol| Frame {
                    symbol,
                    opener: lexeme,
                    ..top
                }));
                observe(Step::Expand(rule, alternative), stack);
            }
        }
    }
}

pub fn expected(grammar: &Grammar, stack: &Frames) -> TerminalSet {
    grammar.first_of(stack.top_first().map(|frame| frame.symbol))
}
