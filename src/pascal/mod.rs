//! Pascal: scanning, parsing and checking. `docs/pascal.md` states the two dialects.
//!
//! ```
//! use tinyc::pascal::{self, Dialect, StatementKind};
//!
//! let (tree, errors) = pascal::parse("var x: real; begin x := 1 / 2 end.", Dialect::Classroom);
//! assert!(errors.is_empty());
//! let (analysis, mistakes) = pascal::check(&tree);
//! assert!(mistakes.is_empty());
//!
//! let main = tree[tree.program().block].body;
//! let StatementKind::Compound(statements) = &tree[main].kind else { panic!() };
//! let StatementKind::Assign { value, .. } = tree[statements[0]].kind else { panic!() };
//! assert_eq!(analysis.describe(analysis.type_of(value)), "real");
//! ```

mod analysis;
mod checker;
pub(crate) mod constant;
mod describe;
pub(crate) mod fields;
mod habits;
mod hints;
mod layout;
pub(crate) mod literal;
mod methods;
pub(crate) mod outline;
mod parser;
mod preprocessor;
mod relations;
mod switches;
mod tree;
mod types;
mod units;

pub(crate) mod scanner {
    include!(concat!(env!("OUT_DIR"), "/pascal.rs"));
}

pub use crate::real::Precision;
pub use analysis::{Analysis, Symbol, SymbolKind};
pub use outline::AnyNode;
pub(crate) use preprocessor::Preprocessed;
pub use scanner::{Kind as TokenKind, Token, Tokens, scan_into};
pub use switches::Switches;
pub use tree::*;
pub use types::{Field, Formal, Passing, Record, Signature, Type, TypeId, Variant};

use std::sync::LazyLock;

use crate::diagnostic::{Code, Diagnostic, advice, sort_by_place};
use crate::scan::scanner::Scanner;

use crate::source::Span;
use crate::symtab;
use crate::syntax::recovery::{HintSet, Syntax};
use crate::syntax::stack::with_stack;
use crate::syntax::{self, Cursor, RecursiveDescent, TokenStream};
use scanner::{Condition, Generated};
use units::Unit;

/// Which Pascal to accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The standard, with the extensions that classrooms use.
    #[default]
    Classroom,
    /// ISO 7185 level 0 exactly.
    Iso,
}

/// The tokens of `source`, as `--tokens` lists them. Text that is no token has the kind `ERROR`.
///
/// [`scan_into`] runs the scanner alone, for the classroom dialect, into a buffer that can be used again.
/// It also has `ERROR` tokens for text that is no part of the program, such as what follows `end.`.
pub fn scan(source: &str, dialect: Dialect) -> Tokens {
    Tokens::from_iter(Preprocessed::new(source, dialect).listed())
}

/// The tree of `source`, and its syntax errors in source order. There is a tree even after errors.
pub fn parse(source: &str, dialect: Dialect) -> (Tree<'_>, Vec<Diagnostic>) {
    parse_tokens(&Preprocessed::new(source, dialect))
}

pub(crate) fn parse_tokens<'s>(preprocessed: &Preprocessed<'s>) -> (Tree<'s>, Vec<Diagnostic>) {
    let Preprocessed { source, dialect, .. } = *preprocessed;
    let syntax::Parse { mut tree, mut diagnostics, summary } =
        syntax::parse(dialect, source, &|| preprocessed.parsed());
    tree.repairs = summary.repairs.surroundings(source);
    tree.directives = preprocessed.directives.clone();

    let is_supported = |unit: &Name| matches!(Unit::named(unit.text), Some(Unit::Supported(_)));
    if !tree.program.units.iter().all(is_supported) {
        tree.calls_methods = methods::merge_errors(&mut diagnostics, preprocessed.parsed(), source);
    }

    // After a syntax error, the program surely ends only at a `.` that was written.
    let span = tree.program.span;
    let end = if source[span.range()].ends_with('.') { span.end() } else { source.len() };
    let has_errors = diagnostics.iter().any(Diagnostic::is_error);
    let counts = |found: &&Diagnostic| found.span.start() < end && (found.is_error() || !has_errors);
    diagnostics.extend(preprocessed.diagnostics.iter().filter(counts).cloned());
    if dialect != Dialect::Iso && end < source.len() && tree.repairs.is_empty() {
        let first = preprocessed.first_from(end);
        diagnostics.extend(first.and_then(|first| text_after(source, first.start)));
    }
    sort_by_place(&mut diagnostics);
    (tree, diagnostics)
}

