//! What both parsers stand on: the token cursor, the nesting limit and error recovery.
//!
//! A parser handles only correct programs, and stops at the first token that does not fit.
//! [`recovery`] then mends the whole token stream by the grammar in `lang/`, reporting each
//! mistake, and the parser runs again on the result.

mod cursor;
pub mod recovery;
pub mod stack;

pub use cursor::Cursor;

use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::{self, Grammar, Spellings, Terminal, Vocabulary};
use crate::scan::rules::Lexicon;
use crate::scan::scanner::Scanner;
use crate::scan::tokens::{Token, Tokens};
use crate::scan::vector::{Vectorised, batched};
use crate::source::{MAX_SOURCE, Span};
use cursor::Stop;
use recovery::{Lexeme, Repairs, Syntax};

/// How deeply statements, brackets, types and routines may nest.
pub const MAX_NESTING: usize = 2_500;

pub type KindOf<L> = <<L as RecursiveDescent>::Lexicon as Lexicon>::Kind;

/// A language with a generated scanner and a recursive-descent parser.
pub trait RecursiveDescent: Copy + Send {
    type Lexicon: Vectorised;
    type Tree<'s>: Send;

    /// Every kind of token, in the order of their numbers.
    const KINDS: &[KindOf<Self>];

    fn number(kind: KindOf<Self>) -> usize;
    fn name(kind: KindOf<Self>) -> &'static str;
    fn scanner(self, source: &str) -> Scanner<'_, Self::Lexicon>;
    fn syntax(self) -> &'static Syntax;

    /// Runs the recursive-descent parser.
    fn descend<'s>(self, cursor: Cursor<'s, Self::Lexicon>) -> (Self::Tree<'s>, Cursor<'s, Self::Lexicon>);

    /// Whether `name`, if the grammar quotes it, may act as a keyword where it stands in `source`.
    fn may_be_keyword(self, _source: &str, _name: Span) -> bool {
        true
    }
}

/// A tree, and what it took to get it.
pub struct Parse<T> {
    pub tree: T,
    pub diagnostics: Vec<Diagnostic>,
    pub summary: ParseSummary,
}

/// What later phases need to know of how the parse went.
#[derive(Clone, Debug, Default)]
pub struct ParseSummary {
    pub repairs: Repairs,
    /// How deeply the program nests.
    pub nesting: usize,
}

/// Parses `source`, mending it if need be. The tokens are scanned as they are needed, unless they are `given`.
pub fn parse<'s, L: RecursiveDescent>(
    language: L,
    source: &'s str,
    given: Option<&Tokens<KindOf<L>>>,
) -> Parse<L::Tree<'s>> {
    if source.len() > MAX_SOURCE {
        let error = Diagnostic::new(
            Code::LimitExceeded,
            Span::at(0),
            format!("the source is larger than the limit of {} MiB", MAX_SOURCE >> 20),
        );
        let (mut empty, _) = attempt(language, "", None);
        empty.diagnostics = vec![error];
        empty.summary.repairs = Repairs::everything();
        return empty;
    }
    let (first, stop) = attempt(language, source, given);
    if !matches!(stop, Some(Stop::Unexpected(_))) {
        return finish(first, stop, source);
    }
    drop(first);

    let lexemes = match given {
        Some(tokens) => lexemes(language, source, tokens.iter()),
        None => lexemes(language, source, batched(language.scanner(source))),
    };
    let mended = recovery::mend(language.syntax(), source, lexemes, &|text| scan(language, text));
    let mut tokens = Tokens::default();
    for lexeme in mended.lexemes {
        // A keyword that is not reserved is a name to the parser.
        let kind = L::KINDS[language.syntax().grammar.kind_of(lexeme.terminal).index()];
        tokens.push(Token { kind, start: lexeme.span.start(), end: lexeme.span.end() });
    }
    let (mut second, stop) = attempt(language, source, Some(&tokens));
    // What the parser says of a place that recovery guessed at may be the fault of the guess.
    let lines = mended.repairs.lines(source);
    second.diagnostics.retain(|diagnostic| {
        let doubtful = if diagnostic.code == Code::UnexpectedToken { &lines } else { &mended.repairs };
        !doubtful.touch(diagnostic.span)
    });
    second.diagnostics.extend(mended.diagnostics);
    second.summary.repairs = mended.repairs;
    finish(second, stop, source)
}

