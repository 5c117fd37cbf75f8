//! Mistakes that show in the tokens alone: broken comments and stray characters.

use super::{Lexeme, Scan, Syntax, hint, lookalike};
use crate::diagnostic::{Code, Diagnostic, advice, quoted};
use crate::source::Span;

const NOT_TEXT: &str =
    "a program cannot hold a NUL byte: this is a binary file, or text that must be saved as UTF-8";

pub(super) struct Cleaned {
    pub lexemes: Vec<Lexeme>,
    pub diagnostics: Vec<Diagnostic>,
    pub repairs: Vec<Span>,
}

/// Mends what needs no grammar. Other `ERROR` tokens are left for the search, which can tell from
/// what stands around them what they were meant to be.
pub(super) fn clean(syntax: &Syntax, source: &str, lexemes: Vec<Lexeme>, scan: Scan) -> Cleaned {
    let mut cleaned: Vec<Lexeme> = Vec::with_capacity(lexemes.len());
    let mut diagnostics = Vec::new();
    let mut repairs = Vec::new();
    // The last comment with a `{` inside: that brace, and how many tokens come before the comment.
    let mut nesting_comment: Option<(usize, usize)> = None;
    let has_braces = syntax.comments.contains(&("{", "}"));
    let mut next = 0;
    let mut gap_start = 0;
    while let Some(&lexeme) = lexemes.get(next) {
        if has_braces && let Some(inner) = inner_brace(&source[gap_start..lexeme.span.start()]) {
            nesting_comment = Some((gap_start + inner, cleaned.len()));
        }
        next += 1;
        let text = &source[lexeme.span.range()];
        // Had it been closed, the scanner would have skipped it.
        let opened =
            syntax.comments.iter().find(|(opener, _)| source[lexeme.span.start()..].starts_with(opener));
        if let Some((opener, closer)) =
            opened.filter(|(opener, _)| lexeme.terminal == syntax.grammar.error || text.len() < opener.len())
        {
            let opening = Span::new(lexeme.span.start(), lexeme.span.start() + opener.len());
            let mut error = Diagnostic::new(Code::UnclosedComment, opening, "this comment is never closed");
            // Only where comments nest can one that is not closed hold a closer.
            let inside = text.get(opener.len()..).and_then(|rest| rest.split_once(closer));
            if let Some(inner) = inside.and_then(|(before, _)| before.matches(opener).next()) {
                error = error.label(
                    Span::of(inner, source),
                    format!("comments nest, so this needs a `{closer}` of its own"),
                );
            }
            diagnostics.push(error.note(format!("it runs to the end of the file; close it with `{closer}`")));
            repairs.push(lexeme.span.to(Span::at(source.len())));
            break;
        } else if lexeme.terminal != syntax.grammar.error {
            cleaned.push(lexeme);
        } else if text == "\0" {
            // What has been said of the bytes before it is beside the point.
            let error = Diagnostic::new(Code::NotText, lexeme.span, NOT_TEXT);
            return Cleaned {
                lexemes: Vec::new(),
                diagnostics: vec![error],
                repairs: vec![Span::new(0, source.len())],
            };
        } else if text.is_empty() {
            diagnostics.push(Diagnostic::new(
                Code::UnclosedComment,
                lexeme.span,
                "the file ends inside a comment or a string",
            ));
        } else if let Some((inner, tokens_before)) = nesting_comment
            && text == "}"
        {
            nesting_comment = None;
            cleaned.truncate(tokens_before);
            while diagnostics.pop_if(|earlier| earlier.span.start() > inner).is_some() {}
            let error = Diagnostic::new(
                Code::NestedComment,
                lexeme.span,
                "comments do not nest, so this `}` closes nothing",
            );
            diagnostics.push(
                error
                    .label(Span::new(inner, inner + 1), "this opens nothing: it is just text in a comment")
                    .note("a comment ends at its first closing bracket; remove the inner pair"),
            );
        } else if let Some(replaced) =
            lookalike::replace(syntax, source, &mut cleaned, &lexemes[next - 1..], scan)
        {
            next += replaced.words_taken - 1;
            repairs.extend(replaced.name);
            diagnostics.push(replaced.diagnostic);
        } else {
            cleaned.push(lexeme);
        }
        gap_start = lexemes[next - 1].span.end();
    }
    Cleaned { lexemes: cleaned, diagnostics, repairs }
}

