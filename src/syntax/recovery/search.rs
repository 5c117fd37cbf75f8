//! Choosing the edit that best explains a syntax error.

use std::cmp::Reverse;

use super::recogniser::Recogniser;
use super::report::is_closer;
use super::{Edit, Habit, Recovery, Word};
use crate::nearest::slip;
use crate::source::Span;
use crate::syntax::grammar::{Symbol, Terminal};

/// An edit that gets this many tokens further is as good as any.
const HORIZON: usize = 2_000;
/// An edit with no better reason must get this many tokens further to be believed.
const CONVINCING: usize = 3;
/// After this many steps the search makes haste: it tries only the likely edits, and not far.
const THOROUGH_EFFORT: usize = 10_000_000;
/// How many missing tokens may be supplied at once before the end of the file.
const LONGEST_COMPLETION: usize = 10;

/// Why an edit is needed. Among edits that get equally far, the first of these is believed.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Habit(&'static Habit),
    /// A name that is nearly a keyword.
    Misspelt,
    /// A keyword and a name with no blank between them.
    RunTogether,
    AssignOrEqual,
    ExtraSemicolon,
    /// At the end of a line.
    MissingSemicolon,
    KeywordAsName,
    Missing,
    Extra,
    Wrong,
    /// No single edit helps.
    Lost,
}

impl Cause {
    fn rank(self) -> usize {
        match self {
            Self::Habit(_) => 0,
            Self::Misspelt | Self::RunTogether | Self::AssignOrEqual => 1,
            Self::ExtraSemicolon | Self::MissingSemicolon => 2,
            Self::KeywordAsName => 3,
            Self::Missing => 4,
            Self::Extra => 5,
            Self::Wrong | Self::Lost => 6,
        }
    }

    /// Whether this is a mistake that people are known to make.
    pub fn is_familiar(self) -> bool {
        self.rank() < Self::Missing.rank()
    }

    /// Whether the mended program is surely what was meant, so that it can be checked like any other.
    pub fn is_certain(self) -> bool {
        match self {
            Self::Habit(habit) => habit.is_certain(),
            other => matches!(other, Self::AssignOrEqual | Self::ExtraSemicolon | Self::MissingSemicolon),
        }
    }

    pub fn keeps_name(self) -> bool {
        match self {
            Self::Habit(habit) => habit.is_name(),
            other => matches!(other, Self::KeywordAsName),
        }
    }
}

/// An edit and the index of the pending token at which the recogniser is stuck after it.
struct Trial {
    edit: Edit,
    reach: usize,
}

