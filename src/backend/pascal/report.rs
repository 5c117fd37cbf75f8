//! A fault, put into words at its place in the source.

use std::io;

use super::machine::code::Program;
use super::machine::fault::{Fault, Limit, Stop};
use crate::diagnostic::{counted, quoted};
use crate::pascal::{Analysis, Tree};
use crate::{Code, Diagnostic, Lines};

/// How many places in the chain of calls are shown.
const MAX_CALLS: usize = 8;

pub fn diagnostic(
    Stop { fault, at, calls }: Stop,
    program: &Program,
    tree: &Tree,
    analysis: &Analysis,
) -> io::Result<Diagnostic> {
    let site = program.sites[at];
    let text = quoted(&tree.source()[site.span.range()]);
    let show = |value: i64| site.about.map_or(value.to_string(), |ty| analysis.describe_value(ty, value));
    let error = |code, message: String| Diagnostic::new(code, site.span, message);
    let mut error = match *fault {
        Fault::Host(error) => return Err(error),
        Fault::Halt => unreachable!("halting is no fault"),
        Fault::Outside { what, value, low, high } if low > high => {
            error(Code::ValueOutOfRange, format!("{what} {value} is out of range: this has no elements"))
        }
        Fault::Outside { what, value, low, high } => error(
            Code::ValueOutOfRange,
            format!("{what} {} is outside {}..{}", show(value), show(low), show(high)),
        ),
        Fault::Address => error(Code::ValueOutOfRange, "this is outside the program's data".to_owned())
            .note("turn on `{$R+}` to find the wrong index"),
        Fault::Arithmetic(problem) => error(Code::Overflow, problem),
        Fault::DivisionByZero => error(Code::DividedByZero, "division by zero".to_owned()),
        Fault::Nil => error(Code::BadPointer, format!("{text} is nil")),
        Fault::Disposed => {
            error(Code::BadPointer, format!("{text} points to a variable that `dispose` has freed"))
                .note("after `dispose`, no copy of the pointer may be used either")
        }
        Fault::Undefined => error(Code::UndefinedValue, format!("{text} is used, but it is undefined")).note(
            "a variable has no value until it is given one, and a control variable has none after its loop",
        ),
        Fault::NoResult => error(Code::UndefinedValue, format!("the function {text} ends without a result")),
        Fault::NoArm(value) => {
            error(Code::NoCaseArm, format!("no arm of this `case` has the label {}", show(value)))
        }
        Fault::Input(problem) => error(Code::BadInput, problem),
        Fault::File(_, problem) | Fault::Forbidden(problem) => error(Code::FileFault, problem),
        Fault::Rule(problem) => error(Code::BrokenRule, problem),
        Fault::Limit(Limit::Steps(limit)) => {
            error(Code::TooManySteps, format!("the program is still running after {limit} steps"))
                .note("it may loop for ever; `--max-steps` sets the limit, and 0 means no limit")
        }
        Fault::Limit(limit) => error(Code::OutOfRoom, limit.to_string()),
    };

    let lines = Lines::new(tree.source());
    let runs = Vec::from_iter(calls.chunk_by(|a, b| a == b));
    for run in runs.iter().take(MAX_CALLS) {
        let routine = quoted(&program.routines[run[0].0].name);
        let from = lines.line(program.sites[run[0].1].span.start());
        let times = if run.len() > 1 { format!(", {} times over", run.len()) } else { String::new() };
        error.notes.push(format!("in {routine}, called from line {from}{times}"));
    }
    if let Some(rest) = runs.get(MAX_CALLS..).filter(|rest| !rest.is_empty()) {
        error.notes.push(format!("and {}", counted(rest.iter().map(|run| run.len()).sum(), "more call")));
    }
    Ok(error)
}
