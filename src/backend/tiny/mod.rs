//! TINY's back ends: an evaluator, three-address code, and code for the TM machine.

pub mod evaluator;
pub mod tac;
pub mod tm;

use super::Line;
use super::world::{Ending, Fault, World};
use crate::tiny::{Analysis, Name, Symbol};

/// The variable that `name` refers to.
fn variable(analysis: &Analysis, name: Name) -> Symbol<'_> {
    analysis.symbol(name).expect("the checker resolves every name of a correct program")
}
