//! The direct-coded scanner: a piece of code for each state.
//!
//! Rust has no `goto`. The start states come first, and a state with one way in is written where that edge is taken. The
//! others are the arms of one `match` in a loop. Nothing calls anything, so no token is too long for the stack.

use indexmap::IndexSet;

use super::code::{Code, char_literal, line};
use crate::automata::{CharSet, Dfa, StateId};
use crate::lexgen::Machine;

const MAX_INLINING_DEPTH: usize = 6;
/// A loop that only this many bytes can end is a search for them.
const MAX_STOPS: usize = 3;
const BYTES_ON_A_LINE: usize = 13;

struct Writer<'a> {
    code: &'a mut Code,
    dfa: &'a Dfa,
    ways_in: Vec<usize>,
    starts: &'a IndexSet<StateId>,
    /// The states that get an arm, found as edges lead to them.
    arms: IndexSet<StateId>,
}

pub fn write(code: &mut Code, machine: &Machine) {
    let dfa = &machine.dfa;
    let starts = machine.conditions.iter().flat_map(|condition| [condition.start, condition.start_of_line]);
    let starts: IndexSet<_> = starts.map(|start| StateId::new(start as usize)).collect();
    let mut ways_in = vec![0; dfa.states.len()];
    for from in dfa.ids() {
        for (_, to) in dfa.merged_edges(from).into_iter().filter(|&(_, to)| to != from) {
            ways_in[to.index()] += 1;
        }
    }

    code.text(
        "let bytes = text.as_bytes();
        let mut at = start;
        // Where to roll back to.
        let mut action = None;
        let mut end = start;
        state = match state {",
    );
    let no_such_state = "_ => return Match { action, end, stuck: at },\n};";
    let mut writer = Writer { code, dfa, ways_in, starts: &starts, arms: IndexSet::new() };
    for &start in &starts {
        writer.arm(start);
    }
    line!(writer.code, "{no_such_state}\nloop {{\nstate = match state {{");
    let mut written = 0;
    while let Some(&state) = writer.arms.get_index(written) {
        writer.arm(state);
        written += 1;
    }
    line!(code, "{no_such_state}\n}}");
}

/// Writes the action of each number as a constant, so that the compiler can lead each accepting state straight to its own.
pub fn write_actions(code: &mut Code, machine: &Machine) {
    code.text("\n#[inline(always)]\nfn action(&self, number: u32) -> Action<Kind> {\nmatch number {");
    code.list((0..machine.actions.len()).map(|number| format!("{number} => RULES.actions[{number}]")));
    code.text("_ => unreachable!(\"no state accepts with this action\"),\n}\n}");
}

impl Writer<'_> {
    fn arm(&mut self, state: StateId) {
        line!(self.code, "{} => {{", state.index());
        self.state(state, 0);
        self.code.text("}");
    }

    /// Writes a block that returns, or whose value is the state to go to.
    fn state(&mut self, state: StateId, depth: usize) {
        let (loops, edges): (Vec<_>, Vec<_>) =
            self.dfa.merged_edges(state).into_iter().partition(|&(_, to)| to == state);
        for (set, _) in &loops {
            self.self_loop(set);
        }
        let stuck = match self.dfa[state].accept {
            Some(action) => {
                if edges.iter().any(|&(_, to)| self.dfa[to].accept.is_none()) {
                    line!(self.code, "(action, end) = (Some({}), at);", action.index());
                }
                format!("return Match {{ action: Some({}), end: at, stuck: at }}", action.index())
            }
            None => "return Match { action, end, stuck: at }".to_owned(),
        };
        if edges.is_empty() {
            return self.code.text(&stuck);
        }
        // Most edges are for ASCII, which needs no decoding.
        self.code.text("match bytes.get(at) {");
        let (ascii, others): (Vec<_>, Vec<_>) = edges.into_iter().partition(|(set, _)| is_ascii(set));
        for (set, to) in ascii {
            let is_start = self.starts.contains(&state);
            let bytes = if is_start { one_by_one(&set) } else { alternatives(&set, byte_literal) };
            self.edge(&format!("Some({bytes})"), "1", to, depth);
        }
        if !others.is_empty() {
            self.code.text("_ => match peek(text, at) {");
            for (set, to) in &others {
                self.edge(
                    &format!("Some(c @ ({}))", alternatives(set, char_literal)),
                    "c.len_utf8()",
                    *to,
                    depth,
                );
            }
        }
        line!(self.code, "_ => {stuck},\n}}");
        if !others.is_empty() {
            self.code.text("}");
        }
    }

    fn edge(&mut self, pattern: &str, width: &str, to: StateId, depth: usize) {
        line!(self.code, "{pattern} => {{\nat += {width};");
        let is_leaf = self.dfa[to].edges.iter().all(|&(_, next)| next == to);
        let has_own_arm = self.starts.contains(&to) || self.arms.contains(&to);
        if is_leaf || (self.ways_in[to.index()] == 1 && depth < MAX_INLINING_DEPTH && !has_own_arm) {
            self.state(to, depth + 1);
        } else {
            self.arms.insert(to);
            line!(self.code, "{}", to.index());
        }
        self.code.text("}");
    }

    fn self_loop(&mut self, set: &CharSet) {
        let stops = set.complement();
        if !is_ascii(set) && !is_ascii(&stops) {
            let pattern = alternatives(set, char_literal);
            return line!(
                self.code,
                "while let Some(c @ ({pattern})) = peek(text, at) {{\nat += c.len_utf8();\n}}"
            );
        }
        let controls = ('\0'..' ').all(|control| stops.contains(control));
        let listed =
            Vec::from_iter(stops.chars().filter(|&stop| !controls || stop >= ' ').take(MAX_STOPS + 1));
        if is_ascii(&stops) && listed.len() <= MAX_STOPS {
            let listed = Vec::from_iter(listed.into_iter().map(byte_literal)).join(", ");
            return line!(
                self.code,
                "at = search.find(bytes, at, Stops {{ bytes: [{listed}], controls: {controls} }});"
            );
        }
        // A set that has any character outside ASCII has them all, and so has all their bytes.
        let byte = |c: char| u8::try_from(c).unwrap_or(u8::MAX);
        let ranges = set.ranges().iter().map(|&(first, last)| format!("({}, {})", byte(first), byte(last)));
        line!(
            self.code,
            "at = skip(bytes, at, &const {{ table_of(&[{}]) }});",
            Vec::from_iter(ranges).join(", ")
        );
    }
}

fn alternatives(set: &CharSet, literal: fn(char) -> String) -> String {
    let range = |&(first, last): &(char, char)| {
        if first == last { literal(first) } else { format!("{}..={}", literal(first), literal(last)) }
    };
    set.ranges().iter().map(range).collect::<Vec<_>>().join(" | ")
}

/// Single bytes become one jump through a table. Ranges would be compared in turn, after that jump.
fn one_by_one(set: &CharSet) -> String {
    let bytes = Vec::from_iter(set.chars().map(byte_literal));
    let lines = Vec::from_iter(bytes.chunks(BYTES_ON_A_LINE).map(|line| line.join(" | ")));
    lines.join("\n| ")
}

fn is_ascii(set: &CharSet) -> bool {
    set.ranges().iter().all(|(_, last)| last.is_ascii())
}

fn byte_literal(c: char) -> String {
    format!("b'{}'", (c as u8).escape_ascii())
}
