//! TINY to three-address code.

use std::collections::HashMap;

use super::{operator, scoped};
use crate::backend::tac::{Address, Builder, Code, Form, Instruction, Label, Shape, VariableId};
use crate::symtab::SymbolId;
use crate::tiny::{
    Analysis, Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Symbol, Tree,
};

struct Translator<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    variables: HashMap<SymbolId, VariableId>,
    code: Builder,
}

pub fn program(tree: &Tree, analysis: &Analysis) -> Code {
    let mut translator = Translator { tree, analysis, variables: HashMap::new(), code: Builder::new() };
    translator.sequence(tree.program());
    translator.code.emit(Instruction::Halt);
    translator.code.code
}

impl<'a> Translator<'a> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, &Statement { kind, span, .. }: &Statement) {
        self.code.start_statement(span);
        match kind {
            StatementKind::If { test, then, otherwise } => {
                let mut after = self.code.label();
                self.jump_unless(test, after);
                self.sequence(then);
                if !otherwise.is_empty() {
                    after = self.code.at(span).start_else(after);
                    self.sequence(otherwise);
                }
                self.code.at(span).place(after);
            }
            StatementKind::Repeat { body, test } => {
                let top = self.code.label_here();
                self.sequence(body);
                self.jump_unless(test, top);
            }
            StatementKind::Assign { target, value } => {
                let target = self.variable(target);
                let value = self.expression(value);
                self.code.at(span).assign(target, value);
            }
            StatementKind::Read { target } => {
                let target = self.variable(target);
                self.code.at(span).emit(Instruction::Read { form: Form::Integer, target });
            }
            StatementKind::Write { value } => {
                let value = self.expression(value);
                self.code.at(span).emit(Instruction::Write { form: Form::Integer, value });
            }
        }
    }

    fn jump_unless(&mut self, test: ExpressionId, label: Label) {
        let value = self.expression(test);
        self.code.at(self.tree.span(test)).jump_if(false, value, label);
    }

    /// Returns the address that holds the value: a number, a variable or a temporary.
    fn expression(&mut self, id: ExpressionId) -> Address {
        let span = self.tree.span(id);
        match self.tree.expression(id) {
            Expression::Number(value) => Address::Number(value),
            Expression::Variable(name) => self.variable(name).into(),
            Expression::Binary(written, left, right) => {
                let left = self.expression(left);
                let right = self.expression(right);
                self.code.at(span).binary(operator(written.symbol()), left, right)
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    /// A variable is made where its name first appears.
    fn variable(&mut self, name: Name) -> VariableId {
        let symbol = self.symbol(name);
        let owner = self.code.current;
        let make = || {
            self.code.at(symbol.declared).variable(scoped(symbol.name, symbol.scope), Shape::Scalar, owner)
        };
        *self.variables.entry(symbol.id).or_insert_with(make)
    }

    fn symbol(&self, name: Name) -> Symbol<'a> {
        self.analysis.symbol(name).expect("the checker resolves every name of a correct program")
    }
}
