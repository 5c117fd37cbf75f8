//! The loop around the DFA: longest match, rollback, actions and start conditions.

use super::context::Contexts;
use super::direct::{Search, Wordwise, peek};
use super::memory::{Memory, STRIDE};
use super::rules::{Context, Kept, Lexicon, Match};
use super::tables::Tables;
use super::tokens::{Token, Tokens};

/// How many tokens are appended to a buffer at a time.
const CHUNK: usize = 256;

/// An iterator over the tokens of a text.
#[derive(Clone, Debug)]
pub struct Scanner<'t, L> {
    pub(super) lexicon: L,
    pub(super) text: &'t str,
    pub(super) at: usize,
    pub(super) condition: u32,
    pub(super) kept: Kept,
    /// The end of the last long rollback. Up to here, the DFA runs with memory.
    pub(super) careful_until: usize,
    memory: Memory,
    contexts: Contexts,
    ended: bool,
}

/// One match, whether it makes a token or is skipped.
#[derive(Clone, Copy, Debug)]
pub struct Step<K> {
    pub kind: Option<K>,
    pub start: usize,
    pub end: usize,
    pub found: Match,
}

impl<K> Step<K> {
    #[inline]
    pub fn token(self) -> Option<Token<K>> {
        Some(Token { kind: self.kind?, start: self.start, end: self.end })
    }
}

impl<'t, L: Lexicon> Scanner<'t, L> {
    /// A scanner at offset `at` of `text`.
    pub fn new(lexicon: L, text: &'t str, at: usize) -> Self {
        let (kept, memory, contexts) = Default::default();
        let condition = lexicon.rules().initial;
        Scanner { lexicon, text, at, condition, kept, careful_until: 0, memory, contexts, ended: false }
    }

    /// Changes the start condition, as `BEGIN` does.
    pub fn begin(&mut self, condition: u32) {
        self.condition = condition;
    }

    pub fn condition(&self) -> u32 {
        self.condition
    }

    /// The offset of the next match.
    pub fn offset(&self) -> usize {
        self.at
    }

    /// Goes on from another offset, which must be the start of a character.
    pub fn seek(&mut self, offset: usize) {
        self.at = offset;
    }

    /// The state that the DFA starts in for the next match.
    #[inline]
    pub fn start_state(&self) -> u32 {
        let condition = &self.lexicon.rules().conditions[self.condition as usize];
        let begins_line = self.at == 0 || self.text.as_bytes().get(self.at - 1) == Some(&b'\n');
        if begins_line { condition.start_of_line } else { condition.start }
    }

    /// Takes the next match.
    #[inline(always)]
    pub fn step<S: Search>(&mut self, search: S) -> Option<Step<L::Kind>> {
        let start = self.at;
        if start >= self.text.len() {
            return self.step_at_end();
        }
        let rules = self.lexicon.rules();
        let state = self.start_state();
        let found = match rules.lookahead {
            Some(ref tables) if start < self.careful_until => {
                self.memory.longest_match(tables, self.text, start, state, |_| true)
            }
            _ => self.lexicon.longest_match(self.text, start, state, search),
        };
        let (kind, end) = match found.action {
            None => (Some(rules.error), start + peek(self.text, start).map_or(1, char::len_utf8)),
            Some(action) => {
                let action = self.lexicon.action(action);
                let end = token_end(
                    action.context,
                    self.text,
                    start,
                    found.end,
                    rules.lookahead.as_ref(),
                    &mut self.contexts,
                );
                if rules.recalls {
                    self.condition = self.kept.apply(action.recall, self.condition);
                }
                self.condition = action.begin.unwrap_or(self.condition);
                let resolve = |kind| rules.keywords.kind_of(self.text.as_bytes(), start, end, kind);
                (if action.may_be_keyword { action.kind.map(resolve) } else { action.kind }, end)
            }
        };
        if rules.lookahead.is_some() && found.stuck > end + STRIDE {
            if start >= self.careful_until {
                self.memory = Memory::default();
            }
            self.careful_until = self.careful_until.max(found.stuck);
        }
        self.at = end;
        Some(Step { kind, start, end, found })
    }

    #[cold]
    fn step_at_end(&mut self) -> Option<Step<L::Kind>> {
        if self.ended {
            return None;
        }
        self.ended = true;
        let kind = self.lexicon.rules().conditions[self.condition as usize].at_end?;
        let end = self.text.len();
        Some(Step { kind: Some(kind), start: end, end, found: Match { action: None, end, stuck: end } })
    }

    /// Appends tokens until `tokens` holds at least `limit` of them or the text ends.
    #[inline]
    pub fn fill(&mut self, tokens: &mut Tokens<L::Kind>, limit: usize) {
        // Arrays of a fixed size need no check for room at each token.
        let mut kinds = [self.lexicon.rules().error; CHUNK];
        let mut starts = [0; CHUNK];
        let mut ends = [0; CHUNK];
        let mut count = CHUNK;
        while count == CHUNK && tokens.len() < limit {
            count = 0;
            while count < CHUNK {
                let Some(token) = self.next() else { break };
                kinds[count] = token.kind;
                starts[count] = token.start as u32;
                ends[count] = token.end as u32;
                count += 1;
            }
            tokens.kinds.extend_from_slice(&kinds[..count]);
            tokens.starts.extend_from_slice(&starts[..count]);
            tokens.ends.extend_from_slice(&ends[..count]);
        }
    }
}

/// The end of a match, less its trailing context.
#[inline(always)]
fn token_end(
    context: Context,
    text: &str,
    start: usize,
    end: usize,
    tables: Option<&Tables>,
    contexts: &mut Contexts,
) -> usize {
    match (context, tables) {
        (Context::Fixed(chars), _) => {
            end - text[..end].chars().rev().take(chars as usize).map(char::len_utf8).sum::<usize>()
        }
        (Context::Variable { head, tail }, Some(tables)) => {
            contexts.split(tables, text, start..end, head, tail)
        }
        _ => end,
    }
}

impl<L: Lexicon> Iterator for Scanner<'_, L> {
    type Item = Token<L::Kind>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(token) = self.step(Wordwise)?.token() {
                return Some(token);
            }
        }
    }
}

/// Replaces the contents of `tokens` with the tokens of `text`, which `fill` appends. The buffer's
/// offsets have 32 bits, so scanning stops at 4 GiB, with an error token if there is more.
pub fn refill<L, F>(lexicon: L, text: &str, tokens: &mut Tokens<L::Kind>, fill: F)
where
    L: Lexicon,
    F: FnOnce(&mut Scanner<L>, &mut Tokens<L::Kind>, usize),
{
    let mut end = text.len().min(u32::MAX as usize);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    let error = lexicon.rules().error;
    tokens.clear();
    fill(&mut Scanner::new(lexicon, &text[..end], 0), tokens, usize::MAX);
    if end < text.len() {
        tokens.push(Token { kind: error, start: end, end });
    }
}
