//! A language that is defined by a spec and a grammar, and run with nothing compiled.
//!
//! The scanner is the generator's interpreter, and the parser is the recogniser that recovery runs on.

mod bare;
pub mod built_in;
mod derivation;
mod hints;
mod names;
mod tree;

pub use tree::Tree;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{self, Grammar, Parser, Reading, Symbol, Terminal, TerminalSet};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, Compiled, KeywordsBy};
use crate::scan::scanner::Scanner;
use crate::scan::tokens::Token;
use crate::source::Span;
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
    /// It has errors.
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

/// `parser` overrides the grammar's own choice. With no spec, a program is the grammar's terminals.
pub fn define(
    name: &str,
    spec: Option<(&str, Notation)>,
    text: &str,
    parser: Option<Parser>,
) -> (Loaded, Findings) {
    let Some((spec, notation)) = spec else { return define_bare(name, text, parser) };
    let mut compiled = match lexgen::compile(spec, notation, KeywordsBy::Hash) {
        Ok(compiled) => compiled,
        Err(in_spec) => return (Loaded::Nothing, Findings { in_spec, ..Findings::default() }),
    };
    let in_spec = std::mem::take(&mut compiled.warnings);
    let (grammar, in_grammar) = compiled.with_vocabulary(|vocabulary| {
        grammar::read_with(text, Reading { spec: Some(vocabulary), vocabulary: Some(vocabulary), parser })
    });
    (loaded(name, compiled, grammar, &in_grammar, "this language"), Findings { in_spec, in_grammar })
}

/// The grammar by itself, which cannot parse anything.
pub fn grammar_alone(text: &str, parser: Option<Parser>) -> (Loaded, Findings) {
    let (grammar, in_grammar) = grammar::read_with(text, Reading { spec: None, vocabulary: None, parser });
    let loaded = grammar.map_or(Loaded::Nothing, |grammar| Loaded::GrammarOnly(Box::new(grammar)));
    (loaded, Findings { in_grammar, ..Findings::default() })
}

fn define_bare(name: &str, text: &str, parser: Option<Parser>) -> (Loaded, Findings) {
    let (alone, mut findings) = grammar_alone(text, parser);
    let compiled = match alone.grammar() {
        Some(grammar) if !findings.in_grammar.iter().any(Diagnostic::is_error) => bare::scanner(grammar),
        _ => return (alone, findings),
    };
    let Ok(compiled) = compiled else {
        let message = "this grammar's terminals are too long to be scanned without a spec";
        findings.in_grammar.push(Diagnostic::new(Code::LimitExceeded, Span::at(0), message));
        return (alone, findings);
    };
    let (grammar, mut diagnostics) = compiled.with_vocabulary(|vocabulary| {
        grammar::read_with(text, Reading { spec: None, vocabulary: Some(vocabulary), parser })
    });
    diagnostics.retain(Diagnostic::is_error);
    findings.in_grammar.extend(diagnostics);
    (loaded(name, compiled, grammar, &findings.in_grammar, "the grammar, which has no spec"), findings)
}

/// `called` is what messages call the language.
fn loaded(
    name: &str,
    compiled: Compiled,
    grammar: Option<Grammar>,
    diagnostics: &[Diagnostic],
    called: &'static str,
) -> Loaded {
    match grammar {
        None => Loaded::Nothing,
        Some(grammar) if diagnostics.iter().any(Diagnostic::is_error) => {
            Loaded::GrammarOnly(Box::new(grammar))
        }
        Some(grammar) => {
            let syntax = syntax(called, &compiled, grammar);
            Loaded::Usable(Box::new(Definition { name: name.to_owned(), syntax, compiled }))
        }
    }
}

fn syntax(name: &'static str, compiled: &Compiled, grammar: Grammar) -> Syntax {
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
    phrases.extend(kinds.into_iter().filter_map(|(kind, phrase)| Some((TerminalSet::of(kind?), phrase))));
    Syntax {
        name,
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

    /// The tokens of `source`, as the parser sees them.
    pub fn lexemes(&self, source: &str) -> Vec<Lexeme> {
        self.with_scanner(|scan| scan(source))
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
        // For yacc, a scanner's `<<EOF>>` rule returns a kind that only stands for the end.
        let means_the_end = |last: &mut Lexeme| {
            grammar.is_yacc
                && last.span.is_empty()
                && last.terminal != grammar.error
                && !grammar.terminals().any(|used| used == last.terminal)
        };
        work(&|text| {
            let mut lexemes = Vec::from_iter(Scanner::new(lexicon, text, 0).map(|token| lexeme(token, text)));
            lexemes.pop_if(means_the_end);
            lexemes
        })
    })
}
