//! From a grammar's text to its productions: in Wirth's notation, as a handout prints it, or from a yacc file.

mod body;
mod directives;
mod empty;
mod evidence;
mod glue;
mod letters;
mod notation;
mod one_line;
mod prose;
mod punctuation;
mod repeats;
mod suspects;
mod words;
mod yacc;

use std::collections::HashSet;

use super::Vocabulary;
use super::document::{self, Document, Kind, Word, malformed};
use crate::diagnostic::Diagnostic;
use directives::Settled;
use evidence::{Evidence, Production};
use words::{Context, numbering};
pub(super) use yacc::is_yacc;

pub fn document<'t>(text: &'t str, spec: Option<&Vocabulary>) -> Result<Document<'t>, Vec<Diagnostic>> {
    if is_yacc(text) {
        return yacc::document(text).map_err(|error| vec![error]);
    }
    let all = words::scan(text, &context(text, spec).map_err(|error| vec![error])?);
    let mut document = Document::default();
    let mut settled = Settled::default();
    let mut errors = Vec::new();
    let mut words = Vec::<Word>::new();
    for line in all.chunk_by(|_, next| !next.starts_line) {
        if directives::is_directive(line[0]) {
            errors.extend(directives::obey(line, &mut document, &mut settled).err());
        } else {
            words.extend(line);
        }
    }
    let first_sign = words.iter().find(|word| matches!(word.kind, Kind::ARROW | Kind::EQUALS));
    let has_arrows = first_sign.is_some_and(|first| first.kind == Kind::ARROW);
    let has_brackets = words.iter().any(|word| matches!(word.kind, Kind::OPENER | Kind::CLOSER));
    let is_open = settled.brackets.is_none() && has_arrows && has_brackets;

    let productions = productions(&words, has_arrows).map_err(|error| vec![error])?;
    let names = productions.iter().map(|(name, _)| name.inside()).collect();
    let has_quotes = words.iter().any(|word| word.kind == Kind::QUOTED);
    let mut evidence =
        Evidence { text, productions, names, settled, spec, has_arrows, has_quotes, warnings: Vec::new() };
    let notation = notation::decide(&mut evidence);
    for (name, words) in evidence.productions {
        match body::alternatives(name, &words, &notation) {
            Ok(alternatives) => document.productions.push((name, alternatives)),
            Err(error) => errors.push(error),
        }
    }
    document.has_arrows = has_arrows;
    document.guess = if is_open { Some(notation.brackets) } else { None };
    document.warnings.extend(evidence.warnings);
    if errors.is_empty() { Ok(document) } else { Err(errors) }
}

/// The words alone, for the playground's colours.
#[cfg(target_family = "wasm")]
pub fn words(text: &str) -> Vec<Word<'_>> {
    if yacc::is_yacc(text) {
        return yacc::words::scan(text).map(|(words, _)| words).unwrap_or_default();
    }
    words::scan(text, &context(text, None).unwrap_or_default())
}

/// A first look at the text, for its defining sign and the names that it defines.
fn context<'t>(text: &'t str, spec: Option<&Vocabulary>) -> Result<Context<'t>, Diagnostic> {
    let openers = ["//", "/*", "(*", "#"];
    let mut terminals = Vec::from_iter(
        openers.into_iter().filter(|opener| spec.is_some_and(|spec| spec.kind_of(opener).is_some())),
    );
    for listed in text.split(['\n', '\r']).filter_map(|line| line.trim_start().strip_prefix("%terminals")) {
        terminals.extend(listed.split_whitespace());
    }
    let mut context = Context { terminals, ..Context::default() };
    let words = words::scan(text, &context);
    document::check_length(&words)?;
    refuse_other_notations(&words)?;
    let mut signs = Vec::new();
    for at in (0..words.len()).filter(|&at| words[at].starts_line) {
        if let [name, sign, ..] = words[at + numbering(&words[at..])..]
            && name.is_name()
        {
            let found = words::defining_sign(&text[sign.span.start()..]);
            if found.is_some() || sign.kind == Kind::EQUALS {
                signs.push(found);
                context.names.insert(name.inside());
            }
        }
    }
    // A heading such as `Grammar:` may come before productions with real arrows.
    let real = signs.iter().find(|&&sign| sign != Some(":"));
    let colons = signs.iter().filter(|&&sign| sign == Some(":")).count();
    context.defining_sign = if 2 * colons > signs.len() { signs[0] } else { real.copied().flatten() };
    Ok(context)
}

fn refuse_other_notations(words: &[Word]) -> Result<(), Diagnostic> {
    for line in words.chunk_by(|_, next| !next.starts_line) {
        let is_first = line[0].span == words[0].span;
        let name = match Vec::from_iter(line.iter().take(4).map(|word| word.text))[..] {
            ["grammar", _, ";"] | ["lexer" | "parser", "grammar", _, ";"] | ["fragment", _, ":", ..] => {
                "ANTLR"
            }
            [_, "<-" | "←", ..] if is_first => "PEG",
            ["PARSER_BEGIN", "(", ..] => "JavaCC",
            ["non", "terminal", _, ..] | ["import", "java_cup", ..] => "CUP",
            ["module", ".", "exports", ..] => "Tree-sitter",
            _ => continue,
        };
        let error =
            malformed(line[0].span, format!("this is the notation of {name}, which tinyc does not read"));
        return Err(error.note("it reads BNF, EBNF and yacc files, with the tokens in a spec of their own"));
    }
    Ok(())
}

/// Each name with the words after its arrow. One starts a line, or in Wirth's notation follows a `.`.
fn productions<'t>(words: &[Word<'t>], has_arrows: bool) -> Result<Vec<Production<'t>>, Diagnostic> {
    let mut starts = Vec::new();
    let mut seen = HashSet::new();
    for at in 0..words.len() {
        let name = at + numbering(&words[at..]);
        let Some([first, second]) = words[name..].first_chunk() else { continue };
        let may_start = words[at].starts_line || (!has_arrows && at > 0 && words[at - 1].kind == Kind::STOP);
        let defines = second.kind == Kind::ARROW || (second.kind == Kind::EQUALS && !has_arrows);
        if may_start && first.is_name() && defines && seen.insert(name) {
            starts.push((at, name));
        }
    }
    if starts.first().is_none_or(|&(at, _)| at > 0) {
        let error =
            malformed(words.first().map(|word| word.span).unwrap_or_default(), "expected a production");
        return Err(error.note(
            "write one as `sum = term { \"+\" term } .` or as `E -> T E'`; a comment line starts with `#`",
        ));
    }
    let ends = starts.iter().skip(1).map(|&(at, _)| at).chain([words.len()]);
    let production =
        |(&(_, name), end): (&(usize, usize), usize)| (words[name], words[end.min(name + 2)..end].to_vec());
    Ok(starts.iter().zip(ends).map(production).collect())
}
