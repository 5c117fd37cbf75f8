//! TINY's type rules. There are two types, and only a comparison is Boolean.

use super::Operator;
use super::tree::{Expression, ExpressionId, Form, Operation, Tree};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub struct Types<'t, 's> {
    tree: &'t Tree<'s>,
    pub diagnostics: Vec<Diagnostic>,
}

fn is_boolean(expression: ExpressionId) -> bool {
    expression.form() == Form::Comparison
}

impl<'t, 's> Types<'t, 's> {
    pub fn new(tree: &'t Tree<'s>) -> Self {
        Self { tree, diagnostics: Vec::new() }
    }

    /// An operand's type shows in its form, so operations can be checked in any order, without a walk.
    pub fn check_operations(&mut self) {
        for &Operation { left, right, span, .. } in &self.tree.operations {
            for operand in [left, right] {
                self.require_integer(operand, span, "operators work only on integers");
            }
        }
    }

    /// Zeros are far fewer than divisions, so the search starts from them.
    pub fn check_divisors(&mut self) {
        let (tree, operations) = (self.tree, &self.tree.operations);
        for (number, span) in
            tree.numbers().filter(|(_, span)| tree.source().as_bytes().get(span.start()) == Some(&b'0'))
        {
            let around =
                operations.get(operations.partition_point(|operation| operation.span.end() < span.end()));
            let division = around
                .filter(|operation| operation.operator == Operator::Divide && operation.right == number);
            if let Some(division) = division
                && tree.expression(number) == Expression::Number(0)
            {
                let warning = Diagnostic::new(Code::DivisionByZero, span, "this divides by zero");
                self.report(
                    division.span,
                    warning.note("the program will stop with an error when it gets here"),
                );
            }
        }
    }

    #[inline]
    pub fn require_integer(&mut self, expression: ExpressionId, within: Span, rule: &str) {
        if is_boolean(expression) {
            let message = format!("{rule}, but this comparison is Boolean");
            let help =
                "a comparison can only be a test; for 1 or 0, write `if a < b then x := 1 else x := 0 end`";
            self.report(
                within,
                Diagnostic::new(Code::NotAnInteger, self.tree.span(expression), message).note(help),
            );
        }
    }

    #[inline]
    pub fn require_boolean(&mut self, test: ExpressionId, keyword: &str) {
        if !is_boolean(test) && self.tree.expression(test) != Expression::Missing {
            let message = format!("the test after `{keyword}` must be Boolean, but this is an integer");
            let (span, help) = (self.tree.span(test), "compare it with something, as in `0 < x` or `x = 0`");
            self.report(span, Diagnostic::new(Code::TestNotBoolean, span, message).note(help));
        }
    }

    /// What error recovery had to guess at is not the writer's mistake.
    #[cold]
    fn report(&mut self, within: Span, diagnostic: Diagnostic) {
        if !self.tree.repairs.touch(self.with_parentheses(within)) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn with_parentheses(&self, span: Span) -> Span {
        let source = self.tree.source();
        let (before, after) = (
            source[..span.start()].trim_end_matches(|c: char| c.is_whitespace() || c == '('),
            source[span.end()..].trim_start_matches(|c: char| c.is_whitespace() || c == ')'),
        );
        Span::new(before.len(), source.len() - after.len())
    }
}
