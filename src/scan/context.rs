//! Trailing context: finding where `r` ends in a match of `r/s`, when the length of `s` varies.

use std::collections::HashMap;
use std::ops::Range;

use super::memory::Memory;
use super::tables::Tables;

/// Many tokens can share one stretch of context, as with `a/a*b` on `aaa...b`. What is learnt
/// about a stretch is kept, under its DFA and its end, so that the time stays linear.
#[derive(Clone, Debug, Default)]
pub struct Contexts {
    stretches: HashMap<(u32, usize), Stretch>,
}

#[derive(Clone, Debug)]
struct Stretch {
    /// Whether `s` matches the last so many bytes.
    tail_matches: Vec<bool>,
    heads: Memory,
}

impl Contexts {
    /// The end of the longest `r` in `whole` that is followed by an `s` filling the rest.
    pub fn split(&mut self, tables: &Tables, text: &str, whole: Range<usize>, head: u32, tail: u32) -> usize {
        let Range { start, end } = whole;
        self.stretches.retain(|&(_, stretch_end), _| stretch_end > start);
        let Stretch { tail_matches, heads } = self.stretches.entry((tail, end)).or_insert_with(|| Stretch {
            tail_matches: matches_backwards(tables, &text[start..end], tail),
            heads: Memory::default(),
        });
        heads.longest_match(tables, &text[..end], start, head, |at| tail_matches[end - at]).end
    }
}

fn matches_backwards(tables: &Tables, text: &str, mut state: u32) -> Vec<bool> {
    let mut matches = vec![false; text.len() + 1];
    matches[0] = tables.accept[state as usize].is_some();
    for (at, c) in text.char_indices().rev() {
        let Some(next) = tables.next(state, c) else { break };
        state = next;
        matches[text.len() - at] = tables.accept[state as usize].is_some();
    }
    matches
}
