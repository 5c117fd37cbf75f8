//! From the texts of a spec and a grammar to a definition. Each is read once.

use super::{Definition, bare};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Class, Grammar, Outcome, Parser, Vocabulary, Written};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, Compiled, KeywordsBy};
use crate::source::Span;

/// What defines a language.
#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub name: &'a str,
    /// Without one, a program is the grammar's terminals.
    pub spec: Option<(&'a str, Notation)>,
    pub grammar: &'a str,
    /// In place of the one that the grammar asks for.
    pub parser: Option<Parser>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To parse programs.
    Parse,
    /// To check or show the grammar itself.
    Check,
    /// The same, with a verdict for each kind of parser.
    Classify,
}

/// What was found in the two files.
#[derive(Default)]
pub struct Findings {
    pub in_spec: Vec<Diagnostic>,
    pub in_grammar: Vec<Diagnostic>,
    /// Only for [`Purpose::Classify`].
    pub classes: Vec<Class>,
}

/// As much as could be made of the two files.
pub enum Loaded {
    Usable(Box<Definition>),
    /// It has errors, or was not needed for parsing.
    GrammarOnly(Box<Grammar>),
    Nothing,
}

impl Loaded {
    pub fn grammar(&self) -> Option<&Grammar> {
        match self {
            Self::Usable(definition) => Some(definition.grammar()),
            Self::GrammarOnly(grammar) => Some(grammar),
            Self::Nothing => None,
        }
    }

    fn unusable(grammar: Option<Grammar>) -> Self {
        grammar.map_or(Self::Nothing, |grammar| Self::GrammarOnly(Box::new(grammar)))
    }
}

impl Findings {
    fn has_errors(&self) -> bool {
        self.in_grammar.iter().any(Diagnostic::is_error)
    }

    fn take(&mut self, (grammar, diagnostics): Outcome) -> Option<Grammar> {
        self.in_grammar = diagnostics;
        grammar
    }
}

impl Texts<'_> {
    pub fn load(self, purpose: Purpose) -> (Loaded, Findings) {
        let mut findings = Findings::default();
        let loaded = match self.spec {
            Some((spec, notation)) => self.with_spec(spec, notation, purpose, &mut findings),
            None if purpose == Purpose::Parse => self.with_its_own_terminals(&mut findings),
            None => Loaded::unusable(self.grammar(None, purpose, &mut findings)),
        };
        (loaded, findings)
    }

    fn with_spec(self, spec: &str, notation: Notation, purpose: Purpose, findings: &mut Findings) -> Loaded {
        let mut compiled = match lexgen::compile(spec, notation, KeywordsBy::Hash) {
            Ok(compiled) => compiled,
            Err(errors) => {
                findings.in_spec = errors;
                return Loaded::Nothing;
            }
        };
        findings.in_spec = std::mem::take(&mut compiled.warnings);
        let grammar =
            compiled.with_vocabulary(|vocabulary| self.grammar(Some(vocabulary), purpose, findings));
        self.loaded(compiled, grammar, findings, "this language")
    }

    fn read(&self, spec: Option<&Vocabulary>, findings: &mut Findings) -> Option<(Written<'_>, Parser)> {
        match Written::read(self.grammar, spec) {
            Ok(written) => {
                let parser = self.parser.unwrap_or(written.parser());
                Some((written, parser))
            }
            Err(errors) => {
                findings.in_grammar = errors;
                None
            }
        }
    }

    fn grammar(
        self,
        spec: Option<&Vocabulary>,
        purpose: Purpose,
        findings: &mut Findings,
    ) -> Option<Grammar> {
        let (mut written, parser) = self.read(spec, findings)?;
        written.explains_warnings = purpose != Purpose::Parse;
        let grammar = findings.take(written.with_table(spec, parser))?;
        if purpose == Purpose::Classify {
            findings.classes = written.classes(spec, &grammar);
        }
        Some(grammar)
    }

    /// The terminals must be known to make the scanner, and the table must have the scanner's numbers for them.
    fn with_its_own_terminals(self, findings: &mut Findings) -> Loaded {
        let Some((written, parser)) = self.read(None, findings) else { return Loaded::Nothing };
        let (alone, mut diagnostics) = match written.with_sets(None, parser) {
            (Some(alone), diagnostics) if !diagnostics.iter().any(Diagnostic::is_error) => {
                (alone, diagnostics)
            }
            wrong => return Loaded::unusable(findings.take(written.completed(wrong, None))),
        };
        let Ok(compiled) = bare::scanner(&alone) else {
            let message = "this grammar's terminals are too long to be scanned without a spec";
            findings.in_grammar.push(Diagnostic::new(Code::LimitExceeded, Span::at(0), message));
            return Loaded::unusable(Some(alone));
        };
        let grammar = compiled.with_vocabulary(|vocabulary| {
            // The warnings would be the same again, or about a scanner that the user never wrote.
            let (grammar, again) = written.with_sets(Some(vocabulary), parser);
            diagnostics.extend(again.into_iter().filter(Diagnostic::is_error));
            findings.take(written.completed((grammar, diagnostics), Some(vocabulary)))
        });
        self.loaded(compiled, grammar, findings, "the grammar, which has no spec")
    }

    /// `called` is what messages call the language.
    fn loaded(
        self,
        compiled: Compiled,
        grammar: Option<Grammar>,
        findings: &Findings,
        called: &'static str,
    ) -> Loaded {
        match grammar {
            Some(grammar) if !findings.has_errors() => {
                let refusals =
                    findings.in_grammar.iter().filter(|warning| warning.code == Code::BisonRefuses);
                Loaded::Usable(Box::new(Definition::new(
                    self.name,
                    called,
                    compiled,
                    grammar,
                    refusals.cloned().collect(),
                )))
            }
            other => Loaded::unusable(other),
        }
    }
}
