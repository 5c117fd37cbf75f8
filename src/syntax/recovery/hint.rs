//! Habits from other languages: recognising one, and reading it as the nearest thing that fits.
//!
//! A hint is looked for only at a syntax error, and never in a word that the language has. A hint
//! about a whole family of words, such as "no declarations", says [`Hint::until`] what would end it.

use super::cause::Cause;
use super::recogniser::Recogniser;
use super::{Edit, Lexeme, Recovery, Syntax};
use crate::diagnostic::{Code, Diagnostic, one_of, quoted};
use crate::scan::direct::Wordwise;
use crate::scan::scanner::Scanner;
use crate::source::Span;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/hints.rs"));
}

/// Which of its hint_set to look for.
pub use scanner::Condition as HintSet;
/// The kinds of token in `lang/hints.lex`.
pub use scanner::Kind as Construct;

/// How much text a hasty search reads to find a construct.
const HASTY_LOOKAHEAD: usize = 200;

#[derive(Debug)]
pub struct Hint {
    pub construct: Construct,
    /// Text in the language that might stand in for it, so that parsing can go on.
    pub readings: &'static [&'static str],
    /// `None` for the later part of a construct whose first word has been reported.
    pub code: Option<Code>,
    /// `$` stands for the text that was found.
    pub message: &'static str,
    pub help: &'static str,
    /// Keywords, operators or whole programs. Once the language has one, the message is no longer true.
    until: &'static [&'static str],
    /// For a sequel, the constructs that it may belong to. If there are none, any will do.
    after: &'static [Construct],
}

impl Hint {
    pub const fn new(
        construct: Construct,
        readings: &'static [&'static str],
        code: Code,
        message: &'static str,
        help: &'static str,
    ) -> Self {
        Self { construct, readings, code: Some(code), message, help, until: &[], after: &[] }
    }

    pub const fn sequel(construct: Construct, readings: &'static [&'static str]) -> Self {
        Self { construct, readings, code: None, message: "", help: "", until: &[], after: &[] }
    }

    pub const fn after(self, after: &'static [Construct]) -> Self {
        Self { after, ..self }
    }

    pub const fn until(self, until: &'static [&'static str]) -> Self {
        Self { until, ..self }
    }

    pub(super) fn diagnostic(&self, syntax: &Syntax, source: &str, span: Span) -> Option<Diagnostic> {
        let gained = Vec::from_iter(syntax.spellings_among(self.until).map(quoted));
        if !gained.is_empty() {
            let message = format!("{} has no {}", syntax.name, quoted(&source[span.range()]));
            return Some(
                Diagnostic::new(self.code?, span, message).note(format!("write {}", one_of(&gained))),
            );
        }
        let span = if matches!(self.construct, Construct::UNSUPPORTED | Construct::SWITCH) {
            first_word(source, span)
        } else {
            span
        };
        let found = quoted(source[span.range()].trim_end());
        Some(Diagnostic::new(self.code?, span, self.message.replace('$', &found)).note(self.help))
    }

    pub(super) fn is_unsupported(&self) -> bool {
        self.code == Some(Code::Unsupported)
    }

    pub(super) fn is_name(&self) -> bool {
        self.code == Some(Code::MalformedName)
    }

    pub(super) fn is_certain(&self) -> bool {
        self.construct == Construct::SLASH_COMMENT
            || matches!(self.code, Some(Code::ForeignComment | Code::AssignOrEqual))
    }

    /// Whether the text can hardly be anything else, whatever follows it.
    pub(super) fn is_unmistakable(&self) -> bool {
        use Construct::*;
        matches!(
            self.construct,
            UNSUPPORTED
                | PROCEDURAL
                | FOR_IN
                | FOR_PART
                | FOR_VAR
                | ADDRESS
                | SLASH_COMMENT
                | LINE_COMMENT
                | BLOCK_COMMENT
                | ROUTINE
                | C_FOR
                | FOR
                | NOT_EQUAL
                | NAME
        )
    }

    /// Whether it begins a construct, after which more may go wrong.
    pub(super) fn is_foreign_word(&self) -> bool {
        matches!(self.code, None | Some(Code::ForeignStatement | Code::ForeignDeclaration))
    }

    /// Whether other errors on its line are likely to be part of it.
    pub(super) fn spoils_line(&self) -> bool {
        use Construct::*;
        matches!(
            self.construct,
            AND | OR | WHILE | FOR | C_FOR | SWITCH | DECLARATION | TYPE | PRINT | INPUT | COMMA
        )
    }
}

fn first_word(source: &str, span: Span) -> Span {
    let word = source[span.range()].split(|c: char| !c.is_ascii_alphabetic()).find(|word| !word.is_empty());
    word.map_or(span, |word| Span::of(word, source))
}

/// The construct that starts at `start` with its end, and how many bytes were read to find out.
pub(super) fn construct_at(
    syntax: &Syntax,
    source: &str,
    start: usize,
    lookahead: usize,
) -> (Option<(Construct, usize)>, usize) {
    let mut end = source.len().min(start.saturating_add(lookahead));
    while !source.is_char_boundary(end) {
        end -= 1;
    }
    let mut scanner = Scanner::new(scanner::Generated, &source[..end], start);
    scanner.begin(syntax.hint_set as u32);
    let step = scanner.step(Wordwise);
    (step.and_then(|step| Some((step.kind?, step.end))), step.map_or(0, |step| step.found.stuck - start))
}

