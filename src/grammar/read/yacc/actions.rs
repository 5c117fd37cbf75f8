//! What can be told of a parser's actions without running them.

use std::collections::{HashMap, HashSet};

use super::code;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Word, bison_refuses};
use crate::source::Span;

/// The words that can change the verdict of a compiled parser, the surest first.
const DECISIVE: [&str; 11] = [
    "YYABORT",
    "YYACCEPT",
    "YYERROR",
    "YYNOMEM",
    "YYBACKUP",
    "yyclearin",
    "return",
    "exit",
    "abort",
    "throw",
    "yyerror",
];

/// The decisive words, and the file's own functions and macros that lead to one.
pub struct Decisive<'t>(HashMap<&'t str, &'t str>);

impl<'t> Decisive<'t> {
    /// `outside` is the C that is in no action.
    pub fn in_file(outside: &[&'t str]) -> Self {
        let mut users: HashMap<&str, Vec<&str>> = HashMap::new();
        for &piece in outside {
            let words = code::words(piece);
            for (function, body) in code::functions(&words) {
                // A function's `return` leaves only that function.
                for &word in words[body].iter().filter(|&&word| word != "return") {
                    users.entry(word).or_default().push(function);
                }
            }
            for (name, body) in code::macros(piece) {
                for word in body {
                    users.entry(word).or_default().push(name);
                }
            }
        }
        let mut leads_to = HashMap::from(DECISIVE.map(|word| (word, word)));
        let mut pending = Vec::from(DECISIVE);
        while let Some(name) = pending.pop() {
            let word = leads_to[name];
            for user in users.remove(name).unwrap_or_default() {
                leads_to.entry(user).or_insert(word);
                pending.push(user);
            }
        }
        Self(leads_to)
    }

    pub fn warning(&self, action: Word, text: &str) -> Option<Diagnostic> {
        let names = code::words(action.text).into_iter().filter(|word| code::is_name(word));
        let found = names.filter_map(|name| Some((name, *self.0.get(name)?)));
        let (name, word) =
            found.min_by_key(|&(name, word)| (name != word, DECISIVE.iter().position(|&it| it == word)))?;
        let message = if name == word {
            format!("{} is not run", quoted(name))
        } else {
            format!("{} leads to {}, but is not run", quoted(name), quoted(word))
        };
        let warning = Diagnostic::new(Code::ParserActionNotRun, Span::of(name, text), message);
        Some(warning.note("tinyc runs no action, so the compiled parser may give another verdict"))
    }

    /// Whether it may end the parse with success, so that a later syntax error is never seen.
    pub fn may_accept(&self, action: Word) -> bool {
        let mut words = code::words(action.text);
        words.retain(|&word| word != "(");
        let ends_well = |pair: &[&str]| matches!(pair, ["return" | "exit", "0" | "EXIT_SUCCESS" | ";"]);
        words.windows(2).any(ends_well) || words.iter().any(|word| self.0.get(word) == Some(&"YYACCEPT"))
    }
}

/// An action with the symbols that it can refer to. An action in the middle of a rule is a symbol too, named by its text.
pub struct Action<'t> {
    pub code: Word<'t>,
    /// `$$`
    pub result: &'t str,
    /// `$1`, `$2` and so on.
    pub before: Vec<&'t str>,
}

impl Action<'_> {
    /// The first `$` that bison refuses. `typed` has the symbols with a type, if the file has types at all.
    pub fn bad_reference(&self, typed: Option<&HashSet<&str>>, text: &str) -> Option<Diagnostic> {
        for word in code::words(self.code.text) {
            let refusal =
                |problem| bison_refuses(Span::of(word, text), format!("{} {problem}", quoted(word)));
            let symbol = match word.strip_prefix('$').map(|rest| (rest, rest.parse::<usize>())) {
                Some(("$", _)) => self.result,
                Some((_, Ok(place @ 1..))) if place <= self.before.len() => self.before[place - 1],
                Some((_, Ok(1..))) => return Some(refusal("is past the symbols before this action")),
                _ => continue,
            };
            if typed.is_some_and(|typed| !typed.contains(symbol)) {
                return Some(
                    refusal("has no declared type").note("give its symbol one, with `%type` or `%token`"),
                );
            }
        }
        None
    }
}
