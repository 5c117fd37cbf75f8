//! Flex reads bytes, so its files spell UTF-8 out, as in `[\xC2-\xDF][\x80-\xBF]`.
//!
//! While such a pattern is read, each byte above 127 stands as a private character. Its DFA is then
//! followed a whole character at a time, and Kleene's construction makes a pattern of that again.

use std::collections::HashMap;
use std::rc::Rc;

use crate::automata::kleene::{self, Order};
use crate::automata::thompson::{self, Style};
use crate::automata::{CharSet, Dfa, Nfa, Pattern, StateId, hopcroft, subset};

const STAND_INS: u32 = 0x10_fe00;
const MAX_STATES: usize = 300;

pub fn stand_in(byte: u8) -> char {
    if byte.is_ascii() {
        return char::from(byte);
    }
    char::from_u32(STAND_INS + u32::from(byte)).unwrap_or(char::from(byte))
}

pub fn byte_of(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(STAND_INS)?).ok().filter(|byte| !byte.is_ascii())
}

/// The bytes from `first` to `last`.
pub fn range(first: u8, last: u8) -> CharSet {
    CharSet::from_ranges((first..=last).map(|byte| (stand_in(byte), stand_in(byte))))
}

/// Each byte as the character with its number.
pub fn as_latin1(pattern: &Pattern) -> Pattern {
    let each = |parts: &[Pattern]| parts.iter().map(as_latin1).collect();
    match pattern {
        Pattern::Empty => Pattern::Empty,
        Pattern::Set(set) if set.contains(char::MAX) => pattern.clone(),
        Pattern::Set(set) => {
            let bytes = (0x80..=0xff)
                .filter(|&byte| set.contains(stand_in(byte)))
                .map(|byte| (char::from(byte), char::from(byte)));
            Pattern::Set(set.minus(&range(0x80, 0xff)).union(&CharSet::from_ranges(bytes)))
        }
        Pattern::Sequence(parts) => Pattern::Sequence(each(parts)),
        Pattern::Choice(choices) => Pattern::Choice(each(choices)),
        Pattern::Repeat { body, min, max } => as_latin1(body).repeat(*min, *max),
    }
}

/// The characters whose UTF-8 `pattern` matches, unless its matches may end inside a character.
pub fn as_utf8(pattern: &Pattern) -> Option<Pattern> {
    let bytewise = subset::construct(&thompson::construct(pattern, Style::Dragon).ok()?, |_| {}).ok()?;
    let dfa = Some(hopcroft::minimise(&bytewise, |_| {})).filter(|dfa| dfa.states.len() <= MAX_STATES)?;
    let mut decoder = Decoder { dfa: &dfa, known: HashMap::new(), splits_a_character: false };
    let mut nfa = Nfa {
        states: vec![Default::default(); dfa.states.len()],
        starts: vec![dfa.starts.clone()],
        ..Nfa::default()
    };
    let mut reached = dfa.starts.clone();
    let mut spells_any = false;
    for done in 0.. {
        let Some(&state) = reached.get(done) else { break };
        nfa[state].accept = dfa[state].accept;
        let mut edges = Vec::from_iter(
            dfa.merged_edges(state).into_iter().map(|(set, to)| (set.minus(&range(0x80, 0xff)), to)),
        );
        for (lead, length, least) in (0xc2..=0xf4).map(|lead: u8| {
            (lead, lead.leading_ones() - 1, [0x80, 0x800, 0x1_0000][lead.leading_ones() as usize - 2])
        }) {
            let Some(inside) = dfa.step(state, stand_in(lead)) else { continue };
            let base = u32::from(lead & (0x3f >> length)) << (6 * length);
            for &(first, last, to) in decoder.endings(inside, length).iter() {
                let set = between((base + first).max(least), base + last);
                spells_any |= !set.is_empty();
                edges.push((set, to));
            }
        }
        for (set, to) in edges.into_iter().filter(|(set, _)| !set.is_empty()) {
            nfa.add_edge(state, &set, to);
            reached.extend((!reached.contains(&to)).then_some(to));
        }
    }
    let is_ascii = dfa.ids().all(|state| (0x80..=0xff).all(|byte| dfa.step(state, stand_in(byte)).is_none()));
    if !is_ascii && (!spells_any || decoder.splits_a_character) {
        return None;
    }
    let charwise = subset::construct(&nfa, |_| {}).ok()?;
    kleene::construct(&Nfa::from(&hopcroft::minimise(&charwise, |_| {})), Order::Thrifty, |_| {}).ok()
}

/// Ranges of the value of some continuation bytes, each with the state that they lead to.
type Endings = Rc<[(u32, u32, StateId)]>;

struct Decoder<'d> {
    dfa: &'d Dfa,
    known: HashMap<(StateId, u32), Endings>,
    splits_a_character: bool,
}

impl Decoder<'_> {
    /// Where each run of `length` continuation bytes leads from `state`.
    fn endings(&mut self, state: StateId, length: u32) -> Endings {
        if length == 0 {
            return Rc::new([(0, 0, state)]);
        }
        if let Some(known) = self.known.get(&(state, length)) {
            return known.clone();
        }
        let mut endings: Vec<(u32, u32, StateId)> = Vec::new();
        for bits in 0..64 {
            let Some(next) = self.dfa.step(state, stand_in(0x80 | bits)) else {
                self.splits_a_character |= self.dfa[state].accept.is_some();
                continue;
            };
            let base = u32::from(bits) << (6 * (length - 1));
            for &(first, last, to) in self.endings(next, length - 1).iter() {
                match endings.last_mut() {
                    Some(before) if before.2 == to && before.1 + 1 == base + first => before.1 = base + last,
                    _ => endings.push((base + first, base + last, to)),
                }
            }
        }
        self.known.entry((state, length)).or_insert(endings.into()).clone()
    }
}

/// The characters with these numbers, which leaves out the surrogates.
fn between(first: u32, last: u32) -> CharSet {
    let ranges = [(first, last.min(0xd7ff)), (first.max(0xe000), last.min(0x10_ffff))].into_iter();
    CharSet::from_ranges(
        ranges
            .filter(|(first, last)| first <= last)
            .filter_map(|(first, last)| char::from_u32(first).zip(char::from_u32(last))),
    )
}
