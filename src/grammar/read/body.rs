//! From the words after an arrow to alternatives, with their brackets and repeats.

use super::notation::Notation;
use super::repeats::REPEAT_SIGNS;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::document::{Item, Kind, Sequence, Word, malformed};
use crate::grammar::{Brackets, Form, Mark};
use crate::source::Span;

const MAX_DEPTH: usize = 100;

pub fn alternatives<'t>(
    name: Word,
    body: &[Word<'t>],
    notation: &Notation,
) -> Result<Vec<Sequence<'t>>, Diagnostic> {
    Reader { rest: body, notation, end: name.span.end() }.alternatives(None, 0)
}

struct Reader<'w, 't> {
    rest: &'w [Word<'t>],
    notation: &'w Notation,
    /// The end of the last word taken.
    end: usize,
}

impl<'t> Reader<'_, 't> {
    fn next(&mut self) -> Option<Word<'t>> {
        let word = *self.rest.split_off_first()?;
        self.end = word.span.end();
        Some(word)
    }

    /// Reads up to the bracket that closes `opener`, or to the end.
    fn alternatives(&mut self, opener: Option<Word>, depth: usize) -> Result<Vec<Sequence<'t>>, Diagnostic> {
        let mut alternatives = Vec::new();
        let mut current = Sequence::empty(Span::at(self.end));
        let closer = loop {
            let Some(word) = self.next() else { break None };
            if word.separates_alternatives() {
                alternatives.push(std::mem::replace(&mut current, Sequence::empty(word.span)));
            } else if word.kind == Kind::CLOSER && self.notation.brackets == Brackets::Notation {
                break Some(word);
            } else if word.text == "%prec" {
                current.precedence = Some(
                    self.next().ok_or_else(|| malformed(word.span, "expected a terminal after `%prec`"))?,
                );
            } else {
                let item = self.item(word, depth)?;
                let item = self.repeated(item, word.span);
                let span = word.span.to(Span::at(self.end));
                current.span = if current.items.is_empty() { span } else { current.span.to(span) };
                current.items.push(item);
            }
        };
        alternatives.push(current);
        match (opener, closer) {
            (None, None) => Ok(alternatives),
            (Some(opener), Some(closer))
                if ["()", "[]", "{}"].contains(&&*[opener.text, closer.text].concat()) =>
            {
                Ok(alternatives)
            }
            (Some(bracket), _) | (None, Some(bracket)) => Err(unbalanced(bracket)),
        }
    }

    fn item(&mut self, word: Word<'t>, depth: usize) -> Result<Item<'t>, Diagnostic> {
        if word.kind == Kind::MARK {
            return Ok(Item::Mark(mark(word)));
        }
        if word.kind != Kind::OPENER || self.notation.brackets == Brackets::Terminals {
            return Ok(Item::Word(word));
        }
        if depth == MAX_DEPTH {
            let message = format!("this nests deeper than the limit of {MAX_DEPTH} levels");
            return Err(Diagnostic::new(Code::LimitExceeded, word.span, message));
        }
        let form = match word.text {
            "(" => Form::Group,
            "[" => Form::Option,
            _ => Form::Repetition,
        };
        let inner = self.alternatives(Some(word), depth + 1)?;
        Ok(Item::Part(form, inner, word.span.to(Span::at(self.end))))
    }

    /// `item` with any `*`, `+` or `?` that touches it.
    fn repeated(&mut self, item: Item<'t>, start: Span) -> Item<'t> {
        let Some(&sign) = self.rest.first().filter(|sign| sign.touches && REPEAT_SIGNS.contains(&sign.text))
        else {
            return item;
        };
        let is_symbol = matches!(item, Item::Word(word) if word.is_name() || word.kind == Kind::QUOTED);
        if !self.notation.repeat_signs.contains(&sign.text) || !(is_symbol || matches!(item, Item::Part(..)))
        {
            return item;
        }
        let inner = match item {
            Item::Part(Form::Group, inner, _) => inner,
            // Handouts write `{ x }*` and `{ x }+`.
            Item::Part(Form::Repetition, inner, _) if sign.text != "?" => inner,
            other => vec![Sequence { items: vec![other], ..Sequence::empty(start.to(Span::at(self.end))) }],
        };
        self.next();
        let span = start.to(sign.span);
        match sign.text {
            "*" => Item::Part(Form::Repetition, inner, span),
            "?" => Item::Part(Form::Option, inner, span),
            _ => Item::OneOrMore(inner, span),
        }
    }
}

fn unbalanced(bracket: Word) -> Diagnostic {
    let problem = if bracket.kind == Kind::OPENER { "is never closed" } else { "closes nothing" };
    malformed(bracket.span, format!("this `{}` {problem}", bracket.text))
        .note(format!("if it is a token of the language, write \"{}\"", bracket.text))
}

fn mark(word: Word) -> Mark {
    match &word.text[1..] {
        "use" => Mark::Use,
        kind if word.touches => Mark::Declare(kind.to_owned()),
        kind => Mark::Rekind(kind.to_owned()),
    }
}
