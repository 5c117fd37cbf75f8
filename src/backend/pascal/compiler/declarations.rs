//! The program, its routines, and where their variables live.

use super::location::Location;
use super::places::{Access, Place};
use super::shapes::Shape;
use super::values::{Held, Value};
use super::{Callee, Compiler, Home, NamedConstant, Routine, Target};
use crate::backend::pascal::machine::code::{
    self, FIRST_PARAMETER, FRAME, LINK, Op, RESULT, Register, Width, ZERO, address, native,
};
use crate::backend::pascal::machine::fault::{Limit, MAX_MEMORY, MAX_STACK};
use crate::backend::pascal::machine::library::system;
use crate::backend::pascal::machine::{arrays, files, long_strings};
use crate::pascal::{
    BlockId, Body, DeclarationKind, ExpressionId, ExpressionKind, Formal, HeadingId, Name, ParameterKind,
    Passing, Symbol, TypeId,
};
use crate::symtab::SymbolId;

/// Each call clears its variables' registers, so the rest of a great many lie in memory.
const MAX_IN_REGISTERS: Register = 1_000;

/// The variables of `crt` that do not start at zero.
const SCREEN: [(&str, i64); 8] = [
    ("screenwidth", 80),
    ("screenheight", 25),
    ("windminx", 1),
    ("windminy", 1),
    ("windmaxx", 80),
    ("windmaxy", 25),
    ("windmax", 0x184f),
    ("lastmode", 3),
];

