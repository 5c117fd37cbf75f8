//! As much of C as it takes to tell what a flex action does to the stream of tokens.
//!
//! The [`preprocessor`] expands macros, [`statement`] finds the statements, and [`effects`] follows
//! each path through them.

mod constant;
pub mod doubt;
pub mod effects;
pub mod file;
mod likeliest;
pub mod names;
pub mod preprocessor;
pub mod returned;
pub mod statement;
mod words;

use std::rc::Rc;

use crate::source::Span;

/// How many parentheses and casts are taken off an expression. Each costs a reading of all of it.
const MAX_WRAPPINGS: usize = 16;

/// A token of C. One that came from a macro has the span of the macro's use.
#[derive(Clone, Debug)]
pub struct Token {
    pub text: Rc<str>,
    pub span: Span,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }

    pub fn is_assignment(&self) -> bool {
        self.text.ends_with('=') && !["==", "!=", "<=", ">="].contains(&&*self.text)
    }

    /// 1 for an opening bracket of any sort, and -1 for a closing one.
    fn nesting(&self) -> isize {
        match &*self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// The length of the bracketed part that `tokens` starts with. It is all of them if it never closes.
fn bracketed(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += token.nesting();
        depth <= 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

/// The parts between the `separator`s that are in no brackets.
fn split<'t>(tokens: &'t [Token], separator: &'t str) -> impl Iterator<Item = &'t [Token]> {
    let mut depth = 0;
    tokens.split(move |token| {
        depth += token.nesting();
        depth == 0 && token.is(separator)
    })
}

/// An expression less any parentheses around the whole.
fn unwrapped(mut tokens: &[Token]) -> &[Token] {
    for _ in 0..MAX_WRAPPINGS {
        match tokens {
            [open, inner @ .., close]
                if open.is("(") && close.is(")") && bracketed(tokens) == tokens.len() =>
            {
                tokens = inner
            }
            _ => break,
        }
    }
    tokens
}

fn spelt(tokens: &[Token]) -> String {
    tokens.iter().map(|token| &*token.text).collect()
}

/// Whether the variable `code[start..end]` is assigned to or stepped, or its address is passed.
fn is_changed(code: &[Token], start: usize, end: usize) -> bool {
    let is_step = |sign: &Token| sign.is("++") || sign.is("--");
    let is_changed_before = match &code[..start] {
        [.., open, sign] if sign.is("&") => open.is("(") || open.is(",") || open.is("="),
        [.., sign] => is_step(sign),
        [] => false,
    };
    is_changed_before || code.get(end).is_some_and(|sign| is_step(sign) || sign.is_assignment())
}
