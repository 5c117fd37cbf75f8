//! Expressions and constants.

use super::Parser;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::Dialect;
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
        let first = self.signed(Self::term);
        let first = if self.tree.dialect == Dialect::Iso { first } else { self.with_tight_sign(first) };
        self.more_terms(first)
    }

    /// The standard's sign applies to a whole term, and Free Pascal's only to the first factor. That gives another
    /// value only if the term works on bits, so then `-(n and n)` becomes `(-n) and n`.
    fn with_tight_sign(&mut self, signed: ExpressionId) -> ExpressionId {
        let Node { kind: ExpressionKind::Unary(Operator::Subtract, term), span: whole } = self.tree[signed]
        else {
            return signed;
        };
        let mut operations = Vec::new();
        let mut factor = term;
        while let ExpressionKind::Binary(operator, left, right) = self.tree[factor].kind {
            operations.push((factor, operator, right));
            factor = left;
        }
        if !operations
            .iter()
            .any(|(_, operator, _)| matches!(operator, Operator::And | Operator::Shl | Operator::Shr))
        {
            return signed;
        }
        let mut left = signed;
        let from_sign = |span: Span| Span::new(whole.start(), span.end());
        let span = from_sign(self.tree[factor].span);
        self.tree.expressions[signed.index()] =
            Node { kind: ExpressionKind::Unary(Operator::Subtract, factor), span };
        for (id, operator, right) in operations.into_iter().rev() {
            let span = from_sign(self.tree[id].span);
            self.tree.expressions[id.index()] =
                Node { kind: ExpressionKind::Binary(operator, left, right), span };
            left = id;
        }
        left
    }

    /// operations = { ( adding | multiplying ) factor }, which is the rest of a `simple` after its first factor
    pub(super) fn operations(&mut self, first: ExpressionId) -> ExpressionId {
        let term = self.more_factors(first);
        self.more_terms(term)
    }

    fn more_terms(&mut self, mut left: ExpressionId) -> ExpressionId {
        while let Some(operator) = self.adding() {
            left = self.binary(left, operator, Self::term);
        }
        left
    }

    /// term = factor { multiplying factor }
    fn term(&mut self) -> ExpressionId {
        let first = self.factor();
        self.more_factors(first)
    }

    fn more_factors(&mut self, mut left: ExpressionId) -> ExpressionId {
        while let Some(operator) = self.multiplying() {
            left = self.binary(left, operator, Self::factor);
        }
        left
    }

    /// adding = "+" | "-" | "or" | "xor" | "><"
    pub(super) fn adding(&self) -> Option<Operator> {
        match self.tokens.peek()? {
            PLUS | SYMDIFF => Some(Operator::Add),
            MINUS => Some(Operator::Subtract),
            OR => Some(Operator::Or),
            ID if self.at_word("xor") => Some(Operator::Xor),
            _ => None,
        }
    }

    /// multiplying = "*" | "/" | "div" | "mod" | "and" | "shl" | "shr" | "<<" | ">>" | "**"
    pub(super) fn multiplying(&self) -> Option<Operator> {
        match self.tokens.peek()? {
            TIMES | POWER => Some(Operator::Multiply),
            OVER => Some(Operator::Divide),
            DIV => Some(Operator::Div),
            MOD => Some(Operator::Mod),
            AND => Some(Operator::And),
            SHL => Some(Operator::Shl),
            SHR => Some(Operator::Shr),
            ID if self.at_word("shl") => Some(Operator::Shl),
            ID if self.at_word("shr") => Some(Operator::Shr),
            _ => None,
        }
    }

    /// factor = operand | "(" expression ")"
    /// operand = ID [ arguments ] { selector } | literal | "nil" | set | "not" factor
    pub(super) fn factor(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let kind = match self.tokens.peek() {
            Some(ID) => {
                let name = self.name();
                let first = self.name_or_call(name);
                return self.selectors_after(first);
            }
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

    /// ID [ arguments ], after the name
    pub(super) fn name_or_call(&mut self, name: Name<'s>) -> ExpressionId {
        let kind = if self.at(LPAREN) {
            ExpressionKind::Call { function: name, arguments: self.arguments() }
        } else {
            ExpressionKind::Name(name)
        };
        self.add(kind, name.span)
    }

    /// { selector }, where selector = "[" expression { "," expression } "]" | "." ID | "^"
    pub(super) fn selectors(&mut self, name: Name<'s>) -> ExpressionId {
        let whole = self.add(ExpressionKind::Name(name), name.span);
        self.selectors_after(whole)
    }

    fn selectors_after(&mut self, mut whole: ExpressionId) -> ExpressionId {
        let start = self.tree[whole].span;
        loop {
            let kind = if self.tokens.eat(LBRACKET) {
                let mut index = self.nested(Self::expression);
                while self.at(COMMA) {
                    whole = self.add(ExpressionKind::Index { array: whole, index }, start);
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
            whole = self.add(kind, start);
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
            let decimals = if this.tokens.eat(COLON) { Some(this.expression()) } else { None };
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

    /// literal = NUM | REAL | STRING | sign factor
    pub(super) fn literal_operand(&mut self) -> ExpressionId {
        if self.at(PLUS) || self.at(MINUS) {
            self.signed(Self::factor)
        } else {
            self.expression_node(Self::literal)
        }
    }

    /// choice = ( ID [ arguments ] | literal | "(" expression ")" ) operations
    pub(super) fn choice(&mut self) -> ExpressionId {
        let first = match self.tokens.peek() {
            Some(ID) => {
                let name = self.name();
                self.name_or_call(name)
            }
            Some(LPAREN) => self.factor(),
            _ => self.literal_operand(),
        };
        self.operations(first)
    }

    pub(super) fn at_constant(&self) -> bool {
        matches!(self.tokens.peek(), Some(ID | NUM | REAL | STRING | PLUS | MINUS | LPAREN))
    }

    /// [ sign ] operand
    fn signed(&mut self, operand: fn(&mut Self) -> ExpressionId) -> ExpressionId {
        let sign = match self.tokens.peek() {
            Some(PLUS) => Operator::Add,
            Some(MINUS) => Operator::Subtract,
            _ => return operand(self),
        };
        let start = self.tokens.span();
        self.tokens.advance();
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
        let word = self.tokens.span();
        let refusal = self.unsupported_operator();
        self.tokens.advance();
        if let Some(refusal) = refusal {
            self.tokens.report(refusal);
            right(self);
            return self.add(ExpressionKind::Missing, self.tree[left].span);
        }
        if matches!(operator, Operator::Xor | Operator::Shl | Operator::Shr) {
            self.extension(word, &format!("`{}`", operator.symbol()));
        }
        let kind = ExpressionKind::Binary(operator, left, right(self));
        self.add(kind, self.tree[left].span)
    }

    fn unsupported_operator(&self) -> Option<Diagnostic> {
        let (what, advice) = match self.tokens.peek()? {
            POWER => ("`**`, for a power,", "write `power(a, b)` or `intpower(a, b)`, with `uses math`"),
            SYMDIFF => (
                "`><`, the symmetric difference of sets,",
                "write `(a - b) + (b - a)`; \"not equal\" is `<>`",
            ),
            _ => return None,
        };
        Some(
            Diagnostic::new(Code::Unsupported, self.tokens.span(), format!("{what} is not supported"))
                .note(advice),
        )
    }

    pub(super) fn expression_node(
        &mut self,
        parse: impl FnOnce(&mut Self) -> ExpressionKind<'s>,
    ) -> ExpressionId {
        let node = self.node(parse);
        ExpressionId::add(&mut self.tree, node)
    }

    pub(super) fn add(&mut self, kind: ExpressionKind<'s>, start: Span) -> ExpressionId {
        ExpressionId::add(&mut self.tree, Node { kind, span: self.tokens.since(start) })
    }
}
