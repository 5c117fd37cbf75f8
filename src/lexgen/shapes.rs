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
use crate::scan::vector::plan::{MAX_ENCLOSURES, MAX_SHAPES, MAX_TABLES_OF_PAIRS, Sieve};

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
        // No two shapes that have a body share a head, and so a byte of this body is the head of no other shape.
        let bodies_with = |byte| self.shapes.iter().filter(|other| other.body.contains(byte)).count();
        let is_in_a_pair = |byte| self.pairs.iter().any(|(bytes, _)| bytes.contains(byte));
        let is_its_own = |byte| bodies_with(byte) == 1 && !is_in_a_pair(byte);
        shape.heads == shape.body && shape.body.iter().all(is_its_own)
    }

    /// Each pair is in the first table that has its place free.
    pub fn tables_of_pairs(&self) -> Vec<[Option<Pair>; ROW]> {
        let mut tables: Vec<[Option<Pair>; ROW]> = Vec::new();
        for &pair in &self.pairs {
            let place = place_of(pair.0[0]);
            let taken = tables.iter().take_while(|table| table[place].is_some()).count();
            tables.resize(tables.len().max(taken + 1), [None; ROW]);
            tables[taken][place] = Some(pair);
        }
        tables
    }

    /// A string between two of the same quote, which no other simple token has in it.
    pub fn quoted(&self) -> Option<&Enclosure> {
        let is_in_another = |quote| {
            self.shapes.iter().any(|shape| shape.body.contains(quote))
                || self.pairs.iter().any(|(bytes, _)| bytes.contains(quote))
        };
        self.enclosures.iter().find(|string| {
            string.kind.is_some()
                && string.opener.len() == 1
                && string.opener == string.closer
                && !is_in_another(&string.opener[0])
        })
    }
}

pub fn derive(machine: &Machine) -> Shapes {
    let mut shapes = Vec::new();
    let mut skipped = Vec::new();
    let mut irregular = Vec::new();
    let mut irregular_first_in_line = Vec::new();
    let mut kinds = [machine.error; 128];

    // Each head with bytes that end its shape only at the start of a line, as `#` may end blanks.
    let mut more_exits = Vec::new();
    let initial = machine.conditions[0];
    let mut heads_of: IndexMap<StateId, Vec<u8>> = IndexMap::new();
    for byte in 0..128 {
        let after = |start: u32| machine.dfa.step(StateId::new(start as usize), char::from(byte));
        match (after(initial.start), after(initial.start_of_line)) {
            (usual, first) if usual == first => {}
            (Some(usual), Some(first)) => match differences(machine, first, usual) {
                Some(exits) => more_exits.push((byte, exits)),
                None => irregular_first_in_line.push(byte),
            },
            _ => irregular_first_in_line.push(byte),
        }
        if let Some(state) = after(initial.start) {
            heads_of.entry(state).or_default().push(byte);
        } else if !(b' '..=b'?').contains(&byte) {
            // An error among the letters or the control characters is left to the DFA, so that
            // their rows of `kinds` can be alike.
            irregular.push(byte);
        }
    }

    let mut prefixes = join_near_runs(machine, &mut heads_of);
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
        let Some((mut shape, own_pairs)) = shape_of(machine, state, &heads, &pairs) else {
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
        for (_, exits) in more_exits.iter().filter(|(head, _)| heads.contains(head)) {
            shape.exits = with_all(&shape.exits, exits);
        }
        pairs.extend(own_pairs);
        if !shape.body.is_empty() || !shape.exits.is_empty() {
            shapes.push(shape);
        }
    }
    shapes.append(&mut prefixes);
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

/// In a table of pairs.
fn place_of(first: u8) -> usize {
    usize::from(first) % ROW
}

fn with_all(bytes: &[u8], more: &[u8]) -> Vec<u8> {
    (0..128).filter(|byte| bytes.contains(byte) || more.contains(byte)).collect()
}

/// The bytes on which `state` does not do what `run` does. `None` unless `run` loops, and the two mostly agree.
fn differences(machine: &Machine, state: StateId, run: StateId) -> Option<Vec<u8>> {
    let after = |from, byte| machine.dfa.step(from, char::from(byte));
    let body = Vec::from_iter((0..128).filter(|&byte| after(run, byte) == Some(run)));
    let both_loop = |byte| body.contains(&byte) && after(state, byte) == Some(state);
    let differing =
        Vec::from_iter((0..128).filter(|&byte| after(state, byte) != after(run, byte) && !both_loop(byte)));
    let agreeing = body.iter().filter(|byte| !differing.contains(byte)).count();
    let is_alike =
        action_of(machine, run).is_some_and(is_plain) && action_of(machine, state) == action_of(machine, run);
    if is_alike && body.len() <= MAX_FOLLOWERS && 2 * agreeing > body.len() { Some(differing) } else { None }
}

/// In C, `L` has a state of its own, since it may start `L"text"`. Otherwise it starts a name. So it joins the
/// heads of the names, and one of the returned shapes has just the bytes after which that is wrong.
fn join_near_runs(machine: &Machine, heads_of: &mut IndexMap<StateId, Vec<u8>>) -> Vec<Shape> {
    let loops = |state| (0..128).any(|byte| machine.dfa.step(state, char::from(byte)) == Some(state));
    let (runs, others): (Vec<_>, Vec<_>) = heads_of.keys().copied().partition(|&state| loops(state));
    let mut prefixes = Vec::new();
    for state in others {
        let Some((run, exits)) = runs.iter().find_map(|&run| Some((run, differences(machine, state, run)?)))
        else {
            continue;
        };
        let heads = heads_of.shift_remove(&state).unwrap_or_default();
        heads_of[&run] = with_all(&heads_of[&run], &heads);
        prefixes.push(Shape { heads, body: Vec::new(), exits });
    }
    prefixes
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
    earlier_pairs: &[Pair],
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
        let has_room = heads.iter().all(|&head| {
            let taken = earlier_pairs.iter().chain(&pairs).map(|&([first, _], _): &Pair| first);
            taken.chain(heads.iter().copied()).filter(|&first| place_of(first) == place_of(head)).count()
                <= MAX_TABLES_OF_PAIRS
        });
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
