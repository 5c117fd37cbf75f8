//! Any of the languages, and all that its phases find, for the views that treat them alike.

use std::sync::OnceLock;

use crate::defined::built_in::BuiltIn;
use crate::defined::{Definition, Outcome};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::outline::{Row, SemanticModel, Symbols};
use crate::pascal::{self, Dialect};
use crate::scan::tokens::Token;
use crate::scan::vector::batched;
use crate::symtab;
use crate::syntax::{self, Language as _};
use crate::tiny::{self, Tiny};

#[derive(Clone, Copy)]
pub enum Language<'d> {
    Tiny,
    Pascal(Dialect),
    Defined(&'d Definition),
}

impl<'d> Language<'d> {
    /// `dialect` matters only to Pascal.
    pub fn built_in(language: BuiltIn, dialect: Dialect) -> Self {
        static LOADED: [OnceLock<Outcome>; 5] = [const { OnceLock::new() }; 5];
        match language {
            BuiltIn::Tiny => Self::Tiny,
            BuiltIn::Pascal => Self::Pascal(dialect),
            _ => match LOADED[language as usize].get_or_init(|| language.define().0) {
                Outcome::Usable(definition) => Self::Defined(definition),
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

    fn grammar(self) -> &'d Grammar {
        match self {
            Self::Tiny => &Tiny.syntax().grammar,
            Self::Pascal(dialect) => &dialect.syntax().grammar,
            Self::Defined(definition) => definition.grammar(),
        }
    }

    /// The names of the kinds of token, and the tokens of `source` with their places among those.
    pub fn tokens(self, source: &str) -> (Vec<&'d str>, Vec<Token<usize>>) {
        fn compiled<L: syntax::Language>(
            language: L,
            source: &str,
        ) -> (Vec<&'static str>, Vec<Token<usize>>) {
            let tokens = batched(language.scanner(source)).map(|Token { kind, start, end }| Token {
                kind: L::number(kind),
                start,
                end,
            });
            (L::KINDS.iter().map(|&kind| L::name(kind)).collect(), tokens.collect())
        }
        match self {
            Self::Tiny => compiled(Tiny, source),
            Self::Pascal(dialect) => compiled(dialect, source),
            Self::Defined(definition) => {
                (definition.kinds(), definition.with_tokens(source, |tokens| tokens.collect()))
            }
        }
    }

    pub fn diagnostics(self, source: &str) -> Vec<Diagnostic> {
        self.check(source, symtab::Options::default(), |_, _, diagnostics| diagnostics)
    }

    pub fn model<T>(
        self,
        source: &str,
        options: symtab::Options,
        work: impl FnOnce(SemanticModel) -> T,
    ) -> T {
        let ((kinds, tokens), grammar) = (self.tokens(source), self.grammar());
        let keywords = grammar
            .terminals()
            .filter_map(|terminal| grammar.spelling(terminal))
            .filter(|word| word.starts_with(char::is_alphabetic))
            .collect();
        self.check(source, options, |rows, symbols, diagnostics| {
            work(SemanticModel {
                source,
                kinds,
                tokens,
                name_kind: grammar.name.index(),
                keywords,
                rows: rows(),
                table: symbols(),
                diagnostics,
            })
        })
    }

    /// Runs every phase. `work` is given ways to get the tree and the symbols, and the diagnostics.
    fn check<T>(
        self,
        source: &str,
        options: symtab::Options,
        work: impl for<'t> FnOnce(&dyn Fn() -> Vec<Row<'t>>, &dyn Fn() -> Symbols<'t>, Vec<Diagnostic>) -> T,
    ) -> T {
        let sorted = |mut diagnostics: Vec<Diagnostic>, more| {
            diagnostics.extend::<Vec<_>>(more);
            diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
            diagnostics
        };
        match self {
            Self::Tiny => {
                let (tree, errors) = tiny::parse(source);
                let (analysis, mistakes) = tiny::check_with(&tree, options);
                work(
                    &|| tiny::outline::rows(&tree).collect(),
                    &|| tiny::outline::symbols(&tree, &analysis),
                    sorted(errors, mistakes),
                )
            }
            Self::Pascal(dialect) => {
                let (tree, errors) = pascal::parse(source, dialect);
                let (analysis, mistakes) = pascal::check_with(&tree, options);
                work(
                    &|| pascal::outline::rows(&tree).collect(),
                    &|| analysis.outline(),
                    sorted(errors, mistakes),
                )
            }
            Self::Defined(definition) => {
                let (tree, errors) = definition.parse(source);
                work(
                    &|| tree.rows().collect(),
                    &|| tree.check(options).0,
                    sorted(errors, tree.check(options).1),
                )
            }
        }
    }
}
