//! Calls of the program's own routines.

use super::Compiler;
use super::form::Form;
use super::location::Location;
use super::places::{Access, Place};
use super::values::Value;
use crate::backend::pascal::machine::code::{FIRST_PARAMETER, LINK, Op, RESULT, Width, ZERO};
use crate::backend::pascal::machine::pointers;
use crate::pascal::{ExpressionId, ExpressionKind, Name, Passing, Signature, Type, TypeId};

/// A variable for a `var` parameter of a kindred type, such as a `string[10]` for a `string`.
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
        let (symbol, signature) = (self.symbol(name), self.signature(name));
        if symbol.scope.is_none() {
            return self.predeclared(name, arguments, ty);
        }
        let result = self.new_value(signature.result.unwrap_or(ty));
        let (window, mut stand_ins, mut pins) = (result.slot, Vec::new(), 0);
        self.keep_up_to(window + FIRST_PARAMETER - 1);
        for (formal, &argument) in signature.formals.iter().zip(arguments) {
            match (formal.passing, &self.tree[argument].kind) {
                (Passing::Routine, &ExpressionKind::Name(routine)) => self.push_routine(routine),
                (Passing::Reference, _) if !self.is_open(formal.ty) => {
                    let mut place = self.place(argument, Access::Write);
                    self.check_whole(place);
                    pins += i64::from(self.pin(place));
                    if self.shape(place.ty) != self.shape(formal.ty) {
                        stand_ins.push(self.stand_in(place, formal.ty));
                        place.location = stand_ins[stand_ins.len() - 1].copy.location;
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
            self.native(pointers::unpin, window + 1, &[pins]);
        }
        stand_ins.into_iter().for_each(|stand_in| self.copy_back(stand_in));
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

    fn stand_in(&mut self, variable: Place, formal: TypeId) -> StandIn {
        let (location, address) = (self.scratch(formal), self.frame_bytes(8));
        let (copy, a) =
            (self.new_place(variable.slot, location, formal), self.push_address(variable.location));
        self.store_word(a, address, Width::Word);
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
