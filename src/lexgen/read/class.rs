//! Character classes in brackets.

use super::input::{Kind, Mode, Word};
use super::{Notation, Reader, bad_pattern, bytes};
use crate::automata::CharSet;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

impl Reader<'_> {
    /// classes = class { ( "{-}" | "{+}" ) class }
    pub(super) fn class_expression(&mut self, open: Word, caseless: bool) -> Result<CharSet, Diagnostic> {
        let mut set = self.class(open, caseless)?;
        while let Some(operator) = self.input.eat(Mode::PATTERN, Kind::SET_OPERATOR) {
            let Some(open) = self.input.eat(Mode::PATTERN, Kind::OPEN_CLASS) else {
                return Err(bad_pattern(
                    operator.span,
                    format!("`{}` goes between two classes", operator.text),
                ));
            };
            let other = self.class(open, caseless)?;
            self.grow(set.ranges().len(), operator.span)?;
            set = if operator.text == "{-}" { set.minus(&other) } else { set.union(&other) };
        }
        Ok(set)
    }

    /// class = "[" [ "^" ] member { member | member "-" member } "]"
    fn class(&mut self, open: Word, caseless: bool) -> Result<CharSet, Diagnostic> {
        let mut ranges = Vec::new();
        loop {
            let word = self.input.next(Mode::CLASS);
            // A `]` that comes first is a member.
            if word.kind == Some(Kind::CLOSE_CLASS) && word.span.start() > open.span.end() {
                break;
            }
            let member = self.member(open, word)?;
            self.grow(member.ranges().len() / 2, word.span)?;
            let Some(first) = member.only() else {
                ranges.extend(if caseless { self.notation.in_both_cases(member) } else { member }.ranges());
                continue;
            };
            let last = self.range_end(open, word, first)?;
            let range = match bytes::byte_of(last) {
                Some(byte) if first.is_ascii() => bytes::range(first as u8, byte),
                _ => CharSet::from_ranges([(first, last)]),
            };
            ranges.extend(range.ranges());
            if caseless {
                ranges.extend(self.other_case(first, last, range).ranges());
            }
        }
        self.warn_of_misreadings(self.input.since(open.span.start()));
        let set = CharSet::from_ranges(ranges);

        let has_bytes =
            self.high_byte.is_some() && set.ranges().iter().any(|&(_, last)| bytes::byte_of(last).is_some());
        Ok(match open.text {
            "[^" if has_bytes => bytes::range(0, 0xff).minus(&set),
            "[^" => set.complement(),
            _ => set,
        })
    }

    /// Flex turns over the case of a range's two ends, and only if both are letters.
    fn other_case(&self, first: char, last: char, range: CharSet) -> CharSet {
        if self.notation != Notation::Flex {
            return range.caseless();
        }
        let turned =
            |c: char| if c.is_ascii_lowercase() { c.to_ascii_uppercase() } else { c.to_ascii_lowercase() };
        if first.is_ascii_alphabetic() && last.is_ascii_alphabetic() && turned(first) <= turned(last) {
            return CharSet::from_ranges([(turned(first), turned(last))]);
        }
        range
    }

    fn range_end(&mut self, open: Word, start: Word, first: char) -> Result<char, Diagnostic> {
        if self.input.eat(Mode::CLASS, Kind::DASH).is_some() {
            let end = self.input.next(Mode::CLASS);
            if end.kind != Some(Kind::CLOSE_CLASS)
                && let Some(last) = self.member(open, end)?.only()
            {
                let backwards = || {
                    bad_pattern(start.span.to(end.span), "this range runs backwards")
                        .note("for `-` itself, put it first or last in the class")
                };
                return if first <= last { Ok(last) } else { Err(backwards()) };
            }
            self.input.seek(start.span.end());
        }
        Ok(first)
    }

    fn member(&mut self, open: Word, word: Word) -> Result<CharSet, Diagnostic> {
        match word.kind {
            None | Some(Kind::ERROR) => Err(bad_pattern(open.span, "this `[` is never closed")
                .note("for the character itself, write `\\[`")),
            Some(Kind::ESCAPE | Kind::CLASS_ESCAPE) => self.escape(word, false),
            Some(Kind::POSIX_CLASS) => posix_class(word),
            Some(_) => Ok(CharSet::from_ranges(word.text.chars().map(|c| (c, c)))),
        }
    }

    fn warn_of_misreadings(&mut self, class: Span) {
        let text = &self.input.text[class.range()];
        let members = &text[1..text.len() - 1];
        let alphanumeric = |c: char| c.is_alphanumeric();
        let dots = members.split_once("..").or_else(|| members.split_once('…'));
        let braced = members
            .split('{')
            .skip(1)
            .filter_map(|rest| Some(rest.split_once('}')?.0))
            .find(|name| self.definitions.contains_key(name));
        let (message, note) = if dots.is_some_and(|(before, after)| {
            before.ends_with(alphanumeric) && after.trim_start_matches('.').starts_with(alphanumeric)
        }) {
            (
                format!("{} is not a range: its dots are members", quoted(text)),
                "write a range with a dash, as in `[0-9]`".to_owned(),
            )
        } else if let Some(name) = braced {
            (
                format!("`{{{name}}}` is not expanded inside a class: its braces and letters are members"),
                format!("use a choice instead, as in `({{{name}}}|_)`"),
            )
        } else if members.len() > 2
            && members.starts_with(':')
            && members.ends_with(':')
            && members[1..members.len() - 1].chars().all(alphanumeric)
        {
            (
                format!("{} is a class of colons and letters", quoted(text)),
                format!("a POSIX name goes inside a class: `[{text}]`"),
            )
        } else {
            return;
        };
        self.warn(Diagnostic::new(Code::SurprisingPattern, class, message).note(note));
    }
}

fn posix_class(word: Word) -> Result<CharSet, Diagnostic> {
    let name = word.text.trim_matches(['[', ':', '^', ']']);
    let is_member: fn(&char) -> bool = match name.to_ascii_lowercase().as_str() {
        "alnum" => char::is_ascii_alphanumeric,
        "alpha" => char::is_ascii_alphabetic,
        "blank" => |c| matches!(c, ' ' | '\t'),
        "cntrl" => char::is_ascii_control,
        "digit" => char::is_ascii_digit,
        "graph" => char::is_ascii_graphic,
        "lower" => char::is_ascii_lowercase,
        "print" => |c| matches!(c, ' '..='~'),
        "punct" => char::is_ascii_punctuation,
        "space" => |c| matches!(c, ' ' | '\t'..='\r'),
        "upper" => char::is_ascii_uppercase,
        "xdigit" => char::is_ascii_hexdigit,
        _ => {
            return Err(bad_pattern(word.span, format!("{} is not the name of a POSIX class", quoted(name)))
                .note("the names are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit"));
        }
    };
    let set = CharSet::from_ranges(('\0'..='\x7f').filter(is_member).map(|c| (c, c)));
    Ok(if word.text.starts_with("[:^") { set.complement() } else { set })
}
