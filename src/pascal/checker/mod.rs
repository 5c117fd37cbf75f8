//! Pascal's checker: name resolution and types by the rules of ISO 7185.
//!
//! Anything wrong gets the type `Unknown`, which fits everywhere, so a mistake is reported once.

mod calls;
mod constants;
mod conversions;
mod declarations;
mod denoters;
mod expressions;
mod folding;
mod free_pascal;
mod labels;
mod lacking;
mod loops;
mod names;
mod operand;
mod operators;
mod polymorphic;
mod predeclared;
mod records;
mod routines;
mod selectors;
mod special;
mod statements;
mod transfer;

use std::collections::{HashMap, HashSet};

use super::analysis::{Analysis, Entity, Symbol};
use super::constant::Constant;
use super::tree::{Heading, Name, Tree};
use super::types::{TypeId, Types, UNKNOWN};
use super::units::Unit;
use super::{Dialect, extension};
use crate::diagnostic::{Code, Diagnostic, quoted, sort_by_place};
use crate::nearest::Suggester;
use crate::outline::Scope;
use crate::source::Span;
use crate::symtab::{self, ScopeId, SymbolId, SymbolTable};
use predeclared::Library;

/// What the checker keeps track of for each entry, beyond its [`Symbol`].
#[derive(Clone, Copy, Debug, Default)]
struct Facts {
    /// For a constant.
    value: Constant,
    /// Whether it is a `const` parameter.
    is_read_only: bool,
    /// Whether it is a constant with a type under `{$J-}`.
    is_frozen: bool,
    /// For a predeclared name, where it comes from.
    library: Option<Library>,
    special: Option<special::Special>,
    /// Its latest use, and how many appearances of any name came up to that one.
    last_use: Option<(Span, usize)>,
    /// Whether a function has been given its result.
    has_result: bool,
    /// Whether it is a routine whose body is being checked.
    is_active: bool,
    /// Whether it is a routine that is itself a parameter.
    is_formal: bool,
    /// Where a `for` loop that is being checked names it as its control variable.
    controls: Option<Span>,
    /// Where a routine inside its own changes it.
    changed_from_within: Option<Span>,
}

struct Checker<'t> {
    /// The program, or one of the files in `lang/predeclared`.
    tree: &'t Tree<'t>,
    loading: Option<Library>,
    is_iso: bool,
    table: SymbolTable<Entity<'t>>,
    /// By symbol.
    facts: Vec<Facts>,
    types: Types<'t>,
    scopes: Vec<Scope>,
    appearances: Vec<(Span, SymbolId)>,
    expressions: Vec<(TypeId, Constant)>,
    results: Vec<Span>,
    diagnostics: Vec<Diagnostic>,
    suggester: Suggester,

    /// How many appearances came before the innermost block.
    block_start: usize,
    scope_depth: usize,
    /// The innermost routine, and how many loops of its own are around the current statement.
    routine: Option<SymbolId>,
    loops: usize,
    /// The functions whose bodies are being checked, outermost first, each with its scope.
    functions: Vec<(SymbolId, ScopeId)>,
    /// The records that `with` has opened, outermost first.
    opened: Vec<names::Opened>,
    /// In a `type` section, the pointers whose targets may be yet to come.
    pointers: Option<Vec<(TypeId, Name<'t>)>>,
    forwards: HashMap<SymbolId, routines::Header>,
    /// The first heading of each routine.
    headings: HashMap<SymbolId, &'t Heading<'t>>,
    labels: HashMap<SymbolId, labels::Label>,

    units: Vec<Unit>,
    has_unknown_unit: bool,
    /// In lower case, the names that are not to be reported as undeclared or unused.
    excused: HashSet<String>,
    /// How many names syntax errors may have taken out of the declarations so far.
    names_lost: usize,
    is_overwhelmed: bool,
    /// What Free Pascal refuses and has been warned of, where once is enough.
    refusals: HashSet<String>,
}

pub fn check<'t>(tree: &'t Tree<'t>, options: symtab::Options) -> (Analysis<'t>, Vec<Diagnostic>) {
    let mut checker = Checker {
        tree,
        loading: None,
        is_iso: false,
        table: SymbolTable::with(options, true),
        facts: Vec::new(),
        types: Types::new(tree.dialect),
        scopes: Vec::new(),
        appearances: Vec::new(),
        expressions: vec![(UNKNOWN, Constant::Varying); tree.expressions.len()],
        results: Vec::new(),
        diagnostics: Vec::new(),
        suggester: Suggester::default(),
        block_start: 0,
        scope_depth: 0,
        routine: None,
        loops: 0,
        functions: Vec::new(),
        opened: Vec::new(),
        pointers: None,
        forwards: HashMap::new(),
        headings: HashMap::new(),
        labels: HashMap::new(),
        units: Vec::new(),
        names_lost: 0,
        has_unknown_unit: false,
        excused: tree.repairs.words(tree.source).map(str::to_ascii_lowercase).collect(),
        is_overwhelmed: false,
        refusals: HashSet::new(),
    };
    checker.predeclare();
    checker.is_iso = tree.dialect == Dialect::Iso;
    checker.program();

    let is_predeclared = |&id: &SymbolId| {
        checker.table[id].scope.is_none() && checker.is_available(checker.facts[id.index()].library)
    };
    let predeclared = checker.table.ids().filter(is_predeclared).collect();
    let Checker { table, types, scopes, mut appearances, expressions, mut results, mut diagnostics, .. } =
        checker;
    appearances.sort_unstable();
    results.sort_unstable();
    sort_by_place(&mut diagnostics);
    (Analysis { table, types, scopes, appearances, expressions, results, predeclared }, diagnostics)
}

impl<'t> Checker<'t> {
    fn symbol(&self, id: SymbolId) -> Symbol<'t> {
        self.table[id].value.symbol
    }

    fn facts(&mut self, id: SymbolId) -> &mut Facts {
        &mut self.facts[id.index()]
    }

    /// A type in backticks.
    fn show(&self, ty: TypeId) -> String {
        format!("`{}`", self.types.describe(ty))
    }

    /// Whether recovery guessed at some line of `span`.
    fn is_repaired(&self, span: Span) -> bool {
        self.tree.repairs.touch(span)
    }

    /// Whether blocks and loops surely begin and end where the tree has them.
    fn is_intact(&self) -> bool {
        self.tree.repairs.is_empty()
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_repaired(diagnostic.span) && !self.is_overwhelmed {
            self.diagnostics.push(diagnostic);
        }
    }

    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(code, span, message));
    }

    /// Reports `diagnostic`, showing the declaration of `about` if there is one.
    fn report_about(&mut self, about: impl Into<Option<SymbolId>>, mut diagnostic: Diagnostic) {
        if let Some(Symbol { name, declared: Some(declared), .. }) = about.into().map(|id| self.symbol(id)) {
            diagnostic = diagnostic.label(declared, format!("{} is declared here", quoted(name)));
        }
        self.report(diagnostic);
    }

    /// Reports what the standard forbids and Free Pascal only frowns on: as it is, or as the warning `code`.
    fn frown(&mut self, about: Option<SymbolId>, error: Diagnostic, code: Code) {
        let diagnostic = if self.is_iso {
            error.note("allowing that is an extension")
        } else {
            Diagnostic { code, ..error }
        };
        self.report_about(about, diagnostic);
    }

    fn extension(&mut self, span: Span, what: &str) {
        if self.is_iso {
            self.report(extension(span, what));
        }
    }
}
