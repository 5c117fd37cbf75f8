//! From three-address code to TM code, in the stack-based environment of the book's chapter 7.
//!
//! The globals lie at the top of memory, and the frames grow downwards below them. So does each array.
//!
//! ```text
//! gp →  the globals
//!       ...
//! fp →  the caller's fp: the control link
//!   -1  the return address
//!   -2  the parameters, the locals and the temporaries
//!       the frame of the next call
//! ```

use super::AddressOp::{self, *};
use super::RegisterOp::*;
use super::assembler::{Assembler, Comment, Label};
use super::{PC, Register};
use crate::backend::Listing;
use crate::backend::tac::layout::Layout;
use crate::backend::tac::{
    Address, Callee, Code, Instruction, Line, Operator, Relation, RoutineId, Shape, TOP, VariableId, plain,
};
use crate::diagnostic::Diagnostic;

/// Holds the value of each instruction, and a function's result.
const AC: Register = Register(0);
/// Holds the other operand.
const AC1: Register = Register(1);
/// Holds an element's address, or the return address of the routine that compares.
const LINK: Register = Register(2);
/// Holds the address of the frame of an enclosing routine.
const OUTER: Register = Register(3);
/// Is never written, so it stays 0.
const ZERO: Register = Register(4);
/// The global pointer and the frame pointer.
const GP: Register = Register(5);
const FP: Register = Register(6);

/// Offsets from the frame pointer.
const CONTROL_LINK: i32 = 0;
const RETURN_ADDRESS: i32 = -1;
const FIRST_PARAMETER: i32 = -2;

/// The code checks no upper bound, so an array does not store its length.
const ARRAY_HEADER: usize = 0;

struct Generator<'a> {
    code: &'a Code,
    source: &'a str,
    layout: Layout,
    tm: Assembler<'a>,
    /// TM's labels for those of the code, and for its routines.
    labels: Vec<Label>,
    entries: Vec<Label>,
    /// That of the routine that compares, once it is needed.
    compare: Option<Label>,
    routine: RoutineId,
    /// The temporary that the last instruction left in `ac`, and did not store.
    held: Option<VariableId>,
}

/// The code must have no strings and no Booleans to read or write.
pub fn generate(code: &Code, source: &str) -> Result<Listing, Diagnostic> {
    let mut tm = Assembler::default();
    let labels = (0..code.label_count).map(|_| tm.label()).collect();
    let entries = code.routine_ids().map(|_| tm.label()).collect();
    let layout = Layout::new(code, ARRAY_HEADER)?;
    let mut generator =
        Generator { code, source, layout, tm, labels, entries, compare: None, routine: TOP, held: None };
    generator.top();
    code.routine_ids().skip(1).for_each(|routine| generator.routine(routine));
    generator.compare_routine();
    Ok(generator.tm.finish())
}

fn jump_on(relation: Relation) -> AddressOp {
    match relation {
        Relation::Less => Jlt,
        Relation::LessOrEqual => Jle,
        Relation::Equal => Jeq,
        Relation::NotEqual => Jne,
        Relation::Greater => Jgt,
        Relation::GreaterOrEqual => Jge,
    }
}

impl<'a> Generator<'a> {
    fn top(&mut self) {
        self.tm.comment("Registers: 0 ac, 1 ac1, 2 link, 3 outer frame, 4 zero, 5 gp, 6 fp, 7 pc");
        self.tm.address(Ld, GP, 0, ZERO, "gp = the highest address");
        self.tm.address(St, ZERO, 0, ZERO, "clear word 0");
        if self.code.routines.len() > 1 {
            self.tm.address(
                Lda,
                FP,
                -(self.layout.frame(TOP).size as i32),
                GP,
                "the frames are below the globals",
            );
        }
        self.body(TOP);
        if let Some(main) = self.code.main {
            self.tm.address(Lda, AC, 1, PC, "ac = the return address");
            self.tm.jump(self.entries[main.index()], "call main");
            self.tm.registers(Halt, [AC; 3], "the program has ended");
        }
    }

