//! Expressions and constants.

use super::Parser;
use crate::pascal::TokenKind::*;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name, Node, Operator};
use crate::source::Span;

impl<'s> Parser<'s> {
    /// expression = simple [ comparing simple ]
    pub(super) fn expression(&mut self) -> ExpressionId {
        let left = self.simple();
        let operator = match self.tokens.peek() {
            Some(EQ) => Operator::Equal,
            Some(NE) => Operator::NotEqual,
            Some(LT) => Operator::Less,
            Some(LE) => Operator::LessOrEqual,
            Some(GT) => Operator::Greater,
            Some(GE) => Operator::GreaterOrEqual,
            Some(IN) => Operator::In,
            _ => return left,
        };
        self.binary(left, operator, Self::simple)
    }

    /// simple = [ sign ] term { adding term }
    pub(super) fn simple(&mut self) -> ExpressionId {
        let mut left = self.signed(Self::term);
        loop {
            let operator = match self.tokens.peek() {
                Some(PLUS) => Operator::Add,
                Some(MINUS) => Operator::Subtract,
                Some(OR) => Operator::Or,
                _ => return left,
            };
            left = self.binary(left, operator, Self::term);
        }
    }

    /// term = factor { multiplying factor }
    fn term(&mut self) -> ExpressionId {
        let mut left = self.factor();
        loop {
            let operator = match self.tokens.peek() {
                Some(TIMES) => Operator::Multiply,
                Some(OVER) => Operator::Divide,
                Some(DIV) => Operator::Div,
                Some(MOD) => Operator::Mod,
                Some(AND) => Operator::And,
                _ => return left,
            };
            left = self.binary(left, operator, Self::factor);
        }
    }

    /// factor = ID ( arguments | { selector } ) | NUM | REAL | STRING | "nil" | set
    ///        | "(" expression ")" | "not" factor | sign factor
    pub(super) fn factor(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let kind = match self.tokens.peek() {
            Some(ID) => match self.name() {
                function if self.at(LPAREN) => ExpressionKind::Call { function, arguments: self.arguments() },
                name => return self.selectors(name),
            },
            Some(NIL) => {
                self.tokens.advance();
                ExpressionKind::Nil
            }
            Some(LBRACKET) => self.nested(Self::set),
            Some(LPAREN) => {
                self.tokens.advance();
                let inner = self.nested(Self::expression);
                self.tokens.expect(RPAREN);
                ExpressionKind::Parenthesised(inner)
            }
            Some(NOT) => {
                self.tokens.advance();
                ExpressionKind::Unary(Operator::Not, self.nested(Self::factor))
            }
            Some(PLUS | MINUS) => {
                self.extension(start, "a sign after an operator");
                return self.nested(|this| this.signed(Self::factor));
            }
            _ => self.literal(),
        };
        self.add(kind, start)
    }

    /// { selector }, where selector = "[" expression { "," expression } "]" | "." ID | "^"
    pub(super) fn selectors(&mut self, name: Name<'s>) -> ExpressionId {
        let mut whole = self.add(ExpressionKind::Name(name), name.span);
        loop {
            let kind = if self.tokens.eat(LBRACKET) {
                let mut index = self.nested(Self::expression);
                while self.at(COMMA) {
                    whole = self.add(ExpressionKind::Index { array: whole, index }, name.span);
                    self.tokens.advance();
                    index = self.nested(Self::expression);
                }
                self.tokens.expect(RBRACKET);
                ExpressionKind::Index { array: whole, index }
            } else if self.tokens.eat(DOT) {
                ExpressionKind::Field { record: whole, field: self.name() }
            } else if self.tokens.eat(CARET) {
                ExpressionKind::Dereference(whole)
            } else {
                return whole;
            };
            whole = self.add(kind, name.span);
        }
    }

    /// arguments = "(" [ argument { "," argument } ] ")"
    /// argument = expression [ ":" expression [ ":" expression ] ]
    pub(super) fn arguments(&mut self) -> Vec<ExpressionId> {
        self.parenthesised(COMMA, |this| {
            let value = this.expression();
            if !this.tokens.eat(COLON) {
                return value;
            }
            let width = this.expression();
            let decimals = this.tokens.eat(COLON).then(|| this.expression());
            this.add(ExpressionKind::Formatted { value, width, decimals }, this.tree[value].span)
        })
    }

    /// set = "[" [ member { "," member } ] "]"
    /// member = expression [ ".." expression ]
    fn set(&mut self) -> ExpressionKind<'s> {
        self.tokens.expect(LBRACKET);
        let member = |this: &mut Self| match this.expression() {
            low if this.tokens.eat(DOTDOT) => {
                let range = ExpressionKind::Range(low, this.expression());
                this.add(range, this.tree[low].span)
            }
            only => only,
        };
        let members = if self.at(RBRACKET) { Vec::new() } else { self.list(COMMA, member) };
        self.tokens.expect(RBRACKET);
        ExpressionKind::Set(members)
    }

    /// constant = STRING | [ sign ] ( NUM | REAL | ID )
    pub(super) fn constant(&mut self) -> ExpressionId {
        self.signed(|this| {
            this.expression_node(
                |this| if this.at(ID) { ExpressionKind::Name(this.name()) } else { this.literal() },
            )
        })
    }

    pub(super) fn at_constant(&self) -> bool {
        matches!(self.tokens.peek(), Some(ID | NUM | REAL | STRING | PLUS | MINUS))
    }

    /// [ sign ] operand
    fn signed(&mut self, operand: fn(&mut Self) -> ExpressionId) -> ExpressionId {
        let sign = match self.tokens.peek() {
            Some(PLUS) => Operator::Add,
            Some(MINUS) => Operator::Subtract,
            _ => return operand(self),
        };
        let start = self.tokens.advance();
        let kind = ExpressionKind::Unary(sign, operand(self));
        self.add(kind, start)
    }

    /// Takes the operator and its right operand, and adds the node that joins them to `left`.
    fn binary(
        &mut self,
        left: ExpressionId,
        operator: Operator,
        right: fn(&mut Self) -> ExpressionId,
    ) -> ExpressionId {
        self.tokens.advance();
        let kind = ExpressionKind::Binary(operator, left, right(self));
        self.add(kind, self.tree[left].span)
    }

    pub(super) fn expression_node(
        &mut self,
        parse: impl FnOnce(&mut Self) -> ExpressionKind<'s>,
    ) -> ExpressionId {
        let node = self.node(parse);
        ExpressionId::add(&mut self.tree, node)
    }

    fn add(&mut self, kind: ExpressionKind<'s>, start: Span) -> ExpressionId {
        ExpressionId::add(&mut self.tree, Node { kind, span: self.tokens.since(start) })
    }
}
