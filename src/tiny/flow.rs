//! Data flow: which variables are surely set at each point of a program, and the warnings that follow.
//!
//! This walk follows the order in which the program runs, so `x := x + 1` uses `x` before it sets it.

use std::collections::HashSet;

use super::analysis::{Analysis, Symbol};
use super::tree::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::nearest::Suggester;
use crate::source::Span;
use crate::symtab::SymbolId;

/// What is known of one variable.
#[derive(Clone, Default)]
struct Usage {
    first_set: Option<Span>,
    /// The first place where it is used though it may not have been set.
    first_risky_use: Option<Span>,
    is_used: bool,
    /// Whether it is set on every path to the statement being followed.
    is_surely_set: bool,
}

#[derive(Default)]
pub struct Flow {
    /// By symbol.
    usages: Vec<Usage>,
    /// The variables that are surely set, in the order that they became so. Undoing a branch is
    /// then taking off what it added, and no set is ever copied.
    trail: Vec<SymbolId>,
}

struct Walk<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    flow: &'a mut Flow,
}

impl Walk<'_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                self.expression(test);
                let (set_by_then, set_by_otherwise) = (self.branch(then), self.branch(otherwise));
                self.join(set_by_then, set_by_otherwise);
            }
            StatementKind::Repeat { body, test } => {
                self.sequence(body);
                self.expression(test);
            }
            StatementKind::Assign { target, value } => {
                self.expression(value);
                self.set(target);
            }
            StatementKind::Read { target } => self.set(target),
            StatementKind::Write { value } => self.expression(value),
        }
    }

    fn expression(&mut self, id: ExpressionId) {
        match self.tree.expression(id) {
            Expression::Variable(name) => self.used(name),
            Expression::Binary(_, left, right) => {
                self.expression(left);
                self.expression(right);
            }
            Expression::Number(_) | Expression::Missing => {}
        }
    }

    /// Follows statements that may not run. What they set is forgotten again, and returned.
    fn branch(&mut self, sequence: Sequence) -> Vec<SymbolId> {
        let fork = self.flow.trail.len();
        self.sequence(sequence);
        let undone = self.flow.trail.split_off(fork);
        for variable in &undone {
            self.flow.usages[variable.number()].is_surely_set = false;
        }
        undone
    }

    /// After two branches of which one must run, what both set is surely set.
    fn join(&mut self, mut first: Vec<SymbolId>, second: Vec<SymbolId>) {
        first.sort_unstable();
        for variable in second.into_iter().filter(|variable| first.binary_search(variable).is_ok()) {
            self.flow.usages[variable.number()].is_surely_set = true;
            self.flow.trail.push(variable);
        }
    }

    fn set(&mut self, name: Name) {
        let Some(variable) = self.analysis.referent(name) else { return };
        let usage = &mut self.flow.usages[variable.number()];
        if !usage.is_surely_set {
            usage.is_surely_set = true;
            usage.first_set.get_or_insert(self.tree.name_span(name));
            self.flow.trail.push(variable);
        }
    }

    fn used(&mut self, name: Name) {
        let Some(variable) = self.analysis.referent(name) else { return };
        let usage = &mut self.flow.usages[variable.number()];
        usage.is_used = true;
        if !usage.is_surely_set {
            usage.first_risky_use.get_or_insert(self.tree.name_span(name));
        }
    }
}

impl Flow {
    pub fn follow(&mut self, tree: &Tree, analysis: &Analysis) {
        self.usages.resize(analysis.symbols().len(), Usage::default());
        Walk { tree, analysis, flow: self }.sequence(tree.program());
    }

    pub fn warnings(&self, tree: &Tree, analysis: &Analysis) -> Vec<Diagnostic> {
        // A syntax error may have hidden an appearance, or changed which statements lie in which branch.
        let repairs = &tree.summary.repairs;
        let (doubtful, paths_are_known) =
            (HashSet::<&str>::from_iter(repairs.words(tree.source())), repairs.is_empty());
        let variables = || analysis.symbols().zip(&self.usages);

        let mut suggester = Suggester::default();
        let mut warnings = Vec::new();
        for (Symbol { id, name, .. }, usage) in
            variables().filter(|(symbol, _)| !doubtful.contains(symbol.name))
        {
            let mut suggestion = |is_candidate: fn(&Usage) -> bool| {
                let others = variables()
                    .map(|(other, usage)| (other.id != id && is_candidate(usage)).then_some(other.name));
                suggester.nearest(name, others)
            };
            let warning = |code, span, what| Diagnostic::new(code, span, format!("{} {what}", quoted(name)));
            let (warning, nearest) = match (usage.first_risky_use, usage.first_set) {
                (Some(used), None) => {
                    let nearest = suggestion(|other| other.first_set.is_some());
                    let mut warning = warning(Code::MaybeUnset, used, "is used but never set");
                    warning.notes.extend(nearest.is_none().then(|| "its value is always 0".to_owned()));
                    (warning, nearest)
                }
                (Some(used), Some(set)) if paths_are_known => {
                    let when =
                        if set < used { "set here, but not on every path" } else { "not set until here" };
                    let warning =
                        warning(Code::MaybeUnset, used, "may be used before it is set").label(set, when);
                    (
                        warning.note("until it is set, its value is 0"),
                        suggestion(|other| other.first_set.is_some()),
                    )
                }
                (None, Some(set)) if !usage.is_used => (
                    warning(Code::NeverUsed, set, "is set but never used"),
                    suggestion(|other| other.is_used),
                ),
                _ => continue,
            };
            let span = warning.span;
            warnings.push(
                nearest.into_iter().fold(warning, |warning, nearest| warning.suggesting(span, nearest)),
            );
        }
        warnings
    }
}
