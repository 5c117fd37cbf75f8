//! TINY+'s checker: one walk that gives each expression its type.
//!
//! Whatever has an error in it has no type. It then fits anywhere, so that a mistake is reported once.

use std::collections::HashMap;

use super::tree::{Expression, LEVELS, Statement, operations, program_parts, statements};
use crate::defined::{Node, Referent, Resolved};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::syntax::parse_tree::NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    String,
}

impl Type {
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Bool => "bool",
            Self::String => "string",
        }
    }

    fn with_article(self) -> String {
        format!("{} `{}`", if self == Self::Int { "an" } else { "a" }, self.name())
    }
}

pub struct Analysis<'t> {
    pub names: Resolved<'t>,
    variables: HashMap<Referent, Type>,
    /// By node.
    types: Vec<Option<Type>>,
}

pub fn check(names: Resolved) -> Analysis {
    let root = names.root();
    let mut analysis = Analysis { names, variables: HashMap::new(), types: vec![None; root.id.index() + 1] };
    if analysis.names.can_be_walked(LEVELS) {
        analysis.program(root);
    }
    analysis
}

impl Analysis<'_> {
    pub fn type_of(&self, node: Node) -> Option<Type> {
        self.type_at(node.id)
    }

    pub fn type_at(&self, node: NodeId) -> Option<Type> {
        self.types[node.index()]
    }

    fn program(&mut self, root: Node) {
        let (declarations, sequence) = program_parts(root);
        for declaration in declarations {
            let declared = match declaration.keyword.name() {
                "INT" => Type::Int,
                "BOOL" => Type::Bool,
                _ => Type::String,
            };
            for name in declaration.names {
                let Some(referent) = self.names.referent(name) else { continue };
                self.variables.insert(referent, declared);
                self.names.table.symbols[referent.index()].type_name = declared.name().into();
            }
        }
        self.sequence(sequence);
    }

    fn sequence(&mut self, sequence: Node) {
        for statement in statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, node: Node) {
        match Statement::of(node) {
            Statement::If { test, then, otherwise } => {
                self.test(test, "if");
                self.sequence(then);
                otherwise.into_iter().for_each(|otherwise| self.sequence(otherwise));
            }
            Statement::While { test, body } => {
                self.test(test, "while");
                self.sequence(body);
            }
            Statement::Repeat { body, test } => {
                self.sequence(body);
                self.test(test, "until");
            }
            Statement::Assign { target, value } => self.assignment(target, value),
            Statement::Read(operand) | Statement::Write(operand) => _ = self.expression(operand),
        }
    }

    fn test(&mut self, test: Node, keyword: &str) {
        if let Some(found) = self.expression(test)
            && found != Type::Bool
        {
            let message =
                format!("the test after `{keyword}` must be a `bool`, but this is {}", found.with_article());
            self.names.report(
                Diagnostic::new(Code::TestType, test.span(), message).note("compare it with something"),
            );
        }
    }

    fn assignment(&mut self, target: Node, value: Node) {
        let wanted = self.expression(target);
        let found = self.expression(value);
        if let (Some(wanted), Some(found)) = (wanted, found)
            && wanted != found
        {
            let name = quoted(target.text());
            let message =
                format!("{name} is {}, but this value is {}", wanted.with_article(), found.with_article());
            self.names.report(Diagnostic::new(Code::AssignedType, value.span(), message));
        }
    }

    fn expression(&mut self, node: Node) -> Option<Type> {
        let found = match Expression::of(node) {
            Expression::Number => {
                self.names.check_number(node);
                Some(Type::Int)
            }
            Expression::Boolean(_) => Some(Type::Bool),
            Expression::String(_) => Some(Type::String),
            Expression::Variable => {
                self.names.referent(node).and_then(|referent| self.variables.get(&referent).copied())
            }
            Expression::Bracketed(inner) => self.expression(inner),
            Expression::Not(operand) => self.operands([(node.child(0), operand)], Type::Bool),
            Expression::Or(first) | Expression::And(first) => self.chain(node, first, Type::Bool),
            Expression::Arithmetic(first) => self.chain(node, first, Type::Int),
            Expression::Comparison(first) => self.comparison(node, first),
        };
        self.types[node.id.index()] = found;
        found
    }

    fn chain(&mut self, node: Node, first: Node, wanted: Type) -> Option<Type> {
        self.operands([(node.child(1), first)].into_iter().chain(operations(node)), wanted)
    }

    /// For operators that take and give a `wanted`. Each comes with one of its operands.
    fn operands<'n>(
        &mut self,
        operands: impl IntoIterator<Item = (Node<'n>, Node<'n>)>,
        wanted: Type,
    ) -> Option<Type> {
        let mut result = Some(wanted);
        for (sign, operand) in operands {
            if let Some(found) = self.expression(operand)
                && found != wanted
                && result.take().is_some()
            {
                let sign = quoted(sign.text());
                let message =
                    format!("{sign} takes {}, but this is {}", wanted.with_article(), found.with_article());
                self.names.report(Diagnostic::new(Code::OperandType, operand.span(), message));
            }
        }
        result
    }

    /// In `a < b < c`, the second `<` compares a `bool` with `c`.
    fn comparison(&mut self, node: Node, first: Node) -> Option<Type> {
        let mut left = self.expression(first);
        for (sign, operand) in operations(node) {
            left = match (left, self.expression(operand)) {
                (Some(left), Some(right)) if left != right => {
                    let message = format!(
                        "{} compares {} with {}",
                        quoted(sign.text()),
                        left.with_article(),
                        right.with_article()
                    );
                    let error = Diagnostic::new(Code::ComparedTypes, sign.span(), message);
                    self.names.report(error.note("both sides must have the same type"));
                    None
                }
                _ => Some(Type::Bool),
            };
        }
        left
    }
}