    fn routine(&mut self, routine: RoutineId) {
        self.tm.span = self.code[routine].span;
        self.tm.comment("");
        self.tm.comment(Comment("function ", plain(&self.code[routine].name)));
        self.tm.place(self.entries[routine.index()]);
        self.tm.address(St, AC, RETURN_ADDRESS, FP, "save the return address");
        if let Some(display) = self.layout.frame(routine).display {
            self.tm.address(Ld, AC, -(display.global as i32), GP, "load the display's last frame");
            self.tm.address(St, AC, FIRST_PARAMETER - display.saved as i32, FP, "keep it");
            self.tm.address(St, FP, -(display.global as i32), GP, "the display now has this frame");
        }
        self.body(routine);
    }

    fn body(&mut self, routine: RoutineId) {
        self.routine = routine;
        let mut lines = self.code[routine].body.iter().peekable();
        while let Some(Line { instruction, span }) = lines.next() {
            self.tm.span = *span;
            // A comparison that only decides a jump need not become 0 or 1.
            if let Instruction::Binary { target, operator: Operator::Compare(relation), left, right } =
                *instruction
                && self.layout.is_passed_on(target)
                && let Some(&&Line { instruction: Instruction::Branch { when, label, .. }, .. }) =
                    lines.peek()
            {
                let jump = self.compare(if when { relation } else { relation.negated() }, left, right);
                self.tm.jump_if(jump, AC, self.labels[label.index()], "jump by the test");
                self.held = None;
                lines.next();
            } else {
                self.instruction(instruction);
                self.keep(instruction.target());
            }
        }
    }

    /// Leaves any value in `ac`.
    fn instruction(&mut self, instruction: &Instruction) {
        match *instruction {
            Instruction::Statement => self.tm.comment(Comment("", &self.source[self.tm.span.range()])),
            Instruction::Declare(variable) => self.clear(variable),
            Instruction::Copy { value, .. } => self.load(AC, value),
            Instruction::Binary { operator, left, right, .. } => self.binary(operator, left, right),
            Instruction::Load { array, index, .. } => {
                self.load(AC, index);
                self.find_element(array, AC);
                self.tm.address(Ld, AC, 0, LINK, "load the element");
            }
            Instruction::Store { array, index, value } => {
                let (index, value) = self.load_both(index, value);
                self.find_element(array, index);
                self.tm.address(St, value, 0, LINK, "store the element");
            }
            Instruction::Check { index, .. } => {
                self.load(AC, index);
                self.check_subscript(AC);
            }
            Instruction::Label(label) => self.tm.place(self.labels[label.index()]),
            Instruction::Goto(label) => self.tm.jump(self.labels[label.index()], "jump"),
            Instruction::Branch { when, test, label } => {
                self.load(AC, test);
                self.tm.jump_if(
                    if when { Jne } else { Jeq },
                    AC,
                    self.labels[label.index()],
                    "jump by the test",
                );
            }
            Instruction::Read { .. } | Instruction::Call { callee: Callee::Input, .. } => {
                self.tm.registers(In, [AC; 3], "read");
            }
            Instruction::Write { value, .. } => self.write(value),
            Instruction::Call { callee: Callee::Output, ref arguments, .. } => self.write(arguments[0]),
            Instruction::Call { callee: Callee::Routine(callee), ref arguments, .. } => {
                self.call(callee, arguments)
            }
            Instruction::Return(value) => self.leave(value),
            Instruction::Halt => self.tm.registers(Halt, [AC; 3], "the program has ended"),
        }
    }

    /// Stores `ac` in the target, unless only the next instruction needs it.
    fn keep(&mut self, target: Option<VariableId>) {
        self.held = None;
        match target {
            Some(target) if self.layout.is_passed_on(target) => self.held = Some(target),
            Some(target) => self.access(St, AC, target, "store "),
            None => {}
        }
    }

