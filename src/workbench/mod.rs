//! What the workbench works on: a pattern, a spec or a saved automaton, each read into an NFA.

mod from_jflap;
mod from_json;
mod from_table;
mod grid;
mod jflap_label;
mod names;

pub use names::Names;

use std::collections::HashMap;

use crate::automata::thompson::{self, Style};
use crate::automata::{CharSet, Dfa, Nfa, Pattern, Tag, subset};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::read::{self, Notation};
use crate::lexgen::rule_automata::{self, Entry, RuleAutomata, RuleNfa};
use crate::lexgen::spec::{ConditionId, Spec};
use crate::lexgen::{KeywordsBy, keywords};
use crate::source::Span;

/// What a bare pattern accepts.
pub const MATCH: &str = "MATCH";

/// An NFA with one way in, and names for what it accepts.
pub struct Source {
    pub nfa: Nfa,
    /// By tag. Several tags may have the same name.
    pub tokens: Vec<String>,
    pub names: Names,
    origin: Origin,
    pub warnings: Vec<Diagnostic>,
}

enum Origin {
    Pattern(Span),
    Spec(Box<(Spec, RuleNfa)>),
    Saved,
}

/// Which of a spec's rules to build.
pub struct Selection<'a> {
    pub condition: &'a str,
    /// `None` leaves out just the words of `%keywords` lists.
    pub keywords: Option<KeywordsBy>,
}

impl Source {
    pub fn from_pattern(text: &str, notation: Notation, style: Style) -> Result<Self, Diagnostic> {
        let (pattern, warnings) = read::pattern(text, notation)?;
        let whole = Span::new(0, text.len());
        let nfa = thompson::construct(&pattern, style).map_err(|_| rule_automata::nfa_too_large(whole))?;
        Ok(Self {
            nfa,
            tokens: vec![MATCH.to_owned()],
            names: Names::Numbers,
            origin: Origin::Pattern(whole),
            warnings,
        })
    }

    /// Reads a file, which is a spec if it has a `%%` line, and else JFLAP's XML, JSON or a table.
    pub fn from_file(
        text: &str,
        notation: Notation,
        style: Style,
        selection: Selection,
    ) -> Result<Self, Vec<Diagnostic>> {
        let after_brace = text.trim_start().strip_prefix('{').map(str::trim_start);
        if notation == Notation::Flex || text.lines().any(|line| line.trim_start().starts_with("%%")) {
            let (spec, warnings) = read::spec(text, notation)?;
            Self::from_spec(spec, warnings, style, selection)
        } else if text.trim_start().starts_with('<') && text.trim_end().ends_with('>')
            || text.trim_start().starts_with("<?xml")
        {
            from_jflap::read(text, style)
        } else if after_brace.is_some_and(|rest| rest.is_empty() || rest.starts_with(['"', '}'])) {
            from_json::read(text)
        } else {
            from_table::read(text)
        }
        .map_err(|error| vec![error])
    }

    fn from_spec(
        mut spec: Spec,
        warnings: Vec<Diagnostic>,
        style: Style,
        selection: Selection,
    ) -> Result<Self, Diagnostic> {
        let condition =
            spec.conditions.get_index_of(selection.condition).map(ConditionId::new).ok_or_else(|| {
                Diagnostic::new(
                    Code::UndefinedInSpec,
                    Span::at(0),
                    format!("this spec has no start condition {}", quoted(selection.condition)),
                )
            })?;
        let hashed = match selection.keywords {
            Some(KeywordsBy::Dfa) => Default::default(),
            _ => keywords::choose(&spec, &RuleAutomata::build(&spec)?).words,
        };
        let is_left_out =
            |index, is_listed| hashed.contains_key(&index) && (is_listed || selection.keywords.is_some());
        let rules = std::mem::take(&mut spec.rules).into_iter().enumerate();
        spec.rules = rules
            .filter(|(index, rule)| {
                rule.conditions.contains(&condition) && !is_left_out(*index, rule.is_listed)
            })
            .map(|(_, rule)| rule)
            .collect();

        let rules = RuleNfa::build(&spec, &[Entry { condition, line_start: true }], style)?;
        let tokens = spec.rules.iter().map(|rule| spec.name_of(rule.action.kind).to_owned()).collect();
        Ok(Self {
            nfa: rules.nfa.clone(),
            tokens,
            names: Names::Numbers,
            origin: Origin::Spec(Box::new((spec, rules))),
            warnings,
        })
    }

    fn saved(nfa: Nfa, tokens: Vec<String>, names: Names) -> Self {
        Self { nfa, tokens, names, origin: Origin::Saved, warnings: Vec::new() }
    }

    pub fn is_saved(&self) -> bool {
        matches!(self.origin, Origin::Saved)
    }

    /// Whether it tells kinds of token apart, and does not just accept or reject.
    pub fn has_kinds(&self) -> bool {
        self.tokens.iter().any(|token| token != MATCH)
    }

    /// The subset construction. In the result, tags with the same name are one.
    pub fn determinise(&self, record: impl FnMut(subset::Step)) -> Result<Dfa, Diagnostic> {
        let mut dfa = subset::construct(&self.nfa, record).map_err(|too_large| match &self.origin {
            Origin::Spec(spec) => spec.1.dfa_too_large(&spec.0, too_large),
            _ => self.too_large(),
        })?;
        let mut first_named = HashMap::new();
        let canonical: Vec<Tag> = self
            .tokens
            .iter()
            .enumerate()
            .map(|(tag, name)| *first_named.entry(name).or_insert(Tag::new(tag)))
            .collect();
        for state in &mut dfa.states {
            state.accept = state.accept.map(|tag| canonical[tag.index()]);
        }
        Ok(dfa)
    }

    pub fn too_large(&self) -> Diagnostic {
        rule_automata::dfa_too_large(if let Origin::Pattern(span) = self.origin { span } else { Span::at(0) })
    }
}

/// The characters of an edge's label: one character, an escape, a range or a class.
fn label(text: &str) -> Option<CharSet> {
    let as_set = |text: &str| match read::pattern(text, Notation::Pattern) {
        Ok((Pattern::Set(set), _)) => Some(set),
        _ => None,
    };
    match text.chars().take(4).collect::<Vec<_>>()[..] {
        [only] => Some(CharSet::single(only)),
        [first, '-', last] if first <= last && first != '[' => Some(CharSet::from_ranges([(first, last)])),
        _ => as_set(text),
    }
}

/// A state's name may be printed in a table, where some characters part cells.
fn as_cell(name: &str) -> String {
    name.replace(|c: char| c.is_whitespace() || ",|{}*#>".contains(c), "_")
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedAutomaton, span, message)
}
