//! Characters from word processors and input methods that pass for ASCII.

use super::{Lexeme, Scan, Syntax};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// Each ASCII text with the characters that stand for it, other than its full-width form.
const LOOK_ALIKES: [(&str, &str); 14] = [
    ("-", "‐‑‒–—―−﹣"),
    ("*", "×∗⋅·✕⁎﹡"),
    ("/", "÷⁄∕"),
    ("+", "﹢➕"),
    (";", "\u{37e}﹔؛"),
    (":", "∶꞉﹕"),
    (":=", "≔"),
    ("=", "﹦꞊"),
    ("<", "‹〈⟨﹤˂"),
    (">", "›〉⟩﹥˃"),
    ("(", "﹙❨"),
    (")", "﹚❩"),
    (".", "。"),
    ("..", "…‥"),
];

/// Cyrillic and Greek letters, each before its Latin twin.
const LETTERS: &str = "аaеeоoрpсcуyхxіiјjѕsАAВBЕEКKМMНHОOРPСCТTХXοoνvΑAΒBΕEΙIΚKΜMΝNΟOΡPΤTΧX";

/// The most characters that are mended together.
const MAX_RUN_LENGTH: usize = 256;

/// How far the full-width forms lie above ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

fn ascii_for(c: char) -> Option<String> {
    let twin = || LETTERS.chars().skip_while(|&letter| letter != c).nth(1).map(String::from);
    match c {
        '\0'..='\x7f' => None,
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET).map(String::from),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => Some(String::new()),
        _ if c.is_whitespace() => Some(" ".to_owned()),
        _ => LOOK_ALIKES
            .iter()
            .find(|(_, alikes)| alikes.contains(c))
            .map(|&(ascii, _)| ascii.to_owned())
            .or_else(twin),
    }
}

pub(super) struct Replaced {
    pub diagnostic: Diagnostic,
    pub words_taken: usize,
    /// The name or number that it was part of.
    pub name: Option<Span>,
}

/// If `lexemes[0]` is a look-alike, adds to `cleaned` the tokens that its ASCII twin would have given.
pub(super) fn replace(
    syntax: &Syntax,
    source: &str,
    cleaned: &mut Vec<Lexeme>,
    lexemes: &[Lexeme],
    scan: Scan,
) -> Option<Replaced> {
    let text = |lexeme: &Lexeme| &source[lexeme.span.range()];
    let culprit = text(&lexemes[0]).chars().next()?;
    let twin = ascii_for(culprit)?;

    // It may be one character of a longer token, so the tokens that touch it are scanned again.
    let is_wordy = |text: &str| text.chars().all(char::is_alphanumeric);
    let joins = |lexeme: &Lexeme| match twin.as_str() {
        " " => text(lexeme) == text(&lexemes[0]),
        twin if is_wordy(twin) => is_wordy(text(lexeme)) && lexeme.span.range().len() <= MAX_RUN_LENGTH,
        _ => matches!(text(lexeme), ":" | "=" | "<" | ">" | "：" | "＝" | "＜" | "＞"),
    };
    let before = cleaned
        .last()
        .filter(|last| last.span.end() == lexemes[0].span.start() && !last.supplied && joins(last));
    let adjacent = lexemes
        .windows(2)
        .take(MAX_RUN_LENGTH)
        .take_while(|pair| pair[0].span.end() == pair[1].span.start() && joins(&pair[1]));
    let words_taken = 1 + adjacent.count();
    let run = before.unwrap_or(&lexemes[0]).span.to(lexemes[words_taken - 1].span);

    let mut ascii = String::new();
    // For each byte of `ascii`, the character that it stands for.
    let mut origins = Vec::new();
    for (at, c) in source[run.range()].char_indices() {
        ascii.push_str(&ascii_for(c).unwrap_or_else(|| c.to_string()));
        origins.resize(ascii.len(), Span::new(run.start() + at, run.start() + at + c.len_utf8()));
    }
    let rescanned = scan(&ascii);
    if ascii.starts_with('{') || rescanned.iter().any(|lexeme| lexeme.terminal == syntax.grammar.error) {
        return None;
    }
    if before.is_some() {
        cleaned.pop();
    }
    // The empty token of an `<<EOF>>` rule belongs only at the end of the whole file.
    for lexeme in rescanned.iter().filter(|lexeme| !lexeme.span.is_empty()) {
        // One character may give two tokens, as `…` can. Only the first gets its text, since spans never overlap.
        let taken = cleaned.last().map_or(0, |last| last.span.end());
        let start = origins[lexeme.span.start()].start().max(taken);
        let span = Span::new(start, origins[lexeme.span.end() - 1].end());
        // A number in other digits has no value to read.
        let has_text =
            lexeme.terminal == syntax.grammar.name || syntax.grammar.spelling(lexeme.terminal).is_some();
        cleaned.push(Lexeme {
            terminal: lexeme.terminal,
            span: if has_text { span } else { Span::at(span.start()) },
            supplied: true,
        });
    }

    let code = format!("U+{:04X}", u32::from(culprit));
    let (message, help) = match twin.as_str() {
        "" => (format!("there is an invisible character ({code}) here"), "delete it".to_owned()),
        " " => (
            format!("this is a special blank ({code}), not a plain space"),
            "replace it with a space".to_owned(),
        ),
        twin => (
            format!("`{culprit}` ({code}) looks like `{twin}`, but is another character"),
            format!("type `{twin}` in its place"),
        ),
    };
    let diagnostic = Diagnostic::new(Code::LookAlikeCharacter, lexemes[0].span, message)
        .fixed_by(run, ascii)
        .note(format!("{help}; word processors and input methods put these in"));
    let name = if twin != " " && is_wordy(&twin) { Some(run) } else { None };
    Some(Replaced { diagnostic, words_taken, name })
}