    /// A local starts at 0, whatever an earlier call left in its words.
    fn clear(&mut self, variable: VariableId) {
        if self.code[variable].owner == TOP {
            return;
        }
        match self.code[variable].shape {
            Shape::Array(0) => {}
            Shape::Array(length) => {
                let comment = Comment("ac counts the elements of ", self.name(variable));
                self.tm.address(Ldc, AC, length as i32, ZERO, comment);
                self.tm.registers(Sub, [AC1, FP, AC], "find the last that is left");
                self.tm.address(
                    St,
                    ZERO,
                    FIRST_PARAMETER - self.layout.offset(variable) as i32 + 1,
                    AC1,
                    "clear it",
                );
                self.tm.address(Lda, AC, -1, AC, "count it");
                self.tm.address(Jgt, AC, -4, PC, "are any left?");
            }
            _ => self.access(St, ZERO, variable, "clear "),
        }
    }

    fn binary(&mut self, operator: Operator, left: Address, right: Address) {
        let op = match operator {
            Operator::Add => Add,
            Operator::Subtract => Sub,
            Operator::Multiply => Mul,
            Operator::Divide => Div,
            Operator::Compare(relation) => {
                let jump = self.compare(relation, left, right);
                self.tm.address(jump, AC, 2, PC, Comment("operator ", operator.symbol()));
                self.tm.address(Ldc, AC, 0, ZERO, "false");
                self.tm.address(Lda, PC, 1, PC, "jump over true");
                return self.tm.address(Ldc, AC, 1, ZERO, "true");
            }
            Operator::CompareTexts => unreachable!("TM has no strings"),
        };
        let (left, right) = self.load_both(left, right);
        self.tm.registers(op, [AC, left, right], Comment("operator ", operator.symbol()));
    }

    /// Returns the jump that `ac` then takes if the relation holds.
    fn compare(&mut self, relation: Relation, left: Address, right: Address) -> AddressOp {
        if right == Address::Number(0) {
            self.load(AC, left);
            return jump_on(relation);
        }
        let (left, _) = self.load_both(left, right);
        if matches!(relation, Relation::Equal | Relation::NotEqual) {
            self.tm.registers(Sub, [AC, AC1, AC], "compare");
        } else {
            let compare = *self.compare.get_or_insert_with(|| self.tm.label());
            self.tm.address(Lda, LINK, 1, PC, "link = the return address");
            self.tm.jump(compare, "compare");
        }
        jump_on(if left == AC1 { relation } else { relation.mirrored() })
    }

    /// Subtracting overflows only if the signs differ, and then the sign of `ac1` decides.
    fn compare_routine(&mut self) {
        let Some(compare) = self.compare else { return };
        let ac1_is_negative = self.tm.label();
        let signs_agree = self.tm.label();
        self.tm.comment("");
        self.tm.comment("compare: ac gets the sign of ac1 - ac, even if that overflows");
        self.tm.place(compare);
        self.tm.jump_if(Jlt, AC1, ac1_is_negative, "is ac1 negative?");
        self.tm.jump_if(Jge, AC, signs_agree, "is neither negative?");
        self.tm.address(Ldc, AC, 1, ZERO, "only ac is negative, so ac1 is greater");
        self.tm.address(Lda, PC, 0, LINK, "return");
        self.tm.place(ac1_is_negative);
        self.tm.jump_if(Jlt, AC, signs_agree, "are both negative?");
        self.tm.address(Ldc, AC, -1, ZERO, "only ac1 is negative, so it is less");
        self.tm.address(Lda, PC, 0, LINK, "return");
        self.tm.place(signs_agree);
        self.tm.registers(Sub, [AC, AC1, AC], "the signs agree, so subtract");
        self.tm.address(Lda, PC, 0, LINK, "return");
    }

    fn check_subscript(&mut self, index: Register) {
        self.tm.address(Jge, index, 1, PC, "check the subscript");
        self.tm.registers(Halt, [AC; 3], "it is negative");
    }

