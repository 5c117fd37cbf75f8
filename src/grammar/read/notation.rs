//! Deciding, once for a whole file, which of its words are notation and which are terminals.
//!
//! A directive settles any question. Next, whatever the spec makes a token of is a terminal. The rest
//! is decided from the evidence, with a warning where the other reading is honest too.
//!
//! Each step has its own file, and rewrites the productions so that the words which are left mean what they say:
//!
//! ```text
//! list -> item+ | eps ;     as it is written
//! list -> item+ | eps       punctuation: every production ends with `;`, so that is notation
//! list -> item+ | eps       repeats: `+` always touches the symbol before it, so it repeats that
//! list -> item+ | ε         empty: `eps` is a whole alternative, so it is the empty string
//! ```

use super::evidence::Evidence;
use super::repeats::REPEAT_SIGNS;
use super::{empty, glue, letters, one_line, prose, punctuation, repeats, suspects};
use crate::grammar::Brackets;

pub struct Notation {
    pub brackets: Brackets,
    /// Those of [`REPEAT_SIGNS`] that repeat what they touch.
    pub repeat_signs: Vec<&'static str>,
}

pub fn decide(evidence: &mut Evidence) -> Notation {
    let has_spec = evidence.spec.is_some();
    let has_bare_terminals = evidence.has_arrows && !evidence.has_quotes;
    let likelier = if has_bare_terminals { Brackets::Terminals } else { Brackets::Notation };
    let brackets = evidence.settled.brackets.unwrap_or(likelier);

    if !has_spec {
        prose::drop_remarks(evidence);
    }
    one_line::split_productions(evidence);
    if brackets == Brackets::Terminals && evidence.settled.brackets.is_none() {
        suspects::warn_of_cut_brackets(evidence);
    }
    punctuation::drop_notation(evidence, has_bare_terminals);
    let mut repeat_signs = Vec::from(REPEAT_SIGNS);
    repeat_signs.retain(|sign| repeats::is_notation(evidence, sign, brackets));
    empty::mark_empty_strings(evidence);
    if evidence.has_arrows {
        let needs_no_blanks = !has_spec && letters::separate(evidence);
        if !needs_no_blanks {
            glue::join_touching_words(evidence, brackets, &repeat_signs);
        }
    }
    if !has_spec {
        suspects::warn_of_odd_terminals(evidence);
    }
    Notation { brackets, repeat_signs }
}
