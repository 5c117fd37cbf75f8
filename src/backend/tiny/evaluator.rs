//! Running a TINY program by walking its tree.

use super::{Ending, Fault, World, variable};
use crate::Span;
use crate::backend::call_stack::{Guard, with_guard};
use crate::tiny::{Analysis, Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};

/// The stack that is kept for calls, once TINY has functions. Only what is used of it costs anything.
const BYTES_FOR_CALLS: usize = 256 << 20;

struct Evaluator<'a, W> {
    stack: Guard,
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    /// By location.
    values: Vec<i32>,
    world: &'a mut W,
}

pub fn run(tree: &Tree, analysis: &Analysis, world: &mut (impl World + Send)) -> Ending {
    with_guard(BYTES_FOR_CALLS, |stack| {
        let values = vec![0; analysis.memory_size()];
        Evaluator { stack, tree, analysis, values, world }.sequence(tree.program())
    })
}

impl<W: World> Evaluator<'_, W> {
    fn sequence(&mut self, sequence: Sequence) -> Ending {
        self.tree.statements(sequence).try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Ending {
        let here = |fault| (fault, statement.span);
        if self.stack.is_exhausted() {
            return Err(here(Fault::TooDeep));
        }
        self.world.step(statement.span).map_err(here)?;
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                let branch = if self.is_true(test)? { then } else { otherwise };
                self.sequence(branch)?;
            }
            StatementKind::Repeat { body, test } => loop {
                self.sequence(body)?;
                if self.is_true(test)? {
                    break;
                }
            },
            StatementKind::Assign { target, value } => *self.variable(target) = self.value(value)?,
            StatementKind::Read { target } => {
                *self.variable(target) = self.world.read(self.tree.name(target)).map_err(here)?
            }
            StatementKind::Write { value } => {
                let value = self.value(value)?;
                self.world.write(value).map_err(here)?;
            }
        }
        Ok(())
    }

    fn is_true(&mut self, test: ExpressionId) -> Result<bool, (Fault, Span)> {
        Ok(self.value(test)? != 0)
    }

    fn value(&mut self, id: ExpressionId) -> Result<i32, (Fault, Span)> {
        if self.stack.is_exhausted() {
            return Err((Fault::TooDeep, self.tree.span(id)));
        }
        Ok(match self.tree.expression(id) {
            Expression::Number(value) => value,
            Expression::Variable(name) => *self.variable(name),
            Expression::Binary(operator, left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                operator.apply(left, right).ok_or_else(|| (Fault::DivisionByZero, self.tree.span(id)))?
            }
            Expression::Missing => unreachable!("the program has no errors"),
        })
    }

    fn variable(&mut self, name: Name) -> &mut i32 {
        &mut self.values[variable(self.analysis, name).location]
    }
}
