//! The signs that formal-language texts use in patterns.

use super::input::{Kind, Word};
use crate::diagnostic::{Code, Diagnostic, advice, quoted};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// The empty string.
    Empty,
    /// The empty language.
    Nothing,
    Union,
    /// Concatenation.
    Then,
}

impl Sign {
    pub fn of(text: &str) -> Option<Self> {
        Some(match text {
            "ε" | "ϵ" | "Ɛ" | "ɛ" | "𝜀" | "𝜖" | "∈" | "∊" | "λ" | "Λ" | "𝜆" => Self::Empty,
            "∅" | "Ø" | "ø" | "⌀" | "φ" | "ϕ" | "Φ" | "𝜙" | "𝜑" => Self::Nothing,
            "+" | "∪" | "⋃" | "∣" | "∨" | "＋" => Self::Union,
            "·" | "⋅" | "∙" | "•" | "∘" | "◦" => Self::Then,
            _ => return None,
        })
    }

    pub fn taken_literally(self, word: Word) -> Diagnostic {
        let meaning = match self {
            Self::Empty => "the empty string, which is `ε`",
            Self::Nothing => "the empty language, which is `∅`",
            Self::Union => "union, which is `|`",
            Self::Then => "concatenation, which needs no sign",
        };
        let message = format!("{} is just a character here, not {meaning}", quoted(word.text));
        Diagnostic::new(Code::SurprisingPattern, word.span, message).note(advice::READ_AS_TEXTBOOKS)
    }
}

/// The `*` or `+` that a typeset or raised sign at `word` stands for, with that sign's span.
pub fn raised(word: Word, text: &str) -> Option<Word<'static>> {
    let stars = ["∗", "⋆", "⁎", "＊", "★", "^*", "^∗", "^{*}", "^{∗}", "^(*)"].map(|sign| (sign, "*"));
    let pluses = ["⁺", "^+", "^{+}", "^(+)"].map(|sign| (sign, "+"));
    let start = word.span.start();
    let (sign, meant) = stars.into_iter().chain(pluses).find(|(sign, _)| text[start..].starts_with(sign))?;
    Some(Word { kind: Some(Kind::REPEAT), text: meant, span: Span::new(start, start + sign.len()) })
}

pub fn not_raised(operator: Word, text: &str) -> Diagnostic {
    let message =
        format!("{} is not the operator `{}` here", quoted(&text[operator.span.range()]), operator.text);
    Diagnostic::new(Code::SurprisingPattern, operator.span, message).note(advice::READ_AS_TEXTBOOKS)
}

/// A warning at a `+` that is most likely meant as union: one between blanks, or one as in `(a+b)*`.
pub fn spaced_plus(text: &str) -> Option<Diagnostic> {
    let is_in_starred_group = |at: usize| {
        let is_symbol = |c: char| c.is_alphanumeric() || c == '+';
        let before = text[..at].trim_end_matches(is_symbol);
        let after = text[at..].trim_start_matches(is_symbol);
        let is_between =
            text[..at].ends_with(char::is_alphanumeric) && text[at + 1..].starts_with(char::is_alphanumeric);
        is_between && before.ends_with('(') && after.starts_with(")*")
    };
    let is_spaced = |at: usize| {
        text[..at].ends_with(' ') && !text[..at].ends_with("\\ ") && text[at + 1..].starts_with(' ')
    };
    let mut pluses = text.match_indices('+').map(|(at, _)| at).take(1_000);
    let at = pluses.find(|&at| !text.contains(['"', '[']) && (is_spaced(at) || is_in_starred_group(at)))?;
    let message = "`+` means one or more here, not union, which is `|`";
    Some(
        Diagnostic::new(Code::SurprisingPattern, Span::new(at, at + 1), message)
            .note(advice::READ_AS_TEXTBOOKS),
    )
}

/// Whether a pattern must escape `c` for every notation to read it as a character.
pub fn is_book_sign(c: char) -> bool {
    let text = c.to_string();
    Sign::of(&text).is_some() || raised(Word { kind: None, text: "", span: Span::at(0) }, &text).is_some()
}
