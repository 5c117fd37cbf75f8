//! Statements.

use super::Parser;
use crate::pascal::TokenKind::*;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name, Node, Operator, StatementId, StatementKind};

impl<'s> Parser<'s> {
    pub(super) fn compound_statement(&mut self) -> StatementId {
        self.statement_node(Self::compound)
    }

    /// compound = "begin" statements "end"
    fn compound(&mut self) -> StatementKind<'s> {
        self.tokens.expect(BEGIN);
        let statements = self.statements();
        self.tokens.expect(END);
        StatementKind::Compound(statements)
    }

    /// statements = statement { ";" statement }. The empty ones are left out of the tree.
    fn statements(&mut self) -> Vec<StatementId> {
        let mut statements = self.list(SEMI, Self::statement);
        statements.retain(|&statement| !matches!(self.tree[statement].kind, StatementKind::Empty));
        statements
    }

    /// statement = [ NUM ":" unlabelled | ID ( ":" unlabelled | after_name ) | structured ]
    fn statement(&mut self) -> StatementId {
        self.statement_node(|this| {
            let label = match this.tokens.peek() {
                Some(NUM) => this.label(),
                Some(ID) => match this.name() {
                    label if this.at(COLON) => label,
                    name => return this.after_name(name),
                },
                _ => return this.structured(),
            };
            this.tokens.expect(COLON);
            StatementKind::Labelled { label, statement: this.statement_node(Self::unlabelled) }
        })
    }

    /// unlabelled = [ ID after_name | structured ]
    fn unlabelled(&mut self) -> StatementKind<'s> {
        if !self.at(ID) {
            return self.structured();
        }
        let name = self.name();
        self.after_name(name)
    }

    /// after_name = [ arguments | { selector } assigning expression ]
    fn after_name(&mut self, name: Name<'s>) -> StatementKind<'s> {
        let is_assignment = matches!(self.tokens.peek(), Some(ASSIGN | LBRACKET | DOT | CARET));
        if !is_assignment && self.updating().is_none() {
            let arguments = if self.at(LPAREN) { self.arguments() } else { Vec::new() };
            return StatementKind::Call { routine: name, arguments };
        }
        let target = self.selectors(name);
        let Some(operator) = self.updating() else {
            self.tokens.expect(ASSIGN);
            return StatementKind::Assign { target, value: self.expression() };
        };
        self.extension(self.tokens.span(), &format!("`{}=`", operator.symbol()));
        self.tokens.advance();
        StatementKind::Update { target, operator, value: self.expression() }
    }

    /// assigning = ":=" | "+=" | "-=" | "*=" | "/="
    fn updating(&self) -> Option<Operator> {
        match self.tokens.peek()? {
            PLUSBY => Some(Operator::Add),
            MINUSBY => Some(Operator::Subtract),
            TIMESBY => Some(Operator::Multiply),
            OVERBY => Some(Operator::Divide),
            _ => None,
        }
    }

    /// structured = compound | if | case | while | repeat | for | with | "goto" label
    fn structured(&mut self) -> StatementKind<'s> {
        let parse = match self.tokens.peek() {
            Some(BEGIN) => Self::compound,
            Some(IF) => Self::if_statement,
            Some(CASE) => Self::case_statement,
            Some(WHILE) => Self::while_statement,
            Some(REPEAT) => Self::repeat_statement,
            Some(FOR) => Self::for_statement,
            Some(WITH) => Self::with_statement,
            Some(GOTO) => Self::goto_statement,
            _ => return StatementKind::Empty,
        };
        self.nested(parse)
    }

    /// if = "if" expression "then" statement [ "else" statement ]
    fn if_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(IF);
        let test = self.expression();
        self.tokens.expect(THEN);
        let then = self.statement();
        StatementKind::If { test, then, otherwise: self.tokens.eat(ELSE).then(|| self.statement()) }
    }

    /// case = "case" expression "of" arms "end"
    /// arms = choices ":" statement [ ";" [ arms | default ] | default ]
    /// default = ( "else" | "otherwise" ) statements
    fn case_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(CASE);
        let selector = self.expression();
        self.tokens.expect(OF);
        let mut arms = vec![self.node(Self::arm)];
        while self.tokens.eat(SEMI) && self.at_constant() && !self.at_word("otherwise") {
            arms.push(self.node(Self::arm));
        }
        let mut otherwise = Vec::new();
        if self.at(ELSE) || self.at_word("otherwise") {
            let word = self.tokens.span();
            self.tokens.advance();
            self.extension(word, "`else` or `otherwise` in `case`");
            otherwise = self.statements();
        }
        self.tokens.expect(END);
        StatementKind::Case { selector, arms, otherwise }
    }

    fn arm(&mut self) -> (Vec<ExpressionId>, StatementId) {
        let choices = self.choices();
        self.tokens.expect(COLON);
        (
            choices,
            if self.at_word("otherwise") {
                self.statement_node(|_| StatementKind::Empty)
            } else {
                self.statement()
            },
        )
    }

    /// choices = choice [ ".." simple ] { "," choice [ ".." simple ] }
    pub(super) fn choices(&mut self) -> Vec<ExpressionId> {
        self.list(COMMA, |this| {
            let low = this.choice();
            if !this.tokens.eat(DOTDOT) {
                return low;
            }
            let kind = ExpressionKind::Range(low, this.simple());
            let span = this.tokens.since(this.tree[low].span);
            this.extension(span, "a range as a case label");
            ExpressionId::add(&mut this.tree, Node { kind, span })
        })
    }

    /// while = "while" expression "do" statement
    fn while_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(WHILE);
        StatementKind::While { test: self.expression(), body: self.do_statement() }
    }

    /// repeat = "repeat" statements "until" expression
    fn repeat_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(REPEAT);
        let body = self.statements();
        self.tokens.expect(UNTIL);
        StatementKind::Repeat { body, test: self.expression() }
    }

    /// for = "for" ID ( ":=" expression ( "to" | "downto" ) | "in" ) expression "do" statement
    fn for_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(FOR);
        let variable = self.name();
        if self.at(IN) {
            let word = self.tokens.span();
            self.tokens.advance();
            self.extension(word, "`for ... in`");
            return StatementKind::ForIn {
                variable,
                collection: self.expression(),
                body: self.do_statement(),
            };
        }
        self.tokens.expect(ASSIGN);
        let first = self.expression();
        let downwards = self.at(DOWNTO);
        self.tokens.expect(if downwards { DOWNTO } else { TO });
        StatementKind::For { variable, first, downwards, last: self.expression(), body: self.do_statement() }
    }

    /// with = "with" ID { selector } { "," ID { selector } } "do" statement
    fn with_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(WITH);
        // `with a, b` is short for `with a do with b`, so each record is a level of nesting.
        let records = self.list(COMMA, |this| {
            let name = this.name();
            let record = this.selectors(name);
            if this.at(COMMA) {
                this.tokens.enter();
            }
            record
        });
        let body = self.do_statement();
        for _ in records.iter().skip(1) {
            self.tokens.leave();
        }
        StatementKind::With { records, body }
    }

    fn goto_statement(&mut self) -> StatementKind<'s> {
        self.tokens.expect(GOTO);
        StatementKind::Goto(self.label())
    }

    fn do_statement(&mut self) -> StatementId {
        self.tokens.expect(DO);
        self.statement()
    }

    fn statement_node(&mut self, parse: impl FnOnce(&mut Self) -> StatementKind<'s>) -> StatementId {
        let node = self.node(parse);
        StatementId::add(&mut self.tree, node)
    }
}
