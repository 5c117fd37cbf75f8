//! What a flex file's own C says of its names.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::words::{self, Power};
use super::{Token, bracketed, constant, split, statement};

/// A name after one of these is being used, not declared.
const NOT_TYPES: [&str; 8] = ["return", "else", "case", "goto", "do", "throw", "new", "BEGIN"];

#[derive(Default)]
pub struct Names<'c> {
    /// The members of enumerations and the `const`s outside actions, with their values if those are known.
    constants: HashMap<&'c str, Option<i64>>,
    /// Variables and functions.
    declared: HashSet<&'c str>,
    pub functions: Vec<(&'c Token, &'c [Token])>,
    /// The functions that change the scan, themselves or through others, each with the word that does so.
    meddlers: HashMap<&'c str, Rc<str>>,
}

impl<'c> Names<'c> {
    /// `outside` is the C that is in no action.
    pub fn of(outside: &'c [Token], actions: &[&'c [Token]]) -> Self {
        let mut names = Self { functions: statement::functions(outside), ..Self::default() };
        names.declared.extend(names.functions.iter().map(|(name, _)| &*name.text));
        names.find_constants(outside);
        names.find_declared(outside);
        for action in actions {
            names.find_declared(action);
        }
        names.find_meddlers();
        names
    }

    pub fn is_variable(&self, name: &str) -> bool {
        words::is_variable(name) || (self.declared.contains(name) && !self.constants.contains_key(name))
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    pub fn meddling_of(&self, function: &str) -> Option<Rc<str>> {
        self.meddlers.get(function).cloned()
    }

    pub fn value(&self, expression: &[Token]) -> Option<i64> {
        constant::value_with(expression, &|name| *self.constants.get(name)?)
    }

    fn find_constants(&mut self, mut code: &'c [Token]) {
        while let Some(keyword) = code.split_off_first() {
            if !["enum", "const", "constexpr"].contains(&&*keyword.text) {
                continue;
            }
            let is_in_heading = |token: &&Token| token.is_name() || token.is(":") || token.is("::");
            let heading = code.iter().take(MAX_HEADING).take_while(is_in_heading).count();
            let list = match code.get(heading) {
                Some(open) if open.is("{") && keyword.is("enum") => {
                    code = &code[heading..];
                    code.get(1..bracketed(code) - 1)
                }
                Some(equals) if equals.is("=") && heading > 0 && !keyword.is("enum") => {
                    code = &code[heading - 1..];
                    split(code, ";").next()
                }
                _ => None,
            };
            let list = list.unwrap_or_default();
            self.define(list);
            code = &code[list.len()..];
        }
    }

    /// `A, B = 7, C`, in which a name without a value has one more than the name before.
    fn define(&mut self, list: &'c [Token]) {
        let mut next = Some(0);
        for member in split(list, ",") {
            let (name, value) = match member {
                [name] => (name, next),
                [name, _, value @ ..] => (name, self.value(value)),
                [] => continue,
            };
            self.constants.insert(&name.text, value);
            next = value.and_then(|value| value.checked_add(1));
        }
    }

    fn find_declared(&mut self, code: &'c [Token]) {
        for (at, name) in code.iter().enumerate().filter(|(_, token)| token.is_name()) {
            let before = &code[..at];
            let is_pointer = before.last().is_some_and(|last| last.is("*"));
            let follows_type =
                before.last().is_some_and(|ty| ty.is_name() && !NOT_TYPES.contains(&&*ty.text));
            let is_called = code.get(at + 1).is_some_and(|next| next.is("("));
            let is_member = before.last().is_some_and(|sign| sign.is(".") || sign.is("->"));
            if follows_type
                || (is_pointer && is_called)
                || (super::is_changed(code, at, at + 1) && !is_member)
            {
                self.declared.insert(&name.text);
            }
        }
    }

    fn find_meddlers(&mut self) {
        let mut callers: HashMap<&str, Vec<&str>> = HashMap::new();
        let mut pending = Vec::new();
        for &(function, body) in &self.functions {
            for (at, token) in body.iter().enumerate() {
                callers.entry(&token.text).or_default().push(&function.text);
                if power_at(body, at).is_some() {
                    pending.push((&*function.text, token.text.clone()));
                }
            }
        }
        pending.reverse();
        while let Some((function, word)) = pending.pop() {
            for caller in callers.remove(function).unwrap_or_default() {
                pending.push((caller, word.clone()));
            }
            self.meddlers.entry(function).or_insert(word);
        }
    }
}

/// More words than stand between `enum` and its `{`, or `const` and its `=`.
const MAX_HEADING: usize = 12;

/// What the token at `at` does to the scan. A member of another object only shares flex's spelling.
pub fn power_at(code: &[Token], at: usize) -> Option<Power> {
    let is_member = match &code[..at] {
        [.., object, _] if object.is("this") || object.is("yyg") => false,
        [.., sign] => sign.is(".") || sign.is("->"),
        [] => false,
    };
    let next = code.get(at + 1);
    // Pascal's scanners often have a token that is called `BEGIN`.
    let is_kind = code[at].is("BEGIN") && next.is_none_or(|next| [";", ",", ")"].contains(&&*next.text));
    if is_member || is_kind || !code[at].is_name() {
        return None;
    }
    words::power(&code[at].text, next.is_some_and(|next| next.is("(")))
}
