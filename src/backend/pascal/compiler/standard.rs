//! The predeclared routines on simple values, on pointers and on bytes.
//!
//! Each `on_` function gives `None` for a routine that is not its own. `result` has the slot for the value.

use super::Compiler;
use super::arithmetic::precision_of;
use super::form::Form;
use super::places::{Access, Place};
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Integer, Op, Width};
use crate::backend::pascal::machine::library::{self, math, system};
use crate::backend::pascal::machine::{arrays, pointers, sets};
use crate::pascal::{ExpressionId, ExpressionKind, Operator, Precision};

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
                let (x, one) = (self.word(x), self.new_value(result.ty).constant(1));
                let next =
                    self.on_integers(if name == "succ" { Operator::Add } else { Operator::Subtract }, x, one);
                self.keep_up_to(next.slot);
                let is_wide = !self.program.is_iso && x.form.width() == Width::Word;
                if is_wide {
                    next
                } else {
                    self.converted(Value { span: result.span, ..next }, self.host(x.ty))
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
                let (x, one) = (self.word(x), self.new_value(result.ty).constant(1));
                self.rare(Integer::And, x, one).now(Form::BOOLEAN)
            }
            ("lo" | "hi", &[x]) => {
                let mut x = self.word(x);
                let half = 4 * x.form.width().bytes() as i64;
                for (operation, operand) in
                    [(Integer::Shr, if name == "hi" { half } else { 0 }), (Integer::And, (1 << half) - 1)]
                {
                    let operand = self.new_value(result.ty).constant(operand);
                    x = self.rare(operation, x, operand);
                }
                x
            }
            ("upcase" | "lowercase", &[c]) if self.is_char(self.analysis.type_of(c)) => {
                let at = self.push_word(c);
                self.native(if name == "upcase" { system::upper_char } else { system::lower_char }, at, &[]);
                result
            }
            ("random", []) => {
                self.native(system::random_real, result.slot, &[]);
                result.now(Form::EXTENDED)
            }
            ("random", &[bound]) => {
                let bound = self.word(bound);
                let is_narrow = bound.form.width().bytes() < 4 || bound.form.width() == Width::I32;
                self.settle(bound);
                self.native(
                    if is_narrow { system::random_below } else { system::random_below_wide },
                    result.slot,
                    &[],
                );
                result.now(if is_narrow { Form::filling(Width::I32) } else { Form::ANY_WORD })
            }
            _ => return None,
        })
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
        let ("abs" | "sqr" | "sqrt", &[x]) = (name, arguments) else { return None };
        let (mut x, d) = (self.evaluate(x), result.slot);
        // A `single` or a `real` keeps its precision, unless it is a constant.
        if matches!(x.held, Held::Real(_)) || (name == "sqrt" && !matches!(x.form, Form::Real(_))) {
            x = self.with_precision(x, Precision::Extended);
        }
        x.held = Held::In(self.register(x));
        let (a, again) = (self.register(x), Value { slot: self.slot(), ..x });
        Some(match (name, x.form) {
            ("sqr", Form::Real(precision)) => self.on_reals(Operator::Multiply, x, again, precision),
            ("sqr", _) => self.on_integers(Operator::Multiply, x, again),
            (_, Form::EXTENDED) => {
                self.native(library::named(name).unwrap_or(math::abs), d, &[]);
                x
            }
            (_, Form::Real(precision)) => {
                self.emit(if name == "abs" { Op::AbsReal { d, a } } else { Op::SqrtReal { d, a } });
                self.with_precision(x.now(Form::Real(Precision::Double)), precision)
            }
            (_, Form::Unsigned) => x,
            _ => {
                let (a, end, (low, high)) = (self.settle(x), self.label(), x.form.range());
                self.emit(Op::JumpIfAbove { a, value: -1, to: end.0 });
                self.emit(Op::MultiplyConstant { d, a, value: -1 });
                self.place_label(end);
                x.now(Form::Word { width: x.form.width(), range: (0, high.max(low.saturating_neg())) })
            }
        })
    }

    /// The first number if it stands in this relation to the second, and else the second.
    fn extreme(&mut self, relation: Operator, first: ExpressionId, second: ExpressionId) -> Value {
        let (first, second, end) = (self.evaluate(first), self.evaluate(second), self.label());
        // Free Pascal takes an integer and a real for two `single`s.
        let are_reals = [first, second].iter().all(|value| matches!(value.form, Form::Real(_)));
        let precision = precision_of(first, second)
            .map(|precision| if are_reals { precision } else { Precision::Single });
        let [first, second] = [first, second].map(|value| {
            let value = precision.map_or(value, |precision| self.with_precision(value, precision));
            self.settle(value);
            value.now(value.form)
        });
        self.compare_values(relation, first, second, end);
        self.emit(Op::Take { d: first.slot, a: second.slot });
        self.place_label(end);
        first.now(if first.form == second.form { first.form } else { Form::ANY_WORD })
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
            ("break" | "continue", _) => {
                self.jump(self.routine.loops.last()?[usize::from(name == "continue")])
            }
            ("assert", _) if !self.switches().assertions => {}
            ("assert", &[claim, ref message @ ..]) => {
                let (holds, at) = (self.label(), self.routine.top);
                self.branch(claim, true, holds);
                match message {
                    &[message] => _ = self.push_text(message),
                    _ => self.native(sets::empty, at, &[]),
                }
                self.native(system::assertion_fails, at, &[]);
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
                let (place, target) =
                    (self.place(pointer, Access::Write), self.element(self.analysis.type_of(pointer)));
                let (tagging, pointer) = (self.tagging(target, tags), self.new_value(place.ty));
                self.routine.top = pointer.slot;
                self.native(pointers::new, pointer.slot, &[self.size(target).into(), tagging]);
                self.store(place, pointer);
            }
            ("dispose", &[pointer, ref tags @ ..]) => {
                let tagging = self.tagging(self.element(self.analysis.type_of(pointer)), tags);
                self.push_word(pointer);
                self.blaming(self.tree[pointer].span, None, |this| {
                    this.native(pointers::dispose, at, &[tagging])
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
                let (member, ty) = (self.word(member), self.analysis.type_of(set));
                let Shape::Set { first, count } = self.shape(ty) else { return None };
                let member = self.converted(member, self.element(ty));
                self.settle(member);
                self.push_variable(set);
                self.native(sets::set_member, at, &[first, count, (name == "include").into()]);
            }
            ("pack", &[loose, start, tight]) | ("unpack", &[tight, loose, start]) => {
                self.packing(name == "pack", loose, start, tight)
            }
            ("fillchar" | "fillbyte", &[variable, count, byte]) => {
                self.push_bytes(variable);
                [count, byte].into_iter().for_each(|argument| _ = self.push_word(argument));
                self.native(arrays::fill, at, &[]);
            }
            ("move", &[source, target, count]) => {
                [source, target].into_iter().for_each(|variable| self.push_bytes(variable));
                self.push_word(count);
                self.native(arrays::move_bytes, at, &[]);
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
        let (tight_type, array) = (self.analysis.type_of(tight), self.place(loose, Access::Write));
        let (count, start) = (i64::from(self.extent(tight_type).1), self.word(start));
        // The last element is indexed just to check that there is one.
        let [first, _] = [0, count - 1].map(|distance| {
            let (slot, a, index) = (self.slot(), self.register(start), self.new_value(start.ty));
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
                this.native(arrays::check_defined, at, &[count])
            });
        }
        self.emit(Op::Copy { to, from, size: self.size(tight_type) });
    }
}