    /// Leaves its address in `link`.
    fn find_element(&mut self, array: VariableId, index: Register) {
        self.check_subscript(index);
        self.load(LINK, array.into());
        self.tm.registers(Sub, [LINK, LINK, index], "find the element's address");
    }

    fn write(&mut self, value: Address) {
        self.load(AC, value);
        self.tm.registers(Out, [AC; 3], "write");
    }

    /// The new frame starts at the first free word, and each argument is put straight into its parameter.
    fn call(&mut self, callee: RoutineId, arguments: &[Address]) {
        let frame = if self.routine == TOP {
            0
        } else {
            FIRST_PARAMETER - self.layout.frame(self.routine).size as i32
        };
        for (number, &argument) in (0..).zip(arguments) {
            let register = if self.is_held(argument) { AC } else { AC1 };
            self.load(register, argument);
            self.tm.address(St, register, frame + FIRST_PARAMETER - number, FP, "pass an argument");
        }
        self.tm.address(St, FP, frame + CONTROL_LINK, FP, "save fp as the control link");
        self.tm.address(Lda, FP, frame, FP, "push the frame");
        self.tm.address(Lda, AC, 1, PC, "ac = the return address");
        self.tm.jump(self.entries[callee.index()], Comment("call ", plain(&self.code[callee].name)));
        self.tm.address(Ld, FP, CONTROL_LINK, FP, "pop the frame");
    }

    fn leave(&mut self, value: Option<Address>) {
        if let Some(value) = value {
            self.load(AC, value);
        }
        if let Some(display) = self.layout.frame(self.routine).display {
            self.tm.address(
                Ld,
                AC1,
                FIRST_PARAMETER - display.saved as i32,
                FP,
                "load the display's last frame",
            );
            self.tm.address(St, AC1, -(display.global as i32), GP, "put it back");
        }
        self.tm.address(Ld, PC, RETURN_ADDRESS, FP, "return");
    }

    fn is_held(&self, address: Address) -> bool {
        self.held.is_some_and(|held| address == held.into())
    }

    /// Returns the registers that have them. One that is in `ac` already stays there.
    fn load_both(&mut self, first: Address, second: Address) -> (Register, Register) {
        let registers = if self.is_held(second) { (AC1, AC) } else { (AC, AC1) };
        self.load(registers.0, first);
        self.load(registers.1, second);
        registers
    }

    /// The value of an array is the address of its element 0.
    fn load(&mut self, register: Register, address: Address) {
        match address {
            _ if self.is_held(address) => {}
            Address::Number(value) => self.tm.address(Ldc, register, value, ZERO, "load a constant"),
            Address::Variable(variable) => match self.code[variable].shape {
                Shape::Scalar => self.access(Ld, register, variable, "load "),
                Shape::Array(_) => self.access(Lda, register, variable, "load the address of "),
                Shape::Reference => self.access(Ld, register, variable, "load the address in "),
            },
            Address::Text(_) => unreachable!("TM has no strings"),
        }
    }

    fn access(&mut self, op: AddressOp, register: Register, variable: VariableId, action: &'static str) {
        let owner = self.code[variable].owner;
        let offset = self.layout.offset(variable) as i32;
        let comment = Comment(action, self.name(variable));
        match self.layout.frame(owner).display {
            _ if owner == TOP => self.tm.address(op, register, -offset, GP, comment),
            Some(display) if owner != self.routine => {
                let find = Comment("find the frame of ", plain(&self.code[owner].name));
                self.tm.address(Ld, OUTER, -(display.global as i32), GP, find);
                self.tm.address(op, register, FIRST_PARAMETER - offset, OUTER, comment);
            }
            _ => self.tm.address(op, register, FIRST_PARAMETER - offset, FP, comment),
        }
    }

    fn name(&self, variable: VariableId) -> &'a str {
        self.code[variable].name.as_deref().map_or("a temporary", plain)
    }
}
