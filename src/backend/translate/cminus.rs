//! C-Minus to three-address code.

use super::{operator, scoped};
use crate::backend::Order;
use crate::backend::tac::{self, Address, Builder, Callee, Code, Instruction, Label, TOP, VariableId};
use crate::cminus::{
    Analysis, Block, Declaration, Expression, ExpressionId, Function, Name, Shape, StatementId,
    StatementKind, Symbol, SymbolKind, Tree, Type, Variable,
};
use crate::symtab::ScopeId;

struct Translator<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    order: Order,
    /// By expression: whether it holds an assignment or a call, and so may change a variable.
    has_effects: Vec<bool>,
    /// By symbol.
    variables: Vec<Option<VariableId>>,
    callees: Vec<Option<Callee>>,
    code: Builder,
}

pub fn program(tree: &Tree, analysis: &Analysis, order: Order) -> Code {
    let predeclared = |kind| match kind {
        SymbolKind::Input => Some(Callee::Input),
        SymbolKind::Output => Some(Callee::Output),
        _ => None,
    };
    let mut translator = Translator {
        tree,
        analysis,
        order,
        has_effects: effects(tree),
        variables: vec![None; analysis.symbol_count()],
        callees: analysis.kinds().map(predeclared).collect(),
        code: Builder::new(),
    };
    for declaration in tree.declarations() {
        match declaration {
            Declaration::Variable(variable) => translator.declare(variable, TOP),
            Declaration::Function(function) => translator.function(function),
        }
    }
    Code { main: Some(translator.code.current), ..translator.code.code }
}

/// The parts of an expression come before it, so one pass is enough.
fn effects(tree: &Tree) -> Vec<bool> {
    let mut found: Vec<bool> = Vec::new();
    for id in tree.expressions() {
        found.push(match *tree.expression(id) {
            Expression::Assign { .. } | Expression::Call { .. } => true,
            Expression::Element { index: operand, .. } | Expression::Negate(operand) => {
                found[operand.index()]
            }
            Expression::Binary(_, left, right) => found[left.index()] || found[right.index()],
            Expression::Number(_) | Expression::Variable(_) | Expression::Missing => false,
        });
    }
    found
}

fn shape_of(variable: &Variable) -> tac::Shape {
    match variable.shape {
        Shape::Scalar => tac::Shape::Scalar,
        Shape::Array(Some(length)) => tac::Shape::Array(length),
        Shape::Array(None) => tac::Shape::Reference,
    }
}

/// A program's own `input` or `output` carries its scope's number, to tell it from the predeclared one.
fn name_of(symbol: Symbol) -> String {
    match symbol.scope.unwrap_or(ScopeId::GLOBAL) {
        ScopeId::GLOBAL if matches!(symbol.name, "input" | "output") => format!("{}.0", symbol.name),
        scope => scoped(symbol.name, scope),
    }
}

impl<'a> Translator<'a> {
    fn declare(&mut self, variable: &Variable, owner: tac::RoutineId) {
        let symbol = self.symbol(variable.name);
        let made = self.code.at(variable.span).variable(name_of(symbol), shape_of(variable), owner);
        self.code.emit(Instruction::Declare(made));
        self.variables[symbol.id.number()] = Some(made);
    }

    fn function(&mut self, function: &Function) {
        let symbol = self.symbol(function.name);
        let heading = self.tree.name_span(function.name);
        self.code.current = self.code.at(heading).routine(name_of(symbol), TOP);
        self.callees[symbol.id.number()] = Some(Callee::Routine(self.code.current));
        for parameter in &self.tree[function.parameters] {
            let symbol = self.symbol(parameter.name);
            let made = self.code.at(parameter.span).parameter(name_of(symbol), shape_of(parameter));
            self.variables[symbol.id.number()] = Some(made);
        }
        self.block(&function.body);
        let last = self.tree[function.body.statements].last().map(|&last| &self.tree.statement(last).kind);
        if !matches!(last, Some(StatementKind::Return(_))) {
            self.code.at(heading).emit(Instruction::Return(None));
        }
    }

    fn block(&mut self, block: &Block) {
        for variable in &self.tree[block.variables] {
            self.declare(variable, self.code.current);
        }
        for &statement in &self.tree[block.statements] {
            self.statement(statement);
        }
    }

