//! The tokens whose kinds are set only when a batch is done: those that may be keywords, and those that were patched in.
//!
//! A loop over those of one window would end at a point that the processor cannot predict. So they
//! are only listed as the windows go by, and one long loop looks up those of a whole batch.

use super::super::keywords::Keywords;
use super::super::tokens::Tokens;
use super::batch::CAPACITY;
use super::boundaries::Boundaries;

/// Few windows have more words than this.
const USUAL_WORDS: usize = 4;

pub struct Words {
    /// Each word's index in its batch.
    indexes: [u16; CAPACITY],
    len: usize,
}

impl Words {
    #[inline(always)]
    pub fn none() -> Self {
        Words { indexes: [0; CAPACITY], len: 0 }
    }

    /// Lists the words of a window whose first token has the index `first`.
    #[inline(always)]
    pub fn note(&mut self, found: &Boundaries, first: usize) {
        let mut words = found.words;
        let mut next = self.len;
        loop {
            // Writing some entries that will not be counted is quicker than a test before each.
            for index in &mut self.indexes[next..next + USUAL_WORDS] {
                let before_word = !words & words.wrapping_sub(1);
                *index = first as u16 + (found.starts & before_word).count_ones() as u16;
                words &= words.wrapping_sub(1);
            }
            if words == 0 {
                break;
            }
            next += USUAL_WORDS;
        }
        self.len += found.words.count_ones() as usize;
    }

    /// Gives each keyword its kind, in the batch that begins at `tokens[first]`, and empties the list.
    #[inline(always)]
    pub fn look_up<K: Copy>(
        &mut self,
        keywords: &Keywords<K>,
        text: &[u8],
        tokens: &mut Tokens<K>,
        first: usize,
    ) {
        let kinds = &mut tokens.kinds[first..];
        let starts = &tokens.starts[first..][..kinds.len()];
        let ends = &tokens.ends[first..][..kinds.len()];
        for &index in &self.indexes[..self.len] {
            let index = usize::from(index);
            kinds[index] = keywords.kind_of(text, starts[index] as usize, ends[index] as usize, kinds[index]);
        }
        self.len = 0;
    }
}

/// The kinds that the DFA gave to the tokens of a batch that were patched in.
pub struct Patches<K> {
    /// Each with its token's index in the batch.
    kinds: Vec<(usize, K)>,
}

impl<K: Copy> Patches<K> {
    pub fn none() -> Self {
        Patches { kinds: Vec::new() }
    }

    #[inline(always)]
    pub fn note(&mut self, index: usize, kind: K) {
        self.kinds.push((index, kind));
    }

    /// For the batch that begins at `tokens[first]`. It empties the list.
    #[inline(always)]
    pub fn apply(&mut self, tokens: &mut Tokens<K>, first: usize) {
        for (index, kind) in self.kinds.drain(..) {
            tokens.kinds[first + index] = kind;
        }
    }
}
