//! C-Minus's back ends: an evaluator, three-address code, and code for the TM machine.

pub mod evaluator;
mod layout;
pub mod tac;
pub mod tm;

use crate::cminus::{Analysis, Name};
use crate::symtab::SymbolId;

/// The symbol that `name` declares or refers to.
#[inline]
fn symbol(analysis: &Analysis, name: Name) -> SymbolId {
    analysis.referent(name).expect("the checker resolves every name of a correct program")
}
