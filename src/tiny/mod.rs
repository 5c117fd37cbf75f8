//! Louden's TINY: scanning, parsing and checking.
//!
//! ```
//! use tinyc::tiny::{self, StatementKind};
//!
//! let (tree, errors) = tiny::parse("read n; write n * n");
//! assert!(errors.is_empty());
//! let (variables, mistakes) = tiny::check(&tree);
//! assert!(mistakes.is_empty());
//!
//! let first = tree.statements(tree.program()).next().unwrap();
//! let StatementKind::Read { target } = first.kind else { panic!() };
//! assert_eq!(variables.location(tree.name(target)), Some(0));
//! ```

mod checker;
mod flow;
mod habits;
mod operator;
pub(crate) mod outline;
pub(crate) mod pairs;
mod parser;
pub(crate) mod pieces;
mod tree;
mod types;
mod variables;

pub(crate) mod scanner {
    include!(concat!(env!("OUT_DIR"), "/tiny.rs"));
}

pub use operator::Operator;
pub use scanner::{Kind as TokenKind, Token, Tokens, scan_into};
pub use tree::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
pub use variables::Variables;

use std::sync::LazyLock;

use crate::diagnostic::Diagnostic;
use crate::scan::scanner::Scanner;
use crate::symtab;
use crate::syntax::recovery::Lore;
use crate::syntax::{self, Cursor, Language};
use scanner::Generated;

/// The tokens of `source`. Text that is no token has the kind `ERROR`.
pub fn scan(source: &str) -> Tokens {
    let mut tokens = Tokens::default();
    scan_into(source, &mut tokens);
    tokens
}

/// The tree of `source`, and its syntax errors in source order. There is a tree even after errors.
pub fn parse(source: &str) -> (Tree<'_>, Vec<Diagnostic>) {
    let mut parse = syntax::parse(Tiny, source);
    parse.tree.repairs = parse.repairs;
    (parse.tree, parse.diagnostics)
}

/// The variables of a program, and its type errors and warnings in source order.
pub fn check(tree: &Tree) -> (Variables, Vec<Diagnostic>) {
    check_with(tree, symtab::Options::default())
}

pub(crate) fn check_with(tree: &Tree, options: symtab::Options) -> (Variables, Vec<Diagnostic>) {
    syntax::stack::with_room(tree.nesting, || {
        let mut findings = checker::Findings::new(options);
        findings.check(tree);
        findings.finish(tree)
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Tiny;

static LORE: LazyLock<Lore> = LazyLock::new(|| Lore {
    name: "TINY",
    grammar: syntax::grammar_of(Tiny, include_str!("../../lang/tiny.ebnf")),
    phrases: &[
        ("statement", "a statement"),
        ("expression", "an expression"),
        ("adding", "an operator"),
        ("multiplying", "an operator"),
        ("comparing", "an operator"),
        ("ID", "a name"),
        ("NUM", "a number"),
    ],
    habits: habits::HABITS,
    semicolon_rule: "in TINY `;` goes between statements, never after the last one",
});

impl Language for Tiny {
    type Lexicon = Generated;
    type Tree<'s> = Tree<'s>;

    const KINDS: &[TokenKind] = &scanner::KINDS;

    fn number(kind: TokenKind) -> usize {
        kind as usize
    }

    fn name(kind: TokenKind) -> &'static str {
        kind.name()
    }

    fn scanner(self, source: &str) -> Scanner<'_, Generated> {
        Scanner::new(Generated, source, 0)
    }

    fn lore(self) -> &'static Lore {
        &LORE
    }

    fn descend<'s>(self, cursor: Cursor<'s, Generated>) -> (Tree<'s>, Cursor<'s, Generated>) {
        parser::program(cursor)
    }
}
