//! Grammars in EBNF: reading one, its sets and its LL(1) table, and what is wrong with it.
//!
//! `build.rs` compiles this module too, and holds the grammars in `lang/` to it.

mod check;
mod conflicts;
mod lower;
mod read;
mod rewrite;
#[rustfmt::skip]
mod generated_scanner;
mod sets;
mod terminals;
mod words;

pub use conflicts::Conflict;
pub use read::Brackets;
pub use terminals::{Spellings, TerminalSet, Vocabulary};

use crate::diagnostic::Diagnostic;
use crate::id::id;
use crate::source::Span;

id! {
    /// A kind of token, the end of the file, or one particular text of a kind, in that order.
    pub Terminal
}

id! {
    /// A production, or a bracketed part of one. The productions come first.
    pub RuleId
}

pub const START: RuleId = RuleId::new(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Terminal(Terminal),
    Rule(RuleId),
}

/// What a grammar says of the token that was matched last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Declare(String),
    Use,
    /// A new kind for the name that was declared last.
    Rekind(String),
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// Each with the number of symbols before it.
    pub marks: Vec<(usize, Mark)>,
    pub span: Span,
    pub first: TerminalSet,
    pub is_nullable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Production,
    Group,
    /// `[ x ]` is `x | ε`.
    Option,
    /// `{ x }` is `r = x r | ε`.
    Repetition,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// That of a bracketed part is its production's with a number: `term.1`.
    pub name: String,
    pub form: Form,
    /// The production that it is, or is part of.
    pub production: RuleId,
    /// Its name where it is defined, or the whole of a bracketed part.
    pub span: Span,
    pub alternatives: Vec<Alternative>,
    pub opens_scope: bool,
    pub first: TerminalSet,
    pub follow: TerminalSet,
    /// `None` if it never ends.
    shortest: Option<sets::Shortest>,
}

#[derive(Clone, Debug)]
struct Token {
    /// How the grammar first writes it, if it does: `"if"` or `ID`.
    written: Option<String>,
    /// The same without quotes.
    label: String,
    /// The text that it always has.
    spelling: Option<String>,
    /// What the scanner gives for it.
    kind: Terminal,
}

#[derive(Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    tokens: Vec<Token>,
    /// By rule and terminal, one more than the number of the alternative to take, or else 0.
    table: Vec<u16>,
    /// The kind of token that names are. In a language without any, no token has it.
    pub name: Terminal,
    pub error: Terminal,
    pub end: Terminal,
    pub ignores_case: bool,
    pub predeclared: Vec<String>,
    /// The tokens that end a construct which another began.
    pub closers: TerminalSet,
    /// Those on which the grammar says that it expects an empty alternative to give way.
    expected: TerminalSet,
    pub has_arrows: bool,
    /// How bare brackets were read, where the grammar left that open.
    pub guess: Option<Brackets>,
}

/// The grammar, unless the text is too broken to have one, and its diagnostics in order. With errors
/// it has its sets but cannot parse. Without a vocabulary, whatever has no production is a terminal.
pub fn read(text: &str, vocabulary: Option<&Vocabulary>) -> (Option<Grammar>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let grammar =
        read::document(text).and_then(|document| lower::grammar(&document, vocabulary, &mut diagnostics));
    let grammar = grammar.map_err(|errors| diagnostics.extend(errors)).ok().map(|mut grammar| {
        grammar.analyse();
        // What an unknown name was meant to be cannot be told, so more messages would mislead.
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(check::diagnostics(&grammar, text));
        }
        grammar
    });
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    (grammar, diagnostics)
}

impl std::ops::Index<RuleId> for Grammar {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }
}

impl Rule {
    pub fn is_nullable(&self) -> bool {
        self.shortest.is_some_and(|shortest| shortest.tokens == 0)
    }
}

impl Grammar {
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + Clone + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn productions(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().take_while(|rule| rule.form == Form::Production)
    }

    /// The terminals that the grammar uses.
    pub fn terminals(&self) -> impl Iterator<Item = Terminal> {
        (0..self.tokens.len())
            .map(Terminal::new)
            .filter(|terminal| self.tokens[terminal.index()].written.is_some())
    }

    /// The alternative to take before `next`: one that starts with it, or else an empty one.
    #[inline]
    pub fn predict(&self, rule: RuleId, next: Terminal) -> Option<&Alternative> {
        let number = self.table[rule.index() * self.tokens.len() + next.index()];
        self[rule].alternatives.get(usize::from(number).wrapping_sub(1))
    }

    pub fn shortest(&self, rule: RuleId) -> &[Symbol] {
        self[rule].shortest.map_or(&[], |shortest| &self[rule].alternatives[shortest.alternative].symbols)
    }

    /// The production or the kind of token of this name.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let rule =
            self.productions().position(|rule| rule.name == name).map(|rule| Symbol::Rule(RuleId::new(rule)));
        rule.or_else(|| {
            self.terminals().find(|&terminal| self.written(terminal) == name).map(Symbol::Terminal)
        })
    }

    pub fn written(&self, terminal: Terminal) -> &str {
        let token = &self.tokens[terminal.index()];
        token.written.as_ref().unwrap_or(&token.label)
    }

    pub fn label(&self, terminal: Terminal) -> &str {
        &self.tokens[terminal.index()].label
    }

    /// The text of a terminal that always has the same one.
    pub fn spelling(&self, terminal: Terminal) -> Option<&str> {
        self.tokens[terminal.index()].spelling.as_deref()
    }

    /// The terminal that always has this text.
    pub fn spelt(&self, text: &str) -> Option<Terminal> {
        self.terminals().find(|&terminal| self.spelling(terminal) == Some(text))
    }

    /// The terminal for a token, which is its kind unless the grammar quotes its very text.
    #[inline]
    pub fn terminal_for(&self, kind: Terminal, text: &str) -> Terminal {
        let is_it = |token: &Token| {
            token.kind == kind
                && if self.ignores_case {
                    token.label.eq_ignore_ascii_case(text)
                } else {
                    token.label == text
                }
        };
        let after_end = self.end.index() + 1;
        self.tokens[after_end..].iter().position(is_it).map_or(kind, |place| Terminal::new(after_end + place))
    }

    /// The kind of token that the scanner gives for `terminal`.
    #[inline]
    pub fn kind_of(&self, terminal: Terminal) -> Terminal {
        if terminal > self.end { self.tokens[terminal.index()].kind } else { terminal }
    }
}
