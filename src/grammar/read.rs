//! From a grammar's words to its productions, in Wirth's notation or with arrows.

use std::collections::HashSet;

use super::words::{self, Kind, Word, numbering};
use super::{Form, Mark};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

const MAX_WORDS: usize = 50_000;
const MAX_DEPTH: usize = 100;

/// What `( ) [ ] { }` are when they have no quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    Notation,
    Terminals,
}

pub enum Item<'t> {
    Word(Word<'t>),
    Mark(Mark),
    Part(Form, Vec<Sequence<'t>>, Span),
}

pub struct Sequence<'t> {
    pub items: Vec<Item<'t>>,
    pub span: Span,
}

#[derive(Default)]
pub struct Document<'t> {
    pub productions: Vec<(Word<'t>, Vec<Sequence<'t>>)>,
    /// What follows `%scope`, `%predeclared` and `%expect`.
    pub scopes: Vec<Word<'t>>,
    pub predeclared: Vec<Word<'t>>,
    pub expected: Vec<Word<'t>>,
    /// From `%token ASSIGN ":="`: a kind of token, and the quoted text that stands for it.
    pub aliases: Vec<(Word<'t>, Word<'t>)>,
    pub has_arrows: bool,
    pub guess: Option<Brackets>,
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MalformedGrammar, span, message)
}

pub fn document(text: &str) -> Result<Document<'_>, Vec<Diagnostic>> {
    let all = words::scan(text);
    let mut document = Document::default();
    let mut errors = Vec::new();
    if let Some(word) = all.get(MAX_WORDS) {
        return Err(vec![Diagnostic::new(
            Code::LimitExceeded,
            word.span,
            format!("the grammar passes its limit of {MAX_WORDS} symbols and signs"),
        )]);
    }
    let mut words = Vec::new();
    let mut chosen = None;
    for line in all.chunk_by(|_, next| !next.starts_line) {
        match line[0].kind {
            Kind::DIRECTIVE => errors.extend(document.directive(line[0], &line[1..], &mut chosen).err()),
            _ => words.extend(line),
        }
    }
    let is_defining = |word: &&Word| matches!(word.kind, Kind::ARROW | Kind::EQUALS);
    document.has_arrows = words.iter().find(is_defining).is_some_and(|first| first.kind == Kind::ARROW);
    let is_plain = document.has_arrows && !words.iter().any(|word| word.kind == Kind::QUOTED);
    let brackets = chosen.unwrap_or(if is_plain { Brackets::Terminals } else { Brackets::Notation });
    let is_open = chosen.is_none()
        && document.has_arrows
        && words.iter().any(|word| matches!(word.kind, Kind::OPENER | Kind::CLOSER));
    document.guess = is_open.then_some(brackets);

    let bodies = productions(&words, document.has_arrows).map_err(|error| vec![error])?;
    // Among bare terminals a `.` is one too, as in `program → block .`, unless every production ends so.
    let has_stops =
        !is_plain || bodies.iter().all(|(_, body)| body.last().is_some_and(|last| last.kind == Kind::STOP));
    let names = HashSet::from_iter(bodies.iter().map(|(name, _)| name.text));
    for (name, mut body) in bodies {
        if let (Some((Word { kind: Kind::STOP, .. }, before)), true) = (body.split_last(), has_stops) {
            body = before;
        }
        let body = if document.has_arrows { glued(text, body, brackets, &names) } else { body.to_vec() };
        let mut reader = Reader { rest: &body, brackets, end: name.span.end() };
        match reader.alternatives(None, 0) {
            Ok(alternatives) => document.productions.push((name, alternatives)),
            Err(error) => errors.push(error),
        }
    }
    if errors.is_empty() { Ok(document) } else { Err(errors) }
}

