//! `#define`, `#if` and their kin. Included files are not read.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::doubt::{Cause, Doubt};
use super::words::{self, is_flex_word};
use super::{Token, bracketed, constant, split};
use crate::source::Span;

/// How many tokens all of a file's macros may make, and how deeply they may nest.
const MAX_TOKENS: usize = 2_000_000;
const MAX_DEPTH: usize = 64;

/// What stands for a macro that passed those limits.
pub const TOO_LARGE: &str = "#too large";

/// The macros by which a file replaces a part of flex.
const HOOKS: [&str; 2] = ["YY_INPUT", "YY_BREAK"];

struct Macro {
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
}

/// An open `#if`.
struct Conditional {
    is_taken: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
    /// The directive, if a header or the compiler could make it go another way.
    uncertain: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    InAction,
    Outside,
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
    /// The macros that an uncertain `#if` defines, or might have.
    uncertain: HashSet<Rc<str>>,
    pub doubts: Vec<Doubt>,
    /// Whether a header of the project's own was included, which may define anything.
    pub has_unseen_header: bool,
}

impl Preprocessor {
    /// Obeys the directives among `lines`, and returns the rest with macros expanded.
    pub fn run(&mut self, lines: &[Vec<Token>], place: Place) -> Vec<Token> {
        let mut done = Vec::new();
        let mut pending = Vec::new();
        for line in lines {
            self.doubt_if_uncertain(line, place);
            match &line[..] {
                [hash, directive, rest @ ..] if hash.is("#") => {
                    done.extend(self.expand(&std::mem::take(&mut pending), Extent::Actions));
                    self.obey(directive, rest);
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

    /// An uncertain `#if` matters only if one of its lines could change a token.
    fn doubt_if_uncertain(&mut self, line: &[Token], place: Place) {
        let Some(span) = self.conditionals.last().and_then(|conditional| conditional.uncertain) else {
            return;
        };
        let acts = |token: &Token| words::power(&token.text, true).is_some() || words::is_jump(&token.text);
        let matters = match line {
            [hash, directive, name, body @ ..]
                if hash.is("#") && (directive.is("define") || directive.is("undef")) =>
            {
                self.uncertain.insert(name.text.clone());
                HOOKS.contains(&&*name.text) || body.iter().any(acts)
            }
            [hash, ..] if hash.is("#") => false,
            _ if place == Place::Outside => line.iter().any(|token| token.is("BEGIN")),
            _ => line.iter().any(|token| acts(token) || self.macros.contains_key(&token.text)),
        };
        if matters {
            self.doubts.push(Doubt { span, cause: Cause::Directive });
        }
    }

    /// Starts a branch of an `#if`.
    fn branch(&mut self, directive: &Token, test: &[Token], earlier: Conditional) {
        let Conditional { is_settled, mut uncertain, .. } = earlier;
        let mut is_taken = false;
        if !is_settled {
            let (holds, is_certain) = self.holds(&directive.text, test);
            is_taken = holds;
            if !is_certain {
                uncertain = Some(test.last().map_or(directive.span, |last| directive.span.to(last.span)));
            }
        }
        self.conditionals.push(Conditional { is_taken, is_settled: is_settled || is_taken, uncertain });
    }

    fn obey(&mut self, directive: &Token, rest: &[Token]) {
        match (&*directive.text, rest) {
            ("if" | "ifdef" | "ifndef", _) => {
                let uncertain = self.conditionals.last().and_then(|outer| outer.uncertain);
                self.branch(
                    directive,
                    rest,
                    Conditional { is_taken: false, is_settled: !self.is_live(), uncertain },
                );
            }
            ("elif" | "elifdef" | "elifndef" | "else", _) => {
                if let Some(earlier) = self.conditionals.pop() {
                    self.branch(directive, rest, earlier);
                }
            }
            ("endif", _) => _ = self.conditionals.pop(),
            _ if !self.is_live() => {}
            ("include", [file, ..]) => self.has_unseen_header |= file.text.starts_with('"'),
            ("undef", [name, ..]) => _ = self.macros.remove(&name.text),
            ("define", [name, rest @ ..]) => {
                if let Some(hook) = HOOKS.into_iter().find(|hook| name.is(hook)) {
                    self.doubts.push(Doubt { span: name.span, cause: Cause::Hook(hook) });
                }
                let has_parameters =
                    rest.first().is_some_and(|open| open.is("(") && open.span.start() == name.span.end());
                let (list, body) = rest.split_at(if has_parameters { bracketed(rest) } else { 0 });
                let parameter = |tokens: &[Token]| match tokens.first()? {
                    dots if dots.is(".") => Some("__VA_ARGS__".into()),
                    name => Some(name.text.clone()),
                };
                let names = split(inside(list), ",").filter_map(parameter);
                let parameters = if has_parameters { Some(names.collect()) } else { None };
                self.macros.insert(name.text.clone(), Rc::new(Macro { parameters, body: body.to_vec() }));
            }
            _ => {}
        }
    }

    /// Whether a test holds when the C compiler is given no `-D`, and whether that is certain.
    fn holds(&mut self, directive: &str, test: &[Token]) -> (bool, bool) {
        let is_defined = |name: &Token| self.macros.contains_key(&name.text) || name.is("FLEX_SCANNER");
        // The compiler may define any name that starts with `_`, and flex any that starts with `YY`.
        let is_unknown = |name: &Token| {
            let is_reserved = name.text.starts_with('_') || name.text.starts_with("YY");
            let may_be_elsewhere =
                name.is_name() && !name.is("defined") && (self.has_unseen_header || is_reserved);
            self.uncertain.contains(&name.text) || (may_be_elsewhere && !is_defined(name))
        };
        let is_certain = !test.iter().any(is_unknown);
        match directive {
            "else" => return (true, true),
            "ifdef" | "elifdef" => return (test.first().is_some_and(is_defined), is_certain),
            "ifndef" | "elifndef" => return (!test.first().is_some_and(is_defined), is_certain),
            _ => {}
        }
        let answer =
            |name: &Token| Token { text: if is_defined(name) { "1" } else { "0" }.into(), span: name.span };
        let mut rest = test;
        let mut resolved = Vec::new();
        loop {
            let next;
            (next, rest) = match rest {
                [word, open, name, _, rest @ ..] if word.is("defined") && open.is("(") => {
                    (answer(name), rest)
                }
                [word, name, rest @ ..] if word.is("defined") => (answer(name), rest),
                [other, rest @ ..] => (other.clone(), rest),
                [] => break,
            };
            resolved.push(next);
        }
        let expanded = self.expand(&resolved, Extent::All);
        // A name that is left, such as `INT_MAX`, may come from any header.
        let has_names = expanded.iter().any(Token::is_name);
        match constant::value_with(&expanded, &|_| Some(0)) {
            Some(value) => (value != 0, is_certain && !has_names),
            None => (false, false),
        }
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
            let applies =
                |found: &Rc<Macro>| (found.parameters.is_none() || is_call) && !active.contains(&token.text);
            let Some(found) = self.macros.get(&token.text).cloned().filter(applies) else {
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
            if found.parameters.is_none() {
                body.extend_from_slice(list);
            }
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
