//! The predeclared routines on simple values, on pointers and on bytes.
//!
//! Each `on_` function gives `None` for a routine that is not its own. `result` has the slot for the value.

use super::Compiler;
use super::arithmetic::precision_of;
use super::form::Form;
use super::integers::meet_as_qwords;
use super::places::{Access, Place};
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Integer, Op, Width, native};
use crate::backend::pascal::machine::library::{math, system};
use crate::backend::pascal::machine::{arrays, pointers, sets, writing};
use crate::pascal::{ExpressionId, ExpressionKind, Operator, Precision, Type};

impl Compiler<'_, '_> {
    pub(super) fn on_ordinals(
        &mut self,
        name: &str,
        arguments: &[ExpressionId],
        result: Value,
    ) -> Option<Value> {
        Some(match (name, arguments) {
            ("ord", &[x]) => self.word(x),
            ("chr", &[x]) => {
                let code = self.word(x);
                self.converted(code, result.ty)
            }
            ("succ" | "pred", &[x]) => {
                let x = self.word(x);
                let one = self.new_value(result.ty).constant(1);
                let next =
                    self.on_integers(if name == "succ" { Operator::Add } else { Operator::Subtract }, x, one);
                self.keep_up_to(next.slot);
                let is_number = matches!(self.analysis.structure(self.host(x.ty)), Type::Integer);
                if self.program.is_iso || !is_number {
                    self.converted(Value { span: result.span, ..next }, self.host(x.ty))
                } else if x.form.width() == Width::Word {
                    next
                } else {
                    self.confined(next, x.form.width())
                }
            }
            ("inc" | "dec", &[variable, ref step @ ..]) => {
                let place = self.place(variable, Access::Write);
                let old = self.load_above(place);
                let step =
                    if let &[step] = step { self.word(step) } else { self.new_value(place.ty).constant(1) };
                let new = self.on_integers(
                    if name == "inc" { Operator::Add } else { Operator::Subtract },
                    old,
                    step,
                );
                self.keep_up_to(new.slot);
                self.assign(place, Value { span: result.span, ..new });
                result
            }
            ("odd", &[x]) => {
                let x = self.word(x);
                let one = self.new_value(result.ty).constant(1);
                self.rare(Integer::And, x, one).now(Form::BOOLEAN)
            }
            ("lo" | "hi", &[x]) => self.half(x, name == "hi"),
            ("upcase" | "lowercase", &[c]) if self.is_char(self.analysis.type_of(c)) => {
                let at = self.push_word(c);
                self.native(
                    if name == "upcase" { native!(system::upper_char) } else { native!(system::lower_char) },
                    at,
                    &[],
                );
                result
            }
            ("random", []) => {
                self.native(native!(system::random_real), result.slot, &[]);
                result.now(Form::EXTENDED)
            }
            ("random", &[bound]) => {
                let bound = self.word(bound);
                let is_narrow = bound.form.width().bytes() < 4 || bound.form.width() == Width::I32;
                self.settle(bound);
                self.native(
                    if is_narrow {
                        native!(system::random_below)
                    } else {
                        native!(system::random_below_wide)
                    },
                    result.slot,
                    &[],
                );
                result.now(if is_narrow { Form::filling(Width::I32) } else { Form::ANY_WORD })
            }
            _ => return None,
        })
    }

    /// The low or the high half of an integer's bits. A `shortint` counts as a `smallint`.
    fn half(&mut self, whole: ExpressionId, is_high: bool) -> Value {
        let whole = self.word(whole);
        let (bits, width) = match whole.form.width() {
            Width::U8 => (4, Width::U8),
            Width::I8 | Width::U16 | Width::I16 => (8, Width::U8),
            Width::U32 | Width::I32 => (16, Width::U16),
            _ => (32, Width::U32),
        };
        let distance = self.new_value(whole.ty).constant(if is_high { bits } else { 0 });
        let shifted = self.rare(Integer::Shr, whole, distance);
        let mask = self.new_value(whole.ty).constant((1 << bits) - 1);
        self.rare(Integer::And, shifted, mask).now(Form::filling(width))
    }

