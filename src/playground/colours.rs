//! Colours for grammars, specs and patterns, from the scanners that read them. Each is a start, an end and a class.

use std::collections::HashSet;

use crate::grammar;
use crate::grammar::document::Kind as InGrammar;
use crate::lexgen::read::input::{Input, Kind, Mode, Word};
use crate::outline::Class;
use crate::source::Span;

pub type Colour = (usize, usize, String);

fn colour(span: Span, class: Class) -> Colour {
    (span.start(), span.end(), format!("{class:?}"))
}

pub fn of_grammar(text: &str) -> Vec<Colour> {
    let words = grammar::read::words(text);
    let is_defining = |kind| matches!(kind, InGrammar::ARROW | InGrammar::EQUALS);
    let heads = words.windows(2).filter(|pair| pair[0].is_name() && is_defining(pair[1].kind));
    let productions = HashSet::<&str>::from_iter(heads.map(|pair| pair[0].text));
    let class = |word: &grammar::document::Word| match word.kind {
        InGrammar::DIRECTIVE | InGrammar::MARK | InGrammar::BAR | InGrammar::ARROW | InGrammar::EQUALS => {
            Class::Keyword
        }
        InGrammar::OPENER | InGrammar::CLOSER | InGrammar::STOP => Class::Sign,
        _ if productions.contains(word.text) => Class::Name,
        _ => Class::String,
    };
    words.iter().map(|word| colour(word.span, class(word))).collect()
}

pub fn of_pattern(text: &str) -> Vec<Colour> {
    let mut input = Input::new(text);
    let mut colours = Vec::new();
    while input.offset() < text.len() {
        pattern(&mut input, &mut colours);
    }
    colours
}

/// Up to the blank or the line end after it, which is returned.
fn pattern(input: &mut Input, colours: &mut Vec<Colour>) -> Option<Kind> {
    let mut mode = Mode::PATTERN;
    loop {
        let word = input.next(mode);
        let class = match word.kind? {
            end @ (Kind::BLANK | Kind::NEWLINE) => return Some(end),
            _ if word.text == "\n" => return Some(Kind::NEWLINE),
            Kind::USE => Class::Name,
            Kind::CHARACTER | Kind::ESCAPE | Kind::QUOTE => Class::String,
            _ => Class::Keyword,
        };
        colours.push(colour(word.span, class));
        mode = match (word.kind?, mode) {
            (Kind::OPEN_CLASS, _) => Mode::CLASS,
            (Kind::QUOTE, Mode::PATTERN) => Mode::QUOTED,
            (Kind::CLOSE_CLASS | Kind::QUOTE, _) => Mode::PATTERN,
            _ => mode,
        };
    }
}

/// Up to the end of a line that is outside all braces.
fn code(input: &mut Input, colours: &mut Vec<Colour>) {
    let mut depth = 0_usize;
    while let Word { kind: Some(kind), span, .. } = input.next(Mode::CODE) {
        match kind {
            Kind::NEWLINE if depth == 0 => return,
            Kind::OPEN_BRACE => depth += 1,
            Kind::CLOSE_BRACE => depth = depth.saturating_sub(1),
            _ => {}
        }
        match kind {
            Kind::NEWLINE | Kind::BLANK | Kind::COMMENT => {}
            Kind::C_STRING | Kind::C_CHARACTER => colours.push(colour(span, Class::String)),
            _ => colours.push(colour(span, Class::Name)),
        }
    }
}

pub fn of_spec(text: &str) -> Vec<Colour> {
    let mut input = Input::new(text);
    let mut colours = Vec::new();
    let mut sections = 0;
    while let Word { kind: Some(kind), span, .. } =
        input.next(if sections == 0 { Mode::INITIAL } else { Mode::RULE })
    {
        match kind {
            Kind::NEWLINE | Kind::BLANK | Kind::COMMENT => {}
            Kind::SECTION | Kind::CONDITIONS | Kind::OPEN_BRACE | Kind::CLOSE_BRACE if sections < 2 => {
                sections += usize::from(kind == Kind::SECTION);
                colours.push(colour(span, Class::Keyword));
            }
            Kind::CODE_BLOCK => colours.push(colour(span, Class::Name)),
            Kind::DIRECTIVE | Kind::END_OF_FILE => {
                colours.push(colour(span, Class::Keyword));
                code(&mut input, &mut colours);
            }
            Kind::NAME if sections == 0 => {
                colours.push(colour(span, Class::Name));
                input.eat(Mode::PATTERN, Kind::BLANK);
                pattern(&mut input, &mut colours);
            }
            _ => {
                input.seek(span.start());
                if sections != 1 || pattern(&mut input, &mut colours) == Some(Kind::BLANK) {
                    code(&mut input, &mut colours);
                }
            }
        }
    }
    colours
}
