//! The step between the scanner and the parser. As in Free Pascal, it obeys the directives in comments
//! and drops the tokens that `{$IFDEF}` leaves out. Under the standard, a directive is just a comment.

mod carets;
mod condition;
mod directives;

use super::TokenKind::{DOT, END};
use super::switches::Directives;
use super::{Dialect, Token, Tokens};
use crate::diagnostic::Diagnostic;
use crate::scan::vector::batched;
use crate::source::{MAX_SOURCE, Span};
use crate::syntax::RecursiveDescent;
use directives::Interpreter;

#[derive(Default)]
pub struct Preprocessed {
    pub tokens: Tokens,
    /// The token after the last `end.`, unless a directive leaves it out.
    pub first_dropped: Option<Token>,
    pub directives: Directives,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn run(source: &str, dialect: Dialect) -> Preprocessed {
    // The parser refuses such a source.
    if source.len() > MAX_SOURCE {
        return Preprocessed::default();
    }
    if dialect == Dialect::Iso {
        return Preprocessed { tokens: super::scan(source, dialect), ..Preprocessed::default() };
    }
    let mut interpreter = Interpreter::new();
    let mut kept = Vec::new();
    let mut gap_start = 0;
    for token in batched(dialect.scanner(source)) {
        read_comments(&source[gap_start..token.start], source, &mut interpreter);
        gap_start = token.end;
        if !interpreter.is_leaving_out() {
            kept.push(token);
        }
    }
    read_comments(&source[gap_start..], source, &mut interpreter);
    let first_dropped = drop_what_follows_the_program(&mut kept);

    let (directives, diagnostics) = interpreter.finish();
    Preprocessed { tokens: carets::joined(&kept, source), first_dropped, directives, diagnostics }
}

/// Passes on the comments in the text between two tokens.
fn read_comments(mut gap: &str, source: &str, interpreter: &mut Interpreter) {
    loop {
        gap = gap.trim_start();
        if let Some(rest) = gap.strip_prefix("//") {
            gap = rest.trim_start_matches(|c| c != '\n' && c != '\r');
            continue;
        }
        let (opener, closer) = if gap.starts_with('{') { ("{", "}") } else { ("(*", "*)") };
        let Some((inside, after)) = gap.strip_prefix(opener).and_then(|rest| rest.split_once(closer)) else {
            return;
        };
        if let Some(directive) = inside.strip_prefix('$') {
            interpreter.obey(directive, Span::of(directive, source));
        } else if let Some(inner) = inside.matches(opener).next() {
            interpreter.note_nested_opener(Span::of(inner, source));
        }
        gap = after;
    }
}

/// The parser ignores it too, but error recovery would try to make sense of it. Returns its first token.
fn drop_what_follows_the_program(tokens: &mut Vec<Token>) -> Option<Token> {
    let last_end = tokens.windows(2).rposition(|pair| pair[0].kind == END && pair[1].kind == DOT)?;
    tokens.drain(last_end + 2..).next()
}
