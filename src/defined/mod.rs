//! A language that is defined by a spec and a grammar, and run with nothing compiled.
//!
//! The scanner is the generator's interpreter, and the parser is the recogniser that recovery runs on.

mod bare;
mod caveats;
mod flex;
mod hints;
mod load;
mod names;
mod other_ways;
mod phrases;
mod resolved;
mod scanned;
mod tree;

pub use load::{Findings, Loaded, Purpose, Texts};
pub use resolved::{Node, Referent, Resolved};
pub use scanned::Scanned;
pub use tree::Tree;

use crate::diagnostic::{Diagnostic, sort_by_place};
use crate::grammar::{Grammar, Terminal};
use crate::lexgen::Compiled;
use crate::lexgen::spec::KindId;
use crate::outline::Caveats;
use crate::scan::scanner::Scanner;
use crate::scan::tokens::Token;
use crate::syntax::Lexeme;
use crate::syntax::recovery::{self, Habits, HintSet, Mended, Scan, Syntax};

pub struct Definition {
    pub name: String,
    pub compiled: Compiled,
    syntax: Syntax,
    /// What bison has against the grammar.
    refusals: Vec<Diagnostic>,
}

fn syntax(name: &'static str, compiled: &Compiled, grammar: Grammar) -> Syntax {
    let comments = with_scanner(compiled, &grammar, recovery::comments_of);
    let advice = with_scanner(compiled, &grammar, |scan| hints::advice(&grammar, scan));
    let phrases = phrases::of(compiled, &grammar);
    Syntax {
        name,
        grammar,
        phrases,
        comments,
        forms: Vec::new(),
        hints: hints::HINTS,
        advice,
        habits: None,
        hint_set: HintSet::INITIAL,
        separators: &[],
        semicolon_rule: "the grammar has no `;` here",
        has_parser: false,
        asserts_guesses: false,
    }
}

impl Definition {
    /// `called` is what messages call the language.
    fn new(
        name: &str,
        called: &'static str,
        compiled: Compiled,
        grammar: Grammar,
        refusals: Vec<Diagnostic>,
    ) -> Self {
        Self { name: name.to_owned(), syntax: syntax(called, &compiled, grammar), compiled, refusals }
    }

    /// For a language that we know: what messages call it, and its own advice.
    pub fn with_habits(mut self, called: &'static str, habits: Habits) -> Self {
        self.syntax.name = called;
        self.syntax.habits = Some(habits);
        self
    }

    pub fn grammar(&self) -> &Grammar {
        &self.syntax.grammar
    }

    pub fn scan<'s>(&'s self, source: &'s str) -> Scanned<'s> {
        match &self.compiled.spec.flex {
            Some(flex) => flex::scan(&self.compiled, flex, self.grammar(), source),
            None => Scanned::new(&self.compiled, source),
        }
    }

    /// Why the verdict on a program may not be the one that the two files' author expects.
    pub fn caveats(&self, scanned: &Scanned, tree: Option<&Tree>) -> Caveats {
        let mut caveats = Caveats {
            in_spec: scanned.in_spec.clone(),
            in_grammar: self.refusals.clone(),
            first_guess: scanned.first_guess,
        };
        if tree.is_some_and(|tree| tree.summary.has_errors || self.grammar().has_decisive_actions()) {
            caveats::add_from_grammar(&mut caveats, self.grammar(), scanned.source, self.lexemes(scanned));
        }
        caveats
    }

    /// The tokens, as the parser sees them.
    pub fn lexemes(&self, scanned: &Scanned) -> Vec<Lexeme> {
        lexemes(self.grammar(), scanned.source, scanned.tokens.iter())
    }

    /// Those errors of [`Self::parse`] that are about text which is no token.
    pub fn lexical_errors(&self, scanned: &Scanned) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        if scanned.errors().next().is_some() {
            errors = self.mend(scanned.source, self.lexemes(scanned)).lexical_errors;
        }
        with_warning(errors, scanned)
    }

    /// The parse tree and the syntax errors. There is a tree even after errors.
    pub fn parse<'t>(&'t self, scanned: &Scanned<'t>) -> (Tree<'t>, Vec<Diagnostic>) {
        let (tree, errors) = Tree::parse(self, scanned.source, self.lexemes(scanned));
        (tree, with_warning(errors, scanned))
    }

    fn mend(&self, source: &str, lexemes: Vec<Lexeme>) -> Mended {
        with_scanner(&self.compiled, self.grammar(), |scan| {
            recovery::mend(&self.syntax, source, lexemes, scan, false)
        })
    }
}

fn with_warning(mut errors: Vec<Diagnostic>, scanned: &Scanned) -> Vec<Diagnostic> {
    errors.extend(scanned.warning.clone());
    sort_by_place(&mut errors);
    errors
}

fn lexemes(grammar: &Grammar, text: &str, tokens: impl Iterator<Item = Token<KindId>>) -> Vec<Lexeme> {
    let lexeme = |token: Token<KindId>| {
        let terminal = grammar.terminal_for(Terminal::new(token.kind.index()), token.text(text));
        Lexeme::written(terminal, token.into())
    };
    let mut lexemes = Vec::from_iter(tokens.map(lexeme));
    // Only an `<<EOF>>` rule gives an empty token.
    lexemes.pop_if(|last| last.span.is_empty() && grammar.unused_kinds.contains(last.terminal));
    // Homework often writes the end of the input as the grammar does.
    lexemes.pop_if(|last| {
        &text[last.span.range()] == "$" && last.terminal == grammar.error && grammar.writes_the_end()
    });
    lexemes
}

/// Lends `work` a scanner for the short texts that recovery tries.
pub fn with_scanner<T>(compiled: &Compiled, grammar: &Grammar, work: impl FnOnce(Scan) -> T) -> T {
    compiled.machine.interpret(|lexicon| work(&|text| lexemes(grammar, text, Scanner::new(lexicon, text, 0))))
}
