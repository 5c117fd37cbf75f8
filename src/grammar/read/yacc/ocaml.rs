//! Files for ocamlyacc and Menhir. They look like yacc's, but a `|` may stand before the first alternative.

use super::code;
use super::words::CODE;
use crate::diagnostic::Diagnostic;
use crate::grammar::document::{Kind, Word, malformed};
use crate::source::Span;

/// No yacc file has a line that starts so.
const LINE_STARTS: [&str; 7] =
    ["%start <", "%start<", "%inline", "%public", "%on_error_reduce", "open ", "(* "];

fn refusal(span: Span, reason: &str) -> Diagnostic {
    malformed(span, "this is the notation of ocamlyacc or Menhir, which tinyc does not read").note(reason)
}

/// The better message for a file that could not be read, if there is one.
pub fn explain_failure(text: &str) -> Option<Diagnostic> {
    let mut lines = text.lines().map(|line| line.trim().trim_start_matches("%{").trim_start());
    let line = lines.find(|line| LINE_STARTS.iter().any(|start| line.starts_with(start)))?;
    Some(refusal(Span::of(line, text), "yacc has nothing like this line"))
}

/// Refuses a `|` straight after a `:`, if the file has actions and none of them is C.
pub fn check(words: &[Word]) -> Result<(), Diagnostic> {
    let rules = words.rsplit(|word| word.text == "%%").next().unwrap_or_default();
    let actions = rules.iter().filter(|word| word.kind == CODE).map(|action| code::words(action.text));
    let actions = Vec::from_iter(actions.filter(|action| action[..] != ["{", "}"]));
    let is_c = |action: &Vec<&str>| action.contains(&"$$") || matches!(action[..], [.., ";" | "}", "}"]);
    if actions.is_empty() || actions.iter().any(is_c) {
        return Ok(());
    }
    match rules.windows(2).find(|pair| pair[0].kind == Kind::ARROW && pair[1].kind == Kind::BAR) {
        Some(pair) => {
            Err(refusal(pair[1].span, "no action is C; yacc would read an empty alternative before this `|`")
                .note("remove each such `|`, or write `%empty` before it"))
        }
        None => Ok(()),
    }
}
