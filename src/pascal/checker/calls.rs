//! Calls, and their arguments (ISO 7185, 6.6.3).

use super::Checker;
use super::names::Meaning;
use super::operand::Operand;
use super::predeclared::Library;
use crate::diagnostic::{Code, Diagnostic, counted, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name};
use crate::pascal::types::{CHAR, Family, Formal, INTEGER, LONGINT, Passing, SHORT_INTEGER, Type, UNKNOWN};
use crate::source::Span;
use crate::symtab::SymbolId;

impl<'t> Checker<'t> {
    pub(super) fn call_statement(&mut self, name: Name, arguments: &[ExpressionId], span: Span) {
        match self.callee(name, "a procedure") {
            Some(id) => {
                self.call(id, name, arguments, span);
                if self.symbol(id).kind == SymbolKind::Function {
                    self.extension(name.span, "calling a function as a statement");
                    self.vet_function_as_statement(name, id, arguments);
                }
            }
            None => self.unchecked(arguments),
        }
    }

    pub(super) fn call_function(&mut self, name: Name, arguments: &[ExpressionId], span: Span) -> Operand {
        match self.callee(name, "a function") {
            Some(id) if self.symbol(id).kind == SymbolKind::Type => {
                return self.typecast(id, name, arguments, span);
            }
            Some(id) if self.symbol(id).kind == SymbolKind::Function => {
                return self.call(id, name, arguments, span);
            }
            Some(id) => _ = self.wrong_kind(name, id, "a function"),
            None => {}
        }
        self.unchecked(arguments);
        Operand::of(UNKNOWN)
    }

    fn callee(&mut self, name: Name, wanted: &str) -> Option<SymbolId> {
        let id = match self.resolve(name)? {
            Meaning::Entry(id) => id,
            Meaning::Field(field) => field.about?,
            Meaning::Result(_) => {
                self.error(
                    Code::WrongKindOfName,
                    name.span,
                    format!("`result` is a variable, but {wanted} is needed here"),
                );
                return None;
            }
        };
        let kind = self.symbol(id).kind;
        if matches!(kind, SymbolKind::Procedure | SymbolKind::Function)
            || (kind == SymbolKind::Type && wanted == "a function")
        {
            return Some(id);
        }
        self.wrong_kind(name, id, wanted);
        None
    }

    /// Resolves the names in arguments whose parameters are not known.
    pub(super) fn unchecked(&mut self, arguments: &[ExpressionId]) {
        for &argument in arguments {
            match self.tree[argument].kind {
                // It might be a routine or a type.
                ExpressionKind::Name(name) => _ = self.resolve(name),
                ExpressionKind::Set(ref members) => self.unchecked(members),
                ExpressionKind::Formatted { value, width, decimals } => {
                    self.unchecked(&Vec::from_iter([value, width].into_iter().chain(decimals)))
                }
                _ => _ = self.expression(argument),
            }
        }
    }

    /// Returns the result, which is unknown for a procedure.
    pub(super) fn call(
        &mut self,
        id: SymbolId,
        name: Name,
        arguments: &[ExpressionId],
        span: Span,
    ) -> Operand {
        let ty = self.symbol(id).ty;
        let (Type::Routine(signature), false) = (&self.types[ty], self.is_repaired(span)) else {
            self.unchecked(arguments);
            return Operand::of(UNKNOWN);
        };
        if let Some(special) = self.facts[id.index()].special {
            return self.special(special, name, arguments, span);
        }
        let most = signature.formals.len();
        let result = signature.result.unwrap_or(UNKNOWN);
        let least = most - signature.formals.iter().rev().take_while(|formal| formal.is_optional).count();
        if !(least..=most).contains(&arguments.len()) {
            self.wrong_count(Some(id), name, [least, most], arguments, span);
            return Operand::of(if matches!(self.types[result], Type::Any(_)) { UNKNOWN } else { result });
        }
        let formals = signature.formals[..arguments.len()].to_vec();
        let operands = Vec::from_iter(
            formals.into_iter().zip(arguments).map(|(formal, &argument)| self.argument(id, formal, argument)),
        );
        let first = operands.first().map(|first| first.ty);
        self.vet_predeclared_call(id, &operands, span);

        if self.facts(id).library == Some(Library::Iso) {
            match (self.symbol(id).name, first) {
                ("eof" | "eoln", None) => self.standard_file("input", span),
                ("page", None) => self.standard_file("output", span),
                ("trunc" | "round", Some(ty)) if self.types.host(ty) == INTEGER => {
                    self.extension(span, "rounding an integer")
                }
                _ => {}
            }
        }
        let result = match (&self.types[result], first.map(|first| self.types.host(first))) {
            (Type::Any(Family::Same), Some(first))
                if first != CHAR
                    && first != UNKNOWN
                    && self.types.is_any_text(first)
                    && !matches!(self.types[first], Type::String { .. }) =>
            {
                self.string_type(span)
            }
            (Type::Any(Family::Same), first) => first.unwrap_or(UNKNOWN),
            _ => result,
        };
        let value = match operands[..] {
            [only] if self.table[id].scope.is_none() => self.fold_call(self.symbol(id).name, only),
            _ => Constant::Varying,
        };
        Operand { about: Some(id), ..Operand::constant(result, value) }
    }

