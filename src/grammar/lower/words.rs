//! What each word of a grammar stands for: a rule, a kind of token, or one text of a kind.

use std::collections::HashSet;

use super::Lowering;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Item, Kind, Role, Sequence, Word};
use crate::grammar::{RuleId, Spellings, Symbol, Terminal, TerminalSet, Token, numbers};

/// What a word turns out to be.
enum Meaning {
    Nothing,
    End,
    Rule(RuleId),
    Kind(Terminal),
    /// One of the texts of this kind.
    Text(Terminal),
    Unknown,
}

impl Lowering<'_, '_> {
    /// The kinds of a scanner in C that are this token.
    pub(super) fn returned_as(&self, name: &str, number: Option<u32>) -> Vec<Terminal> {
        let in_c = self.vocabulary.filter(|vocabulary| vocabulary.numbers.is_some());
        in_c.map_or(Vec::new(), |vocabulary| numbers::kinds_of(name, number, self.token_prefix, vocabulary))
    }

    /// A name such as `UMINUS` may have a precedence without being a terminal.
    pub(super) fn existing_terminal(&self, word: Word) -> Option<Terminal> {
        let end = self.grammar.end;
        match self.meaning(word) {
            Meaning::Nothing | Meaning::Rule(_) => None,
            Meaning::End => Some(end),
            Meaning::Kind(kind) => Some(kind),
            Meaning::Text(kind) => Some(self.grammar.terminal_for(kind, word.inside())),
            Meaning::Unknown => Some(self.grammar.terminal_for(end, word.inside())).filter(|&own| own != end),
        }
    }

    pub(super) fn note_ways(&mut self, sequences: &[Sequence]) {
        for item in sequences.iter().flat_map(|sequence| &sequence.items) {
            match item {
                Item::Word(word) => match self.meaning(*word) {
                    Meaning::Kind(kind) => _ = self.ways.entry(kind).or_default().insert(String::new()),
                    Meaning::Text(kind) => {
                        _ = self.ways.entry(kind).or_default().insert(word.inside().to_ascii_lowercase())
                    }
                    _ => {}
                },
                Item::Part(_, inner, _) | Item::OneOrMore(inner, _) => self.note_ways(inner),
                Item::Mark(_) => {}
            }
        }
    }

    fn meaning(&self, word: Word) -> Meaning {
        // In `<if> ::= if ...`, the bare word is a terminal.
        if let Some((rule, _, &is_angled)) = self.productions.get_full(word.inside())
            && (word.kind == Kind::ANGLED || (word.kind == Kind::NAME && !is_angled))
        {
            return Meaning::Rule(RuleId::new(rule));
        }
        if word.kind == Kind::NOTHING {
            return Meaning::Nothing;
        }
        let is_token = |text| self.vocabulary.is_some_and(|vocabulary| vocabulary.kind_of(text).is_some());
        let is_end = word.role == Role::End || (word.text == "$" && !is_token("$"));
        if is_end {
            return Meaning::End;
        }
        let Some(vocabulary) = self.vocabulary else { return Meaning::Unknown };
        if let (Role::Declared(number), Some(_)) = (word.role, vocabulary.numbers) {
            return self
                .returned_as(word.text, number)
                .first()
                .map_or(Meaning::Unknown, |&kind| Meaning::Kind(kind));
        }
        // A flex file calls the kind of `return '+'` just that.
        let name = if word.is_name() { word.inside() } else { word.text };
        if let Some(kind) = vocabulary.named(name) {
            return Meaning::Kind(kind);
        }
        let alias = self.aliases.get(word.inside()).and_then(|kind| vocabulary.named(kind));
        let Some(kind) = alias.or_else(|| vocabulary.kind_of(word.inside())) else {
            let unescaped = numbers::character_number(word.text)
                .and_then(char::from_u32)
                .filter(|_| word.role != Role::Unknown);
            return unescaped
                .and_then(|it| vocabulary.kind_of(&it.to_string()))
                .map_or(Meaning::Unknown, Meaning::Kind);
        };
        // A bare word that scans as a name is far more likely a misspelt production.
        let may_be_bare = word.kind != Kind::ANGLED
            && word.role == Role::Unknown
            && *vocabulary.spellings(kind) != Spellings::Many;
        if word.kind == Kind::QUOTED || may_be_bare { Meaning::Text(kind) } else { Meaning::Unknown }
    }

