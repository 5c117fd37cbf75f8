//! Whether two DFAs accept the same strings: run them side by side, breadth first.

use indexmap::IndexMap;

use super::{Alphabet, Dfa, StateId, Tag};

/// The most pairs of states that are visited.
pub const MAX_PAIRS: usize = 5_000_000;

/// A shortest string on which two automata disagree, and what each makes of it.
#[derive(Debug)]
pub struct Difference {
    pub witness: String,
    pub accepted: [Option<Tag>; 2],
}

#[derive(Debug)]
pub struct TooLarge;

/// `agree` says whether two verdicts count as the same.
pub fn difference(
    dfas: [&Dfa; 2],
    agree: impl Fn([Option<Tag>; 2]) -> bool,
) -> Result<Option<Difference>, TooLarge> {
    let sets = dfas.iter().flat_map(|dfa| dfa.alphabet.classes().map(|class| dfa.alphabet.chars(class)));
    let common = Alphabet::separating(sets.collect::<Vec<_>>().into_iter());
    let mut letters: Vec<char> = common.classes().filter_map(|class| common.chars(class).example()).collect();
    letters.sort_by_key(|&c| (!c.is_ascii_graphic(), c));
    let letters: Vec<_> =
        letters.into_iter().map(|c| (c, dfas.map(|dfa| dfa.alphabet.class_of(c)))).collect();

    // Each pair of states, `None` being the error state, with the pair and the letter that found it.
    let mut pairs: IndexMap<[Option<StateId>; 2], Option<(usize, char)>> = IndexMap::new();
    pairs.insert(dfas.map(|dfa| Some(dfa.starts[0])), None);
    let mut current = 0;
    while let Some((&pair, _)) = pairs.get_index(current) {
        let accepted = [0, 1].map(|side| dfas[side][pair[side]?].accept);
        if !agree(accepted) {
            let backwards: Vec<_> = std::iter::successors(pairs[current], |&(from, _)| pairs[from]).collect();
            return Ok(Some(Difference {
                witness: backwards.iter().rev().map(|&(_, c)| c).collect(),
                accepted,
            }));
        }
        for &(c, classes) in &letters {
            let next = [0, 1].map(|side| dfas[side].next(pair[side]?, classes[side]));
            if next != [None, None] {
                pairs.entry(next).or_insert(Some((current, c)));
            }
        }
        if pairs.len() > MAX_PAIRS {
            return Err(TooLarge);
        }
        current += 1;
    }
    Ok(None)
}
