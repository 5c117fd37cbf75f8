//! How each variable is set and used, and the warnings that follow from that.

use std::collections::HashSet;

use super::analysis::{Analysis, Symbol};
use super::tree::{Name, Tree};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::nearest::Suggester;

/// What data flow has found out about one variable.
#[derive(Clone, Default)]
pub struct Usage {
    pub first_set: Option<Name>,
    /// The first place where it is used though it may not have been set.
    pub first_risky_use: Option<Name>,
    pub is_used: bool,
}

struct Reporter<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    usages: &'a [Usage],
    suggester: Suggester,
}

pub fn warnings(tree: &Tree, analysis: &Analysis, usages: &[Usage]) -> Vec<Diagnostic> {
    // A syntax error may have hidden an appearance, or changed which statements lie in which branch.
    let repairs = &tree.summary.repairs;
    let doubtful: HashSet<&str> = repairs.words(tree.source()).collect();
    let paths_are_known = repairs.is_empty();

    let mut reporter = Reporter { tree, analysis, usages, suggester: Suggester::default() };
    let mut warnings = Vec::new();
    for (symbol, usage) in analysis.symbols().zip(usages) {
        if doubtful.contains(symbol.name) {
            continue;
        }
        match (usage.first_risky_use, usage.first_set) {
            (Some(used), None) => warnings.push(reporter.never_set(symbol, used)),
            (Some(used), Some(set)) if paths_are_known => {
                warnings.push(reporter.maybe_unset(symbol, used, set))
            }
            (None, Some(set)) if !usage.is_used => warnings.push(reporter.never_used(symbol, set)),
            _ => {}
        }
    }
    warnings
}

impl<'a> Reporter<'a> {
    fn never_set(&mut self, symbol: Symbol, used: Name) -> Diagnostic {
        let warning = self.warning(Code::MaybeUnset, used, "is used but never set");
        match self.similar(symbol, |other| other.first_set.is_some()) {
            Some(similar) => warning.suggesting(Some(similar)),
            None => warning.note("its value is always 0"),
        }
    }

    fn maybe_unset(&mut self, symbol: Symbol, used: Name, set: Name) -> Diagnostic {
        let when = if set < used { "set here, but not on every path" } else { "not set until here" };
        self.warning(Code::MaybeUnset, used, "may be used before it is set")
            .label(self.tree.name_span(set), when)
            .note("until it is set, its value is 0")
            .suggesting(self.similar(symbol, |other| other.first_set.is_some()))
    }

    fn never_used(&mut self, symbol: Symbol, set: Name) -> Diagnostic {
        let warning = self.warning(Code::NeverUsed, set, "is set but never used");
        warning.suggesting(self.similar(symbol, |other| other.is_used))
    }

    fn warning(&self, code: Code, name: Name, what: &str) -> Diagnostic {
        let message = format!("{} {what}", quoted(self.tree.name(name)));
        Diagnostic::new(code, self.tree.name_span(name), message)
    }

    /// Another variable of which `symbol` may be a misspelling.
    fn similar(&mut self, symbol: Symbol, is_candidate: fn(&Usage) -> bool) -> Option<&'a str> {
        let others = self.analysis.symbols().zip(self.usages).map(|(other, usage)| {
            if other.id != symbol.id && is_candidate(usage) { Some(other.name) } else { None }
        });
        self.suggester.nearest(symbol.name, others)
    }
}