impl<'t> Document<'t> {
    fn directive(
        &mut self,
        directive: Word,
        rest: &[Word<'t>],
        brackets: &mut Option<Brackets>,
    ) -> Result<(), Diagnostic> {
        let listed = rest
            .iter()
            .copied()
            .take_while(|word| !word.text.starts_with('#'))
            .filter(|word| word.text != ",");
        match (directive.text, rest.first().map(|word| word.text)) {
            ("%scope", _) => self.scopes.extend(listed),
            ("%predeclared", _) => self.predeclared.extend(listed),
            ("%expect", _) => self.expected.extend(listed),
            ("%token", _) => {
                let pairs = rest.windows(2).filter(|pair| pair[0].is_name() && pair[1].kind == Kind::QUOTED);
                self.aliases.extend(pairs.map(|pair| (pair[0], pair[1])));
            }
            ("%brackets", Some("notation")) => *brackets = Some(Brackets::Notation),
            ("%brackets", Some("terminals")) => *brackets = Some(Brackets::Terminals),
            ("%brackets", _) => {
                return Err(malformed(
                    directive.span,
                    "expected `notation` or `terminals` after `%brackets`",
                ));
            }
            (other, _) => {
                let error = malformed(directive.span, format!("there is no directive {}", quoted(other)));
                return Err(
                    error.note("the directives are `%scope`, `%predeclared`, `%brackets` and `%expect`")
                );
            }
        }
        Ok(())
    }
}

/// Each name with the words after its arrow. One starts a line, or in Wirth's notation follows a `.`.
fn productions<'w, 't>(
    words: &'w [Word<'t>],
    has_arrows: bool,
) -> Result<Vec<(Word<'t>, &'w [Word<'t>])>, Diagnostic> {
    let name_at = |at: usize| {
        let name = at + numbering(&words[at..]);
        let [first, second] = *words[name..].first_chunk()?;
        let may_start = words[at].starts_line || (!has_arrows && words[at - 1].kind == Kind::STOP);
        let defines = second.kind == Kind::ARROW || (second.kind == Kind::EQUALS && !has_arrows);
        if may_start && first.is_name() && defines { Some((at, name)) } else { None }
    };
    let mut starts = Vec::from_iter((0..words.len()).filter_map(name_at));
    starts.dedup_by_key(|&mut (_, name)| name);
    if starts.first().is_none_or(|&(at, _)| at > 0) {
        let error =
            malformed(words.first().map(|word| word.span).unwrap_or_default(), "expected a production");
        return Err(error.note(
            "write one as `sum = term { \"+\" term } .` or as `E -> T E'`; a comment line starts with `#`",
        ));
    }
    let ends = starts.iter().skip(1).map(|&(at, _)| at).chain([words.len()]);
    Ok(starts
        .iter()
        .zip(ends)
        .map(|(&(_, name), end)| (words[name], &words[(name + 2).min(end)..end]))
        .collect())
}

/// With arrows, blanks separate symbols: `[]` and `#include` are one each. What plainly is several stays so.
fn glued<'t>(text: &'t str, body: &[Word<'t>], brackets: Brackets, names: &HashSet<&str>) -> Vec<Word<'t>> {
    let mut words = Vec::new();
    for run in body.chunk_by(|_, next| next.touches) {
        let has_name = run.iter().any(|word| word.kind == Kind::NAME);
        let stands_apart = |word: &Word| match word.kind {
            Kind::QUOTED | Kind::ANGLED | Kind::MARK => true,
            Kind::OPENER | Kind::CLOSER => brackets == Brackets::Notation,
            Kind::BAR => has_name,
            _ => names.contains(word.text),
        };
        match run {
            [first, .., last] if !run.iter().any(stands_apart) => {
                let span = first.span.to(last.span);
                words.push(Word { kind: Kind::SIGN, text: &text[span.range()], span, ..*first });
            }
            _ => words.extend(run),
        }
    }
    words
}

struct Reader<'w, 't> {
    rest: &'w [Word<'t>],
    brackets: Brackets,
    /// The end of the last word taken.
    end: usize,
}

impl<'t> Reader<'_, 't> {
    /// Reads up to the bracket that closes `opener`, or to the end.
    fn alternatives(&mut self, opener: Option<Word>, depth: usize) -> Result<Vec<Sequence<'t>>, Diagnostic> {
        let is_notation = self.brackets == Brackets::Notation;
        let mut alternatives = Vec::new();
        let mut current = Sequence { items: Vec::new(), span: Span::at(self.end) };
        while let Some(&word) = self.rest.split_off_first() {
            self.end = word.span.end();
            let item = match (word.kind, current.items.last()) {
                // Some books start each further alternative with the arrow again.
                (Kind::BAR | Kind::ARROW, _) if word.kind == Kind::BAR || word.starts_line => {
                    alternatives.push(std::mem::replace(
                        &mut current,
                        Sequence { items: Vec::new(), span: word.span },
                    ));
                    continue;
                }
                (Kind::CLOSER, _) if is_notation => {
                    return match (opener.map(|opener| opener.text), word.text) {
                        (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") => {
                            Ok(alternatives.into_iter().chain([current]).collect())
                        }
                        _ => Err(unbalanced(opener.unwrap_or(word))),
                    };
                }
                (Kind::OPENER, _) if is_notation && depth == MAX_DEPTH => {
                    return Err(Diagnostic::new(
                        Code::LimitExceeded,
                        word.span,
                        format!("this nests deeper than the limit of {MAX_DEPTH} levels"),
                    ));
                }
                (Kind::OPENER, _) if is_notation => {
                    let form = if word.text == "(" {
                        Form::Group
                    } else if word.text == "[" {
                        Form::Option
                    } else {
                        Form::Repetition
                    };
                    Item::Part(
                        form,
                        self.alternatives(Some(word), depth + 1)?,
                        word.span.to(Span::at(self.end)),
                    )
                }
                (Kind::SIGN, Some(Item::Part(..)))
                    if word.touches && matches!(word.text, "*" | "+" | "?") =>
                {
                    let error = malformed(
                        word.span,
                        format!("`{}` after a bracket is not part of this notation", word.text),
                    );
                    return Err(
                        error.note("write `{ x }` for any number of `x`, and `[ x ]` for one or none")
                    );
                }
                (Kind::MARK, _) => Item::Mark(mark(word)),
                _ => Item::Word(word),
            };
            let span = word.span.to(Span::at(self.end));
            current.span = if current.items.is_empty() { span } else { current.span.to(span) };
            current.items.push(item);
        }
        opener
            .map_or(Ok(alternatives.into_iter().chain([current]).collect()), |opener| Err(unbalanced(opener)))
    }
}

fn unbalanced(bracket: Word) -> Diagnostic {
    let problem = if bracket.kind == Kind::OPENER { "is never closed" } else { "closes nothing" };
    malformed(bracket.span, format!("this `{}` {problem}", bracket.text))
        .note(format!("if it is a token of the language, write \"{}\"", bracket.text))
}

fn mark(word: Word) -> Mark {
    match &word.text[1..] {
        "use" => Mark::Use,
        kind if word.touches => Mark::Declare(kind.to_owned()),
        kind => Mark::Rekind(kind.to_owned()),
    }
}
