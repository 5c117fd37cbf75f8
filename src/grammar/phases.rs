//! The phases from a grammar's text to its tables.

use super::document::Document;
use super::{Grammar, Parser, Vocabulary, check, lower, lr};
use crate::diagnostic::{Code, Diagnostic};

/// The grammar, unless the text is too broken to have one, and its diagnostics in order. With errors
/// it has its sets but cannot parse. Without a vocabulary, whatever has no production is a terminal.
pub fn read(text: &str, vocabulary: Option<&Vocabulary>) -> (Option<Grammar>, Vec<Diagnostic>) {
    read_with(text, Reading { spec: vocabulary, vocabulary, parser: None })
}

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    /// The user's spec, which is evidence of the notation.
    pub spec: Option<&'a Vocabulary<'a>>,
    /// That spec, or one that was made from the grammar's own terminals.
    pub vocabulary: Option<&'a Vocabulary<'a>>,
    /// In place of the one that the grammar asks for.
    pub parser: Option<Parser>,
}

pub fn read_with(text: &str, reading: Reading) -> (Option<Grammar>, Vec<Diagnostic>) {
    let document = match super::read::document(text, reading.spec) {
        Ok(document) => document,
        Err(errors) => return (None, errors),
    };
    let parser = reading.parser.or(document.parser).unwrap_or(Parser::Ll);
    let (grammar, mut diagnostics) = analysed(&document, reading.vocabulary, parser, text);
    diagnostics.extend(document.warnings.iter().cloned());
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    if let Some(error) =
        diagnostics.iter_mut().find(|error| matches!(error.code, Code::LeftRecursion | Code::Conflict))
        && let (Some(Grammar { lr: Some(table), .. }), _) =
            analysed(&document, reading.vocabulary, Parser::Lalr, text)
    {
        let advice = "add `%parser lalr`, or use `--parser lalr`";
        if table.conflicts.is_empty() {
            error.notes.push(format!("the grammar is not LL(1), but it is LALR(1): {advice}"));
        } else {
            error
                .notes
                .push(format!("to parse it bottom-up in spite of its conflicts, as yacc would, {advice}"));
        }
    }
    (grammar, diagnostics)
}

fn analysed(
    document: &Document,
    vocabulary: Option<&Vocabulary>,
    parser: Parser,
    text: &str,
) -> (Option<Grammar>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let mut grammar = match lower::grammar(document, vocabulary, parser, &mut diagnostics) {
        Ok(grammar) => grammar,
        Err(errors) => return (None, [diagnostics, errors].concat()),
    };
    grammar.analyse();
    // What an unknown name was meant to be cannot be told, so more messages would mislead.
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(check::diagnostics(&grammar, text));
    }
    if parser != Parser::Ll && !diagnostics.iter().any(Diagnostic::is_error) {
        match lr::build(&grammar) {
            Ok(table) => {
                diagnostics.extend(lr::warnings(&grammar, &table, document.expected_conflicts));
                grammar.lr = Some(table);
            }
            Err(error) => diagnostics.push(error),
        }
    }
    (Some(grammar), diagnostics)
}
