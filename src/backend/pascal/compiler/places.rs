//! Variables and their parts: finding them, and loading and storing their values.

use super::form::Form;
use super::location::{History, Location};
use super::shapes::Shape;
use super::values::{Held, Value};
use super::{Compiler, Home};
use crate::Span;
use crate::backend::pascal::machine::code::{FRAME, LINK, Op, Register, Width, ZERO, native};
use crate::backend::pascal::machine::library::math;
use crate::backend::pascal::machine::{arrays, files, long_strings, sets, strings};
use crate::pascal::{ExpressionId, ExpressionKind, Name, Precision, SymbolKind, Type, TypeId};

#[derive(Clone, Copy)]
pub struct Place {
    pub slot: Register,
    pub location: Location,
    pub ty: TypeId,
    pub span: Span,
    pub is_defined: bool,
    pub history: History,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

impl Compiler<'_, '_> {
    /// Whether an expression is a variable, or a part of a value that lies in memory.
    pub(super) fn is_place(&self, id: ExpressionId) -> bool {
        match self.tree[id].kind {
            ExpressionKind::Name(name) => {
                use SymbolKind::*;
                let kind = self.analysis.symbol(name).map(|symbol| symbol.kind);
                matches!(kind, Some(Variable | Parameter | VarParameter | Field))
                    || self.analysis.is_result(name)
            }
            ExpressionKind::Index { array, .. } => {
                !matches!(
                    self.analysis.structure(self.analysis.type_of(array)),
                    Type::String { .. } | Type::Literal(_)
                ) || self.is_place(array)
            }
            ExpressionKind::Field { .. } | ExpressionKind::Dereference(_) => true,
            _ => false,
        }
    }

    pub(super) fn place(&mut self, id: ExpressionId, access: Access) -> Place {
        // A long row of selectors leans left, so a loop goes down that side.
        let mut selectors = Vec::new();
        let mut first = id;
        while let ExpressionKind::Index { array: left, .. }
        | ExpressionKind::Field { record: left, .. }
        | ExpressionKind::Dereference(left) = self.tree[first].kind
        {
            selectors.push(std::mem::replace(&mut first, left));
        }
        // What comes before the last `^` is only read.
        let changed = selectors
            .iter()
            .take_while(|&&id| !matches!(self.tree[id].kind, ExpressionKind::Dereference(_)))
            .count();
        let access_at = |depth| {
            if depth <= changed && (depth < changed || changed == selectors.len()) {
                access
            } else {
                Access::Read
            }
        };
        let mut place = match self.tree[first].kind {
            ExpressionKind::Name(name) if self.is_place(first) => {
                self.variable(name, access_at(selectors.len()))
            }
            _ => {
                let value = self.evaluate(first);
                let register = self.settle(value);
                let location = if value.form == Form::Address {
                    Location::at(register)
                } else {
                    Location::Register(register)
                };
                Place { is_defined: true, ..self.new_place(register, location, value.ty) }
            }
        };
        place.span = self.tree[first].span;
        for (depth, &selector) in selectors.iter().enumerate().rev() {
            let ty = self.analysis.type_of(selector);
            let span = self.tree[selector].span;
            place = self.blaming(span, None, |this| match this.tree[selector].kind {
                ExpressionKind::Index { index, .. } => {
                    let index = this.word(index);
                    this.indexed(place, index, access_at(depth))
                }
                ExpressionKind::Field { field, .. } => this.field(place, field, access_at(depth)),
                _ => this.dereferenced(place),
            });
            place = Place { ty, span, is_defined: false, ..place };
            self.keep_up_to(place.slot);
        }
        place
    }

    pub(super) fn new_place(&self, slot: Register, location: Location, ty: TypeId) -> Place {
        Place { slot, location, ty, span: self.site.span, is_defined: false, history: Default::default() }
    }

