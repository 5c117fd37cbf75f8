//! Running a C-Minus program by walking its tree.
//!
//! Memory is one vector of integers: the globals, and then a frame for each call that has not returned.
//! An array's first word holds its length, so its address is all that a parameter needs.

use super::layout::{Holds, Layout, MAX_WORDS, Place, Storage};
use super::symbol;
use crate::Span;
use crate::backend::call_stack::{Guard, with_guard};
use crate::backend::world::{Fault, World};
use crate::backend::{OpenPoints, Order};
use crate::cminus::{
    Analysis, Block, Expression, ExpressionId, Function, Name, StatementId, StatementKind, SymbolKind, Tree,
};
use crate::diagnostic::Diagnostic;

/// The most calls that may be under way at once.
pub const MAX_CALLS: usize = 200_000;

/// Each call of the program is a few calls of the evaluator. Only the stack that is used costs anything.
const BYTES_FOR_CALLS: usize = if cfg!(debug_assertions) { 2 << 30 } else { 1 << 30 };

/// The word that holds an array's length.
const ARRAY_HEADER: usize = 1;

/// Clearing this many words counts as one step, so that the limit on steps also limits the time.
const WORDS_FOR_A_STEP: usize = 64;

/// Why a program stopped before its end.
pub enum Stop<'a> {
    /// It could not start.
    TooLarge(Diagnostic),
    /// With each function that was running and the place of its call, innermost first.
    Fault { fault: Fault, span: Span, calls: Vec<(&'a str, Span)> },
}

/// A fault is rare, so it is boxed to keep every other result small.
type Outcome<T> = Result<T, Box<(Fault, Span)>>;

/// What comes after a statement.
enum Next {
    Statement,
    Return(Option<i32>),
}

#[derive(Clone, Copy)]
enum Callee<'a> {
    Input,
    Output,
    Own(&'a Function),
}

struct Evaluator<'a, W> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    layout: Layout<'a>,
    /// By symbol.
    callees: Vec<Option<Callee<'a>>>,
    memory: Vec<i32>,
    /// The address of the running function's frame.
    frame: usize,
    /// The function's name in each call that is under way.
    calls: Vec<Name>,
    stack: Guard,
    open_points: OpenPoints,
    world: &'a mut W,
}

pub fn run<'a>(
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    open_points: OpenPoints,
    world: &'a mut (impl World + Send),
) -> Result<(), Stop<'a>> {
    with_guard(BYTES_FOR_CALLS, |stack| {
        let layout = Layout::new(tree, analysis, ARRAY_HEADER).map_err(Stop::TooLarge)?;
        let callees = callees(tree, analysis);
        let mut evaluator = Evaluator {
            tree,
            analysis,
            layout,
            callees,
            memory: Vec::new(),
            frame: 0,
            calls: Vec::new(),
            stack,
            open_points,
            world,
        };
        let Err(fault) = evaluator.program() else { return Ok(()) };
        let calls = evaluator.calls.iter().rev().map(|&name| (tree.name(name), tree.name_span(name)));
        Err(Stop::Fault { fault: fault.0, span: fault.1, calls: calls.collect() })
    })
}

fn callees<'a>(tree: &'a Tree, analysis: &Analysis) -> Vec<Option<Callee<'a>>> {
    let mut callees = Vec::from_iter(analysis.kinds().map(|kind| match kind {
        SymbolKind::Input => Some(Callee::Input),
        SymbolKind::Output => Some(Callee::Output),
        _ => None,
    }));
    for function in tree.functions() {
        callees[symbol(analysis, function.name).number()] = Some(Callee::Own(function));
    }
    callees
}

#[cold]
fn fail<T>(fault: Fault, span: Span) -> Outcome<T> {
    Err(Box::new((fault, span)))
}

impl<'a, W: World> Evaluator<'a, W> {
    fn program(&mut self) -> Outcome<()> {
        self.memory = vec![self.open_points.unset; self.layout.globals_size];
        for variable in self.tree.globals() {
            self.write_length(self.layout.place(variable.name));
        }
        let main = self.tree.functions().last().expect("a correct program ends with `main`");
        self.activate(main, self.memory.len(), self.tree.name_span(main.name))?;
        Ok(())
    }

    /// Runs a function whose arguments lie from `frame` on, at the end of memory.
    fn activate(&mut self, function: &Function, frame: usize, call: Span) -> Outcome<Option<i32>> {
        let end = frame + self.layout.frame_size(function.name);
        if end > MAX_WORDS {
            return fail(Fault::OutOfMemory { words: MAX_WORDS }, call);
        }
        self.world.spend((end - frame) / WORDS_FOR_A_STEP);
        self.memory.resize(end, 0);
        let callers_frame = std::mem::replace(&mut self.frame, frame);
        let next = self.block(&function.body)?;
        self.frame = callers_frame;
        self.memory.truncate(frame);
        Ok(if let Next::Return(result) = next { result } else { None })
    }

    fn block(&mut self, block: &Block) -> Outcome<Next> {
        for variable in &self.tree[block.variables] {
            self.clear(self.layout.place(variable.name));
        }
        for &statement in &self.tree[block.statements] {
            if let Next::Return(result) = self.statement(statement)? {
                return Ok(Next::Return(result));
            }
        }
        Ok(Next::Statement)
    }

