//! Any of the languages, with the same three phases for each.

use std::sync::OnceLock;

use super::built_in::{BuiltIn, LanguageOptions};
use crate::cminus::{self, Variations};
use crate::defined::{self, Definition, Loaded, Resolved};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::lexgen::Compiled;
use crate::outline::{Caveats, Row, Symbols};
use crate::pascal::{self, Dialect};
use crate::scan::listing::NamedKind;
use crate::scan::tokens::Token;
use crate::symtab;
use crate::syntax::{self, KindOf, Lexeme, RecursiveDescent, TokenStream};
use crate::tiny::{self, Tiny};
use crate::{pl0, tinyplus};

#[derive(Clone, Copy)]
pub enum Language<'d> {
    Tiny,
    Pascal(Dialect),
    Cminus(Variations),
    Defined(&'d Definition),
    /// A spec with no grammar, whose texts can only be scanned.
    Spec(&'d Compiled),
}

/// A language's one source of tokens, which every later phase and every listing reads.
pub enum Scanned<'s> {
    /// The tokens of these two are made as they are read, which is quicker than storing them.
    Tiny(&'s str),
    Cminus(&'s str, Variations),
    Pascal(pascal::Preprocessed<'s>),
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
    TinyPlus(Box<tinyplus::Analysis<'t>>),
    Pl0(Box<Resolved<'t>>),
    Defined(&'t defined::Tree<'t>, Symbols<'t>),
}

/// The built-in languages that are run from their two files, each loaded when it is first needed.
static TINY_PLUS: OnceLock<Loaded> = OnceLock::new();
/// By set of variations.
static PL0: [OnceLock<Loaded>; pl0::Variations::COUNT] = [const { OnceLock::new() }; pl0::Variations::COUNT];

/// A user's grammar may have the name of a built-in language, so names cannot tell.
fn loaded_as(definition: &Definition) -> Option<BuiltIn> {
    let holds_it = |place: &OnceLock<Loaded>| matches!(place.get(), Some(Loaded::Usable(loaded)) if std::ptr::eq(&**loaded, definition));
    if holds_it(&TINY_PLUS) {
        Some(BuiltIn::TinyPlus)
    } else if PL0.iter().any(holds_it) {
        Some(BuiltIn::Pl0)
    } else {
        None
    }
}

impl<'d> Language<'d> {
    pub fn built_in(language: BuiltIn, options: LanguageOptions) -> Self {
        let place = match language {
            BuiltIn::Tiny => return Self::Tiny,
            BuiltIn::Pascal => return Self::Pascal(options.dialect),
            BuiltIn::Cminus => return Self::Cminus(options.cminus),
            BuiltIn::TinyPlus => &TINY_PLUS,
            BuiltIn::Pl0 => &PL0[options.pl0.number()],
        };
        match place.get_or_init(|| language.load(options)) {
            Loaded::Usable(definition) => Self::Defined(definition),
            _ => unreachable!("a test has loaded each definition"),
        }
    }

    pub fn as_built_in(self) -> Option<BuiltIn> {
        match self {
            Self::Tiny => Some(BuiltIn::Tiny),
            Self::Pascal(_) => Some(BuiltIn::Pascal),
            Self::Cminus(_) => Some(BuiltIn::Cminus),
            Self::Defined(definition) => loaded_as(definition),
            Self::Spec(_) => None,
        }
    }

    pub fn name(self) -> Option<&'d str> {
        match self {
            Self::Defined(definition) => Some(&definition.name),
            other => other.as_built_in().map(BuiltIn::name),
        }
    }

    pub fn grammar(self) -> Option<&'d Grammar> {
        match self {
            Self::Tiny => Some(&Tiny.syntax().grammar),
            Self::Pascal(dialect) => Some(&dialect.syntax().grammar),
            Self::Cminus(variations) => Some(&variations.syntax().grammar),
            Self::Defined(definition) => Some(definition.grammar()),
            Self::Spec(_) => None,
        }
    }

    /// The names of the kinds of token.
    pub fn kinds(self) -> Vec<&'d str> {
        match self {
            Self::Tiny => names::<tiny::TokenKind>(),
            Self::Cminus(_) => names::<cminus::TokenKind>(),
            Self::Pascal(_) => names::<pascal::TokenKind>(),
            Self::Defined(Definition { compiled, .. }) | Self::Spec(compiled) => {
                compiled.spec.kinds.iter().map(String::as_str).collect()
            }
        }
    }

    pub(super) fn scan(self, source: &'d str) -> Scanned<'d> {
        match self {
            Self::Tiny => Scanned::Tiny(source),
            Self::Pascal(dialect) => Scanned::Pascal(pascal::Preprocessed::new(source, dialect)),
            Self::Cminus(variations) => Scanned::Cminus(source, variations),
            Self::Defined(definition) => Scanned::Defined(definition, definition.scan(source)),
            Self::Spec(compiled) => Scanned::Spec(defined::Scanned::new(compiled, source)),
        }
    }
}

fn names<K: NamedKind>() -> Vec<&'static str> {
    K::ALL.iter().map(|kind| kind.kind_name()).collect()
}

fn numbered(Token { kind, start, end }: Token<impl NamedKind>) -> Token<usize> {
    Token { kind: kind.number(), start, end }
}

fn input_of_table<L: RecursiveDescent>(
    language: L,
    source: &str,
    tokens: TokenStream<KindOf<L>>,
) -> (&'static Grammar, Vec<Lexeme>) {
    (&language.syntax().grammar, syntax::lexemes(language, source, tokens))
}

impl<'s> Scanned<'s> {
    /// The tokens for a listing. A kind is an index into [`Language::kinds`].
    pub fn listed(&self) -> Box<dyn Iterator<Item = Token<usize>> + '_> {
        match self {
            Self::Tiny(source) => Box::new(Tiny.tokens(source).map(numbered)),
            Self::Cminus(source, variations) => Box::new(variations.tokens(source).map(numbered)),
            Self::Pascal(preprocessed) => Box::new(preprocessed.listed().map(numbered)),
            Self::Defined(_, scanned) | Self::Spec(scanned) => Box::new(scanned.listed()),
        }
    }

    pub(super) fn source(&self) -> &'s str {
        match self {
            Self::Tiny(source) | Self::Cminus(source, _) => source,
            Self::Pascal(preprocessed) => preprocessed.source,
            Self::Defined(_, scanned) | Self::Spec(scanned) => scanned.source,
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
            Self::Tiny(source) => Some(input_of_table(Tiny, source, Tiny.tokens(source))),
            Self::Cminus(source, variations) => {
                Some(input_of_table(*variations, source, variations.tokens(source)))
            }
            Self::Pascal(tokens) => Some(input_of_table(tokens.dialect, tokens.source, tokens.parsed())),
            Self::Defined(definition, scanned) => Some((definition.grammar(), definition.lexemes(scanned))),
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
            Self::Cminus(source, variations) => {
                syntax::lexical_errors(*variations, source, &|| variations.tokens(source))
            }
            Self::Defined(definition, scanned) => definition.lexical_errors(scanned),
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
            Self::Cminus(source, variations) => {
                let (tree, errors) = cminus::parse_with(source, *variations);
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
            Self::Defined(tree) => match loaded_as(tree.definition) {
                Some(BuiltIn::TinyPlus) => {
                    let mut analysis = tinyplus::check(Resolved::new(tree, options));
                    let mistakes = std::mem::take(&mut analysis.names.errors);
                    (Checked::TinyPlus(Box::new(analysis)), mistakes)
                }
                Some(BuiltIn::Pl0) => {
                    let mut names = pl0::check(Resolved::new(tree, options));
                    let mistakes = std::mem::take(&mut names.errors);
                    (Checked::Pl0(Box::new(names)), mistakes)
                }
                _ => {
                    let (symbols, mistakes) = tree.check(options);
                    (Checked::Defined(tree, symbols), mistakes)
                }
            },
        }
    }

    /// The nodes in preorder.
    pub fn rows(&'t self) -> Box<dyn Iterator<Item = Row<'t>> + 't> {
        match self {
            Self::Tiny(tree) => Box::new(tiny::outline::rows(tree, None)),
            Self::Cminus(tree) => Box::new(cminus::outline::rows(tree, None)),
            Self::Pascal(tree) => Box::new(pascal::outline::rows(tree, None)),
            Self::Defined(tree) => Box::new(tree.rows()),
        }
    }
}

impl<'t> Checked<'t> {
    /// The nodes in preorder, with their types.
    pub fn typed_rows(&'t self) -> Box<dyn Iterator<Item = Row<'t>> + 't> {
        match self {
            Self::Tiny(tree, analysis) => Box::new(tiny::outline::rows(tree, Some(analysis))),
            Self::Cminus(tree, analysis) => Box::new(cminus::outline::rows(tree, Some(analysis))),
            Self::Pascal(tree, analysis) => Box::new(pascal::outline::rows(tree, Some(analysis))),
            Self::TinyPlus(analysis) => Box::new(
                analysis.names.tree.typed_rows(|node| Some(analysis.type_at(node)?.name().to_owned())),
            ),
            Self::Pl0(names) => Box::new(names.tree.rows()),
            Self::Defined(tree, _) => Box::new(tree.rows()),
        }
    }

    pub fn symbols(&self) -> Symbols<'_> {
        match self {
            Self::Tiny(tree, analysis) => tiny::outline::symbols(tree, analysis),
            Self::Cminus(tree, analysis) => cminus::outline::symbols(tree, analysis),
            Self::Pascal(_, analysis) => analysis.outline(),
            Self::TinyPlus(analysis) => analysis.names.table.clone(),
            Self::Pl0(names) => names.table.clone(),
            Self::Defined(_, symbols) => symbols.clone(),
        }
    }
}
