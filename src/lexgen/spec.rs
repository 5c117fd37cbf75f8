//! A spec once it has been read.

use std::collections::{HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};

use crate::automata::Pattern;
use crate::diagnostic::Diagnostic;
use crate::id::id;
use crate::scan::rules::Recall;
use crate::source::Span;

id! {
    /// A kind of token.
    pub KindId
}

id! {
    /// A start condition.
    pub ConditionId
}

pub const INITIAL: ConditionId = ConditionId::new(0);

#[derive(Debug)]
pub struct Spec {
    /// The names of the kinds of token. `ERROR` is always among them.
    pub kinds: IndexSet<String>,
    pub error: KindId,
    pub conditions: IndexMap<String, Condition>,
    /// The condition that scanning starts in.
    pub initial: ConditionId,
    /// In order of priority. A rule's index is its tag in the automata.
    pub rules: Vec<Rule>,
    pub ignores_case: bool,
    /// Only if it is a flex file.
    pub flex: Option<Flex>,
}

/// What a flex file does besides giving tokens. It matters to a parser that calls it.
#[derive(Debug, Default)]
pub struct Flex {
    /// Whether text that no rule matches is printed and skipped. `%option nodefault` makes it an error.
    pub echoes: bool,
    /// By kind, the number that is returned, where the file shows it.
    pub numbers: Vec<Option<u32>>,
    /// By the span of a rule that always ends the scan.
    pub endings: HashMap<Span, Ending>,
    /// The rules that always return a number below 0, as in `return EOF`. Bison takes that for the end too.
    pub negative_rules: HashSet<Span>,
    /// By condition, the span of its `<<EOF>>` rule.
    pub end_rules: Vec<Option<Span>>,
    /// Each has the span of its rule.
    pub doubts_about_rules: Vec<Diagnostic>,
    pub doubts_about_file: Vec<Diagnostic>,
    /// The spans of those doubts that may turn a refusal into an acceptance.
    pub guessed: HashSet<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// `return 0`
    EndOfInput,
    /// `exit(1)`
    Failure,
    /// Any other way out of the program.
    Exit,
}

#[derive(Clone, Debug, Default)]
pub struct Condition {
    pub span: Span,
    /// Whether it shuts out the rules that name no condition.
    pub exclusive: bool,
    /// Its `<<EOF>>` rule.
    pub at_end: Option<Action>,
}

#[derive(Debug)]
pub struct Rule {
    /// The text of the pattern.
    pub span: Span,
    /// Ascending.
    pub conditions: Vec<ConditionId>,
    pub pattern: Anchored,
    pub action: Action,
    /// Whether it comes from a `%keywords` list.
    pub is_listed: bool,
}

/// A pattern with what must come before and after it: `^head/context`.
#[derive(Debug)]
pub struct Anchored {
    pub line_start: bool,
    pub head: Pattern,
    pub context: Option<Pattern>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// `None` skips the text.
    pub kind: Option<KindId>,
    pub begin: Option<ConditionId>,
    pub recall: Recall,
}

impl Spec {
    /// The name of a kind of token, or `skip`.
    pub fn name_of(&self, kind: Option<KindId>) -> &str {
        kind.map_or("skip", |kind| &self.kinds[kind.index()])
    }
}

impl Anchored {
    pub fn is_plain(&self) -> bool {
        !self.line_start && self.context.is_none()
    }
}
