//! What goes wrong in translating, loading or running, put into words at its place in the source.

use std::io;

use super::fault::{Fault, Stop};
use super::host::MAX_WORD_LENGTH;
use super::tac::{self, Shape, TOP};
use super::tm::BOOKS_CAPACITY;
use super::tm::loader::Expected;
use super::{Ending, Listing, calls};
use crate::diagnostic::{Code, Diagnostic, advice, quoted};
use crate::source::Span;

/// How a run ended. A failure of the streams is not the program's fault, so it is passed on.
pub fn ending(ending: Result<(), Stop>, source: &str) -> io::Result<Ending> {
    let Err(Stop { fault, span, calls }) = ending else { return Ok(Ending::Halted(0)) };
    let mut error = diagnostic(fault, span)?;
    error.notes.extend(calls::notes(&calls, source));
    Ok(Ending::Fault(error))
}

fn diagnostic(fault: Fault, span: Span) -> io::Result<Diagnostic> {
    let error = |code, message: String| Diagnostic::new(code, span, message);
    Ok(match fault {
        Fault::Io(error) => return Err(error),
        Fault::DivisionByZero => error(Code::DividedByZero, "division by zero".to_owned()),
        Fault::EndOfInput => {
            error(Code::BadInput, "the input has run out".to_owned()).note(advice::GIVE_INTEGERS)
        }
        Fault::NotANumber(word) => {
            error(Code::BadInput, format!("the input {} is not a number", quoted(&word)))
                .note("write only digits, with a sign before them if you need one")
        }
        Fault::NumberTooLarge(word) => error(
            Code::BadInput,
            format!("the input {} is too large", quoted(&word)),
        )
        .note(format!("it must be an integer from {} to {}", i32::MIN, i32::MAX)),
        Fault::TooManySteps(limit) => too_many_steps(limit, span),
        Fault::NotABoolean(word) => {
            error(Code::BadInput, format!("the input {} is neither `true` nor `false`", quoted(&word)))
        }
        Fault::WordTooLong => {
            error(Code::BadInput, format!("a word of the input reaches the limit of {MAX_WORD_LENGTH} bytes"))
        }
        Fault::NotAString(value) => {
            error(Code::UndefinedValue, format!("a string is needed here, but this is the number {value}"))
        }
        Fault::TooManyCalls(calls) => {
            error(Code::OutOfRoom, format!("the calls nest too deeply: {calls} have not returned"))
                .note("check that the recursion has a base case")
        }
        Fault::OutOfMemory { words } => error(
            Code::OutOfRoom,
            format!("the variables of all the calls exceed the limit of {words} words of memory"),
        ),
        Fault::Subscript { index, length: 0 } => error(
            Code::ValueOutOfRange,
            format!("the subscript {index} is out of range: the array has no elements"),
        ),
        Fault::Subscript { index, length } => {
            error(Code::ValueOutOfRange, format!("the subscript {index} is outside 0 to {}", length - 1))
        }
        Fault::NoResult(function) => error(
            Code::UndefinedValue,
            format!("the result of {} is used, but it ended without a `return`", quoted(&function)),
        ),
        Fault::DataAddress { address, size } => {
            error(Code::AddressOutOfRange, format!("the data address {address} is outside 0 to {}", size - 1))
                .note("if the program needs more room, `--memory N` gives the machine N words")
        }
        Fault::InstructionAddress { address, size } => error(
            Code::AddressOutOfRange,
            format!("the next instruction address, {address}, is outside 0 to {}", size - 1),
        ),
    })
}

pub fn too_many_steps(limit: u64, span: Span) -> Diagnostic {
    let message = format!("the program is still running after {limit} steps");
    Diagnostic::new(Code::TooManySteps, span, message).note(advice::MAY_LOOP)
}

/// A warning, if TM `code` does not fit in the book's machine.
pub fn too_long_for_the_book(code: &Listing) -> Option<Diagnostic> {
    let mut instructions = code.tm_instructions();
    let first_over = instructions.nth(BOOKS_CAPACITY)?;
    let count = BOOKS_CAPACITY + 1 + instructions.count();
    let message =
        format!("the code has {count} instructions, but the book's machine holds only {BOOKS_CAPACITY}");
    let warning = Diagnostic::new(Code::ProgramTooLong, first_over, message);
    Some(warning.note(format!("the machine's memory is full at about here; {}", advice::CAN_STILL_RUN)))
}

/// The same for the variables that always exist: the globals, and those of `main`.
pub fn too_large_for_the_book(code: &tac::Code) -> Option<Diagnostic> {
    let mut total = 0;
    let mut first_over = None;
    let is_static = |variable: &&tac::Variable| variable.owner == TOP || Some(variable.owner) == code.main;
    for variable in code.variables.iter().filter(|variable| variable.name.is_some()).filter(is_static) {
        total += if let Shape::Array(length) = variable.shape { length } else { 1 };
        if total > BOOKS_CAPACITY {
            first_over.get_or_insert(variable.span);
        }
    }
    let message =
        format!("the variables take {total} words, but the book's machine holds only {BOOKS_CAPACITY}");
    Some(Diagnostic::new(Code::ProgramTooLong, first_over?, message).note(advice::CAN_STILL_RUN))
}

pub fn malformed_instruction(expected: Expected) -> Diagnostic {
    Diagnostic::new(Code::MalformedInstruction, expected.span, format!("expected {}", expected.what)).note(
        "an instruction is `location: OP r,s,t` or `location: OP r,d(s)`, and a comment line starts with `*`",
    )
}
