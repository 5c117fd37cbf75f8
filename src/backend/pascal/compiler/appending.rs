//! `s := s + a + b` on a long string. Copying `s` each time would make a loop that builds one quadratic.

use super::Compiler;
use super::places::Access;
use crate::backend::pascal::machine::code::native;
use crate::backend::pascal::machine::{long_strings, strings};
use crate::pascal::{ExpressionId, ExpressionKind, Operator};

/// Places with more selectors and operators than this are taken to differ.
const MAX_DEPTH: usize = 20;

impl Compiler<'_, '_> {
    /// `a` and `b`, if `value` is `target + a + b`.
    pub(super) fn appended(&self, target: ExpressionId, value: ExpressionId) -> Option<Vec<ExpressionId>> {
        let mut parts = Vec::new();
        let mut first = value;
        while let ExpressionKind::Binary(Operator::Add, left, right) = self.tree[first].kind {
            parts.push(right);
            first = left;
        }
        if let ExpressionKind::Call { function, ref arguments } = self.tree[first].kind
            && self.symbol(function).scope.is_none()
            && self.symbol(function).name == "concat"
        {
            parts.extend(arguments[1..].iter().rev());
            first = arguments[0];
        }
        parts.reverse();
        if !parts.is_empty() && self.are_alike(first, target, 0) { Some(parts) } else { None }
    }

    /// Whether two expressions are written alike, and call nothing.
    fn are_alike(&self, a: ExpressionId, b: ExpressionId, depth: usize) -> bool {
        use ExpressionKind::*;
        let inside =
            |&a: &ExpressionId, &b: &ExpressionId| depth < MAX_DEPTH && self.are_alike(a, b, depth + 1);
        if let Some(value) = self.analysis.value_of(a) {
            return self.analysis.value_of(b) == Some(value);
        }
        match (&self.tree[a].kind, &self.tree[b].kind) {
            (Name(x), Name(y)) => self.is_place(a) && self.symbol(*x).id == self.symbol(*y).id,
            (Field { record: x, field: f }, Field { record: y, field: g }) => {
                f.text.eq_ignore_ascii_case(g.text) && inside(x, y)
            }
            (Index { array: x, index: i }, Index { array: y, index: j }) => inside(x, y) && inside(i, j),
            (Binary(p, x, i), Binary(q, y, j)) => p == q && inside(x, y) && inside(i, j),
            (Dereference(x), Dereference(y)) => inside(x, y),
            _ => false,
        }
    }

    pub(super) fn append(&mut self, target: ExpressionId, parts: &[ExpressionId]) {
        let added = self.push_text(parts[0]);
        for &part in &parts[1..] {
            self.push_text(part);
            self.native(native!(strings::join), added.slot, &[]);
        }
        let place = self.place(target, Access::Write);
        self.push_address_after(added, place.location);
        self.native(native!(long_strings::append), added.slot, &[]);
    }
}
