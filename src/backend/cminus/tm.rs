//! TM code for a C-Minus program, in the stack-based environment of the book's chapter 7.
//!
//! The globals lie at the top of memory, and the frames grow downwards below them. So does each array.
//!
//! ```text
//! gp →  the globals
//!       ...
//! fp →  the caller's fp: the control link
//!   -1  the return address
//!   -2  the parameters, and then the locals
//!       temporaries, and then the frame of the next call
//! ```

use std::collections::HashMap;

use super::layout::{Holds, Layout, Place, Storage};
use super::symbol;
use crate::backend::Line;
use crate::backend::tm::AddressOp::{self, *};
use crate::backend::tm::RegisterOp::*;
use crate::backend::tm::assembler::{Assembler, Location};
use crate::backend::tm::{PC, Register};
use crate::cminus::{
    Analysis, Block, Expression, ExpressionId, Function, Name, Operator, StatementId, StatementKind,
    SymbolKind, Tree,
};
use crate::diagnostic::Diagnostic;
use crate::symtab::SymbolId;

/// Holds the value of each expression, and a function's result.
const AC: Register = Register(0);
/// Holds a left operand, or an address.
const AC1: Register = Register(1);
/// Holds the return address of the routine that compares.
const LINK: Register = Register(2);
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
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    layout: Layout<'a>,
    code: Assembler,
    entries: HashMap<SymbolId, Location>,
    compare: Location,
    /// The offset from the frame pointer of the first word that is free.
    free: i32,
}

pub fn generate(tree: &Tree, analysis: &Analysis) -> Result<Vec<Line>, Diagnostic> {
    let layout = Layout::new(tree, analysis, ARRAY_HEADER)?;
    let code = Assembler::default();
    let mut generator =
        Generator { tree, analysis, layout, code, entries: HashMap::new(), compare: Location(0), free: 0 };
    generator.program();
    Ok(generator.code.finish())
}

