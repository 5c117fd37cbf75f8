//! TINY's recursive-descent parser: one function for each production of `lang/tiny.ebnf`.

#![allow(unused, reason = "remove this line when you have finished")]

use super::Operator;
use super::TokenKind::*;
use super::list::List;
use super::scanner::Generated;
use super::tree::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::Cursor;

struct Parser<'s> {
    tokens: Cursor<'s, Generated>,
    tree: Tree<'s>,
}

/// program = sequence
pub fn program(tokens: Cursor<Generated>) -> (Tree, Cursor<Generated>) {
    let mut parser = Parser { tree: Tree::new(tokens.source()), tokens };
    parser.tree.program = parser.sequence();
    (parser.tree, parser.tokens)
}

impl Parser<'_> {
    /// sequence = statement { ";" statement }
    fn sequence(&mut self) -> Sequence {
        // Return `Sequence(list)`.
        todo!("write `sequence`")
    }

    /// statement = if | repeat | assignment | read | write
    fn statement(&mut self) -> Option<StatementKind> {
        // If no statement starts here, reject the token and return `None`.
        todo!("write `statement`")
    }

    /// if = "if" expression "then" sequence [ "else" sequence ] "end"
    fn if_statement(&mut self) -> StatementKind {
        // Without `else`, that part is `Sequence::EMPTY`.
        todo!("write `if_statement`")
    }

    /// repeat = "repeat" sequence "until" expression
    fn repeat_statement(&mut self) -> StatementKind {
        todo!("write `repeat_statement`")
    }

    /// assignment = ID ":=" expression
    fn assignment(&mut self) -> StatementKind {
        todo!("write `assignment`")
    }

    /// read = "read" ID
    fn read_statement(&mut self) -> StatementKind {
        todo!("write `read_statement`")
    }

    /// write = "write" expression
    fn write_statement(&mut self) -> StatementKind {
        todo!("write `write_statement`")
    }

    /// expression = sum [ comparing sum ]
    fn expression(&mut self) -> ExpressionId {
        todo!("write `expression`")
    }

    /// sum = term { adding term }
    fn sum(&mut self) -> ExpressionId {
        todo!("write `sum`")
    }

    /// term = factor { multiplying factor }
    fn term(&mut self) -> ExpressionId {
        todo!("write `term`")
    }

    /// factor = NUM | ID | "(" expression ")"
    fn factor(&mut self) -> ExpressionId {
        todo!("write `factor`")
    }

    /// comparing = "<" | "="
    fn comparing(&mut self) -> Option<Operator> {
        // If the next token is one of these, take it. If not, return `None` and take nothing.
        todo!("write `comparing`")
    }

    /// adding = "+" | "-"
    fn adding(&mut self) -> Option<Operator> {
        todo!("write `adding`")
    }

    /// multiplying = "*" | "/"
    fn multiplying(&mut self) -> Option<Operator> {
        todo!("write `multiplying`")
    }

    // The rest is given.

    fn number(&mut self) -> Expression {
        let Some(number) = self.tokens.expect(NUM) else { return Expression::Missing };
        match number.text.parse() {
            Ok(value) => Expression::Number(value),
            Err(_) => {
                let error =
                    Diagnostic::new(Code::NumberTooLarge, number.span, "this number does not fit in 32 bits");
                self.tokens.report(error.note(format!("the largest integer is {}", i32::MAX)));
                Expression::Missing
            }
        }
    }

    fn variable(&mut self) -> Expression {
        let Some(name) = self.tokens.expect(ID) else { return Expression::Missing };
        Expression::Variable(self.tree.add_name(name.span))
    }

    fn name(&mut self) -> Name {
        match self.tokens.expect(ID) {
            Some(name) => self.tree.add_name(name.span),
            None => self.tree.add_name(self.tokens.gap()),
        }
    }

    /// Adds the node for an expression that began at `start` and has just ended.
    fn add(&mut self, start: Span, expression: Expression) -> ExpressionId {
        self.tree.add_expression(expression, self.tokens.since(start))
    }

    /// Adds a statement that began at `start` and has just ended, unless error recovery invented it.
    fn append(&mut self, list: &mut List<Statement>, start: Span, kind: StatementKind) {
        if let Some(span) = self.tokens.written_since(start) {
            self.tree.statements.push(list, Statement { kind, span });
        }
    }
}
