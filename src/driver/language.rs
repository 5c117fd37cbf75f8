//! Any of the languages, with the same three phases for each.

use std::sync::OnceLock;

use super::built_in::{BuiltIn, LanguageOptions};
use crate::cminus;
use crate::defined::{self, Definition, Loaded};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::lexgen::Compiled;
use crate::outline::{Caveats, Detail, Row, Symbols};
use crate::pascal::{self, Dialect};
use crate::scan::tokens::Token;
use crate::symtab;
use crate::syntax::{self, Lexeme, RecursiveDescent};
use crate::tiny::{self, Tiny};

#[derive(Clone, Copy)]
pub enum Language<'d> {
    Tiny,
    Pascal(Dialect),
    /// With the definition that its variations give.
    Cminus(&'d Definition),
    Defined(&'d Definition),
    /// A spec with no grammar, whose texts can only be scanned.
    Spec(&'d Compiled),
}

/// A language's one source of tokens, which every later phase and every listing reads.
pub enum Scanned<'s> {
    /// TINY's tokens are made as they are read, which is quicker than storing them.
    Tiny(&'s str),
    Pascal(pascal::Preprocessed<'s>),
    Cminus(&'s Definition, defined::Scanned<'s>),
    Defined(&'s Definition, defined::Scanned<'s>),
    Spec(defined::Scanned<'s>),
}

/// The most tokens that are parsed. The tree of so many fits in 4 GB, however dense the program is.
const MAX_TINY_TOKENS: usize = 50_000_000;
const MAX_TOKENS: usize = 20_000_000;

/// What a parser gives.
pub enum Parsed<'s> {
    Tiny(tiny::Tree<'s>),
    Pascal(Box<pascal::Tree<'s>>),
    Cminus(Box<cminus::Tree<'s>>),
    Defined(defined::Tree<'s>),
}

/// What a checker gives, with the tree that it is about.
pub enum Checked<'t> {
    Tiny(&'t tiny::Tree<'t>, Box<tiny::Analysis>),
    Pascal(&'t pascal::Tree<'t>, Box<pascal::Analysis<'t>>),
    Cminus(&'t cminus::Tree<'t>, Box<cminus::Analysis>),
    Defined(Symbols<'t>),
}

/// The built-in languages that are run from their two files, each loaded when it is first needed.
static LOADED: [OnceLock<Loaded>; BuiltIn::ALL.len()] = [const { OnceLock::new() }; BuiltIn::ALL.len()];

/// A user's grammar may have the name of a built-in language, so names cannot tell.
fn is_loaded_as(language: BuiltIn, definition: &Definition) -> bool {
    let Some(Loaded::Usable(loaded)) = LOADED[language as usize].get() else { return false };
    std::ptr::eq(&**loaded, definition)
}

impl<'d> Language<'d> {
    pub fn built_in(language: BuiltIn, options: LanguageOptions) -> Self {
        match language {
            BuiltIn::Tiny => Self::Tiny,
            BuiltIn::Pascal => Self::Pascal(options.dialect),
            BuiltIn::Cminus => Self::Cminus(cminus::definition(options.variations)),
            _ => match LOADED[language as usize].get_or_init(|| language.load()) {
                Loaded::Usable(definition) => Self::Defined(definition),
                _ => unreachable!("build.rs has checked the definition"),
            },
        }
    }

    pub(super) fn as_built_in(self) -> Option<BuiltIn> {
        match self {
            Self::Tiny => Some(BuiltIn::Tiny),
            Self::Pascal(_) => Some(BuiltIn::Pascal),
            Self::Cminus(_) => Some(BuiltIn::Cminus),
            Self::Defined(definition) => {
                BuiltIn::ALL.iter().copied().find(|&language| is_loaded_as(language, definition))
            }
            Self::Spec(_) => None,
        }
    }

    pub fn name(self) -> Option<&'d str> {
        match self {
            Self::Tiny => Some("tiny"),
            Self::Pascal(_) => Some("pascal"),
            Self::Cminus(definition) | Self::Defined(definition) => Some(&definition.name),
            Self::Spec(_) => None,
        }
    }

    pub fn grammar(self) -> Option<&'d Grammar> {
        match self {
            Self::Tiny => Some(&Tiny.syntax().grammar),
            Self::Pascal(dialect) => Some(&dialect.syntax().grammar),
            Self::Cminus(definition) | Self::Defined(definition) => Some(definition.grammar()),
            Self::Spec(_) => None,
        }
    }

    /// The names of the kinds of token.
    pub fn kinds(self) -> Vec<&'d str> {
        match self {
            Self::Tiny => Tiny::KINDS.iter().map(|kind| kind.name()).collect(),
            Self::Pascal(_) => Dialect::KINDS.iter().map(|kind| kind.name()).collect(),
            Self::Cminus(Definition { compiled, .. })
            | Self::Defined(Definition { compiled, .. })
            | Self::Spec(compiled) => compiled.spec.kinds.iter().map(String::as_str).collect(),
        }
    }

    pub(super) fn scan(self, source: &'d str) -> Scanned<'d> {
        match self {
            Self::Tiny => Scanned::Tiny(source),
            Self::Pascal(dialect) => Scanned::Pascal(pascal::Preprocessed::new(source, dialect)),
            Self::Cminus(definition) => Scanned::Cminus(definition, definition.scan(source)),
            Self::Defined(definition) => Scanned::Defined(definition, definition.scan(source)),
            Self::Spec(compiled) => Scanned::Spec(defined::Scanned::new(compiled, source)),
        }
    }
}

fn numbered<L: RecursiveDescent>(Token { kind, start, end }: Token<syntax::KindOf<L>>) -> Token<usize> {
    Token { kind: L::number(kind), start, end }
}

impl<'s> Scanned<'s> {
    /// The tokens for a listing. A kind is an index into [`Language::kinds`].
    pub fn listed(&self) -> Box<dyn Iterator<Item = Token<usize>> + '_> {
        match self {
            Self::Tiny(source) => Box::new(Tiny.tokens(source).map(numbered::<Tiny>)),
            Self::Pascal(preprocessed) => Box::new(preprocessed.listed().map(numbered::<Dialect>)),
            Self::Cminus(_, scanned) | Self::Defined(_, scanned) | Self::Spec(scanned) => {
                Box::new(scanned.listed())
            }
        }
    }

    pub(super) fn source(&self) -> &'s str {
        match self {
            Self::Tiny(source) => source,
            Self::Pascal(preprocessed) => preprocessed.source,
            Self::Cminus(_, scanned) | Self::Defined(_, scanned) | Self::Spec(scanned) => scanned.source,
        }
    }

    /// The error for a source with too many tokens to parse.
    pub(super) fn past_the_limit(&self) -> Option<Diagnostic> {
        let source = self.source();
        let limit = if let Self::Tiny(_) = self { MAX_TINY_TOKENS } else { MAX_TOKENS };
        // A token has at least one byte.
        let first_over = if source.len() > limit { self.listed().nth(limit)? } else { return None };
        let message = format!("the program is longer than the limit of {} million tokens", limit / 1_000_000);
        Some(Diagnostic::new(Code::LimitExceeded, first_over.into(), message).note("nothing was checked"))
    }

    /// What a table-driven parser reads, if the language has one.
    pub fn input_of_table(&self) -> Option<(&'s Grammar, Vec<Lexeme>)> {
        match self {
            Self::Tiny(source) => {
                Some((&Tiny.syntax().grammar, syntax::lexemes(Tiny, source, Tiny.tokens(source))))
            }
            Self::Pascal(preprocessed) => {
                let dialect = preprocessed.dialect;
                Some((
                    &dialect.syntax().grammar,
                    syntax::lexemes(dialect, preprocessed.source, preprocessed.parsed()),
                ))
            }
            Self::Cminus(definition, scanned) | Self::Defined(definition, scanned) => {
                Some((definition.grammar(), definition.lexemes(scanned)))
            }
            Self::Spec(_) => None,
        }
    }

    pub(super) fn caveats(&self, parsed: Option<&Parsed>) -> Caveats {
        match (self, parsed) {
            (Self::Defined(definition, scanned), Some(Parsed::Defined(tree))) => {
                definition.caveats(scanned, Some(tree))
            }
            (Self::Defined(definition, scanned), _) => definition.caveats(scanned, None),
            _ => Caveats::default(),
        }
    }

    /// The errors about text that is no token, in the words that parsing would find for them.
    pub(super) fn lexical_errors(&self) -> Vec<Diagnostic> {
        match self {
            Self::Tiny(source) => syntax::lexical_errors(Tiny, source, &|| Tiny.tokens(source)),
            Self::Pascal(preprocessed) => preprocessed.lexical_errors(),
            Self::Cminus(definition, scanned) | Self::Defined(definition, scanned) => {
                definition.lexical_errors(scanned)
            }
            Self::Spec(scanned) => scanned.runs_of_errors(),
        }
    }

    /// The tree, and the lexical and syntax errors. `None` if there is no grammar.
    pub(super) fn parse(&self) -> Option<(Parsed<'s>, Vec<Diagnostic>)> {
        match self {
            Self::Tiny(source) => {
                let (tree, errors) = tiny::parse(source);
                Some((Parsed::Tiny(tree), errors))
            }
            Self::Pascal(preprocessed) => {
                let (tree, errors) = pascal::parse_tokens(preprocessed);
                Some((Parsed::Pascal(Box::new(tree)), errors))
            }
            Self::Cminus(definition, scanned) => {
                let (tree, errors) = cminus::parse_tokens(definition, scanned);
                Some((Parsed::Cminus(Box::new(tree)), errors))
            }
            Self::Defined(definition, scanned) => {
                let (tree, errors) = definition.parse(scanned);
                Some((Parsed::Defined(tree), errors))
            }
            Self::Spec(_) => None,
        }
    }
}

impl<'t> Parsed<'t> {
    pub(super) fn check(&'t self, options: symtab::Options) -> (Checked<'t>, Vec<Diagnostic>) {
        match self {
            Self::Tiny(tree) => {
                let (analysis, mistakes) = tiny::check_with(tree, options);
                (Checked::Tiny(tree, Box::new(analysis)), mistakes)
            }
            Self::Pascal(tree) => {
                let (analysis, mistakes) = pascal::check_with(tree, options);
                (Checked::Pascal(tree, Box::new(analysis)), mistakes)
            }
            Self::Cminus(tree) => {
                let (analysis, mistakes) = cminus::check_with(tree, options);
                (Checked::Cminus(tree, Box::new(analysis)), mistakes)
            }
            Self::Defined(tree) => {
                let (symbols, mistakes) = tree.check(options);
                (Checked::Defined(symbols), mistakes)
            }
        }
    }

    /// The nodes in preorder. The typed form needs what the checker found.
    pub fn rows(
        &'t self,
        checked: Option<&'t Checked<'t>>,
        detail: Detail,
    ) -> Box<dyn Iterator<Item = Row<'t>> + 't> {
        if let (Some(Checked::Cminus(tree, analysis)), Detail::Typed) = (checked, detail) {
            return Box::new(cminus::outline::rows(tree, analysis));
        }
        match self {
            Self::Cminus(tree) => Box::new(tree.parse_tree.rows()),
            Self::Tiny(tree) => Box::new(tiny::outline::rows(tree)),
            Self::Pascal(tree) => Box::new(pascal::outline::rows(tree)),
            Self::Defined(tree) => Box::new(tree.rows()),
        }
    }
}

impl Checked<'_> {
    pub fn symbols(&self, detail: Detail) -> Symbols<'_> {
        match self {
            Self::Cminus(tree, analysis) => cminus::outline::symbols(tree, analysis, detail),
            Self::Tiny(tree, analysis) => tiny::outline::symbols(tree, analysis),
            Self::Pascal(_, analysis) => analysis.outline(),
            Self::Defined(symbols) => symbols.clone(),
        }
    }
}
