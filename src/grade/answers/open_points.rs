//! Finding a C-Minus test whose output rests on a point that the book leaves open.
//!
//! The test is run again with each such point decided in another way. A fair one prints the same.

use crate::backend::{OpenPoints, Order};
use crate::driver::{self, Language, Phase, Program, RunOptions};
use crate::grade::choose::Test;

/// What a variable may hold before it is set. One is above most numbers in a test, and one below.
const LEFTOVERS: [i32; 2] = [1_009, -1_013];

pub fn check(language: Language, test: &Test) -> Result<(), String> {
    let Language::Cminus(_) = language else { return Ok(()) };
    driver::run(language, &test.source, Phase::Check, Default::default(), |compilation| {
        let Some(program) = compilation.program() else { return Ok(()) };
        let ours = OpenPoints::default();
        let usual = output(&program, test, ours, usize::MAX);
        let differs = |open_points| output(&program, test, open_points, usual.len()) != usual;
        if LEFTOVERS.into_iter().any(|unset| differs(OpenPoints { unset, ..ours })) {
            return Err("its output rests on a variable that was never set".to_owned());
        }
        if differs(OpenPoints { order: Order::RightToLeft, ..ours }) {
            return Err("its output rests on the order of operands or arguments".to_owned());
        }
        Ok(())
    })
}

/// What it prints, until that is longer than `enough`.
fn output(program: &Program, test: &Test, open_points: OpenPoints, enough: usize) -> Vec<u8> {
    let options = RunOptions { open_points, ..RunOptions::default() };
    let (output, _) = program.capture(&options, test.input(), enough);
    output
}
