//! Splitting a pattern by its first character, for flex's `return yytext[0]`.

use crate::automata::{CharSet, Pattern};

/// The matches of `pattern` that start with `first`, if it has any.
pub fn starting_with(pattern: &Pattern, first: char) -> Option<Pattern> {
    let any_of = |choices: Vec<Pattern>| (!choices.is_empty()).then(|| Pattern::choice(choices));
    match pattern {
        Pattern::Empty => None,
        Pattern::Set(set) => set.contains(first).then(|| Pattern::Set(CharSet::single(first))),
        Pattern::Choice(choices) => {
            any_of(choices.iter().filter_map(|choice| starting_with(choice, first)).collect())
        }
        Pattern::Sequence(parts) => {
            // Matches of the parts so far that are not empty, while all of them could be.
            let mut so_far: Option<Pattern> = None;
            let firm = parts.iter().position(|part| !part.matches_empty()).map_or(parts.len(), |at| at + 1);
            for part in &parts[..firm.min(MAX_OPTIONAL_PARTS)] {
                let longer = so_far.map(|before| Pattern::sequence(vec![before, part.clone()]));
                so_far = any_of(longer.into_iter().chain(starting_with(part, first)).collect());
            }
            Some(Pattern::sequence([&[so_far?], &parts[firm.min(MAX_OPTIONAL_PARTS)..]].concat()))
        }
        Pattern::Repeat { body, min, max } => {
            let max = max.map(|max| max.checked_sub(1)).map_or(Some(None), |less| less.map(Some))?;
            let rest = (**body).clone().repeat(min.saturating_sub(1), max);
            Some(Pattern::sequence(vec![starting_with(body, first)?, rest]))
        }
    }
}

/// Past this many optional parts in a row, a first character is left to the rule's `CHARACTER`.
const MAX_OPTIONAL_PARTS: usize = 8;

pub fn size(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Empty | Pattern::Set(_) => 1,
        Pattern::Sequence(parts) | Pattern::Choice(parts) => parts.iter().map(size).sum(),
        Pattern::Repeat { body, .. } => 1 + size(body),
    }
}
