//! The rules for the control variable of a `for` loop (ISO 7185, 6.8.3.9).

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::{ExpressionId, Name, StatementId};
use crate::pascal::types::{CHAR, Type, UNKNOWN};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn in_loop(&mut self, check: impl FnOnce(&mut Self)) {
        self.loops += 1;
        check(self);
        self.loops -= 1;
    }

    pub(super) fn for_loop(&mut self, name: Name, bounds: [ExpressionId; 2], body: StatementId) {
        let mut variable = self.variable_named(name);
        if !self.types.is_ordinal(variable.ty) {
            let message = format!(
                "the control variable {} must be of an ordinal type, not {}",
                quoted(name.text),
                self.show(variable.ty)
            );
            self.report_about(variable.about, Diagnostic::new(Code::ControlVariable, name.span, message));
            variable.ty = UNKNOWN;
        }
        for bound in bounds {
            let value = self.expression(bound);
            let span = self.tree[bound].span;
            self.vet_loop_bound(variable.ty, value, span);
            if !self.types.compatible(variable.ty, value.ty) {
                self.report_about(variable.about, self.mismatch(variable.ty, value.ty, span));
            }
        }

        self.vet_control_variable(name, variable);
        self.controlled_by(name, variable, body);
    }

    pub(super) fn for_in_loop(&mut self, name: Name, collection: ExpressionId, body: StatementId) {
        let variable = self.variable_named(name);
        let span = self.tree[collection].span;
        let (ty, is_type) = self.type_or_value(collection);
        let element = match self.types[ty] {
            _ if is_type => self.require_ordinal(ty, span, "what a `for ... in` loop counts through"),
            Type::Array { element, .. } | Type::Dynamic { element } | Type::Set { base: element, .. } => {
                element
            }
            Type::Unknown => UNKNOWN,
            _ => {
                self.require(
                    ty,
                    collection,
                    self.types.is_textual(ty),
                    "a string, an array, a set or an ordinal type",
                );
                if self.types.is_textual(ty) { CHAR } else { UNKNOWN }
            }
        };
        if is_type {
            self.note(collection, Operand::of(ty));
        } else {
            self.vet_collection(ty, span);
        }
        self.require_assignable(variable.ty, variable.about, Operand::of(element), span);
        self.controlled_by(name, variable, body);
    }

    /// Checks the `body` of a loop, in which its control variable may not be changed.
    fn controlled_by(&mut self, name: Name, variable: Operand, body: StatementId) {
        let entire = variable.place.and_then(|place| place.entire);
        let is_local = entire.is_some_and(|id| {
            self.symbol(id).kind == SymbolKind::Variable && self.table[id].scope == self.table.current_scope()
        });
        if variable.place.is_some() && !is_local && variable.ty != UNKNOWN {
            self.extension(name.span, "a control variable that is not from this block's `var` section");
        } else if self.is_iso
            && let Some(change) = entire.and_then(|id| self.facts(id).changed_from_within)
        {
            let message = format!("the control variable {} may be changed by a routine", quoted(name.text));
            let error =
                Diagnostic::new(Code::ControlVariable, name.span, message).label(change, "changed here");
            self.report(
                error.note("no routine may contain a statement that could change a control variable; allowing that is an extension"),
            );
        }
        self.changes(variable, name.span);

        let outer = entire.map(|id| self.facts(id).controls.replace(name.span));
        self.in_loop(|this| this.statement(body));
        if let (Some(id), Some(outer)) = (entire, outer) {
            self.facts(id).controls = outer;
        }
    }

    /// Notes that `variable` may get a new value at `span`, which the standard calls a threat.
    pub(super) fn changes(&mut self, variable: Operand, span: Span) {
        if variable.place.is_some_and(|place| place.is_read_only) {
            let error = Diagnostic::new(Code::WrongKindOfName, span, "a `const` parameter cannot be changed");
            return self.report_about(
                variable.about,
                error.note(
                    "leave out `const` to work on a copy, or write `var` to change the caller's variable",
                ),
            );
        }
        self.vet_change(variable, span);
        let Some(id) = variable.place.and_then(|place| place.entire) else { return };
        if self.table[id].scope != self.table.current_scope() {
            self.facts(id).changed_from_within.get_or_insert(span);
        }
        if let Some(loop_start) = self.facts(id).controls
            && self.is_intact()
        {
            let message = format!(
                "the control variable {} may not be changed inside its `for` loop",
                quoted(self.symbol(id).name)
            );
            self.report(
                Diagnostic::new(Code::ControlVariable, span, message)
                    .label(loop_start, "it controls this loop")
                    .note("use a `while` loop if you need to change the variable yourself"),
            );
        }
    }
}
