//! C-Minus's recursive-descent parser: one function for each production of the book's grammar.
//!
//! Where two alternatives begin alike, a function takes what they share and then decides.
//! `lang/cminus.ebnf` is the same grammar with those common prefixes factored out.

#![allow(unused, reason = "remove this line when you have finished")]

use super::TokenKind::{self, *};
use super::list::List;
use super::operator::Operator;
use super::scanner::Generated;
use super::tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, Shape, Specifier, StatementId,
    StatementKind, Tree, Variable,
};
use super::variations::{Variation, Variations};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;
use crate::syntax::Cursor;

struct Parser<'s> {
    tokens: Cursor<'s, Generated>,
    tree: Tree<'s>,
    variations: Variations,
}

/// program = declaration { declaration }
pub fn program(tokens: Cursor<Generated>, variations: Variations) -> (Tree, Cursor<Generated>) {
    let mut parser = Parser { tree: Tree::new(tokens.source()), tokens, variations };
    loop {
        let declaration = parser.declaration();
        parser.tree.declarations.push(declaration);
        if !parser.at_type() {
            return (parser.tree, parser.tokens);
        }
    }
}

impl Parser<'_> {
    /// declaration = variable | function
    fn declaration(&mut self) -> Declaration {
        // Take the type and the name. The next token then tells which of the two it is.
        todo!("write `declaration`")
    }

    /// type = "int" | "void"
    fn specifier(&mut self) -> Specifier {
        todo!("write `specifier`")
    }

    /// variable = type ID [ "[" NUM "]" ] ";"
    fn variable(&mut self, start: Span, specifier: Specifier, name: Name) -> Variable {
        // The type and the name have been taken.
        todo!("write `variable`")
    }

    /// function = type ID "(" parameters ")" compound
    fn function(&mut self, start: Span, result: Specifier, name: Name) -> Function {
        // The type and the name have been taken. The `scope` runs from `(` to `}`.
        todo!("write `function`")
    }

    /// parameters = "void" | parameter { "," parameter }
    fn parameters(&mut self) -> List<Variable> {
        todo!("write `parameters`")
    }

    /// parameter = type ID [ "[" "]" ]
    fn parameter(&mut self, start: Span, specifier: Specifier) {
        // The type has been taken. Push the parameter on `variable_lists`.
        todo!("write `parameter`")
    }

    /// compound = "{" { variable } { statement } "}"
    fn compound(&mut self) -> Block {
        todo!("write `compound`")
    }

    /// statement = compound | if | while | return | [ expression ] ";"
    fn statement(&mut self) -> StatementId {
        // Call `start_statement` first, and put `enter` and `leave` around the rest. They bound the depth of the tree.
        todo!("write `statement`")
    }

    /// if = "if" "(" expression ")" statement [ "else" statement ]
    fn if_statement(&mut self) -> StatementKind {
        todo!("write `if_statement`")
    }

    /// while = "while" "(" expression ")" statement
    fn while_statement(&mut self) -> StatementKind {
        todo!("write `while_statement`")
    }

    /// return = "return" [ expression ] ";"
    fn return_statement(&mut self) -> StatementKind {
        todo!("write `return_statement`")
    }

    /// [ expression ] ";"
    fn up_to_semicolon(&mut self) -> Option<ExpressionId> {
        todo!("write `up_to_semicolon`")
    }

    /// expression = var "=" expression | sum [ comparing sum ]
    fn expression(&mut self) -> ExpressionId {
        // Parse a `sum` first. `self.tree.is_var` says whether it may be assigned to.
        todo!("write `expression`")
    }

    /// sum = term { adding term }
    fn sum(&mut self) -> ExpressionId {
        // Call `count_operator` for each operator.
        todo!("write `sum`")
    }

    /// term = factor { multiplying factor }
    fn term(&mut self) -> ExpressionId {
        todo!("write `term`")
    }

    /// factor = NUM | var | call | "(" expression ")"
    fn factor(&mut self) -> ExpressionId {
        // Push an expression in parentheses on `self.tree.parenthesised`.
        todo!("write `factor`")
    }

    /// var = ID [ "[" expression "]" ]
    /// call = ID arguments
    fn var_or_call(&mut self) -> Expression {
        todo!("write `var_or_call`")
    }

    /// arguments = "(" [ expression { "," expression } ] ")"
    fn arguments(&mut self) -> List<ExpressionId> {
        todo!("write `arguments`")
    }

    /// "(" expression ")"
    fn parenthesised(&mut self) -> ExpressionId {
        todo!("write `parenthesised`")
    }

    /// "-" factor
    fn negation(&mut self) -> Expression {
        todo!("write `negation`")
    }

    /// comparing = "<=" | "<" | ">" | ">=" | "==" | "!="
    fn comparing(&mut self) -> Option<Operator> {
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

    fn at(&self, kind: TokenKind) -> bool {
        self.tokens.peek() == Some(kind)
    }

    fn at_type(&self) -> bool {
        matches!(self.tokens.peek(), Some(INT | VOID))
    }

    /// An expression that is one level deeper than what holds it.
    fn inner_expression(&mut self) -> ExpressionId {
        self.tokens.enter();
        let inner = self.expression();
        self.tokens.leave();
        inner
    }

    /// `None` after an error.
    #[inline(always)]
    fn number(&mut self) -> Option<i32> {
        let number = self.tokens.expect(NUM)?;
        let value = number.text.parse().ok();
        if value.is_none() {
            let message = format!("the number {} is too large", quoted(number.text));
            let error = Diagnostic::new(Code::NumberTooLarge, number.span, message);
            self.tokens.report(error.note(format!("the largest `int` is {}", i32::MAX)));
        }
        value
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
