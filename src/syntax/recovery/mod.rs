//! Error recovery: turning the tokens of a wrong program into those of a right one.
//!
//! A table-driven [`Recogniser`] runs over the tokens. Where it is stuck, [`search`] tries every
//! one-token edit there and just before, and each of the language's [`hint`]s, and takes the one
//! that lets it get farthest. If none helps, tokens are skipped. [`wording`] puts the edit in words.

mod cause;
mod completion;
mod edits;
mod foreign;
pub mod forms;

mod habit;
mod hint;
mod indentation;
mod lexical;
mod lookalike;

mod repairs;
mod report;
mod search;
mod skip;
mod wording;

pub use forms::{comments_of, forms_of};

pub use habit::{Habit, Habits, Scene};
pub use hint::{Construct, Hint, HintSet};

pub use repairs::Repairs;

use std::cell::Cell;
use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;

use super::frames::Frame;
use super::lexeme::Lexeme;
use super::recogniser::{Recogniser, initial_stack};
use super::stack::MAX_NESTING;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::source::Span;
use cause::Cause;
use indentation::take_aligned;
use lexical::Stray;

/// A language's syntax as data, which is all that recovery knows of it.
pub struct Syntax {
    pub name: &'static str,
    pub grammar: Grammar,
    /// What messages call the tokens that can start something, widest first.
    pub phrases: Vec<(TerminalSet, &'static str)>,
    /// The opener and the closer of each kind of comment.
    pub comments: Vec<(&'static str, &'static str)>,
    /// Examples of the comments, literals and names that hints might otherwise deny.
    pub forms: Vec<&'static str>,
    pub hints: &'static [Hint],
    /// By code, for the hints that have no advice of their own.
    pub advice: Vec<(Code, String)>,
    pub habits: Option<Habits>,
    /// Which rules of `lang/hints.lex` apply.
    pub hint_set: HintSet,
    /// What may be supplied on either side of a statement from another language, whose rules for `;` are its own.
    pub separators: &'static [&'static str],
    /// Why a `;` may not stand where it does.
    pub semicolon_rule: &'static str,
    /// Whether a parser written by hand reads the result. It knows an unreserved word only by its text.
    pub has_parser: bool,
    /// Whether an edit before the error is surely the mistake. Otherwise it is offered as one possible fix.
    pub asserts_guesses: bool,
}

impl Syntax {
    /// Gives each phrase to the tokens that can start the symbol of that name, if there is one.
    pub fn with_phrases(self, named: &[(&str, &'static str)]) -> Self {
        let first = |name| self.grammar.symbol(name).map(|symbol| self.grammar.first_of([symbol]));
        Self {
            phrases: named.iter().filter_map(|&(name, phrase)| Some((first(name)?, phrase))).collect(),
            ..self
        }
    }

    /// Whether any of `words` is a keyword or an operator of the language.
    pub fn has_any(&self, words: &[&str]) -> bool {
        self.spellings_among(words).next().is_some()
    }

    fn spellings_among<'w>(&self, words: &[&'w str]) -> impl Iterator<Item = &'w str> {
        words.iter().copied().filter(|word| self.grammar.spelt(word).is_some() || self.forms.contains(word))
    }
}

/// The language's scanner.
pub type Scan<'a> = &'a dyn Fn(&str) -> Vec<Lexeme>;

pub struct Mended {
    pub lexemes: Vec<Lexeme>,
    pub diagnostics: Vec<Diagnostic>,
    /// Those of the diagnostics that account for text which is no token.
    pub lexical_errors: Vec<Diagnostic>,
    pub repairs: Repairs,
    /// Whether there were too many errors to reach the end. A diagnostic says where.
    pub gave_up: bool,
}

/// A change to the tokens that are still to come.
#[derive(Clone, Debug)]
struct Edit {
    remove: Range<usize>,
    insert: Vec<Terminal>,
    cause: Cause,
}

/// No level of nesting leaves this many symbols on the recogniser's stack.
const GOALS_FOR_A_LEVEL: usize = 20;

/// A parser refuses a program that needs a deeper stack than this.
pub const MAX_GOALS: usize = GOALS_FOR_A_LEVEL * MAX_NESTING;

/// Each edit that is tried may reduce the whole of an LR stack. Recovery gives up when the depths at all the
/// errors add up to this.
const MAX_TOTAL_DEPTH: usize = 5_000_000;

/// Each error costs a search, and nobody reads more than this many.
const MAX_ERRORS: usize = 20_000;

/// How much of the text between two tokens is searched for a line end.
const MAX_GAP_SEARCHED: usize = 1_000;

/// How many tokens before the one that does not fit may be the real mistake.
const LOOK_BACK: usize = 3;

struct Recovery<'a> {
    syntax: &'a Syntax,
    source: &'a str,
    scan: Scan<'a>,
    /// Whether any text may follow a whole program.
    ignores_the_rest: bool,
    /// The tokens that are settled, and the recogniser's stack after them.
    settled: Vec<Lexeme>,
    stack: Vec<Frame>,
    /// The tokens to come, ending with the end of the file.
    pending: VecDeque<Lexeme>,
    diagnostics: Vec<Diagnostic>,
    /// The places in `diagnostics` of those that account for an `ERROR` token.
    lexical: Vec<usize>,
    /// The `ERROR` tokens that were dropped without being accounted for.
    strays: Vec<Stray>,
    /// The comments in another language's style, in order.
    comments: Vec<Span>,
    repairs: Vec<Span>,
    /// How many steps the search has taken.
    effort: Cell<usize>,
    history: History,
}

