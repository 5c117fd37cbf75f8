//! Running a recursive-descent parser.
//!
//! Such a parser handles only correct programs, and stops at the first token that does not fit.
//! [`recovery`] then mends the whole token stream by the grammar in `lang/`, reporting each
//! mistake, and the parser runs again on the result.

use super::cursor::{Cursor, Stop};
use super::lexeme::Lexeme;
use super::recovery::{self, Mended, Repairs, Syntax};
use super::stack::{MAX_NESTING, OPERATORS_FOR_A_LEVEL, with_stack};
use super::stream::TokenStream;
use crate::diagnostic::{Code, Diagnostic, quoted, sort_by_place};
use crate::grammar::{self, Grammar, Spellings, Terminal, Vocabulary};
use crate::scan::listing::NamedKind;
use crate::scan::rules::Lexicon;
use crate::scan::tokens::Token;
use crate::source::{MAX_SOURCE, Span};

pub type KindOf<L> = <<L as RecursiveDescent>::Lexicon as Lexicon>::Kind;

/// A source of tokens. Each call starts again at the first one.
pub type TokenSource<'a, 's, L> = &'a (dyn Fn() -> TokenStream<'s, KindOf<L>> + Sync);

/// A language with a generated scanner and a recursive-descent parser.
pub trait RecursiveDescent: Copy + Send + Sync + 'static {
    type Lexicon: Lexicon<Kind: NamedKind>;
    type Tree<'s>: Send;

    /// Runs the scanner.
    fn tokens(self, text: &str) -> TokenStream<'_, KindOf<Self>>;

    fn syntax(self) -> &'static Syntax;

    /// Runs the recursive-descent parser.
    fn descend<'s>(self, cursor: Cursor<'s, Self::Lexicon>) -> (Self::Tree<'s>, Cursor<'s, Self::Lexicon>);

    /// Whether `name`, if the grammar quotes it, may act as a keyword where it stands in `source`.
    fn may_be_keyword(self, _source: &str, _name: Span) -> bool {
        true
    }

    fn ignores_case(self) -> bool {
        false
    }

    /// Whether any text may follow a whole program.
    fn ignores_the_rest(self) -> bool {
        false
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
    pub has_errors: bool,
}

/// The error for a source that is too large to parse.
fn size_error(source: &str) -> Option<Diagnostic> {
    if source.len() <= MAX_SOURCE {
        return None;
    }
    let message = format!("the source is larger than the limit of {} MiB", MAX_SOURCE >> 20);
    Some(Diagnostic::new(Code::LimitExceeded, Span::at(0), message))
}

/// Parses the `tokens` of `source`, mending them if need be.
pub fn parse<'s, L: RecursiveDescent>(
    language: L,
    source: &'s str,
    tokens: TokenSource<'_, 's, L>,
) -> Parse<L::Tree<'s>> {
    with_stack(|| parse_or_mend(language, source, tokens))
}

fn parse_or_mend<'s, L: RecursiveDescent>(
    language: L,
    source: &'s str,
    tokens: TokenSource<'_, 's, L>,
) -> Parse<L::Tree<'s>> {
    if let Some(refusal) = size_error(source) {
        let (mut empty, _) = attempt(language, "", language.tokens(""));
        empty.diagnostics = vec![refusal];
        empty.summary.repairs = Repairs::everything();
        return finish(empty, None, source);
    }
    let (first, stop) = attempt(language, source, tokens());
    if !matches!(stop, Some(Stop::Unexpected(_))) {
        return finish(first, stop, source);
    }
    drop(first);

    let mended = mend(language, source, tokens);
    let (mut second, stop) = attempt(language, source, as_tokens(language, mended.lexemes));

    // What the parser says of a place that recovery guessed at may be the fault of the guess.
    let lines = mended.repairs.lines(source);
    second.diagnostics.retain(|diagnostic| {
        let doubtful = if diagnostic.code == Code::UnexpectedToken { &lines } else { &mended.repairs };
        !doubtful.touch(diagnostic.span)
    });
    second.diagnostics.extend(mended.diagnostics);
    if mended.gave_up {
        second.summary.repairs = Repairs::everything();
        return finish(second, None, source);
    }
    second.summary.repairs = mended.repairs;
    finish(second, stop, source)
}

/// Those errors of [`parse`] that are about text which is no token.
pub fn lexical_errors<L: RecursiveDescent>(
    language: L,
    source: &str,
    tokens: TokenSource<L>,
) -> Vec<Diagnostic> {
    let error = KindOf::<L>::ALL.iter().copied().find(|kind| kind.kind_name() == "ERROR");
    if !tokens().any(|token| Some(token.kind) == error) {
        return Vec::new();
    }
    mend(language, source, tokens).lexical_errors
}

