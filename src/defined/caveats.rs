//! What a grammar's reader should know about the verdict on one program.

use indexmap::IndexMap;

use super::other_ways;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Alternative, Grammar};
use crate::outline::Caveats;
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::syntax::{Lexeme, Recogniser, Step};

/// Warnings, at their places in the grammar, about the actions, conflicts and tokens that this program met.
pub fn add_from_grammar(caveats: &mut Caveats, grammar: &Grammar, source: &str, mut lexemes: Vec<Lexeme>) {
    lexemes.push(Lexeme::written(grammar.end, Span::at(source.len())));
    let mut not_run = IndexMap::new();
    let mut take = |recogniser: &mut Recogniser, lexeme: Lexeme, read: usize| {
        let taken = recogniser.derive(lexeme, |step, _| {
            if let Some(warning) = alternative_of(grammar, step).and_then(|it| it.not_run.as_deref()) {
                not_run
                    .entry(warning.span)
                    .or_insert_with(|| (warning.clone(), lexemes[read.saturating_sub(1)].span));
            }
        });
        taken.is_some()
    };

    let mut recogniser = Recogniser::new(grammar);
    let stuck = (0..lexemes.len()).find(|&read| !take(&mut recogniser, lexemes[read], read));
    let warnings = &mut caveats.in_grammar;
    let mut guesses = Vec::from_iter(caveats.first_guess);
    if let Some(stuck) = stuck {
        let mut before = Recogniser::new(grammar);
        lexemes[..stuck].iter().for_each(|&lexeme| _ = before.take(lexeme));
        // Bison may reduce before it looks at the token that does not fit.
        for terminal in before.expected().iter() {
            take(&mut before.clone(), Lexeme::written(terminal, lexemes[stuck].span), stuck);
        }
        let would_fit = grammar.never_returned.iter().filter(|(terminal, _)| before.fits(*terminal));
        warnings.extend(
            would_fit.map(|(_, warning)| warning.clone().note("it would fit where the program is refused")),
        );
        if let Some(conflict) = other_ways::conflict_to_blame(grammar, source, &lexemes) {
            warnings.push(conflict);
            if grammar.asks_for_stronger_parser {
                guesses.push(lexemes[0].span);
            }
        }
        warnings.extend(grammar.error_rule.map(about_error_rule));
    }
    let lines = Lines::new(source);
    for (warning, place) in not_run.into_values() {
        if grammar.accepting_actions.contains(&warning.span) {
            guesses.push(place);
        }
        warnings.push(
            warning.note(format!("line {} of the program reaches this action", lines.line(place.start()))),
        );
    }
    caveats.first_guess = guesses.into_iter().min();
}

fn about_error_rule(place: Span) -> Diagnostic {
    Diagnostic::new(Code::ParserActionNotRun, place, "rules with `error` are not used")
        .note("the compiled parser finds the same syntax error, but may then go on and return 0")
}

fn alternative_of<'g>(grammar: &'g Grammar, step: Step<'g>) -> Option<&'g Alternative> {
    match step {
        Step::Expand(_, alternative) => Some(alternative),
        Step::Reduce(id) => {
            let production = &grammar.lr.as_ref()?.productions[id.index()];
            Some(&grammar[production.head].alternatives[production.alternative])
        }
        Step::Match | Step::Shift(_) | Step::Accept => None,
    }
}