/// The errors that show without parsing: text that is no token.
pub fn lexical_errors<L: RecursiveDescent>(language: L, source: &str) -> Vec<Diagnostic> {
    let scanner = language.scanner(source);
    let error = scanner.lexicon().rules().error;
    if !batched(scanner).any(|token| token.kind == error) {
        return Vec::new();
    }
    let lexemes = lexemes(language, source, batched(language.scanner(source)));
    recovery::lexical_errors(language.syntax(), source, lexemes, &|text| scan(language, text))
}

/// Parses on this thread's stack, and again on a larger one if the program nests too deeply for that.
fn attempt<'s, L: RecursiveDescent>(
    language: L,
    source: &'s str,
    given: Option<&Tokens<KindOf<L>>>,
) -> (Parse<L::Tree<'s>>, Option<Stop>) {
    let within = move |nesting: usize| {
        let cursor = Cursor::new(source, language.scanner(source), given.cloned(), nesting);
        let (tree, cursor) = language.descend(cursor);
        let summary = ParseSummary { nesting: cursor.deepest(), ..ParseSummary::default() };
        let (diagnostics, stop) = cursor.finish();
        (Parse { tree, diagnostics, summary }, stop)
    };
    match within(stack::SHALLOW) {
        (_, Some(Stop::TooDeep(_))) => {
            stack::with_size(stack::size_for(MAX_NESTING, 0), move || within(MAX_NESTING))
        }
        shallow => shallow,
    }
}

fn finish<T>(mut parse: Parse<T>, stop: Option<Stop>, source: &str) -> Parse<T> {
    if let Some(stop) = stop {
        parse.summary.repairs = Repairs::everything();
        parse.diagnostics.push(match stop {
            Stop::TooDeep(span) => Diagnostic::new(
                Code::LimitExceeded,
                span,
                format!("this nests deeper than the limit of {MAX_NESTING} levels"),
            ),
            Stop::Unexpected(span) => Diagnostic::new(
                Code::UnexpectedToken,
                span,
                format!("unexpected {}", quoted(&source[span.range()])),
            )
            .note("the grammar in lang/ allows this, but the parser does not"),
        });
    }
    parse.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    parse
}

pub fn scan<L: RecursiveDescent>(language: L, text: &str) -> Vec<Lexeme> {
    language
        .scanner(text)
        .map(|token| Lexeme::written(Terminal::new(L::number(token.kind)), token.into()))
        .collect()
}

/// The tokens of `source`, with each name that the grammar quotes as a terminal of its own.
fn lexemes<L: RecursiveDescent>(
    language: L,
    source: &str,
    tokens: impl Iterator<Item = Token<KindOf<L>>>,
) -> Vec<Lexeme> {
    let grammar = &language.syntax().grammar;
    let lexeme = |token: Token<KindOf<L>>| {
        let kind = Terminal::new(L::number(token.kind));
        let keyword = grammar.terminal_for(kind, token.text(source));
        let is_keyword = keyword != kind && language.may_be_keyword(source, token.into());
        Lexeme::written(if is_keyword { keyword } else { kind }, token.into())
    };
    tokens.map(lexeme).collect()
}

/// Reads a language's grammar.
pub fn grammar_of<L: RecursiveDescent>(language: L, ebnf: &str) -> Grammar {
    let spellings = |name| if name == "ID" { Spellings::Many } else { Spellings::Few };
    let kinds = Vec::from_iter(L::KINDS.iter().map(|&kind| (L::name(kind), spellings(L::name(kind)))));
    let vocabulary = Vocabulary {
        error: Terminal::new(kinds.iter().take_while(|&&(name, _)| name != "ERROR").count()),
        kinds,
        ignores_case: true,
        scan: &|text| scan(language, text).iter().map(|lexeme| lexeme.terminal).collect(),
    };
    grammar::read(ebnf, Some(&vocabulary)).0.expect("build.rs has checked the grammar")
}
