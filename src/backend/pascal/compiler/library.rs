//! Calls of predeclared routines: which function compiles each, and those that just pass their arguments on.

use super::Compiler;
use super::form::Form;
use super::places::Access;
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Native, Width};
use crate::backend::pascal::machine::library::{self, formatting, system};
use crate::pascal::{ExpressionId, Name, Passing, Precision, Type, TypeId};

impl Compiler<'_, '_> {
    pub(super) fn predeclared(&mut self, routine: Name, arguments: &[ExpressionId], ty: TypeId) -> Value {
        let name = self.symbol(routine).name;
        let slot = self.routine.top;
        let nothing = Value { slot, held: Held::In(slot), form: self.form(ty), ty, span: self.site.span };
        let value = self
            .on_ordinals(name, arguments, nothing)
            .or_else(|| self.on_numbers(name, arguments, nothing))
            .or_else(|| self.on_control(name, arguments).map(|()| nothing))
            .or_else(|| self.on_memory(name, arguments, nothing))
            .or_else(|| self.on_sequences(name, arguments, nothing))
            .or_else(|| self.on_files(name, arguments, nothing));
        value.unwrap_or_else(|| self.plain_call(routine, arguments, nothing))
    }

    /// See [`library`] for how the arguments are passed.
    fn plain_call(&mut self, routine: Name, arguments: &[ExpressionId], result: Value) -> Value {
        let name = self.symbol(routine).name;
        let signature = self.signature(routine);
        let mut numbers = Vec::new();
        let mut first_integer = None;
        for (index, formal) in signature.formals.iter().enumerate() {
            match (arguments.get(index), formal.passing, self.analysis.structure(formal.ty)) {
                // What is left out is 0, but a search starts at 1.
                (None, ..) => _ = self.push_integer((name == "pos").into()),
                (Some(&file), Passing::Reference, _) if self.is_file(self.analysis.type_of(file)) => {
                    _ = self.push_variable(file)
                }
                (Some(&number), Passing::Reference, _) => {
                    let is_real = self.analysis.precision(self.analysis.type_of(number)).is_some();
                    numbers.push((self.push_integer(is_real.into()), number, is_real));
                }
                (Some(&number), _, Type::Real | Type::Any(_)) => _ = self.push_extended(number),
                (Some(&text), _, Type::String { .. }) => _ = self.push_text(text),
                (Some(&other), ..) => {
                    let value = self.word(other);
                    self.settle(value);
                    first_integer.get_or_insert(value.form);
                }
            }
        }
        // These show all the bits of their first argument, so they must know its type.
        if let ("inttostr" | "inttohex" | "hexstr" | "octstr" | "binstr", Some(form)) = (name, first_integer)
        {
            self.push_integer(formatting::integer_kind(
                form.is_qword(),
                form.is_int64() || form.width() == Width::U32,
            ));
        }
        if matches!(name, "floattostr" | "floattostrf")
            && let [number, ..] = arguments
        {
            let is_single =
                self.analysis.precision(self.analysis.type_of(*number)) == Some(Precision::Single);
            self.push_integer(if is_single { formatting::DIGITS_OF_SINGLE } else { formatting::DIGITS });
        }
        let top = self.routine.top;
        if let Some(run) = system::on_files(name) {
            self.native_on_file(Native { name, run }, result.slot, &[]);
        } else {
            let run = library::named(name).expect("a test calls every predeclared routine");
            self.native(Native { name, run }, result.slot, &[]);
        }
        for (register, id, is_real) in numbers {
            self.routine.top = top;
            let place = self.place(id, Access::Write);
            let number = self.lifted(Value { slot: register, ..result }.now(if is_real {
                Form::EXTENDED
            } else {
                Form::ANY_WORD
            }));
            let number = if let Shape::Word(width) = self.shape(place.ty) {
                self.wrapped(number, width)
            } else {
                self.converted(number, place.ty)
            };
            self.store(place, number);
        }
        match result.form {
            Form::Real(_) => result.now(Form::EXTENDED),
            Form::Word { .. } if matches!(name, "floor" | "ceil" | "strtoint" | "strtointdef") => {
                self.confined(result.now(Form::ANY_WORD), Width::I32)
            }
            Form::Word { .. } if matches!(self.analysis.structure(result.ty), Type::Integer) => {
                self.standard_integer(result.now(Form::ANY_WORD))
            }
            _ => result,
        }
    }
}
