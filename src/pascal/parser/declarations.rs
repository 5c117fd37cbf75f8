//! Declarations and routine headings.

use super::Parser;
use crate::pascal::TokenKind::{self, *};
use crate::pascal::tree::{
    Body, DeclarationKind, ExpressionId, ExpressionKind, Heading, HeadingId, Name, Node, ParameterKind,
};

const MODIFIERS: [&str; 9] =
    ["inline", "far", "near", "register", "pascal", "cdecl", "stdcall", "overload", "assembler"];

type Declaration<'s> = Node<DeclarationKind<'s>>;

impl<'s> Parser<'s> {
    /// { section }, which the standard allows in one order only
    pub(super) fn sections(&mut self) -> Vec<Declaration<'s>> {
        const ORDER: [&[TokenKind]; 5] = [&[LABEL], &[CONST], &[TYPE], &[VAR], &[PROCEDURE, FUNCTION]];
        let mut declarations = Vec::new();
        let mut earliest = 0;
        while let Some(place) = ORDER.iter().position(|kinds| kinds.iter().any(|&kind| self.at(kind))) {
            if place < earliest {
                self.extension(self.tokens.span(), "a section that repeats, or is out of the order `label`, `const`, `type`, `var`, routines,");
            }
            earliest = (place + 1).min(ORDER.len() - 1);
            self.section(&mut declarations);
        }
        declarations
    }

    /// section = "label" label { "," label } ";" | "const" constant_definition { constant_definition }
    ///         | "type" type_definition { type_definition } | "var" variables { variables } | routine
    fn section(&mut self, declarations: &mut Vec<Declaration<'s>>) {
        let definition = match self.tokens.peek() {
            Some(CONST) => Self::constant_definition,
            Some(TYPE) => Self::type_definition,
            Some(VAR) => Self::variables,
            Some(LABEL) => {
                self.tokens.advance();
                declarations.extend(self.list(COMMA, |this| this.node(Self::label_declaration)));
                self.tokens.expect(SEMI);
                return;
            }
            _ => {
                declarations.push(self.node(Self::routine));
                self.tokens.expect(SEMI);
                return;
            }
        };
        self.tokens.advance();
        loop {
            declarations.push(self.node(definition));
            self.tokens.expect(SEMI);
            if !self.at(ID) {
                return;
            }
        }
    }

    fn label_declaration(&mut self) -> DeclarationKind<'s> {
        if self.at(ID) {
            self.extension(self.tokens.span(), "a label that is a name");
        }
        DeclarationKind::Label(self.label())
    }

    /// label = NUM | ID
    pub(super) fn label(&mut self) -> Name<'s> {
        self.word(if self.at(NUM) { NUM } else { ID })
    }

    /// constant_definition = ID ( "=" expression | ":" type "=" initial )
    fn constant_definition(&mut self) -> DeclarationKind<'s> {
        let name = self.name();
        let denoter = if self.tokens.eat(COLON) { Some(self.denoter()) } else { None };
        if denoter.is_some() {
            self.extension(name.span, "a constant with a type");
        }
        self.tokens.expect(EQ);
        DeclarationKind::Constant {
            name,
            denoter,
            value: if denoter.is_some() { self.initial() } else { self.expression() },
        }
    }

    /// type_definition = ID "=" type
    fn type_definition(&mut self) -> DeclarationKind<'s> {
        let name = self.name();
        self.tokens.expect(EQ);
        DeclarationKind::Type { name, denoter: self.denoter() }
    }

    /// variables = names ":" type [ "=" initial ]
    fn variables(&mut self) -> DeclarationKind<'s> {
        let names = self.names();
        self.tokens.expect(COLON);
        let denoter = self.denoter();
        let value = if self.tokens.eat(EQ) { Some(self.initial()) } else { None };
        if let Some(value) = value {
            self.extension(self.tree[value].span, "a variable's initial value");
        }
        DeclarationKind::Variables { names, denoter, value }
    }

    /// initial = ( operand | "(" aggregate ")" ) operations
    fn initial(&mut self) -> ExpressionId {
        if !self.at(LPAREN) {
            return self.simple();
        }
        let aggregate = self.expression_node(|this| this.nested(Self::aggregate));
        self.operations(aggregate)
    }

    /// "(" [ initial ( ":" initial { ";" [ ID ":" initial ] } | { "," initial } ) ] ")"
    fn aggregate(&mut self) -> ExpressionKind<'s> {
        self.tokens.expect(LPAREN);
        if self.tokens.eat(RPAREN) {
            return ExpressionKind::Aggregate(Vec::new());
        }
        let first = self.initial();
        let mut parts = vec![(None, first)];
        if self.tokens.eat(COLON) {
            let span = self.tree[first].span;
            parts[0] = (Some(Name { text: &self.tree.source[span.range()], span }), self.initial());
            while self.tokens.eat(SEMI) {
                if self.at(ID) {
                    let field = self.name();
                    self.tokens.expect(COLON);
                    parts.push((Some(field), self.initial()));
                }
            }
        } else {
            while self.tokens.eat(COMMA) {
                parts.push((None, self.initial()));
            }
        }
        self.tokens.expect(RPAREN);
        ExpressionKind::Aggregate(parts)
    }

    /// routine = heading ";" { modifier ";" } ( block | ID )
    fn routine(&mut self) -> DeclarationKind<'s> {
        let heading = self.heading();
        self.tokens.expect(SEMI);
        while MODIFIERS.iter().any(|modifier| self.at_word(modifier)) {
            let modifier = self.name();
            self.extension(modifier.span, &format!("`{}`", modifier.text));
            self.tree.headings[heading.index()].modifiers.push(modifier);
            self.tokens.expect(SEMI);
        }
        let body =
            if self.at(ID) { Body::Directive(self.name()) } else { Body::Block(self.nested(Self::block)) };
        DeclarationKind::Routine { heading, body }
    }

    /// heading = "procedure" ID [ parameters ] | "function" ID [ parameters ] [ ":" ID ]
    fn heading(&mut self) -> HeadingId {
        let is_function = self.at(FUNCTION);
        let start = self.tokens.span();
        self.tokens.advance();
        let name = self.name();
        let parameters = if self.at(LPAREN) {
            self.parenthesised(SEMI, |this| this.node(Self::parameter))
        } else {
            Vec::new()
        };
        let result = if is_function && self.tokens.eat(COLON) { Some(self.name()) } else { None };
        HeadingId::add(
            &mut self.tree,
            Heading {
                is_function,
                name,
                parameters,
                result,
                modifiers: Vec::new(),
                span: self.tokens.since(start),
            },
        )
    }

    /// parameter = [ "var" | "const" | "out" ] names ":" type | heading
    fn parameter(&mut self) -> ParameterKind<'s> {
        if self.at(PROCEDURE) || self.at(FUNCTION) {
            return ParameterKind::Routine(self.heading());
        }
        let is_constant = self.at(CONST);
        let is_out = self.at_word("out");
        if is_constant || is_out {
            let word = self.tokens.span();
            self.tokens.advance();
            self.extension(word, if is_out { "an `out` parameter" } else { "a `const` parameter" });
        }
        let by_reference = !is_constant && !is_out && self.tokens.eat(VAR);
        let names = self.names();
        self.tokens.expect(COLON);
        let denoter = self.denoter();
        match (is_constant, is_out) {
            (true, _) => ParameterKind::Constant { names, denoter },
            (_, true) => ParameterKind::Out { names, denoter },
            _ => ParameterKind::Data { by_reference, names, denoter },
        }
    }
}
