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
//! let StatementKind::Expression(assignment) = tree.statement(main.body.statements[0]).kind else { panic!() };
//! assert_eq!(analysis.type_of(assignment), Type::Int);
//! ```

mod analysis;
mod checker;
mod flow;
mod habits;
mod lower;
mod mistakes;
mod operator;
pub(crate) mod outline;
mod parts;
mod tokens;
mod tree;
mod types;
mod variations;

pub use analysis::{Analysis, Symbol, SymbolKind};
pub use operator::Operator;
pub use tokens::{Token, TokenKind, Tokens};
pub use tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, Shape, Specifier, Statement, StatementId,
    StatementKind, Tree, Variable,
};
pub use types::{Signature, Type};
pub use variations::{Variation, Variations};

use std::sync::OnceLock;

use crate::defined::{Definition, Loaded, Purpose, Scanned, Texts};
use crate::diagnostic::Diagnostic;
use crate::lexgen::read::Notation;
use crate::{symtab, syntax};
use mistakes::Mistakes;

/// The tokens of `source`. Text that is no token has the kind `ERROR`.
pub fn scan(source: &str) -> Tokens {
    scan_with(source, Variations::default())
}

/// The same, into a buffer that can be used again.
///
/// ```
/// use tinyc::cminus::{self, TokenKind};
///
/// let mut tokens = cminus::scan("int x;");
/// cminus::scan_into("y", &mut tokens);
/// let kinds: Vec<TokenKind> = tokens.iter().map(|token| token.kind).collect();
/// assert_eq!(kinds, [TokenKind::ID]);
/// ```
pub fn scan_into(source: &str, tokens: &mut Tokens) {
    refill(source, Variations::default(), tokens);
}

/// [`scan`], for a course's own variations.
pub fn scan_with(source: &str, variations: Variations) -> Tokens {
    let mut tokens = Tokens::default();
    refill(source, variations, &mut tokens);
    tokens
}

fn refill(source: &str, variations: Variations, tokens: &mut Tokens) {
    let compiled = &definition(variations).compiled;
    let kinds = Vec::from_iter(compiled.spec.kinds.iter().map(|name| TokenKind::named(name)));
    tokens.clear();
    for token in Scanned::new(compiled, source).listed() {
        tokens.push(Token { kind: kinds[token.kind], start: token.start, end: token.end });
    }
}

/// The tree of `source`, and its syntax errors in source order. There is a tree even after errors.
pub fn parse(source: &str) -> (Tree<'_>, Vec<Diagnostic>) {
    parse_with(source, Variations::default())
}

/// [`parse`], for a course's own variations.
pub fn parse_with(source: &str, variations: Variations) -> (Tree<'_>, Vec<Diagnostic>) {
    let definition = definition(variations);
    if let Some(refusal) = syntax::size_error(source) {
        return (parse_with("", variations).0, vec![refusal]);
    }
    parse_tokens(definition, &Scanned::new(&definition.compiled, source))
}

pub(crate) fn parse_tokens<'s>(
    definition: &'s Definition,
    scanned: &Scanned<'s>,
) -> (Tree<'s>, Vec<Diagnostic>) {
    let (parse_tree, errors) = definition.parse(scanned);
    (Tree { nodes: lower::program(&parse_tree), parse_tree }, errors)
}

/// What the names and expressions of a program mean, and its errors and warnings in source order.
pub fn check(tree: &Tree) -> (Analysis, Vec<Diagnostic>) {
    check_with(tree, symtab::Options::default())
}

pub(crate) fn check_with(tree: &Tree, options: symtab::Options) -> (Analysis, Vec<Diagnostic>) {
    tree.with_stack(|| {
        let mut analysis = Analysis::new(tree, options);
        let mut mistakes = Mistakes::new(tree);
        checker::program(tree, &mut analysis, &mut mistakes);
        // What is wrong may well be the missing assignment or `return`.
        if !tree.parse_tree.is_mended && mistakes.has_no_error() {
            flow::program(tree, &analysis, &mut mistakes);
        }
        (analysis, mistakes.finish())
    })
}

/// The scanner and the parser are those of any language that a spec and a grammar define.
pub(crate) fn definition(variations: Variations) -> &'static Definition {
    static LOADED: [OnceLock<Definition>; Variations::COUNT] = [const { OnceLock::new() }; Variations::COUNT];
    LOADED[variations.number()].get_or_init(|| {
        let spec = variations.spec();
        let grammar = variations.grammar();
        let texts =
            Texts { name: "cminus", spec: Some((&spec, Notation::Lex)), grammar: &grammar, parser: None };
        let Loaded::Usable(definition) = texts.load(Purpose::Parse).0 else {
            unreachable!("build.rs has checked the definition, and a test has checked each variation")
        };
        definition.with_habits("C-Minus", habits::recognise).without_hints()
    })
}
