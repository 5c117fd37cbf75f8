//! What a flex action in C does to the stream of tokens, as far as that can be told.

use super::Reader;
use super::input::{Kind, Word};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::spec::{Action, INITIAL};
use crate::source::Span;

/// Flex's ways for an action to change what is scanned next.
const UNSUPPORTED: [&str; 11] = [
    "REJECT",
    "yymore",
    "yyless",
    "input",
    "yyinput",
    "unput",
    "yyunput",
    "yy_set_bol",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
];
const EFFECTS: [&str; 5] = ["return", "BEGIN", "yyterminate", "yy_push_state", "yy_pop_state"];
const BRANCHES: [&str; 6] = ["if", "switch", "while", "for", "goto", "?"];

impl<'t> Reader<'t> {
    pub(super) fn c_action(&mut self, code: &[Word], rule: Span, is_end_rule: bool) -> Action {
        let mut action = Action::default();
        let mut doubts: Vec<(Span, String)> = Vec::new();
        let branch = code.iter().find(|word| BRANCHES.contains(&word.text));
        for (at, word) in code.iter().enumerate() {
            let after = &code[at + 1..];
            let argument = || after.iter().find(|word| word.text != "(");
            let is_call = after.first().is_some_and(|next| next.text == "(") || word.text == "REJECT";
            let mut doubt = |text: String| doubts.push((word.span, text));
            match word.text {
                "return" => {
                    let value = returned(after);
                    match (kind_name(&value), &value[..]) {
                        (None, _) if is_end_rule => {}
                        (None, _) => doubt("this ends the scan in flex; here the text is skipped".to_owned()),
                        (Some(name), [_]) => action.kind = Some(self.kind(name)),
                        (Some(name), _) => {
                            action.kind = Some(self.kind(name));
                            doubt(format!("the kind is computed; here it is always {}", quoted(name)));
                        }
                    }
                }
                "BEGIN" | "yy_push_state" => {
                    let condition = argument().and_then(|name| self.condition(name.text, name.span).ok());
                    action.begin = condition.or(action.begin);
                    match condition {
                        None => doubt("this names no declared start condition, and is ignored".to_owned()),
                        Some(_) if word.text != "BEGIN" => {
                            doubt("there is no stack of conditions; this acts as `BEGIN`".to_owned())
                        }
                        Some(_) => {}
                    }
                }
                "yy_pop_state" => {
                    action.begin = Some(INITIAL);
                    doubt("there is no stack of conditions; this acts as `BEGIN(INITIAL)`".to_owned());
                }
                "yyterminate" | "exit" if is_call && !is_end_rule => {
                    doubt("this ends the scan in flex, but not here".to_owned())
                }
                name if is_call && UNSUPPORTED.contains(&name) => {
                    doubt(format!("{} is ignored", quoted(name)))
                }
                name if self.macros.contains(name) => {
                    doubt(format!("the macro {} is not expanded", quoted(name)))
                }
                _ => {}
            }
            if word.text == "return" && branch.is_none() {
                break;
            }
        }
        if let Some(branch) = branch.filter(|_| code.iter().any(|word| EFFECTS.contains(&word.text))) {
            doubts.insert(
                0,
                (
                    branch.span,
                    "conditions in C are not evaluated; the last `return` and `BEGIN` always apply"
                        .to_owned(),
                ),
            );
        }
        if let Some((_, first)) = doubts.first() {
            let message = format!("this rule's action does more than a spec can express: {first}");
            let mut warning = Diagnostic::new(Code::ActionNotUnderstood, rule, message);
            warning.labels.extend(doubts.into_iter().take(5));
            self.warn(warning);
        }
        action
    }

    /// Remembers the macros defined in `code` that would change an action's meaning.
    pub(super) fn note_macros(&mut self, code: &'t str) {
        let mut defining = None;
        for line in code.lines() {
            let mut words =
                line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty());
            if line.trim_start_matches(['%', '{', ' ', '\t']).starts_with('#')
                && words.next() == Some("define")
            {
                defining = words.next();
            }
            if words.any(|word| {
                EFFECTS.contains(&word) || UNSUPPORTED[..3].contains(&word) || self.macros.contains(word)
            }) {
                self.macros.extend(defining);
            }
            defining = defining.filter(|_| line.trim_end().ends_with('\\'));
        }
    }
}

/// The expression after `return`, without brackets and without qualifiers such as `token::`.
fn returned<'t>(code: &[Word<'t>]) -> Vec<Word<'t>> {
    let mut value: Vec<Word> = Vec::new();
    let mut is_call = false;
    for &word in code.iter().take_while(|word| !matches!(word.text, ";" | "}" | "return")) {
        match word.text {
            "(" => is_call |= !value.is_empty(),
            ")" => {}
            ":" if value.last().is_some_and(|last| last.text == ":") => {
                value.truncate(value.len().saturating_sub(2))
            }
            _ => value.push(word),
        }
    }
    // A call without arguments must not pass for a name.
    value.extend(code.iter().find(|word| is_call && word.text == "("));
    value
}

/// The best name for the kind that `value` gives, or `None` if it means the end of the input.
fn kind_name<'t>(value: &[Word<'t>]) -> Option<&'t str> {
    let is_constant = |word: &&Word| word.text.starts_with(|c: char| c.is_ascii_uppercase());
    match value {
        [] | [Word { text: "0" | "YY_NULL", .. }] => None,
        [only] => Some(only.text),
        _ => match value.iter().rfind(is_constant) {
            Some(constant) => Some(constant.text),
            None if value.iter().any(|word| word.text == "yytext") => Some("CHARACTER"),
            None => Some(
                value.iter().find(|word| word.kind == Some(Kind::WORD)).map_or("TOKEN", |word| word.text),
            ),
        },
    }
}
