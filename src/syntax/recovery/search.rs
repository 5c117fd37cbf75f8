//! Choosing the edit that best explains a syntax error.

use std::cmp::Reverse;

use super::cause::Cause;
use super::{Edit, Lexeme, Recovery};
use crate::grammar::Terminal;
use crate::source::Span;
use crate::syntax::recogniser::Recogniser;

/// An edit that gets this many tokens further is as good as any.
const HORIZON: usize = 2_000;
/// An edit with no better reason must get this many tokens further to be believed.
pub const CONVINCING: usize = 3;
/// A familiar mistake within this many tokens of an edit does not count against the edit.
const NEARBY: usize = 30;
const MAX_NEARBY_MISTAKES: usize = 4;
/// After this many steps the search makes haste: it tries only the likely edits, and not far.
const THOROUGH_EFFORT: usize = 10_000_000;

/// Starting a trial takes about as long as this many steps.
const STEPS_TO_START: usize = 8;

/// An edit, and the index of the pending token at which the recogniser is stuck after it.
struct Trial {
    edit: Edit,
    reach: usize,
    outlook: Outlook,
}

/// How far an edit gets if familiar mistakes close behind it are mended too. The greater is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Outlook {
    reach: usize,
    mistakes_mended: Reverse<usize>,
}

impl Recovery<'_> {
    pub(super) fn is_hasty(&self) -> bool {
        self.effort.get() > THOROUGH_EFFORT
    }

    pub(super) fn spend(&self, steps: usize) {
        self.effort.set(self.effort.get().saturating_add(steps));
    }

    /// The edit to make when pending token `stuck` does not fit.
    pub(super) fn search(&self, stuck: usize) -> Edit {
        let horizon = stuck + if self.is_hasty() { 2 * CONVINCING } else { HORIZON };
        let earliest = if self.is_hasty() { stuck.saturating_sub(1) } else { 0 };
        let mut trials = Vec::new();
        for at in (earliest..=stuck).rev() {
            let before = self.recogniser_at(at);
            for (edit, reach) in self.try_edits(at, &before, horizon) {
                // Each edit must get further, or recovery would not end. Taking a `;` away is the
                // exception, since `; END` is two mistakes that hide each other.
                if reach > stuck || matches!(edit.cause, Cause::ExtraSemicolon) {
                    let outlook = self.outlook(before.clone(), &edit, reach, horizon);
                    if outlook.reach > stuck {
                        trials.push(Trial { edit, reach, outlook });
                    }
                }
            }
        }
        // What follows a whole program is most likely not meant to be part of it.
        if self.recogniser_at(stuck).is_finished() {
            trials.retain(|trial| trial.reach >= horizon.min(self.pending.len()));
        }
        self.best(trials, stuck).unwrap_or_else(|| self.skip(stuck))
    }

    /// The edits at pending token `at`, which `before` has come up to, each with its reach.
    fn try_edits(&self, at: usize, before: &Recogniser, horizon: usize) -> Vec<(Edit, usize)> {
        let mut scratch = before.clone();
        let with_reach = |edit: Edit| {
            scratch.reset_to(before);
            let reach = self.reach(
                &mut scratch,
                &edit.insert,
                edit.remove.end,
                horizon.max(edit.remove.end + CONVINCING),
            )?;
            Some((edit, reach))
        };
        self.hints_at(at, before)
            .into_iter()
            .chain(self.one_token_edits(at, before))
            .filter_map(with_reach)
            .collect()
    }

    fn outlook(&self, mut recogniser: Recogniser, edit: &Edit, mut reach: usize, horizon: usize) -> Outlook {
        let mut edit = edit.clone();
        let mut mended = 0;
        while !self.is_hasty()
            && mended < MAX_NEARBY_MISTAKES
            && reach < self.pending.len().min(edit.remove.end + NEARBY)
        {
            let mut best = None;
            let mut best_reach = reach;
            for at in edit.remove.end.max(reach.saturating_sub(1))..=reach {
                let mut before = recogniser.clone();
                self.reach(&mut before, &edit.insert, edit.remove.end, at);
                for (next, next_reach) in self.try_edits(at, &before, horizon) {
                    let is_likely = next.cause.is_familiar() && !matches!(next.cause, Cause::KeywordAsName);
                    if is_likely && next_reach > best_reach {
                        best = Some((next, before.clone()));
                        best_reach = next_reach;
                    }
                }
            }
            let Some(best) = best else { break };
            (edit, recogniser) = best;
            reach = best_reach;
            mended += 1;
        }
        Outlook { reach, mistakes_mended: Reverse(mended) }
    }

    fn best(&self, trials: Vec<Trial>, stuck: usize) -> Option<Edit> {
        let farthest = trials.iter().map(|trial| trial.outlook).max()?;
        let convinces = |trial: &Trial| {
            trial.outlook.reach >= self.pending.len().min(trial.edit.remove.end.max(stuck) + CONVINCING)
        };
        // A hint need not get farthest: the program may well show another one a few tokens on.
        let is_telling = |trial: &Trial| match trial.edit.cause {
            Cause::Hint(hint) => {
                let removes_error = self
                    .pending
                    .range(trial.edit.remove.clone())
                    .any(|lexeme| lexeme.terminal == self.syntax.grammar.error);
                removes_error
                    || hint.is_unmistakable()
                    || self.is_plainly_foreign(hint, &trial.edit)
                    || trial.outlook == farthest
                    || (hint.is_foreign_word() && convinces(trial))
            }
            _ => false,
        };
        let is_believable = |trial: &Trial| match trial.edit.cause {
            Cause::Hint(_) => is_telling(trial),
            cause => convinces(trial) || (cause.is_familiar() && trial.reach > trial.edit.remove.end),
        };
        let merit = |trial: &Trial| {
            let covers_error = is_telling(trial) && trial.edit.remove.end > stuck;
            let length = if covers_error { trial.edit.remove.len() } else { 0 };
            // The trials nearest to the error come first, and so win a tie.
            Reverse((is_telling(trial), length, trial.outlook, Reverse(trial.edit.cause.rank())))
        };
        trials.into_iter().filter(is_believable).min_by_key(merit).map(|trial| trial.edit)
    }

    /// How far `recogniser` gets on `insert` and then the pending tokens from `resume` to `horizon`.
    pub(super) fn reach(
        &self,
        recogniser: &mut Recogniser,
        insert: &[Terminal],
        resume: usize,
        horizon: usize,
    ) -> Option<usize> {
        self.spend(STEPS_TO_START);
        if !insert.iter().all(|&terminal| recogniser.feed(Lexeme::written(terminal, Span::default()))) {
            return None;
        }
        let horizon = horizon.min(self.pending.len());
        for index in resume..horizon {
            // Whatever follows a whole program fits, but it counts for less than more program would.
            if index > resume && self.follows_the_program(index) && recogniser.is_finished() {
                self.spend(index - resume);
                return Some(horizon.min(index + CONVINCING));
            }
            if !recogniser.feed(self.pending[index]) {
                self.spend(index - resume);
                return Some(index);
            }
        }
        self.spend(horizon.saturating_sub(resume));
        Some(horizon)
    }
}