impl Recovery<'_> {
    /// The edits for a hint at pending token `at`.
    pub(super) fn hints_at(&self, at: usize, before: &Recogniser) -> Vec<Edit> {
        let first = self.pending[at];
        let lookahead = if self.is_hasty() { HASTY_LOOKAHEAD } else { usize::MAX };
        let (construct, bytes_read) = construct_at(self.syntax, self.source, first.span.start(), lookahead);
        self.spend(bytes_read / 2);
        let Some((construct, end)) = construct
            .filter(|&(_, end)| !first.supplied && !first.span.is_empty() && end >= first.span.end())
        else {
            return Vec::new();
        };
        // Whatever comparisons the language has, any of them can be the second in a chain.
        let grammar = &self.syntax.grammar;
        let is_comparison =
            grammar.first_of(grammar.symbol("comparing")).contains(first.terminal) && end == first.span.end();
        let construct = if is_comparison { Construct::COMPARISON } else { construct };
        // A construct that has been added to the language is no hint, even near some other error.
        let is_keyword = self.text(at).starts_with(char::is_alphabetic);
        let construct = if construct == Construct::CASE_LABEL
            && !self.history.foreign.contains(&Construct::SWITCH)
            && self.text(at) == "case"
        {
            Construct::SWITCH
        } else {
            construct
        };
        let is_whole =
            first.terminal != grammar.error && first.terminal != grammar.name && end == first.span.end();
        let is_native = is_whole
            || grammar
                .spelling(first.terminal)
                .is_some_and(|text| is_keyword || (text.len() > 1 && !self.syntax.has_parser));
        let is_left_out =
            self.syntax.hints.iter().any(|hint| hint.construct == construct && hint.is_unsupported())
                && !(self.text(at).eq_ignore_ascii_case("var") && before.expected().contains(first.terminal));
        if is_native
            && !is_left_out
            && !matches!(
                construct,
                Construct::COMPARISON
                    | Construct::SIGN
                    | Construct::END
                    | Construct::END_WORD
                    | Construct::END_IF
                    | Construct::READ_CALL
                    | Construct::NAME
            )
        {
            return Vec::new();
        }
        let hints =
            self.syntax.hints.iter().filter(|hint| {
                hint.construct == construct && (hint.code.is_some() || self.follows_on(hint, at))
            });
        // Nothing after a construct that is not supported can be trusted.
        let end = if construct == Construct::UNSUPPORTED { usize::MAX } else { end };
        let after = self.pending.partition_point(|word| word.span.start() < end).min(self.pending.len() - 1);
        let mut edits = Vec::new();
        for hint in hints {
            // Once the language has its own word for it, only a single other word is a hint.
            let gained: Vec<&str> = self.syntax.spellings_among(hint.until).collect();
            let (readings, after) = match hint.until.iter().any(|text| self.is_program(text)) {
                true => continue,
                false if gained.is_empty() => (hint.readings, after),
                false if gained.contains(&self.text(at)) => continue,
                false => (&gained[..], if is_keyword { at + 1 } else { after }),
            };
            let joints = if hint.is_foreign_word() && construct != Construct::ARGUMENTS {
                self.syntax.joints
            } else {
                &[]
            };
            let sides = || [""].iter().chain(joints);
            let pairs = sides().flat_map(|left| sides().map(move |right| (left, right)));
            for ((left, right), reading) in
                pairs.flat_map(|pair| readings.iter().map(move |reading| (pair, reading)))
            {
                let insert: Vec<_> = (self.scan)(&format!("{left} {reading} {right}"))
                    .iter()
                    .map(|word| word.terminal)
                    .collect();
                if !self.pending.range(at..after).map(|word| word.terminal).eq(insert.iter().copied()) {
                    edits.push(Edit { remove: at..after, insert, cause: Cause::Hint(hint) });
                }
            }
        }
        edits
    }

    /// Whether the construct that `sequel`, at pending token `at`, would be part of has been seen.
    fn follows_on(&self, sequel: &Hint, at: usize) -> bool {
        let seen = &self.history.foreign;
        let is_after_name = self.before(at).is_some_and(|before| before.terminal == self.syntax.grammar.name);
        (sequel.after.iter().any(|construct| seen.contains(construct))
            || (sequel.after.is_empty() && !seen.is_empty()))
            && (sequel.construct != Construct::ARGUMENTS || is_after_name)
    }

    /// Whether `edit` takes a closing word, a label or the like that nothing is assigned to, so that it is no variable.
    pub(super) fn is_plainly_foreign(&self, hint: &Hint, edit: &Edit) -> bool {
        use Construct::*;
        let is_operand = self.before(edit.remove.start).is_some_and(|before| {
            let is_operator = |text: &str| !text.ends_with(char::is_alphabetic) && !matches!(text, ";" | ")");
            self.syntax
                .grammar
                .spelling(before.terminal)
                .is_some_and(|text| is_operator(text) || matches!(text, "read" | "write"))
        });
        !self.syntax.joints.is_empty()
            && (matches!(hint.construct, END_IF | END_WORD | CASE_LABEL | SWITCH)
                || (hint.construct == JUMP && hint.code.is_none()))
            && self.pending[edit.remove.start].terminal
                != self.syntax.grammar.spelt("end").unwrap_or(self.syntax.grammar.end)
            && !matches!(self.text(edit.remove.end), ":=" | "=")
            && !is_operand
    }

    fn is_program(&self, text: &str) -> bool {
        let grammar = &self.syntax.grammar;
        let mut recogniser = Recogniser::new(grammar);
        let end = Lexeme::written(grammar.end, Span::default());
        text.contains(' ') && (self.scan)(text).into_iter().chain([end]).all(|word| recogniser.feed(word))
    }
}
