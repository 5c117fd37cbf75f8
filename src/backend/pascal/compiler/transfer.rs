//! Input and output.

use super::Compiler;
use super::form::{Form, width_for};
use super::location::Location;
use super::places::Access;
use super::shapes::Shape;
use super::values::Value;
use crate::backend::pascal::machine::code::{Native, Op, Register, Width, address, native};
use crate::backend::pascal::machine::{files, reading, writing};
use crate::pascal::{ExpressionId, ExpressionKind, Precision, Type, TypeId};

impl Compiler<'_, '_> {
    pub(super) fn on_files(
        &mut self,
        name: &str,
        arguments: &[ExpressionId],
        result: Value,
    ) -> Option<Value> {
        let has_more: Native = match (name, arguments) {
            ("eof", _) => native!(files::has_more),
            ("eoln", _) => native!(reading::line_has_more),
            ("seekeof", _) => native!(reading::has_word),
            ("seekeoln", _) => native!(reading::line_has_word),
            _ => return self.file_procedure(name, arguments).map(|()| result),
        };
        // Asking the opposite makes the 0 that a failure under `{$I-}` gives mean the end.
        let (a, _) = self.push_file(arguments, address::INPUT);
        self.native_on_file(has_more, a, &[]);
        Some(self.truth(result, |this, is_false| this.emit(Op::JumpIfIsNot { a, value: 0, to: is_false.0 })))
    }

    fn file_procedure(&mut self, name: &str, arguments: &[ExpressionId]) -> Option<()> {
        match (name, arguments) {
            ("read" | "readln" | "write" | "writeln", _) => {
                self.transfer(name.starts_with("read"), name.ends_with("ln"), arguments)
            }
            ("reset", &[file]) => self.open(native!(files::reset), file),
            ("rewrite", &[file]) => self.open(native!(files::rewrite), file),
            ("append", &[file]) => self.open(native!(files::append), file),
            ("page", _) => {
                let (at, _) = self.push_file(arguments, address::OUTPUT);
                self.native_on_file(native!(writing::page), at, &[]);
            }
            ("str", &[value, string]) => {
                let text = self.written(value);
                let place = self.place(string, Access::Write);
                self.store(place, text);
            }
            _ => return None,
        }
        Some(())
    }

    /// The address of the first argument and its type if it is a file, and else the `standard` one.
    fn push_file(&mut self, arguments: &[ExpressionId], standard: u32) -> (Register, Option<TypeId>) {
        match arguments.first().map(|&file| (file, self.analysis.type_of(file))) {
            Some((file, ty)) if self.is_file(ty) => (self.push_variable(file), Some(ty)),
            _ => (self.push_integer(standard.into()), None),
        }
    }

    fn component(&self, file: TypeId) -> Option<TypeId> {
        if let Type::File { element, .. } = *self.analysis.structure(file) { Some(element) } else { None }
    }

    fn open(&mut self, run: Native, file: ExpressionId) {
        let at = self.push_variable(file);
        let Some(component) = self.component(self.analysis.type_of(file)) else {
            return self.native_on_file(run, at, &[-1, 0, -1]);
        };
        // The standard's ordinal values take a word in memory, but in a file no more than they need.
        let width = if self.program.is_iso { self.analysis.bounds(component).map(width_for) } else { None };
        let size = i64::from(self.size(component));
        let number = Width::INTEGERS.iter().position(|&known| Some(known) == width);
        self.native_on_file(
            run,
            at,
            &[
                width.map_or(size, |width| width.bytes() as i64),
                size,
                number.map_or(-1, |number| number as i64),
            ],
        );
    }

