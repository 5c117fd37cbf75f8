//! Louden's C-Minus: scanning, parsing and checking. `docs/cminus.md` states the language.
//!
//! ```
//! use tinyc::cminus::{self, StatementKind, Type};
//!
//! let (tree, errors) = cminus::parse("int v[3]; void main(void) { v[0] = input(); }");
//! assert!(errors.is_empty());
//! let (analysis, mistakes) = cminus::check(&tree);
//! assert!(mistakes.is_empty());
//!
//! let types: Vec<String> = analysis.symbols().map(|symbol| analysis.describe(symbol)).collect();
//! assert_eq!(types, ["int[3]", "() -> void"]);
//! let main = tree.functions().last().unwrap();
//! let StatementKind::Expression(assignment) = tree.statement(tree[main.body.statements][0]).kind else { panic!() };
//! assert_eq!(analysis.type_of(assignment), Type::Int);
//! ```

mod adapter;
mod analysis;
mod checker;
mod flow;
mod habits;
mod list;
mod mistakes;
mod operator;
pub(crate) mod outline;
mod parser;
mod tree;
mod types;
mod variations;

pub(crate) mod scanner {
    include!(concat!(env!("OUT_DIR"), "/cminus.rs"));
}

pub use analysis::{Analysis, Symbol, SymbolKind};
pub use list::List;
pub use operator::Operator;
pub use scanner::{Kind as TokenKind, Token, Tokens, scan_into};
pub use tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, Shape, Specifier, Statement, StatementId,
    StatementKind, Tree, Variable,
};
pub use types::{Signature, Type};
pub use variations::{Variation, Variations};

use std::sync::OnceLock;

use crate::diagnostic::Diagnostic;
use crate::symtab;
use crate::syntax::recovery::{HintSet, Syntax};
use crate::syntax::stack::with_stack;
use crate::syntax::{self, Cursor, RecursiveDescent, TokenStream};
use mistakes::Mistakes;
use scanner::Generated;

/// The tokens of `source`. Text that is no token has the kind `ERROR`.
pub fn scan(source: &str) -> Tokens {
    let mut tokens = Tokens::default();
    scan_into(source, &mut tokens);
    tokens
}

/// [`scan`], for a course's own variations.
pub fn scan_with(source: &str, variations: Variations) -> Tokens {
    variations.tokens(source).collect()
}

/// The tree of `source`, and its syntax errors in source order. There is a tree even after errors.
pub fn parse(source: &str) -> (Tree<'_>, Vec<Diagnostic>) {
    parse_with(source, Variations::default())
}

/// [`parse`], for a course's own variations.
pub fn parse_with(source: &str, variations: Variations) -> (Tree<'_>, Vec<Diagnostic>) {
    let mut parse = syntax::parse(variations, source, &|| variations.tokens(source));
    parse.tree.summary = parse.summary;
    (parse.tree, parse.diagnostics)
}

/// What the names and expressions of a program mean, and its errors and warnings in source order.
pub fn check(tree: &Tree) -> (Analysis, Vec<Diagnostic>) {
    check_with(tree, symtab::Options::default())
}

pub(crate) fn check_with(tree: &Tree, options: symtab::Options) -> (Analysis, Vec<Diagnostic>) {
    with_stack(|| {
        let mut analysis = Analysis::new(tree, options);
        let mut mistakes = Mistakes::new(tree);
        checker::program(tree, &mut analysis, &mut mistakes);
        // What is wrong may well be the missing assignment or `return`.
        if !tree.summary.has_errors && mistakes.has_no_error() {
            flow::program(tree, &analysis, &mut mistakes);
        }
        (analysis, mistakes.finish())
    })
}

impl Tree<'_> {
    /// Runs `work` on a stack that is deep enough to recurse over any tree.
    pub fn with_stack<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        with_stack(work)
    }
}

/// What messages call the symbols of the grammar, widest first.
const PHRASES: &[(&str, &str)] = &[
    ("statement", "a statement"),
    ("expression", "an expression"),
    ("comparing", "an operator"),
    ("adding", "an operator"),
    ("multiplying", "an operator"),
    ("ID", "a name"),
    ("NUM", "a number"),
];

impl RecursiveDescent for Variations {
    type Lexicon = Generated;
    type Tree<'s> = Tree<'s>;

    fn tokens(self, text: &str) -> TokenStream<'_, TokenKind> {
        adapter::tokens(text, self)
    }

    /// Recovery's table is made at the first error.
    fn syntax(self) -> &'static Syntax {
        static SYNTAX: [OnceLock<Syntax>; Variations::COUNT] = [const { OnceLock::new() }; Variations::COUNT];
        SYNTAX[self.number()].get_or_init(|| {
            Syntax {
                name: "C-Minus",
                grammar: syntax::grammar_of(self, &self.grammar()),
                phrases: Vec::new(),
                comments: vec![("/*", "*/")],
                forms: Vec::new(),
                hints: &[],
                habits: Some(habits::recognise),
                advice: Vec::new(),
                hint_set: HintSet::INITIAL,
                separators: &[],
                semicolon_rule: "the grammar has no `;` here",
                has_parser: true,
                asserts_guesses: false,
            }
            .with_phrases(PHRASES)
        })
    }

    fn descend<'s>(self, cursor: Cursor<'s, Generated>) -> (Tree<'s>, Cursor<'s, Generated>) {
        parser::program(cursor, self)
    }
}
