//! `#define`, `#if` and their kin. Included files are not read.

use std::collections::HashMap;
use std::rc::Rc;

use super::words::is_flex_word;
use super::{Token, bracketed, constant, split};
use crate::source::Span;

/// How many tokens all of a file's macros may make, and how deeply they may nest.
const MAX_TOKENS: usize = 2_000_000;
const MAX_DEPTH: usize = 64;

/// What stands for a macro that passed those limits.
pub const TOO_LARGE: &str = "#too large";

struct Macro {
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
}

/// An open `#if`.
struct Conditional {
    is_taken: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
}

/// Which macros to expand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    All,
    /// Not those that only name a value, since `return NUM` is to give the kind `NUM`.
    Actions,
}

#[derive(Default)]
pub struct Preprocessor {
    macros: HashMap<Rc<str>, Rc<Macro>>,
    conditionals: Vec<Conditional>,
    tokens_made: usize,
    /// Whether a header of the project's own was included, which may define anything.
    pub has_unseen_header: bool,
}

impl Preprocessor {
    /// Obeys the directives among `lines`, and returns the rest with macros expanded.
    pub fn run(&mut self, lines: &[Vec<Token>]) -> Vec<Token> {
        let (mut done, mut pending) = (Vec::new(), Vec::new());
        for line in lines {
            match &line[..] {
                [hash, directive, rest @ ..] if hash.is("#") => {
                    done.extend(self.expand(&std::mem::take(&mut pending), Extent::Actions));
                    self.obey(&directive.text, rest);
                }
                _ if self.is_live() => pending.extend_from_slice(line),
                _ => {}
            }
        }
        done.extend(self.expand(&pending, Extent::Actions));
        done
    }

    /// What `name` expands to, if it is a macro.
    pub fn body_of(&mut self, name: &str) -> Option<Vec<Token>> {
        let body = self.macros.get(name)?.body.clone();
        Some(self.expand(&body, Extent::Actions))
    }

    pub fn expand(&mut self, tokens: &[Token], extent: Extent) -> Vec<Token> {
        self.expand_within(tokens, extent, &mut Vec::new())
    }

    fn is_live(&self) -> bool {
        self.conditionals.last().is_none_or(|conditional| conditional.is_taken)
    }

    fn obey(&mut self, directive: &str, rest: &[Token]) {
        match (directive, rest) {
            ("if" | "ifdef" | "ifndef", _) => {
                let is_live = self.is_live();
                let is_taken = is_live && self.holds(directive, rest);
                self.conditionals.push(Conditional { is_taken, is_settled: is_taken || !is_live });
            }
            ("elif" | "else", _) => {
                let Some(Conditional { is_settled, .. }) = self.conditionals.pop() else { return };
                let is_taken = !is_settled && (directive == "else" || self.holds("if", rest));
                self.conditionals.push(Conditional { is_taken, is_settled: is_settled || is_taken });
            }
            ("endif", _) => _ = self.conditionals.pop(),
            _ if !self.is_live() => {}
            ("include", [file, ..]) => self.has_unseen_header |= file.text.starts_with('"'),
            ("undef", [name, ..]) => _ = self.macros.remove(&name.text),
            ("define", [name, rest @ ..]) => {
                let has_parameters =
                    rest.first().is_some_and(|open| open.is("(") && open.span.start() == name.span.end());
                let (list, body) = rest.split_at(if has_parameters { bracketed(rest) } else { 0 });
                let parameter = |tokens: &[Token]| match tokens.first()? {
                    dots if dots.is(".") => Some("__VA_ARGS__".into()),
                    name => Some(name.text.clone()),
                };
                let parameters =
                    has_parameters.then(|| split(inside(list), ",").filter_map(parameter).collect());
                self.macros.insert(name.text.clone(), Rc::new(Macro { parameters, body: body.to_vec() }));
            }
            _ => {}
        }
    }

    /// As when the C compiler is given no `-D`: a name that is not defined counts as 0.
    fn holds(&mut self, directive: &str, test: &[Token]) -> bool {
        let is_defined = |name: &Token| self.macros.contains_key(&name.text) || name.is("FLEX_SCANNER");
        if directive != "if" {
            return test.first().is_some_and(is_defined) == (directive == "ifdef");
        }
        let number =
            |value: bool, like: &Token| Token { text: if value { "1" } else { "0" }.into(), span: like.span };
        let (mut rest, mut resolved) = (test, Vec::new());
        loop {
            rest = match rest {
                [word, open, name, _, rest @ ..] if word.is("defined") && open.is("(") => {
                    resolved.push(number(is_defined(name), name));
                    rest
                }
                [word, name, rest @ ..] if word.is("defined") => {
                    resolved.push(number(is_defined(name), name));
                    rest
                }
                [other, rest @ ..] => {
                    resolved.push(other.clone());
                    rest
                }
                [] => break,
            };
        }
        let expanded = self.expand(&resolved, Extent::All).into_iter();
        let numbers =
            Vec::from_iter(expanded.map(|token| if token.is_name() { number(false, &token) } else { token }));
        constant::value(&numbers).is_some_and(|value| value != 0)
    }