/// What earlier mistakes mean for later ones.
#[derive(Default)]
struct History {
    /// The messages that are given only once, each with its place in the diagnostics.
    said: HashMap<String, usize>,
    /// The messages whose advice has been given.
    advised: HashSet<String>,
    /// The statements and declarations from other languages that have been seen.
    foreign: HashSet<Construct>,
    /// The place in the diagnostics of the latest hint.
    last_hint: Option<usize>,
    /// The construct that it is about may go on up to this offset.
    foreign_until: usize,
    /// Errors before this offset follow from one that has been reported.
    quiet_until: usize,
    /// Up to this offset, so do those that are no familiar mistake.
    unsure_until: usize,
    /// Whether an unclosed comment took the end of the file.
    truncated: bool,
    /// The first construct whose closing word is indented less than its opening one.
    misaligned: Option<Span>,
}

impl History {
    /// A lack that is met many times needs its advice only once.
    fn advise_once(&mut self, diagnostic: &mut Diagnostic) {
        if !self.advised.insert([&diagnostic.message[..], &diagnostic.notes.concat()].concat()) {
            diagnostic.notes.clear();
        }
    }
}

/// Where recovery ended.
enum Ending {
    EndOfFile,
    /// The text from this offset on follows a whole program.
    EndOfProgram(usize),
    GaveUp,
}

pub fn mend(
    syntax: &Syntax,
    source: &str,
    lexemes: Vec<Lexeme>,
    scan: Scan,
    ignores_the_rest: bool,
) -> Mended {
    let cleaned = lexical::clean(syntax, source, lexemes, scan);
    let truncated = cleaned
        .diagnostics
        .iter()
        .any(|diagnostic| matches!(diagnostic.code, Code::UnclosedComment | Code::NotText));
    let mut pending = VecDeque::from(cleaned.lexemes);
    let end = pending.back().map_or(0, |last| last.span.end());
    pending.push_back(Lexeme::written(syntax.grammar.end, Span::at(end)));
    let mut recovery = Recovery {
        syntax,
        source,
        scan,
        ignores_the_rest,
        settled: Vec::new(),
        stack: initial_stack(&syntax.grammar),
        pending,
        lexical: (0..cleaned.diagnostics.len()).collect(),
        diagnostics: cleaned.diagnostics,
        strays: Vec::new(),
        comments: Vec::new(),
        repairs: cleaned.repairs,
        effort: Cell::new(0),
        history: History { truncated, ..History::default() },
    };
    let ending = recovery.run();
    recovery.finish(ending)
}