impl<'t> Compiler<'_, 't> {
    pub(super) fn whole_program(&mut self) {
        let program = self.tree.program();
        let start = self.new_routine("");
        let main = self.new_routine(program.name.map_or("", |name| name.text));
        self.site.span = program.span;
        self.within(main, 0, |this| this.block(program.block, None));
        self.within(start, 0, |this| {
            this.start_here();
            for (home, value) in std::mem::take(&mut this.statics) {
                this.initialise_home(home, value);
            }
            for (home, value) in std::mem::take(&mut this.presets) {
                let a = this.push_integer(value);
                this.store_word(a, home.location, this.shape(home.ty).width());
            }
            for &parameter in program.parameters.iter() {
                this.bind(parameter);
            }
            this.emit(Op::Call { routine: main, window: FIRST_PARAMETER });
            this.emit(Op::Return { a: ZERO });
        });
    }

    /// Under the standard, a file among the program's parameters is the file of that name.
    fn bind(&mut self, parameter: Name) {
        let Some(&symbol) = self.analysis.symbol(parameter) else { return };
        if self.program.is_iso && symbol.scope.is_some() && self.is_file(symbol.ty) {
            let at = self.push_address(self.homes[&symbol.id].location);
            let name = Value { held: self.text_constant(parameter.text.into()), ..self.new_value(symbol.ty) };
            self.settle(name);
            self.native(native!(files::assign), at, &[]);
            self.routine.top = at;
        }
    }

    fn new_routine(&mut self, name: &str) -> u32 {
        self.program.routines.push(code::Routine { name: name.to_owned(), ..Default::default() });
        self.program.routines.len() as u32 - 1
    }

    fn within<T>(&mut self, number: u32, level: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let inner = Routine { number, level, top: FIRST_PARAMETER, ..Routine::default() };
        let outer = std::mem::replace(&mut self.routine, inner);
        let result = work(self);
        self.routine = outer;
        result
    }

    fn start_here(&mut self) {
        self.barrier = self.program.code.len();
        self.program.routines[self.routine.number as usize].start = self.barrier as u32;
    }

    fn routine(&mut self, heading: HeadingId, body: Body) {
        let name = self.tree[heading].name;
        let id = self.symbol(name).id;
        if !self.routines.contains_key(&id) {
            let callee =
                Callee { number: self.new_routine(name.text), level: self.routine.level + 1, heading };
            self.routines.insert(id, callee);
        }
        if let (Body::Block(block), callee) = (body, self.routines[&id]) {
            self.blaming(name.span, None, |this| {
                this.within(callee.number, callee.level, |this| this.block(block, Some(callee.heading)))
            });
        }
    }

    /// The routines inside come first, so that each one's code is in one piece.
    fn block(&mut self, id: BlockId, heading: Option<HeadingId>) {
        let tree = self.tree;
        let block = &self.tree[id];
        let has_routines = block
            .declarations
            .iter()
            .any(|declaration| matches!(declaration.kind, DeclarationKind::Routine { .. }));
        if has_routines && heading.is_some() {
            self.frame_bytes(8);
        }
        let arrivals = heading.map_or(Vec::new(), |heading| self.parameters(heading, id));
        let first_variable = self.routine.top;
        if let Some(name) = heading.map(|heading| tree[heading].name)
            && let Some(ty) = self.signature(name).result
        {
            let home = self.new_home(self.symbol(name).id, ty, id);
            self.results.insert(self.symbol(name).id, home);
            self.routine.result = Some(home);
        }
        let mut initial = Vec::new();
        let mut labels = Vec::new();
        for declaration in &block.declarations {
            self.blaming(declaration.span, None, |this| match declaration.kind {
                DeclarationKind::Label(name) => {
                    labels.push(this.label());
                    let target = Target {
                        label: labels[labels.len() - 1],
                        routine: this.routine.number,
                        level: this.routine.level,
                    };
                    this.targets.insert(this.symbol(name).id, target);
                }
                DeclarationKind::Constant { name, denoter: None, value } => this.constant(name, value),
                DeclarationKind::Constant { name, value, .. } => {
                    let home = this.global(this.symbol(name).ty);
                    this.homes.insert(this.symbol(name).id, home);
                    this.statics.push((home, value));
                }
                DeclarationKind::Variables { ref names, value, .. } => {
                    for &name in names {
                        let home = this.new_home(this.symbol(name).id, this.symbol(name).ty, id);
                        this.homes.insert(this.symbol(name).id, home);
                        initial.extend(value.map(|value| (home, value)));
                    }
                }
                DeclarationKind::Routine { heading, body } => this.routine(heading, body),
                _ => {}
            });
        }
        let routine = &mut self.program.routines[self.routine.number as usize];
        routine.variables = first_variable..self.routine.top;
        routine.variable_bytes = self.routine.frame_top;

        self.start_here();
        if has_routines && self.routine.level > 1 {
            self.store_word(LINK, Location::at(FRAME), Width::Word);
        }
        for &arrival in &arrivals {
            self.receive(arrival);
        }
        for (home, value) in initial {
            self.initialise_home(home, value);
        }
        self.routine.exit = self.label();
        self.statement(block.body);
        labels.retain(|label| self.labels[label.0 as usize].is_none());
        for label in labels.into_iter().chain([self.routine.exit]) {
            self.place_label(label);
        }
        for receipt in arrivals.iter().filter_map(|arrival| arrival.receipt) {
            let at = self.push_address(receipt);
            self.native(native!(long_strings::give_back), at, &[]);
            self.routine.top = at;
        }
        self.finish();
    }

    fn finish(&mut self) {
        let Some(home) = self.routine.result else { return self.emit(Op::Return { a: ZERO }) };
        let place = self.place_of(Home { is_defined: true, ..home });
        let mut result = self.load(place);
        if self.shape(home.ty) == Shape::Block {
            let from = self.register(result);
            self.emit(Op::Copy { to: RESULT, from, size: self.size(home.ty) });
            result.held = Held::In(RESULT);
        } else if self.program.is_iso {
            let at = self.settle(result);
            self.native(native!(system::check_result), at, &[]);
            result.held = Held::In(at);
        }
        self.give_back(result);
    }

    fn parameters(&mut self, heading: HeadingId, block: BlockId) -> Vec<Arrival> {
        let tree = self.tree;
        let heading = &self.tree[heading];
        let names = heading.parameters.iter().flat_map(|section| match &section.kind {
            ParameterKind::Data { names, .. }
            | ParameterKind::Constant { names, .. }
            | ParameterKind::Out { names, .. } => &names[..],
            &ParameterKind::Routine(inner) => std::slice::from_ref(&tree[inner].name),
        });
        let formals = &self.signature(heading.name).formals;
        let arrive = |(&name, formal): (&Name, &Formal)| {
            let id = self.symbol(name).id;
            let ty = formal.ty;
            let passing = formal.passing;
            let register = self.slot();
            let is_reference = if passing == Passing::Constant {
                self.shape(ty) == Shape::Block
            } else {
                passing == Passing::Reference && !self.is_open(ty)
            };
            let location = match is_reference || self.shape(ty).fits_a_register() {
                true if self.usage.is_private(id, block) && passing != Passing::Routine => {
                    Location::Register(register)
                }
                true => self.frame_bytes(8),
                false => self.frame_bytes(self.size(ty) as usize),
            };
            let home =
                Home { level: self.routine.level, location, is_reference, is_defined: !is_reference, ty };
            self.homes.insert(id, home);
            let is_borrowed = passing == Passing::Value && self.shape(ty) == Shape::Long;
            let receipt = if is_borrowed { Some(self.frame_bytes(8)) } else { None };
            Arrival { register, home, passing, receipt }
        };
        names.zip(formals).map(arrive).collect()
    }

    /// Moves an argument from the register that it came in to its home.
    fn receive(&mut self, Arrival { register, home, passing, receipt }: Arrival) {
        let top = self.routine.top;
        let ty = home.ty;
        let mut value = Value { held: Held::In(register), ..self.new_value(ty) };
        if self.is_open(ty) && passing == Passing::Value {
            let at = self.settle(value);
            self.native(
                native!(arrays::copy_open),
                at,
                &[self.stride(ty), self.analysis.holds_handle(ty).into()],
            );
            value.held = Held::In(at);
        }
        if let Some(receipt) = receipt {
            let at = self.settle(value);
            self.push_address_after(value, home.location);
            self.push_address(receipt);
            self.native(native!(long_strings::borrow), at, &[]);
            self.routine.top = top;
            return;
        }
        match home.location {
            Location::Memory { .. } if home.is_reference => {
                self.store_word(register, home.location, Width::Word)
            }
            location if passing == Passing::Constant && self.shape(ty) == Shape::Long => {
                let at = self.settle(value);
                self.push_address_after(value, location);
                self.native(native!(long_strings::lend), at, &[]);
            }
            _ => self.store(self.new_place(value.slot, home.location, ty), value),
        }
        self.routine.top = top;
    }

    fn new_home(&mut self, id: SymbolId, ty: TypeId, block: BlockId) -> Home {
        let location = if self.shape(ty).fits_a_register()
            && self.usage.is_private(id, block)
            && self.routine.top < MAX_IN_REGISTERS
        {
            Location::Register(self.slot())
        } else if self.routine.level == 0 {
            return self.global(ty);
        } else {
            self.frame_bytes(self.size(ty) as usize)
        };
        Home { level: self.routine.level, location, is_reference: false, is_defined: false, ty }
    }

    fn global(&mut self, ty: TypeId) -> Home {
        let offset = self.program.globals;
        let size = (self.size(ty) as usize).min(MAX_MEMORY).next_multiple_of(8);
        match offset + size {
            end if end > MAX_MEMORY - MAX_STACK => self.refuse(|| Limit::Memory.to_string()),
            end => self.program.globals = end,
        }
        Home {
            level: 0,
            location: Location::Memory { base: ZERO, offset: offset as u32 },
            is_reference: false,
            is_defined: false,
            ty,
        }
    }

    /// A predeclared variable gets its home when it is first used.
    pub(super) fn home(&mut self, Symbol { id, name, ty, .. }: Symbol) -> Home {
        if let Some(&home) = self.homes.get(&id) {
            return home;
        }
        let mut home = self.global(ty);
        let fixed = match name {
            "input" => Some(address::INPUT),
            "output" => Some(address::OUTPUT),
            "stderr" | "erroutput" => Some(address::ERRORS),
            "stdout" => Some(address::STANDARD_OUTPUT),
            "randseed" => Some(address::RANDOM_SEED),
            "exitcode" => Some(address::EXIT_CODE),
            "textattr" => Some(address::TEXT_ATTRIBUTE),
            _ => None,
        };
        home.location = fixed.map_or(home.location, |offset| Location::Memory { base: ZERO, offset });
        self.presets
            .extend(SCREEN.iter().find(|&&(known, _)| known == name).map(|&(_, value)| (home, value)));
        self.homes.insert(id, home);
        home
    }

    /// The register of the variable that `name` is, if it has one.
    pub(super) fn register_of(&self, name: Name) -> Option<Register> {
        let homes = if self.analysis.is_result(name) { &self.results } else { &self.homes };
        match homes.get(&self.symbol(name).id)? {
            Home { location: Location::Register(register), is_reference: false, .. } => Some(*register),
            _ => None,
        }
    }

    fn constant(&mut self, name: Name, definition: ExpressionId) {
        if self.known(definition).is_some() {
            return;
        }
        let number = self.new_routine(name.text);
        let constant = self.within(number, 1, |this| {
            this.start_here();
            let value = this.evaluate(definition);
            this.give_back(value);
            NamedConstant {
                definition,
                form: value.form,
                value: if let Held::In(_) = value.held { Err(number) } else { Ok(value.held) },
            }
        });
        self.constants.insert(self.symbol(name).id, constant);
    }

    fn initialise_home(&mut self, home: Home, value: ExpressionId) {
        let place = self.place_of(home);
        let frame_top = self.routine.frame_top;
        self.blaming(self.tree[value].span, None, |this| this.initialise(place, value));
        self.routine.top = place.slot;
        self.routine.frame_top = frame_top;
    }

    /// Gives a place a value, which may be a list of those of its parts.
    pub(super) fn initialise(&mut self, place: Place, id: ExpressionId) {
        let top = self.routine.top;
        match (&self.tree[id].kind, self.shape(place.ty)) {
            (ExpressionKind::Aggregate(parts), Shape::Dynamic) => {
                let array = self.array(&Vec::from_iter(parts.iter().map(|&(_, part)| part)), place.ty);
                self.store(place, array);
            }
            (ExpressionKind::Aggregate(parts), Shape::Block) => {
                for (index, &(field, part)) in (0..).zip(parts) {
                    let element = Place {
                        location: place.location.plus(index * self.stride(place.ty) as u64),
                        ty: self.element(place.ty),
                        ..place
                    };
                    let inner = field.map_or(element, |field| self.field(place, field, Access::Write));
                    self.initialise(inner, part);
                }
            }
            _ => {
                let value = self.evaluate(id);
                self.assign(place, value);
            }
        }
        self.routine.top = top;
    }
}

/// A parameter, and the register that its argument comes in.
#[derive(Clone, Copy)]
struct Arrival {
    register: Register,
    home: Home,
    passing: Passing,
    /// Where the loan of a long string is noted.
    receipt: Option<Location>,
}
