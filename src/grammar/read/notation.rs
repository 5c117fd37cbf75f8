//! Deciding, once for a whole file, which of its words are notation and which are terminals.
//!
//! A directive settles any question. Next, whatever the spec makes a token of is a terminal. The rest
//! is decided from the evidence, with a warning where the other reading is honest too.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::directives::Settled;
use super::letters;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Kind, Word};
use crate::grammar::{Brackets, Spellings, Vocabulary};

/// These are the empty string wherever they stand.
const EPSILONS: [&str; 4] = ["ε", "ϵ", "λ", "epsilon"];
/// These are, in any letter case, when they are a whole alternative.
const EMPTY_ALONE: [&str; 16] = [
    "epsilon",
    "eps",
    "empty",
    "lambda",
    "%empty",
    "\\epsilon",
    "''",
    "ε",
    "ɛ",
    "є",
    "𝜀",
    "𝜖",
    "∈",
    "∊",
    "€",
    "λ",
];
/// Some courses write the empty string so, but each may be a terminal too.
const PERHAPS_EMPTY: [&str; 9] = ["$", "^", "e", "#", "@", "&", "null", "nil", "NULL"];
pub const REPEAT_SIGNS: [&str; 3] = ["*", "+", "?"];

/// A name, and the words after its arrow.
pub type Production<'t> = (Word<'t>, Vec<Word<'t>>);

pub struct Notation {
    pub brackets: Brackets,
    /// Those of [`REPEAT_SIGNS`] that repeat what they touch.
    pub repeat_signs: Vec<&'static str>,
}

pub struct Evidence<'a, 't> {
    pub text: &'t str,
    pub productions: Vec<Production<'t>>,
    pub names: HashSet<&'t str>,
    pub settled: Settled<'t>,
    pub spec: Option<&'a Vocabulary<'a>>,
    pub has_arrows: bool,
    pub has_quotes: bool,
    pub warnings: Vec<Diagnostic>,
}

pub fn alternatives<'w, 't>(body: &'w [Word<'t>]) -> impl Iterator<Item = &'w [Word<'t>]> {
    body.split(|word| word.kind == Kind::BAR || (word.kind == Kind::ARROW && word.starts_line))
}

pub fn doubt(word: Word, reading: &str, advice: String) -> Diagnostic {
    Diagnostic::new(Code::DoubtfulNotation, word.span, format!("{} is read as {reading}", quoted(word.text)))
        .note(advice)
}