    pub(super) fn on_numbers(
        &mut self,
        name: &str,
        arguments: &[ExpressionId],
        result: Value,
    ) -> Option<Value> {
        if let ("max" | "min", &[a, b]) = (name, arguments) {
            return Some(self.extreme(
                if name == "max" { Operator::GreaterOrEqual } else { Operator::LessOrEqual },
                a,
                b,
            ));
        }
        if let ("roundto", &[x, places]) = (name, arguments) {
            return Some(self.rounded_to(x, places));
        }
        let ("abs" | "sqr" | "sqrt", &[x]) = (name, arguments) else { return None };
        let mut x = self.evaluate(x);
        let d = result.slot;
        // A `single` or a `real` keeps its precision, unless it is a constant.
        if matches!(x.held, Held::Real(_)) || (name == "sqrt" && !matches!(x.form, Form::Real(_))) {
            x = self.with_precision(x, Precision::Extended);
        }
        x.held = Held::In(self.register(x));
        let a = self.register(x);
        let again = Value { slot: self.slot(), ..x };
        Some(match (name, x.form) {
            ("sqr", Form::Real(precision)) => self.on_reals(Operator::Multiply, x, again, precision),
            ("sqr", _) => {
                let square = self.on_integers(Operator::Multiply, x, again);
                match as_argument(x.form) {
                    Width::I32 if !self.program.is_iso => self.confined(square, Width::I32),
                    _ if square.form == Form::Unsigned || x.form.is_qword() => square,
                    _ => Value {
                        form: Form::Word { width: Width::Word, range: square.form.range() },
                        ..square
                    },
                }
            }
            (_, Form::EXTENDED) => {
                self.native(if name == "sqrt" { native!(math::sqrt) } else { native!(math::abs) }, d, &[]);
                x
            }
            (_, Form::Real(precision)) => {
                self.emit(if name == "abs" { Op::AbsReal { d, a } } else { Op::SqrtReal { d, a } });
                self.with_precision(x.now(Form::Real(Precision::Double)), precision)
            }
            (_, Form::Unsigned) => x,
            _ => {
                let a = self.settle(x);
                let end = self.label();
                let (low, high) = x.form.range();
                self.emit(Op::JumpIfAbove { a, value: -1, to: end.0 });
                self.emit(Op::MultiplyConstant { d, a, value: -1 });
                self.place_label(end);
                x.now(Form::Word { width: as_argument(x.form), range: (0, high.max(low.saturating_neg())) })
            }
        })
    }

    /// `round(x / unit) * unit`, all in the precision of `x`.
    fn rounded_to(&mut self, x: ExpressionId, places: ExpressionId) -> Value {
        let x = self.evaluate(x);
        let precision = if let Form::Real(precision) = x.form { precision } else { Precision::Single };
        let x = self.with_precision(x, precision);
        let x = self.with_precision(x, Precision::Extended);
        let at = self.settle(x);
        self.push_word(places);
        let number = writing::PRECISIONS.iter().take_while(|&&known| known != precision).count();
        self.native(native!(math::round_to), at, &[number as i64]);
        self.with_precision(x.now(Form::EXTENDED), precision)
    }

    /// The first number if it stands in this relation to the second, and else the second.
    fn extreme(&mut self, relation: Operator, first: ExpressionId, second: ExpressionId) -> Value {
        let first = self.evaluate(first);
        let second = self.evaluate(second);
        let end = self.label();
        // Free Pascal takes an integer and a real for two `single`s.
        let are_reals = [first, second].iter().all(|value| matches!(value.form, Form::Real(_)));
        let precision = precision_of(first, second)
            .map(|precision| if are_reals { precision } else { Precision::Single });
        let are_qwords = precision.is_none() && meet_as_qwords(first.form, second.form);
        let [first, second] = [first, second].map(|value| {
            let value = precision.map_or(value, |precision| self.with_precision(value, precision));
            self.settle(value);
            value.now(value.form)
        });
        self.compare_values(relation, first, second, end);
        self.emit(Op::Take { d: first.slot, a: second.slot });
        self.place_label(end);
        if first.form == second.form {
            first
        } else if are_qwords {
            first.now(Form::Unsigned)
        } else {
            first.now(Form::ANY_WORD)
        }
    }

    pub(super) fn on_control(&mut self, name: &str, arguments: &[ExpressionId]) -> Option<()> {
        match (name, arguments) {
            ("exit", _) => {
                if let (&[value], Some(home)) = (arguments, self.routine.result) {
                    let place = self.place_of(home);
                    self.initialise(place, value);
                }
                self.jump(self.routine.exit);
            }
            ("break", _) => self.jump(self.routine.loops.last()?.exit),
            ("continue", _) => self.jump(self.routine.loops.last()?.next_round),
            ("assert", _) if !self.switches().assertions => {}
            ("assert", &[claim, ref message @ ..]) => {
                let holds = self.label();
                let at = self.routine.top;
                self.branch(claim, true, holds);
                match message {
                    &[message] => _ = self.push_text(message),
                    _ => self.native(native!(sets::empty), at, &[]),
                }
                self.native(native!(system::assertion_fails), at, &[]);
                self.place_label(holds);
            }
            _ => return None,
        }
        Some(())
    }

