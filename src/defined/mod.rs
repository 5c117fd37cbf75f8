//! A language that is defined by a spec and a grammar, and run with nothing compiled.
//!
//! The scanner is the generator's interpreter, and the parser is the recogniser that recovery runs on.

pub mod built_in;
mod hints;
mod names;
mod tree;

pub use tree::Tree;

use crate::diagnostic::Diagnostic;
use crate::grammar::{self, Grammar, Symbol, Terminal};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, Compiled, KeywordsBy};
use crate::scan::scanner::Scanner;
use crate::scan::tokens::Token;
use crate::syntax::recovery::{self, HintSet, Lexeme, Scan, Syntax};

pub struct Definition {
    pub name: String,
    compiled: Compiled,
    syntax: Syntax,
}

/// The diagnostics of the two files.
#[derive(Default)]
pub struct Findings {
    pub in_spec: Vec<Diagnostic>,
    pub in_grammar: Vec<Diagnostic>,
}

/// As much as could be made of the two files.
pub enum Loaded {
    Usable(Box<Definition>),
    /// It has errors, or no spec.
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
}

pub fn define(name: &str, spec: Option<(&str, Notation)>, grammar: &str) -> (Loaded, Findings) {
    let mut compiled =
        match spec.map(|(text, notation)| lexgen::compile(text, notation, KeywordsBy::Hash)).transpose() {
            Ok(compiled) => compiled,
            Err(in_spec) => return (Loaded::Nothing, Findings { in_spec, ..Findings::default() }),
        };
    let in_spec =
        compiled.as_mut().map(|compiled| std::mem::take(&mut compiled.warnings)).unwrap_or_default();
    let (grammar, in_grammar) = match &compiled {
        Some(compiled) => compiled.with_vocabulary(|vocabulary| grammar::read(grammar, Some(vocabulary))),
        None => grammar::read(grammar, None),
    };
    let outcome = match (grammar, compiled.filter(|_| !in_grammar.iter().any(Diagnostic::is_error))) {
        (Some(grammar), Some(compiled)) => Loaded::Usable(Box::new(Definition {
            name: name.to_owned(),
            syntax: syntax(&compiled, grammar),
            compiled,
        })),
        (Some(grammar), None) => Loaded::GrammarOnly(Box::new(grammar)),
        (None, _) => Loaded::Nothing,
    };
    (outcome, Findings { in_spec, in_grammar })
}

fn syntax(compiled: &Compiled, grammar: Grammar) -> Syntax {
    let comments = with_scanner(compiled, &grammar, recovery::comments_of);
    let number = compiled.with_vocabulary(|vocabulary| vocabulary.kind_of("27"));
    let mut phrases = Vec::new();
    for (names, phrase) in
        [(&["statement", "stmt"][..], "a statement"), (&["expression", "expr", "exp"], "an expression")]
    {
        let named = grammar
            .productions()
            .filter(|rule| names.iter().any(|name| name.eq_ignore_ascii_case(&rule.name)));
        phrases.extend(named.map(|rule| (rule.first, phrase)));
    }
    let is_sign = |symbols: &[Symbol]| matches!(*symbols, [Symbol::Terminal(only)] if grammar.spelling(only).is_some_and(|text| text.starts_with(|c| "+-*/%<>=!#&|^".contains(c))));
    let operators = grammar.rules.iter().filter(|rule| {
        rule.alternatives.len() > 1
            && rule.alternatives.iter().all(|alternative| is_sign(&alternative.symbols))
    });
    phrases.extend(operators.map(|rule| (rule.first, "an operator")));
    let kinds =
        [(Some(grammar.name), "a name"), (number.filter(|&number| number != grammar.name), "a number")];
    phrases.extend(
        kinds.into_iter().filter_map(|(kind, phrase)| Some((grammar::TerminalSet::of(kind?), phrase))),
    );
    Syntax {
        name: "this language",
        grammar,
        phrases,
        comments,
        forms: Vec::new(),
        hints: hints::HINTS,
        hint_set: HintSet::INITIAL,
        separators: &[],
        semicolon_rule: "the grammar has no `;` here",
        has_parser: false,
    }
}

impl Definition {
    pub fn grammar(&self) -> &Grammar {
        &self.syntax.grammar
    }

    pub fn kinds(&self) -> Vec<&str> {
        self.compiled.spec.kinds.iter().map(String::as_str).collect()
    }

    /// Lets `work` go through the tokens of `source`, whose kinds are places in [`Self::kinds`].
    pub fn with_tokens<T>(
        &self,
        source: &str,
        work: impl FnOnce(&mut dyn Iterator<Item = Token<usize>>) -> T,
    ) -> T {
        self.compiled.machine.interpret(|lexicon| {
            work(&mut Scanner::new(lexicon, source, 0).map(|Token { kind, start, end }| Token {
                kind: kind.index(),
                start,
                end,
            }))
        })
    }

    /// The errors that show without parsing: text that is no token.
    pub fn lexical_errors(&self, source: &str) -> Vec<Diagnostic> {
        self.with_scanner(|scan| recovery::lexical_errors(&self.syntax, source, scan(source), scan))
    }

    /// The parse tree and the syntax errors. There is a tree even after errors.
    pub fn parse<'t>(&'t self, source: &'t str) -> (Tree<'t>, Vec<Diagnostic>) {
        self.with_scanner(|scan| tree::parse(self, source, scan))
    }

    fn with_scanner<T>(&self, work: impl FnOnce(Scan) -> T) -> T {
        with_scanner(&self.compiled, self.grammar(), work)
    }
}

pub fn with_scanner<T>(compiled: &Compiled, grammar: &Grammar, work: impl FnOnce(Scan) -> T) -> T {
    compiled.machine.interpret(|lexicon| {
        let lexeme = |token: Token<lexgen::spec::KindId>, text: &str| {
            let terminal = grammar.terminal_for(Terminal::new(token.kind.index()), token.text(text));
            Lexeme::written(terminal, token.into())
        };
        work(&|text| Scanner::new(lexicon, text, 0).map(|token| lexeme(token, text)).collect())
    })
}