    pub(super) fn variable(&mut self, name: Name, access: Access) -> Place {
        let symbol = *self.symbol(name);
        let has_field = |record: &&Place| matches!(self.analysis.structure(record.ty), Type::Record(record) if record.field(name.text).is_some());
        let place = match symbol.kind {
            _ if self.analysis.is_result(name) => self.place_of(self.results[&symbol.id]),
            SymbolKind::Field => {
                let record =
                    *self.routine.withs.iter().rfind(has_field).expect("the checker found the field");
                let slot = self.slot();
                self.blaming(name.span, None, |this| this.field(Place { slot, ..record }, name, access))
            }
            _ => {
                let home = self.home(symbol);
                self.place_of(home)
            }
        };
        Place { span: name.span, ..place }
    }

    pub(super) fn place_of(&mut self, home: Home) -> Place {
        let slot = self.slot();
        let mut location = match home.location {
            Location::Memory { offset, .. } => {
                Location::Memory { base: self.frame_of(home.level, slot), offset }
            }
            register => register,
        };
        if home.is_reference {
            location = Location::at(self.load_word(slot, location, Width::Word));
        }
        Place { is_defined: home.is_defined, ..self.new_place(slot, location, home.ty) }
    }

    /// A register with the address of the variables of the enclosing routine at `level`. It may use `d`.
    pub(super) fn frame_of(&mut self, level: usize, d: Register) -> Register {
        match self.routine.level - level {
            _ if level == 0 => ZERO,
            0 => FRAME,
            // Each frame starts with its link.
            distance => (1..if self.refusal.is_some() { 1 } else { distance })
                .fold(LINK, |base, _| self.load_word(d, Location::at(base), Width::Word)),
        }
    }

    pub(super) fn indexed(&mut self, array: Place, index: Value, access: Access) -> Place {
        let d = array.slot;
        let stride = self.stride(array.ty) as u32;
        let shape = self.shape(array.ty);
        let (low, count) = self.extent(array.ty);
        let (low, count, stride) = if let Shape::Short { capacity } = shape {
            (0, capacity as u32 + 1, 1)
        } else {
            (low, count, stride)
        };
        if let Held::Integer(index) = index.held
            && let Some(before) = index
                .checked_sub(low)
                .and_then(|before| u32::try_from(before).ok())
                .filter(|&before| before < count)
        {
            return Place {
                location: array.location.plus(u64::from(before) * u64::from(stride)),
                ..array.part()
            };
        }
        let site = index;
        let index = self.register(index);
        let (op, offset) = match shape {
            Shape::Long if access == Access::Write => {
                let at = self.push_address(array.location);
                self.native(native!(long_strings::make_unique), at, &[]);
                (Op::IndexDynamic { d, handle: at, index, low: 1, stride: 1 }, 0)
            }
            Shape::Long => (
                Op::IndexDynamic {
                    d,
                    handle: self.load_word(d, array.location, Width::Word),
                    index,
                    low: 1,
                    stride: 1,
                },
                0,
            ),
            Shape::Dynamic => (
                Op::IndexDynamic {
                    d,
                    handle: self.load_word(d, array.location, Width::Word),
                    index,
                    low: 0,
                    stride,
                },
                0,
            ),
            Shape::Word(_) => {
                (Op::IndexOpen { d, array: self.load_word(d, array.location, Width::Word), index, stride }, 0)
            }
            _ => match array.location.parts() {
                (base, offset) if self.switches().range_checks => {
                    (Op::Index { d, base, index, low, count, stride }, offset)
                }
                (base, offset) => (Op::IndexUnchecked { d, base, index, low, stride }, offset),
            },
        };
        self.blaming(site.span, Some(site.ty), |this| this.emit(op));
        Place { location: Location::Memory { base: d, offset }, ..array.part() }
    }

    pub(super) fn field(&mut self, whole: Place, name: Name, access: Access) -> Place {
        let Type::Record(record) = self.analysis.structure(whole.ty) else {
            unreachable!("only a record has fields")
        };
        let field = record.field(name.text).expect("the checker found the field");
        let history = self.enter_variants(whole, record, field, access);
        Place {
            location: whole.location.plus(field.offset),
            ty: field.ty,
            is_defined: false,
            history,
            ..whole
        }
    }

