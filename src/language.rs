//! Any of the languages, with the same three phases for each. `driver` runs them.

use std::sync::OnceLock;

use crate::defined::built_in::BuiltIn;
use crate::defined::{self, Definition, Loaded};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::outline::{Row, Symbols};
use crate::pascal::{self, Dialect};
use crate::scan::tokens::Token;
use crate::scan::vector::batched;
use crate::symtab;
use crate::syntax::{self, RecursiveDescent};
use crate::tiny::{self, Tiny};

#[derive(Clone, Copy)]
pub enum Language<'d> {
    Tiny,
    Pascal(Dialect),
    Defined(&'d Definition),
}

/// What a parser gives.
pub enum Parsed<'s> {
    Tiny(tiny::Tree<'s>),
    Pascal(Box<pascal::Tree<'s>>),
    Defined(defined::Tree<'s>),
}

/// What a checker gives, with the tree that it is about.
pub enum Checked<'t> {
    Tiny(&'t tiny::Tree<'t>, Box<tiny::Analysis>),
    Pascal(&'t pascal::Tree<'t>, Box<pascal::Analysis<'t>>),
    Defined(Symbols<'t>),
}

/// Tokens as they are scanned. A kind is an index into [`Language::kinds`].
pub type TokenStream<'a> = &'a mut dyn Iterator<Item = Token<usize>>;

impl<'d> Language<'d> {
    /// `dialect` matters only to Pascal.
    pub fn built_in(language: BuiltIn, dialect: Dialect) -> Self {
        const COUNT: usize = BuiltIn::ALL.len();
        static LOADED: [OnceLock<Loaded>; COUNT] = [const { OnceLock::new() }; COUNT];
        match language {
            BuiltIn::Tiny => Self::Tiny,
            BuiltIn::Pascal => Self::Pascal(dialect),
            _ => match LOADED[language as usize].get_or_init(|| language.define().0) {
                Loaded::Usable(definition) => Self::Defined(definition),
                _ => unreachable!("build.rs has checked the definition"),
            },
        }
    }

    pub fn name(self) -> &'d str {
        match self {
            Self::Tiny => "tiny",
            Self::Pascal(_) => "pascal",
            Self::Defined(definition) => &definition.name,
        }
    }

    pub fn grammar(self) -> &'d Grammar {
        match self {
            Self::Tiny => &Tiny.syntax().grammar,
            Self::Pascal(dialect) => &dialect.syntax().grammar,
            Self::Defined(definition) => definition.grammar(),
        }
    }

    /// The names of the kinds of token.
    pub fn kinds(self) -> Vec<&'d str> {
        match self {
            Self::Tiny => Tiny::KINDS.iter().map(|kind| kind.name()).collect(),
            Self::Pascal(_) => Dialect::KINDS.iter().map(|kind| kind.name()).collect(),
            Self::Defined(definition) => definition.kinds(),
        }
    }

    /// Lets `work` go through the tokens of `source`. They are not kept.
    pub fn scan<T>(self, source: &str, work: impl FnOnce(TokenStream) -> T) -> T {
        match self {
            Self::Tiny => work(&mut numbered_tokens(Tiny, source)),
            Self::Pascal(dialect) => work(&mut numbered_tokens(dialect, source)),
            Self::Defined(definition) => definition.with_tokens(source, work),
        }
    }

    pub fn tokens(self, source: &str) -> Vec<Token<usize>> {
        self.scan(source, |tokens| tokens.collect())
    }

    /// The errors that show without parsing: text that is no token.
    pub fn lexical_errors(self, source: &str) -> Vec<Diagnostic> {
        match self {
            Self::Tiny => syntax::lexical_errors(Tiny, source),
            Self::Pascal(dialect) => syntax::lexical_errors(dialect, source),
            Self::Defined(definition) => definition.lexical_errors(source),
        }
    }

    /// The tree, and the lexical and syntax errors.
    pub fn parse(self, source: &'d str) -> (Parsed<'d>, Vec<Diagnostic>) {
        match self {
            Self::Tiny => {
                let (tree, errors) = tiny::parse(source);
                (Parsed::Tiny(tree), errors)
            }
            Self::Pascal(dialect) => {
                let (tree, errors) = pascal::parse(source, dialect);
                (Parsed::Pascal(Box::new(tree)), errors)
            }
            Self::Defined(definition) => {
                let (tree, errors) = definition.parse(source);
                (Parsed::Defined(tree), errors)
            }
        }
    }
}

fn numbered_tokens<L: RecursiveDescent<Lexicon: 'static>>(
    language: L,
    source: &str,
) -> impl Iterator<Item = Token<usize>> {
    let numbered = |Token { kind, start, end }| Token { kind: L::number(kind), start, end };
    batched(language.scanner(source)).map(numbered)
}

impl<'t> Parsed<'t> {
    pub fn check(&'t self, options: symtab::Options) -> (Checked<'t>, Vec<Diagnostic>) {
        match self {
            Self::Tiny(tree) => {
                let (analysis, mistakes) = tiny::check_with(tree, options);
                (Checked::Tiny(tree, Box::new(analysis)), mistakes)
            }
            Self::Pascal(tree) => {
                let (analysis, mistakes) = pascal::check_with(tree, options);
                (Checked::Pascal(tree, Box::new(analysis)), mistakes)
            }
            Self::Defined(tree) => {
                let (symbols, mistakes) = tree.check(options);
                (Checked::Defined(symbols), mistakes)
            }
        }
    }

    /// The nodes in preorder.
    pub fn rows(&'t self) -> Box<dyn Iterator<Item = Row<'t>> + 't> {
        match self {
            Self::Tiny(tree) => Box::new(tiny::outline::rows(tree)),
            Self::Pascal(tree) => Box::new(pascal::outline::rows(tree)),
            Self::Defined(tree) => Box::new(tree.rows()),
        }
    }
}

impl Checked<'_> {
    pub fn symbols(&self) -> Symbols<'_> {
        match self {
            Self::Tiny(tree, analysis) => tiny::outline::symbols(tree, analysis),
            Self::Pascal(_, analysis) => analysis.outline(),
            Self::Defined(symbols) => symbols.clone(),
        }
    }
}
