//! Reading specs, flex files and bare patterns.

mod action;
mod c_action;
mod class;
mod code;
mod definitions;
mod escape;
mod input;
mod pattern;
mod repeat;
mod rules;
#[rustfmt::skip]
mod scanner;

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};

use super::spec::{Condition, KindId, Rule, Spec};
use crate::automata::Pattern;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;
use input::Input;

/// The notation being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// A spec, whose actions are token names.
    Lex,
    /// A flex file, whose actions are C.
    Flex,
    /// A pattern by itself. It may hold blanks, `ε` and `∅`.
    Pattern,
    /// A pattern as formal-language texts write it, with `+` for union.
    Formal,
}

impl Dialect {
    fn is_spec(self) -> bool {
        matches!(self, Self::Lex | Self::Flex)
    }
}

/// How large all of a spec's patterns may be, once definitions are filled in.
const MAX_SIZE: usize = 2_000_000;

struct Definition {
    name: Span,
    /// Where its pattern starts. It is read at each use, so one never used may be malformed.
    body: usize,
    used: bool,
}

struct Reader<'t> {
    input: Input<'t>,
    dialect: Dialect,
    caseless: bool,
    /// Whether the program that uses the scanner chooses start conditions itself.
    caller_begins: bool,
    definitions: IndexMap<&'t str, Definition>,
    conditions: IndexMap<String, Condition>,
    kinds: IndexSet<String>,
    rules: Vec<Rule>,
    /// C macros that hide a `return` or the like.
    macros: HashSet<&'t str>,
    size: usize,
    warnings: IndexMap<(Span, Code), Diagnostic>,
}

/// Reads a whole spec, with its warnings.
pub fn spec(text: &str, dialect: Dialect) -> Result<(Spec, Vec<Diagnostic>), Diagnostic> {
    let mut reader = Reader::new(text, dialect);
    reader.definitions_section()?;
    reader.rules_section()?;
    reader.warn_of_unused();
    let error = reader.kind("ERROR");
    let Reader { kinds, conditions, rules, warnings, .. } = reader;
    Ok((Spec { kinds, error, conditions, rules }, warnings.into_values().collect()))
}

/// Reads a pattern that stands alone, with its warnings.
pub fn pattern(text: &str, dialect: Dialect) -> Result<(Pattern, Vec<Diagnostic>), Diagnostic> {
    let mut reader = Reader::new(text, dialect);
    let pattern = reader.pattern()?.head;
    Ok((pattern, reader.warnings.into_values().collect()))
}

impl<'t> Reader<'t> {
    fn new(text: &'t str, dialect: Dialect) -> Self {
        Self {
            input: Input::new(text),
            dialect,
            caseless: false,
            caller_begins: false,
            definitions: IndexMap::new(),
            conditions: IndexMap::from([("INITIAL".to_owned(), Condition::default())]),
            kinds: IndexSet::new(),
            rules: Vec::new(),
            macros: HashSet::new(),
            size: 0,
            warnings: IndexMap::new(),
        }
    }

    fn kind(&mut self, name: &str) -> KindId {
        KindId::new(self.kinds.insert_full(name.to_owned()).0)
    }

    /// A definition is read at each use, but its warnings are given once.
    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.entry((warning.span, warning.code)).or_insert(warning);
    }

    fn grow(&mut self, amount: usize, span: Span) -> Result<(), Diagnostic> {
        self.size += amount;
        if self.size <= MAX_SIZE {
            return Ok(());
        }
        let message =
            format!("the patterns pass their limit of {MAX_SIZE} parts once definitions are filled in");
        Err(Diagnostic::new(Code::AutomatonTooLarge, span, message))
    }

    fn warn_of_unused(&mut self) {
        let unused = |span, message| Diagnostic::new(Code::UnusedInSpec, span, message);
        let mut warnings = Vec::new();
        for (name, definition) in self.definitions.iter().filter(|(_, definition)| !definition.used) {
            warnings.push(unused(definition.name, format!("the definition {} is never used", quoted(name))));
        }
        // In a flex file a `BEGIN` may be anywhere in the C, so the whole text is searched.
        let words = self
            .input
            .text
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty());
        let pairs = words.clone().zip(words.skip(1));
        let entered: HashSet<&str> = pairs
            .filter(|(word, _)| matches!(*word, "BEGIN" | "yy_push_state"))
            .map(|(_, name)| name)
            .collect();
        for (name, condition) in self.conditions.iter().skip(1) {
            if !self.caller_begins && !entered.contains(name.as_str()) {
                let warning =
                    unused(condition.span, format!("the start condition {} is never used", quoted(name)));
                warnings.push(warning.note("no rule has a `BEGIN` for it"));
            }
        }
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedSpec, span, message)
}

fn bad_pattern(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedPattern, span, message)
}
