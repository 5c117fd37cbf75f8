//! Three-address code, in the notation of Louden's chapter 8.
//!
//! Temporaries and labels have digits in their names, so they cannot clash with TINY's variables.

use super::Line;
use crate::Span;
use crate::tiny::{Expression, ExpressionId, Operator, Sequence, Statement, StatementKind, Tree};

struct Generator<'a> {
    tree: &'a Tree<'a>,
    code: Vec<Line>,
    temporaries: usize,
    labels: usize,
}

pub fn generate(tree: &Tree) -> Vec<Line> {
    let mut generator = Generator { tree, code: Vec::new(), temporaries: 0, labels: 0 };
    generator.sequence(tree.program());
    generator.emit(generator.code.last().map(|line| line.span).unwrap_or_default(), "halt".to_owned());
    generator.code
}

impl Generator<'_> {
    fn sequence(&mut self, sequence: Sequence) {
        self.tree.statements(sequence).for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, &Statement { kind, span, .. }: &Statement) {
        match kind {
            StatementKind::If { test, then, otherwise } => {
                let mut after = self.new_label();
                self.jump_unless(test, &after);
                self.sequence(then);
                if !otherwise.is_empty() {
                    let second = std::mem::replace(&mut after, self.new_label());
                    self.emit(span, format!("goto {after}"));
                    self.emit(span, format!("label {second}"));
                    self.sequence(otherwise);
                }
                self.emit(span, format!("label {after}"));
            }
            StatementKind::Repeat { body, test } => {
                let top = self.label_here(span);
                self.sequence(body);
                self.jump_unless(test, &top);
            }
            StatementKind::Assign { target, value } => {
                let value = self.expression(value);
                self.emit(span, format!("{} = {value}", self.tree.name(target)));
            }
            StatementKind::Read { target } => self.emit(span, format!("read {}", self.tree.name(target))),
            StatementKind::Write { value } => {
                let value = self.expression(value);
                self.emit(span, format!("write {value}"));
            }
        }
    }

    fn jump_unless(&mut self, test: ExpressionId, label: &str) {
        let value = self.expression(test);
        self.emit(self.tree.span(test), format!("if_false {value} goto {label}"));
    }

    /// Returns the address that holds the value: a number, a variable or a temporary.
    fn expression(&mut self, expression: ExpressionId) -> String {
        let mut addresses: Vec<String> = Vec::new();
        for part in self.tree.postorder(expression) {
            let address = match self.tree.expression(part) {
                Expression::Number(value) => value.to_string(),
                Expression::Variable(name) => self.tree.name(name).to_owned(),
                Expression::Binary(operator, ..) => {
                    let symbol = if operator == Operator::Equal { "==" } else { operator.symbol() };
                    let operation = addresses.split_off(addresses.len() - 2).join(&format!(" {symbol} "));
                    self.temporaries += 1;
                    self.emit(self.tree.span(part), format!("t{} = {operation}", self.temporaries));
                    format!("t{}", self.temporaries)
                }
                Expression::Missing => unreachable!("the program has no errors"),
            };
            addresses.push(address);
        }
        addresses.concat()
    }

    fn label_here(&mut self, span: Span) -> String {
        let label = self.new_label();
        self.emit(span, format!("label {label}"));
        label
    }

    fn new_label(&mut self) -> String {
        self.labels += 1;
        format!("L{}", self.labels)
    }

    fn emit(&mut self, span: Span, text: String) {
        self.code.push(Line { text, span });
    }
}
