//! TINY+ to three-address code.

use super::operator;
use crate::backend::tac::{
    Address, Builder, Code, Form, Instruction, Label, Operator, Relation, Shape, VariableId,
};
use crate::defined::Node;
use crate::tinyplus::tree::{Expression, Statement, operations, program_parts, statements};
use crate::tinyplus::{Analysis, Type};

struct Translator<'a> {
    analysis: &'a Analysis<'a>,
    /// By symbol.
    variables: Vec<VariableId>,
    code: Builder,
}

pub fn program(analysis: &Analysis) -> Code {
    let mut code = Builder::new();
    let (declarations, sequence) = program_parts(analysis.names.root());
    let names = declarations.iter().flat_map(|declaration| &declaration.names);
    let variables =
        names.map(|name| code.at(name.span()).declare(name.text().to_owned(), Shape::Scalar)).collect();
    let mut translator = Translator { analysis, variables, code };
    translator.sequence(sequence);
    translator.code.emit(Instruction::Halt);
    translator.code.code
}

impl Translator<'_> {
    fn sequence(&mut self, sequence: Node) {
        for statement in statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, node: Node) {
        let span = node.span();
        self.code.start_statement(span);
        match Statement::of(node) {
            Statement::If { test, then, otherwise } => {
                let mut after = self.code.label();
                self.jump_unless(test, after);
                self.sequence(then);
                if let Some(otherwise) = otherwise {
                    after = self.code.at(span).start_else(after);
                    self.sequence(otherwise);
                }
                self.code.at(span).place(after);
            }
            Statement::While { test, body } => {
                let top = self.code.label_here();
                let after = self.code.label();
                self.jump_unless(test, after);
                self.sequence(body);
                self.code.start_statement(span);
                self.code.jump(top);
                self.code.place(after);
            }
            Statement::Repeat { body, test } => {
                let top = self.code.label_here();
                self.sequence(body);
                self.jump_unless(test, top);
            }
            Statement::Assign { target, value } => {
                let target = self.variable(target);
                let value = self.expression(value);
                self.code.at(span).assign(target, value);
            }
            Statement::Read(name) => {
                self.code.emit(Instruction::Read { form: self.form(name), target: self.variable(name) });
            }
            Statement::Write(expression) => {
                let write =
                    Instruction::Write { form: self.form(expression), value: self.expression(expression) };
                self.code.at(span).emit(write);
            }
        }
    }

    fn jump_unless(&mut self, test: Node, label: Label) {
        let value = self.expression(test);
        self.code.at(test.span()).jump_if(false, value, label);
    }

    /// Returns the address that holds the value.
    fn expression(&mut self, node: Node) -> Address {
        match Expression::of(node) {
            Expression::Number => Address::Number(node.number().expect("the checker has seen that it fits")),
            Expression::Boolean(value) => Address::Number(value.into()),
            Expression::String(text) => self.code.text(text),
            Expression::Variable => self.variable(node).into(),
            Expression::Bracketed(inner) => self.expression(inner),
            Expression::Not(operand) => {
                let operand = self.expression(operand);
                self.code.at(node.span()).binary(
                    Operator::Compare(Relation::Equal),
                    operand,
                    Address::Number(0),
                )
            }
            Expression::Or(first) => self.short_circuit(node, first, true),
            Expression::And(first) => self.short_circuit(node, first, false),
            Expression::Comparison(first) | Expression::Arithmetic(first) => {
                let mut left = self.expression(first);
                for (sign, operand) in operations(node) {
                    let mut right = self.expression(operand);
                    self.code.at(first.span().to(operand.span()));
                    if self.form(operand) == Form::Text {
                        left = self.code.binary(Operator::CompareTexts, left, right);
                        right = Address::Number(0);
                    }
                    left = self.code.binary(operator(sign.text()), left, right);
                }
                left
            }
        }
    }

    /// The first operand that is `decisive` is the result, and the rest are skipped.
    fn short_circuit(&mut self, node: Node, first: Node, decisive: bool) -> Address {
        let value = self.expression(first);
        let result = self.code.at(node.span()).save(value);
        let after = self.code.label();
        for (_, operand) in operations(node) {
            self.code.jump_if(decisive, result.into(), after);
            let value = self.expression(operand);
            self.code.at(node.span()).assign(result, value);
        }
        self.code.place(after);
        result.into()
    }

    fn variable(&self, name: Node) -> VariableId {
        self.variables[self.analysis.names.referent(name).expect("every name is declared").index()]
    }

    fn form(&self, node: Node) -> Form {
        match self.analysis.type_of(node) {
            Some(Type::Bool) => Form::Boolean,
            Some(Type::String) => Form::Text,
            _ => Form::Integer,
        }
    }
}
