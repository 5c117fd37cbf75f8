//! Constant folding: the value of an expression that has no variables.

use super::tree::{Expression, ExpressionId, Tree};

/// A longer text is not folded. Nested divisions would fold it again at every level.
const MAX_LENGTH: usize = 1_000;

impl Tree<'_> {
    pub(super) fn constant(&self, id: ExpressionId) -> Option<i32> {
        match self.expression(id) {
            _ if self.span(id).range().len() > MAX_LENGTH => None,
            Expression::Number(value) => Some(value),
            Expression::Binary(operator, left, right) => {
                operator.apply(self.constant(left)?, self.constant(right)?)
            }
            Expression::Variable(_) | Expression::Missing => None,
        }
    }
}