    fn dereferenced(&mut self, pointer: Place) -> Place {
        let d = pointer.slot;
        if self.is_file(pointer.ty) {
            self.routine.top = d;
            self.push_address(pointer.location);
            self.native(native!(files::fill_buffer), d, &[]);
            return Place { location: Location::at(d).plus(8), ..pointer.target(false) };
        }
        let value = self.load(pointer);
        let a = self.register(value);
        self.blaming(pointer.span, None, |this| this.emit(Op::Follow { d, a }));
        Place { location: Location::at(d), ..pointer.target(true) }
    }

    /// `value`, changed to the address of `location`.
    pub(super) fn address_in(&mut self, value: Value, location: Location) -> Value {
        let held = match location.parts() {
            (ZERO, offset) => Held::Integer(offset.into()),
            (base, 0) => Held::In(base),
            (a, offset) => {
                self.emit(Op::AddConstant { d: value.slot, a, value: offset.into() });
                Held::In(value.slot)
            }
        };
        Value { held, form: Form::Address, ..value }
    }

    pub(super) fn push_address(&mut self, location: Location) -> Register {
        let d = self.slot();
        match location.parts() {
            (a, 0) if a == d => {}
            (a, offset) => self.emit(Op::AddConstant { d, a, value: offset.into() }),
        }
        d
    }

    pub(super) fn push_address_after(&mut self, value: Value, location: Location) -> Register {
        self.keep_up_to(value.slot);
        self.push_address(location)
    }

    /// Puts the address of a place, which must be the last thing made, in its slot.
    pub(super) fn settle_address(&mut self, place: Place) -> Register {
        self.routine.top = place.slot;
        self.push_address(place.location)
    }

    pub(super) fn push_variable(&mut self, id: ExpressionId) -> Register {
        let place = self.place(id, Access::Write);
        self.settle_address(place)
    }

    /// A register with the simple value at `location`, which is `d` unless it is in one already.
    pub(super) fn load_word(&mut self, d: Register, location: Location, width: Width) -> Register {
        let (base, offset) = match location {
            Location::Register(register) => return register,
            Location::Memory { base, offset } => (base, offset),
        };
        self.emit(match width {
            Width::Word => Op::LoadWord { d, base, offset },
            Width::I32 => Op::LoadI32 { d, base, offset },
            Width::U8 => Op::LoadU8 { d, base, offset },
            _ => Op::Load { d, base, offset, width },
        });
        d
    }

    pub(super) fn store_word(&mut self, a: Register, location: Location, width: Width) {
        let (base, offset) = match location {
            Location::Register(d) => return self.emit(Op::Move { d, a }),
            Location::Memory { base, offset } => (base, offset),
        };
        self.emit(match width {
            Width::Word => Op::StoreWord { a, base, offset },
            Width::I32 | Width::U32 => Op::Store32 { a, base, offset },
            Width::I8 | Width::U8 => Op::Store8 { a, base, offset },
            _ => Op::Store { a, base, offset, width },
        });
    }

    pub(super) fn check_defined(&mut self, a: Register, place: Place) {
        if self.program.is_iso && !place.is_defined {
            self.blaming(place.span, None, |this| this.emit(Op::CheckDefined { a }));
        }
    }

    /// Where the members of a set start. Under the standard, a word before them says whether it has a value.
    pub(super) fn members(&mut self, set: Place) -> Location {
        if !self.program.is_iso {
            return set.location;
        }
        let header = self.load_word(self.routine.top, set.location, Width::Word);
        self.check_defined(header, set);
        set.location.plus(8)
    }

