//! Which variables are surely set at each point of a program, and the warnings that follow.

use super::Tree;
use super::variables::Usage;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::nearest::Suggester;
use crate::source::Span;
use crate::symtab::{EntryId, SymbolTable};

type Table = SymbolTable<Usage>;

/// The variables that are surely set, in the order that they became so. Undoing a branch is then
/// taking off what it added, and no set is ever copied.
#[derive(Default)]
pub struct Flow {
    trail: Vec<EntryId>,
}

/// A point in the flow to come back to.
#[derive(Clone, Copy)]
pub struct Fork(usize);

impl Flow {
    #[inline]
    pub fn set(&mut self, table: &mut Table, variable: EntryId, span: Span) {
        let usage = &mut table[variable].value;
        if !usage.is_surely_set {
            usage.is_surely_set = true;
            usage.first_set.get_or_insert(span);
            self.trail.push(variable);
        }
    }

    #[inline]
    pub fn used(table: &mut Table, variable: EntryId, span: Span) {
        let usage = &mut table[variable].value;
        usage.is_used = true;
        if !usage.is_surely_set {
            usage.first_risky_use.get_or_insert(span);
        }
    }

    pub fn fork(&self) -> Fork {
        Fork(self.trail.len())
    }

    /// Forgets what has been set since `fork`, since that code may not run, and returns it.
    pub fn undo(&mut self, table: &mut Table, fork: Fork) -> Vec<EntryId> {
        let undone = self.trail.split_off(fork.0);
        for &variable in &undone {
            table[variable].value.is_surely_set = false;
        }
        undone
    }

    /// After two branches of which one must run, what both set is surely set.
    pub fn join(&mut self, table: &mut Table, mut first: Vec<EntryId>, second: &[EntryId]) {
        first.sort_unstable();
        for &variable in second.iter().filter(|variable| first.binary_search(variable).is_ok()) {
            table[variable].value.is_surely_set = true;
            self.trail.push(variable);
        }
    }
}

pub fn warnings(table: &mut Table, tree: &Tree) -> Vec<Diagnostic> {
    for word in tree.repairs.words(tree.source()) {
        if let Some(variable) = table.look_up(word) {
            table[variable].value.is_doubtful = true;
        }
    }
    // A repair may have changed which statements lie in which branch.
    let paths_are_known = tree.repairs.is_empty();
    let table = &*table;
    let mut suggester = Suggester::default();
    let mut warnings = Vec::new();
    for id in table.ids().filter(|&id| !table[id].value.is_doubtful) {
        let (usage, name) = (&table[id].value, || quoted(table.name(id)));
        let mut suggestion = |is_candidate: fn(&Usage) -> bool| {
            let others = table
                .ids()
                .map(|other| (other != id && is_candidate(&table[other].value)).then(|| table.name(other)));
            suggester
                .nearest(table.name(id), others)
                .map(|nearest| format!("did you mean {}?", quoted(nearest)))
        };
        match (usage.first_risky_use, usage.first_set) {
            (Some(used), None) => {
                let warning =
                    Diagnostic::new(Code::MaybeUnset, used, format!("{} is used but never set", name()));
                warnings.push(
                    warning.note(
                        suggestion(|other| other.first_set.is_some())
                            .unwrap_or_else(|| "its value is always 0".to_owned()),
                    ),
                );
            }
            (Some(used), Some(set)) if paths_are_known => {
                let when = if set.start() < used.start() {
                    "set here, but not on every path"
                } else {
                    "not set until here"
                };
                let warning = Diagnostic::new(
                    Code::MaybeUnset,
                    used,
                    format!("{} may be used before it is set", name()),
                );
                let mut warning = warning.label(set, when).note("until it is set, its value is 0");
                warning.notes.extend(suggestion(|other| other.first_set.is_some()));
                warnings.push(warning);
            }
            (None, Some(set)) if !usage.is_used => {
                let mut warning =
                    Diagnostic::new(Code::NeverUsed, set, format!("{} is set but never used", name()));
                warning.notes.extend(suggestion(|other| other.is_used));
                warnings.push(warning);
            }
            _ => {}
        }
    }
    warnings
}
