//! Types as they are written.

use super::Parser;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::TokenKind::*;
use crate::pascal::tree::{
    DenoterId, DenoterKind, ExpressionId, ExpressionKind, Fields, FieldsId, Name, Node, VariantPart,
};
use crate::source::Span;

impl<'s> Parser<'s> {
    /// type = ID [ "[" simple "]" | [ arguments ] upto ] | literal upto | "(" simple { "," ID } ")" [ upto ]
    ///      | "^" ID | [ "packed" ] structure
    pub(super) fn denoter(&mut self) -> DenoterId {
        let node = self.node(|this| match this.tokens.peek() {
            Some(ID) => this.after_type_name(),
            Some(LPAREN) => this.enumeration(),
            Some(CARET) => {
                this.tokens.advance();
                DenoterKind::Pointer(this.name())
            }
            Some(PACKED | ARRAY | RECORD | SET | FILE) => this.nested(Self::structure),
            _ => {
                let low = this.literal_operand();
                this.upto(low)
            }
        });
        DenoterId::add(&mut self.tree, node)
    }

    fn after_type_name(&mut self) -> DenoterKind<'s> {
        let name = self.name();
        if self.tokens.eat(LBRACKET) {
            let length = self.nested(Self::simple);
            self.tokens.expect(RBRACKET);
            DenoterKind::Sized { name, length }
        } else if self.at(LPAREN) || self.at_upto() {
            let low = self.name_or_call(name);
            self.upto(low)
        } else {
            DenoterKind::Named(name)
        }
    }

    /// Only what follows the parentheses tells an enumeration from the start of a subrange.
    fn enumeration(&mut self) -> DenoterKind<'s> {
        let start = self.tokens.span();
        self.tokens.expect(LPAREN);
        let first = self.nested(Self::simple);
        let mut names = if self.tokens.eat(COMMA) { self.names() } else { Vec::new() };
        self.tokens.expect(RPAREN);
        let stray = |this: &mut Self, span, message| {
            this.tokens.report(Diagnostic::new(Code::UnexpectedToken, span, message))
        };
        if self.at_upto() {
            if let Some(extra) = names.first() {
                stray(self, extra.span, "the bound of a subrange is one value, not a list");
            }
            let low = self.add(ExpressionKind::Parenthesised(first), start);
            return self.upto(low);
        }
        match self.tree[first] {
            Node { kind: ExpressionKind::Name(name), .. } => names.insert(0, name),
            Node { span, .. } => {
                stray(self, span, "the values of an enumeration must be names");
                names.insert(0, Name { text: "", span: Span::at(span.start()) });
            }
        }
        DenoterKind::Enumeration(names)
    }

    fn at_upto(&self) -> bool {
        self.at(DOTDOT) || self.adding().or(self.multiplying()).is_some()
    }

    /// upto = operations ".." simple
    fn upto(&mut self, first: ExpressionId) -> DenoterKind<'s> {
        let low = self.operations(first);
        self.tokens.expect(DOTDOT);
        DenoterKind::Subrange { low, high: self.simple() }
    }

    /// structure = "array" [ "[" type { "," type } "]" ] "of" type
    ///           | "record" fields "end" | "set" "of" type | "file" "of" type
    fn structure(&mut self) -> DenoterKind<'s> {
        let packed = self.tokens.eat(PACKED);
        if self.tokens.eat(RECORD) {
            let fields = self.fields();
            self.tokens.expect(END);
            DenoterKind::Record { packed, fields }
        } else if self.tokens.eat(SET) {
            DenoterKind::Set { packed, base: self.of_type() }
        } else if self.tokens.eat(FILE) {
            DenoterKind::File { packed, element: self.of_type() }
        } else {
            self.tokens.expect(ARRAY);
            let mut indices = Vec::new();
            if self.tokens.eat(LBRACKET) {
                indices = self.list(COMMA, Self::denoter);
                self.tokens.expect(RBRACKET);
            }
            DenoterKind::Array { packed, indices, element: self.of_type() }
        }
    }

    fn of_type(&mut self) -> DenoterId {
        self.tokens.expect(OF);
        self.denoter()
    }

    /// fields = [ names ":" type [ ";" fields ] | variant_part ]
    fn fields(&mut self) -> FieldsId {
        let mut fixed = Vec::new();
        let mut may_go_on = true;
        while may_go_on && self.at(ID) {
            fixed.push(self.node(|this| {
                let names = this.names();
                this.tokens.expect(COLON);
                (names, this.denoter())
            }));
            may_go_on = self.tokens.eat(SEMI);
        }
        let variant_part =
            if may_go_on && self.at(CASE) { Some(self.nested(Self::variant_part)) } else { None };
        FieldsId::add(&mut self.tree, Fields { fixed, variant_part })
    }

    /// variant_part = "case" ID [ ":" ID ] "of" variants
    /// variants = choices ":" "(" fields ")" [ ";" [ variants ] ]
    fn variant_part(&mut self) -> VariantPart<'s> {
        let start = self.tokens.span();
        self.tokens.expect(CASE);
        let first = self.name();
        let (tag, tag_type) = if self.tokens.eat(COLON) { (Some(first), self.name()) } else { (None, first) };
        self.tokens.expect(OF);
        let mut variants = Vec::new();
        loop {
            variants.push(self.node(|this| {
                let choices = this.choices();
                this.tokens.expect(COLON);
                this.tokens.expect(LPAREN);
                let fields = this.fields();
                this.tokens.expect(RPAREN);
                (choices, fields)
            }));
            if !self.tokens.eat(SEMI) || !self.at_constant() {
                return VariantPart { tag, tag_type, variants, span: self.tokens.since(start) };
            }
        }
    }
}
