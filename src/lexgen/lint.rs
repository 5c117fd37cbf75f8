//! What the generator can tell a spec's writer about the rules.

use super::rule_automata::{Paths, RuleAutomata};
use super::spec::{Rule, Spec};
use crate::automata::StateId;
use crate::diagnostic::{Code, Diagnostic, quoted};

pub fn warnings(spec: &Spec, automata: &RuleAutomata) -> Vec<Diagnostic> {
    let paths = &automata.reachable;
    let mut wins = vec![false; spec.rules.len()];
    let mut first_match = vec![None; spec.rules.len()];
    for &state in paths.keys() {
        let mut winner = None;
        for rule in automata.accepting_rules(state) {
            let winner = *winner.get_or_insert(rule);
            wins[winner] = true;
            first_match[rule].get_or_insert((state, winner));
        }
    }
    let mut warnings = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        if rule.pattern.head.matches_empty() {
            let warning =
                Diagnostic::new(Code::RuleMatchesEmpty, rule.span, "this rule matches the empty string");
            warnings.push(warning.note(
                "a token is never empty, so only longer matches count; perhaps you meant `+` instead of `*`",
            ));
        }
        // A flex rule that returns its first character has become several, with one span.
        let is_last_part = spec.rules.get(index + 1).is_none_or(|next| next.span != rule.span);
        let mut parts = (0..=index).rev().take_while(|&part| spec.rules[part].span == rule.span);
        if is_last_part && !parts.any(|part| wins[part]) {
            let beaten =
                first_match[index].map(|(state, winner)| (example(paths, state), &spec.rules[winner]));
            warnings.push(never_wins(spec, rule, beaten));
        }
    }
    warnings
}

fn never_wins(spec: &Spec, rule: &Rule, beaten: Option<(String, &Rule)>) -> Diagnostic {
    let message = format!("the rule for {} can never win", quoted(spec.name_of(rule.action.kind)));
    let warning = Diagnostic::new(Code::RuleNeverWins, rule.span, message);
    let Some((text, winner)) = beaten else { return warning.note("it matches no text at all") };
    let text = quoted(&text.escape_debug().to_string());
    warning
        .label(
            winner.span,
            format!("{text}, for example, goes to the rule for {}", quoted(spec.name_of(winner.action.kind))),
        )
        .note("of two matches of the same length the earlier rule wins, so put the more specific rule first")
}

/// A rule that can lead the scanner past the end of a token.
pub struct Rollback<'s> {
    pub rule: &'s Rule,
    /// Text that starts to match the rule, and is no token as it stands.
    pub read: String,
    /// How many of its characters the scanner keeps if the match fails there.
    pub kept: usize,
}

pub fn rollbacks<'s>(spec: &'s Spec, automata: &RuleAutomata) -> Vec<Rollback<'s>> {
    let dfa = &automata.dfa;
    let paths = &automata.reachable;
    let mut found: Vec<Option<Rollback>> = spec.rules.iter().map(|_| None).collect();
    let mut seen = vec![false; dfa.states.len()];
    // A first character that matches nothing is an error token, so rollback begins with the second.
    for (&from, _) in paths.iter().filter(|(_, edge)| edge.is_some()) {
        for &(class, to) in &dfa[from].edges {
            if dfa[to].accept.is_some() || std::mem::replace(&mut seen[to.index()], true) {
                continue;
            }
            for rule in dfa[to].from.iter().filter_map(|&state| automata.rules.rule_of(state)) {
                found[rule].get_or_insert_with(|| {
                    let mut read = example(paths, from);
                    let back = trail(paths, from).position(|state| dfa[state].accept.is_some());
                    let kept = back.map_or(1, |back| read.chars().count() - back);
                    read.extend(dfa.alphabet.chars(class).example());
                    Rollback { rule: &spec.rules[rule], read, kept }
                });
            }
        }
    }
    found.into_iter().flatten().collect()
}

/// The states on a shortest path to `state`, last first.
fn trail(paths: &Paths, state: StateId) -> impl Iterator<Item = StateId> {
    std::iter::successors(Some(state), |state| paths[state].map(|(from, _)| from))
}

/// A shortest text that leads to `state`.
fn example(paths: &Paths, state: StateId) -> String {
    let backwards: Vec<char> = trail(paths, state).filter_map(|state| Some(paths[&state]?.1)).collect();
    backwards.into_iter().rev().collect()
}
