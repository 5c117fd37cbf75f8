//! Mistakes that a language recognises by looking at the tokens around an error.
//!
//! A hint is found from the text alone. A habit can also ask what came before and what would fit, as it must
//! to tell a late declaration from a missing brace. Habits are tried before any other edit.

use std::ops::Range;

use super::cause::{Cause, Nature};
use super::{Edit, Lexeme, Recovery};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TerminalSet;
use crate::source::Span;

/// The habits that may be at work in a scene, likeliest first.
pub type Habits = fn(&Scene) -> Vec<Habit>;

/// The tokens around an error. A *place* counts from the one that does not fit, which is 0.
pub struct Scene<'a> {
    recovery: &'a Recovery<'a>,
    stuck: usize,
    expected: TerminalSet,
}

/// A mistake, and the tokens to parse instead.
pub struct Habit {
    remove: Range<isize>,
    replacement: &'static str,
    /// Where to report it, unless that is at the tokens that it removes.
    place: Option<isize>,
    nature: Nature,
    is_said_once: bool,
    diagnostic: Diagnostic,
}

impl Scene<'_> {
    /// How far a construct is followed, in tokens.
    pub const MAX_LENGTH: isize = 500;

    fn lexeme(&self, place: isize) -> Option<Lexeme> {
        let Recovery { settled, pending, .. } = self.recovery;
        let index = (settled.len() + self.stuck).checked_add_signed(place)?;
        settled.get(index).or_else(|| pending.get(index - settled.len())).copied()
    }

    /// Empty outside the program.
    pub fn text(&self, place: isize) -> &str {
        let Some(lexeme) = self.lexeme(place) else { return "" };
        self.recovery.spend(1);
        match self.recovery.syntax.grammar.spelling(lexeme.terminal) {
            Some(spelling) => spelling,
            None if lexeme.supplied && lexeme.span.is_empty() => "?",
            None => &self.recovery.source[lexeme.span.range()],
        }
    }

    /// The source from a written token on.
    pub fn rest(&self, place: isize) -> &str {
        let written = self.lexeme(place).filter(|lexeme| !lexeme.supplied);
        written.map_or("", |lexeme| &self.recovery.source[lexeme.span.start()..])
    }

    /// The run of such characters that starts at a token.
    pub fn word_at(&self, place: isize, is_in_word: impl Fn(char) -> bool) -> &str {
        const MAX_LENGTH: usize = 1_000;
        let rest = self.rest(place);
        let word = rest.chars().take(MAX_LENGTH).take_while(|&c| is_in_word(c));
        &rest[..word.map(char::len_utf8).sum()]
    }

    pub fn is_name(&self, place: isize) -> bool {
        self.lexeme(place).is_some_and(|lexeme| lexeme.terminal == self.recovery.syntax.grammar.name)
    }

    /// Whether the token with this spelling would fit at the error.
    pub fn expects(&self, spelling: &str) -> bool {
        self.recovery.syntax.grammar.spelt(spelling).is_some_and(|terminal| self.expected.contains(terminal))
    }

    /// The place of the first of `ends`, from `from` on, that is outside all brackets and blocks.
    pub fn end_of(&self, from: isize, ends: &[&str]) -> Option<isize> {
        let mut depth = 0;
        for place in (from..from + Self::MAX_LENGTH).filter(|&place| !self.is_name(place)) {
            match self.text(place) {
                text if depth == 0 && ends.contains(&text) => return Some(place),
                "(" | "[" | "{" | "begin" => depth += 1,
                ")" | "]" | "}" | "end" if depth > 0 => depth -= 1,
                ")" | "]" | "}" | "end" | "" => return None,
                _ => {}
            }
        }
        None
    }

    pub fn has_said(&self, message: &str) -> bool {
        self.recovery.history.said.contains_key(message)
    }

    pub fn is_one_token(&self, text: &str) -> bool {
        (self.recovery.scan)(text).len() == 1
    }

    /// Whether there is no blank before the token.
    pub fn touches(&self, place: isize) -> bool {
        self.span(place - 1).end() == self.span(place).start()
    }

    pub fn starts_line(&self, place: isize) -> bool {
        let before = self.recovery.source[..self.span(place).start()].trim_end_matches([' ', '\t']);
        before.ends_with(['\n', '\r'])
    }

    /// Whether `length` bytes from the token at `place` take in some of the token that does not fit.
    pub fn reaches_the_error(&self, place: isize, length: usize) -> bool {
        length > 0 && self.span(place).start() + length > self.span(0).start()
    }

    fn span(&self, place: isize) -> Span {
        self.lexeme(place).map(|lexeme| lexeme.span).unwrap_or_default()
    }

    pub fn replace(&self, remove: Range<isize>, replacement: &'static str) -> Habit {
        let diagnostic = Diagnostic::new(Code::UnexpectedToken, Span::default(), "");
        Habit { remove, replacement, place: None, nature: Nature::Guess, is_said_once: false, diagnostic }
    }

    /// Replaces the tokens in `length` bytes from the one at `start`.
    pub fn replace_text(&self, start: isize, length: usize, replacement: &'static str) -> Habit {
        let limit = self.span(start).start() + length;
        let pending = &self.recovery.pending;
        let end = pending.partition_point(|lexeme| lexeme.span.start() < limit).min(pending.len() - 1);
        self.replace(start..end as isize - self.stuck as isize, replacement)
    }
}

