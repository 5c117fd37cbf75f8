//! The checker's findings, put into words.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::analysis::{Analysis, Symbol, SymbolKind};
use super::tree::{Declaration, Expression, ExpressionId, Function, Name, Specifier, Tree, Variable};
use super::types::{Signature, Type};
use crate::diagnostic::{Code, Diagnostic, counted, quoted, sort_by_place};
use crate::source::Span;
use crate::symtab::SymbolId;
use crate::syntax::NameErrors;

/// Why an expression must be an `int`.
#[derive(Clone, Copy)]
pub enum Context {
    Statement,
    Test,
    Result,
    Operand,
    Subscript,
    Assigned,
    /// `place` counts from 0.
    Argument {
        function: Name,
        place: usize,
    },
}

pub struct Mistakes<'a> {
    tree: &'a Tree<'a>,
    diagnostics: Vec<Diagnostic>,
    names: NameErrors<'a>,
    /// The first global declaration of each name.
    globals: OnceCell<HashMap<&'a str, &'a Declaration>>,
    /// The symbols that were declared twice, so that nobody knows which declaration a use means.
    ambiguous: HashSet<SymbolId>,
    limit: Option<Diagnostic>,
}

impl<'a> Mistakes<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Self {
        Self {
            tree,
            diagnostics: Vec::new(),
            names: NameErrors::new(tree.source(), &tree.summary.repairs, false, tree.declared_names()),
            globals: OnceCell::new(),
            ambiguous: HashSet::new(),
            limit: None,
        }
    }

    /// All that was found, in source order. What error recovery had to guess at is not the writer's mistake.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.retain(|found| self.names.is_trustworthy(found));
        self.diagnostics.extend(self.limit);
        sort_by_place(&mut self.diagnostics);
        self.diagnostics
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.limit.is_none() {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn has_no_error(&self) -> bool {
        self.limit.is_none() && !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Reports an error after which nothing more can be trusted.
    pub fn give_up(&mut self, error: Diagnostic) {
        self.limit.get_or_insert(error);
    }

    /// Whether an earlier error leaves the type of this name open.
    #[inline]
    pub fn is_in_doubt(&self, name: &str, symbol: SymbolId) -> bool {
        self.names.is_near_a_repair(name) || (!self.ambiguous.is_empty() && self.ambiguous.contains(&symbol))
    }

    pub fn name_is_lost(&mut self) {
        self.names.name_is_lost();
    }

    pub fn undeclared(&mut self, analysis: &Analysis, name: Name) {
        let text = self.tree.name(name);
        let Some(mut error) = self.names.undeclared(&analysis.table, self.tree.name_span(name)) else {
            return;
        };
        let advice = match text {
            "true" | "false" => Some("C-Minus has no truth values: write 1 for true and 0 for false"),
            "break" | "continue" => {
                Some("a loop ends only at its test or at a `return`; set a variable and test it")
            }
            "printf" | "print" | "println" | "write" => Some("print an integer with `output(n)`"),
            "scanf" | "read" => Some("read an integer with `n = input()`"),
            _ => None,
        };
        if let Some(later) = self.global(text) {
            error = Diagnostic::new(error.code, error.span, format!("{} is not declared yet", quoted(text)))
                .label(self.tree.name_span(later.name()), "it is declared here")
                .note("a name must be declared before it is used, and C-Minus has no prototypes; move the declaration up");
        } else if let Some(advice) = advice {
            error = Diagnostic::new(error.code, error.span, error.message).note(advice);
        }
        self.report(error);
    }

    pub fn declared_twice(&mut self, span: Span, first: Symbol) {
        self.ambiguous.insert(first.id);
        let error = self.names.declared_twice(span, first.declared.unwrap_or(span));
        self.report(if first.kind == SymbolKind::Parameter {
            error.note("a function's parameters and its outermost variables share one scope")
        } else {
            error
        });
    }

    pub fn hides_predeclared(&mut self, span: Span, name: &str) {
        let warning =
            Diagnostic::new(Code::HidesPredeclared, span, format!("this hides the predeclared `{name}`"));
        self.report(
            warning.note(format!("`{name}` needs no declaration; remove this one, or choose another name")),
        );
    }

    pub fn void_variable(&mut self, variable: &Variable, kind: SymbolKind) {
        let message = format!("the {} {} cannot be `void`", kind.name(), self.quoted(variable.name));
        let error = Diagnostic::new(Code::VoidVariable, self.tree.name_span(variable.name), message);
        self.report(
            error.note("write `int`; `void` only says that a function has no result or no parameters"),
        );
    }

    pub fn empty_array(&mut self, variable: &Variable) {
        let message = format!("the array {} has no elements", self.quoted(variable.name));
        let warning = Diagnostic::new(Code::EmptyArray, self.tree.name_span(variable.name), message);
        self.report(warning.note("the number in brackets is how many elements it has"));
    }

    pub fn main_has_parameters(&mut self, parameter: &Variable) {
        // `main(void x)` has been reported as a `void` parameter.
        if parameter.specifier == Specifier::Int {
            let error = Diagnostic::new(Code::InvalidMain, parameter.span, "`main` cannot have parameters");
            self.report(error.note("write `main(void)`, and read what it needs with `input()`"));
        }
    }

    pub fn main_is_not_last(&mut self, last: &Declaration) {
        // A syntax error may have hidden it, or ended it too soon.
        if self.tree.summary.has_errors {
            return;
        }
        let error = |message| {
            Diagnostic::new(Code::InvalidMain, self.tree.name_span(last.name()), message).about_the_whole()
        };
        self.report(match self.global("main") {
            Some(Declaration::Function(main)) => {
                error("`main` must be the last declaration, but this follows it")
                    .label(self.tree.name_span(main.name), "`main` is declared here")
                    .note("move this above `main`")
            }
            _ => error("the program does not end with a function `main`")
                .note("a program starts at `void main(void)`, which must be its last declaration"),
        });
    }

    pub fn wrong_return(&mut self, statement: Span, function: &Function) {
        // If a brace was guessed, the statement may belong to another function.
        if self.tree.summary.repairs.touch(function.span) {
            return;
        }
        let name = self.quoted(function.name);
        let (message, declared, advice) = match function.result {
            Specifier::Void => (
                format!("{name} cannot return a value"),
                "`void`",
                "write `return;`, or declare the function `int`",
            ),
            Specifier::Int => (
                format!("{name} must return a value"),
                "`int`",
                "write a value after `return`, or declare the function `void`",
            ),
        };
        let error = Diagnostic::new(Code::WrongReturn, statement, message);
        self.report(
            error
                .label(self.tree.name_span(function.name), format!("it is declared {declared} here"))
                .note(advice),
        );
    }

    pub fn not_an_array(&mut self, analysis: &Analysis, name: Name) {
        let message = format!("{} is not an array, so it cannot have a subscript", self.quoted(name));
        let error = Diagnostic::new(Code::NotAnArray, self.tree.name_span(name), message);
        self.report(with_declaration(error, analysis, name));
    }

    pub fn not_a_function(&mut self, analysis: &Analysis, name: Name) {
        let message = format!("{} is not a function, so it cannot be called", self.quoted(name));
        let error = Diagnostic::new(Code::NotAFunction, self.tree.name_span(name), message);
        self.report(with_declaration(error, analysis, name));
    }

    pub fn not_assignable(&mut self, analysis: &Analysis, target: ExpressionId) {
        let Expression::Variable(name) = *self.tree.expression(target) else { return };
        let (what, advice) = match analysis.type_of(target) {
            Type::Function => ("function", "a function gives its result with `return`"),
            _ => ("array", "assign to its elements, one at a time"),
        };
        let message = format!("the {what} {} cannot be assigned to", self.quoted(name));
        let error = Diagnostic::new(Code::NotAssignable, self.tree.span(target), message);
        self.report(with_declaration(error, analysis, name).note(advice));
    }

    pub fn argument_count(
        &mut self,
        analysis: &Analysis,
        function: Name,
        signature: &Signature,
        given: usize,
    ) {
        let wanted = counted(signature.parameters.len(), "argument");
        let message = format!("{} takes {wanted}, but this call has {given}", self.quoted(function));
        let error = Diagnostic::new(Code::ArgumentCount, self.tree.name_span(function), message);
        self.report(with_declaration(error, analysis, function));
    }

    pub fn array_expected(
        &mut self,
        analysis: &Analysis,
        argument: ExpressionId,
        function: Name,
        place: usize,
    ) {
        let found = self.described(analysis, argument);
        let message =
            format!("argument {} of {} must be an array, but {found}", place + 1, self.quoted(function));
        let error = Diagnostic::new(Code::ArrayExpected, self.tree.span(argument), message);
        let error = self.with_parameter(error, analysis, function, place);
        self.report(error.note("pass an array by its name alone, with no subscript"));
    }

    pub fn array_in_parentheses(&mut self, argument: ExpressionId) {
        let message = "an array is passed by its name alone, but this stands in parentheses";
        self.report(
            Diagnostic::new(Code::ArrayExpected, self.tree.span(argument), message).note("remove them"),
        );
    }

    pub fn int_expected(&mut self, analysis: &Analysis, id: ExpressionId, context: Context) {
        let rule = match context {
            Context::Statement => "a statement must be an `int` or a call".to_owned(),
            Context::Test => "a condition must be an `int`".to_owned(),
            Context::Result => "the result must be an `int`".to_owned(),
            Context::Operand => "an operand must be an `int`".to_owned(),
            Context::Subscript => "a subscript must be an `int`".to_owned(),
            Context::Assigned => "the value assigned must be an `int`".to_owned(),
            Context::Argument { function, place } => {
                format!("argument {} of {} must be an `int`", place + 1, self.quoted(function))
            }
        };
        let message = format!("{rule}, but {}", self.described(analysis, id));
        let mut error = Diagnostic::new(Code::IntExpected, self.tree.span(id), message);
        if let Expression::Variable(name) | Expression::Call { function: name, .. } =
            *self.tree.expression(id)
        {
            error = with_declaration(error, analysis, name);
        }
        if let Context::Argument { function, place } = context {
            error = self.with_parameter(error, analysis, function, place);
        }
        self.report(match analysis.type_of(id) {
            Type::Array(_) => error.note("choose one element with a subscript, such as `[0]`"),
            Type::Function => error.note("to call it, put its arguments in parentheses after it"),
            _ => error.note("call it as a statement by itself"),
        });
    }

    /// "`v` is an array"
    fn described(&self, analysis: &Analysis, id: ExpressionId) -> String {
        match (self.tree.expression(id), analysis.type_of(id)) {
            (&Expression::Variable(name), Type::Array(_)) => format!("{} is an array", self.quoted(name)),
            (&Expression::Variable(name), Type::Function) => format!("{} is a function", self.quoted(name)),
            (&Expression::Call { function, .. }, Type::Void) => {
                format!("{} gives no result", self.quoted(function))
            }
            _ => "this is an `int`".to_owned(),
        }
    }

    fn with_parameter(
        &self,
        error: Diagnostic,
        analysis: &Analysis,
        function: Name,
        place: usize,
    ) -> Diagnostic {
        match self.global(self.tree.name(function)) {
            Some(Declaration::Function(callee))
                if analysis.referent(callee.name) == analysis.referent(function) =>
            {
                error.label(self.tree[callee.parameters][place].span, "the parameter is declared here")
            }
            _ => with_declaration(error, analysis, function),
        }
    }

    fn global(&self, name: &str) -> Option<&'a Declaration> {
        let last_first = self.tree.declarations().iter().rev();
        let named = last_first.map(|declaration| (self.tree.name(declaration.name()), declaration));
        self.globals.get_or_init(|| named.collect()).get(name).copied()
    }

    fn quoted(&self, name: Name) -> String {
        quoted(self.tree.name(name))
    }
}

fn with_declaration(error: Diagnostic, analysis: &Analysis, name: Name) -> Diagnostic {
    /// A longer signature would fill the screen.
    const MAX_PARAMETERS: usize = 20;
    let Some(symbol) = analysis.symbol(name) else { return error };
    let name = quoted(symbol.name);
    let is_long =
        analysis.signature(symbol.id).is_some_and(|signature| signature.parameters.len() > MAX_PARAMETERS);
    match symbol.declared {
        Some(span) if is_long => error.label(span, format!("{name} is declared here")),
        Some(span) => {
            error.label(span, format!("{name} is declared here, as `{}`", analysis.describe(symbol)))
        }
        None => error.note(format!("{name} is predeclared as `{}`", analysis.describe(symbol))),
    }
}
