//! The moves of a table-driven parser, as the books list them: stack, input and action.

use std::io::{self, Write};

use super::text::columns;
use crate::grammar::{Grammar, Symbol};
use crate::render::terminal::escaped;
use crate::source::Span;
use crate::syntax::{Frames, Lexeme, Recogniser, Step};

/// Of the stack and of the input, in each row.
const MAX_SYMBOLS: usize = 20;
const MAX_ROWS: usize = 10_000;

pub fn write(out: &mut dyn Write, grammar: &Grammar, source: &str, lexemes: &[Lexeme]) -> io::Result<()> {
    let mut rows = vec![["stack", "input", "action"].map(String::from)];
    rows.extend(moves(grammar, source, lexemes).into_iter().map(|(row, _)| row));
    columns(out, "", &rows)
}

/// Each row, with the next token. It stops at the first token that does not fit.
pub fn moves(grammar: &Grammar, source: &str, lexemes: &[Lexeme]) -> Vec<([String; 3], Span)> {
    let mut rows = Vec::new();
    let mut recogniser = Recogniser::new(grammar);
    let mut stack = stack_text(grammar, recogniser.stack());
    let end = Lexeme::written(grammar.end, Span::at(source.len()));
    for (place, &lexeme) in lexemes.iter().chain([&end]).enumerate() {
        let mut rest =
            Vec::from_iter(lexemes[place..].iter().take(MAX_SYMBOLS).map(|next| &source[next.span.range()]));
        rest.push(if lexemes.len() - place > MAX_SYMBOLS { "..." } else { "$" });
        let input = rest.join(" ");
        let taken = recogniser.derive(lexeme, |step, after| {
            if rows.len() < MAX_ROWS {
                let before = std::mem::replace(&mut stack, stack_text(grammar, after));
                rows.push(([before, input.clone(), action(grammar, step, rest[0])], lexeme.span));
            }
        });
        if rows.len() == MAX_ROWS {
            rows.push((
                ["...".to_owned(), String::new(), format!("only {MAX_ROWS} moves are shown")],
                lexeme.span,
            ));
            break;
        }
        if taken.is_none() {
            rows.push(([stack, input, "error".to_owned()], lexeme.span));
            break;
        }
    }
    rows.into_iter().map(|(row, next)| (row.map(|cell| escaped(&cell).into_owned()), next)).collect()
}

/// The top of an LL stack is on the left, and that of an LR stack on the right.
fn stack_text(grammar: &Grammar, stack: &Frames) -> String {
    let mut words = Vec::new();
    for (above, frame) in stack.top_first().take(MAX_SYMBOLS).enumerate() {
        let symbol = grammar.name_of(frame.symbol);
        words.push(match grammar.lr {
            None => symbol.to_owned(),
            Some(_) if above + 1 == stack.depth() => frame.state.index().to_string(),
            Some(_) => format!("{symbol} {}", frame.state.index()),
        });
    }
    if stack.depth() > MAX_SYMBOLS {
        words.push("...".to_owned());
    }
    if grammar.lr.is_some() {
        words.reverse();
    }
    words.join(" ")
}

fn action(grammar: &Grammar, step: Step, next: &str) -> String {
    match (step, &grammar.lr) {
        (Step::Expand(rule, alternative), _) => {
            let names = Vec::from_iter(alternative.symbols.iter().map(|&symbol| grammar.name_of(symbol)));
            let body = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
            format!("{} → {body}", grammar.name_of(Symbol::Rule(rule)))
        }
        (Step::Match, _) => format!("match {next}"),
        (Step::Shift(state), _) => format!("shift {}", state.index()),
        (Step::Reduce(production), Some(table)) => {
            format!("reduce {}: {}", production.index(), table.written(grammar, production, None))
        }
        (Step::Accept | Step::Reduce(_), _) => "accept".to_owned(),
    }
}
