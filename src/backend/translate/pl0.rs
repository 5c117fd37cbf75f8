//! PL/0 to three-address code.

use std::collections::HashMap;

use super::operator;
use crate::backend::tac::{
    Address, Builder, Callee, Code, Form, Instruction, Label, Operator, Relation, RoutineId, Shape, TOP,
    VariableId,
};
use crate::defined::{Node, Referent, Resolved};
use crate::pl0::tree::{Block, Condition, Expression, Statement};

struct Translator<'a> {
    names: &'a Resolved<'a>,
    constants: HashMap<Referent, i32>,
    variables: HashMap<Referent, VariableId>,
    procedures: HashMap<Referent, RoutineId>,
    code: Builder,
}

pub fn program(names: &Resolved) -> Code {
    let mut translator = Translator {
        names,
        constants: HashMap::new(),
        variables: HashMap::new(),
        procedures: HashMap::new(),
        code: Builder::new(),
    };
    translator.block(Block::of(names.root()));
    translator.code.emit(Instruction::Halt);
    translator.code.code
}

fn number(node: Node) -> i32 {
    node.number().expect("the checker has seen that it fits")
}

impl Translator<'_> {
    fn block(&mut self, block: Block) {
        for (name, value) in block.constants {
            self.constants.insert(self.referent(name), number(value));
        }
        for name in block.variables {
            let spelling = self.spelling(name);
            let variable = self.code.at(name.span()).declare(spelling, Shape::Scalar);
            self.variables.insert(self.referent(name), variable);
        }
        let outer = self.code.current;
        for (name, procedure) in block.procedures {
            let spelling = self.spelling(name);
            self.code.current = self.code.at(name.span()).routine(spelling, outer);
            self.procedures.insert(self.referent(name), self.code.current);
            self.block(Block::of(procedure));
            self.code.at(name.span()).emit(Instruction::Return(None));
            self.code.current = outer;
        }
        self.statement(block.statement);
    }

    fn statement(&mut self, node: Option<Node>) {
        let Some(node) = node else { return };
        let span = node.span();
        let statement = Statement::of(node);
        // A loop makes a step each time that it tests.
        if !matches!(statement, Statement::Compound(_) | Statement::While { .. }) {
            self.code.start_statement(span);
        }
        match statement {
            Statement::Assign { target, value } => {
                let target = self.variables[&self.referent(target)];
                let value = self.expression(value);
                self.code.at(span).assign(target, value);
            }
            Statement::Call(name) => {
                let callee = Callee::Routine(self.procedures[&self.referent(name)]);
                self.code.emit(Instruction::Call { target: None, callee, arguments: Vec::new() });
            }
            Statement::Compound(statements) => {
                statements.into_iter().for_each(|inner| self.statement(Some(inner)))
            }
            Statement::If { test, then, otherwise } => {
                let mut after = self.code.label();
                self.jump_unless(test, after);
                self.statement(then);
                if otherwise.is_some() {
                    after = self.code.at(span).start_else(after);
                    self.statement(otherwise);
                }
                self.code.at(span).place(after);
            }
            Statement::While { test, body } => {
                let top = self.code.at(span).label_here();
                let after = self.code.label();
                self.code.start_statement(span);
                self.jump_unless(test, after);
                self.statement(body);
                self.code.at(span).jump(top);
                self.code.place(after);
            }
            Statement::Read(names) => {
                for name in names {
                    let target = self.variables[&self.referent(name)];
                    self.code.emit(Instruction::Read { form: Form::Integer, target });
                }
            }
            Statement::Write(expressions) => {
                for expression in expressions {
                    let value = self.expression(expression);
                    self.code.at(span).emit(Instruction::Write { form: Form::Integer, value });
                }
            }
        }
    }

    fn jump_unless(&mut self, test: Node, label: Label) {
        let holds = match Condition::of(test) {
            // Halving and doubling changes just the odd numbers, negative ones too.
            Condition::Odd(operand) => {
                let value = self.expression(operand);
                let half = self.code.at(test.span()).binary(Operator::Divide, value, Address::Number(2));
                let even = self.code.binary(Operator::Multiply, half, Address::Number(2));
                self.code.binary(Operator::Compare(Relation::NotEqual), value, even)
            }
            Condition::Comparison { left, sign, right } => {
                let left = self.expression(left);
                let right = self.expression(right);
                self.code.at(test.span()).binary(operator(sign.text()), left, right)
            }
        };
        self.code.jump_if(false, holds, label);
    }

    /// Returns the address that holds the value.
    fn expression(&mut self, node: Node) -> Address {
        match Expression::of(node) {
            Expression::Number => Address::Number(number(node)),
            Expression::Name => match self.constants.get(&self.referent(node)) {
                Some(&value) => Address::Number(value),
                None => self.variables[&self.referent(node)].into(),
            },
            Expression::Bracketed(inner) => self.expression(inner),
            Expression::Chain { is_negated, first, operations } => {
                let mut left = self.expression(first);
                if is_negated {
                    left = self.code.at(node.span()).negate(left);
                }
                for (sign, operand) in operations {
                    let right = self.expression(operand);
                    left = self.code.at(first.span().to(operand.span())).binary(
                        operator(sign.text()),
                        left,
                        right,
                    );
                }
                left
            }
        }
    }

    fn referent(&self, name: Node) -> Referent {
        self.names.referent(name).expect("every name is declared")
    }

    /// A name that is declared in a procedure carries the number of its scope.
    fn spelling(&self, name: Node) -> String {
        let symbol = self.names.symbol(self.referent(name));
        if self.code.current == TOP {
            symbol.name.to_owned()
        } else {
            super::scoped(symbol.name, symbol.scope)
        }
    }
}
