//! Grammars in EBNF: reading one, its sets, its LL(1) or LR table, and what is wrong with it.
//!
//! `build.rs` compiles this module too, and holds the grammars in `lang/` to it.

mod check;
mod conflicts;
mod cycles;
pub mod document;
mod lower;
pub mod lr;
pub mod numbers;
mod parser;
mod phases;
pub mod read;
mod rewrite;
#[rustfmt::skip]
mod generated_scanner;
mod sets;
mod terminals;

pub use conflicts::Conflict;

pub use parser::{Associativity, ConflictCounts, Expectation, Parser, Precedence, RulePrecedence};
pub use phases::{Class, Outcome, Written, read};
pub use terminals::{Spellings, TerminalSet, Vocabulary};

use crate::diagnostic::{Diagnostic, one_of, quoted};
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

/// A message names at most this many symbols.
const MAX_NAMED: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(Terminal),
    Rule(RuleId),
}

impl Symbol {
    pub fn terminal(self) -> Option<Terminal> {
        if let Self::Terminal(terminal) = self { Some(terminal) } else { None }
    }
}

/// What `( ) [ ] { }` are when they have no quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    Notation,
    Terminals,
}

impl Brackets {
    /// As `%brackets` writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Notation => "notation",
            Self::Terminals => "terminals",
        }
    }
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
    pub precedence: RulePrecedence,
    /// A warning, if it has an action that could change a verdict.
    pub not_run: Option<Box<Diagnostic>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Production,
    Group,
    /// `[ x ]` is `x | ε`.
    Option,
    /// `{ x }` is `r = x r | ε` from the top down, and `r = r x | ε` from the bottom up.
    Repetition,
    /// An action in the middle of a yacc rule, which is `ε`.
    Action,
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
    /// What the scanner gives for it. If the scanner has two names for one token, the second has the first here.
    kind: Terminal,
    precedence: Option<Precedence>,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub parser: Parser,
    /// Unless the parser is LL(1), or the grammar has errors.
    pub lr: Option<lr::Table>,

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
    /// The terminals that no scanner gives, such as yacc's `error`.
    pub unscanned: TerminalSet,
    /// Those of them that the scanner should give, each with a warning.
    pub never_returned: Vec<(Terminal, Diagnostic)>,
    /// Where a yacc file first has `error`, with which its compiled parser goes on after a mistake.
    pub error_rule: Option<Span>,
    /// Whether its parser would be compiled together with a scanner in C.
    pub calls_yylex: bool,
    /// Whether it asks bison for a GLR or an IELR parser, which tinyc does not build.
    pub asks_for_stronger_parser: bool,
    /// The places of the warnings about actions that may end the parse with success.
    pub accepting_actions: Vec<Span>,
    /// The kinds that a flex file gives and its yacc grammar lacks. From an `<<EOF>>` rule, they stand for the end.
    pub unused_kinds: TerminalSet,
    /// Those on which the grammar says that it expects an empty alternative to give way.
    expected: TerminalSet,
    pub has_arrows: bool,
    /// How bare brackets were read, where the grammar left that open.
    pub guess: Option<Brackets>,
}

/// `a`, `a or b`, or for many, the first few and how many more.
fn listed(mut names: Vec<String>) -> String {
    if names.len() > MAX_NAMED {
        let more = names.split_off(MAX_NAMED - 1).len();
        names.push(format!("{more} more"));
    }
    one_of(&names)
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

    /// Whether some action could change a verdict.
    pub fn has_decisive_actions(&self) -> bool {
        self.rules.iter().flat_map(|rule| &rule.alternatives).any(|alternative| alternative.not_run.is_some())
    }

    /// The terminals that the grammar uses.
    pub fn terminals(&self) -> impl Iterator<Item = Terminal> {
        (0..self.tokens.len())
            .map(Terminal::new)
            .filter(|terminal| self.tokens[terminal.index()].written.is_some())
    }

    pub fn terminal_count(&self) -> usize {
        self.tokens.len()
    }

    pub fn precedence(&self, terminal: Terminal) -> Option<Precedence> {
        self.tokens[terminal.index()].precedence
    }

    pub fn is_never_scanned(&self, terminal: Terminal) -> bool {
        self.unscanned.contains(terminal)
    }

    pub fn name_of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.label(terminal),
            Symbol::Rule(rule) => &self[rule].name,
        }
    }

    /// The end comes last.
    pub fn labels(&self, set: TerminalSet) -> Vec<&str> {
        let (end, others): (Vec<_>, Vec<_>) = set.iter().partition(|&terminal| terminal == self.end);
        others.into_iter().chain(end).map(|terminal| self.label(terminal)).collect()
    }

    /// Tokens as they would stand in a program.
    fn shown(&self, tokens: &[Terminal]) -> String {
        Vec::from_iter(tokens.iter().map(|&token| self.spelling(token).unwrap_or(self.label(token))))
            .join(" ")
    }

    /// Tokens as the choices in a message.
    fn listed(&self, tokens: &[Terminal]) -> String {
        let name = |&token: &Terminal| {
            if token == self.end { "the end".to_owned() } else { quoted(self.label(token)) }
        };
        listed(tokens.iter().map(name).collect())
    }

    /// Whether some alternative starts with `opener` and has `closer` later.
    pub fn opens(&self, opener: Terminal, closer: Terminal) -> bool {
        let mut bodies =
            self.rules.iter().flat_map(|rule| &rule.alternatives).map(|alternative| &alternative.symbols);
        bodies.any(|body| {
            body.first() == Some(&Symbol::Terminal(opener)) && body[1..].contains(&Symbol::Terminal(closer))
        })
    }

    /// The alternative to take before `next`: one that starts with it, or else an empty one that it may follow.
    #[inline]
    pub fn predict(&self, rule: RuleId, next: Terminal) -> Option<&Alternative> {
        let number = self.table[rule.index() * self.tokens.len() + next.index()];
        self[rule].alternatives.get(usize::from(number).wrapping_sub(1))
    }

    /// Whether a production has the end of the input in it, as `P -> L $` does.
    pub fn writes_the_end(&self) -> bool {
        let mut alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        !self.calls_yylex
            && alternatives.any(|alternative| alternative.symbols.contains(&Symbol::Terminal(self.end)))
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
        let kind = self.tokens[kind.index()].kind;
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
