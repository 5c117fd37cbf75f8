//! Writing patterns and character sets so that they can be read back, or read on a slide.

use crate::automata::{CharSet, Pattern};
use crate::lexgen::read::is_book_sign;
use crate::render::terminal::is_unsafe;

/// What a pattern, a table or a command line would take for something else.
const SPECIAL: &str = "\\\"[]^$.?*+|(){}/#@ε ϵλδ∅∪";
/// A set no larger is written as a choice, as the books do.
const MAX_CHOICE_LENGTH: usize = 3;

fn character(c: char, special: &str) -> String {
    match c {
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        '\r' => "\\r".to_owned(),
        '\x0b' => "\\v".to_owned(),
        '\x0c' => "\\f".to_owned(),
        _ if c.is_ascii() && !c.is_ascii_graphic() => format!("\\x{:02x}", u32::from(c)),
        // Rust escapes whatever is not printable.
        _ if is_unsafe(c) || c.is_whitespace() || (!c.is_ascii() && c.escape_debug().len() > 1) => {
            c.escape_unicode().to_string()
        }
        _ if special.contains(c) || (special == SPECIAL && !c.is_ascii() && is_book_sign(c)) => {
            format!("\\{c}")
        }
        _ => c.to_string(),
    }
}

/// The members of `set`, or of its complement if that is shorter, and which of the two.
fn ranges(set: &CharSet, write: impl Fn(char) -> String) -> (Vec<String>, bool) {
    let is_negated = set.contains(char::MAX)
        && set.complement().ranges().len() <= set.ranges().len()
        && *set != CharSet::any();
    let shown = if is_negated { set.complement() } else { set.clone() };
    let range = |&(first, last): &(char, char)| match (first..=last).take(5).collect::<Vec<_>>() {
        chars if chars.len() <= 2 || (first.is_ascii_control() && last <= '\r' && first >= '\t') => {
            chars.into_iter().map(&write).collect()
        }
        _ => vec![format!("{}-{}", write(first), write(last))],
    };
    (shown.ranges().iter().flat_map(range).collect(), is_negated)
}

/// A set in the syntax of patterns, without any blank.
pub fn class(set: &CharSet) -> String {
    if let Some(only) = set.only() {
        return character(only, SPECIAL);
    }
    let (members, is_negated) = ranges(set, |c| character(c, "\\[]^-{.:"));
    if set.is_empty() {
        "∅".to_owned()
    } else {
        format!("[{}{}]", if is_negated { "^" } else { "" }, members.concat())
    }
}

/// A set as the label of an edge: `a-z, _` or `not }`.
pub fn label(set: &CharSet) -> String {
    const MAX_SHOWN: usize = 10;
    if *set == CharSet::any() {
        return "any".to_owned();
    }
    if ('\t'..='\r').chain([' ']).all(|c| set.contains(c)) && set.chars().all(char::is_whitespace) {
        return "white space".to_owned();
    }
    let is_alone = set.only().is_some();
    let write = |c| match c {
        ' ' => "space".to_owned(),
        'ε' => "'ε'".to_owned(),
        ',' | '-' if !is_alone => format!("'{c}'"),
        _ => character(c, ""),
    };
    let (mut members, is_negated) = ranges(set, write);
    if members.len() > MAX_SHOWN {
        members.splice(MAX_SHOWN - 1.., ["...".to_owned()]);
    }
    format!("{}{}", if is_negated { "not " } else { "" }, members.join(", "))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

/// A pattern in lex's notation, or with `+` for union if `is_formal`.
pub fn pattern(pattern: &Pattern, is_formal: bool) -> String {
    let text = within(pattern, Binding::Choice, is_formal);
    if text.starts_with('-') { format!("\\{text}") } else { text }
}

fn within(pattern: &Pattern, context: Binding, is_formal: bool) -> String {
    let union = if is_formal { "+" } else { "|" };
    let each = |parts: &[Pattern], binding| {
        parts.iter().map(|part| within(part, binding, is_formal)).collect::<Vec<_>>()
    };
    let (binding, text) = match pattern {
        Pattern::Empty => (Binding::Atom, "ε".to_owned()),
        Pattern::Set(set)
            if (2..=MAX_CHOICE_LENGTH).contains(&set.chars().take(MAX_CHOICE_LENGTH + 1).count()) =>
        {
            (Binding::Choice, set.chars().map(|c| character(c, SPECIAL)).collect::<Vec<_>>().join(union))
        }
        Pattern::Set(set) => (Binding::Atom, class(set)),
        Pattern::Sequence(parts) => (Binding::Sequence, each(parts, Binding::Sequence).concat()),
        Pattern::Choice(alternatives) => (Binding::Choice, each(alternatives, Binding::Choice).join(union)),
        Pattern::Repeat { body, min, max } => {
            let atom = || within(body, Binding::Atom, is_formal);
            match (min, max) {
                (0, None) => (Binding::Sequence, atom() + "*"),
                (1, None) if is_formal => {
                    (Binding::Sequence, within(body, Binding::Sequence, true) + &atom() + "*")
                }
                (0, Some(1)) if is_formal => {
                    (Binding::Choice, format!("ε+{}", within(body, Binding::Choice, true)))
                }
                (1, None) => (Binding::Sequence, atom() + "+"),
                (0, Some(1)) => (Binding::Sequence, atom() + "?"),
                (min, max) => (
                    Binding::Sequence,
                    format!("{}{{{min},{}}}", atom(), max.map(|max| max.to_string()).unwrap_or_default()),
                ),
            }
        }
    };
    if binding < context { format!("({text})") } else { text }
}
