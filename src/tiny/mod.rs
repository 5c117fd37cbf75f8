//! Louden's TINY: scanning, parsing and checking.
//!
//! ```
//! use tinyc::tiny::{self, StatementKind, Type};
//!
//! let (tree, errors) = tiny::parse("read n; write n * n");
//! assert!(errors.is_empty());
//! let (analysis, mistakes) = tiny::check(&tree);
//! assert!(mistakes.is_empty());
//!
//! let first = tree.statements(tree.program()).next().unwrap();
//! let StatementKind::Read { target } = first.kind else { panic!() };
//! let variable = analysis.symbol(target).unwrap();
//! assert_eq!((variable.name, variable.ty, variable.id.number()), ("n", Type::Integer, 0));
//! ```

mod analysis;
mod checker;
mod flow;
mod folding;
mod hints;
mod list;
mod mistakes;
mod operator;
pub(crate) mod outline;
pub(crate) mod pairs;
mod parser;
mod tree;
mod types;
mod usage;

pub(crate) mod scanner {
    include!(concat!(env!("OUT_DIR"), "/tiny.rs"));
}

pub use analysis::{Analysis, Symbol};
pub use operator::Operator;
pub use outline::AnyNode;
pub use scanner::{Kind as TokenKind, Token, Tokens, scan_into};
pub use tree::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
pub use types::Type;

use std::sync::LazyLock;

use crate::diagnostic::{Code, Diagnostic, sort_by_place};
use crate::grammar::Grammar;
use crate::scan::scanner::Scanner;
use crate::symtab;
use crate::syntax::recovery::{self, HintSet, Scan, Syntax};
use crate::syntax::stack::with_stack;
use crate::syntax::{self, Cursor, RecursiveDescent, TokenStream};
use scanner::Generated;

/// The tokens of `source`. Text that is no token has the kind `ERROR`.
pub fn scan(source: &str) -> Tokens {
    let mut tokens = Tokens::default();
    scan_into(source, &mut tokens);
    tokens
}

/// The tree of `source`, and its syntax errors in source order. There is a tree even after errors.
pub fn parse(source: &str) -> (Tree<'_>, Vec<Diagnostic>) {
    let mut parse = syntax::parse(Tiny, source, &|| Tiny.tokens(source));
    parse.tree.summary = parse.summary;
    hints::point_to_grammars(&mut parse.diagnostics);
    (parse.tree, parse.diagnostics)
}

/// What the names and expressions of a program mean, and its errors and warnings in source order.
pub fn check(tree: &Tree) -> (Analysis, Vec<Diagnostic>) {
    check_with(tree, symtab::Options::default())
}

pub(crate) fn check_with(tree: &Tree, options: symtab::Options) -> (Analysis, Vec<Diagnostic>) {
    with_stack(|| {
        let mut analysis = Analysis::new(tree, options);
        let mut diagnostics = checker::program(tree, &mut analysis);
        if !diagnostics.iter().any(|diagnostic| diagnostic.code == Code::LimitExceeded) {
            let usages = flow::program(tree, &analysis);
            diagnostics.extend(usage::warnings(tree, &analysis, &usages));
        }
        sort_by_place(&mut diagnostics);
        (analysis, diagnostics)
    })
}

impl Tree<'_> {
    /// Runs `work` on a stack that is deep enough to recurse over any tree.
    pub fn with_stack<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        with_stack(work)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tiny;

/// What messages call the symbols of the grammar, widest first.
const PHRASES: &[(&str, &str)] = &[
    ("statement", "a statement"),
    ("expression", "an expression"),
    ("adding", "an operator"),
    ("multiplying", "an operator"),
    ("comparing", "an operator"),
    ("ID", "a name"),
    ("NUM", "a number"),
];

static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| {
    let grammar = syntax::grammar_of(Tiny, include_str!("../../lang/tiny.ebnf"));
    syntax_with(grammar, &|text| syntax::scan(Tiny, text))
});

/// Comments and literals are found by trying the scanner, so they follow any change to it.
pub(crate) fn syntax_with(grammar: Grammar, scan: Scan) -> Syntax {
    Syntax {
        name: "TINY",
        comments: recovery::comments_of(scan),
        forms: recovery::forms_of(&grammar, scan),
        grammar,
        phrases: Vec::new(),
        hints: hints::HINTS,
        habits: None,
        advice: Vec::new(),
        hint_set: HintSet::INITIAL,
        separators: &[";", "write 0"],
        semicolon_rule: "in TINY `;` goes between statements, never after the last one",
        has_parser: true,
        asserts_guesses: true,
    }
    .with_phrases(PHRASES)
}

impl RecursiveDescent for Tiny {
    type Lexicon = Generated;
    type Tree<'s> = Tree<'s>;

    fn tokens(self, text: &str) -> TokenStream<'_, TokenKind> {
        TokenStream::scanned(Scanner::new(Generated, text, 0))
    }

    fn syntax(self) -> &'static Syntax {
        &SYNTAX
    }

    fn descend<'s>(self, cursor: Cursor<'s, Generated>) -> (Tree<'s>, Cursor<'s, Generated>) {
        parser::program(cursor)
    }
}
