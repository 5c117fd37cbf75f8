//! A scanner ready to be written out or run: the minimal DFA, its actions and its keywords.

use indexmap::IndexSet;

use super::keywords::{self, KeywordList};
use super::perfect_hash::PerfectHash;
use super::rule_automata::RuleAutomata;
use super::spec::{KindId, Spec};
use crate::automata::{Dfa, StateId, Tag, hopcroft};
use crate::diagnostic::{Code, Diagnostic};
use crate::scan::keywords::mark;
use crate::scan::keywords::{Slot, key};
use crate::scan::rules::{Action, Condition, Context, Recall};

/// How keywords are told from identifiers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeywordsBy {
    #[default]
    Hash,
    Dfa,
}

/// The most cells in the transition table.
pub const MAX_CELLS: usize = 20_000_000;

pub struct Machine {
    /// An accepting state's tag is an index into `actions`.
    pub dfa: Dfa,
    pub actions: Vec<Action<KindId>>,
    pub conditions: Vec<Condition<KindId>>,
    pub initial: u32,
    pub keywords: KeywordList,
    pub hash: PerfectHash,
    pub error: KindId,
    /// Whether the DFA can read any distance past the end of a token.
    pub needs_memory: bool,
}

impl Machine {
    pub fn build(spec: &Spec, automata: &RuleAutomata, keywords_by: KeywordsBy) -> Result<Self, Diagnostic> {
        let keywords = match keywords_by {
            KeywordsBy::Hash => keywords::choose(spec, automata),
            KeywordsBy::Dfa => KeywordList::default(),
        };
        let keys: Vec<u64> =
            keywords.words.values().map(|(word, _)| key(word.as_bytes(), keywords.caseless)).collect();

        // States now accept actions, not rules, so that minimisation may merge rules that act alike.
        let mut actions = IndexSet::new();
        let mut dfa = automata.dfa.clone();
        for state in dfa.ids() {
            let rule = automata.accepting_rules(state).find(|rule| !keywords.words.contains_key(rule));
            let action = rule.map(|rule| action_of_rule(spec, automata, rule, keywords.host == Some(rule)));
            dfa.states[state.index()].accept = action.map(|action| Tag::new(actions.insert_full(action).0));
        }
        let dfa = hopcroft::minimise(&dfa, |_| {}).with_fewest_classes();
        if dfa.states.len() * dfa.alphabet.len() > MAX_CELLS {
            let message = format!("the transition table would exceed its limit of {MAX_CELLS} cells");
            let span = spec.rules.last().map(|rule| rule.span).unwrap_or_default();
            return Err(Diagnostic::new(Code::AutomatonTooLarge, span, message));
        }

        let start = |way_in: usize| dfa.starts[way_in].index() as u32;
        let mut actions: Vec<_> = actions.into_iter().collect();
        for action in &mut actions {
            if let Context::Variable { head, tail } = &mut action.context {
                *head = start(*head as usize);
                *tail = start(*tail as usize);
            }
        }
        let conditions = spec.conditions.values().enumerate().map(|(index, condition)| Condition {
            start: start(2 * index),
            start_of_line: start(2 * index + 1),
            at_end: condition.at_end.and_then(|action| action.kind),
        });
        Ok(Self {
            conditions: conditions.collect(),
            needs_memory: has_non_accepting_cycle(&dfa) || automata.contexts.iter().any(Option::is_some),
            hash: PerfectHash::search(&keys),
            initial: spec.initial.index() as u32,
            error: spec.error,
            dfa,
            actions,
            keywords,
        })
    }

    /// The keyword table.
    pub fn slots(&self) -> Vec<Slot<'_, KindId>> {
        let hash = self.hash.as_hash();
        let mut slots = vec![Slot { word: "", key: 0, kind: self.error }; 1 << hash.bits];
        for &(ref word, kind) in self.keywords.words.values() {
            let key = key(word.as_bytes(), self.keywords.caseless);
            slots[hash.slot(key)] = Slot { word, key, kind };
        }
        slots
    }

    pub fn recalls(&self) -> bool {
        self.actions.iter().any(|action| action.recall != Recall::None)
    }

    pub fn long_marks(&self) -> u64 {
        let long_words =
            self.keywords.words.values().map(|(word, _)| word.as_bytes()).filter(|word| word.len() > 8);
        long_words.fold(0, |marks, word| marks | mark(key(&word[..8], self.keywords.caseless)))
    }
}

/// Until the DFA is minimised, a varying context names its ways in, not their states.
fn action_of_rule(
    spec: &Spec,
    automata: &RuleAutomata,
    index: usize,
    may_be_keyword: bool,
) -> Action<KindId> {
    let rule = &spec.rules[index];
    let context = match (automata.contexts[index], &rule.pattern.context) {
        (Some(head), _) => Context::Variable { head: head as u32, tail: head as u32 + 1 },
        (None, context) => {
            context.as_ref().and_then(|context| context.fixed_length()).map_or(Context::None, Context::Fixed)
        }
    };
    let begin = rule.action.begin.map(|condition| condition.index() as u32);
    Action { kind: rule.action.kind, may_be_keyword, begin, recall: rule.action.recall, context }
}

/// Peels off the non-accepting states that no other leads to. Any left over lie on or after a cycle.
fn has_non_accepting_cycle(dfa: &Dfa) -> bool {
    let rejecting = |state| dfa[state].accept.is_none();
    let successors = |state| dfa[state].edges.iter().map(|&(_, to)| to).filter(|&to| rejecting(to));
    let mut entering = vec![0; dfa.states.len()];
    for to in dfa.ids().filter(|&state| rejecting(state)).flat_map(successors) {
        entering[to.index()] += 1;
    }
    let mut free: Vec<_> =
        dfa.ids().filter(|&state| rejecting(state) && entering[state.index()] == 0).collect();
    while let Some(state) = free.pop() {
        for to in successors(state) {
            entering[to.index()] -= 1;
            if entering[to.index()] == 0 {
                free.push(to);
            }
        }
    }
    entering.iter().any(|&edges| edges > 0)
}

pub(super) fn action_of(machine: &Machine, state: StateId) -> Option<Action<KindId>> {
    machine.dfa[state].accept.map(|tag| machine.actions[tag.index()])
}

/// Whether the action does no more than give a token or skip it.
pub(super) fn is_plain(action: Action<KindId>) -> bool {
    action.begin.is_none() && action.recall == Recall::None && action.context == Context::None
}
