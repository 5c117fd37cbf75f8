//! The phases from a grammar's text to its tables: reading, lowering, the sets, the checks and the table.

use super::document::Document;
use super::{Grammar, Parser, Vocabulary, check, lower, lr};
use crate::diagnostic::{Code, Diagnostic, advice, sort_by_place};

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
    /// Whether a warning about a conflict should say if the grammar is ambiguous. Finding that out takes time.
    pub explains_warnings: bool,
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

impl Class {
    pub fn parser(self) -> Parser {
        match self {
            Self::TopDown { .. } => Parser::Ll,
            Self::BottomUp(parser, _) | Self::Unknown(parser) => parser,
        }
    }

    pub fn is_member(self) -> bool {
        match self {
            Self::TopDown { conflicts, has_errors } => conflicts == 0 && !has_errors,
            Self::BottomUp(_, summary) => summary.conflicts == 0 && summary.settled_cells == 0,
            Self::Unknown(_) => false,
        }
    }
}

impl<'t> Written<'t> {
    /// The user's spec, if there is one, is evidence of the notation.
    pub fn read(text: &'t str, spec: Option<&Vocabulary>) -> Result<Self, Vec<Diagnostic>> {
        Ok(Self { text, document: super::read::document(text, spec)?, explains_warnings: false })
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
                    let build = |parser| lr::build(grammar, parser).ok();
                    let explainer =
                        self.explains_warnings.then(|| lr::Explainer::new(grammar, &table, &build));
                    diagnostics.extend(lr::warnings(
                        grammar,
                        &table,
                        self.document.expected_conflicts,
                        explainer,
                    ));
                    grammar.lr = Some(table);
                }
                Err(error) => diagnostics.push(error),
            }
        }
        diagnostics.extend(self.document.warnings.iter().cloned());
        sort_by_place(&mut diagnostics);
        let is_about_ll = |found: &&mut Diagnostic| match found.code {
            Code::LeftRecursion | Code::Conflict => true,
            code => code == Code::EmptyGivesWay && self.explains_warnings,
        };
        self.explain_from_the_bottom_up(diagnostics.iter_mut().filter(is_about_ll).collect(), vocabulary);
        (grammar, diagnostics)
    }

    /// Tells, of a grammar that is not LL(1), whether it is ambiguous and whether an LALR(1) parser would do.
    fn explain_from_the_bottom_up(
        &self,
        mut found: Vec<&mut Diagnostic>,
        vocabulary: Option<&Vocabulary>,
    ) -> Option<()> {
        found.first()?;
        found.sort_by_key(|diagnostic| !diagnostic.is_error());
        let (grammar, diagnostics) = self.with_sets(vocabulary, Parser::Lalr);
        let grammar = grammar.filter(|_| !has_errors(&diagnostics))?;
        let build = |parser| lr::build(&grammar, parser).ok();
        let table = build(Parser::Lalr)?;

        let mut explainer = lr::Explainer::new(&grammar, &table, &build);
        let ambiguity = table.conflicts.iter().find_map(|conflict| {
            let rivals = conflict.rivals().next()?;
            Some((conflict, rivals, explainer.ambiguity(conflict, rivals)?))
        });
        if let Some((conflict, rivals, notes)) = ambiguity {
            let lr::Action::Reduce(production) = rivals[1] else { return None };
            let place = table.productions[production.index()].span.start();
            let nearest =
                found.iter_mut().min_by_key(|diagnostic| diagnostic.span.start().abs_diff(place))?;
            nearest.notes.extend(notes);
            let advice = explainer.precedence_advice(conflict, rivals, &[conflict.on]);
            nearest.notes.extend(advice.map(|advice| format!("for a bottom-up parser, {advice}")));
        } else if !table.conflicts.is_empty() {
            found[0].notes.push(explainer.without_ambiguity());
        }

        let advice = advice::USE_LALR;
        if table.conflicts.is_empty() {
            let is_exact = table.settled_cells == 0;
            let class = if is_exact {
                "it is not ambiguous, and it is LALR(1)"
            } else {
                "with its precedences it is LALR(1)"
            };
            found[0].notes.push(format!("the grammar is not LL(1), but {class}: {advice}"));
        } else if found[0].is_error() {
            found[0]
                .notes
                .push(format!("to parse it bottom-up in spite of its conflicts, as yacc would, {advice}"));
        }
        Some(())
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
