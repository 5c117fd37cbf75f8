//! The tokens of a yacc file. Each is a number, and may be written in several ways: `PLUS`, `"plus"`, `'+'`, `'\x2b'`.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, quoted};
use crate::grammar::document::{Document, Item, Kind, Role, Word, bison_refuses, malformed};
use crate::grammar::numbers::character_number;

pub struct Tokens<'t> {
    pub declared: HashSet<&'t str>,
    /// By name.
    numbers: HashMap<&'t str, u32>,
    /// By number, the first way in which the token was written.
    owners: HashMap<u32, Word<'t>>,
}

impl<'t> Tokens<'t> {
    pub fn new() -> Self {
        Self {
            declared: HashSet::from(["error", "YYerror", "YYUNDEF"]),
            numbers: HashMap::from([("YYEOF", 0)]),
            owners: HashMap::new(),
        }
    }

    /// `%token NAME NUMBER`
    pub fn give_number(&mut self, name: Word<'t>, written: Word) -> Result<(), Diagnostic> {
        let number = match written.text.strip_prefix("0x").or(written.text.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => written.text.parse(),
        };
        let number = number
            .map_err(|_| bison_refuses(written.span, format!("{} is not a number", quoted(written.text))))?;
        let own = *self.numbers.entry(name.text).or_insert(character_number(name.text).unwrap_or(number));
        if own != number {
            return Err(bison_refuses(
                written.span,
                format!("{} has the number {own} already", quoted(name.text)),
            ));
        }
        let owner = *self.owners.entry(number).or_insert(name);
        if owner.text == name.text { Ok(()) } else { Err(same_number(name, owner, number)) }
    }

    /// Writes each token in one way: by its name if it has one, and as `$` if it is the end.
    pub fn resolve(mut self, document: &mut Document<'t>) -> Result<(), Diagnostic> {
        let names = HashSet::<&str>::from_iter(document.productions.iter().map(|(name, _)| name.text));
        if let Some((name, _)) =
            document.productions.iter().find(|(name, _)| self.declared.contains(name.text))
        {
            return Err(malformed(
                name.span,
                format!("{} is declared as a token, so it cannot have rules", quoted(name.text)),
            ));
        }
        let aliases = HashMap::<&str, Word>::from_iter(
            document.aliases.drain(..).map(|(name, alias)| (alias.text, name)),
        );
        let mut labels = HashMap::<&str, &str>::from_iter(self.declared.iter().map(|&name| (name, name)));

        let mut words = Vec::from_iter(document.levels.iter_mut().flat_map(|(_, words)| words));
        for sequence in document.productions.iter_mut().flat_map(|(_, sequences)| sequences) {
            if let Some(word) = sequence.precedence
                && names.contains(word.text)
            {
                document.warnings.push(bison_refuses(
                    word.span,
                    format!("{} has rules, but `%prec` takes a token", quoted(word.text)),
                ));
            }
            self.declared.extend(sequence.precedence.map(|word| word.text));
            words.extend(
                sequence
                    .items
                    .iter_mut()
                    .filter_map(|item| if let Item::Word(word) = item { Some(word) } else { None }),
            );
            words.extend(&mut sequence.precedence);
        }
        let mut undefined = HashSet::new();
        for word in words {
            if let Some(&name) = aliases.get(word.text) {
                *word = Word { span: word.span, ..name };
            }
            document.warnings.extend(self.settle_role(word));
            if word.role == Role::End {
                *word = Word { kind: Kind::SIGN, text: "$", ..*word };
            } else if word.kind == Kind::QUOTED {
                // `'a'` keeps its quotes if it could be mistaken for `a`, `"a"` or the end.
                if matches!(word.inside(), "" | "$")
                    || *labels.entry(word.inside()).or_insert(word.text) != word.text
                {
                    word.kind = Kind::SIGN;
                }
            } else if !names.contains(word.text) && !self.declared.contains(word.text) {
                // If the scanner has no such token either, that is an error.
                word.role = Role::Unknown;
                if undefined.insert(word.text) {
                    let message = format!(
                        "{} has no rules and no `%token`, so it is read as a terminal",
                        quoted(word.text)
                    );
                    document.warnings.push(bison_refuses(word.span, message));
                }
            }
        }
        document.end_names =
            self.numbers.into_iter().filter(|&(_, number)| number == 0).map(|(name, _)| name).collect();
        Ok(())
    }

    /// Returns what bison has against the word.
    fn settle_role(&mut self, word: &mut Word<'t>) -> Option<Diagnostic> {
        if !word.text.starts_with('\'') {
            word.role = match self.numbers.get(word.text) {
                _ if word.text == "error" => Role::Reserved,
                Some(0) => Role::End,
                number => Role::Declared(number.copied()),
            };
            return None;
        }
        let Some(number) = character_number(word.text).filter(|&number| number > 0) else {
            word.role = Role::Unwritable;
            return None;
        };
        word.role = Role::Declared(Some(number));
        let owner = *self.owners.entry(number).or_insert(*word);
        if owner.kind != Kind::QUOTED {
            return Some(same_number(*word, owner, number));
        }
        word.text = owner.text;
        None
    }
}

/// A warning for each of `words` that is like `'<='` or `''`.
pub fn bad_characters(words: &[Word]) -> Vec<Diagnostic> {
    let is_bad = |word: &&Word| {
        word.text.starts_with('\'') && character_number(word.text).is_none_or(|number| number == 0)
    };
    let refusal = |word: &Word| {
        bison_refuses(word.span, format!("{} is not one character", quoted(word.text)))
            .note("give the token a name with `%token`, and return that from the scanner")
    };
    words.iter().filter(is_bad).map(refusal).collect()
}

fn same_number(word: Word, owner: Word, number: u32) -> Diagnostic {
    bison_refuses(
        word.span,
        format!("{} and {} both have the number {number}", quoted(owner.text), quoted(word.text)),
    )
}
