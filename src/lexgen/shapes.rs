//! Deriving the vector scanner's plan from the DFA.
//!
//! Each state that one ASCII byte leads to is examined. If its tokens are that byte alone, a pair
//! of bytes, a run, or text up to a closer, masks can find them. Any other token is left to the direct-coded scanner.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::enclosures::{self, Enclosure};
use super::machine::{Machine, action_of, is_plain};
use super::spec::KindId;
use crate::automata::StateId;
use crate::scan::rules::Action;
use crate::scan::vector::plan::{MAX_ENCLOSURES, MAX_PAIRS, MAX_SHAPES, Sieve};

/// A state that goes on with more bytes than this is inside delimited text.
const MAX_FOLLOWERS: usize = 100;

/// The bytes in a row of the table of kinds, which is as many as one vector look-up covers.
const ROW: usize = 16;

#[derive(Debug, Default)]
pub struct Shape {
    pub heads: Vec<u8>,
    pub body: Vec<u8>,
    pub exits: Vec<u8>,
}

/// A token of exactly two bytes.
pub type Pair = ([u8; 2], KindId);

/// The contents of a [`crate::scan::vector::plan::Plan`].
#[derive(Debug)]
pub struct Shapes {
    pub enclosures: Vec<Enclosure>,
    pub shapes: Vec<Shape>,
    pub kinds: [KindId; 128],
    pub skipped: Vec<u8>,
    pub irregular: Vec<u8>,
    pub irregular_first_in_line: Vec<u8>,
    pub pairs: Vec<Pair>,
    pub word_heads: Vec<u8>,
    pub sieve: Sieve,
    pub has_one_letter_keyword: bool,
}

impl Shapes {
    pub fn is_plain_run(&self, shape: &Shape) -> bool {
        // No two shapes share a head, and so a byte of this body is the head of no other shape.
        let bodies_with = |byte| self.shapes.iter().filter(|other| other.body.contains(byte)).count();
        let is_in_a_pair = |byte| self.pairs.iter().any(|(bytes, _)| bytes.contains(byte));
        shape.heads == shape.body
            && shape.body.iter().all(|byte| bodies_with(byte) == 1 && !is_in_a_pair(byte))
    }
}

pub fn derive(machine: &Machine) -> Shapes {
    let mut shapes = Vec::new();
    let mut skipped = Vec::new();
    let mut irregular = Vec::new();
    let mut irregular_first_in_line = Vec::new();
    let mut kinds = [machine.error; 128];

    let initial = machine.conditions[0];
    let mut heads_of: IndexMap<StateId, Vec<u8>> = IndexMap::new();
    for byte in 0..128 {
        let after = |start: u32| machine.dfa.step(StateId::new(start as usize), char::from(byte));
        if after(initial.start) != after(initial.start_of_line) {
            irregular_first_in_line.push(byte);
        }
        if let Some(state) = after(initial.start) {
            heads_of.entry(state).or_default().push(byte);
        } else if !(b' '..=b'?').contains(&byte) {
            // An error among the letters or the control characters is left to the DFA, so that
            // their rows of `kinds` can be alike.
            irregular.push(byte);
        }
    }

    let mut word_heads = Vec::new();
    let mut enclosures = Vec::new();
    let mut pairs = Vec::new();
    for (state, heads) in heads_of {
        // An enclosure is crossed without a look at what stands before it.
        let depends_on_line = heads.iter().any(|head| irregular_first_in_line.contains(head));
        if !depends_on_line && let &[head] = &heads[..] {
            if let Some(enclosure) = enclosures::inside(machine, state, vec![head]) {
                enclosures.push(enclosure);
                irregular.push(head);
                continue;
            }
            // The second byte of such an opener is an exit of the first one's shape, which stops the window.
            enclosures.extend(enclosures::comments_after(machine, state, head));
        }
        let Some((shape, own_pairs)) = shape_of(machine, state, &heads, MAX_PAIRS - pairs.len()) else {
            irregular.extend(heads);
            continue;
        };
        let action = action_of(machine, state);
        match action.map_or(Some(machine.error), |action| action.kind) {
            Some(kind) => heads.iter().for_each(|&head| kinds[usize::from(head)] = kind),
            None => skipped.extend(&heads),
        }
        if action.is_some_and(|action| action.may_be_keyword) {
            word_heads.extend(&heads);
        }
        pairs.extend(own_pairs);
        if !shape.body.is_empty() || !shape.exits.is_empty() {
            shapes.push(shape);
        }
    }
    // Names go before numbers, so that the digits in a name are not first taken for one.
    shapes.sort_by_key(|shape| Reverse(shape.body.len()));
    for shape in shapes.split_off(shapes.len().min(MAX_SHAPES)) {
        irregular.extend(shape.heads);
    }

    enclosures.truncate(MAX_ENCLOSURES);
    for enclosure in &enclosures {
        if let Some(kind) = enclosure.kind {
            kinds[usize::from(enclosure.opener[0])] = kind;
        }
    }

    let opens_token =
        |byte| enclosures.iter().any(|enclosure| enclosure.opener == [byte] && enclosure.kind.is_some());
    let starts_token = |byte| opens_token(byte) || !(skipped.contains(&byte) || irregular.contains(&byte));
    let needed = std::array::from_fn(|byte| starts_token(byte as u8).then_some(kinds[byte]));
    let kinds = with_rows_alike(needed, machine.error);

    Shapes {
        enclosures,
        shapes,
        kinds,
        skipped,
        irregular,
        irregular_first_in_line,
        pairs,
        word_heads,
        sieve: super::sieve::build(&machine.keywords),
        has_one_letter_keyword: machine.keywords.words.values().any(|(word, _)| word.len() == 1),
    }
}

