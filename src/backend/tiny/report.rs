//! What goes wrong in translating, loading or running, put into words at its place in the source.

use std::io;

use super::tm::BOOKS_CAPACITY;
use super::tm::loader::Expected;
use super::{Fault, Line};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

/// A failure of the streams is not the program's fault, so it is passed on.
pub fn diagnostic(fault: Fault, span: Span) -> io::Result<Diagnostic> {
    let error = |code, message: String| Diagnostic::new(code, span, message);
    Ok(match fault {
        Fault::Io(error) => return Err(error),
        Fault::DivisionByZero => error(Code::DividedByZero, "division by zero".to_owned()),
        Fault::EndOfInput => error(Code::BadInput, "the input has run out".to_owned())
            .note("give it integers on standard input, with blanks or line ends between them"),
        Fault::NotANumber(word) => error(
            Code::BadInput,
            format!("the input {} is not a number", quoted(&word)),
        )
        .note(format!("it must be an integer from {} to {}", i32::MIN, i32::MAX)),
        Fault::TooManySteps(limit) => {
            error(Code::TooManySteps, format!("the program is still running after {limit} steps"))
                .note("it may loop for ever; `--max-steps` sets the limit, and 0 means no limit")
        }
        Fault::TooDeep => error(Code::OutOfRoom, "the calls nest too deeply".to_owned())
            .note("check that the recursion has a base case"),
        Fault::DataAddress { address, size } => {
            error(Code::AddressOutOfRange, format!("the data address {address} is outside 0 to {}", size - 1))
        }
        Fault::InstructionAddress { address, size } => error(
            Code::AddressOutOfRange,
            format!("the next instruction address, {address}, is outside 0 to {}", size - 1),
        ),
    })
}

/// A warning, if TM `code` does not fit in the book's machine.
pub fn too_long_for_the_book(code: &[Line]) -> Option<Diagnostic> {
    let first_over = code.get(BOOKS_CAPACITY)?;
    let message = format!(
        "the code has {} instructions, but the book's machine holds only {BOOKS_CAPACITY}",
        code.len()
    );
    let warning = Diagnostic::new(Code::ProgramTooLong, first_over.span, message);
    Some(warning.note("the machine's memory is full at about here; `tinyc --run` can still run the code"))
}

pub fn malformed_instruction(expected: Expected) -> Diagnostic {
    Diagnostic::new(Code::MalformedInstruction, expected.span, format!("expected {}", expected.what)).note(
        "an instruction is `location: OP r,s,t` or `location: OP r,d(s)`, and a comment line starts with `*`",
    )
}
