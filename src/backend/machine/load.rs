//! From three-address code to the machine's operations.
//!
//! Choosing the next operation takes most of a run's time, so fewer operations make it quicker. Two instructions
//! become one where a temporary only passes a value on, and a loop tests again at its bottom:
//!
//! ```text
//! label L1
//! t1 = i < n
//! if_false t1 goto L2        0: jump to 4 if i >= n
//! t2 = i + 1
//! i = t2                     1: i = i + 1
//! goto L1                    2: jump to 1 if i < n
//! label L2                   3: jump to 4
//! ```

use super::operation::{ARRAY_HEADER, Entry, Global, Operation, Request, Slot, Target};
use crate::backend::tac::layout::Layout;
use crate::backend::tac::{
    Address, Callee, Code, Form, Instruction, Label, Line, Operator, Relation, RoutineId, Shape, TOP,
    VariableId,
};
use crate::{Diagnostic, Span};

/// Each frame has a spare word for each operand that has to be fetched, such as a global.
const SPARE_WORDS: usize = 3;

/// The longest test that is repeated at the bottom of its loop, in operations.
const MAX_TEST_LENGTH: usize = 6;

#[derive(Default)]
pub struct Loaded {
    pub program: Vec<Entry>,
    /// By place in the program.
    pub sites: Vec<Site>,
    pub routines: Vec<LoadedRoutine>,
    pub requests: Vec<Request>,
}

/// The source of an operation.
#[derive(Clone, Copy, Default)]
pub struct Site {
    pub instruction: Span,
    pub statement: Span,
}

pub struct LoadedRoutine {
    pub start: usize,
    /// That of its frame, with room for the arguments of its own calls.
    pub size: usize,
}

/// Where a variable is, as the current routine sees it.
enum Place {
    Local(Slot),
    Global(Global),
    Outer { display: Global, outer: Slot },
}

struct Loader<'a> {
    code: &'a Code,
    layout: Layout,
    unset: i32,
    loaded: Loaded,
    /// By label, once it has been placed.
    places: Vec<Option<usize>>,
    routine: RoutineId,
    most_arguments: usize,
    site: Site,
    /// Whether a statement has started, but has no operation yet.
    is_step_due: bool,
}

pub fn load(code: &Code, unset: i32) -> Result<Loaded, Diagnostic> {
    let mut loader = Loader {
        code,
        layout: Layout::new(code, ARRAY_HEADER)?,
        unset,
        loaded: Loaded::default(),
        places: vec![None; code.label_count],
        routine: TOP,
        most_arguments: 0,
        site: Site::default(),
        is_step_due: false,
    };
    code.routine_ids().for_each(|routine| loader.routine(routine));
    for target in loader.loaded.program.iter_mut().filter_map(|entry| entry.operation.target()) {
        *target = Target(loader.places[target.0 as usize].expect("every label is placed") as u32);
    }
    Ok(loader.loaded)
}

fn target(label: Label) -> Target {
    Target(label.index() as u32)
}

