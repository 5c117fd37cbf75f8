//! The operators that repeat a pattern.

use super::bad_pattern;
use super::input::Word;
use crate::diagnostic::{Code, Diagnostic};

const MAX_COUNT: u32 = 100_000;

/// The least and the most that `*`, `+`, `?` or a count allows.
pub fn bounds(operator: Word) -> Result<(u32, Option<u32>), Diagnostic> {
    let count = |digits: &str| {
        digits.parse().ok().filter(|&count| count <= MAX_COUNT).ok_or_else(|| {
            Diagnostic::new(
                Code::AutomatonTooLarge,
                operator.span,
                format!("this count exceeds the limit of {MAX_COUNT}"),
            )
        })
    };
    let (min, max) = match operator.text {
        "*" => (0, None),
        "+" => (1, None),
        "?" => (0, Some(1)),
        _ => match operator.inside().split_once(',') {
            None => (count(operator.inside())?, Some(count(operator.inside())?)),
            Some((min, "")) => (count(min)?, None),
            Some((min, max)) => (count(min)?, Some(count(max)?)),
        },
    };
    if max.is_some_and(|max| max < min) {
        return Err(bad_pattern(operator.span, "the smaller count goes first"));
    }
    Ok((min, max))
}

pub fn repeated_repeat(first: Word, second: Word) -> Diagnostic {
    let (meant, is) = if second.text == "?" {
        ("lazy", "makes the repeat optional")
    } else {
        ("possessive", "repeats the repeat")
    };
    let message =
        format!("`{}{}` is not {meant} in lex: the `{}` {is}", first.text, second.text, second.text);
    Diagnostic::new(Code::SurprisingPattern, first.span.to(second.span), message)
        .note("a scanner always takes the longest match; to stop at a character, leave it out of the repeat, as in `<[^>]*>`")
}