    /// `active` has the macros that are being expanded, which are not expanded again.
    fn expand_within(
        &mut self,
        mut tokens: &[Token],
        extent: Extent,
        active: &mut Vec<Rc<str>>,
    ) -> Vec<Token> {
        let mut expanded = Vec::new();
        while let Some(token) = tokens.split_off_first() {
            let is_call = tokens.first().is_some_and(|next| next.is("("));
            let found = self.macros.get(&token.text).filter(|_| !active.contains(&token.text)).cloned();
            let Some(found) = found.filter(|found| found.parameters.is_none() || is_call) else {
                expanded.push(token.clone());
                continue;
            };
            if self.tokens_made > MAX_TOKENS || active.len() > MAX_DEPTH {
                expanded.push(Token { text: TOO_LARGE.into(), span: token.span });
                continue;
            }
            // One name for another, which takes arguments, must be expanded together with them.
            let is_alias =
                matches!(&found.body[..], [only] if is_call && self.macros.contains_key(&only.text));
            let list;
            (list, tokens) =
                tokens.split_at(if found.parameters.is_some() || is_alias { bracketed(tokens) } else { 0 });
            let mut body = self.substituted(&found, inside(list), token.span, extent, active);
            body.extend(list.iter().filter(|_| found.parameters.is_none()).cloned());
            self.tokens_made += body.len() + list.len() + 1;
            active.push(token.text.clone());
            let body = self.expand_within(&body, extent, active);
            active.pop();

            let acts =
                |token: &Token| is_flex_word(&token.text) || [";", "{", TOO_LARGE].contains(&&*token.text);
            let calls = || body.windows(2).any(|pair| pair[0].is_name() && pair[1].is("("));
            if extent == Extent::All
                || !list.is_empty()
                || body.is_empty()
                || body.iter().any(acts)
                || calls()
            {
                expanded.extend(body);
            } else {
                expanded.push(token.clone());
            }
        }
        expanded
    }

    /// A macro's body with its parameters replaced, and `#` and `##` carried out.
    fn substituted(
        &mut self,
        found: &Macro,
        list: &[Token],
        span: Span,
        extent: Extent,
        active: &mut Vec<Rc<str>>,
    ) -> Vec<Token> {
        let parameters = found.parameters.as_deref().unwrap_or_default();
        let mut arguments = Vec::from_iter(split(list, ",").take(parameters.len().saturating_sub(1)));
        arguments
            .push(list.get(arguments.iter().map(|argument| argument.len() + 1).sum()..).unwrap_or_default());

        let mut body: Vec<Token> = Vec::new();
        for (at, token) in
            found.body.iter().enumerate().filter(|(_, token)| !token.is("##") && !token.is("#"))
        {
            let is_at = |place: usize, text: &str| found.body.get(place).is_some_and(|token| token.is(text));
            let is_pasted_on = is_at(at.wrapping_sub(1), "##");
            let argument =
                parameters.iter().position(|name| *name == token.text).and_then(|place| arguments.get(place));
            let pieces = match argument {
                Some(_) if is_at(at.wrapping_sub(1), "#") => vec![Token { text: "\"\"".into(), span }],
                Some(argument) if is_pasted_on || is_at(at + 1, "##") => argument.to_vec(),
                Some(argument) => {
                    active.push("".into());
                    let expanded = self.expand_within(argument, extent, active);
                    active.pop();
                    expanded
                }
                None => vec![Token { text: token.text.clone(), span }],
            };
            self.tokens_made += pieces.iter().map(|piece| 1 + piece.text.len() / 16).sum::<usize>();
            if self.tokens_made > MAX_TOKENS {
                return vec![Token { text: TOO_LARGE.into(), span }];
            }
            let mut pieces = pieces.into_iter();
            if let Some(last) = body.last_mut().filter(|last| is_pasted_on && !last.is(","))
                && let Some(first) = pieces.next()
            {
                last.text = format!("{}{}", last.text, first.text).into();
                self.tokens_made += last.text.len() / 16;
            }
            body.extend(pieces);
        }
        body
    }
}

fn inside(brackets: &[Token]) -> &[Token] {
    brackets.get(1..brackets.len().saturating_sub(1)).unwrap_or_default()
}