impl<'t> Evidence<'_, 't> {
    /// Also rewrites the productions, so that the words which are left mean what they say.
    pub fn decide(&mut self) -> Notation {
        let is_plain = self.has_arrows && !self.has_quotes;
        let brackets =
            self.settled.brackets.unwrap_or(if is_plain { Brackets::Terminals } else { Brackets::Notation });
        self.drop_prose();
        self.split_runs_of_signs();
        self.drop_stops(is_plain);
        self.drop_semicolons();
        self.drop_commas();
        let repeat_signs =
            Vec::from_iter(REPEAT_SIGNS.into_iter().filter(|sign| self.repeats(sign, brackets)));
        self.find_empty_strings();
        if self.has_arrows {
            let are_apart = self.spec.is_none()
                && letters::separate(
                    self.text,
                    &mut self.productions,
                    &self.names,
                    &self.settled,
                    &mut self.warnings,
                );
            if !are_apart {
                self.glue(brackets, &repeat_signs);
            }
        }
        self.doubt_terminals();
        Notation { brackets, repeat_signs }
    }

    fn words(&self) -> impl Iterator<Item = Word<'t>> + Clone {
        self.productions.iter().flat_map(|(_, body)| body).copied()
    }

    fn is_token(&self, text: &str) -> bool {
        self.spec.is_some_and(|spec| {
            let is_fixed = |kind| *spec.spellings(kind) != Spellings::Many;
            spec.named(text).is_some() || spec.kind_of(text).is_some_and(is_fixed)
        })
    }

    fn is_quoted_somewhere(&self, text: &str) -> bool {
        self.words().any(|word| word.kind == Kind::QUOTED && word.inside() == text)
    }

    /// Whether `sign` is notation, if a directive says.
    fn said_of(&self, sign: &str) -> Option<bool> {
        if self.settled.notation.contains(&sign) {
            Some(true)
        } else if self.settled.terminals.contains(&sign) {
            Some(false)
        } else {
            None
        }
    }

    fn doubt_terminal(&mut self, word: Word) {
        self.warnings.push(doubt(
            word,
            "a terminal",
            format!("if it is notation, add `%notation {0}`; if not, add `%terminals {0}`", word.text),
        ));
    }

    /// A production goes on over the next lines, but a handout may have a remark there.
    fn drop_prose(&mut self) {
        if self.spec.is_some() {
            return;
        }
        let mut counts = HashMap::<&str, usize>::new();
        for word in self.words() {
            *counts.entry(word.text).or_default() += 1;
        }
        let is_new = |word: &&Word| {
            word.kind == Kind::NAME && counts[word.text] == 1 && !self.names.contains(word.text)
        };
        for (name, body) in &mut self.productions {
            let mut kept: Vec<Word> = Vec::new();
            for line in body.chunk_by(|_, next| !next.starts_line) {
                let first = line[0];
                let gap = &self.text[kept.last().unwrap_or(name).span.end()..first.span.start()];
                let is_linked = |word: &Word| matches!(word.kind, Kind::BAR | Kind::ARROW | Kind::OPENER);
                let may_be_prose = first.starts_line
                    && !is_linked(&first)
                    && kept.last().is_some_and(|last| !is_linked(last));
                let follows_blank_line = || {
                    gap.split('\n').rev().skip(1).take(2).filter(|line| line.trim().is_empty()).count() == 2
                };
                let is_at_margin = gap.ends_with(['\n', '\r']);
                let span = first.span.to(line[line.len() - 1].span);
                let warning = |message| {
                    Diagnostic::new(Code::DoubtfulNotation, span, message)
                    .note("start a comment with `#`; to continue the line above, indent this line and leave no blank line between them")
                };
                if may_be_prose
                    && (is_at_margin || follows_blank_line())
                    && line.iter().filter(is_new).count() >= 2
                {
                    self.warnings.push(warning("this line is read as a comment, and ignored"));
                    continue;
                }
                if may_be_prose && follows_blank_line() {
                    self.warnings.push(warning("this line is read as part of the production above"));
                }
                kept.extend(line);
            }
            *body = kept;
        }
    }

    /// Where terminals have quotes, the `*;` of `x*;` is two signs.
    fn split_runs_of_signs(&mut self) {
        for number in 0..self.productions.len() {
            let mut body = Vec::new();
            for &word in &self.productions[number].1 {
                let is_pair = matches!(word.text.as_bytes(), [b'*' | b'+' | b'?', b',' | b';']);
                if is_pair
                    && word.touches
                    && (self.has_quotes || !self.has_arrows)
                    && !self.is_token(word.text)
                {
                    let (first, second) = word.text.split_at(1);
                    body.extend(
                        [first, second]
                            .map(|sign| Word { touches: true, ..Word::of(Kind::SIGN, sign, self.text) }),
                    );
                } else {
                    body.push(word);
                }
            }
            self.productions[number].1 = body;
        }
    }

    /// Among bare terminals a `.` is one too, as in `program → block .`, unless every production ends so.
    fn drop_stops(&mut self, is_plain: bool) {
        if self.said_of(".").unwrap_or(!is_plain || self.all_end_with(".")) {
            self.drop_final(".");
        }
    }

    fn drop_semicolons(&mut self) {
        let Some(first) = self.words().find(|word| word.text == ";") else { return };
        let are_all_final = self.all_end_with(";")
            && self.words().filter(|word| word.text == ";").count() == self.productions.len();
        let is_quoted = self.is_quoted_somewhere(";");
        let looks_like_notation = is_quoted
            || (are_all_final && (self.has_quotes || !self.has_arrows || self.productions.len() > 1));
        match self.said_of(";") {
            Some(false) => {}
            None if !looks_like_notation => {}
            None if self.is_token(";") && !(is_quoted && are_all_final) => self.doubt_terminal(first),
            _ => self.drop_final(";"),
        }
    }

    fn all_end_with(&self, sign: &str) -> bool {
        self.productions.iter().all(|(_, body)| body.last().is_some_and(|last| last.text == sign))
    }

    fn drop_final(&mut self, sign: &str) {
        for (_, body) in &mut self.productions {
            body.pop_if(|last| last.text == sign);
        }
    }

    /// ISO's EBNF has a comma between any two symbols.
    fn drop_commas(&mut self) {
        let Some(first) = self.words().find(|word| word.text == ",") else { return };
        let is_symbol = |word: Word| word.is_name() || word.kind == Kind::QUOTED;
        let are_side_by_side = |pair: &[Word]| {
            (is_symbol(pair[0]) || pair[0].kind == Kind::CLOSER)
                && (is_symbol(pair[1]) || pair[1].kind == Kind::OPENER)
        };
        let looks_like_notation = self.has_quotes
            && !self.productions.iter().any(|(_, body)| body.windows(2).any(are_side_by_side));
        match self.said_of(",") {
            Some(false) => {}
            None if !looks_like_notation => {}
            None if self.is_token(",") && !self.is_quoted_somewhere(",") => self.doubt_terminal(first),
            _ => {
                for (_, body) in &mut self.productions {
                    body.retain(|word| word.text != ",");
                }
            }
        }
    }

    /// Whether `x*` or the like repeats `x`.
    fn repeats(&mut self, sign: &str, brackets: Brackets) -> bool {
        if let Some(said) = self.said_of(sign) {
            return said;
        }
        // Each use, with the words on either side.
        let mut uses = Vec::new();
        for (_, body) in &self.productions {
            for at in (1..body.len()).filter(|&at| body[at].text == sign) {
                uses.push((body[at - 1], body[at], body.get(at + 1).copied()));
            }
        }
        let is_operand = |word: Word| word.is_name() || matches!(word.kind, Kind::QUOTED | Kind::CLOSER);
        let is_last =
            |next: Option<Word>| next.is_none_or(|next| matches!(next.kind, Kind::BAR | Kind::CLOSER));
        let is_suffix = |&(before, word, next): &(Word, Word, Option<Word>)| {
            is_operand(before) && word.touches && (is_last(next) || next.is_some_and(|next| !next.touches))
        };
        let Some(&(before, first, _)) = uses.iter().find(|used| is_suffix(used)) else {
            let spaced = uses.iter().find(|(before, _, next)| is_operand(*before) && is_last(*next));
            if let Some(&(_, word, _)) = spaced
                && self.has_quotes
                && self.spec.is_none()
            {
                self.doubt_terminal(word);
            }
            return false;
        };
        let follows_bracket = uses.iter().any(|used| is_suffix(used) && used.0.kind == Kind::CLOSER);
        if brackets == Brackets::Notation && (follows_bracket || !self.is_token(sign)) {
            return true;
        }
        let are_all_suffixes = uses.iter().all(is_suffix);
        if follows_bracket && self.spec.is_none() {
            self.warnings.push(doubt(
                first,
                "a terminal, as the brackets are",
                "if it repeats what is in them, add `%brackets notation`".to_owned(),
            ));
        } else if self.is_token(sign) && self.has_quotes {
            self.doubt_terminal(first);
        } else if are_all_suffixes && !self.is_token(sign) {
            let reading = format!("a sign that repeats {} or makes it optional", quoted(before.text));
            self.warnings.push(doubt(
                first,
                &reading,
                format!("if that is right, add `%notation {sign}`; if not, add `%terminals {sign}`"),
            ));
            return true;
        }
        false
    }

    fn find_empty_strings(&mut self) {
        let mut empty = HashSet::new();
        let mut doubtful = Vec::new();
        for (_, body) in &self.productions {
            // In `op -> + | ^`, a sign is no surprise.
            let lists_words =
                alternatives(body).nth(2).is_some() && alternatives(body).all(|words| words.len() == 1);
            for words in alternatives(body) {
                for &word in words
                    .iter()
                    .filter(|word| word.kind != Kind::QUOTED && !self.names.contains(word.inside()))
                {
                    let text = word.inside();
                    let may_be_empty = words.len() == 1 && !self.is_token(text);
                    if self.settled.terminals.contains(&text) {
                        continue;
                    }
                    if EPSILONS.contains(&text)
                        || self.settled.empty.contains(&text)
                        || (may_be_empty && EMPTY_ALONE.contains(&&*text.to_lowercase()))
                    {
                        empty.insert(word.span);
                    } else if may_be_empty
                        && PERHAPS_EMPTY.contains(&text)
                        && !lists_words
                        && self.spec.is_none()
                    {
                        doubtful.push(word);
                    }
                }
                // `''` is two signs.
                if let [first, second] = words
                    && first.text == "'"
                    && second.text == "'"
                    && second.touches
                {
                    empty.extend([first.span, second.span]);
                }
            }
        }
        if let Some(&word) = doubtful.first()
            && empty.is_empty()
        {
            let advice = format!(
                "if it is the empty string, write `ε` or add `%empty {0}`; if not, add `%terminals {0}`",
                word.text
            );
            self.warnings.push(doubt(word, "a terminal", advice));
        }
        for word in self.productions.iter_mut().flat_map(|(_, body)| body) {
            if empty.contains(&word.span) {
                word.kind = Kind::NOTHING;
            }
        }
    }

    /// With arrows, blanks separate symbols: `[]` and `#include` are one each. What plainly is several stays so.
    fn glue(&mut self, brackets: Brackets, repeat_signs: &[&str]) {
        for number in 0..self.productions.len() {
            let mut words = Vec::new();
            for run in self.productions[number].1.chunk_by(|_, next| next.touches) {
                let span = run[0].span.to(run[run.len() - 1].span);
                let whole = &self.text[span.range()];
                let has_name = run.iter().any(|word| word.kind == Kind::NAME);
                let is_operator =
                    ["|=", "||=", "|>", "<|", "[|", "|]"].contains(&whole) || self.is_token(whole);
                let stands_apart = |word: &Word| match word.kind {
                    Kind::QUOTED | Kind::ANGLED | Kind::MARK | Kind::NOTHING => true,
                    Kind::OPENER | Kind::CLOSER => brackets == Brackets::Notation,
                    Kind::BAR => has_name || !is_operator,
                    _ => self.names.contains(word.text) || (has_name && repeat_signs.contains(&word.text)),
                };
                if run.len() > 1 && !run.iter().any(stands_apart) {
                    words.push(Word { kind: Kind::SIGN, text: whole, span, ..run[0] });
                } else {
                    words.extend(run);
                }
            }
            self.productions[number].1 = words;
        }
    }

    /// Without a spec, nothing else would show that a terminal was not meant to be one.
    fn doubt_terminals(&mut self) {
        if self.spec.is_some() {
            return;
        }
        let mut warnings = IndexMap::new();
        for (_, body) in &self.productions {
            for (at, &word) in body.iter().enumerate() {
                let is_settled = word.kind == Kind::QUOTED
                    || self.names.contains(word.inside())
                    || self.settled.terminals.contains(&word.text);
                if !is_settled && let Some(reason) = self.other_reading(word, &body[at + 1..]) {
                    let advice = format!("{reason}; if it is a terminal, add `%terminals {}`", word.text);
                    warnings.entry(reason).or_insert(doubt(word, "one terminal", advice));
                }
            }
        }
        self.warnings.extend(warnings.into_values());
    }

    fn other_reading(&self, word: Word, rest: &[Word]) -> Option<&'static str> {
        const MAX_FUSED_LENGTH: usize = 60;
        let text = word.text;
        let is_dashed = ["a-z", "A-Z", "0-9", "1-9"].iter().any(|range| text.contains(range));
        let is_prose =
            |next: &Word| next.kind == Kind::NAME && !next.starts_line && !self.names.contains(next.text);
        let is_name = |part: &str| part.len() > 1 && self.names.contains(part);
        let is_fused = || text.char_indices().any(|(at, _)| is_name(&text[..at]) && is_name(&text[at..]));
        if is_dashed || matches!(text, "..." | "…") || (text == ".." && self.has_quotes) {
            Some("a grammar has no ranges of characters")
        } else if matches!(text, "--" | "%")
            && rest.first_chunk::<2>().is_some_and(|next| next.iter().all(is_prose))
        {
            Some("start a comment with `//`")
        } else if text.contains(['(', '[', '{'])
            && text.contains(char::is_alphanumeric)
            && word.kind == Kind::SIGN
        {
            Some("put blanks between symbols, or add `%brackets notation` for options and repeats")
        } else if text.len() <= MAX_FUSED_LENGTH && is_fused() {
            Some("it holds the names of two productions, which a blank would separate")
        } else {
            None
        }
    }
}