/// The tokens as a table-driven parser sees them.
pub fn lexemes<L: RecursiveDescent>(
    language: L,
    source: &str,
    tokens: TokenStream<KindOf<L>>,
) -> Vec<Lexeme> {
    let grammar = &language.syntax().grammar;
    // Each name that the grammar quotes is a terminal of its own.
    let lexeme = |token: Token<KindOf<L>>| {
        let kind = Terminal::new(token.kind.number());
        let keyword = grammar.terminal_for(kind, token.text(source));
        let is_keyword = keyword != kind && language.may_be_keyword(source, token.into());
        Lexeme::written(if is_keyword { keyword } else { kind }, token.into())
    };
    tokens.map(lexeme).collect()
}

fn mend<L: RecursiveDescent>(language: L, source: &str, tokens: TokenSource<L>) -> Mended {
    let lexemes = lexemes(language, source, tokens());
    recovery::mend(
        language.syntax(),
        source,
        lexemes,
        &|text| scan(language, text),
        language.ignores_the_rest(),
    )
}

/// A keyword that is not reserved is a name to the parser.
fn as_tokens<'s, L: RecursiveDescent>(language: L, lexemes: Vec<Lexeme>) -> TokenStream<'s, KindOf<L>> {
    let grammar = &language.syntax().grammar;
    TokenStream::of(lexemes.into_iter().map(move |Lexeme { terminal, span, .. }| Token {
        kind: KindOf::<L>::ALL[grammar.kind_of(terminal).index()],
        start: span.start(),
        end: span.end(),
    }))
}

fn attempt<'s, L: RecursiveDescent>(
    language: L,
    source: &'s str,
    tokens: TokenStream<'s, KindOf<L>>,
) -> (Parse<L::Tree<'s>>, Option<Stop>) {
    let (tree, cursor) = language.descend(Cursor::new(source, tokens));
    let (diagnostics, stop) = cursor.finish();
    (Parse { tree, diagnostics, summary: ParseSummary::default() }, stop)
}

fn finish<T>(mut parse: Parse<T>, stop: Option<Stop>, source: &str) -> Parse<T> {
    if let Some(stop) = stop {
        parse.summary.repairs = Repairs::everything();
        parse.diagnostics.push(match stop {
            Stop::TooDeep(span) => {
                let message = format!("this nests deeper than the limit of {MAX_NESTING} levels");
                Diagnostic::new(Code::LimitExceeded, span, message).note("checking stopped here")
            }
            Stop::TooLong(span) => {
                let most = MAX_NESTING * OPERATORS_FOR_A_LEVEL;
                let message = format!("this expression is longer than the limit of about {most} operators");
                Diagnostic::new(Code::LimitExceeded, span, message)
                    .note("checking stopped here; compute it in parts, with several statements")
            }
            Stop::Unexpected(span) => {
                let message = format!("unexpected {}", quoted(&source[span.range()]));
                Diagnostic::new(Code::UnexpectedToken, span, message)
                    .note("the grammar in lang/ allows this, but the parser does not")
            }
        });
    }
    parse.summary.has_errors = parse.diagnostics.iter().any(Diagnostic::is_error);
    sort_by_place(&mut parse.diagnostics);
    parse
}

pub fn scan<L: RecursiveDescent>(language: L, text: &str) -> Vec<Lexeme> {
    let lexeme = |token: Token<KindOf<L>>| Lexeme::written(Terminal::new(token.kind.number()), token.into());
    language.tokens(text).map(lexeme).collect()
}

/// Reads a language's grammar.
pub fn grammar_of<L: RecursiveDescent>(language: L, ebnf: &str) -> Grammar {
    let spellings = |name| if name == "ID" { Spellings::Many } else { Spellings::Few };
    let kinds =
        Vec::from_iter(KindOf::<L>::ALL.iter().map(|&kind| (kind.kind_name(), spellings(kind.kind_name()))));
    let vocabulary = Vocabulary {
        numbers: None,
        error: Terminal::new(kinds.iter().take_while(|&&(name, _)| name != "ERROR").count()),
        kinds,
        ignores_case: language.ignores_case(),
        scan: &|text| scan(language, text).iter().map(|lexeme| lexeme.terminal).collect(),
    };
    grammar::read(ebnf, Some(&vocabulary)).0.expect("build.rs has checked the grammar")
}
