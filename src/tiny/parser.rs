//! TINY's recursive-descent parser: one function for each production of `lang/tiny.ebnf`.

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
        self.tokens.enter();
        let mut statements = List::EMPTY;
        loop {
            let start = self.tokens.span();
            self.tokens.start_statement();
            if let Some(kind) = self.statement()
                && let Some(span) = self.tokens.written_since(start)
            {
                self.tree.statements.push(&mut statements, Statement { kind, span });
            }
            if !self.tokens.eat(SEMI) {
                break;
            }
        }
        self.tokens.leave();
        Sequence(statements)
    }

    /// statement = if | repeat | assignment | read | write
    fn statement(&mut self) -> Option<StatementKind> {
        Some(match self.tokens.peek() {
            Some(IF) => self.if_statement(),
            Some(REPEAT) => self.repeat_statement(),
            Some(ID) => self.assignment(),
            Some(READ) => self.read_statement(),
            Some(WRITE) => self.write_statement(),
            _ => {
                self.tokens.reject();
                return None;
            }
        })
    }

    /// if = "if" expression "then" sequence [ "else" sequence ] "end"
    fn if_statement(&mut self) -> StatementKind {
        self.tokens.expect(IF);
        let test = self.expression();
        self.tokens.expect(THEN);
        let then = self.sequence();
        let otherwise = if self.tokens.eat(ELSE) { self.sequence() } else { Sequence::EMPTY };
        self.tokens.expect(END);
        StatementKind::If { test, then, otherwise }
    }

    /// repeat = "repeat" sequence "until" expression
    fn repeat_statement(&mut self) -> StatementKind {
        self.tokens.expect(REPEAT);
        let body = self.sequence();
        self.tokens.expect(UNTIL);
        StatementKind::Repeat { body, test: self.expression() }
    }

    /// assignment = ID ":=" expression
    fn assignment(&mut self) -> StatementKind {
        let target = self.name();
        self.tokens.expect(ASSIGN);
        StatementKind::Assign { target, value: self.expression() }
    }

    /// read = "read" ID
    fn read_statement(&mut self) -> StatementKind {
        self.tokens.expect(READ);
        StatementKind::Read { target: self.name() }
    }

    /// write = "write" expression
    fn write_statement(&mut self) -> StatementKind {
        self.tokens.expect(WRITE);
        StatementKind::Write { value: self.expression() }
    }

    /// expression = sum [ comparing sum ]
    fn expression(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let left = self.sum();
        let Some(operator) = self.comparing() else { return left };
        let right = self.sum();
        self.add(start, Expression::Binary(operator, left, right))
    }

    /// sum = term { adding term }
    fn sum(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let mut left = self.term();
        while let Some(operator) = self.adding() {
            let right = self.term();
            left = self.add(start, Expression::Binary(operator, left, right));
            self.tokens.count_operator();
        }
        left
    }

    /// term = factor { multiplying factor }
    #[inline(always)]
    fn term(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let mut left = self.factor();
        while let Some(operator) = self.multiplying() {
            let right = self.factor();
            left = self.add(start, Expression::Binary(operator, left, right));
            self.tokens.count_operator();
        }
        left
    }

    /// factor = NUM | ID | "(" expression ")"
    #[inline(always)]
    fn factor(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let expression = match self.tokens.peek() {
            Some(NUM) => self.number(),
            Some(ID) => self.variable(),
            Some(LPAREN) => return self.parenthesised(),
            _ => {
                self.tokens.reject();
                Expression::Missing
            }
        };
        self.add(start, expression)
    }

    fn parenthesised(&mut self) -> ExpressionId {
        self.tokens.enter();
        self.tokens.expect(LPAREN);
        let inner = self.expression();
        self.tokens.expect(RPAREN);
        self.tokens.leave();
        inner
    }

    /// comparing = "<" | "="
    fn comparing(&mut self) -> Option<Operator> {
        self.tokens.take(|kind| match kind {
            LT => Some(Operator::Less),
            EQ => Some(Operator::Equal),
            _ => None,
        })
    }

    /// adding = "+" | "-"
    fn adding(&mut self) -> Option<Operator> {
        self.tokens.take(|kind| match kind {
            PLUS => Some(Operator::Add),
            MINUS => Some(Operator::Subtract),
            _ => None,
        })
    }

    /// multiplying = "*" | "/"
    fn multiplying(&mut self) -> Option<Operator> {
        self.tokens.take(|kind| match kind {
            TIMES => Some(Operator::Multiply),
            OVER => Some(Operator::Divide),
            _ => None,
        })
    }

    #[inline(always)]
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

    #[inline(always)]
    fn variable(&mut self) -> Expression {
        let Some(name) = self.tokens.expect(ID) else { return Expression::Missing };
        Expression::Variable(self.tree.add_name(name.span))
    }

    #[inline(always)]
    fn name(&mut self) -> Name {
        match self.tokens.expect(ID) {
            Some(name) => self.tree.add_name(name.span),
            None => self.tree.add_name(self.tokens.gap()),
        }
    }

    /// Adds the node for an expression that began at `start` and has just ended.
    #[inline(always)]
    fn add(&mut self, start: Span, expression: Expression) -> ExpressionId {
        self.tree.add_expression(expression, self.tokens.since(start))
    }
}
