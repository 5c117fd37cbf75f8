//! Calls of the program's own routines.

use super::Compiler;
use super::form::Form;
use super::location::Location;
use super::places::{Access, Place};
use super::shapes::Shape;
use super::values::Value;
use crate::backend::pascal::machine::code::{FIRST_PARAMETER, LINK, Op, RESULT, Width, ZERO, native};
use crate::backend::pascal::machine::{long_strings, pointers, strings};
use crate::pascal::{ExpressionId, ExpressionKind, Name, Passing, Signature, Type, TypeId};

/// A copy for a `var` parameter of a kindred type, such as a `single` for a `real`, which Free Pascal refuses.
struct StandIn {
    copy: Place,
    /// Where the address of the true variable is kept, and its type.
    address: Location,
    ty: TypeId,
}

impl<'c, 't> Compiler<'c, 't> {
    pub(super) fn signature(&self, routine: Name) -> &'c Signature<'t> {
        let Type::Routine(signature) = self.analysis.structure(self.symbol(routine).ty) else {
            unreachable!("the checker found a routine")
        };
        signature
    }

    /// `ty` is that of the whole call. A procedure's value means nothing.
    pub(super) fn call(&mut self, name: Name, arguments: &[ExpressionId], ty: TypeId) -> Value {
        let symbol = self.symbol(name);
        let signature = self.signature(name);
        if symbol.scope.is_none() {
            return self.predeclared(name, arguments, ty);
        }
        let result = self.new_value(signature.result.unwrap_or(ty));
        let window = result.slot;
        let mut stand_ins = Vec::new();
        let mut short_strings = Vec::new();
        let mut pins = 0;
        self.keep_up_to(window + FIRST_PARAMETER - 1);
        for (formal, &argument) in signature.formals.iter().zip(arguments) {
            match (formal.passing, &self.tree[argument].kind) {
                (Passing::Routine, &ExpressionKind::Name(routine)) => self.push_routine(routine),
                (Passing::Reference, _) if !self.is_open(formal.ty) => {
                    let mut place = self.place(argument, Access::Write);
                    self.check_whole(place);
                    pins += i64::from(self.pin(place));
                    match (self.shape(place.ty), self.shape(formal.ty)) {
                        (Shape::Short { capacity }, Shape::Short { capacity: assumed })
                            if capacity < assumed =>
                        {
                            short_strings.push((self.keep_address(place), capacity, place.span));
                        }
                        (Shape::Short { .. }, Shape::Short { .. }) => {}
                        (actual, wanted) if actual != wanted => {
                            let stand_in = self.stand_in(place, formal.ty);
                            place.location = stand_in.copy.location;
                            stand_ins.push(stand_in);
                        }
                        _ => {}
                    }
                    self.settle_address(place);
                }
                _ => {
                    let value = self.evaluate(argument);
                    let value = self.converted(value, formal.ty);
                    self.settle(value);
                    self.keep_up_to(value.slot);
                }
            }
        }
        if result.form == Form::Address {
            let (a, offset) = self.scratch(result.ty).parts();
            self.emit(Op::AddConstant { d: window + RESULT, a, value: offset.into() });
        }
        // The routine may change a string that an earlier operand is a view of.
        for view in self.routine.views.clone().into_iter().filter(|&view| view < window) {
            self.emit_native(native!(long_strings::keep), view);
        }

        if let Some(&callee) = self.routines.get(&symbol.id) {
            if callee.level > 1 {
                let link = self.frame_of(callee.level - 1, window + LINK);
                self.emit(Op::Move { d: window + LINK, a: link });
            }
            self.emit(Op::Call { routine: callee.number, window });
        } else {
            self.push_routine(name);
            self.emit(Op::CallParameter { a: self.routine.top - 1, window });
        }
        self.keep_up_to(window);
        if pins > 0 {
            self.native(native!(pointers::unpin), window + 1, &[pins]);
        }
        for stand_in in stand_ins {
            self.copy_back(stand_in);
        }
        for (address, capacity, span) in short_strings {
            self.keep_up_to(window);
            let at = self.slot();
            self.load_word(at, address, Width::Word);
            self.blaming(span, None, |this| this.native(native!(strings::check_capacity), at, &[capacity]));
        }
        self.keep_up_to(window);
        result
    }

    fn push_routine(&mut self, name: Name) {
        let id = self.symbol(name).id;
        let Some(&callee) = self.routines.get(&id) else {
            let place = self.place_of(self.homes[&id]);
            let closure = self.load(place);
            self.settle(closure);
            return;
        };
        let d = self.slot();
        let a = self.frame_of(callee.level - 1, d);
        self.emit(Op::MultiplyConstant { d, a, value: 1 << 32 });
        self.emit(Op::AddConstant { d, a: d, value: callee.number.into() });
    }

    /// Stores a variable's address for after the call, and returns where.
    fn keep_address(&mut self, variable: Place) -> Location {
        let address = self.frame_bytes(size_of::<u64>());
        let a = self.push_address(variable.location);
        self.store_word(a, address, Width::Word);
        self.keep_up_to(variable.slot);
        address
    }

    fn stand_in(&mut self, variable: Place, formal: TypeId) -> StandIn {
        let location = self.scratch(formal);
        let copy = self.new_place(variable.slot, location, formal);
        let address = self.keep_address(variable);
        let value = self.load_above(variable);
        self.assign(copy, value);
        StandIn { copy, address, ty: variable.ty }
    }

    fn copy_back(&mut self, StandIn { copy, address, ty }: StandIn) {
        let slot = self.slot();
        let variable = Location::at(self.load_word(slot, address, Width::Word));
        let value = self.load_above(copy);
        self.assign(self.new_place(slot, variable, ty), value);
        self.routine.top = slot;
    }

    /// Ends the routine with this value.
    pub(super) fn give_back(&mut self, value: Value) {
        if !value.form.is_beside() {
            let a = self.register(value);
            return self.emit(Op::Return { a });
        }
        // The caller looks for it beside the first register of the window.
        self.move_to(ZERO, value);
        self.emit(Op::Return { a: ZERO });
    }
}
