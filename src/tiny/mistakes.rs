//! The checker's findings, put into words.

use super::SYNTAX;
use super::hints::{DECLARING, LOGICAL};
use super::tree::{Expression, ExpressionId, Name, Tree};
use super::types::Type;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

/// Why an expression must have a certain type.
#[derive(Clone, Copy)]
pub enum Context {
    /// It follows this keyword.
    Test(&'static str),
    Assigned,
    Written,
    Operand,
}

pub struct Mistakes<'a> {
    tree: &'a Tree<'a>,
    pub diagnostics: Vec<Diagnostic>,
    has_given_up: bool,
}

impl<'a> Mistakes<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Self {
        Self { tree, diagnostics: Vec::new(), has_given_up: false }
    }

    #[cold]
    pub fn mismatch(&mut self, id: ExpressionId, found: Type, wanted: Type, context: Context) {
        // What is said of the whole language must stay true when it is extended.
        let has_declarations = SYNTAX.has_any(DECLARING);
        let has_logic = SYNTAX.has_any(LOGICAL);
        let rule = match context {
            Context::Test(keyword) => format!("the test after `{keyword}` must be {}", described(wanted)),
            Context::Assigned if has_declarations => {
                format!("this variable's value must be {}", described(wanted))
            }
            Context::Assigned => format!("a variable can hold only {}", described(wanted)),
            Context::Written => format!("`write` can print only {}", described(wanted)),
            Context::Operand if has_logic || wanted != Type::Integer => {
                format!("an operand here must be {}", described(wanted))
            }
            Context::Operand => "operators work only on integers".to_owned(),
        };
        let is_comparison =
            matches!(self.tree.expression(id), Expression::Binary(operator, ..) if operator.is_comparison());
        let subject = if is_comparison { "this comparison" } else { "this" };
        let code = match context {
            Context::Test(_) => Code::TestNotBoolean,
            _ if wanted == Type::Integer => Code::NotAnInteger,
            _ => Code::TypeMismatch,
        };
        let error = Diagnostic::new(
            code,
            self.tree.span(id),
            format!("{rule}, but {subject} is {}", described(found)),
        );
        let choose = "for 1 or 0, write `if a < b then x := 1 else x := 0 end`";
        self.report(match (found, wanted) {
            (Type::Integer, Type::Boolean) => {
                error.note("compare it with something, as in `0 < x` or `x = 0`")
            }
            (Type::Boolean, Type::Integer) if has_declarations || has_logic => error.note(choose),
            (Type::Boolean, Type::Integer) => {
                error.note(format!("a comparison can only be a test; {choose}"))
            }
            _ => error,
        });
    }

    #[cold]
    pub fn wrong_variable(&mut self, name: Name, found: Type, wanted: Type, keyword: &str) {
        let text = quoted(self.tree.name(name));
        let (wanted, found) = (described(wanted), described(found));
        let message = format!("the variable after `{keyword}` must be {wanted}, but {text} is {found}");
        self.report(Diagnostic::new(Code::TypeMismatch, self.tree.name_span(name), message));
    }

    #[cold]
    pub fn zero_divisor(&mut self, divisor: ExpressionId) {
        let warning = Diagnostic::new(Code::DivisionByZero, self.tree.span(divisor), "this divides by zero");
        self.report(warning.note("the program will stop with an error when it gets here"));
    }

    /// Reports an error after which nothing more can be trusted.
    #[cold]
    pub fn give_up(&mut self, error: Diagnostic) {
        if !self.has_given_up {
            self.diagnostics.push(error);
        }
        self.has_given_up = true;
    }

    /// What error recovery had to guess at is not the writer's mistake.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.has_given_up && !self.tree.summary.repairs.touch(self.up_to_neighbours(diagnostic.span)) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// `span` with the blanks and parentheses around it.
    fn up_to_neighbours(&self, span: Span) -> Span {
        let source = self.tree.source();
        let before = source[..span.start()].trim_end_matches(|c: char| c.is_whitespace() || c == '(');
        let after = source[span.end()..].trim_start_matches(|c: char| c.is_whitespace() || c == ')');
        Span::new(before.len(), source.len() - after.len())
    }
}

fn described(ty: Type) -> &'static str {
    match ty {
        Type::Integer => "an integer",
        Type::Boolean => "Boolean",
        Type::Unknown => "unknown",
    }
}
