//! The words of a grammar's text, less its comments.

use std::collections::HashSet;

use crate::grammar::document::{Kind, MAX_WORDS, Word};
use crate::grammar::generated_scanner::Generated;
use crate::scan::scanner::Scanner;

const BLANKS: [char; 4] = [' ', '\t', '\u{a0}', '\u{3000}'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// These define a name in any grammar.
const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];
/// These do so only in a grammar whose first production has them. Each comes before its own prefixes.
const OTHER_SIGNS: [&str; 13] = ["::==", ":==", ":=", "==>", "=>", "⇒", "⟹", "—>", "–>", "−>", "➔", "⩴", "≔"];

/// The empty string in LaTeX.
const LATEX_EPSILONS: [&str; 6] =
    [r"$\epsilon$", r"$\varepsilon$", r"$\lambda$", r"\epsilon", r"\varepsilon", r"\lambda"];

/// How far the end of a comment in brackets is looked for.
const MAX_COMMENT_LENGTH: usize = 20_000;

/// What must be known of the whole file to find its words.
#[derive(Default)]
pub struct Context<'a> {
    /// The sign in the first production, unless it is `=`.
    pub defining_sign: Option<&'static str>,
    pub names: HashSet<&'a str>,
    /// Those of `//`, `/*`, `(*` and `#` that are terminals.
    pub terminals: Vec<&'a str>,
}

pub fn scan<'t>(text: &'t str, context: &Context) -> Vec<Word<'t>> {
    let mut scanner = Scanner::new(Generated, text, 0);
    let mut words = Vec::<Word>::new();
    let mut last_end = 0;
    let mut starts_line = true;
    while let Some(token) = scanner.next()
        && words.len() <= MAX_WORDS
    {
        let gap = &text[last_end..token.start];
        let rest = &text[token.start..];
        starts_line |= gap.contains(LINE_ENDS);
        let mut word = Word::of(token.kind, token.text(text), text);
        word.starts_line = starts_line;
        word.touches = gap.is_empty() && !starts_line;
        if let Some(length) = comment(rest, word, words.last(), context) {
            last_end = token.start + length;
            scanner.seek(last_end);
            continue;
        }
        // An arrow may touch the sign after it, as in `R->, x`.
        if (starts_line || is_head(&words))
            && let Some(sign) = defining_sign(rest)
            && (ARROWS.contains(&sign) || context.defining_sign == Some(sign))
        {
            word = Word { starts_line, ..Word::of(Kind::ARROW, &rest[..sign.len()], text) };
            scanner.seek(word.span.end());
        }
        let is_whole = |command: &&str| {
            rest.strip_prefix(command).is_some_and(|after| !after.starts_with(char::is_alphabetic))
        };
        if let Some(command) = LATEX_EPSILONS.into_iter().find(is_whole)
            && !context.terminals.contains(&command)
        {
            word = Word { starts_line, ..Word::of(Kind::NOTHING, &rest[..command.len()], text) };
            scanner.seek(word.span.end());
        }
        last_end = word.span.end();
        starts_line = false;
        words.push(word);
    }
    words
}

/// The sign that `text` starts with, if it could define a name and is not `=`.
pub fn defining_sign(text: &str) -> Option<&'static str> {
    OTHER_SIGNS.into_iter().chain(ARROWS).chain([":"]).find(|sign| text.starts_with(sign))
}

/// Whether the last of `words` is a name that starts its line.
fn is_head(words: &[Word]) -> bool {
    const MAX_NUMBERING: usize = 3;
    let Some((name, before)) = words.split_last() else { return false };
    let is_numbered =
        |length| before.len() >= length && numbering(&before[before.len() - length..]) == length;
    name.is_name() && (name.starts_line || (1..=MAX_NUMBERING).any(is_numbered))
}

/// The length of the comment that `rest` starts with, if it does. `word` is its first word.
fn comment(rest: &str, word: Word, last: Option<&Word>, context: &Context) -> Option<usize> {
    let opens = |opener| rest.starts_with(opener) && !context.terminals.contains(&opener);
    for (opener, closer) in [("/*", "*/"), ("(*", "*)")] {
        if opens(opener) {
            let within = rest.as_bytes()[opener.len()..].windows(closer.len()).take(MAX_COMMENT_LENGTH);
            let length = within.into_iter().position(|pair| pair == closer.as_bytes())?;
            return Some(opener.len() + length + closer.len());
        }
    }
    let after = rest.strip_prefix("//").or(rest.strip_prefix('#'))?;
    let line = || after.split(LINE_ENDS).next().unwrap_or_default();
    let is_after_stop = last.is_some_and(|last| last.kind == Kind::STOP) && rest.starts_with("# ");
    // In `term -> term // factor`, what follows is grammar and not prose.
    let is_prose = || {
        let mut words = line().split(BLANKS).filter(|word| !word.is_empty()).take_while(|word| *word != "|");
        let is_known = |word: &str| context.names.contains(word.trim_matches(['<', '>']));
        let least = if rest.starts_with('#') { 2 } else { 1 };
        words.clone().nth(least - 1).is_some() && !words.all(is_known)
    };
    // In `directive -> # include file`, the `#` is a terminal.
    let starts_alternative = last.is_some_and(|last| matches!(last.kind, Kind::ARROW | Kind::BAR));
    let is_after_rule = || {
        !word.touches
            && (opens("//") || (opens("#") && after.starts_with(BLANKS) && !starts_alternative))
            && is_prose()
    };
    if word.starts_line || is_after_stop || is_after_rule() {
        return Some(rest.len() - after.len() + line().len());
    }
    None
}

/// How many words a handout's numbering takes at the start of `words`: `1.`, `2)` or `(3)`.
pub fn numbering(words: &[Word]) -> usize {
    let is_number = |word: &Word| word.text.bytes().all(|byte| byte.is_ascii_digit());
    match words {
        [first, ..] if !first.starts_line => 0,
        [number, sign, ..] if is_number(number) && sign.touches && matches!(sign.text, "." | ")") => 2,
        [open, number, close, ..]
            if open.text == "(" && is_number(number) && close.text == ")" && number.touches =>
        {
            3
        }
        _ => 0,
    }
}