impl Generator<'_> {
    fn program(&mut self) {
        self.code.comment("C-Minus compiled to TM code. Registers: 0 ac, 1 ac1, 2 link, 4 zero, 5 gp, 6 fp");
        self.code.address(Ld, GP, 0, ZERO, "gp = the highest address");
        self.code.address(St, ZERO, 0, ZERO, "clear word 0");
        self.code.address(
            Lda,
            FP,
            -(self.layout.globals_size as i32),
            GP,
            "main's frame is below the globals",
        );
        self.code.address(Lda, AC, 1, PC, "ac = the return address");
        let to_main = self.code.jump(Lda, PC, "call main");
        self.code.registers(Halt, [AC; 3], "the program has ended");
        self.compare_routine();
        let mut last = self.code.here();
        for function in self.tree.functions() {
            last = self.code.here();
            self.function(function);
        }
        self.code.aim(to_main, last);
    }

    /// Subtracting overflows only if the signs differ, and then the sign of the left operand decides.
    fn compare_routine(&mut self) {
        self.code.comment("compare: ac gets the sign of ac1 - ac, even if that overflows");
        self.compare = self.code.here();
        let left_is_negative = self.code.jump(Jlt, AC1, "is ac1 negative?");
        let both_are_not = self.code.jump(Jge, AC, "is neither negative?");
        self.code.address(Ldc, AC, 1, ZERO, "only ac is negative, so ac1 is greater");
        self.code.address(Lda, PC, 0, LINK, "return");
        self.code.aim_here(left_is_negative);
        let both_are = self.code.jump(Jlt, AC, "are both negative?");
        self.code.address(Ldc, AC, -1, ZERO, "only ac1 is negative, so it is less");
        self.code.address(Lda, PC, 0, LINK, "return");
        self.code.aim_here(both_are_not);
        self.code.aim_here(both_are);
        self.code.registers(Sub, [AC, AC1, AC], "the signs agree, so subtract");
        self.code.address(Lda, PC, 0, LINK, "return");
    }

    fn function(&mut self, function: &Function) {
        self.code.span = self.tree.name_span(function.name);
        self.code.comment("");
        self.code.comment(&format!("function {}", self.tree.name(function.name)));
        self.entries.insert(symbol(self.analysis, function.name), self.code.here());
        self.free = FIRST_PARAMETER - self.layout.frame_size(function.name) as i32;
        self.code.address(St, AC, RETURN_ADDRESS, FP, "save the return address");
        self.block(&function.body);
        self.leave();
    }

    fn leave(&mut self) {
        self.code.address(Ld, PC, RETURN_ADDRESS, FP, "return");
    }

    fn block(&mut self, block: &Block) {
        for variable in &self.tree[block.variables] {
            self.code.span = variable.span;
            self.clear(variable.name);
        }
        for &statement in &self.tree[block.statements] {
            self.statement(statement);
        }
    }

    /// A local starts at 0, whatever an earlier call left in its words.
    fn clear(&mut self, name: Name) {
        let place = self.layout.place(name);
        let comment = format!("clear {}", self.tree.name(name));
        if place.size == 1 {
            self.access(St, ZERO, name, "clear");
        } else if place.size > 1 {
            self.code.address(
                Ldc,
                AC,
                place.size as i32,
                ZERO,
                &format!("{comment}: ac counts its elements"),
            );
            let top = self.code.here();
            self.code.registers(Sub, [AC1, FP, AC], "find the last that is left");
            self.code.address(St, ZERO, offset_of(place) + 1, AC1, "clear it");
            self.code.address(Lda, AC, -1, AC, "count it");
            let back = self.code.jump(Jgt, AC, "are any left?");
            self.code.aim(back, top);
        }
    }

    fn statement(&mut self, id: StatementId) {
        let statement = self.tree.statement(id);
        self.code.span = statement.span;
        if !matches!(statement.kind, StatementKind::Compound(_)) {
            let text = &self.tree.source()[statement.span.range()];
            self.code.comment_with_first_line(text);
        }
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expression) => self.expression(expression),
            StatementKind::Compound(ref block) => self.block(block),
            StatementKind::If { test, then, otherwise } => {
                self.expression(test);
                let mut to_end = self.code.jump(Jeq, AC, "if: jump if the test is false");
                self.statement(then);
                if let Some(otherwise) = otherwise {
                    let to_otherwise = std::mem::replace(
                        &mut to_end,
                        self.code.jump(Lda, PC, "if: jump over the else part"),
                    );
                    self.code.aim_here(to_otherwise);
                    self.statement(otherwise);
                }
                self.code.aim_here(to_end);
            }
            StatementKind::While { test, body } => {
                let top = self.code.here();
                self.expression(test);
                let to_end = self.code.jump(Jeq, AC, "while: leave if the test is false");
                self.statement(body);
                self.code.jump_to(top, "while: go back to the test");
                self.code.aim_here(to_end);
            }
            StatementKind::Return(value) => {
                if let Some(value) = value {
                    self.expression(value);
                }
                self.leave();
            }
        }
    }

    /// Leaves the value in `ac`. The value of an array's name is the address of its element 0.
    fn expression(&mut self, id: ExpressionId) {
        self.code.span = self.tree.span(id);
        match *self.tree.expression(id) {
            Expression::Number(value) => self.code.address(Ldc, AC, value, ZERO, "load a constant"),
            Expression::Variable(name) => self.load(AC, name),
            Expression::Element { array, index } => {
                self.element_address(array, index);
                self.code.address(Ld, AC, 0, AC, "load the element");
            }
            Expression::Call { function, arguments } => self.call(function, &self.tree[arguments]),
            Expression::Assign { target, value } => self.assignment(target, value),
            Expression::Negate(operand) => {
                self.expression(operand);
                self.code.registers(Sub, [AC, ZERO, AC], "negate");
            }
            Expression::Binary(operator, left, right) => {
                self.expression(left);
                self.push("push the left operand");
                self.expression(right);
                self.code.span = self.tree.span(id);
                self.pop(AC1, "pop the left operand");
                self.operation(operator);
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    fn assignment(&mut self, target: ExpressionId, value: ExpressionId) {
        match *self.tree.expression(target) {
            Expression::Variable(name) => {
                self.expression(value);
                self.access(St, AC, name, "store");
            }
            Expression::Element { array, index } => {
                self.element_address(array, index);
                self.push("push the element's address");
                self.expression(value);
                self.pop(AC1, "pop the element's address");
                self.code.address(St, AC, 0, AC1, "store the element");
            }
            _ => unreachable!("the grammar allows no other target"),
        }
    }

    fn element_address(&mut self, array: Name, index: ExpressionId) {
        self.expression(index);
        let to_rest = self.code.jump(Jge, AC, "check the subscript");
        self.code.registers(Halt, [AC; 3], "it is negative");
        self.code.aim_here(to_rest);
        self.load(AC1, array);
        self.code.registers(Sub, [AC, AC1, AC], "find the element's address");
    }

    fn operation(&mut self, operator: Operator) {
        let comment = format!("operator {}", operator.symbol());
        let operands = [AC, AC1, AC];
        match operator {
            Operator::Add => self.code.registers(Add, operands, &comment),
            Operator::Subtract => self.code.registers(Sub, operands, &comment),
            Operator::Multiply => self.code.registers(Mul, operands, &comment),
            Operator::Divide => self.code.registers(Div, operands, &comment),
            Operator::Less => self.comparison(Jlt, &comment),
            Operator::LessOrEqual => self.comparison(Jle, &comment),
            Operator::Greater => self.comparison(Jgt, &comment),
            Operator::GreaterOrEqual => self.comparison(Jge, &comment),
            Operator::Equal => self.comparison(Jeq, &comment),
            Operator::NotEqual => self.comparison(Jne, &comment),
        }
    }

    fn comparison(&mut self, jump_if_true: AddressOp, comment: &str) {
        if matches!(jump_if_true, Jeq | Jne) {
            self.code.registers(Sub, [AC, AC1, AC], "compare");
        } else {
            self.code.address(Lda, LINK, 1, PC, "link = the return address");
            self.code.jump_to(self.compare, "compare");
        }
        self.code.address(jump_if_true, AC, 2, PC, comment);
        self.code.address(Ldc, AC, 0, ZERO, "false");
        self.code.address(Lda, PC, 1, PC, "jump over true");
        self.code.address(Ldc, AC, 1, ZERO, "true");
    }

    fn call(&mut self, function: Name, arguments: &[ExpressionId]) {
        match self.analysis.symbol(function).map(|symbol| symbol.kind) {
            Some(SymbolKind::Input) => self.code.registers(In, [AC; 3], "input"),
            Some(SymbolKind::Output) => {
                self.expression(arguments[0]);
                self.code.registers(Out, [AC; 3], "output");
            }
            _ => self.calling_sequence(function, arguments),
        }
    }

    /// The new frame starts at the first free word, and each argument is put straight into its parameter.
    fn calling_sequence(&mut self, function: Name, arguments: &[ExpressionId]) {
        let frame = self.free;
        self.free += FIRST_PARAMETER;
        for &argument in arguments {
            self.expression(argument);
            self.push("pass an argument");
        }
        self.free = frame;
        self.code.span = self.tree.name_span(function);
        self.code.address(St, FP, frame + CONTROL_LINK, FP, "save fp as the control link");
        self.code.address(Lda, FP, frame, FP, "push the frame");
        self.code.address(Lda, AC, 1, PC, "ac = the return address");
        let entry = self.entries[&symbol(self.analysis, function)];
        self.code.jump_to(entry, &format!("call {}", self.tree.name(function)));
        self.code.address(Ld, FP, CONTROL_LINK, FP, "pop the frame");
    }

    fn load(&mut self, register: Register, name: Name) {
        match self.layout.place(name).holds {
            Holds::Integer => self.access(Ld, register, name, "load"),
            Holds::Array => self.access(Lda, register, name, "load the address of"),
            Holds::Reference => self.access(Ld, register, name, "load the address in"),
        }
    }

    fn access(&mut self, op: AddressOp, register: Register, name: Name, verb: &str) {
        let place = self.layout.place(name);
        let base = if place.storage == Storage::Global { GP } else { FP };
        self.code.address(op, register, offset_of(place), base, &format!("{verb} {}", self.tree.name(name)));
    }

    fn push(&mut self, comment: &str) {
        self.code.address(St, AC, self.free, FP, comment);
        self.free -= 1;
    }

    fn pop(&mut self, register: Register, comment: &str) {
        self.free += 1;
        self.code.address(Ld, register, self.free, FP, comment);
    }
}

/// From the global pointer or the frame pointer.
fn offset_of(place: Place) -> i32 {
    match place.storage {
        Storage::Global => -(place.offset as i32),
        Storage::Local => FIRST_PARAMETER - place.offset as i32,
    }
}