    fn statement(&mut self, id: StatementId) {
        let statement = self.tree.statement(id);
        let span = statement.span;
        // A loop makes a step each time that it tests.
        if !matches!(statement.kind, StatementKind::Compound(_) | StatementKind::While { .. }) {
            self.code.start_statement(span);
        }
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expression) => self.for_its_effects(expression),
            StatementKind::Compound(ref block) => self.block(block),
            StatementKind::If { test, then, otherwise } => {
                let mut after = self.code.label();
                self.jump_unless(test, after);
                self.statement(then);
                if let Some(otherwise) = otherwise {
                    after = self.code.at(span).start_else(after);
                    self.statement(otherwise);
                }
                self.code.at(span).place(after);
            }
            StatementKind::While { test, body } => {
                let top = self.code.at(span).label_here();
                let after = self.code.label();
                self.code.start_statement(span);
                self.jump_unless(test, after);
                self.statement(body);
                self.code.at(span).jump(top);
                self.code.place(after);
            }
            StatementKind::Return(value) => {
                let value = value.map(|value| self.expression(value));
                self.code.at(span).emit(Instruction::Return(value));
            }
        }
    }

    /// Here alone a call need not give a result.
    fn for_its_effects(&mut self, id: ExpressionId) {
        if let Expression::Call { function, arguments } = *self.tree.expression(id) {
            let arguments = self.arguments(&self.tree[arguments]);
            let call = Instruction::Call { target: None, callee: self.callee(function), arguments };
            self.code.at(self.tree.span(id)).emit(call);
        } else {
            self.expression(id);
        }
    }

    fn jump_unless(&mut self, test: ExpressionId, label: Label) {
        let value = self.expression(test);
        self.code.at(self.tree.span(test)).jump_if(false, value, label);
    }

    /// Returns the address that holds the value: a number, a variable or a temporary.
    fn expression(&mut self, id: ExpressionId) -> Address {
        let span = self.tree.span(id);
        match *self.tree.expression(id) {
            Expression::Number(value) => Address::Number(value),
            Expression::Variable(name) => self.variable(name).into(),
            Expression::Element { array, index } => {
                let array = self.variable(array);
                let index = self.expression(index);
                self.code.at(span).element(array, index)
            }
            Expression::Call { function, arguments } => {
                let callee = self.callee(function);
                let arguments = self.arguments(&self.tree[arguments]);
                self.code.at(span).result_of(callee, arguments)
            }
            Expression::Assign { target, value } => self.assignment(target, value, id),
            Expression::Negate(operand) => {
                let operand = self.expression(operand);
                self.code.at(span).negate(operand)
            }
            Expression::Binary(written, left, right) => {
                let mut operands = [Address::Number(0); 2];
                self.in_order(&[left, right], &mut operands);
                self.code.at(span).binary(operator(written.symbol()), operands[0], operands[1])
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    /// In `v[i] = e`, the place is found before `e`.
    fn assignment(&mut self, target: ExpressionId, value: ExpressionId, whole: ExpressionId) -> Address {
        match *self.tree.expression(target) {
            Expression::Variable(name) => {
                let target = self.variable(name);
                let value = self.expression(value);
                self.code.at(self.tree.span(whole)).assign(target, value);
                value
            }
            Expression::Element { array, index } => {
                let array = self.variable(array);
                let effects_follow = self.has_effects[value.index()];
                let index = self.operand(index, effects_follow);
                if effects_follow {
                    self.code.at(self.tree.span(target)).emit(Instruction::Check { array, index });
                }
                let value = self.expression(value);
                self.code.at(self.tree.span(target)).emit(Instruction::Store { array, index, value });
                value
            }
            _ => unreachable!("the grammar allows no other target"),
        }
    }

    fn arguments(&mut self, arguments: &[ExpressionId]) -> Vec<Address> {
        let mut addresses = vec![Address::Number(0); arguments.len()];
        self.in_order(arguments, &mut addresses);
        addresses
    }

    /// Computes the operands one after another, and fills in their addresses.
    fn in_order(&mut self, operands: &[ExpressionId], addresses: &mut [Address]) {
        let mut effects_to_come = operands.iter().filter(|operand| self.has_effects[operand.index()]).count();
        for turn in 0..operands.len() {
            let place = if self.order == Order::LeftToRight { turn } else { operands.len() - 1 - turn };
            effects_to_come -= usize::from(self.has_effects[operands[place].index()]);
            addresses[place] = self.operand(operands[place], effects_to_come > 0);
        }
    }

    /// In `x + f()`, the call may change `x`. If what follows has such effects, a variable's value is copied first.
    fn operand(&mut self, id: ExpressionId, effects_follow: bool) -> Address {
        let address = self.expression(id);
        let may_be_variable =
            matches!(self.tree.expression(id), Expression::Variable(_) | Expression::Assign { .. });
        if effects_follow && may_be_variable && self.analysis.type_of(id) == Type::Int {
            self.code.at(self.tree.span(id)).save(address).into()
        } else {
            address
        }
    }

    fn symbol(&self, name: Name) -> Symbol<'a> {
        self.analysis.symbol(name).expect("the checker resolves every name of a correct program")
    }

    fn variable(&self, name: Name) -> VariableId {
        self.variables[self.symbol(name).id.number()].expect("a variable is declared before it is used")
    }

    fn callee(&self, name: Name) -> Callee {
        self.callees[self.symbol(name).id.number()].expect("only a function is called")
    }
}