    /// A variable is 0 each time that its block starts.
    fn clear(&mut self, place: Place) {
        let address = self.address(place);
        self.memory[address..address + place.size].fill(self.open_points.unset);
        self.world.spend(place.size / WORDS_FOR_A_STEP);
        self.write_length(place);
    }

    fn write_length(&mut self, place: Place) {
        if place.holds == Holds::Array {
            let address = self.address(place);
            self.memory[address] = (place.size - ARRAY_HEADER) as i32;
        }
    }

    fn statement(&mut self, id: StatementId) -> Outcome<Next> {
        let statement = self.tree.statement(id);
        if !matches!(statement.kind, StatementKind::Compound(_)) {
            self.step(statement.span)?;
        }
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expression) => match *self.tree.expression(expression) {
                // Here alone a call need not give a result.
                Expression::Call { function, arguments } => _ = self.call(function, &self.tree[arguments])?,
                _ => _ = self.value(expression)?,
            },
            StatementKind::Compound(ref block) => return self.block(block),
            StatementKind::If { test, then, otherwise } => {
                if self.value(test)? != 0 {
                    return self.statement(then);
                } else if let Some(otherwise) = otherwise {
                    return self.statement(otherwise);
                }
            }
            StatementKind::While { test, body } => {
                while self.value(test)? != 0 {
                    if let Next::Return(result) = self.statement(body)? {
                        return Ok(Next::Return(result));
                    }
                    self.step(statement.span)?;
                }
            }
            StatementKind::Return(None) => return Ok(Next::Return(None)),
            StatementKind::Return(Some(value)) => return Ok(Next::Return(Some(self.value(value)?))),
        }
        Ok(Next::Statement)
    }

    fn step(&mut self, span: Span) -> Outcome<()> {
        self.world.step(span).or_else(|fault| fail(fault, span))
    }

    /// The value of an array's name is the array's address.
    fn value(&mut self, id: ExpressionId) -> Outcome<i32> {
        match *self.tree.expression(id) {
            Expression::Number(value) => Ok(value),
            Expression::Variable(name) => Ok(self.variable(name)),
            Expression::Element { .. } => {
                let address = self.target(id)?;
                Ok(self.memory[address])
            }
            Expression::Call { function, arguments } => match self.call(function, &self.tree[arguments])? {
                Some(result) => Ok(result),
                None => fail(Fault::NoResult(self.tree.name(function).to_owned()), self.tree.span(id)),
            },
            Expression::Assign { target, value } => {
                let address = self.target(target)?;
                let value = self.value(value)?;
                self.memory[address] = value;
                Ok(value)
            }
            Expression::Negate(operand) => Ok(self.value(operand)?.wrapping_neg()),
            Expression::Binary(operator, left, right) => {
                let (left, right) = if self.open_points.order == Order::LeftToRight {
                    (self.value(left)?, self.value(right)?)
                } else {
                    let right = self.value(right)?;
                    (self.value(left)?, right)
                };
                match operator.apply(left, right) {
                    Some(result) => Ok(result),
                    None => fail(Fault::DivisionByZero, self.tree.span(id)),
                }
            }
            Expression::Missing => unreachable!("the program has no errors"),
        }
    }

    fn variable(&self, name: Name) -> i32 {
        let place = self.layout.place(name);
        let address = self.address(place);
        if place.holds == Holds::Array { address as i32 } else { self.memory[address] }
    }

    /// The address of a variable or an element.
    fn target(&mut self, id: ExpressionId) -> Outcome<usize> {
        match *self.tree.expression(id) {
            Expression::Variable(name) => Ok(self.address(self.layout.place(name))),
            Expression::Element { array, index } => {
                let index = self.value(index)?;
                let start = self.variable(array) as usize;
                let length = self.memory[start];
                if index < 0 || index >= length {
                    return fail(Fault::Subscript { index, length }, self.tree.span(id));
                }
                Ok(start + ARRAY_HEADER + index as usize)
            }
            _ => unreachable!("the grammar allows no other target"),
        }
    }

    fn address(&self, place: Place) -> usize {
        match place.storage {
            Storage::Global => place.offset,
            Storage::Local => self.frame + place.offset,
        }
    }

    fn call(&mut self, name: Name, arguments: &[ExpressionId]) -> Outcome<Option<i32>> {
        let span = self.tree.name_span(name);
        match self.callees[symbol(self.analysis, name).number()].expect("only a function is called") {
            Callee::Input => self.world.read("input").map(Some).or_else(|fault| fail(fault, span)),
            Callee::Output => {
                let value = self.value(arguments[0])?;
                self.world.write(value).map(|()| None).or_else(|fault| fail(fault, span))
            }
            Callee::Own(function) => {
                // The arguments become the first words of the new frame.
                let frame = self.memory.len();
                self.memory.resize(frame + arguments.len(), 0);
                for turn in 0..arguments.len() {
                    let place = if self.open_points.order == Order::LeftToRight {
                        turn
                    } else {
                        arguments.len() - 1 - turn
                    };
                    self.memory[frame + place] = self.value(arguments[place])?;
                }
                if self.calls.len() == MAX_CALLS || self.stack.is_exhausted() {
                    return fail(Fault::TooManyCalls(self.calls.len()), span);
                }
                self.calls.push(name);
                let result = self.activate(function, frame, span)?;
                self.calls.pop();
                Ok(result)
            }
        }
    }
}
