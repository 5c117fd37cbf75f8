//! One NFA and one DFA for all the rules of a spec, with states that still know their rules.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::spec::{ConditionId, Rule, Spec};
use crate::automata::thompson::{self, Style, Thompson};
use crate::automata::{Dfa, MAX_DFA_STATES, MAX_NFA_STATES, Nfa, Pattern, StateId, Tag, subset};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// One of the ways into the NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub condition: ConditionId,
    pub line_start: bool,
}

pub struct RuleNfa {
    /// An accepting state's tag is the index of its rule.
    pub nfa: Nfa,
    /// The first state of each rule.
    firsts: Vec<StateId>,
}

/// The states that scanning can reach, nearest first, each with the edge that first found it.
pub type Paths = IndexMap<StateId, Option<(StateId, char)>>;

pub struct RuleAutomata {
    pub rules: RuleNfa,
    /// Its first ways in are two for each condition. The rest belong to `contexts`.
    pub dfa: Dfa,
    pub reachable: Paths,
    /// For each rule with trailing context of varying length, the way in for its head. The next
    /// one is for its context, backwards.
    pub contexts: Vec<Option<usize>>,
}

impl RuleNfa {
    /// A start state for each entry, with ε edges to the rules that apply there.
    pub fn build(spec: &Spec, entries: &[Entry], style: Style) -> Result<Self, Diagnostic> {
        let mut nfa = Nfa::default();
        nfa.starts = entries.iter().map(|_| vec![nfa.add_state()]).collect();
        let mut firsts = Vec::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            firsts.push(StateId::new(nfa.states.len()));
            let (start, end) =
                fragment(Thompson { nfa: &mut nfa, style }, rule).map_err(|_| nfa_too_large(rule.span))?;
            nfa[end].accept = Some(Tag::new(index));
            for (way_in, entry) in entries.iter().enumerate() {
                let anchor_holds = entry.line_start || !rule.pattern.line_start;
                if anchor_holds && rule.conditions.binary_search(&entry.condition).is_ok() {
                    nfa.add_epsilon(StateId::new(way_in), start);
                }
            }
        }
        Ok(Self { nfa, firsts })
    }

    /// The index of the rule that `state` was made for.
    pub fn rule_of(&self, state: StateId) -> Option<usize> {
        self.firsts.partition_point(|&first| first <= state).checked_sub(1)
    }

    /// Blames the rule whose own states occur in the most combinations.
    pub fn dfa_too_large(&self, spec: &Spec, subset::TooLarge(subsets): subset::TooLarge) -> Diagnostic {
        let mut combinations = vec![HashSet::new(); spec.rules.len()];
        for subset in &subsets {
            for part in subset.chunk_by(|&a, &b| self.rule_of(a) == self.rule_of(b)) {
                if let Some(rule) = self.rule_of(part[0]) {
                    combinations[rule].insert(part);
                }
            }
        }
        let guilty = spec.rules.iter().zip(&combinations).max_by_key(|(_, seen)| seen.len());
        dfa_too_large(guilty.map_or(Span::default(), |(rule, _)| rule.span))
    }

    /// Adds a way in that matches `pattern` alone, on behalf of `rule`.
    fn add_helper(&mut self, pattern: &Pattern, rule: usize) -> Result<(), thompson::TooLarge> {
        let (start, end) = Thompson { nfa: &mut self.nfa, style: Style::Dragon }.fragment(pattern)?;
        self.nfa[end].accept = Some(Tag::new(rule));
        self.nfa.starts.push(vec![start]);
        Ok(())
    }
}

fn fragment(mut thompson: Thompson, rule: &Rule) -> Result<(StateId, StateId), thompson::TooLarge> {
    let (mut start, mut end) = thompson.fragment(&rule.pattern.head)?;
    if rule.pattern.head.matches_empty() {
        start = thompson.without_empty(start)?;
    }
    if let Some(context) = &rule.pattern.context {
        end = thompson.append(end, context)?;
    }
    Ok((start, end))
}

impl RuleAutomata {
    pub fn build(spec: &Spec) -> Result<Self, Diagnostic> {
        let conditions = (0..spec.conditions.len()).map(ConditionId::new);
        let entries: Vec<_> = conditions
            .flat_map(|condition| [false, true].map(|line_start| Entry { condition, line_start }))
            .collect();
        let mut rules = RuleNfa::build(spec, &entries, Style::Dragon)?;

        let mut contexts = Vec::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            let varying = rule.pattern.context.as_ref().filter(|context| context.fixed_length().is_none());
            contexts.push(varying.map(|_| rules.nfa.starts.len()));
            if let Some(context) = varying {
                for pattern in [&rule.pattern.head, &context.reversed()] {
                    rules.add_helper(pattern, index).map_err(|_| nfa_too_large(rule.span))?;
                }
            }
        }
        match subset::construct(&rules.nfa, |_| {}) {
            Ok(dfa) => {
                Ok(Self { reachable: paths(&dfa, &dfa.starts[..entries.len()]), rules, dfa, contexts })
            }
            Err(too_large) => Err(Self::blame(spec, &rules, too_large)),
        }
    }

    /// A context read backwards can blow up though its rule does not. Its states come last.
    fn blame(spec: &Spec, rules: &RuleNfa, too_large: subset::TooLarge) -> Diagnostic {
        let helpers = &rules.nfa.starts[2 * spec.conditions.len()..];
        let is_helper = |state: &StateId| helpers.first().is_some_and(|first| first[0] <= *state);
        let latest = too_large.0.last().and_then(|subset| subset.first()).filter(|state| is_helper(state));
        let owner =
            latest.and_then(|state| rules.nfa.states[state.index()..].iter().find_map(|state| state.accept));
        match owner {
            Some(rule) => dfa_too_large(spec.rules[rule.index()].span),
            None => rules.dfa_too_large(spec, too_large),
        }
    }

    /// The rules that accept in `state`, best first.
    pub fn accepting_rules(&self, state: StateId) -> impl Iterator<Item = usize> {
        self.rules.nfa.tags(&self.dfa[state].from).map(Tag::index)
    }
}

fn paths(dfa: &Dfa, starts: &[StateId]) -> Paths {
    let mut found: Paths = starts.iter().map(|&start| (start, None)).collect();
    let examples: Vec<_> = dfa.alphabet.classes().map(|class| dfa.alphabet.chars(class).example()).collect();
    let mut done = 0;
    while let Some((&state, _)) = found.get_index(done) {
        let mut edges: Vec<_> =
            dfa[state].edges.iter().map(|&(class, to)| (examples[class.index()], to)).collect();
        edges.sort_by_key(|(c, _)| !c.is_some_and(|c| c.is_ascii_graphic()));
        for (c, to) in edges {
            found.entry(to).or_insert(c.map(|c| (state, c)));
        }
        done += 1;
    }
    found
}

pub fn nfa_too_large(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::AutomatonTooLarge,
        span,
        format!("with this pattern, the NFA exceeds its limit of {MAX_NFA_STATES} states"),
    )
    .note("a counted repeat makes a copy of its pattern for each count")
}

pub fn dfa_too_large(span: Span) -> Diagnostic {
    let message = format!("with this pattern, the DFA exceeds its limit of {MAX_DFA_STATES} states");
    Diagnostic::new(Code::AutomatonTooLarge, span, message)
        .note("the limit is lower when each DFA state is a very large set of NFA states")
        .note("a repeat followed by a counted one, as in `(a|b)*a(a|b){20}`, doubles the states with each count")
}