impl Recovery<'_> {
    pub(super) fn is_hasty(&self) -> bool {
        self.effort > THOROUGH_EFFORT
    }

    /// The edit to make when pending token `stuck` does not fit.
    pub(super) fn search(&mut self, stuck: usize) -> Edit {
        let horizon = self.pending.len().min(stuck + if self.is_hasty() { 2 * CONVINCING } else { HORIZON });
        let earliest = if self.is_hasty() { stuck.saturating_sub(1) } else { 0 };
        let (mut trials, mut effort) = (Vec::new(), 0);
        let mut scratch = self.recogniser();
        for at in (earliest..=stuck).rev() {
            let before = self.recogniser_at(at);
            let (habits, bytes_read) = self.habits_at(at);
            effort += bytes_read / 8;
            for edit in habits.into_iter().chain(self.one_token_edits(at, &before)) {
                scratch.reset_to(&before);
                let reach = self.reach(
                    &mut scratch,
                    &edit.insert,
                    edit.remove.end,
                    horizon.max(self.pending.len().min(edit.remove.end + CONVINCING)),
                );
                effort += 8 + reach.map_or(0, |reach| reach - edit.remove.end);
                trials.extend(reach.filter(|&reach| reach > stuck).map(|reach| Trial { edit, reach }));
            }
        }
        self.effort += effort;
        self.best(trials, stuck).unwrap_or_else(|| self.skip(stuck))
    }

    fn best(&self, trials: Vec<Trial>, stuck: usize) -> Option<Edit> {
        let farthest = trials.iter().map(|trial| trial.reach).max()?;
        let convinces = |trial: &Trial| {
            trial.reach >= self.pending.len().min(trial.edit.remove.end.max(stuck) + CONVINCING)
        };
        // A habit need not get farthest: the program may well show another one a few tokens on.
        let is_telling = |trial: &Trial| match trial.edit.cause {
            Cause::Habit(habit) => {
                let removes_error = self
                    .pending
                    .range(trial.edit.remove.clone())
                    .any(|word| word.terminal == self.lore.grammar.error);
                removes_error
                    || habit.is_unmistakable()
                    || trial.reach == farthest
                    || (habit.is_foreign_word() && convinces(trial))
            }
            _ => false,
        };
        let is_believable = |trial: &Trial| match trial.edit.cause {
            Cause::Habit(_) => is_telling(trial),
            cause => convinces(trial) || (cause.is_familiar() && trial.reach > trial.edit.remove.end),
        };
        let merit = |trial: &Trial| {
            let covers_error = is_telling(trial) && trial.edit.remove.end > stuck;
            let length = if covers_error { trial.edit.remove.len() } else { 0 };
            // A closing word goes as late as it can, and not in the middle of a line.
            let splits_line = trial.edit.remove.is_empty() && trial.edit.remove.start < stuck;
            Reverse((is_telling(trial), length, trial.reach, Reverse((trial.edit.cause.rank(), splits_line))))
        };
        trials.into_iter().filter(is_believable).min_by_key(merit).map(|trial| trial.edit)
    }

    /// How far `recogniser` gets on `insert` and then the pending tokens from `resume`.
    fn reach(
        &self,
        recogniser: &mut Recogniser,
        insert: &[Terminal],
        resume: usize,
        horizon: usize,
    ) -> Option<usize> {
        let fits = insert.iter().all(|&terminal| recogniser.feed(Word::written(terminal, Span::default())));
        fits.then(|| {
            (resume..horizon).find(|&index| !recogniser.feed(self.pending[index])).unwrap_or(horizon)
        })
    }

    /// Every insertion before pending token `at`, its deletion, and every replacement of it.
    fn one_token_edits(&self, at: usize, before: &Recogniser) -> Vec<Edit> {
        let grammar = &self.lore.grammar;
        let word = self.pending[at];
        let may_change = !word.supplied && word.terminal != grammar.end;
        let is_semicolon = |terminal| grammar.spelling(terminal) == Some(";");
        let mut edits = Vec::new();
        let mut add = |removed: usize, insert: &[Terminal], cause: Cause| {
            if cause.is_familiar() || !self.is_hasty() {
                edits.push(Edit { remove: at..at + removed, insert: insert.to_vec(), cause });
            }
        };
        if may_change {
            add(1, &[], if is_semicolon(word.terminal) { Cause::ExtraSemicolon } else { Cause::Extra });
        }
        // Tokens with a fixed spelling come first: an operator is a better guess than a closer.
        let mut fitting: Vec<Terminal> =
            before.expected().iter().filter(|&terminal| terminal < grammar.end).collect();
        fitting.sort_by_key(|&terminal| is_closer(grammar, terminal));
        for terminal in fitting {
            let ends_line = is_semicolon(terminal) && self.starts_line(at);
            add(0, &[terminal], if ends_line { Cause::MissingSemicolon } else { Cause::Missing });
            if may_change && terminal != word.terminal {
                add(1, &[terminal], self.cause_of_replacing(at, terminal));
                let rest = grammar.spelling(terminal).and_then(|keyword| self.text(at).strip_prefix(keyword));
                if word.terminal == grammar.name && rest.is_some_and(|rest| !rest.is_empty()) {
                    add(1, &[terminal, grammar.name], Cause::RunTogether);
                }
            }
        }
        edits
    }

    fn cause_of_replacing(&self, at: usize, with: Terminal) -> Cause {
        let grammar = &self.lore.grammar;
        let (found, text) = (self.pending[at].terminal, self.text(at));
        let is_keyword =
            |terminal| grammar.spelling(terminal).is_some_and(|text| text.starts_with(char::is_alphabetic));
        match (text, grammar.spelling(with)) {
            ("=", Some(":=")) | (":=", Some("=")) => Cause::AssignOrEqual,
            (_, Some(keyword))
                if found == grammar.name && is_keyword(with) && slip(text, keyword).is_some() =>
            {
                Cause::Misspelt
            }
            _ if with == grammar.name && is_keyword(found) && !self.starts_line_alone(at) => {
                Cause::KeywordAsName
            }
            _ => Cause::Wrong,
        }
    }

    /// Whether pending token `at` starts a line without being assigned to. Then it is no name.
    fn starts_line_alone(&self, at: usize) -> bool {
        self.starts_line(at)
            && self.before(at).is_some_and(|before| before.terminal != self.lore.grammar.name)
            && !matches!(self.text(at + 1), ":=" | ":" | "," | "=")
    }

    /// Skips the fewest tokens after which, with open constructs closed as needed, parsing goes on.
    fn skip(&self, stuck: usize) -> Edit {
        let grammar = &self.lore.grammar;
        let at_error = self.recogniser_at(stuck);
        let completion: Vec<Terminal> =
            at_error.clone().completion().take(LONGEST_COMPLETION).map(|(terminal, _)| terminal).collect();
        let semicolon = grammar.symbol("\";\"").and_then(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Rule(_) => None,
        });

        // Each way to go on: what is supplied, and the recogniser after it.
        let mut bridges = Vec::new();
        for length in 0..=completion.len() {
            for separator in [None, semicolon] {
                let insert: Vec<Terminal> = completion[..length].iter().copied().chain(separator).collect();
                let mut recogniser = at_error.clone();
                if self.reach(&mut recogniser, &insert, 0, 0).is_some() {
                    bridges.push((insert, recogniser.expected(), recogniser));
                }
            }
        }

        let last = self.pending.len() - 1;
        let mut scratch = self.recogniser();
        for resume in stuck..last {
            // In the middle of a line, a name or a bracket says too little about where we are.
            let next = grammar.kind_of(self.pending[resume].terminal);
            let is_landmark = self.starts_line(resume)
                || grammar
                    .spelling(next)
                    .is_some_and(|text| text == ";" || text.starts_with(char::is_alphabetic));
            let horizon = self.pending.len().min(
                resume + if self.starts_line(resume) || Some(next) == semicolon { 2 } else { CONVINCING },
            );
            for (insert, _, recogniser) in
                bridges.iter().filter(|(_, expected, _)| is_landmark && expected.contains(next))
            {
                scratch.reset_to(recogniser);
                if self.reach(&mut scratch, &[], resume, horizon) == Some(horizon) {
                    return Edit { remove: stuck..resume, insert: insert.clone(), cause: Cause::Lost };
                }
            }
        }
        Edit {
            remove: stuck..last,
            insert: at_error.completion().map(|(terminal, _)| terminal).collect(),
            cause: Cause::Lost,
        }
    }
}
