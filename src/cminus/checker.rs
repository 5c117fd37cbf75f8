//! C-Minus's checker: one walk that declares and resolves each name, and gives each expression its type.
//!
//! A name must be declared before it is used, so one walk in the order of the text is enough.

use super::analysis::{Analysis, ScopeKind, SymbolKind};
use super::mistakes::{Context, Mistakes};
use super::tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, Shape, Specifier, StatementId,
    StatementKind, Tree, Variable,
};
use super::types::{Signature, Type};
use crate::source::Span;
use crate::symtab::SymbolId;

struct Checker<'a, 'm> {
    tree: &'a Tree<'a>,
    analysis: &'m mut Analysis,
    mistakes: &'m mut Mistakes<'a>,
}

/// Checks a program, and records in `analysis` what its names and expressions mean.
pub fn program<'a>(tree: &'a Tree<'a>, analysis: &mut Analysis, mistakes: &mut Mistakes<'a>) {
    analysis.open_scope(ScopeKind::Program, Span::new(0, tree.source().len()));
    Checker { tree, analysis, mistakes }.program();
}

impl Checker<'_, '_> {
    fn program(&mut self) {
        for declaration in self.tree.declarations() {
            match declaration {
                Declaration::Variable(variable) => _ = self.variable(variable, SymbolKind::Variable),
                Declaration::Function(function) => self.function(function),
            }
        }
        match self.tree.declarations().last() {
            Some(Declaration::Function(last)) if self.tree.name(last.name) == "main" => {
                if let Some(parameter) = self.tree[last.parameters].first() {
                    self.mistakes.main_has_parameters(parameter);
                }
            }
            Some(last) => self.mistakes.main_is_not_last(last),
            None => {}
        }
    }

    /// Declares a variable or a parameter, and returns its type.
    fn variable(&mut self, variable: &Variable, kind: SymbolKind) -> Type {
        let mut ty = match variable.shape {
            Shape::Scalar => Type::Int,
            Shape::Array(length) => Type::Array(length),
        };
        if variable.specifier == Specifier::Void {
            self.mistakes.void_variable(variable, kind);
            ty = Type::Unknown;
        }
        if ty == Type::Array(Some(0)) {
            self.mistakes.empty_array(variable);
        }
        self.declare(variable.name, kind, ty);
        ty
    }

    fn function(&mut self, function: &Function) {
        // The name comes first and is in the outer scope, so that the body can call it.
        let symbol = self.declare(function.name, SymbolKind::Function, Type::Function);

        // The parameters and the outermost locals share one scope.
        self.analysis.open_scope(ScopeKind::Function, function.scope);
        let mut parameters = Vec::with_capacity(self.tree[function.parameters].len());
        for parameter in &self.tree[function.parameters] {
            parameters.push(self.variable(parameter, SymbolKind::Parameter));
        }
        let result = if function.result == Specifier::Int { Type::Int } else { Type::Void };
        if let Some(symbol) = symbol {
            self.analysis.record_signature(symbol, Signature { parameters, result });
        }
        self.block(&function.body, function);
        self.analysis.close_scope();
    }

    /// `within` is the function that the block belongs to.
    fn block(&mut self, block: &Block, within: &Function) {
        for variable in &self.tree[block.variables] {
            self.variable(variable, SymbolKind::Variable);
        }
        for &statement in &self.tree[block.statements] {
            self.statement(statement, within);
        }
    }

