//! The types of operators (ISO 7185, 6.7.2).

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::constant::Constant;
use crate::pascal::tree::Operator::{self, *};
use crate::pascal::types::{BOOLEAN, INTEGER, REAL, Type, TypeId, UNKNOWN};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn unary(&mut self, operator: Operator, operand: Operand, span: Span) -> Operand {
        let ty = self.types.host(operand.ty);
        match (operator, ty) {
            (_, UNKNOWN) => Operand::of(ty),
            (Not, BOOLEAN | INTEGER) | (Add | Subtract, REAL | INTEGER) => {
                if (operator, ty) == (Not, INTEGER) {
                    self.extension(span, "`not` on an integer");
                }
                Operand::constant(ty, self.fold_unary(operator, operand))
            }
            _ => {
                let needs = if operator == Not { "a Boolean" } else { "a number" };
                let message =
                    format!("`{}` needs {needs}, but this is {}", operator.symbol(), self.show(operand.ty));
                self.report_about(operand.about, Diagnostic::new(Code::WrongOperand, span, message));
                Operand::of(UNKNOWN)
            }
        }
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Operand {
        if matches!(operator, Divide | Div | Mod)
            && right.value.ordinal() == Some(0)
            && self.types.host(right.ty) == INTEGER
        {
            self.report(
                Diagnostic::new(Code::DivisionByZero, span, "this divides by zero")
                    .note("it is an error if the program gets here"),
            );
        }
        self.vet_operation(operator, right, span);
        let a = self.types.host(left.ty);
        let b = self.types.host(right.ty);
        if a == UNKNOWN || b == UNKNOWN {
            return Operand::of(UNKNOWN);
        }
        let value = self.fold_binary(operator, left, right);
        if let Some(ty) = self.standard_result(operator, a, b) {
            return Operand::constant(ty, value);
        }
        if let Some((ty, what)) = self.classroom_result(operator, a, b) {
            if let Some(what) = what {
                self.extension(span, what);
            }
            return Operand::constant(ty, value);
        }
        if self.types.is_any_text(a)
            && self.types.is_any_text(b)
            && (operator == Add || is_ordering(operator))
        {
            let what = if operator == Add {
                "joining strings with `+`"
            } else if self.types.is_textual(a) && self.types.is_textual(b) {
                "comparing strings of different lengths"
            } else {
                "using this array as a string"
            };
            if ![a, b].iter().any(|&ty| matches!(self.types[ty], Type::String { .. })) {
                self.extension(span, what);
            }
            return Operand::constant(
                if operator == Add { self.string_type(span) } else { BOOLEAN },
                if operator == Add || value == Constant::Varying { value } else { Constant::Other },
            );
        }
        if operator == Add && self.types.is_any_text(a) != self.types.is_any_text(b) {
            let other = if self.types.is_any_text(a) { right } else { left };
            let message = format!("`+` cannot join text and {}", self.show(other.ty));
            let error = Diagnostic::new(Code::WrongOperand, span, message)
                .note("in `write`, put a comma between them: `writeln('sum: ', n)`");
            let advice =
                "elsewhere, `str(n, s)` makes a string of a number, and `ord(c)` a number of a character";
            self.report_about(other.about, if self.is_iso { error } else { error.note(advice) });
            return Operand::of(UNKNOWN);
        }
        let message = format!(
            "`{}` does not apply to {} and {}",
            operator.symbol(),
            self.show(left.ty),
            if left.ty == right.ty {
                self.show(right.ty)
            } else {
                self.show_apart_from(right.ty, left.ty).replace("of another", "another")
            }
        );
        let error = Diagnostic::new(Code::WrongOperand, span, message).note(requirement(operator));
        self.report_about(left.about.or(right.about), error);
        Operand::of(UNKNOWN)
    }

    /// The result of an operation that the standard lacks, and what to call it unless the parser has named it.
    fn classroom_result(
        &self,
        operator: Operator,
        a: TypeId,
        b: TypeId,
    ) -> Option<(TypeId, Option<&'static str>)> {
        let is_reference = |ty| matches!(self.types[ty], Type::Pointer(_) | Type::Dynamic { .. } | Type::Nil);
        match (operator, a, b) {
            (Xor | Shl | Shr, INTEGER, INTEGER) | (Xor, BOOLEAN, BOOLEAN) => Some((a, None)),
            (And | Or, INTEGER, INTEGER) => Some((a, Some("`and` or `or` on integers"))),
            (Equal | NotEqual, ..) if is_reference(a) && is_reference(b) => {
                self.types.leniency(a, b).or(self.types.leniency(b, a)).map(|what| (BOOLEAN, Some(what)))
            }
            _ => None,
        }
    }

    fn standard_result(&self, operator: Operator, a: TypeId, b: TypeId) -> Option<TypeId> {
        let types = &self.types;
        let are_numbers = types.is_number(a) && types.is_number(b);
        let are_alike = types.compatible(a, b);
        let are_sets = are_alike && matches!(types[a], Type::Set { .. });
        match operator {
            Add | Subtract | Multiply if are_numbers => Some(if a == b { a } else { REAL }),
            // A constructed set says less about the result than a declared one.
            Add | Subtract | Multiply if are_sets => Some(
                if matches!(types[a], Type::Set { packed: None, .. })
                    && !matches!(types[b], Type::Set { base: UNKNOWN, .. })
                {
                    b
                } else {
                    a
                },
            ),
            Divide if are_numbers => Some(REAL),
            Div | Mod if (a, b) == (INTEGER, INTEGER) => Some(INTEGER),
            And | Or if (a, b) == (BOOLEAN, BOOLEAN) => Some(BOOLEAN),
            In => {
                matches!(types[b], Type::Set { base, .. } if types.is_ordinal(a) && types.compatible(a, base))
                    .then_some(BOOLEAN)
            }
            _ if !is_ordering(operator) => None,
            _ if are_numbers || (are_alike && (types.is_ordinal(a) || types.is_textual(a))) => Some(BOOLEAN),
            Equal | NotEqual | LessOrEqual | GreaterOrEqual if are_sets => Some(BOOLEAN),
            Equal | NotEqual if are_alike && matches!(types[a], Type::Pointer(_) | Type::Nil) => {
                Some(BOOLEAN)
            }
            _ => None,
        }
    }
}

fn is_ordering(operator: Operator) -> bool {
    matches!(operator, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
}

fn requirement(operator: Operator) -> &'static str {
    match operator {
        Add | Subtract | Multiply => "it takes two numbers, or two sets of one type",
        Divide => "it takes two numbers",
        Div | Mod => "it takes two integers; `/` divides reals",
        And | Or | Not => {
            "it takes Booleans, and binds tighter than a comparison: write `(a < b) and (c < d)`"
        }
        Xor => "it takes two Booleans or two integers",
        Shl | Shr => "it takes two integers",
        In => "it takes an ordinal value and a set of that type",
        Equal | NotEqual => "it takes two numbers, or two ordinals, strings, sets or pointers of one type",
        LessOrEqual | GreaterOrEqual => "it takes two numbers, or two ordinals, strings or sets of one type",
        Less | Greater => "it takes two numbers, or two ordinals or strings of one type",
    }
}
