//! Running a TINY program by walking its tree.

use super::{Ending, Fault, World};
use crate::Span;
use crate::tiny::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree, Variables};

struct Evaluator<'a, W> {
    tree: &'a Tree<'a>,
    variables: &'a Variables,
    /// By location.
    values: Vec<i32>,
    operands: Vec<i32>,
    world: &'a mut W,
}

pub fn run(tree: &Tree, variables: &Variables, world: &mut impl World) -> Ending {
    Evaluator { tree, variables, values: vec![0; variables.names().len()], operands: Vec::new(), world }
        .sequence(tree.program())
}

impl<W: World> Evaluator<'_, W> {
    fn sequence(&mut self, sequence: Sequence) -> Ending {
        self.tree.statements(sequence).try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Ending {
        let here = |fault| (fault, statement.span);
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

    fn value(&mut self, expression: ExpressionId) -> Result<i32, (Fault, Span)> {
        for part in self.tree.postorder(expression) {
            let value = match self.tree.expression(part) {
                Expression::Number(value) => value,
                Expression::Variable(name) => *self.variable(name),
                Expression::Binary(operator, ..) => {
                    let (right, left) = (self.pop(), self.pop());
                    operator
                        .apply(left, right)
                        .ok_or_else(|| (Fault::DivisionByZero, self.tree.span(part)))?
                }
                Expression::Missing => unreachable!("the program has no errors"),
            };
            self.operands.push(value);
        }
        Ok(self.pop())
    }

    fn pop(&mut self) -> i32 {
        self.operands.pop().expect("operands come before their operator")
    }

    fn variable(&mut self, name: Name) -> &mut i32 {
        &mut self.values
            [self.variables.location(self.tree.name(name)).expect("the checker has seen every variable")]
    }
}
