//! TM code for a TINY program, as the book's compiler makes it.

use super::Listing;
use crate::Span;
use crate::backend::tm::AddressOp::{self, *};
use crate::backend::tm::RegisterOp::{self, *};
use crate::backend::tm::{Instruction, PC, Register};
use crate::diagnostic::{Code, Diagnostic};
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

struct Generator<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    code: Listing,
    /// The first construct that has been added to TINY since the book.
    unknown: Option<Span>,
    /// The location of the next instruction.
    next: i32,
    /// How many temporaries are in use.
    temporaries: i32,
    /// The source that is being translated.
    span: Span,
}

/// The lines are in the order of writing: a forward jump comes when its target is known.
pub fn generate(tree: &Tree, analysis: &Analysis) -> Result<Listing, Diagnostic> {
    let mut generator = Generator {
        tree,
        analysis,
        code: Listing::default(),
        unknown: None,
        next: 0,
        temporaries: 0,
        span: Span::default(),
    };
    // The machine starts with its highest address in word 0.
    generator.address(Ld, TEMPORARIES, 0, ACCUMULATOR);
    generator.address(St, ACCUMULATOR, 0, ACCUMULATOR);
    generator.sequence(tree.program());
    generator.registers(Halt, ACCUMULATOR);
    match generator.unknown {
        Some(span) => {
            Err(Diagnostic::new(Code::Unsupported, span, "the book's compiler has no code for this"))
        }
        None => Ok(generator.code),
    }
}

#[allow(
    unreachable_patterns,
    reason = "what is added to TINY needs only a translation to three-address code"
)]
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
            _ => self.give_up(),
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
            _ => self.give_up(),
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
            _ => self.give_up(),
        }
    }

    fn give_up(&mut self) {
        self.unknown.get_or_insert(self.span);
    }

    /// By subtracting, which goes wrong when the difference overflows.
    fn comparison(&mut self, jump_if_true: AddressOp) {
        self.registers(Sub, LEFT);
        self.address(jump_if_true, ACCUMULATOR, 2, PC);
        self.address(Ldc, ACCUMULATOR, 0, ACCUMULATOR);
        self.address(Lda, PC, 1, PC);
        self.address(Ldc, ACCUMULATOR, 1, ACCUMULATOR);
    }

    fn variable(&mut self, op: AddressOp, name: Name) {
        let location = self.analysis.symbol(name).expect("the checker resolves every name").location;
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
        instruction.write(location, &mut self.code.text);
        self.code.end_line(self.span);
    }
}
