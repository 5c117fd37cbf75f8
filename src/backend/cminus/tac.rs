//! Three-address code, in the notation of Louden's chapter 8.

use std::collections::HashSet;

use crate::Span;
use crate::backend::Line;
use crate::cminus::{
    Analysis, Block, Declaration, Expression, ExpressionId, Function, Name, Shape, StatementId,
    StatementKind, Tree, Type, Variable,
};
use crate::symtab::ScopeId;

struct Generator<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    /// The expressions that hold an assignment or a call, and so may change a variable.
    with_effects: HashSet<ExpressionId>,
    globals: HashSet<&'a str>,
    code: Vec<Line>,
    temporaries: usize,
    labels: usize,
}

pub fn generate(tree: &Tree, analysis: &Analysis) -> Vec<Line> {
    let globals = tree.declarations().iter().map(|declaration| tree.name(declaration.name())).collect();
    let with_effects = expressions_with_effects(tree);
    let mut generator =
        Generator { tree, analysis, with_effects, globals, code: Vec::new(), temporaries: 0, labels: 0 };
    for declaration in tree.declarations() {
        match declaration {
            Declaration::Variable(variable) => generator.declare("var", variable),
            Declaration::Function(function) => generator.function(function),
        }
    }
    generator.code
}

fn expressions_with_effects(tree: &Tree) -> HashSet<ExpressionId> {
    let mut found = HashSet::new();
    for id in tree.expressions() {
        let has_effects = match tree.expression(id) {
            Expression::Assign { .. } | Expression::Call { .. } => true,
            Expression::Element { index: operand, .. } | Expression::Negate(operand) => {
                found.contains(operand)
            }
            Expression::Binary(_, left, right) => found.contains(left) || found.contains(right),
            Expression::Number(_) | Expression::Variable(_) | Expression::Missing => false,
        };
        if has_effects {
            found.insert(id);
        }
    }
    found
}

