//! A fault, put into words at its place in the source.

use std::io;

use super::machine::code::Program;
use super::machine::fault::{Fault, Limit, Stop};
use crate::backend::calls;
use crate::backend::report::too_many_steps;
use crate::diagnostic::quoted;
use crate::pascal::{Analysis, Tree};
use crate::{Code, Diagnostic};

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
        Fault::Outside { what, value, low, high } => {
            let message = format!("{what} {} is outside {}..{}", show(value), show(low), show(high));
            let mut error = error(Code::ValueOutOfRange, message);
            error.notes.extend(tree.advice_on_range((low, high)));
            error
        }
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
        Fault::Limit(Limit::Steps(limit)) => too_many_steps(limit, site.span),
        Fault::Limit(limit) => error(Code::OutOfRoom, limit.to_string()),
    };

    let described = calls
        .iter()
        .map(|&(routine, site)| (program.routines[routine].name.as_str(), program.sites[site].span));
    error.notes.extend(calls::notes(&Vec::from_iter(described), tree.source()));
    Ok(error)
}
