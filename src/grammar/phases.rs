//! The phases from a grammar's text to its tables: reading, lowering, the sets, the checks and the table.

use super::document::Document;
use super::{Grammar, Parser, Vocabulary, check, lower, lr};
use crate::diagnostic::{Code, Diagnostic};

/// The grammar, unless the text is too broken to have one, and its diagnostics in order. With errors
/// it has its sets but cannot parse.
pub type Outcome = (Option<Grammar>, Vec<Diagnostic>);

/// Every phase. Without a vocabulary, whatever has no production is a terminal.
pub fn read(text: &str, vocabulary: Option<&Vocabulary>) -> Outcome {
    match Written::read(text, vocabulary) {
        Ok(written) => written.with_table(vocabulary, written.parser()),
        Err(errors) => (None, errors),
    }
}

/// A grammar that has been read. Any kind of parser can be built from it.
pub struct Written<'t> {
    text: &'t str,
    document: Document<'t>,
}

/// Whether a grammar suits one kind of parser.
#[derive(Clone, Copy)]
pub enum Class {
    TopDown {
        conflicts: usize,
        has_errors: bool,
    },
    BottomUp(Parser, lr::Summary),
    /// The table could not be built.
    Unknown(Parser),
}

impl<'t> Written<'t> {
    /// The user's spec, if there is one, is evidence of the notation.
    pub fn read(text: &'t str, spec: Option<&Vocabulary>) -> Result<Self, Vec<Diagnostic>> {
        Ok(Self { text, document: super::read::document(text, spec)? })
    }

    /// The parser that the grammar asks for.
    pub fn parser(&self) -> Parser {
        self.document.parser.unwrap_or(Parser::Ll)
    }

    /// The grammar with its sets and its checks, but with no LR table.
    pub fn with_sets(&self, vocabulary: Option<&Vocabulary>, parser: Parser) -> Outcome {
        let mut diagnostics = Vec::new();
        let mut grammar = match lower::grammar(&self.document, vocabulary, parser, &mut diagnostics) {
            Ok(grammar) => grammar,
            Err(errors) => return (None, [diagnostics, errors].concat()),
        };
        grammar.analyse();
        // What an unknown name was meant to be cannot be told, so more messages would mislead.
        if !has_errors(&diagnostics) {
            diagnostics.extend(check::diagnostics(&grammar, self.text, self.document.endless_rules));
        }
        (Some(grammar), diagnostics)
    }

    /// The grammar, ready to parse unless it has errors.
    pub fn with_table(&self, vocabulary: Option<&Vocabulary>, parser: Parser) -> Outcome {
        self.completed(self.with_sets(vocabulary, parser), vocabulary)
    }

    /// Adds the table to what [`Self::with_sets`] gave.
    pub fn completed(
        &self,
        (mut grammar, mut diagnostics): Outcome,
        vocabulary: Option<&Vocabulary>,
    ) -> Outcome {
        if let Some(grammar) = &mut grammar
            && grammar.parser != Parser::Ll
            && !has_errors(&diagnostics)
        {
            match lr::build(grammar, grammar.parser) {
                Ok(table) => {
                    diagnostics.extend(lr::warnings(grammar, &table, self.document.expected_conflicts));
                    grammar.lr = Some(table);
                }
                Err(error) => diagnostics.push(error),
            }
        }
        diagnostics.extend(self.document.warnings.iter().cloned());
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        let is_about_ll =
            |error: &&mut Diagnostic| matches!(error.code, Code::LeftRecursion | Code::Conflict);
        if let Some(error) = diagnostics.iter_mut().find(is_about_ll) {
            error.notes.extend(self.advice_to_go_bottom_up(vocabulary));
        }
        (grammar, diagnostics)
    }

    fn advice_to_go_bottom_up(&self, vocabulary: Option<&Vocabulary>) -> Option<String> {
        let table = self.with_table(vocabulary, Parser::Lalr).0?.lr?;
        let advice = "add `%parser lalr`, or use `--parser lalr`";
        Some(if table.conflicts.is_empty() {
            format!("the grammar is not LL(1), but it is LALR(1): {advice}")
        } else {
            format!("to parse it bottom-up in spite of its conflicts, as yacc would, {advice}")
        })
    }

    /// A verdict for each kind of parser. `built` has the table of one of them already.
    pub fn classes(&self, vocabulary: Option<&Vocabulary>, built: &Grammar) -> Vec<Class> {
        let mut classes = Vec::new();
        if let (Some(grammar), diagnostics) = self.with_sets(vocabulary, Parser::Ll) {
            let conflicts = grammar.conflicts().count();
            classes.push(Class::TopDown { conflicts, has_errors: has_errors(&diagnostics) });
        }
        // `{ x }` is left-recursive for a bottom-up parser, so those share another form of the rules.
        let (Some(grammar), diagnostics) = self.with_sets(vocabulary, Parser::Lalr) else { return classes };
        for parser in [Parser::Lr0, Parser::Slr, Parser::Lalr, Parser::Lr1] {
            let summary = if parser == built.parser {
                built.lr.as_ref().map(lr::Table::summary)
            } else if has_errors(&diagnostics) {
                None
            } else {
                lr::build(&grammar, parser).ok().map(|table| table.summary())
            };
            classes.push(summary.map_or(Class::Unknown(parser), |summary| Class::BottomUp(parser, summary)));
        }
        classes
    }
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}