/// Where the text between two tokens has a `{` inside a comment.
fn inner_brace(gap: &str) -> Option<usize> {
    // Where comments nest, each has been closed.
    if gap.matches('{').count() == gap.matches('}').count() {
        return None;
    }
    let mut braces = gap.match_indices(['{', '}']).peekable();
    while let Some((at, brace)) = braces.next() {
        match (brace, braces.peek()) {
            ("{", Some(&(inner, "{"))) => return Some(inner),
            // In standard Pascal, `*)` closes this too.
            ("{", None) => return gap[at..].find("(*").map(|inner| at + inner),
            _ => {}
        }
    }
    None
}

/// An `ERROR` token that recovery dropped in passing.
pub(super) struct Stray {
    pub span: Span,
    /// Where the token before it starts. A construct may have begun there, as `3.14` does.
    pub previous: Option<usize>,
}

/// An error for each stray, or for each construct of another language that holds some.
pub(super) fn describe(syntax: &Syntax, source: &str, strays: &[Stray]) -> Vec<Diagnostic> {
    const LOOKAHEAD: usize = 1_000;
    let mut diagnostics = Vec::new();
    let mut reported_until = 0;
    for stray in strays {
        if stray.span.start() < reported_until {
            continue;
        }
        let starts = stray.previous.into_iter().chain([stray.span.start()]);
        let hint = starts.filter(|&start| start >= reported_until).find_map(|start| {
            let (found, _) = hint::construct_at(syntax, source, start, LOOKAHEAD);
            let (construct, end) = found?;
            if end < stray.span.end() {
                return None;
            }
            let mut hints = syntax.hints.iter().filter(|hint| hint.construct == construct);
            hints.find_map(|hint| hint.diagnostic(syntax, source, Span::new(start, end)))
        });
        let diagnostic = hint.unwrap_or_else(|| unexpected_character(syntax, source, stray.span));
        reported_until = diagnostic.span.end();
        diagnostics.push(diagnostic);
    }

    diagnostics
}

pub(super) fn unexpected_character(syntax: &Syntax, source: &str, span: Span) -> Diagnostic {
    let text = &source[span.range()];
    let error = |message: String| Diagnostic::new(Code::UnexpectedCharacter, span, message);
    let has_form_with = |c: char| syntax.forms.iter().any(|form| form.contains(c));
    match text.chars().next().unwrap_or_default() {
        quote @ ('\'' | '"') if (text.len() > 1 && !syntax.has_parser) || has_form_with(quote) => {
            error("this string is not closed".to_owned()).note(format!("close it with `{quote}`"))
        }
        '\'' if text.len() > 1 => error("this string is not closed on its line".to_owned())
            .note("close it with `'`; a quote inside a string is written twice"),
        sign @ ('.' | '_') if has_form_with(sign) => error(format!("`{sign}` is not a token by itself")),
        '}' if syntax.comments.contains(&("{", "}")) => error("this `}` closes no comment".to_owned())
            .note("a comment starts with `{` and ends at the first `}`"),
        ':' if syntax.has_any(&[":="]) => {
            error("`:` is not a token by itself".to_owned()).note("to assign, write `:=`")
        }
        char::REPLACEMENT_CHARACTER => error("these bytes are not text in the file's encoding".to_owned())
            .note(advice::NAME_THE_ENCODING),
        c if c.is_ascii_graphic() => error(format!("{} is not part of {}", quoted(text), syntax.name)),
        c if c.is_control() => {
            error(format!("the control character U+{:04X} is not part of {}", u32::from(c), syntax.name))
        }
        c => error(format!("{} (U+{:04X}) is not part of {}", quoted(text), u32::from(c), syntax.name)),
    }
}