    pub(super) fn on_memory(
        &mut self,
        name: &str,
        arguments: &[ExpressionId],
        result: Value,
    ) -> Option<Value> {
        let at = result.slot;
        match (name, arguments) {
            ("new", &[pointer, ref tags @ ..]) => {
                let place = self.place(pointer, Access::Write);
                let target = self.element(self.analysis.type_of(pointer));
                let tagging = self.tagging(target, tags);
                let pointer = self.new_value(place.ty);
                self.routine.top = pointer.slot;
                self.native(native!(pointers::new), pointer.slot, &[self.size(target).into(), tagging]);
                self.store(place, pointer);
            }
            ("dispose", &[pointer, ref tags @ ..]) => {
                let tagging = self.tagging(self.element(self.analysis.type_of(pointer)), tags);
                self.push_word(pointer);
                self.blaming(self.tree[pointer].span, None, |this| {
                    this.native(native!(pointers::dispose), at, &[tagging])
                });
            }
            ("assigned", &[pointer]) => {
                let pointer = self.word(pointer);
                let a = self.register(pointer);
                return Some(self.truth(pointer, |this, is_false| {
                    this.emit(Op::JumpIfIs { a, value: 0, to: is_false.0 })
                }));
            }
            ("include" | "exclude", &[set, member]) => {
                let member = self.word(member);
                let ty = self.analysis.type_of(set);
                let Shape::Set { first, count } = self.shape(ty) else { return None };
                let member = self.converted(member, self.element(ty));
                self.settle(member);
                self.push_variable(set);
                self.native(native!(sets::set_member), at, &[first, count, (name == "include").into()]);
            }
            ("pack", &[loose, start, tight]) | ("unpack", &[tight, loose, start]) => {
                self.packing(name == "pack", loose, start, tight)
            }
            ("fillchar" | "fillbyte", &[variable, count, byte]) => {
                self.push_bytes(variable);
                for argument in [count, byte] {
                    self.push_word(argument);
                }
                self.native(native!(arrays::fill), at, &[]);
            }
            ("move", &[source, target, count]) => {
                for variable in [source, target] {
                    self.push_bytes(variable);
                }
                self.push_word(count);
                self.native(native!(arrays::move_bytes), at, &[]);
            }
            _ => return None,
        }
        Some(result)
    }

    /// A variable's address and size. An element stands for those after it too, so its size is -1.
    fn push_bytes(&mut self, variable: ExpressionId) {
        let ty = self.analysis.type_of(variable);
        if self.is_open(ty) {
            let array = self.word(variable);
            let address = self.wrapped(array, Width::U32);
            self.settle(address);
        } else {
            self.push_variable(variable);
        }
        let is_whole = matches!(self.tree[variable].kind, ExpressionKind::Name(_))
            && !self.is_open(ty)
            && self.switches().range_checks;
        self.push_integer(if is_whole { self.size(ty).into() } else { -1 });
    }

    fn packing(&mut self, packs: bool, loose: ExpressionId, start: ExpressionId, tight: ExpressionId) {
        let tight_type = self.analysis.type_of(tight);
        let array = self.place(loose, Access::Write);
        let count = i64::from(self.extent(tight_type).1);
        let start = self.word(start);
        // The last element is indexed just to check that there is one.
        let [first, _] = [0, count - 1].map(|distance| {
            let slot = self.slot();
            let a = self.register(start);
            let index = self.new_value(start.ty);
            self.emit(Op::AddConstant { d: index.slot, a, value: distance });
            let element =
                self.indexed(Place { slot, ..array }, Value { span: start.span, ..index }, Access::Write);
            self.settle_address(element)
        });
        let packed = self.push_variable(tight);
        let (from, to) = if packs { (first, packed) } else { (packed, first) };
        if self.program.is_iso && self.shape(self.element(tight_type)).fits_a_register() {
            let at = self.push_copy(from);
            self.blaming(self.tree[if packs { loose } else { tight }].span, None, |this| {
                this.native(native!(arrays::check_defined), at, &[count])
            });
        }
        self.emit(Op::Copy { to, from, size: self.size(tight_type) });
    }
}

/// `abs` and `sqr` take a `longint` if that holds their argument's type, and otherwise 64 bits.
fn as_argument(form: Form) -> Width {
    if matches!(form.width(), Width::U32 | Width::Word) { Width::Word } else { Width::I32 }
}
