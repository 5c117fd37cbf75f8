//! How the tree stores its expressions. You need not read this to add one.
//!
//! An expression with its span takes 20 bytes, and filling that much memory is a large part of a check. Most are
//! short and lie near their operands, so 8 bytes are enough. The others are kept whole.

use std::fmt;

use super::{Expression, ExpressionId, Name, Operator};
use crate::source::Span;

#[derive(Clone, Copy)]
enum Packed {
    Number {
        value: u16,
        start: u32,
        length: u8,
    },
    /// Its span is that of its name.
    Variable(Name),
    /// The right operand is the node before this one, and the left is `back` nodes before.
    Binary {
        operator: Operator,
        back: u8,
        start: u32,
        length: u8,
    },
    Whole(u32),
}

#[derive(Clone, Default)]
pub struct Expressions {
    nodes: Vec<Packed>,
    whole: Vec<(Expression, Span)>,
}

impl Expressions {
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub fn add(&mut self, expression: Expression, span: Span) -> ExpressionId {
        let packed = self.packed(expression, span).unwrap_or_else(|| {
            self.whole.push((expression, span));
            Packed::Whole(self.whole.len() as u32 - 1)
        });
        self.nodes.push(packed);
        ExpressionId::new(self.nodes.len() - 1)
    }

    #[inline(always)]
    fn packed(&self, expression: Expression, span: Span) -> Option<Packed> {
        let start = span.start() as u32;
        let length = u8::try_from(span.end() - span.start()).ok()?;
        match expression {
            Expression::Number(value) => {
                Some(Packed::Number { value: value.try_into().ok()?, start, length })
            }
            Expression::Variable(name) => Some(Packed::Variable(name)),
            Expression::Binary(operator, left, right) if right.index() + 1 == self.nodes.len() => {
                let back = (self.nodes.len() - left.index()).try_into().ok()?;
                Some(Packed::Binary { operator, back, start, length })
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub fn get(&self, id: ExpressionId) -> Expression {
        let before = |back: u8| ExpressionId::new(id.index() - usize::from(back));
        match self.nodes[id.index()] {
            Packed::Number { value, .. } => Expression::Number(value.into()),
            Packed::Variable(name) => Expression::Variable(name),
            Packed::Binary { operator, back, .. } => Expression::Binary(operator, before(back), before(1)),
            Packed::Whole(place) => self.whole[place as usize].0,
        }
    }

    pub fn span(&self, id: ExpressionId, names: &[Span]) -> Span {
        match self.nodes[id.index()] {
            Packed::Number { start, length, .. } | Packed::Binary { start, length, .. } => {
                Span::new(start as usize, start as usize + usize::from(length))
            }
            Packed::Variable(name) => names[name.index()],
            Packed::Whole(place) => self.whole[place as usize].1,
        }
    }
}

/// Shows the expressions as they were added.
impl fmt::Debug for Expressions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.count()).map(|index| self.get(ExpressionId::new(index)))).finish()
    }
}