impl Loader<'_> {
    fn routine(&mut self, routine: RoutineId) {
        let code = self.code;
        let start = self.loaded.program.len();
        self.routine = routine;
        self.most_arguments = 0;
        if routine == TOP {
            code.variable_ids()
                .filter(|&variable| code[variable].owner == TOP)
                .for_each(|global| self.make_array(global));
        }
        if let Some(display) = self.layout.frame(routine).display {
            self.add(Operation::Enter {
                display: Global(display.global as u32),
                saved: Slot(display.saved as u32),
            });
        }
        let mut lines = &code[routine].body[..];
        while !lines.is_empty() {
            lines = &lines[self.first_of(lines)..];
        }
        if routine == TOP {
            self.site.instruction = code.main.map_or(self.site.instruction, |main| code[main].span);
            self.add(
                code.main.map_or(Operation::Halt, |main| Operation::Start {
                    routine: main,
                    frame: self.argument(0),
                }),
            );
        }
        let size = self.argument(self.most_arguments).0 as usize;
        self.loaded.routines.push(LoadedRoutine { start, size });
    }

    /// Loads the first line, perhaps together with the second. Returns how many that was.
    fn first_of(&mut self, lines: &[Line]) -> usize {
        let instruction = &lines[0].instruction;
        self.site.instruction = lines[0].span;
        let Some(variable) = instruction.target() else {
            self.act(instruction);
            return 1;
        };
        let user = if self.layout.is_passed_on(variable) { Some(&lines[1].instruction) } else { None };
        match (instruction, user) {
            (
                &Instruction::Binary { operator: Operator::Compare(relation), left, right, .. },
                Some(&Instruction::Branch { when, label, .. }),
            ) => self.jump_if(if when { relation } else { relation.negated() }, left, right, label),
            (_, Some(&Instruction::Copy { target, .. })) => self.assign(target, instruction),
            _ => {
                self.assign(variable, instruction);
                return 1;
            }
        }
        2
    }

    /// Gives a variable the value that `instruction` computes.
    fn assign(&mut self, variable: VariableId, instruction: &Instruction) {
        let from = self.spare(0);
        match self.place(variable) {
            Place::Local(to) => self.compute(to, instruction),
            Place::Global(to) => {
                self.compute(from, instruction);
                self.add(Operation::StoreGlobal { to, from });
            }
            Place::Outer { display, outer } => {
                self.compute(from, instruction);
                self.add(Operation::StoreOuter { display, outer, from });
            }
        }
    }

    fn compute(&mut self, to: Slot, instruction: &Instruction) {
        match *instruction {
            Instruction::Copy { value, .. } => self.copy(to, value),
            Instruction::Binary { operator, left, right, .. } => self.binary(to, operator, left, right),
            Instruction::Load { array, index, .. } => self.element(to, array, index),
            Instruction::Read { form, target } => {
                self.request(Request::Read { form, to, variable: Some(target) })
            }
            Instruction::Call { callee, ref arguments, .. } => self.call(Some(to), callee, arguments),
            _ => unreachable!("no other instruction has a target"),
        }
    }

    /// For an instruction that has no target.
    fn act(&mut self, instruction: &Instruction) {
        match *instruction {
            Instruction::Statement => {
                self.settle_step();
                self.site.statement = self.site.instruction;
                self.is_step_due = true;
            }
            Instruction::Declare(variable) => self.declare(variable),
            Instruction::Store { array, index, value } => self.store(array, index, value),
            Instruction::Check { array, index } => self.element(self.spare(0), array, index),
            Instruction::Label(label) => {
                self.settle_step();
                self.places[label.index()] = Some(self.loaded.program.len());
            }
            Instruction::Goto(label) => self.jump(label),
            Instruction::Branch { when, test, label } => {
                let relation = if when { Relation::NotEqual } else { Relation::Equal };
                self.jump_if(relation, test, Address::Number(0), label);
            }
            Instruction::Write { form, value } => self.write(form, value),
            Instruction::Call { callee, ref arguments, .. } => self.call(None, callee, arguments),
            Instruction::Return(value) => self.leave(value),
            Instruction::Halt => self.add(Operation::Halt),
            _ => unreachable!("every other instruction has a target"),
        }
    }

    fn declare(&mut self, variable: VariableId) {
        if self.code[variable].owner == TOP {
            return;
        }
        if self.code[variable].shape == Shape::Scalar {
            self.add(Operation::Set { to: Slot(self.layout.offset(variable) as u32), number: self.unset });
        }
        self.make_array(variable);
    }

    fn make_array(&mut self, variable: VariableId) {
        if let Shape::Array(length) = self.code[variable].shape {
            self.add(Operation::MakeArray {
                array: Slot(self.layout.offset(variable) as u32),
                length: length as u32,
            });
        }
    }

    fn binary(&mut self, to: Slot, operator: Operator, left: Address, right: Address) {
        let is_commutative = matches!(operator, Operator::Add | Operator::Multiply);
        let (left, right) =
            if is_commutative && matches!(left, Address::Number(_)) { (right, left) } else { (left, right) };
        let left = self.slot(left, 0);
        let operation = match (operator, right) {
            (Operator::Add, Address::Number(number)) => Operation::AddNumber { to, left, number },
            (Operator::Subtract, Address::Number(number)) => {
                Operation::AddNumber { to, left, number: number.wrapping_neg() }
            }
            (Operator::Multiply, Address::Number(number)) => Operation::MultiplyNumber { to, left, number },
            (Operator::Divide, Address::Number(number)) => Operation::DivideNumber { to, left, number },
            (Operator::Add, _) => Operation::Add { to, left, right: self.slot(right, 1) },
            (Operator::Subtract, _) => Operation::Subtract { to, left, right: self.slot(right, 1) },
            (Operator::Multiply, _) => Operation::Multiply { to, left, right: self.slot(right, 1) },
            (Operator::Divide, _) => Operation::Divide { to, left, right: self.slot(right, 1) },
            (Operator::Compare(relation), _) => {
                Operation::Compare { to, relation, left, right: self.slot(right, 1) }
            }
            (Operator::CompareTexts, _) => {
                let right = self.slot(right, 1);
                return self.request(Request::CompareTexts { to, left, right });
            }
        };
        self.add(operation);
    }

    fn element(&mut self, to: Slot, array: VariableId, index: Address) {
        let index = self.slot(index, 1);
        let operation = match self.place(array) {
            Place::Global(array) => Operation::LoadFromGlobal { to, array, index },
            _ => Operation::Load { to, array: self.slot(array.into(), 0), index },
        };
        self.add(operation);
    }

    fn store(&mut self, array: VariableId, index: Address, value: Address) {
        let index = self.slot(index, 1);
        let from = self.slot(value, 2);
        let operation = match self.place(array) {
            Place::Global(array) => Operation::StoreInGlobal { array, index, from },
            _ => Operation::Store { array: self.slot(array.into(), 0), index, from },
        };
        self.add(operation);
    }

    fn jump_if(&mut self, relation: Relation, left: Address, right: Address, label: Label) {
        let target = target(label);
        let operation = match (left, right) {
            (_, Address::Number(number)) => {
                Operation::JumpIfNumber { relation, left: self.slot(left, 0), number, target }
            }
            (Address::Number(_), _) => return self.jump_if(relation.mirrored(), right, left, label),
            _ => Operation::JumpIf { relation, left: self.slot(left, 0), right: self.slot(right, 1), target },
        };
        self.add(operation);
    }

    /// A jump back to a short test becomes a copy of that test, which jumps back if the loop goes on.
    fn jump(&mut self, label: Label) {
        let Some(top) = self.places[label.index()] else { return self.add(Operation::Jump(target(label))) };
        self.settle_step();
        let program = &mut self.loaded.program;
        let first_jump = program[top..]
            .iter_mut()
            .take(MAX_TEST_LENGTH)
            .position(|entry| entry.operation.target().is_some());
        let Some(test) = first_jump
            .map(|length| top + length)
            .filter(|&test| program[test].operation.relation().is_some())
        else {
            return self.add(Operation::Jump(target(label)));
        };
        program.extend_from_within(top..=test);
        self.loaded.sites.extend_from_within(top..=test);
        let body = Target(self.places.len() as u32);
        self.places.push(Some(test + 1));

        let copy = &mut program.last_mut().expect("it was just copied").operation;
        copy.relation().into_iter().for_each(|relation| *relation = relation.negated());
        let exit = std::mem::replace(copy.target().expect("it is a jump"), body);
        self.add(Operation::Jump(exit));
    }

    fn write(&mut self, form: Form, value: Address) {
        let from = self.slot(value, 0);
        self.request(Request::Write { form, from });
    }

    fn call(&mut self, result: Option<Slot>, callee: Callee, arguments: &[Address]) {
        let to = result.unwrap_or(self.spare(0));
        match callee {
            Callee::Input => self.request(Request::Read { form: Form::Integer, to, variable: None }),
            Callee::Output => self.write(Form::Integer, arguments[0]),
            Callee::Routine(routine) => {
                for (number, &argument) in arguments.iter().enumerate() {
                    self.copy(self.argument(number), argument);
                }
                self.most_arguments = self.most_arguments.max(arguments.len());
                self.add(Operation::Call {
                    routine,
                    frame: self.argument(0),
                    result: to,
                    wants_result: result.is_some(),
                });
            }
        }
    }

    fn leave(&mut self, value: Option<Address>) {
        let value = value.map(|value| self.slot(value, 0));
        if let Some(display) = self.layout.frame(self.routine).display {
            self.add(Operation::StoreGlobal {
                to: Global(display.global as u32),
                from: Slot(display.saved as u32),
            });
        }
        self.add(value.map_or(Operation::ReturnNothing, Operation::Return));
    }

    /// A slot that holds the value: its own, or else the spare word with this number.
    fn slot(&mut self, address: Address, spare: usize) -> Slot {
        if let Address::Variable(variable) = address
            && let Place::Local(slot) = self.place(variable)
        {
            return slot;
        }
        self.copy(self.spare(spare), address);
        self.spare(spare)
    }

    fn copy(&mut self, to: Slot, address: Address) {
        self.add(match address {
            Address::Number(number) => Operation::Set { to, number },
            Address::Text(text) => Operation::Set { to, number: text.index() as i32 },
            Address::Variable(variable) => match self.place(variable) {
                Place::Local(from) => Operation::Copy { to, from },
                Place::Global(from) => Operation::LoadGlobal { to, from },
                Place::Outer { display, outer } => Operation::LoadOuter { to, display, outer },
            },
        });
    }

    fn place(&self, variable: VariableId) -> Place {
        let owner = self.code[variable].owner;
        let offset = self.layout.offset(variable) as u32;
        match self.layout.frame(owner).display {
            _ if owner == self.routine => Place::Local(Slot(offset)),
            Some(display) => Place::Outer { display: Global(display.global as u32), outer: Slot(offset) },
            None => Place::Global(Global(offset)),
        }
    }

    fn spare(&self, number: usize) -> Slot {
        Slot((self.layout.frame(self.routine).size + number) as u32)
    }

    /// The arguments of a call are put where the next frame will start.
    fn argument(&self, number: usize) -> Slot {
        self.spare(SPARE_WORDS + number)
    }

    fn request(&mut self, request: Request) {
        self.add(Operation::Request(self.loaded.requests.len() as u32));
        self.loaded.requests.push(request);
    }

    fn add(&mut self, operation: Operation) {
        self.loaded.program.push(Entry { operation, is_step: std::mem::take(&mut self.is_step_due) });
        self.loaded.sites.push(self.site);
    }

    /// A statement that has no operation of its own still makes its step.
    fn settle_step(&mut self) {
        if self.is_step_due {
            self.add(Operation::Nothing);
        }
    }
}
