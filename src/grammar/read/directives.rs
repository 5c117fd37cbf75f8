//! The lines of a grammar that start with `%`.

use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Document, Kind, Word, malformed};
use crate::grammar::{Associativity, Brackets, Parser};

/// What a grammar says of its own notation.
#[derive(Default)]
pub struct Settled<'t> {
    pub brackets: Option<Brackets>,
    pub letters_apart: Option<bool>,
    pub terminals: Vec<&'t str>,
    pub notation: Vec<&'t str>,
    pub empty: Vec<&'t str>,
}

pub fn is_directive(word: Word) -> bool {
    word.kind == Kind::DIRECTIVE && word.text != "%prec"
}

pub fn obey<'t>(
    line: &[Word<'t>],
    document: &mut Document<'t>,
    settled: &mut Settled<'t>,
) -> Result<(), Diagnostic> {
    let [directive, rest @ ..] = line else { return Ok(()) };
    let all = rest.iter().copied().take_while(|word| !word.text.starts_with('#'));
    let listed = all.clone().filter(|word| word.text != ",");
    let texts = rest.iter().map(|word| word.inside());
    let expected =
        |choices| malformed(directive.span, format!("expected {choices} after `{}`", directive.text));
    if let Some(associativity) = Associativity::of_directive(directive.text) {
        document.levels.push((associativity, all.collect()));
        return Ok(());
    }
    match (directive.text, rest.first().map_or("", |word| word.text)) {
        ("%scope", _) => document.scopes.extend(listed),
        ("%predeclared", _) => document.predeclared.extend(listed),
        ("%expect", _) => document.expected.extend(listed),
        ("%token", _) => {
            let pairs = rest.windows(2).filter(|pair| pair[0].is_name() && pair[1].kind == Kind::QUOTED);
            document.aliases.extend(pairs.map(|pair| (pair[0], pair[1])));
        }
        ("%start", _) => {
            let name = *rest.first().ok_or_else(|| expected("a name"))?;
            if let Some(earlier) = document.start.replace(name) {
                let warning =
                    Diagnostic::new(Code::DoubtfulNotation, earlier.span, "only the last `%start` is used");
                document.warnings.push(warning);
            }
        }
        ("%parser", name) => {
            let parser = Parser::ALL.iter().find(|parser| parser.name() == name);
            document.parser = Some(*parser.ok_or_else(|| expected("`ll`, `lr0`, `slr`, `lalr` or `lr1`"))?);
        }
        ("%terminals", _) => settled.terminals.extend(texts),
        ("%notation", _) => settled.notation.extend(texts),
        ("%empty", _) => settled.empty.extend(texts),
        ("%brackets", "notation") => settled.brackets = Some(Brackets::Notation),
        ("%brackets", "terminals") => settled.brackets = Some(Brackets::Terminals),
        ("%brackets", _) => return Err(expected("`notation` or `terminals`")),
        ("%letters", "apart") => settled.letters_apart = Some(true),
        ("%letters", "together") => settled.letters_apart = Some(false),
        ("%letters", _) => return Err(expected("`apart` or `together`")),
        (other, _) => {
            let error = malformed(directive.span, format!("there is no directive {}", quoted(other)));
            return Err(error.note("docs/grammars.md lists them; a yacc file has a line with `%%`"));
        }
    }
    Ok(())
}
