//! Random specs and texts, and the slow, obvious scanner that the others are held to.

use proptest::prelude::*;
use proptest::sample::select;

use crate::automata::simulate::Simulation;
use crate::automata::thompson::{self, Style};
use crate::automata::{Nfa, Pattern};
use crate::lexgen::spec::Spec;

/// Rules of the shapes that the vector scanner knows, and of shapes that nearly are.
const USUAL: &[&str] = &[
    "[a-c]+",
    "[a-cA-C_][a-cA-C0-1_]*",
    "[01]+",
    "[01]+\\.[01]+",
    "[01][a-c]*",
    "[ \\n]+",
    "\" \"",
    "\\n",
    "\\.",
    "\"..\"",
    "\"...\"",
    "=",
    "\"==\"",
    "\"<\"",
    "\"<=\"",
    "\"<<\"",
    "\"=<\"",
    "[<=]+",
    "\"*\"",
    "\"/\"",
    "\"//\".*",
    "\"/*\"([^*]|\"*\"+[^*/])*\"*\"+\"/\"",
    "\"{\"[^}]*\"}\"",
    "'[^'\\n]*'",
    "a+\\.",
    ".",
];
const KEYWORDS: &[&str] =
    &["a", "ab", "abc", "cab", "(?i:ba)", "(?i:bb)", "abcabcab", "abcabcabc", "abcabcabcabcabcabca"];
const ANCHORED: &[&str] = &["^a+", "^\"*\"", "[01]+$", "[01]+/\"..\"", "b/c"];
/// Flex reads bytes, and does not always split these rightly.
const BEYOND_FLEX: &[&str] = &["[a-cé]+", "é€", "[a-c]+/[01]*\\.", "a*/a*b", "[01]*"];
const FRAGMENTS: &[&str] = &[
    "a",
    "b",
    "c",
    "ab",
    "abc",
    "Ba",
    "abcabcab",
    "aaaaaaaaaaaaaaaaaaaa",
    "0",
    "10",
    "1.0",
    ".",
    "..",
    "=",
    "<",
    "*",
    "/",
    "//",
    "/*",
    "*/",
    "{",
    "}",
    "'",
    "_",
    "?",
    " ",
    " ",
    " ",
    "  ",
    "\n",
];

/// A flex file, which is one that flex itself can take if `for_flex`.
pub fn spec(for_flex: bool) -> impl Strategy<Value = String> {
    let fixed = |patterns: &'static [&str]| select(patterns).prop_map(String::from);
    let random = super::automata::pattern().prop_map(|pattern| format!("c{pattern}"));
    let pattern = prop_oneof![16 => fixed(USUAL), 1 => random, 1 => fixed(ANCHORED), 1 => fixed(if for_flex { ANCHORED } else { BEYOND_FLEX })];
    let condition = prop_oneof![20 => Just(""), 1 => Just("<S>"), 1 => Just("<*>"), 1 => Just("<X>")];
    let begin = prop_oneof![30 => Just(""), 1 => Just("BEGIN(S);"), 1 => Just("BEGIN(X);")];
    let rules = prop::collection::vec((condition, pattern, begin, 0..7), 3..14);
    (prop::sample::subsequence(KEYWORDS, 0..6), rules).prop_map(|(keywords, rules)| {
        let keywords = keywords.iter().enumerate().map(|(index, word)| format!("{word} return W{index};\n"));
        let action = |kind| if kind == 0 { String::new() } else { format!("return K{kind};") };
        let rules = rules.into_iter().map(|(condition, pattern, begin, kind)| {
            format!("{condition}{pattern} {{ {begin} {} }}\n", action(kind))
        });
        format!(
            "%s S\n%x X\n%%\n<S,X>\" \" BEGIN(INITIAL);\n{}<X><<EOF>> {{ BEGIN(INITIAL); return K1; }}\n",
            String::from_iter(keywords.chain(rules))
        )
    })
}

/// Texts of several windows, so that tokens fall across their edges.
pub fn text(for_flex: bool) -> impl Strategy<Value = String> {
    let rare = select(if for_flex { &["\t", "A"][..] } else { &["é", "€", "\0", "𝄞"][..] });
    prop::collection::vec(prop_oneof![60 => select(FRAGMENTS), 1 => rare], 0..200)
        .prop_map(|fragments| fragments.concat())
}

pub fn line(name: &str, start: usize, end: usize) -> String {
    format!("{name} {start} {end};")
}

/// Each rule's own NFAs, run one by one at each token.
pub struct Oracle<'s> {
    spec: &'s Spec,
    rules: Vec<[Nfa; 2]>,
}

impl<'s> Oracle<'s> {
    pub fn new(spec: &'s Spec) -> Self {
        let nfa = |pattern: &Pattern| thompson::construct(pattern, Style::Dragon).unwrap();
        Self {
            spec,
            rules: spec
                .rules
                .iter()
                .map(|rule| {
                    [nfa(&rule.pattern.head), nfa(rule.pattern.context.as_ref().unwrap_or(&Pattern::Empty))]
                })
                .collect(),
        }
    }

    pub fn scan(&self, text: &str) -> String {
        let (mut tokens, mut at, mut condition) = (String::new(), 0, self.spec.initial);
        while let Some(first) = text[at..].chars().next() {
            let mut matches = Vec::new();
            for (index, (rule, [head, context])) in self.spec.rules.iter().zip(&self.rules).enumerate() {
                if rule.conditions.contains(&condition)
                    && (!rule.pattern.line_start || at == 0 || text[..at].ends_with('\n'))
                {
                    for end in ends(head, text, at).into_iter().filter(|&end| end > at) {
                        matches.extend(
                            ends(context, text, end)
                                .into_iter()
                                .map(|whole| (whole, std::cmp::Reverse(index), end)),
                        );
                    }
                }
            }
            let best =
                matches.into_iter().max().map(|(_, index, end)| (self.spec.rules[index.0].action, end));
            let (kind, end) = best
                .map_or((Some(self.spec.error), at + first.len_utf8()), |(action, end)| (action.kind, end));
            tokens.extend(kind.map(|kind| line(self.spec.name_of(Some(kind)), at, end)));
            (at, condition) = (end, best.and_then(|(action, _)| action.begin).unwrap_or(condition));
        }
        let last = self.spec.conditions[condition.index()].at_end.and_then(|action| action.kind);
        tokens + &last.map(|kind| line(self.spec.name_of(Some(kind)), at, at)).unwrap_or_default()
    }
}

/// Every offset at which a match of `nfa` from `start` can end.
fn ends(nfa: &Nfa, text: &str, start: usize) -> Vec<usize> {
    let mut simulation = Simulation::new(nfa, &nfa.starts[0]);
    let mut ends = Vec::from_iter(simulation.accepted().map(|_| start));
    for (offset, c) in text[start..].char_indices() {
        simulation.step(c);
        if simulation.active().is_empty() {
            break;
        }
        ends.extend(simulation.accepted().map(|_| start + offset + c.len_utf8()));
    }
    ends
}
