//! What the classroom dialect accepts and Free Pascal refuses.
//!
//! A student who is told "correct" here should not then fail on the course's compiler, so each of these
//! is a warning. `tests/cli/refusals.rs` holds them to Free Pascal itself.

use super::Checker;
use super::operand::Operand;
use super::predeclared::Library;
use crate::diagnostic::quoted;
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::refused_by_free_pascal;
use crate::pascal::switches::Mode;
use crate::pascal::tree::{
    DenoterId, DenoterKind, ExpressionId, ExpressionKind, Heading, Name, Operator, ParameterKind,
};
use crate::pascal::types::{CHAR, INTEGER, LONG, QWORD, REAL, SHORT, Type, TypeId, UNKNOWN};
use crate::source::Span;
use crate::symtab::{ScopeId, SymbolId};

/// Reserved in every mode, and in the modes of Object Pascal.
const RESERVED: &str = "asm bitpacked constructor cppclass destructor exports finalization implementation inherited \
    initialization interface library object operator property resourcestring shl shr string threadvar unit uses xor";
const RESERVED_FOR_OBJECTS: &str = "as class dispinterface except finally is raise try";

/// The standard's routines that only `{$mode iso}` has.
const ONLY_STANDARD: &str = "get put page";

/// The functions that the compiler makes into plain expressions, which cannot stand alone.
const INTRINSIC: &str = "abs arctan assigned chr concat copy cos exp frac int length ln low ord pred round sin \
    sizeof sqrt succ trunc";

/// The greatest member that a set can have.
const MAX_MEMBER: i64 = 255;

fn is_among(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}