    fn statement(&mut self, id: StatementId, within: &Function) {
        let statement = self.tree.statement(id);
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expression) => {
                // Its value is dropped, so it need not have one.
                let found = self.expression(expression);
                if found != Type::Void {
                    self.require_int(expression, found, Context::Statement);
                }
            }
            StatementKind::Compound(ref block) => {
                self.analysis.open_scope(ScopeKind::Compound, block.span);
                self.block(block, within);
                self.analysis.close_scope();
            }
            StatementKind::If { test, then, otherwise } => {
                self.int(test, Context::Test);
                self.statement(then, within);
                if let Some(otherwise) = otherwise {
                    self.statement(otherwise, within);
                }
            }
            StatementKind::While { test, body } => {
                self.int(test, Context::Test);
                self.statement(body, within);
            }
            StatementKind::Return(value) => match (value, within.result) {
                (Some(value), Specifier::Int) => self.int(value, Context::Result),
                (None, Specifier::Void) => {}
                (Some(value), Specifier::Void) => {
                    self.expression(value);
                    self.mistakes.wrong_return(statement.span, within);
                }
                (None, Specifier::Int) => self.mistakes.wrong_return(statement.span, within),
            },
        }
    }

    fn expression(&mut self, id: ExpressionId) -> Type {
        let found = match *self.tree.expression(id) {
            Expression::Number(_) => Type::Int,
            Expression::Variable(name) => self.resolve(name),
            Expression::Element { array, index } => self.element(array, index),
            Expression::Call { function, arguments } => self.call(function, &self.tree[arguments]),
            Expression::Assign { target, value } => self.assignment(target, value),
            Expression::Negate(operand) => {
                self.int(operand, Context::Operand);
                Type::Int
            }
            Expression::Binary(_, left, right) => {
                self.int(left, Context::Operand);
                self.int(right, Context::Operand);
                Type::Int
            }
            Expression::Missing => Type::Unknown,
        };
        self.analysis.record_type(id, found);
        found
    }

    fn element(&mut self, array: Name, index: ExpressionId) -> Type {
        let found = self.resolve(array);
        self.int(index, Context::Subscript);
        match found {
            Type::Array(_) => Type::Int,
            Type::Unknown => Type::Unknown,
            _ => {
                self.mistakes.not_an_array(self.analysis, array);
                Type::Unknown
            }
        }
    }

    fn assignment(&mut self, target: ExpressionId, value: ExpressionId) -> Type {
        if matches!(self.expression(target), Type::Int | Type::Unknown) {
            self.int(value, Context::Assigned);
            return Type::Int;
        }
        self.mistakes.not_assignable(self.analysis, target);
        self.expression(value);
        Type::Unknown
    }

    fn call(&mut self, function: Name, arguments: &[ExpressionId]) -> Type {
        let callee = self.resolve(function);
        for &argument in arguments {
            self.expression(argument);
        }
        if callee == Type::Unknown {
            return Type::Unknown;
        }
        let Some(signature) = self.analysis.referent(function).and_then(|id| self.analysis.signature(id))
        else {
            self.mistakes.not_a_function(self.analysis, function);
            return Type::Unknown;
        };
        if arguments.len() != signature.parameters.len() {
            self.mistakes.argument_count(self.analysis, function, signature, arguments.len());
            return signature.result;
        }
        for (place, (&argument, &wanted)) in arguments.iter().zip(&signature.parameters).enumerate() {
            let context = Context::Argument { function, place };
            match (wanted, self.analysis.type_of(argument)) {
                (Type::Unknown, _) | (_, Type::Unknown) | (Type::Int, Type::Int) => {}
                (Type::Array(_), Type::Array(_)) => {
                    if self.tree.is_parenthesised(argument) {
                        self.mistakes.array_in_parentheses(argument);
                    }
                }
                (Type::Array(_), _) => self.mistakes.array_expected(self.analysis, argument, function, place),
                _ => self.mistakes.int_expected(self.analysis, argument, context),
            }
        }
        signature.result
    }

    /// Checks an expression that stands where only an `int` will do.
    #[inline(always)]
    fn int(&mut self, id: ExpressionId, context: Context) {
        let found = self.expression(id);
        self.require_int(id, found, context);
    }

    #[inline(always)]
    fn require_int(&mut self, id: ExpressionId, found: Type, context: Context) {
        if found != Type::Int && found != Type::Unknown {
            self.mistakes.int_expected(self.analysis, id, context);
        }
    }

    /// Finds the innermost declaration of `name`, and returns its type.
    #[inline(always)]
    fn resolve(&mut self, name: Name) -> Type {
        let text = self.tree.name(name);
        let Some(symbol) = self.analysis.look_up(text) else {
            self.mistakes.undeclared(self.analysis, name);
            return Type::Unknown;
        };
        let ty = if self.mistakes.is_in_doubt(text, symbol.id) { Type::Unknown } else { symbol.ty };
        self.analysis.record_symbol(name, symbol.id);
        ty
    }

    /// Enters `name` in the innermost scope, unless it is there already or a syntax error left it out.
    fn declare(&mut self, name: Name, kind: SymbolKind, ty: Type) -> Option<SymbolId> {
        let text = self.tree.name(name);
        let span = self.tree.name_span(name);
        if text.is_empty() {
            self.mistakes.name_is_lost();
            return None;
        }
        if let Some(earlier) = self.analysis.look_up(text) {
            if earlier.scope == self.analysis.current_scope() {
                self.mistakes.declared_twice(span, earlier);
                return None;
            }
            if earlier.scope.is_none() {
                self.mistakes.hides_predeclared(span, text);
            }
        }
        match self.analysis.insert(text, span, kind, ty) {
            Ok(id) => {
                self.analysis.record_symbol(name, id);
                Some(id)
            }
            Err(refusal) => {
                self.mistakes.give_up(refusal.at(span));
                None
            }
        }
    }
}
