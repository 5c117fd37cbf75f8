//! Types as they are written.

use super::Parser;
use crate::pascal::TokenKind::*;
use crate::pascal::tree::{
    DenoterId, DenoterKind, ExpressionId, ExpressionKind, Fields, FieldsId, Node, VariantPart,
};

impl<'s> Parser<'s> {
    /// type = ID [ ".." simple | "[" constant "]" ] | literal ".." simple | "(" names ")" | "^" ID
    ///      | [ "packed" ] structure
    pub(super) fn denoter(&mut self) -> DenoterId {
        let node = self.node(|this| match this.tokens.peek() {
            Some(ID) => this.after_type_name(),
            Some(LPAREN) => {
                this.tokens.advance();
                let names = this.names();
                this.tokens.expect(RPAREN);
                DenoterKind::Enumeration(names)
            }
            Some(CARET) => {
                this.tokens.advance();
                DenoterKind::Pointer(this.name())
            }
            Some(PACKED | ARRAY | RECORD | SET | FILE) => this.nested(Self::structure),
            _ => {
                let low = this.constant();
                this.subrange(low)
            }
        });
        DenoterId::add(&mut self.tree, node)
    }

    fn after_type_name(&mut self) -> DenoterKind<'s> {
        let name = self.name();
        if self.at(DOTDOT) {
            let low =
                ExpressionId::add(&mut self.tree, Node { kind: ExpressionKind::Name(name), span: name.span });
            self.subrange(low)
        } else if self.tokens.eat(LBRACKET) {
            let length = self.constant();
            self.tokens.expect(RBRACKET);
            DenoterKind::Sized { name, length }
        } else {
            DenoterKind::Named(name)
        }
    }

    fn subrange(&mut self, low: ExpressionId) -> DenoterKind<'s> {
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
        let (mut fixed, mut may_go_on) = (Vec::new(), true);
        while may_go_on && self.at(ID) {
            fixed.push(self.node(|this| {
                let names = this.names();
                this.tokens.expect(COLON);
                (names, this.denoter())
            }));
            may_go_on = self.tokens.eat(SEMI);
        }
        let variant_part = (may_go_on && self.at(CASE)).then(|| self.nested(Self::variant_part));
        FieldsId::add(&mut self.tree, Fields { fixed, variant_part })
    }

    /// variant_part = "case" ID [ ":" ID ] "of" variants
    /// variants = choices ":" "(" fields ")" [ ";" [ variants ] ]
    fn variant_part(&mut self) -> VariantPart<'s> {
        let start = self.tokens.expect(CASE);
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
