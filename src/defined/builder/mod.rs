//! Parsing a program, and building its tree from the parser's steps.

mod bottom_up;
mod forest;
mod top_down;

use super::Definition;
use super::tree::Tree;
use crate::diagnostic::{Code, Diagnostic, sort_by_place};
use crate::grammar::Grammar;
use crate::source::Span;
use crate::syntax::recovery::{MAX_GOALS, Repairs};
use crate::syntax::{Lexeme, Recogniser, Step};
use bottom_up::BottomUp;
use forest::Forest;
use top_down::TopDown;

/// Why the parser did not come to the end.
enum Stop {
    Stuck,
    TooDeep(Span),
}

pub fn parse<'t>(
    definition: &'t Definition,
    source: &'t str,
    words: Vec<Lexeme>,
) -> (Tree<'t>, Vec<Diagnostic>) {
    if let (tree, None) = build(definition, source, &words) {
        return (tree, Vec::new());
    }
    let mended = definition.mend(source, words);
    let mut errors = mended.diagnostics;
    let (mut tree, stop) = build(definition, source, &mended.lexemes);
    tree.is_mended = true;
    tree.repairs = if tree.is_whole { mended.repairs } else { Repairs::everything() };
    if let Some(Stop::TooDeep(span)) = stop
        && !mended.gave_up
    {
        let message = format!("this nests too deeply: the parser's stack has more than {MAX_GOALS} symbols");
        errors.push(Diagnostic::new(Code::LimitExceeded, span, message).note("checking stopped here"));
    }
    sort_by_place(&mut errors);
    (tree, errors)
}

/// If the words are no program, it gives the tree so far.
fn build<'t>(definition: &'t Definition, source: &'t str, words: &[Lexeme]) -> (Tree<'t>, Option<Stop>) {
    let grammar = definition.grammar();
    let forest = Forest::new(definition, source);
    let stop;
    let mut tree = match &grammar.lr {
        None => {
            let mut builder = TopDown::new(grammar, forest);
            stop = recognise(grammar, source, words, |step, next| builder.follow(step, next));
            builder.finish()
        }
        Some(table) => {
            let mut builder = BottomUp::new(grammar, table, forest, words);
            stop = recognise(grammar, source, words, |step, next| builder.follow(step, next));
            builder.finish()
        }
    };
    tree.is_whole = stop.is_none();
    (tree, stop)
}

/// Tells `follow` of each step, and of the word that was next when the parser chose it.
fn recognise<'g>(
    grammar: &'g Grammar,
    source: &str,
    words: &[Lexeme],
    mut follow: impl FnMut(Step<'g>, Lexeme),
) -> Option<Stop> {
    let mut recogniser = Recogniser::new(grammar);
    let end = Lexeme::written(grammar.end, Span::at(source.len()));
    for &word in words.iter().chain([&end]) {
        if recogniser.derive(word, |step, _| follow(step, word)).is_none() {
            return Some(Stop::Stuck);
        }
        if recogniser.stack().depth() > MAX_GOALS {
            return Some(Stop::TooDeep(word.span));
        }
    }
    None
}
