//! Thompson's construction: from a pattern to an NFA, with states numbered left to right.

use super::{MAX_NFA_STATES, Nfa, Pattern, StateId, Tag};

/// How a concatenation joins its parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// The end of one part is the start of the next, as in the Dragon book.
    #[default]
    Dragon,
    /// An ε edge joins them, as in Cooper and Torczon.
    Cooper,
}

/// The NFA would pass [`MAX_NFA_STATES`].
#[derive(Debug)]
pub struct TooLarge;

/// The books join alternatives two at a time. That makes long ε chains, so a choice too wide to
/// be done on paper gets one fork for all.
const MAX_BINARY_CHOICE: usize = 16;

pub struct Thompson<'a> {
    pub nfa: &'a mut Nfa,
    pub style: Style,
}

/// The NFA of a single pattern.
pub fn construct(pattern: &Pattern, style: Style) -> Result<Nfa, TooLarge> {
    let mut nfa = Nfa::default();
    let (start, end) = Thompson { nfa: &mut nfa, style }.fragment(pattern)?;
    nfa[end].accept = Some(Tag::new(0));
    nfa.starts.push(vec![start]);
    Ok(nfa)
}

impl Thompson<'_> {
    /// Adds the states for `pattern` and returns the first and the last.
    pub fn fragment(&mut self, pattern: &Pattern) -> Result<(StateId, StateId), TooLarge> {
        let start = self.state()?;
        Ok((start, self.extend(start, pattern)?))
    }

    /// Adds `pattern` after the fragment that ends at `end` and returns the new end.
    pub fn append(&mut self, end: StateId, pattern: &Pattern) -> Result<StateId, TooLarge> {
        let start = self.joint(end)?;
        self.extend(start, pattern)
    }

    /// A start state that leads where `start` does, but only by taking a character.
    pub fn without_empty(&mut self, start: StateId) -> Result<StateId, TooLarge> {
        let closure = self.nfa.closure(&[start], &mut Vec::new());
        let edges = closure.iter().flat_map(|&state| self.nfa[state].edges.clone()).collect();
        let strict = self.state()?;
        self.nfa[strict].edges = edges;
        Ok(strict)
    }

    /// No edge made here enters `start` or leaves the state returned, which is what allows the
    /// Dragon style to merge them with their neighbours.
    fn extend(&mut self, start: StateId, pattern: &Pattern) -> Result<StateId, TooLarge> {
        match pattern {
            Pattern::Empty => self.after([start]),
            Pattern::Set(set) => {
                let end = self.state()?;
                self.nfa.add_edge(start, set, end);
                Ok(end)
            }
            Pattern::Sequence(parts) => self.chain(start, parts, Self::extend),
            Pattern::Choice(alternatives) => self.choice(start, alternatives),
            Pattern::Repeat { body, min: 0, max: None } => self.star(start, body),
            Pattern::Repeat { body, min: 1, max: None } => self.plus(start, body),
            Pattern::Repeat { body, min: 0, max: Some(1) } => self.option(start, body),
            Pattern::Repeat { body, min, max } => self.counted(start, body, *min, *max),
        }
    }

    /// `body*`: an edge back to repeat it, and an edge past it.
    fn star(&mut self, start: StateId, body: &Pattern) -> Result<StateId, TooLarge> {
        let (first, last, end) = self.enclose(start, body)?;
        self.nfa.add_epsilon(last, first);
        self.nfa.add_epsilon(start, end);
        Ok(end)
    }

    /// `body+`: only the edge back.
    fn plus(&mut self, start: StateId, body: &Pattern) -> Result<StateId, TooLarge> {
        let (first, last, end) = self.enclose(start, body)?;
        self.nfa.add_epsilon(last, first);
        Ok(end)
    }

    /// `body?`: only the edge past.
    fn option(&mut self, start: StateId, body: &Pattern) -> Result<StateId, TooLarge> {
        let (_, _, end) = self.enclose(start, body)?;
        self.nfa.add_epsilon(start, end);
        Ok(end)
    }

    /// `start -ε-> first -body-> last -ε-> end`
    fn enclose(&mut self, start: StateId, body: &Pattern) -> Result<(StateId, StateId, StateId), TooLarge> {
        let first = self.after([start])?;
        let last = self.extend(first, body)?;
        Ok((first, last, self.after([last])?))
    }

    fn chain<T>(
        &mut self,
        start: StateId,
        parts: impl IntoIterator<Item = T>,
        mut build: impl FnMut(&mut Self, StateId, T) -> Result<StateId, TooLarge>,
    ) -> Result<StateId, TooLarge> {
        let mut end = start;
        for part in parts {
            let from = if end == start { start } else { self.joint(end)? };
            end = build(self, from, part)?;
        }
        Ok(end)
    }

    fn choice(&mut self, start: StateId, alternatives: &[Pattern]) -> Result<StateId, TooLarge> {
        let mut ends = Vec::new();
        let mut rest = alternatives;
        if (3..=MAX_BINARY_CHOICE).contains(&alternatives.len()) {
            let left;
            (left, rest) = alternatives.split_at(alternatives.len() - 1);
            let fork = self.after([start])?;
            ends.push(self.choice(fork, left)?);
        }
        for alternative in rest {
            let first = self.after([start])?;
            ends.push(self.extend(first, alternative)?);
        }
        self.after(ends)
    }

    /// A counted repeat is copies of the body: `a{2,4}` is `aaa?a?`, and `a{2,}` is `aa+`.
    fn counted(
        &mut self,
        start: StateId,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
    ) -> Result<StateId, TooLarge> {
        let copies = max.unwrap_or(min.max(1));
        if copies == 0 {
            return self.after([start]);
        }
        let mut exits = Vec::new();
        let end = self.chain(start, 1..=copies, |this, from, copy| {
            if copy == copies && max.is_none() {
                this.plus(from, body)
            } else if copy <= min {
                this.extend(from, body)
            } else {
                exits.push(from);
                Ok(this.enclose(from, body)?.2)
            }
        })?;
        // Leaving out one copy leaves out the rest too, which keeps ε-closures small.
        for exit in exits {
            self.nfa.add_epsilon(exit, end);
        }
        Ok(end)
    }

    fn joint(&mut self, end: StateId) -> Result<StateId, TooLarge> {
        match self.style {
            Style::Dragon => Ok(end),
            Style::Cooper => self.after([end]),
        }
    }

    /// A new state with an ε edge from each of `sources`.
    fn after(&mut self, sources: impl IntoIterator<Item = StateId>) -> Result<StateId, TooLarge> {
        let state = self.state()?;
        for source in sources {
            self.nfa.add_epsilon(source, state);
        }
        Ok(state)
    }

    fn state(&mut self) -> Result<StateId, TooLarge> {
        if self.nfa.states.len() < MAX_NFA_STATES { Ok(self.nfa.add_state()) } else { Err(TooLarge) }
    }
}
