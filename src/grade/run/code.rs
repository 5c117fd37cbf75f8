//! Running the code that a student's compiler printed.

use crate::backend::Ending;
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::{Program, RunOptions, Target};
use crate::grade::attempt::{Attempt, End, Limits};
use crate::grade::excerpt::clipped;
use crate::grade::verdict::{Failure, Verdict};
use crate::scan::lines::Lines;

/// Time is counted in steps here, so a busy computer costs nobody a mark. Even a slow one makes this many.
const STEPS_IN_A_SECOND: f64 = 10e6;

pub fn run(target: Target, code: &str, input: &str, tm_words: usize, limits: Limits) -> Attempt {
    let program = match Program::load(target, code) {
        Ok(program) => program,
        Err(errors) => return Attempt::prevented(located("the code cannot be read", &errors[0], code)),
    };
    let max_steps = (limits.time.as_secs_f64() * STEPS_IN_A_SECOND) as u64;
    let options = RunOptions { max_steps: Some(max_steps.max(1)), tm_words, ..RunOptions::default() };
    let (output, ending) = program.capture(&options, input, limits.output);
    let end = match ending {
        Ok(Ending::Halted(_)) => End::Halted,
        Ok(Ending::Fault(fault)) if fault.code == Code::TooManySteps => End::timed_out(limits),
        Ok(Ending::Fault(fault)) => End::Stopped(located("the code hit a fault", &fault, code)),
        Err(_) => End::flooded(),
    };
    Attempt {
        end,
        output: String::from_utf8_lossy(&output).into_owned(),
        raw_output: output,
        errors: String::new(),
    }
}

fn located(problem: &str, error: &Diagnostic, code: &str) -> Failure {
    let lines = Lines::new(code);
    let number = lines.line(error.span.start());
    let text = lines.get(number).map_or(String::new(), |(_, text)| clipped(text.trim(), 0));
    Verdict::Crashed.because(format!("{problem} in its line {number}, `{text}`: {}", error.message))
}