impl Checker<'_> {
    fn refused(&mut self, span: Span, what: &str, advice: &str) {
        if !self.is_iso && self.loading.is_none() {
            self.report(refused_by_free_pascal(span, what, advice));
        }
    }

    /// The same, for what one change mends everywhere.
    fn refused_once(&mut self, span: Span, what: &str, advice: &str) {
        if self.refusals.insert(what.to_ascii_lowercase()) {
            self.refused(span, what, advice);
        }
    }

    fn mode(&self) -> Mode {
        self.tree.directives.mode
    }

    fn vet_standard(&mut self, span: Span, what: &str, advice: &str) {
        if !matches!(self.mode(), Mode::Iso | Mode::MacPas) {
            self.refused_once(span, &format!("{what} in its default mode"), advice);
        }
    }

    pub(super) fn vet_object_pascal(&mut self, span: Span, what: &str, advice: &str) {
        if !self.mode().is_object_pascal() {
            let advice = format!("{advice}, or put `{{$mode objfpc}}` at the top of the program");
            self.refused_once(span, &format!("{what} in its default mode"), &advice);
        }
    }

    /// A name that is about to be declared in the innermost scope.
    pub(super) fn vet_declared_name(&mut self, name: Name, kind: SymbolKind) {
        if self.loading.is_some() {
            return;
        }
        let is_same = |other: Name| other.text.eq_ignore_ascii_case(name.text);
        let program = self.tree.program();
        let is_routine = matches!(kind, SymbolKind::Procedure | SymbolKind::Function);
        let hides_modules = match self.mode() {
            Mode::Delphi => true,
            Mode::Turbo => false,
            _ => is_routine,
        };
        let is_beside_modules = self.table.current_scope() == Some(ScopeId::GLOBAL) && !hides_modules;
        let is_local = !matches!(kind, SymbolKind::Field | SymbolKind::Parameter | SymbolKind::VarParameter);
        let function = self.routine.filter(|&id| is_local && self.symbol(id).kind == SymbolKind::Function);
        let is_object_pascal = self.mode().is_object_pascal();
        let owner = if is_among(RESERVED, name.text)
            || (is_object_pascal && is_among(RESERVED_FOR_OBJECTS, name.text))
        {
            "a word that it reserves"
        } else if is_beside_modules && program.name.is_some_and(is_same) {
            "the name of the program"
        } else if is_beside_modules
            && (program.units.iter().copied().any(is_same) || name.text.eq_ignore_ascii_case("system"))
        {
            "the name of a unit"
        } else if function.is_some_and(|id| self.symbol(id).name.eq_ignore_ascii_case(name.text))
            && !self.mode().calls_itself()
        {
            "the name of its own function"
        } else if function.is_some() && is_object_pascal && name.text.eq_ignore_ascii_case("result") {
            "the name of the function's result"
        } else {
            return;
        };
        self.refused(
            name.span,
            &format!("to declare {}, which is {owner}", quoted(name.text)),
            "choose another name",
        );
    }

    pub(super) fn vet_heading(&mut self, heading: &Heading) {
        for parameter in &heading.parameters {
            let names = match &parameter.kind {
                ParameterKind::Routine(_) => continue,
                ParameterKind::Out { names, .. } => {
                    self.vet_object_pascal(parameter.span, "an `out` parameter", "write `var`");
                    names
                }
                ParameterKind::Data { names, .. } | ParameterKind::Constant { names, .. } => names,
            };
            for name in names {
                let is_own = name.text.eq_ignore_ascii_case(heading.name.text) && !self.mode().calls_itself();
                let is_result = name.text.eq_ignore_ascii_case("result") && self.mode().is_object_pascal();
                if heading.is_function && (is_own || is_result) {
                    let what =
                        format!("a parameter called {}, as its function's result is", quoted(name.text));
                    self.refused(name.span, &what, "choose another name");
                }
            }
        }
    }

    /// The heading that comes with the body of the `forward` routine `id`.
    pub(super) fn vet_second_heading(&mut self, heading: &Heading, id: SymbolId) {
        let Type::Routine(first) = &self.types[self.symbol(id).ty] else { return };
        let is_short = heading.parameters.is_empty() && heading.result.is_none();
        if is_short && (!first.formals.is_empty() || first.result.is_some()) && !self.mode().calls_itself() {
            self.refused(
                heading.span,
                "this short form of a heading",
                "repeat the `forward` heading in full",
            );
        }
    }

    pub(super) fn vet_parameter_type(&mut self, id: DenoterId) {
        let named = match self.tree[id].kind {
            DenoterKind::Array { ref indices, element, .. } if indices.is_empty() => element,
            _ => id,
        };
        if matches!(self.tree[named].kind, DenoterKind::Array { .. } | DenoterKind::Sized { .. })
            || (named != id && !matches!(self.tree[named].kind, DenoterKind::Named(_)))
        {
            let advice = "give the type a name in a `type` section, and use that name here";
            self.refused(self.tree[named].span, "a type that is written out in a parameter list", advice);
        }
    }

    pub(super) fn vet_set_type(&mut self, base: TypeId, span: Span) {
        if self.types.bounds(base).is_some_and(|(low, high)| low < 0 || high > MAX_MEMBER) {
            self.refused(
                span,
                "a set whose members are not all from 0 to 255",
                "use `set of byte`, or an array of Booleans",
            );
        }
    }

    pub(super) fn vet_initialised(&mut self, names: &[Name]) {
        if let [first, .., last] = names {
            self.refused(
                first.span.to(last.span),
                "one initial value for several variables",
                "declare each by itself",
            );
        }
    }

    pub(super) fn vet_control_variable(&mut self, name: Name, variable: Operand) {
        let Some(place) = variable.place else { return };
        let is_allowed = match (place.entire, variable.about) {
            (Some(id), _) => {
                let scope = self.table[id].scope;
                let is_in_reach = scope == self.table.current_scope() || scope <= Some(ScopeId::GLOBAL);
                is_in_reach && self.symbol(id).kind != SymbolKind::VarParameter
            }
            (None, Some(about)) => Some(about) == self.routine,
            (None, None) => true,
        };
        if !is_allowed && variable.ty != UNKNOWN && self.mode() != Mode::Turbo {
            let what = format!("{} as a control variable", quoted(name.text));
            self.refused(name.span, &what, "count with a variable from this routine's own `var` section");
        }
    }

    pub(super) fn vet_predeclared(&mut self, name: Name, id: SymbolId) {
        match self.facts(id).library {
            Some(Library::ObjectPascal) => {
                self.vet_object_pascal(name.span, &quoted(name.text), "write `assign` and `close`");
            }
            Some(Library::Iso) if is_among(ONLY_STANDARD, name.text) => {
                self.vet_standard(name.span, &quoted(name.text), "use `read` and `write`");
            }
            _ => {}
        }
    }

    /// A call whose `arguments` have been checked.
    pub(super) fn vet_function_as_statement(&mut self, name: Name, id: SymbolId, arguments: &[ExpressionId]) {
        let first = arguments.first().map_or(UNKNOWN, |first| self.expressions[first.index()].0);
        let is_intrinsic = match self.symbol(id).name {
            "sqr" => self.types.host(first) == REAL,
            "high" => !matches!(self.types[first], Type::Dynamic { .. }),
            name => is_among(INTRINSIC, name),
        };
        if self.table[id].scope.is_none() && is_intrinsic {
            let what = format!("{} as a statement", quoted(name.text));
            self.refused(
                name.span,
                &what,
                "it changes nothing, but gives a value; assign that to a variable",
            );
        } else if !self.tree.switches_at(self.tree[self.tree.program().block].span).extended_syntax {
            // It applies to the whole program, and only if it comes before the declarations.
            self.refused(
                name.span,
                "a function as a statement under `{$X-}`",
                "use its result, or remove the directive",
            );
        }
    }

    pub(super) fn vet_predeclared_call(&mut self, id: SymbolId, arguments: &[Operand], span: Span) {
        if self.table[id].scope.is_some() || arguments.iter().any(|argument| argument.ty == UNKNOWN) {
            return;
        }
        let types = &self.types;
        let is_word = |argument: &Operand| types.bounds(argument.ty) == Some((0, u16::MAX.into()));
        let is_char = |argument: &Operand| types.host(argument.ty) == CHAR;
        let is_enumeration =
            |argument: &Operand| matches!(types[types.host(argument.ty)], Type::Enumeration(_));
        let name = self.symbol(id).name;
        let (what, advice) = match (name, arguments) {
            ("seek" | "filepos" | "filesize" | "truncate", [file, ..])
                if matches!(types[file.ty], Type::Text) =>
            {
                ("on a text file", "it is for a `file of` some type")
            }
            ("decodedate" | "decodetime", [_, parts @ ..]) if !parts.iter().all(is_word) => {
                ("with these variables", "declare them as `word`")
            }
            ("trystrtoint", [_, value]) if !types.alike(value.ty, INTEGER) => {
                ("with this variable", "declare it as `longint`")
            }
            ("trystrtofloat", [_, value]) if types.host(value.ty) != REAL => {
                ("with this variable", "declare it as `real`")
            }
            ("val", [_, _, code]) if types.host(code.ty) == REAL => {
                ("with a real for its code", "declare that as `integer`")
            }
            ("fillchar", [_, _, value]) if is_enumeration(value) => {
                ("with an enumeration's value", "put `ord` around it")
            }
            ("pos", [part, whole]) if is_char(part) && is_char(whole) && part.value == Constant::Varying => {
                ("on two characters", "compare them with `=`")
            }
            ("succ" | "pred", [only])
                if is_enumeration(only)
                    && only.value.ordinal().is_some()
                    && self.fold_call(name, *only) == Constant::Other =>
            {
                ("of this constant", "there is no such value")
            }
            _ => return,
        };
        self.refused(span, &format!("`{name}` {what}"), advice);
    }

    /// The first argument of `str`, which has been checked.
    pub(super) fn vet_str(&mut self, id: ExpressionId) {
        let value = if let ExpressionKind::Formatted { value, .. } = self.tree[id].kind { value } else { id };
        let ty = self.expressions[value.index()].0;
        if ty != UNKNOWN && self.types.is_any_text(ty) {
            self.refused(
                self.tree[id].span,
                "`str` on a string or a character",
                "it turns a number into a string; assign this instead",
            );
        }
    }

    pub(super) fn vet_transfer_of_nothing(&mut self, file: TypeId, span: Span) {
        if matches!(self.types[file], Type::File { .. }) {
            self.refused(span, "this call with nothing but a file", "name what is to be read or written");
        }
    }

    pub(super) fn vet_loop_bound(&mut self, variable: TypeId, bound: Operand, span: Span) {
        let limits = self.types.bounds(variable).zip(bound.value.ordinal());
        if limits.is_some_and(|((low, high), value)| value < low || (value > high && variable != QWORD)) {
            self.refused(
                span,
                "a bound that the control variable cannot hold",
                "give the variable a larger type",
            );
        } else if variable == CHAR && matches!(self.types[bound.ty], Type::String { .. }) {
            self.refused(span, "a string as the bound of a loop", "take one of its characters, as in `s[1]`");
        }
    }

    pub(super) fn vet_collection(&mut self, ty: TypeId, span: Span) {
        if self.types.host(ty) == CHAR {
            self.refused(span, "`for ... in` over one character", "put it in brackets, to make a set");
        }
    }

    pub(super) fn vet_selector(&mut self, ty: TypeId, span: Span) {
        if matches!(self.types[ty], Type::Array { .. }) {
            self.refused(span, "`case` on an array of characters", "copy it to a `string` first");
        }
    }

    /// The members of a set constructor, which have been checked.
    pub(super) fn vet_members(&mut self, members: &[ExpressionId]) {
        let mut seen = [false; MAX_MEMBER as usize + 1];
        for &member in members {
            let ends = if let ExpressionKind::Range(low, high) = self.tree[member].kind {
                [low, high]
            } else {
                [member; 2]
            };
            let [Some(low), Some(high)] = ends.map(|end| self.expressions.get(end.index())?.1.ordinal())
            else {
                continue;
            };
            let Some(taken) = seen.get_mut(low as usize..=high as usize) else { continue };
            if taken.contains(&true) {
                return self.refused(
                    self.tree[member].span,
                    "a set that lists a member twice",
                    "leave one of them out",
                );
            }
            taken.fill(true);
        }
    }

    /// A variable of the type `actual` for a `var` parameter of the type `formal`.
    pub(super) fn vet_reference(&mut self, formal: TypeId, actual: TypeId, span: Span) {
        let is_refused = match (&self.types[formal], &self.types[actual]) {
            (Type::Real, Type::Real) => self.types.precision(formal) != self.types.precision(actual),
            (Type::String { capacity: a }, Type::String { capacity: b }) => {
                (*a == LONG) != (*b == LONG) || (a != b && self.tree.switches_at(span).exact_strings)
            }
            _ => self.types.host(formal) == INTEGER && !self.types.alike(formal, actual),
        };
        if is_refused {
            let what = format!("{} for a `var` parameter that is {}", self.show(actual), self.show(formal));
            self.refused(span, &what, "give the variable the parameter's type");
        }
    }

    pub(super) fn vet_change(&mut self, variable: Operand, span: Span) {
        if variable.about.is_some_and(|id| self.facts(id).is_frozen) {
            self.refused(
                span,
                "to change a constant under `{$J-}`",
                "make it a variable, or remove the directive",
            );
        }
    }

    pub(super) fn vet_goto(&mut self, span: Span) {
        if !self.tree.switches_at(span).gotos {
            self.refused_once(span, "labels under `{$GOTO OFF}`", "remove the directive");
        }
    }

    pub(super) fn vet_update(&mut self, span: Span) {
        if !self.tree.switches_at(span).c_operators {
            self.refused(
                span,
                "this assignment under `{$COPERATORS OFF}`",
                "write it out with `:=`, or remove the directive",
            );
        }
    }

    pub(super) fn vet_typed_read(&mut self, element: TypeId, variable: TypeId, span: Span) {
        let are_reals = self.types.precision(element).is_some()
            && self.types.precision(element) == self.types.precision(variable);
        if !self.types.alike(element, variable) && !are_reals {
            let what = format!("to read {} from a file of {}", self.show(variable), self.show(element));
            self.refused(span, &what, "read into a variable of the file's own type, and then assign that");
        }
    }

    pub(super) fn vet_dereference(&mut self, ty: TypeId, span: Span) {
        if matches!(self.types[ty], Type::Text | Type::File { .. }) {
            self.vet_standard(span, "a file's buffer variable", "use `read` and `write`");
        }
    }

    pub(super) fn vet_string_literal(&mut self, text: &str, span: Span) {
        if text.len() > SHORT as usize && !self.tree.switches_at(span).long_strings {
            self.refused(
                span,
                "a string constant of more than 255 characters",
                "split it, or put `{$H+}` at the top of the program",
            );
        }
    }

    pub(super) fn vet_operation(&mut self, operator: Operator, right: Operand, span: Span) {
        let is_zero = right.value == Constant::Ordinal(0) && self.types.host(right.ty) == INTEGER;
        if is_zero && matches!(operator, Operator::Div | Operator::Mod) {
            self.refused(
                span,
                "a division by the constant 0",
                "it refuses this even if the program never gets here",
            );
        }
    }

    /// An index that has been checked.
    pub(super) fn vet_index(&mut self, array: TypeId, index: ExpressionId) {
        let is_zero = self.expressions[index.index()].1 == Constant::Ordinal(0);
        if is_zero && matches!(self.types[array], Type::String { capacity: LONG }) {
            self.refused(
                self.tree[index].span,
                "character 0 of a long string",
                "use `length` or `setlength`",
            );
        }
    }
}
