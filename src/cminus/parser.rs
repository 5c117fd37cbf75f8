//! C-Minus's recursive-descent parser: one function for each production of the book's grammar.
//!
//! Where two alternatives begin alike, a function takes what they share and then decides.
//! `lang/cminus.ebnf` is the same grammar with those common prefixes factored out.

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
        let start = self.tokens.span();
        let specifier = self.specifier();
        let name = self.name();
        if self.at(LPAREN) {
            Declaration::Function(self.function(start, specifier, name))
        } else {
            Declaration::Variable(self.variable(start, specifier, name))
        }
    }

    /// type = "int" | "void"
    fn specifier(&mut self) -> Specifier {
        if self.tokens.eat(VOID) {
            return Specifier::Void;
        }
        self.tokens.expect(INT);
        Specifier::Int
    }

    /// variable = type ID [ "[" NUM "]" ] ";"
    fn variable(&mut self, start: Span, specifier: Specifier, name: Name) -> Variable {
        let mut shape = Shape::Scalar;
        if self.tokens.eat(LBRACKET) {
            shape = Shape::Array(self.number().map(|length| length as usize));
            self.tokens.expect(RBRACKET);
        }
        self.tokens.expect(SEMI);
        Variable { specifier, name, shape, span: self.tokens.since(start) }
    }

    /// function = type ID "(" parameters ")" compound
    fn function(&mut self, start: Span, result: Specifier, name: Name) -> Function {
        let parenthesis = self.tokens.span();
        self.tokens.expect(LPAREN);
        let parameters = self.parameters();
        self.tokens.expect(RPAREN);
        let body = self.compound();
        let span = self.tokens.since(start);
        Function { result, name, parameters, body, span, scope: self.tokens.since(parenthesis) }
    }

    /// parameters = "void" | parameter { "," parameter }
    fn parameters(&mut self) -> List<Variable> {
        let parameters = self.tree.variable_lists.begin();
        let is_left_out = self.at(RPAREN) && self.variations.allows(Variation::EmptyParentheses);
        if !is_left_out {
            let start = self.tokens.span();
            let specifier = self.specifier();
            if specifier == Specifier::Int || !self.at(RPAREN) {
                self.parameter(start, specifier);
            }
            while self.tokens.eat(COMMA) {
                let start = self.tokens.span();
                let specifier = self.specifier();
                self.parameter(start, specifier);
            }
        }
        self.tree.variable_lists.finish(parameters)
    }

    /// parameter = type ID [ "[" "]" ]
    fn parameter(&mut self, start: Span, specifier: Specifier) {
        let name = self.name();
        let mut shape = Shape::Scalar;
        if self.tokens.eat(LBRACKET) {
            shape = Shape::Array(None);
            self.tokens.expect(RBRACKET);
        }
        self.tree.variable_lists.push(Variable { specifier, name, shape, span: self.tokens.since(start) });
    }

    /// compound = "{" { variable } { statement } "}"
    fn compound(&mut self) -> Block {
        let brace = self.tokens.span();
        self.tokens.expect(LBRACE);

        let variables = self.tree.variable_lists.begin();
        while self.at_type() {
            let start = self.tokens.span();
            let specifier = self.specifier();
            let name = self.name();
            let variable = self.variable(start, specifier, name);
            self.tree.variable_lists.push(variable);
        }
        let variables = self.tree.variable_lists.finish(variables);

        let statements = self.tree.statement_lists.begin();
        while !matches!(self.tokens.peek(), Some(RBRACE) | None) {
            let statement = self.statement();
            self.tree.statement_lists.push(statement);
        }
        let statements = self.tree.statement_lists.finish(statements);

        self.tokens.expect(RBRACE);
        Block { variables, statements, span: self.tokens.since(brace) }
    }

    /// statement = compound | if | while | return | [ expression ] ";"
    fn statement(&mut self) -> StatementId {
        let start = self.tokens.span();
        self.tokens.start_statement();
        self.tokens.enter();
        let kind = match self.tokens.peek() {
            Some(LBRACE) => StatementKind::Compound(self.compound()),
            Some(IF) => self.if_statement(),
            Some(WHILE) => self.while_statement(),
            Some(RETURN) => self.return_statement(),
            _ => self.up_to_semicolon().map_or(StatementKind::Empty, StatementKind::Expression),
        };
        self.tokens.leave();
        self.tree.add_statement(kind, self.tokens.since(start))
    }

    /// if = "if" "(" expression ")" statement [ "else" statement ]
    fn if_statement(&mut self) -> StatementKind {
        self.tokens.expect(IF);
        let test = self.parenthesised();
        let then = self.statement();
        let otherwise = if self.tokens.eat(ELSE) { Some(self.statement()) } else { None };
        StatementKind::If { test, then, otherwise }
    }

    /// while = "while" "(" expression ")" statement
    fn while_statement(&mut self) -> StatementKind {
        self.tokens.expect(WHILE);
        let test = self.parenthesised();
        StatementKind::While { test, body: self.statement() }
    }

    /// return = "return" [ expression ] ";"
    fn return_statement(&mut self) -> StatementKind {
        self.tokens.expect(RETURN);
        StatementKind::Return(self.up_to_semicolon())
    }

    /// [ expression ] ";"
    fn up_to_semicolon(&mut self) -> Option<ExpressionId> {
        if self.tokens.eat(SEMI) {
            return None;
        }
        let expression = self.expression();
        self.tokens.expect(SEMI);
        Some(expression)
    }

    /// expression = var "=" expression | sum [ comparing sum ]
    fn expression(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let left = self.sum();
        // A `var` is a `sum` too, and only the `=` after it tells which is meant.
        if self.at(ASSIGN) && self.tree.is_var(left) {
            self.tokens.advance();
            let value = self.inner_expression();
            return self.add(start, Expression::Assign { target: left, value });
        }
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

    /// factor = NUM | var | call | "(" expression ")"
    #[inline(always)]
    fn factor(&mut self) -> ExpressionId {
        let start = self.tokens.span();
        let expression = match self.tokens.peek() {
            Some(NUM) => self.number().map_or(Expression::Missing, Expression::Number),
            Some(ID) => self.var_or_call(),
            Some(LPAREN) => {
                let inner = self.parenthesised();
                self.tree.parenthesised.push(inner);
                return inner;
            }
            Some(MINUS) if self.variations.allows(Variation::UnaryMinus) => self.negation(),
            _ => {
                self.tokens.reject();
                Expression::Missing
            }
        };
        self.add(start, expression)
    }

    /// var = ID [ "[" expression "]" ]
    /// call = ID arguments
    #[inline(always)]
    fn var_or_call(&mut self) -> Expression {
        let name = self.name();
        if self.tokens.eat(LBRACKET) {
            let index = self.inner_expression();
            self.tokens.expect(RBRACKET);
            Expression::Element { array: name, index }
        } else if self.at(LPAREN) {
            Expression::Call { function: name, arguments: self.arguments() }
        } else {
            Expression::Variable(name)
        }
    }

    /// arguments = "(" [ expression { "," expression } ] ")"
    fn arguments(&mut self) -> List<ExpressionId> {
        let arguments = self.tree.argument_lists.begin();
        self.tokens.expect(LPAREN);
        let mut has_more = !self.at(RPAREN);
        while has_more {
            let argument = self.inner_expression();
            self.tree.argument_lists.push(argument);
            has_more = self.tokens.eat(COMMA);
        }
        self.tokens.expect(RPAREN);
        self.tree.argument_lists.finish(arguments)
    }

    /// "(" expression ")"
    fn parenthesised(&mut self) -> ExpressionId {
        self.tokens.expect(LPAREN);
        let inner = self.inner_expression();
        self.tokens.expect(RPAREN);
        inner
    }

    /// "-" factor
    fn negation(&mut self) -> Expression {
        self.tokens.expect(MINUS);
        self.tokens.enter();
        let operand = self.factor();
        self.tokens.leave();
        Expression::Negate(operand)
    }

    /// comparing = "<=" | "<" | ">" | ">=" | "==" | "!="
    fn comparing(&mut self) -> Option<Operator> {
        self.tokens.take(|kind| match kind {
            LE => Some(Operator::LessOrEqual),
            LT => Some(Operator::Less),
            GT => Some(Operator::Greater),
            GE => Some(Operator::GreaterOrEqual),
            EQ => Some(Operator::Equal),
            NE => Some(Operator::NotEqual),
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