impl Habit {
    pub fn error(self, code: Code, message: impl Into<String>, advice: &str) -> Self {
        Self { diagnostic: Diagnostic::new(code, Span::default(), message).note(advice), ..self }
    }

    pub fn note(self, note: String) -> Self {
        Self { diagnostic: self.diagnostic.note(note), ..self }
    }

    /// Reports it at this token.
    pub fn at(self, place: isize) -> Self {
        Self { place: Some(place), ..self }
    }

    /// Also removes the tokens up to `end`.
    pub fn up_to(self, end: isize) -> Self {
        Self { place: Some(self.remove.start), remove: self.remove.start..end, ..self }
    }

    /// Reports it only the first time.
    pub fn once(self) -> Self {
        Self { is_said_once: true, ..self }
    }

    pub fn certain(self) -> Self {
        Self { nature: Nature::Certain, ..self }
    }

    pub fn name(self) -> Self {
        Self { nature: Nature::Name, ..self.once() }
    }

    pub fn comment(self) -> Self {
        Self { nature: Nature::Comment, ..self.once() }
    }
}

impl Recovery<'_> {
    /// Reports the first habit that lets parsing get past pending token `stuck`, and returns its edit.
    pub(super) fn habit_at(&mut self, stuck: usize) -> Option<Edit> {
        let habits = self.syntax.habits.filter(|_| !self.is_hasty())?;
        let scene = Scene { recovery: self, stuck, expected: self.recogniser_at(stuck).expected() };
        let (edit, habit) =
            habits(&scene).into_iter().find_map(|habit| Some((self.edit_for(&habit, stuck)?, habit)))?;
        let span = habit.place.map_or(self.span_of(&edit), |place| scene.span(place));
        if habit.nature == Nature::Comment {
            self.comments.push(span);
        }
        let earlier =
            self.history.said.get(&habit.diagnostic.message).copied().filter(|_| habit.is_said_once);
        let reported = earlier.unwrap_or(self.diagnostics.len());
        if earlier.is_none() {
            self.history.said.insert(habit.diagnostic.message.clone(), reported);
            let mut diagnostic = Diagnostic { span, ..habit.diagnostic };
            self.history.advise_once(&mut diagnostic);
            self.diagnostics.push(diagnostic);
        }
        if self.pending.range(edit.remove.clone()).any(|lexeme| lexeme.terminal == self.syntax.grammar.error)
        {
            self.lexical.push(reported);
        }
        // What is reported elsewhere, such as the word `for`, is part of the guess too.
        if habit.nature == Nature::Guess {
            self.repairs.push(span);
        }
        Some(edit)
    }

    fn edit_for(&self, habit: &Habit, stuck: usize) -> Option<Edit> {
        let remove =
            stuck.checked_add_signed(habit.remove.start)?..stuck.checked_add_signed(habit.remove.end)?;
        if remove.start > stuck || remove.end < stuck || remove.end >= self.pending.len() {
            return None;
        }
        let insert = Vec::from_iter((self.scan)(habit.replacement).iter().map(|lexeme| lexeme.terminal));
        let reach = self.reach(&mut self.recogniser_at(remove.start), &insert, remove.end, remove.end + 1)?;
        if reach > stuck { Some(Edit { remove, insert, cause: Cause::Habit(habit.nature) }) } else { None }
    }
}
