//! C's statements. Expressions are left as tokens, and nothing is ever refused.

use super::{Token, bracketed, constant, unwrapped};

const MAX_DEPTH: usize = 100;

pub enum Statement<'c> {
    Block(Vec<Statement<'c>>),
    If {
        keyword: &'c Token,
        test: &'c [Token],
        then: Box<Self>,
        otherwise: Box<Self>,
    },
    /// `while`, `for` or `do`.
    Loop {
        keyword: &'c Token,
        head: &'c [Token],
        body: Box<Self>,
        runs_once: bool,
    },
    Switch {
        keyword: &'c Token,
        head: &'c [Token],
        body: Vec<Self>,
    },
    /// `case` or `default`.
    Label(&'c Token),
    Break,
    Continue,
    Return(&'c Token, &'c [Token]),
    Expression(&'c [Token]),
    /// `goto` or `try`.
    Unsupported(&'c Token),
    TooDeep(&'c Token),
}

pub fn block(tokens: &[Token]) -> Vec<Statement<'_>> {
    sequence(tokens, 0)
}

fn sequence(mut tokens: &[Token], depth: usize) -> Vec<Statement<'_>> {
    let mut statements = Vec::new();
    while !tokens.is_empty() {
        statements.push(statement(&mut tokens, depth));
    }
    statements
}

fn statement<'c>(tokens: &mut &'c [Token], depth: usize) -> Statement<'c> {
    let whole = *tokens;
    let Some(keyword) = tokens.split_off_first() else { return Statement::Block(Vec::new()) };
    let inner = |tokens: &mut &'c [Token]| Box::new(statement(tokens, depth + 1));
    match &*keyword.text {
        _ if depth > MAX_DEPTH => {
            *tokens = &[];
            Statement::TooDeep(keyword)
        }
        "{" => {
            *tokens = whole;
            let braced = &brackets(tokens)[1..];
            Statement::Block(sequence(&braced[..braced.len().saturating_sub(1)], depth + 1))
        }
        "}" | ";" => Statement::Block(Vec::new()),
        "if" => {
            let test = unwrapped(brackets(tokens));
            let then = inner(tokens);
            let otherwise =
                if eat(tokens, "else") { inner(tokens) } else { Box::new(Statement::Block(Vec::new())) };
            Statement::If { keyword, test, then, otherwise }
        }
        "while" | "for" => {
            Statement::Loop { keyword, head: brackets(tokens), body: inner(tokens), runs_once: false }
        }
        "do" => {
            let body = inner(tokens);
            eat(tokens, "while");
            let head = up_to(tokens, ";");
            Statement::Loop { keyword, head, body, runs_once: constant::value(head) == Some(0) }
        }
        "switch" => match (brackets(tokens), *inner(tokens)) {
            (head, Statement::Block(body)) => Statement::Switch { keyword, head, body },
            (head, only) => Statement::Switch { keyword, head, body: vec![only] },
        },
        "case" | "default" => {
            up_to(tokens, ":");
            Statement::Label(keyword)
        }
        "return" => Statement::Return(keyword, up_to(tokens, ";")),
        "break" => Statement::Break,
        "continue" => Statement::Continue,
        "goto" => {
            up_to(tokens, ";");
            Statement::Unsupported(keyword)
        }
        "try" => {
            let body = *inner(tokens);
            while eat(tokens, "catch") {
                brackets(tokens);
                brackets(tokens);
            }
            Statement::Block(vec![Statement::Unsupported(keyword), body])
        }
        _ if keyword.is_name() && eat(tokens, ":") => Statement::Block(Vec::new()),
        _ => {
            *tokens = whole;
            Statement::Expression(up_to(tokens, ";"))
        }
    }
}

fn eat(tokens: &mut &[Token], text: &str) -> bool {
    tokens.first().is_some_and(|next| next.is(text)) && tokens.split_off_first().is_some()
}

fn brackets<'c>(tokens: &mut &'c [Token]) -> &'c [Token] {
    tokens.split_off(..bracketed(tokens)).unwrap_or_default()
}

/// Takes the tokens before `end`, and `end` too. A macro from a header may have hidden its `;`, so
/// a word that begins a statement also ends one.
fn up_to<'c>(tokens: &mut &'c [Token], end: &str) -> &'c [Token] {
    let mut depth = 0;
    let ends = |(at, token): (usize, &Token)| {
        depth += token.nesting();
        depth <= 0
            && (token.is(end) || (at > 0 && matches!(&*token.text, "return" | "if" | "else" | "while")))
    };
    let length = tokens.iter().enumerate().position(ends).unwrap_or(tokens.len());
    let taken = tokens.split_off(..length).unwrap_or_default();
    eat(tokens, end);
    taken
}

/// The name and the body of each function that `tokens` define.
pub fn functions(mut tokens: &[Token]) -> Vec<(&Token, &[Token])> {
    let mut found = Vec::new();
    let mut name = None;
    while let Some(first) = tokens.first() {
        if first.is_name() && tokens.get(1).is_some_and(|open| open.is("(")) {
            name = Some(first);
            tokens.split_off_first();
            brackets(&mut tokens);
        } else if first.is("{")
            && let Some(name) = name.take()
        {
            found.push((name, brackets(&mut tokens)));
        } else {
            // Without a name, a `{` opens a namespace or the like, which may hold functions.
            tokens.split_off_first();
        }
    }
    found
}