    fn transfer(&mut self, reads: bool, whole_line: bool, arguments: &[ExpressionId]) {
        let (file, ty) = self.push_file(arguments, if reads { address::INPUT } else { address::OUTPUT });
        let on_file = |this: &mut Self, run| {
            let at = this.push_copy(file);
            this.native_on_file(run, at, &[]);
        };
        for &item in &arguments[usize::from(ty.is_some())..] {
            self.blaming(self.tree[item].span, None, |this| match ty.and_then(|ty| this.component(ty)) {
                Some(component) => {
                    let buffer = this.new_place(file, Location::at(file).plus(8), component);
                    if reads {
                        on_file(this, native!(files::fetch));
                        let place = this.place(item, Access::Write);
                        let value = this.load_above(buffer);
                        this.assign(place, value);
                    } else {
                        this.initialise(buffer, item);
                    }
                    on_file(this, if reads { native!(files::get) } else { native!(files::put) });
                }
                None if reads => this.read(file, item),
                None => {
                    let text = this.written(item);
                    this.push_copy(file);
                    this.native_on_file(native!(writing::text), text.slot, &[]);
                }
            });
            self.keep_up_to(file);
        }
        if whole_line {
            self.native_on_file(
                if reads { native!(reading::line_end) } else { native!(writing::line_end) },
                file,
                &[],
            );
        }
    }

    fn enumeration(&mut self, ty: TypeId) -> Option<i64> {
        let host = self.host(ty);
        let Type::Enumeration(names) = self.analysis.structure(host) else { return None };
        let number = self.enumerations.entry(host).or_insert_with(|| {
            self.program.enumerations.push(names.iter().map(|&name| name.to_owned()).collect());
            self.program.enumerations.len() - 1
        });
        Some(*number as i64)
    }

    fn read(&mut self, file: Register, variable: ExpressionId) {
        let place = self.place(variable, Access::Write);
        let value = self.new_value(place.ty);
        let enumeration = self.enumeration(place.ty);
        let (run, form, extra): (Native, _, _) = match self.shape(place.ty) {
            Shape::Real(_) => (native!(reading::real), Form::EXTENDED, None),
            Shape::Short { capacity } => (native!(reading::string), value.form, Some(capacity)),
            Shape::Long => (native!(reading::string), value.form, Some(i64::MAX)),
            Shape::Block => (native!(reading::string), Form::SHORT, Some(self.extent(place.ty).1.into())),
            _ if enumeration.is_some() => (native!(reading::enumeration), Form::ANY_WORD, enumeration),
            _ if self.is_char(place.ty) => (native!(reading::character), Form::filling(Width::U8), None),
            _ if value.form == Form::Unsigned => (native!(reading::unsigned), value.form, None),
            _ => (native!(reading::integer), Form::ANY_WORD, None),
        };
        self.emit(Op::Move { d: value.slot, a: file });
        self.native_on_file(run, value.slot, extra.as_slice());
        // The 0 that a failure under `{$I-}` gives need not be in the variable's range.
        let value = match self.shape(place.ty) {
            Shape::Word(width) if !self.switches().io_checks => self.wrapped(value.now(form), width),
            _ => self.converted(value.now(form), place.ty),
        };
        self.store(place, value);
    }

    /// `value:width:decimals` as a string.
    fn written(&mut self, id: ExpressionId) -> Value {
        let (id, width, decimals) = match self.tree[id].kind {
            ExpressionKind::Formatted { value, width, decimals } => (value, Some(width), decimals),
            _ => (id, None, None),
        };
        let value = self.evaluate(id).as_seen();
        let enumeration = self.enumeration(value.ty);
        let (run, value, extra): (Native, _, _) = match value.form {
            Form::Real(precision) => {
                let number = writing::PRECISIONS.iter().position(|&known| known == precision);
                (
                    native!(writing::real),
                    self.with_precision(value, Precision::Extended),
                    number.map(|number| number as i64),
                )
            }
            Form::Unsigned | Form::Promoted { .. } => (native!(writing::unsigned), value, None),
            Form::Word { .. } if enumeration.is_some() => (native!(writing::enumeration), value, enumeration),
            Form::Word { .. } if self.is_boolean(value) => (native!(writing::boolean), value, None),
            Form::Word { .. } if matches!(self.analysis.structure(self.host(value.ty)), Type::Integer) => {
                (native!(writing::integer), value, None)
            }
            _ if width.is_none() => return self.settled_text(value),
            _ => (native!(writing::string), self.settled_text(value), None),
        };
        self.settle(value);
        for count in [width, decimals].into_iter().take(if value.form == Form::EXTENDED { 2 } else { 1 }) {
            _ = if let Some(count) = count {
                self.push_word(count)
            } else {
                self.push_integer(writing::NOT_GIVEN)
            };
        }
        self.native(run, value.slot, extra.as_slice());
        value.now(Form::SHORT)
    }
}