    pub(super) fn symbol(&mut self, word: Word) -> Result<Option<Symbol>, Diagnostic> {
        let text = word.inside();
        let spellings = |kind| self.vocabulary.map(|vocabulary| vocabulary.spellings(kind));
        let (terminal, spelling) = match self.meaning(word) {
            Meaning::Nothing => return Ok(None),
            Meaning::End => return Ok(Some(Symbol::Terminal(self.grammar.end))),
            Meaning::Rule(rule) => return Ok(Some(Symbol::Rule(rule))),
            Meaning::Kind(kind) => (
                kind,
                if let Some(Spellings::One(only)) = spellings(kind) { Some(only.clone()) } else { None },
            ),
            Meaning::Text(kind) => match (spellings(kind), self.ways.get(&kind).map_or(0, HashSet::len)) {
                (Some(Spellings::One(_)), _) | (Some(Spellings::Few), ..=1) => (kind, Some(text.to_owned())),
                _ => (self.own_terminal(kind, text), Some(text.to_owned())),
            },
            Meaning::Unknown => (self.own_terminal(self.grammar.end, text), None),
        };
        self.check_size(word.span)?;
        if self.grammar.tokens[terminal.index()].written.is_none() {
            let kind = self.grammar.kind_of(terminal);
            self.grammar.tokens[terminal.index()] = Token {
                written: Some(word.text.to_owned()),
                label: text.to_owned(),
                spelling,
                kind,
                precedence: None,
            };
            if let Role::Declared(number) = word.role {
                for other in self.returned_as(word.text, number) {
                    self.grammar.tokens[other.index()].kind = kind;
                }
            }
            if word.role == Role::Reserved {
                self.grammar.error_rule = Some(word.span);
            }
            let is_in_spec = kind != self.grammar.end;
            if !is_in_spec && (self.vocabulary.is_some() || word.role == Role::Reserved) {
                self.grammar.unscanned = self.grammar.unscanned.union(TerminalSet::of(terminal));
            }
            match (self.vocabulary, word.kind) {
                (Some(_), _) if is_in_spec || word.role == Role::Reserved => {}
                (Some(_), _) if word.role != Role::Unknown => self.never_returned(word, terminal),
                (Some(_), Kind::NAME | Kind::ANGLED) => {
                    self.unknown(word, "is neither a production nor a kind of token")
                }
                (Some(_), _) => self.unknown(word, "is not one token of the spec"),
                (None, Kind::ANGLED) => {
                    let message =
                        format!("{} has no production, so it is read as a terminal", quoted(word.text));
                    self.diagnostics.push(Diagnostic::new(Code::UnusedInGrammar, word.span, message));
                }
                (None, _) => {}
            }
        }
        Ok(Some(Symbol::Terminal(terminal)))
    }

    fn never_returned(&mut self, word: Word, terminal: Terminal) {
        let message = format!("the scanner never returns {}", quoted(word.text));
        let mut warning = Diagnostic::new(Code::UnusedInGrammar, word.span, message);
        if let Some(vocabulary) = self.vocabulary
            && word.text.starts_with(['\'', '"'])
            && let Some(kind) = vocabulary.kind_of(word.text.trim_matches(['\'', '"']))
        {
            let returned = quoted(vocabulary.kinds[kind.index()].0);
            warning =
                warning.note(format!("for that text it returns {returned}, which to yacc is another token"));
        }
        self.diagnostics.push(warning.clone());
        self.grammar.never_returned.push((terminal, warning));
    }

    /// A terminal for just this text of `kind`. What is no token at all counts as a text of the end.
    fn own_terminal(&mut self, kind: Terminal, text: &str) -> Terminal {
        let known = self.grammar.terminal_for(kind, text);
        if known != kind {
            return known;
        }
        self.grammar.tokens.push(Token {
            written: None,
            label: text.to_owned(),
            spelling: None,
            kind,
            precedence: None,
        });
        Terminal::new(self.grammar.tokens.len() - 1)
    }

    pub(super) fn unknown(&mut self, word: Word, problem: &str) {
        let kinds = self.vocabulary.iter().flat_map(|vocabulary| &vocabulary.kinds).map(|&(kind, _)| kind);
        let nearest =
            self.suggester.nearest(word.inside(), self.productions.keys().copied().chain(kinds).map(Some));
        let error =
            Diagnostic::new(Code::UndefinedInGrammar, word.span, format!("{} {problem}", quoted(word.text)));
        self.diagnostics.push(match (nearest, word.text) {
            (_, "empty" | "<empty>" | "eps" | "$" | "^") => {
                error.note("for the empty string, write `ε` or nothing")
            }
            (Some(nearest), _) if word.is_name() => error.suggesting(Some(nearest)),
            (_, "=" | "->" | "→" | "::=") => {
                error.note("a production starts on a new line, or after a `.`")
            }
            _ if word.is_name() => {
                error.note("define it, or if it is a word of the language, put it in quotes")
            }
            _ => error.note("add a rule for it to the spec"),
        });
    }
}