    /// The value of a place, whose slot must be the last and becomes the value's.
    pub(super) fn load(&mut self, place: Place) -> Value {
        let Place { slot, location, ty, span, .. } = place;
        let value = Value { slot, held: Held::In(slot), form: self.form(ty), ty, span };
        let from_address = |this: &mut Self, location, run, constants: &[i64]| {
            this.settle_address(Place { location, ..place });
            this.native(run, slot, constants);
        };
        match self.shape(ty) {
            Shape::Real(Precision::Extended) => from_address(self, location, native!(math::load), &[]),
            Shape::Short { .. } => from_address(self, location, native!(strings::load_short), &[]),
            Shape::Set { first, count } => {
                let members = self.members(place);
                from_address(self, members, native!(sets::load), &[first, count]);
            }
            Shape::Long => {
                self.load_word(slot, location, Width::Word);
                self.native(native!(long_strings::load), slot, &[]);
                self.routine.views.push(slot);
            }
            Shape::Block => {
                self.check_whole(place);
                return self.address_in(value, location);
            }
            shape => {
                let register = self.load_word(slot, location, shape.width());
                self.check_defined(register, place);
                return Value { held: Held::In(register), ..value };
            }
        }
        value
    }

    /// The value of a place that stays in use.
    pub(super) fn load_above(&mut self, place: Place) -> Value {
        let slot = self.slot();
        self.load(Place { slot, ..place })
    }

    /// Converts a value, whose slot must be the last, and stores it.
    pub(super) fn assign(&mut self, place: Place, value: Value) {
        let value = self.converted(value, place.ty);
        self.store(place, value);
    }

    /// Stores a value that suits the place. Its slot is the last, or just before the place's.
    pub(super) fn store(&mut self, place: Place, value: Value) {
        let Place { location, ty, .. } = place;
        let to_address = |this: &mut Self, location, run, constants: &[i64]| {
            let at = this.settle(value);
            this.push_address_after(value, location);
            this.native(run, at, constants);
        };
        match (self.shape(ty), location) {
            (_, Location::Register(d)) => self.move_to(d, value),
            (Shape::Real(Precision::Extended), _) => to_address(self, location, native!(math::store), &[]),
            (Shape::Short { capacity }, _) => {
                to_address(self, location, native!(strings::store_short), &[capacity])
            }
            (Shape::Long, _) => to_address(self, location, native!(long_strings::store), &[]),
            (Shape::Set { first, count }, _) if self.program.is_iso => {
                self.store_word(ZERO, location, Width::Word);
                to_address(self, location.plus(8), native!(sets::store), &[first, count]);
            }
            (Shape::Set { first, count }, _) => {
                to_address(self, location, native!(sets::store), &[first, count])
            }
            (Shape::Dynamic, _) => {
                let at = self.settle(value);
                self.emit_native(native!(arrays::share), at);
                self.store_word(at, location, Width::Word);
            }
            (Shape::Block, _) => {
                self.check_whole(place);
                let from = self.register(value);
                let to = self.push_address(location);
                let size = self.size(ty);
                self.emit(Op::Copy { to, from, size });
                if self.analysis.holds_handle(ty) {
                    self.native(native!(arrays::share_within), to, &[size.into()]);
                }
            }
            (shape, _) => {
                let a = self.register(value);
                self.check_tag(place, a);
                self.store_word(a, location, shape.width());
            }
        }
    }

    /// Room for a value of `ty` until the end of the statement.
    pub(super) fn scratch(&mut self, ty: TypeId) -> Location {
        let location = self.frame_bytes(self.size(ty) as usize);
        if self.shape(ty) == Shape::Long {
            self.store_word(ZERO, location, Width::Word);
        }
        location
    }

    pub(super) fn frame_bytes(&mut self, size: usize) -> Location {
        let offset = self.routine.frame_top;
        let routine = &mut self.program.routines[self.routine.number as usize];
        self.routine.frame_top = offset.saturating_add(size).min(u32::MAX as usize - 7).next_multiple_of(8);
        routine.frame_bytes = routine.frame_bytes.max(self.routine.frame_top);
        Location::Memory { base: FRAME, offset: offset as u32 }
    }
}
