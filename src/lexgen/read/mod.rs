//! Reading specs, flex files and bare patterns.

mod action;
mod bytes;
mod c;
mod class;
mod code;
mod conditions;
mod definitions;
mod doubts;
mod end_rules;
mod escape;
mod first_character;
mod flex;
mod indented;
pub mod input;
mod notation;
mod pattern;
mod repeat;
mod rules;
#[rustfmt::skip]
mod generated_scanner;

pub use notation::is_book_sign;

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};

use super::spec::{Action, Condition, ConditionId, Flex, INITIAL, KindId, Rule, Spec};
use crate::automata::{CharSet, Pattern};
use crate::diagnostic::{Code, Diagnostic, grouped, quoted};
use crate::scan::lines::Lines;
use crate::source::Span;
use input::Input;

/// The notation being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// A spec, whose actions are token names.
    Lex,
    /// A flex file, whose actions are C.
    Flex,
    /// A pattern by itself. It may hold blanks, `ε` and `∅`.
    Pattern,
    /// A pattern as formal-language texts write it, with `+` for union.
    Formal,
}

impl Notation {
    /// Flex knows the case of ASCII letters only.
    fn in_both_cases(self, set: CharSet) -> CharSet {
        if self == Self::Flex {
            return set.minus(&CharSet::non_ascii()).caseless().union(&set);
        }
        set.caseless()
    }

    fn is_spec(self) -> bool {
        matches!(self, Self::Lex | Self::Flex)
    }
}

/// How large all of a spec's patterns may be, after their definitions are expanded.
const MAX_SIZE: usize = 2_000_000;

struct Definition {
    name: Span,
    /// Where its pattern starts. It is read at each use, so one never used may be malformed.
    body: usize,
    used: bool,
}

struct Reader<'t> {
    input: Input<'t>,
    notation: Notation,
    caseless: bool,
    /// Whether the program that uses the scanner chooses start conditions itself.
    caller_begins: bool,
    definitions: IndexMap<&'t str, Definition>,
    conditions: IndexMap<String, Condition>,
    kinds: IndexSet<String>,
    rules: Vec<Rule>,
    /// The action of an `<<EOF>>` rule that names no condition.
    at_any_end: Option<Action>,
    c: flex::Program,
    flex: Flex,
    initial: ConditionId,
    /// The conditions that some action begins, or may begin.
    entered: HashSet<ConditionId>,
    /// The first escape in the current pattern that flex reads as a byte above 127.
    high_byte: Option<Span>,
    size: usize,
    warnings: IndexMap<(Span, Code), Diagnostic>,
    /// The warnings about a flex file's C. One rule may have several.
    doubts: Vec<Diagnostic>,
    errors: IndexMap<Span, Diagnostic>,
}

/// Reads a whole spec, with its warnings, or gives all its errors. What is named as a spec but has
/// C for its actions is read as a flex file.
pub fn spec(text: &str, notation: Notation) -> Result<(Spec, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut reader = Reader::of_sections(text, notation);
    if notation == Notation::Lex && !reader.errors.is_empty() {
        reader =
            Some(Reader::of_sections(text, Notation::Flex)).filter(|flex| flex.c.is_c()).unwrap_or(reader);
    }
    if reader.errors.is_empty() && reader.notation == Notation::Flex {
        let program = std::mem::take(&mut reader.c);
        reader.interpret(program);
    }
    if !reader.errors.is_empty() {
        return Err(reader.errors.sorted_by(|a, _, b, _| a.cmp(b)).map(|(_, error)| error).collect());
    }
    reader.warn_of_unused();
    let error = reader.kind("ERROR");
    let mut warnings = Vec::from_iter(reader.warnings.into_values());
    let mut flex = None;
    if reader.notation == Notation::Flex {
        let lines = Lines::new(text);
        warnings.extend(reader.doubts);
        warnings = grouped(warnings, |offset| lines.line(offset));
        flex = Some(reader.flex);
    }
    let Reader { kinds, mut conditions, rules, initial, at_any_end, caseless, .. } = reader;
    for condition in conditions.values_mut() {
        condition.at_end = condition.at_end.or(at_any_end);
    }
    Ok((Spec { kinds, error, conditions, initial, rules, ignores_case: caseless, flex }, warnings))
}

/// Reads a pattern that stands alone, with its warnings.
pub fn pattern(text: &str, notation: Notation) -> Result<(Pattern, Vec<Diagnostic>), Diagnostic> {
    let mut reader = Reader::new(text, notation);
    let pattern = reader.pattern()?.head;
    if notation == Notation::Pattern
        && let Some(warning) = notation::spaced_plus(text)
    {
        reader.warn(warning);
    }
    Ok((pattern, reader.warnings.into_values().collect()))
}

impl<'t> Reader<'t> {
    fn new(text: &'t str, notation: Notation) -> Self {
        Self {
            input: Input::new(text),
            notation,
            caseless: false,
            caller_begins: false,
            definitions: IndexMap::new(),
            conditions: IndexMap::from([("INITIAL".to_owned(), Condition::default())]),
            kinds: IndexSet::new(),
            rules: Vec::new(),
            at_any_end: None,
            c: Default::default(),
            flex: Flex { echoes: true, ..Flex::default() },
            initial: INITIAL,
            entered: HashSet::new(),
            high_byte: None,
            doubts: Vec::new(),
            errors: IndexMap::new(),
            size: 0,
            warnings: IndexMap::new(),
        }
    }

    fn of_sections(text: &'t str, notation: Notation) -> Self {
        let mut reader = Self::new(text, notation);
        let outcome = reader.definitions_section().and_then(|()| reader.rules_section());
        outcome.unwrap_or_else(|error| reader.fail(error));
        reader
    }

    fn kind(&mut self, name: &str) -> KindId {
        KindId::new(self.kinds.insert_full(name.to_owned()).0)
    }

    /// A definition is read at each use, but its warnings are given once.
    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.entry((warning.span, warning.code)).or_insert(warning);
    }

    /// The same for an error after which reading goes on.
    fn fail(&mut self, error: Diagnostic) {
        self.errors.entry(error.span).or_insert(error);
    }

    fn is_too_large(&self) -> bool {
        self.size > MAX_SIZE
    }

    fn grow(&mut self, amount: usize, span: Span) -> Result<(), Diagnostic> {
        self.size += amount;
        if !self.is_too_large() {
            return Ok(());
        }
        let message = format!(
            "the patterns exceed their limit of {MAX_SIZE} parts after their definitions are expanded"
        );
        Err(Diagnostic::new(Code::AutomatonTooLarge, span, message))
    }

    fn warn_of_unused(&mut self) {
        let unused = |span, message| Diagnostic::new(Code::UnusedInSpec, span, message);
        let mut warnings = Vec::new();
        for (name, definition) in self.definitions.iter().filter(|(_, definition)| !definition.used) {
            warnings.push(unused(definition.name, format!("the definition {} is never used", quoted(name))));
        }

        for (index, (name, condition)) in self.conditions.iter().enumerate().skip(1) {
            if !self.caller_begins && !self.entered.contains(&ConditionId::new(index)) {
                let warning =
                    unused(condition.span, format!("the start condition {} is never used", quoted(name)));
                warnings.push(warning.note("no rule has a `BEGIN` for it"));
            }
        }
        for warning in warnings {
            self.warn(warning);
        }
    }
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedSpec, span, message)
}

fn bad_pattern(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedPattern, span, message)
}
