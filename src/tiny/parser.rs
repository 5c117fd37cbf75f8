//! TINY's recursive-descent parser: one function for each production of `lang/tiny.ebnf`.

use super::Operator;
use super::TokenKind::*;
use super::scanner::Generated;
use super::tree::{Expression, ExpressionId, Name, Operation, Sequence, StatementKind, Tree};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::Cursor;

/// A number with no more digits than this fits in 32 bits.
const SAFE_DIGITS: usize = 9;

/// How many statements of the top level make a piece.
const PIECE: usize = 256;

struct Parser<'s> {
    tokens: Cursor<'s, Generated>,
    tree: Tree<'s>,
}

/// program = sequence
pub fn program(tokens: Cursor<Generated>) -> (Tree, Cursor<Generated>) {
    let mut parser = Parser { tree: Tree::new(tokens.source()), tokens };
    parser.tree.program = parser.sequence();
    parser.tree.nesting = parser.tokens.deepest();
    parser.check_numbers();
    (parser.tree, parser.tokens)
}

/// The same, but `visit` is given a few statements at a time. The last piece is returned too.
pub fn program_in_pieces<'s>(
    tokens: Cursor<'s, Generated>,
    mut visit: impl FnMut(&Tree),
) -> (Tree<'s>, Cursor<'s, Generated>) {
    let mut parser = Parser { tree: Tree::new(tokens.source()), tokens };
    loop {
        parser.tree.program = parser.sequence_of_at_most(PIECE);
        parser.check_numbers();
        visit(&parser.tree);
        if !parser.tokens.eat(SEMI) {
            return (parser.tree, parser.tokens);
        }
        parser.tree.clear();
    }
}

impl Parser<'_> {
    /// sequence = statement { ";" statement }
    fn sequence(&mut self) -> Sequence {
        self.sequence_of_at_most(usize::MAX)
    }

    fn sequence_of_at_most(&mut self, mut statements: usize) -> Sequence {
        self.tokens.enter();
        let (mut first, mut last) = (Sequence::EMPTY, Sequence::EMPTY);
        loop {
            let start = self.tokens.span();
            let statement = self.statement();
            let span = self.tokens.since(start);
            // A statement without any text was made up by error recovery.
            if let Some(kind) = statement.filter(|_| !span.is_empty()) {
                last = self.tree.add_statement(kind, span, last);
                first = if first.is_empty() { last } else { first };
            }
            statements -= 1;
            if statements == 0 || !self.tokens.eat(SEMI) {
                self.tokens.leave();
                return first;
            }
        }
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
        match self.comparing() {
            Some(operator) => self.binary(start, left, operator, Self::sum),
            None => left,
        }
    }

    /// sum = term { adding term }
    fn sum(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let mut left = self.term();
        while let Some(operator) = self.adding() {
            left = self.binary(start, left, operator, Self::term);
        }
        left
    }

    /// term = factor { multiplying factor }
    #[inline(always)]
    fn term(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let mut left = self.factor();
        while let Some(operator) = self.multiplying() {
            left = self.binary(start, left, operator, Self::factor);
        }
        left
    }

    /// factor = NUM | ID | "(" expression ")"
    #[inline(always)]
    fn factor(&mut self) -> ExpressionId {
        match self.tokens.peek() {
            // Names and numbers come in no order that a processor can predict, so they share a path.
            Some(kind @ (NUM | ID)) => self.tree.add_leaf(kind == ID, self.tokens.advance()),
            Some(LPAREN) => {
                self.tokens.enter();
                self.tokens.advance();
                let inner = self.expression();
                self.tokens.expect(RPAREN);
                self.tokens.leave();
                inner
            }
            _ => self.tree.add_leaf(false, self.tokens.reject()),
        }
    }

    /// comparing = "<" | "="
    fn comparing(&self) -> Option<Operator> {
        match self.tokens.peek()? {
            LT => Some(Operator::Less),
            EQ => Some(Operator::Equal),
            _ => None,
        }
    }

    /// adding = "+" | "-"
    fn adding(&self) -> Option<Operator> {
        match self.tokens.peek()? {
            PLUS => Some(Operator::Add),
            MINUS => Some(Operator::Subtract),
            _ => None,
        }
    }

    /// multiplying = "*" | "/"
    fn multiplying(&self) -> Option<Operator> {
        match self.tokens.peek()? {
            TIMES => Some(Operator::Multiply),
            OVER => Some(Operator::Divide),
            _ => None,
        }
    }

    /// Takes the operator and its right operand, and adds the node that joins them to `left`.
    #[inline(always)]
    fn binary(
        &mut self,
        start: Span,
        left: ExpressionId,
        operator: Operator,
        right: fn(&mut Self) -> ExpressionId,
    ) -> ExpressionId {
        self.tokens.advance();
        let right = right(self);
        self.tree.add_operation(Operation { operator, left, right, span: self.tokens.since(start) })
    }

    fn name(&mut self) -> Name {
        self.tree.add_name(self.tokens.expect(ID))
    }

    fn check_numbers(&mut self) {
        for (number, span) in self.tree.numbers() {
            if span.range().len() > SAFE_DIGITS && self.tree.expression(number) == Expression::Missing {
                let error =
                    Diagnostic::new(Code::NumberTooLarge, span, "this number does not fit in 32 bits");
                self.tokens.report(error.note(format!("the largest integer is {}", i32::MAX)));
            }
        }
    }
}