impl Recovery<'_> {
    fn run(&mut self) -> Ending {
        let mut total_depth = 0;
        let found_by_cleaning = self.diagnostics.len();
        loop {
            let mut recogniser = self.recogniser();
            let Some(stuck) = self.pending.iter().position(|lexeme| !recogniser.feed(*lexeme)) else {
                return Ending::EndOfFile;
            };
            if self.follows_the_program(stuck) && self.recogniser_at(stuck).is_finished() {
                let rest = self.pending[stuck].span.start();
                self.pending.drain(stuck..self.pending.len() - 1);
                return Ending::EndOfProgram(rest);
            }
            self.settle(stuck.saturating_sub(LOOK_BACK));
            let stuck = stuck.min(LOOK_BACK);
            total_depth += self.stack.len();
            let is_too_slow = total_depth > MAX_TOTAL_DEPTH && self.syntax.grammar.lr.is_some();
            let has_too_many = self.diagnostics.len() - found_by_cleaning >= MAX_ERRORS;
            if has_too_many || is_too_slow || self.stack.len() > MAX_GOALS {
                self.give_up(stuck);
                return Ending::GaveUp;
            }
            if let Some(edit) = self.habit_at(stuck) {
                self.apply(edit);
                continue;
            }
            let edit = self.search(stuck);
            self.report(&edit, stuck);
            // Where an optional part takes what must follow it, even the shortest ending may not fit.
            let is_the_ending =
                matches!(edit.cause, Cause::Lost) && edit.remove.end + 1 == self.pending.len();
            self.apply(edit);
            if is_the_ending {
                return Ending::EndOfFile;
            }
        }
    }

    /// Whether pending token `index` is the first after the `end.` that finishes a program.
    fn follows_the_program(&self, index: usize) -> bool {
        if !self.ignores_the_rest || index >= self.pending.len() {
            return false;
        }
        let is_spelt = |lexeme: &Lexeme, text| self.syntax.grammar.spelling(lexeme.terminal) == Some(text);
        let mut before = self.settled.iter().chain(self.pending.range(..index)).rev();
        // A missing `end` may have been supplied between the two.
        before.next().is_some_and(|last| !last.supplied && is_spelt(last, "."))
            && before.find(|lexeme| !lexeme.supplied).is_some_and(|word| is_spelt(word, "end"))
    }

    fn give_up(&mut self, stuck: usize) {
        let message = "checking stopped here: there are too many errors to continue";
        let error = Diagnostic::new(Code::LimitExceeded, self.pending[stuck].span, message);
        // Text that is no token may still lie ahead, so scanning alone cannot accept the file either.
        self.lexical.push(self.diagnostics.len());
        self.diagnostics.push(error.note("mend the errors before this one, and check the file again"));
    }

    fn finish(mut self, ending: Ending) -> Mended {
        for error in lexical::describe(self.syntax, self.source, &self.strays) {
            self.lexical.push(self.diagnostics.len());
            self.diagnostics.push(error);
        }
        self.lexical.sort_by_key(|&place| (self.diagnostics[place].span.start(), place));
        self.lexical.dedup();
        let mut lexical_errors =
            Vec::from_iter(self.lexical.iter().map(|&place| self.diagnostics[place].clone()));
        // The first step, which knows no grammar, also found fault with text that has turned out not to be code.
        let end = if let Ending::EndOfProgram(rest) = ending { rest } else { usize::MAX };
        let is_about_code = |error: &Diagnostic| {
            let start = error.span.start();
            let earlier = self.comments.partition_point(|comment| comment.start() < start);
            start < end && self.comments[..earlier].last().is_none_or(|comment| comment.end() <= start)
        };
        self.diagnostics.retain(is_about_code);
        lexical_errors.retain(is_about_code);
        self.pending.pop_back();
        self.settled.extend(self.pending);
        Mended {
            lexemes: self.settled,
            diagnostics: self.diagnostics,
            lexical_errors,
            repairs: Repairs::sorted(self.repairs),
            gave_up: matches!(ending, Ending::GaveUp),
        }
    }

    fn recogniser(&self) -> Recogniser<'_> {
        Recogniser::over(&self.syntax.grammar, &self.stack)
    }

    /// A recogniser that has taken the first `count` pending tokens.
    fn recogniser_at(&self, count: usize) -> Recogniser<'_> {
        let mut recogniser = self.recogniser();
        for &lexeme in self.pending.range(..count) {
            recogniser.feed(lexeme);
        }
        recogniser
    }

    fn settle(&mut self, count: usize) {
        let mut recogniser = Recogniser::over(&self.syntax.grammar, &self.stack);
        for lexeme in self.pending.drain(..count) {
            let misaligned = take_aligned(&mut recogniser, lexeme, &self.syntax.grammar, self.source);
            self.history.misaligned = self.history.misaligned.or(misaligned);
            self.settled.push(lexeme);
        }
        let (kept, pushed) = recogniser.into_changes();
        self.stack.truncate(kept);
        self.stack.extend(pushed);
    }

    fn apply(&mut self, edit: Edit) {
        let span = self.span_of(&edit);
        let is_doubtful_semicolon =
            matches!(edit.cause, Cause::ExtraSemicolon) && !self.ends_something(edit.remove.end);
        if !edit.cause.is_certain() || is_doubtful_semicolon {
            self.repairs.push(span);
        }
        // A name or a number that recovery makes up has no text. `Cursor::expect` gives `None` for it.
        let has_text = match edit.insert[..] {
            [only] => self.syntax.grammar.spelling(only).is_some() || edit.cause.keeps_name(),
            _ => false,
        };
        let span = if has_text { span } else { Span::at(span.start()) };
        let before: Vec<Lexeme> = self.pending.drain(..edit.remove.end).take(edit.remove.start).collect();
        let supplied = edit.insert.into_iter().map(|terminal| Lexeme { terminal, span, supplied: true });
        for lexeme in before.into_iter().chain(supplied).rev() {
            self.pending.push_front(lexeme);
        }
    }

    /// The text that `edit` removes, or else the place just after the token before it.
    fn span_of(&self, edit: &Edit) -> Span {
        match edit.remove.clone().last() {
            Some(last) => self.pending[edit.remove.start].span.to(self.pending[last].span),
            None if self.before(edit.remove.start).is_none() => Span::at(self.pending[0].span.start()),
            None => Span::at(self.end_before(edit.remove.start)),
        }
    }

    /// The token before pending token `index`.
    fn before(&self, index: usize) -> Option<Lexeme> {
        if index == 0 { self.settled.last().copied() } else { Some(self.pending[index - 1]) }
    }

    fn end_before(&self, index: usize) -> usize {
        self.before(index).map_or(0, |lexeme| lexeme.span.end())
    }

    /// Whether a line ends between pending token `index` and the one before it.
    fn starts_line(&self, index: usize) -> bool {
        // The gap grows with each token that is removed, so only its end is searched.
        let gap = &self.source.as_bytes()[self.end_before(index)..self.pending[index].span.start()];
        memchr::memrchr2(b'\n', b'\r', &gap[gap.len().saturating_sub(MAX_GAP_SEARCHED)..]).is_some()
    }

    fn text(&self, index: usize) -> &str {
        &self.source[self.pending[index].span.range()]
    }
}
