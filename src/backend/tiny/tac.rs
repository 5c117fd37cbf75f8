//! Three-address code, in the notation of Louden's chapter 8.

use super::{Line, variable};
use crate::Span;
use crate::symtab::ScopeId;
use crate::tiny::{
    Analysis, Expression, ExpressionId, Name, Operator, Sequence, Statement, StatementKind, Tree,
};

struct Generator<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    code: Vec<Line>,
    temporaries: usize,
    labels: usize,
}

pub fn generate(tree: &Tree, analysis: &Analysis) -> Vec<Line> {
    let mut generator = Generator { tree, analysis, code: Vec::new(), temporaries: 0, labels: 0 };
    generator.sequence(tree.program());
    generator.emit(generator.code.last().map(|line| line.span).unwrap_or_default(), "halt".to_owned());
    generator.code
}

impl Generator<'_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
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
                self.emit(span, format!("{} = {value}", self.variable(target)));
            }
            StatementKind::Read { target } => self.emit(span, format!("read {}", self.variable(target))),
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
    fn expression(&mut self, id: ExpressionId) -> String {
        let span = self.tree.span(id);
        match self.tree.expression(id) {
            Expression::Number(value) => value.to_string(),
            Expression::Variable(name) => self.variable(name),
            Expression::Binary(operator, left, right) => {
                let (left, right) = (self.expression(left), self.expression(right));
                let symbol = if operator == Operator::Equal { "==" } else { operator.symbol() };
                self.temporary(span, format!("{left} {symbol} {right}"))
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    /// A variable of an inner scope carries that scope's number, since another may be spelt the same.
    fn variable(&self, name: Name) -> String {
        let symbol = variable(self.analysis, name);
        match symbol.scope {
            ScopeId::GLOBAL => symbol.name.to_owned(),
            scope => format!("{}.{}", symbol.name, scope.number()),
        }
    }

    /// A new temporary that is set to `value`. Its name is not that of any variable.
    fn temporary(&mut self, span: Span, value: String) -> String {
        loop {
            self.temporaries += 1;
            let name = format!("t{}", self.temporaries);
            if self.analysis.location(&name).is_none() {
                self.emit(span, format!("{name} = {value}"));
                return name;
            }
        }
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
