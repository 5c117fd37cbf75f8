//! Checking a long program a piece at a time, as a one-pass compiler does, when no tree is wanted.
//!
//! Each piece goes through the ordinary parser and checker. This only ever saves time: at an error,
//! or if TINY has been extended so that the pieces would not add up, the whole tree is built after all.

use super::flow::Flow;
use super::{Analysis, Tiny, Tree, checker};
use crate::diagnostic::Diagnostic;
use crate::symtab;
use crate::syntax::pieces;

/// Few enough for a piece's tree to stay in the cache.
pub const TOKENS_IN_A_PIECE: usize = 1_024;

/// The warnings that `parse` and `check` would give, or `None` if they have to be run.
pub fn check(source: &str, options: symtab::Options, tokens_in_a_piece: usize) -> Option<Vec<Diagnostic>> {
    let (mut analysis, mut flow, mut diagnostics) = (Analysis::new(options), Flow::default(), Vec::new());
    pieces::parse(Tiny, source, tokens_in_a_piece, |piece, remarks| {
        piece.remarks = remarks;
        let found = piece.with_room(|| {
            let found = checker::program(piece, &mut analysis);
            if !flow.is_settled(&analysis) {
                flow.follow(piece, &analysis);
            }
            found
        });
        // A scope that the checker opened might have reached into the next piece.
        let adds_up = analysis.table.depths().len() == 1 && !found.iter().any(Diagnostic::is_error);
        adds_up.then(|| diagnostics.extend(found))
    })?;
    diagnostics.extend(flow.warnings(&Tree::new(source), &analysis));
    Some(diagnostics)
}
