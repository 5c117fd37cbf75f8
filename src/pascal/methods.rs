//! Calls of methods, such as `list.add(1)`. They are syntax errors, but after a unit that may bring
//! objects, one error that names them says more than one for each call.

use std::collections::HashSet;

use super::Token;
use super::TokenKind::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::scan::lines::Lines;

/// Replaces the errors on lines that call a method by one, and says whether there were any.
pub fn merge_errors(
    diagnostics: &mut Vec<Diagnostic>,
    tokens: impl Iterator<Item = Token>,
    source: &str,
) -> bool {
    let lines = Lines::new(source);
    // A `.` before the first statement may be in the name of a unit.
    let tokens = Vec::from_iter(tokens.skip_while(|token| token.kind != BEGIN));
    let mut calling_lines = HashSet::new();
    let mut is_in_assignment = false;
    for window in tokens.windows(3) {
        match (window[0].kind, window[1].kind, window[2].kind) {
            (ASSIGN, ..) => is_in_assignment = true,
            (SEMI | BEGIN | THEN | ELSE | DO, ..) => is_in_assignment = false,
            (DOT, ID, SEMI | END | ELSE | UNTIL) if is_in_assignment => {}
            (DOT, ID, LPAREN | SEMI | END | ELSE | UNTIL) => {
                _ = calling_lines.insert(lines.line(window[0].start))
            }
            _ => {}
        }
    }
    let is_about_a_call =
        |found: &Diagnostic| found.is_error() && calling_lines.contains(&lines.line(found.span.start()));
    let Some(first) = diagnostics.iter().find(|found| is_about_a_call(found)) else { return false };
    let error = Diagnostic::new(
        Code::Unsupported,
        first.span,
        "calling a method of an object is not supported",
    )
    .note("of the units, only `crt`, `sysutils` and `math` are supported; undeclared names are not reported");
    diagnostics.retain(|found| !is_about_a_call(found));
    diagnostics.push(error);
    true
}