/// The warning for a token at `start`, which follows the program.
fn text_after(source: &str, start: usize) -> Option<Diagnostic> {
    let span = Span::new(start, start + source[start..].chars().next()?.len_utf8());
    let warning = Diagnostic::new(Code::Ignored, span, "the text after the final `end.` is ignored");
    Some(warning.note("if the program should go on, write `end;` instead"))
}

/// What the names and expressions of a program mean, and its errors and warnings in source order.
pub fn check<'t>(tree: &'t Tree<'t>) -> (Analysis<'t>, Vec<Diagnostic>) {
    check_with(tree, symtab::Options::default())
}

pub(crate) fn check_with<'t>(
    tree: &'t Tree<'t>,
    options: symtab::Options,
) -> (Analysis<'t>, Vec<Diagnostic>) {
    with_stack(|| checker::check(tree, options))
}

impl Tree<'_> {
    /// Runs `work` on a stack that is deep enough to recurse over any tree.
    pub fn with_stack<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        with_stack(work)
    }
}

fn extension(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Extension, span, format!("{what} is an extension, not ISO 7185 Pascal"))
        .note(advice::LEAVE_ISO)
}

/// A warning for what tinyc accepts but the compiler of most courses does not.
fn refused_by_free_pascal(span: Span, what: &str, advice: &str) -> Diagnostic {
    Diagnostic::new(Code::FreePascalRefuses, span, format!("Free Pascal refuses {what}")).note(advice)
}

/// What messages call the symbols of the grammar, widest first.
const PHRASES: &[(&str, &str)] = &[
    ("statement", "a statement"),
    ("expression", "an expression"),
    ("type", "a type"),
    ("choice", "a constant"),
    ("section", "a declaration"),
    ("adding", "an operator"),
    ("multiplying", "an operator"),
    ("comparing", "an operator"),
    ("assigning", "`:=`"),
    ("ID", "a name"),
    ("NUM", "a number"),
    ("REAL", "a number"),
    ("STRING", "a string"),
];

static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| {
    Syntax {
        name: "Pascal",
        grammar: syntax::grammar_of(Dialect::Classroom, include_str!("../../lang/pascal.ebnf")),
        phrases: Vec::new(),
        comments: vec![("{", "}"), ("(*", "*)")],
        forms: Vec::new(),
        hints: hints::HINTS,
        habits: Some(habits::recognise),
        advice: Vec::new(),
        hint_set: HintSet::PASCAL,
        separators: &[],
        semicolon_rule: "a `;` ends what comes before it, so nothing here can continue it",
        has_parser: true,
        asserts_guesses: true,
    }
    .with_phrases(PHRASES)
});

impl Dialect {
    pub(crate) fn scanner(self, source: &str, start: usize) -> Scanner<'_, Generated> {
        let mut scanner = Scanner::new(Generated, source, start);
        scanner.begin(if self == Self::Iso { Condition::ISO } else { Condition::INITIAL } as u32);
        scanner
    }
}

impl RecursiveDescent for Dialect {
    type Lexicon = Generated;
    type Tree<'s> = Tree<'s>;

    fn tokens(self, text: &str) -> TokenStream<'_, TokenKind> {
        TokenStream::scanned(self.scanner(text, 0))
    }

    fn ignores_case(self) -> bool {
        true
    }

    fn ignores_the_rest(self) -> bool {
        self != Self::Iso
    }

    fn syntax(self) -> &'static Syntax {
        &SYNTAX
    }

    fn descend<'s>(self, cursor: Cursor<'s, Generated>) -> (Tree<'s>, Cursor<'s, Generated>) {
        parser::program(cursor, self)
    }

    /// A constant called `otherwise` may still label a case, and a parameter may be called `out`.
    fn may_be_keyword(self, source: &str, name: Span) -> bool {
        use TokenKind::*;
        let next = self.scanner(source, name.end()).next().map(|token| token.kind);
        if source[name.range()].eq_ignore_ascii_case("out") {
            next == Some(ID)
        } else {
            !matches!(next, Some(COLON | COMMA | DOTDOT | ASSIGN))
        }
    }
}