    pub(super) fn wrong_count(
        &mut self,
        id: Option<SymbolId>,
        name: Name,
        [least, most]: [usize; 2],
        arguments: &[ExpressionId],
        span: Span,
    ) {
        let wanted = match most - least {
            0 => counted(most, "argument"),
            1 => format!("{least} or {most} arguments"),
            _ => format!("at least {}", counted(least, "argument")),
        };
        let mut error = Diagnostic::new(
            Code::WrongArguments,
            span,
            format!("{} takes {wanted}, but this call has {}", quoted(name.text), arguments.len()),
        );
        error.notes.extend(id.map(|id| format!("it is a {}", self.show(self.symbol(id).ty))));
        self.report_about(id, error);
        self.unchecked(arguments);
    }

    /// Returns the argument, with an unknown type if it does not suit.
    fn argument(&mut self, routine: SymbolId, formal: Formal, id: ExpressionId) -> Operand {
        let span = self.tree[id].span;
        let (operand, suits) = match formal.passing {
            Passing::Routine => return self.routine_argument(routine, formal, id),
            Passing::Value | Passing::Constant => {
                let is_array = matches!(self.types[formal.ty], Type::Array { .. });
                if !is_array || matches!(self.tree[id].kind, ExpressionKind::Set(_)) {
                    return self.value_for(formal.ty, Some(routine), id);
                }
                let operand = self.expression(id);
                let suits = self.types.same_shape(formal.ty, operand.ty)
                    || self.require_assignable(formal.ty, Some(routine), operand, span);
                return if suits { operand } else { Operand::of(UNKNOWN) };
            }
            Passing::Reference => {
                let operand = self.reference(id, self.table[routine].scope.is_some());
                let is_in_family = matches!(self.types[formal.ty], Type::Any(family) if self.types.is_in(operand.ty, family));
                let is_same = is_in_family || self.types.same_shape(formal.ty, operand.ty);
                let is_alike = !is_same && self.types.alike(formal.ty, operand.ty);
                if is_alike {
                    self.extension(span, "mixing different types that have the same structure");
                }
                let is_either = |ty| [formal.ty, operand.ty].iter().any(|&given| self.types.alike(given, ty));
                let is_other_integer = is_either(SHORT_INTEGER)
                    && is_either(LONGINT)
                    && self.tree.has_short_integers()
                    && self.table[routine].scope.is_some();
                let suits = is_same || is_alike || is_other_integer;
                if suits && !is_in_family {
                    self.vet_reference(formal.ty, operand.ty, span);
                }
                (operand, suits)
            }
        };
        if suits {
            return operand;
        }
        let error = self.mismatch(formal.ty, operand.ty, span).note(format!(
            "{} is a `var` parameter, so the types must be exactly the same",
            quoted(formal.name)
        ));
        self.report_about(routine, error);
        Operand::of(UNKNOWN)
    }

    /// A variable that a routine may change. Only a `needs_address` one must be whole bytes of its own.
    pub(super) fn reference(&mut self, id: ExpressionId, needs_address: bool) -> Operand {
        let operand = self.variable(id, "this argument");
        let span = self.tree[id].span;
        self.changes(operand, span);
        if !needs_address || !self.is_iso {
            return operand;
        }
        let what = match operand.place {
            Some(place) if place.is_tag => "the tag of a variant part",
            Some(place) if place.is_in_packed => "a component of a packed variable",
            _ => return operand,
        };
        let error = Diagnostic::new(
            Code::WrongArguments,
            span,
            format!("{what} cannot be passed as a `var` parameter"),
        );
        self.report_about(
            operand.about,
            error.note("allowing that is an extension; copy it to a variable, and back after the call"),
        );
        operand
    }

    fn routine_argument(&mut self, routine: SymbolId, formal: Formal, id: ExpressionId) -> Operand {
        let span = self.tree[id].span;
        let error = |message: String| Diagnostic::new(Code::WrongArguments, span, message);
        let ExpressionKind::Name(name) = self.tree[id].kind else {
            self.report_about(
                routine,
                error(format!(
                    "{} is a routine parameter, so this must be just the name of a routine",
                    quoted(formal.name)
                )),
            );
            return self.expression(id);
        };
        match self.callee(name, "a routine") {
            Some(actual) if self.table[actual].scope.is_none() => {
                self.report(
                    error(format!("the predeclared {} cannot be passed to a routine", quoted(name.text)))
                        .note("wrap it in a routine of your own"),
                );
            }
            Some(actual) if !self.types.congruent(formal.ty, self.symbol(actual).ty) => {
                let wanted = self.show(formal.ty);
                let found = self.show_apart_from(self.symbol(actual).ty, formal.ty);
                let error = error(format!("expected {wanted}, but {} is {found}", quoted(name.text)));
                self.report_about(
                    actual,
                    error.note("the parameters must agree in type, in kind and in how they are grouped"),
                );
            }
            _ => {}
        }
        Operand::of(UNKNOWN)
    }
}
