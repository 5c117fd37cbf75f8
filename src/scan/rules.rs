//! What a scanner knows of its spec.

use super::direct::Search;
use super::keywords::Keywords;
pub use super::tables::Match;
use super::tables::Tables;

/// A spec made ready to run. Each back end supplies its own way to run the DFA.
pub trait Lexicon {
    /// The kinds of token.
    type Kind: Copy + PartialEq + Send + Sync + 'static;

    fn rules(&self) -> &Rules<'_, Self::Kind>;

    /// Runs the DFA from `state` on `text[start..]` until it is stuck.
    fn longest_match<S: Search>(&self, text: &str, start: usize, state: u32, search: S) -> Match;

    /// What to do with a match whose action has this `number`.
    #[inline(always)]
    fn action(&self, number: u32) -> Action<Self::Kind> {
        self.rules().actions[number as usize]
    }
}

pub struct Rules<'a, K> {
    /// The start conditions, `INITIAL` first.
    pub conditions: &'a [Condition<K>],
    /// The one that scanning starts in.
    pub initial: u32,
    /// Whether any action has a [`Recall`].
    pub recalls: bool,
    pub actions: &'a [Action<K>],
    pub keywords: Keywords<'a, K>,
    /// The kind of a character that no rule matches.
    pub error: K,
    /// Present only if the DFA can read any distance past the end of a token.
    pub lookahead: Option<Tables<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Condition<K> {
    pub start: u32,
    /// Differs from `start` only if some rule begins with `^`.
    pub start_of_line: u32,
    /// The token of its `<<EOF>>` rule.
    pub at_end: Option<K>,
}

/// What to do with a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action<K> {
    /// `None` skips the text.
    pub kind: Option<K>,
    /// Whether the text may turn out to be a keyword.
    pub may_be_keyword: bool,
    /// The start condition to go on in.
    pub begin: Option<u32>,
    /// This comes before `begin`.
    pub recall: Recall,
    pub context: Context,
}

/// Keeping a start condition for later, or going back to one, as flex files do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Recall {
    #[default]
    None,
    /// Sets the variable with this number to the condition given, or else to the current one.
    Save(u32, Option<u32>),
    Restore(u32),
    Push(Option<u32>),
    Pop,
}

/// The start conditions that have been kept.
#[derive(Clone, Debug, Default)]
pub struct Kept {
    variables: Vec<u32>,
    stack: Vec<u32>,
}

impl Kept {
    /// Returns the condition to go on in. One that was never kept is `INITIAL`.
    pub fn apply(&mut self, recall: Recall, current: u32) -> u32 {
        match recall {
            Recall::None => {}
            Recall::Save(variable, given) => {
                self.variables.resize(self.variables.len().max(variable as usize + 1), 0);
                self.variables[variable as usize] = given.unwrap_or(current);
            }
            Recall::Restore(variable) => return self.variables.get(variable as usize).copied().unwrap_or(0),
            Recall::Push(given) => self.stack.push(given.unwrap_or(current)),
            Recall::Pop => return self.stack.pop().unwrap_or(0),
        }
        current
    }
}

/// The trailing context `s` of a rule `r/s`: matched, but not part of the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    None,
    /// Always this many characters.
    Fixed(u32),
    /// The start states of the DFAs for `r`, and for `s` backwards.
    Variable {
        head: u32,
        tail: u32,
    },
}