/// A kernel may need a step for each row of the table that differs from the one before. So the
/// entries that are never read are filled in to make neighbouring rows the same.
fn with_rows_alike(needed: [Option<KindId>; 128], filler: KindId) -> [KindId; 128] {
    let agree = |(a, b): (&Option<KindId>, &Option<KindId>)| a.is_none() || b.is_none() || a == b;
    let mut kinds = [filler; 128];
    let mut shared = [None; ROW];
    let mut first_sharing = 0;
    for (number, row) in needed.chunks(ROW).enumerate() {
        if !shared.iter().zip(row).all(agree) {
            shared = [None; ROW];
            first_sharing = number;
        }
        shared = std::array::from_fn(|column| shared[column].or(row[column]));
        for byte in first_sharing * ROW..(number + 1) * ROW {
            kinds[byte] = shared[byte % ROW].unwrap_or(filler);
        }
    }
    kinds
}

fn shape_of(
    machine: &Machine,
    state: StateId,
    heads: &[u8],
    most_pairs: usize,
) -> Option<(Shape, Vec<Pair>)> {
    let followers: Vec<(u8, StateId)> =
        (0..128).filter_map(|byte| Some((byte, machine.dfa.step(state, char::from(byte))?))).collect();
    let action = action_of(machine, state);
    if followers.len() > MAX_FOLLOWERS || action.is_some_and(|action| !is_plain(action)) {
        return None;
    }
    let repeats = action.is_some() && followers.iter().any(|&(_, to)| to == state);
    // The first byte alone must say whether a token is skipped or may be a keyword.
    let may_pair = !repeats && action.is_none_or(makes_fixed_token);
    let mut shape = Shape { heads: heads.to_vec(), ..Shape::default() };
    let mut pairs = Vec::new();
    for (byte, to) in followers {
        let has_room = pairs.len() + heads.len() <= most_pairs;
        let ends_pair = |action: &Action<_>| {
            may_pair && has_room && machine.dfa[to].edges.is_empty() && makes_fixed_token(*action)
        };
        if repeats && to == state {
            shape.body.push(byte);
        } else if let Some(kind) = action_of(machine, to).filter(ends_pair).and_then(|action| action.kind) {
            pairs.extend(heads.iter().map(|&head| ([head, byte], kind)));
        } else {
            shape.exits.push(byte);
        }
    }
    // With no simple token at all, the shape would only cost time.
    (action.is_some() || !pairs.is_empty()).then_some((shape, pairs))
}

fn makes_fixed_token(action: Action<KindId>) -> bool {
    is_plain(action) && action.kind.is_some() && !action.may_be_keyword
}
