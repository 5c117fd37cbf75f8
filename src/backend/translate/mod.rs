//! From each language's tree to three-address code.

pub mod cminus;
pub mod pl0;
pub mod tiny;
pub mod tinyplus;

use super::tac::Operator;
use crate::symtab::ScopeId;

fn operator(symbol: &str) -> Operator {
    Operator::written(symbol).expect("three-address code has each of the language's operators")
}

/// A name of an inner scope carries that scope's number, since another may be spelt the same.
fn scoped(name: &str, scope: ScopeId) -> String {
    if scope == ScopeId::GLOBAL { name.to_owned() } else { format!("{name}.{}", scope.number()) }
}
