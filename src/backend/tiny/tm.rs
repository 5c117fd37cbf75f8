//! TM code for a TINY program, as the book's compiler makes it.

use super::{Line, variable};
use crate::Span;
use crate::backend::tm::AddressOp::{self, *};
use crate::backend::tm::RegisterOp::{self, *};
use crate::backend::tm::{Instruction, PC, Register};
use crate::tiny::{
    Analysis, Expression, ExpressionId, Name, Operator, Sequence, Statement, StatementKind, Tree,
};

/// Holds the value of each expression.
const ACCUMULATOR: Register = Register(0);
/// Holds a left operand.
const LEFT: Register = Register(1);
/// Variables lie upwards from here, at the bottom of memory.
const GLOBALS: Register = Register(5);
/// Temporaries lie downwards from here, at the top.
const TEMPORARIES: Register = Register(6);

/// The jump that is taken on false, which is 0.
const FALSE: AddressOp = Jeq;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    /// By subtracting, which goes wrong when the difference overflows.
    AsInTheBook,
    Exact,
}

struct Generator<'a> {
    comparison: Comparison,
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    code: Vec<Line>,
    /// The location of the next instruction.
    next: i32,
    /// How many temporaries are in use.
    temporaries: i32,
    /// The source that is being translated.
    span: Span,
}

/// The lines are in the order of writing: a forward jump comes when its target is known.
pub fn generate(tree: &Tree, analysis: &Analysis, comparison: Comparison) -> Vec<Line> {
    let mut generator = Generator {
        comparison,
        tree,
        analysis,
        code: Vec::new(),
        next: 0,
        temporaries: 0,
        span: Span::default(),
    };
    // The machine starts with its highest address in word 0.
    generator.address(Ld, TEMPORARIES, 0, ACCUMULATOR);
    generator.address(St, ACCUMULATOR, 0, ACCUMULATOR);
    generator.sequence(tree.program());
    generator.registers(Halt, ACCUMULATOR);
    generator.code
}

impl Generator<'_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.span = statement.span;
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                let to_otherwise = self.test(test);
                self.sequence(then);
                let to_end = self.reserve();
                self.jump_if(FALSE, to_otherwise, self.next);
                self.sequence(otherwise);
                self.jump(to_end, self.next);
            }
            StatementKind::Repeat { body, test } => {
                let top = self.next;
                self.sequence(body);
                let back = self.test(test);
                self.jump_if(FALSE, back, top);
            }
            StatementKind::Assign { target, value } => {
                self.expression(value);
                self.variable(St, target);
            }
            StatementKind::Read { target } => {
                self.registers(In, ACCUMULATOR);
                self.variable(St, target);
            }
            StatementKind::Write { value } => {
                self.expression(value);
                self.registers(Out, ACCUMULATOR);
            }
        }
    }

    /// Returns the location for the jump that depends on it.
    fn test(&mut self, test: ExpressionId) -> i32 {
        self.expression(test);
        self.reserve()
    }

    /// Leaves the value in the accumulator.
    fn expression(&mut self, id: ExpressionId) {
        self.span = self.tree.span(id);
        match self.tree.expression(id) {
            Expression::Number(value) => self.address(Ldc, ACCUMULATOR, value, ACCUMULATOR),
            Expression::Variable(name) => self.variable(Ld, name),
            Expression::Binary(operator, left, right) => {
                self.expression(left);
                self.span = self.tree.span(right);
                self.push(ACCUMULATOR);
                self.expression(right);
                self.span = self.tree.span(id);
                self.pop(LEFT);
                self.operation(operator);
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    fn push(&mut self, register: Register) {
        self.address(St, register, -self.temporaries, TEMPORARIES);
        self.temporaries += 1;
    }

    fn pop(&mut self, register: Register) {
        self.temporaries -= 1;
        self.address(Ld, register, -self.temporaries, TEMPORARIES);
    }

    fn operation(&mut self, operator: Operator) {
        match operator {
            Operator::Less => self.comparison(Jlt),
            Operator::Equal => self.comparison(Jeq),
            Operator::Add => self.registers(Add, LEFT),
            Operator::Subtract => self.registers(Sub, LEFT),
            Operator::Multiply => self.registers(Mul, LEFT),
            Operator::Divide => self.registers(Div, LEFT),
        }
    }

    fn comparison(&mut self, jump_if_true: AddressOp) {
        // If the signs differ, the right operand becomes 0, or -1 if the left is 0 or more. Then nothing overflows.
        if self.comparison == Comparison::Exact && !matches!(jump_if_true, Jeq | Jne) {
            self.address(Jlt, LEFT, 4, PC);
            self.address(Jge, ACCUMULATOR, 5, PC);
            self.address(Ldc, LEFT, 0, LEFT);
            self.address(Ldc, ACCUMULATOR, -1, ACCUMULATOR);
            self.address(Lda, PC, 2, PC);
            self.address(Jlt, ACCUMULATOR, 1, PC);
            self.address(Ldc, ACCUMULATOR, 0, ACCUMULATOR);
        }
        self.registers(Sub, LEFT);
        self.address(jump_if_true, ACCUMULATOR, 2, PC);
        self.address(Ldc, ACCUMULATOR, 0, ACCUMULATOR);
        self.address(Lda, PC, 1, PC);
        self.address(Ldc, ACCUMULATOR, 1, ACCUMULATOR);
    }

    fn variable(&mut self, op: AddressOp, name: Name) {
        let location = variable(self.analysis, name).location;
        self.address(op, ACCUMULATOR, location as i32, GLOBALS);
    }

    fn jump(&mut self, from: i32, to: i32) {
        self.put(from, Instruction::Address { op: Lda, r: PC, d: to - (from + 1), s: PC });
    }

    /// Fills the location `from` with a jump that `op` takes, or not, by the accumulator.
    fn jump_if(&mut self, op: AddressOp, from: i32, to: i32) {
        self.put(from, Instruction::Address { op, r: ACCUMULATOR, d: to - (from + 1), s: PC });
    }

    /// The result and the right operand are always the accumulator.
    fn registers(&mut self, op: RegisterOp, left: Register) {
        let location = self.reserve();
        self.put(location, Instruction::Registers(op, [ACCUMULATOR, left, ACCUMULATOR]));
    }

    fn address(&mut self, op: AddressOp, r: Register, d: i32, s: Register) {
        let location = self.reserve();
        self.put(location, Instruction::Address { op, r, d, s });
    }

    /// Takes the next location, to be filled now or later.
    fn reserve(&mut self) -> i32 {
        self.next += 1;
        self.next - 1
    }

    fn put(&mut self, location: i32, instruction: Instruction) {
        self.code.push(Line { text: format!("{location:3}:  {instruction}"), span: self.span });
    }
}
