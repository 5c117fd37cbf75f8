//! Our own front end's verdict on a program, before it is written.

use super::Program;
use crate::backend::tm::BOOKS_CAPACITY;
use crate::backend::{Ending, Listing};
use crate::diagnostic::Diagnostic;
use crate::driver::{self, Language, Phase, RunOptions, Target};

/// A test ends quickly, even on a slow simulator.
const MAX_STEPS: u64 = 200_000;

/// A student's code may be twice as long as ours, and must still fit the book's machine.
const MAX_INSTRUCTIONS: usize = BOOKS_CAPACITY / 2;

/// Whether it has no error. If it can be run, it must also print something, and the same on the book's machine.
pub fn is_right(language: Language, program: &Program) -> bool {
    driver::run(language, &program.text, Phase::Check, Default::default(), |compilation| {
        let Some(runnable) = compilation.program() else { return compilation.diagnostics.is_empty() };
        let printed = output_of(&runnable, &program.input).unwrap_or_default();
        let target = if let Language::Tiny = language { Target::BooksTm } else { Target::Tm };
        let (code, remarks) = runnable.translate(target, &RunOptions::default());
        let suits_the_book =
            code.is_none_or(|code| runs_on_the_books_machine(&code, &program.input, &printed));
        compilation.diagnostics.is_empty() && remarks.is_empty() && !printed.is_empty() && suits_the_book
    })
}

fn runs_on_the_books_machine(code: &Listing, input: &str, printed: &[u8]) -> bool {
    let instructions = code.tm_instructions().count();
    let Ok(on_tm) = driver::Program::load(Target::Tm, &code.text) else { return false };
    instructions <= MAX_INSTRUCTIONS && output_of(&on_tm, input).is_some_and(|output| output == printed)
}

/// `None` after a fault.
fn output_of(program: &driver::Program, input: &str) -> Option<Vec<u8>> {
    let options =
        RunOptions { max_steps: Some(MAX_STEPS), tm_words: BOOKS_CAPACITY, ..RunOptions::default() };
    let (output, ending) = program.capture(&options, input, usize::MAX);
    if let Ok(Ending::Halted(0)) = ending { Some(output) } else { None }
}

/// The error, if there is exactly one.
pub fn only_error(language: Language, text: &str) -> Option<Diagnostic> {
    let mut errors = driver::errors(language, text, Phase::Check);
    if errors.len() == 1 { errors.pop() } else { None }
}
