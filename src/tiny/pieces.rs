//! Checking a long program without keeping its tree.
//!
//! When only diagnostics are wanted, the statements at the top level can be parsed, checked and
//! dropped a few hundred at a time. The tree then stays in the cache and needs no fresh memory.

use super::checker::Findings;
use super::{Tiny, parser};
use crate::diagnostic::Diagnostic;
use crate::symtab;
use crate::syntax::{Cursor, Language, stack};

/// What `parse` and `check` would report, or `None` if the program needs error recovery or a larger stack.
pub fn check(source: &str, options: symtab::Options) -> Option<Vec<Diagnostic>> {
    let mut findings = Findings::new(options);
    let cursor = Cursor::new(source, Tiny.scanner(source), None, stack::SHALLOW);
    let (last, cursor) = parser::program_in_pieces(cursor, |piece| findings.check(piece));
    let (diagnostics, None) = cursor.finish() else { return None };
    Some([diagnostics, findings.finish(&last).1].concat())
}
