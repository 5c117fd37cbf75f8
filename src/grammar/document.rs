//! A grammar as it is written, in whatever notation.

pub use super::generated_scanner::Kind;
use super::{Associativity, Brackets, ConflictCounts, Form, Mark, Parser};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub const MAX_WORDS: usize = 50_000;

#[derive(Clone, Copy, Debug)]
pub struct Word<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    pub starts_line: bool,
    /// Whether there is no blank between it and the word before.
    pub touches: bool,
    pub role: Role,
}

/// What a reader knows of a word that has no production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It may be the name or the text of a token, and the scanner must have that token.
    Unknown,
    /// The grammar declares it as a token, perhaps with a number. The scanner has it by that or by this name, or not at all.
    Declared(Option<u32>),
    /// C has no such character, so it can only be matched by its text.
    Unwritable,
    /// No scanner is meant to give it.
    Reserved,
    /// The end of the input.
    End,
}

/// What becomes of a rule from which no sentence can be made.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum EndlessRules {
    #[default]
    Refused,
    LeftOut,
}

impl<'t> Word<'t> {
    /// `part` is a slice of `text`.
    pub fn of(kind: Kind, part: &'t str, text: &str) -> Self {
        Self {
            kind,
            text: part,
            span: Span::of(part, text),
            starts_line: false,
            touches: false,
            role: Role::Unknown,
        }
    }

    /// Without quotes or angle brackets.
    pub fn inside(self) -> &'t str {
        let mut characters = self.text.chars();
        if matches!(self.kind, Kind::QUOTED | Kind::ANGLED) {
            characters.next();
            characters.next_back();
        }
        characters.as_str().trim_end()
    }

    /// Some books start each further alternative with the arrow again.
    pub fn separates_alternatives(&self) -> bool {
        self.kind == Kind::BAR || (self.kind == Kind::ARROW && self.starts_line)
    }

    pub fn is_name(self) -> bool {
        matches!(self.kind, Kind::NAME | Kind::ANGLED)
    }
}

pub enum Item<'t> {
    Word(Word<'t>),
    Mark(Mark),
    Part(Form, Vec<Sequence<'t>>, Span),
    /// `x+`
    OneOrMore(Vec<Sequence<'t>>, Span),
}

pub struct Sequence<'t> {
    pub items: Vec<Item<'t>>,
    pub span: Span,
    /// What follows `%prec`.
    pub precedence: Option<Word<'t>>,
    /// A warning, if it has an action that could change a verdict.
    pub not_run: Option<Diagnostic>,
}

impl Sequence<'_> {
    pub fn empty(span: Span) -> Self {
        Self { items: Vec::new(), span, precedence: None, not_run: None }
    }
}

#[derive(Default)]
pub struct Document<'t> {
    pub productions: Vec<(Word<'t>, Vec<Sequence<'t>>)>,
    /// What follows `%scope`, `%predeclared` and `%expect`.
    pub scopes: Vec<Word<'t>>,
    pub predeclared: Vec<Word<'t>>,
    pub expected: Vec<Word<'t>>,
    /// From `%token ASSIGN ":="`: a kind of token, and the quoted text that stands for it.
    pub aliases: Vec<(Word<'t>, Word<'t>)>,
    /// The lines of `%left` and the like, loosest first.
    pub levels: Vec<(Associativity, Vec<Word<'t>>)>,
    pub start: Option<Word<'t>>,
    pub parser: Option<Parser>,
    /// From `%expect` and `%expect-rr` with a number.
    pub expected_conflicts: ConflictCounts,
    /// From `%no-default-prec`.
    pub needs_prec: bool,
    pub endless_rules: EndlessRules,
    /// Whether its parser would be compiled together with a scanner in C.
    pub calls_yylex: bool,
    /// Whether it asks bison for a GLR or an IELR parser, which tinyc does not build.
    pub asks_for_stronger_parser: bool,
    /// The places of the warnings about actions that may end the parse with success.
    pub accepting_actions: Vec<Span>,
    /// What that scanner writes before the name of each token.
    pub token_prefix: &'t str,
    /// The tokens whose number is 0.
    pub end_names: Vec<&'t str>,
    pub has_arrows: bool,
    pub guess: Option<Brackets>,
    pub warnings: Vec<Diagnostic>,
}

pub fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedGrammar, span, message)
}

pub fn bison_refuses(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::BisonRefuses, span, message).note("bison refuses this file")
}

pub fn is_refusal(warning: &Diagnostic) -> bool {
    warning.code == Code::BisonRefuses
}

pub fn check_length(words: &[Word]) -> Result<(), Diagnostic> {
    let Some(word) = words.get(MAX_WORDS) else { return Ok(()) };
    let message = format!("the grammar exceeds its limit of {MAX_WORDS} symbols and signs");
    Err(Diagnostic::new(Code::LimitExceeded, word.span, message))
}

impl Associativity {
    pub(super) fn of_directive(directive: &str) -> Option<Self> {
        Some(match directive {
            "%left" => Self::Left,
            "%right" => Self::Right,
            "%nonassoc" | "%binary" => Self::Neither,
            "%precedence" => Self::Unsaid,
            _ => return None,
        })
    }
}