impl Generator<'_> {
    fn declare(&mut self, word: &str, variable: &Variable) {
        let brackets = match variable.shape {
            Shape::Scalar => String::new(),
            Shape::Array(None) => "[]".to_owned(),
            Shape::Array(Some(length)) => format!("[{length}]"),
        };
        self.emit(variable.span, format!("{word} {}{brackets}", self.name(variable.name)));
    }

    fn function(&mut self, function: &Function) {
        let heading = self.tree.name_span(function.name);
        self.emit(heading, format!("entry {}", self.name(function.name)));
        for parameter in &self.tree[function.parameters] {
            self.declare("param", parameter);
        }
        self.block(&function.body);
        let last = self.tree[function.body.statements].last().map(|&last| &self.tree.statement(last).kind);
        if !matches!(last, Some(StatementKind::Return(_))) {
            self.emit(heading, "return".to_owned());
        }
    }

    fn block(&mut self, block: &Block) {
        for variable in &self.tree[block.variables] {
            self.declare("var", variable);
        }
        for &statement in &self.tree[block.statements] {
            self.statement(statement);
        }
    }

    fn statement(&mut self, id: StatementId) {
        let span = self.tree.statement(id).span;
        match self.tree.statement(id).kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expression) => match *self.tree.expression(expression) {
                Expression::Call { function, arguments } => {
                    let call = self.call(span, function, &self.tree[arguments]);
                    self.emit(span, call);
                }
                _ => _ = self.expression(expression),
            },
            StatementKind::Compound(ref block) => self.block(block),
            StatementKind::If { test, then, otherwise } => {
                let mut after = self.new_label();
                self.jump_unless(test, &after);
                self.statement(then);
                if let Some(otherwise) = otherwise {
                    let second = std::mem::replace(&mut after, self.new_label());
                    self.emit(span, format!("goto {after}"));
                    self.emit(span, format!("label {second}"));
                    self.statement(otherwise);
                }
                self.emit(span, format!("label {after}"));
            }
            StatementKind::While { test, body } => {
                let top = self.new_label();
                let after = self.new_label();
                self.emit(span, format!("label {top}"));
                self.jump_unless(test, &after);
                self.statement(body);
                self.emit(span, format!("goto {top}"));
                self.emit(span, format!("label {after}"));
            }
            StatementKind::Return(None) => self.emit(span, "return".to_owned()),
            StatementKind::Return(Some(value)) => {
                let value = self.expression(value);
                self.emit(span, format!("return {value}"));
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
        match *self.tree.expression(id) {
            Expression::Number(value) => value.to_string(),
            Expression::Variable(name) => self.name(name),
            Expression::Element { array, index } => {
                let index = self.expression(index);
                self.temporary(span, format!("{}[{index}]", self.name(array)))
            }
            Expression::Call { function, arguments } => {
                let call = self.call(span, function, &self.tree[arguments]);
                self.temporary(span, call)
            }
            Expression::Assign { target, value } => {
                let target = match *self.tree.expression(target) {
                    Expression::Element { array, index } => {
                        let index = self.operand(index, self.with_effects.contains(&value));
                        format!("{}[{index}]", self.name(array))
                    }
                    _ => self.expression(target),
                };
                let value = self.expression(value);
                self.emit(span, format!("{target} = {value}"));
                value
            }
            Expression::Negate(operand) => {
                let operand = self.expression(operand);
                self.temporary(span, format!("0 - {operand}"))
            }
            Expression::Binary(operator, left, right) => {
                let left = self.operand(left, self.with_effects.contains(&right));
                let right = self.expression(right);
                self.temporary(span, format!("{left} {} {right}", operator.symbol()))
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    /// In `x + f()`, the call may change `x`. If what follows has such effects, a variable's value is copied first.
    fn operand(&mut self, id: ExpressionId, effects_follow: bool) -> String {
        let address = self.expression(id);
        let may_be_variable =
            matches!(self.tree.expression(id), Expression::Variable(_) | Expression::Assign { .. });
        let is_integer = self.analysis.type_of(id) == Type::Int;
        if effects_follow && may_be_variable && is_integer {
            self.temporary(self.tree.span(id), address)
        } else {
            address
        }
    }

    /// Passes the arguments, and returns the instruction that makes the call.
    fn call(&mut self, span: Span, function: Name, arguments: &[ExpressionId]) -> String {
        let last_with_effects = arguments.iter().rposition(|argument| self.with_effects.contains(argument));
        let mut addresses = Vec::new();
        for (place, &argument) in arguments.iter().enumerate() {
            addresses.push(self.operand(argument, last_with_effects.is_some_and(|last| place < last)));
        }
        self.emit(span, "begin_args".to_owned());
        for address in addresses {
            self.emit(span, format!("arg {address}"));
        }
        format!("call {}", self.name(function))
    }

    /// A name of an inner scope carries that scope's number, since another may be spelt the same.
    fn name(&self, name: Name) -> String {
        let text = self.tree.name(name);
        match self.analysis.symbol(name).and_then(|symbol| symbol.scope) {
            Some(ScopeId::GLOBAL) if !matches!(text, "input" | "output") => text.to_owned(),
            Some(scope) => format!("{text}.{}", scope.number()),
            None => text.to_owned(),
        }
    }

    /// A new temporary that is set to `value`. Its name is not that of any global.
    fn temporary(&mut self, span: Span, value: String) -> String {
        loop {
            self.temporaries += 1;
            let name = format!("t{}", self.temporaries);
            if !self.globals.contains(name.as_str()) {
                self.emit(span, format!("{name} = {value}"));
                return name;
            }
        }
    }

    fn new_label(&mut self) -> String {
        self.labels += 1;
        format!("L{}", self.labels)
    }

    fn emit(&mut self, span: Span, text: String) {
        self.code.push(Line { text, span });
    }
}
