//! Texts for a language's tokens, found by trying its scanner.

use std::collections::{HashSet, VecDeque};

use super::chooser::Random;
use super::words::{self, NOUNS};
use crate::defined::Definition;
use crate::diagnostic::quoted;
use crate::driver::{self, Language};
use crate::grammar::Terminal;

const LITERALS: [&str; 18] = [
    "1",
    "2",
    "3",
    "5",
    "7",
    "10",
    "12",
    "42",
    "100",
    "2.5",
    "0.75",
    "\"hello\"",
    "\"two words\"",
    "'hello'",
    "'two words'",
    "'c'",
    "'z'",
    "0",
];
const LEADING_ZEROS: [&str; 3] = ["007", "010", "00"];

/// Each with `…` where the text goes.
const COMMENTS: [&str; 9] = ["/*…*/", "(*…*)", "{…}", "<!--…-->", "//…\n", "#…\n", "--…\n", "%…\n", ";…\n"];
const COMMENT_TEXTS: [&str; 4] = [" a note ", "** stars * in it **", "", " it's 1 + 2 "];

pub struct Lexemes<'a> {
    definition: &'a Definition,
    /// By terminal: texts as people would write them, and texts that are hard on a scanner.
    plain: Vec<Vec<String>>,
    hard: Vec<Vec<String>>,
    pub comments: Vec<String>,
}

impl<'a> Lexemes<'a> {
    /// The error names a token that has no text.
    pub fn new(definition: &'a Definition) -> Result<Self, String> {
        let grammar = definition.grammar();
        let none = vec![Vec::new(); grammar.terminal_count()];
        let mut lexemes = Self { definition, plain: none.clone(), hard: none, comments: Vec::new() };

        let spellings = Vec::from_iter(grammar.terminals().filter_map(|terminal| grammar.spelling(terminal)));
        let nouns = words::list(NOUNS);
        lexemes.offer_to_empty(spellings.iter().map(|&spelling| spelling.to_owned()));
        lexemes.offer_to_empty(nouns.iter().chain(&LITERALS).map(|&text| text.to_owned()));
        lexemes.offer_to_empty(nouns.iter().flat_map(|noun| [capitalised(noun), noun.to_uppercase()]));
        lexemes.offer_to_empty(('a'..='z').chain('A'..='Z').map(String::from));
        lexemes.offer_to_empty(shortest_texts(definition).into_iter());

        let keywords = spellings.iter().filter(|spelling| spelling.chars().all(char::is_alphabetic));
        let like_keywords = keywords.flat_map(|word| {
            [format!("{word}s"), format!("{word}ed"), capitalised(word), word.to_uppercase()]
        });
        for text in like_keywords.chain(LEADING_ZEROS.map(String::from)) {
            if let [terminal] = lexemes.scan(&text)[..] {
                lexemes.hard[terminal.index()].push(text);
            }
        }
        let comments = COMMENTS.iter().flat_map(|form| COMMENT_TEXTS.map(|text| form.replace('…', text)));
        lexemes.comments = comments.filter(|comment| lexemes.scan(comment).is_empty()).collect();

        let is_wanted = |terminal: Terminal| terminal != grammar.end && grammar.label(terminal) != "error";
        match grammar.terminals().find(|&terminal| is_wanted(terminal) && !lexemes.has_text(terminal)) {
            Some(terminal) => {
                Err(format!("no text was found that gives the token {}", quoted(grammar.label(terminal))))
            }
            None => Ok(lexemes),
        }
    }

    /// Gives `texts` to those terminals that have none yet.
    fn offer_to_empty(&mut self, texts: impl Iterator<Item = String>) {
        let is_open = Vec::from_iter(self.plain.iter().map(Vec::is_empty));
        for text in texts {
            if let [terminal] = self.scan(&text)[..]
                && is_open[terminal.index()]
            {
                self.plain[terminal.index()].push(text);
            }
        }
    }

    pub fn scan(&self, text: &str) -> Vec<Terminal> {
        let grammar = self.definition.grammar();
        let tokens = driver::tokens(Language::Defined(self.definition), text);
        let written = tokens.iter().filter(|token| token.start < token.end);
        written.map(|token| grammar.terminal_for(Terminal::new(token.kind), token.text(text))).collect()
    }

    pub fn has_text(&self, terminal: Terminal) -> bool {
        !self.plain[terminal.index()].is_empty()
    }

    /// The texts of a terminal, in a new order. If `is_hard`, the hard ones come first.
    pub fn texts(&self, terminal: Terminal, is_hard: bool, random: &mut Random) -> Vec<&str> {
        let mut shuffled = |texts: &'_ [String]| {
            let mut places = Vec::from_iter(0..texts.len());
            random.shuffle(&mut places);
            places
        };
        let plain = &self.plain[terminal.index()];
        let hard = if is_hard { &self.hard[terminal.index()][..] } else { &[] };
        let first = shuffled(hard).into_iter().map(|place| hard[place].as_str());
        first.chain(shuffled(plain).into_iter().map(|place| plain[place].as_str())).collect()
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// For each edge of the spec's DFA, a shortest text that ends with it.
fn shortest_texts(definition: &Definition) -> Vec<String> {
    let dfa = &definition.compiled.automata.dfa;
    let start = dfa.starts[2 * definition.compiled.spec.initial.index()];
    let mut texts = Vec::new();
    let mut seen = HashSet::from([start]);
    let mut waiting = VecDeque::from([(start, String::new())]);
    while let Some((state, text)) = waiting.pop_front() {
        for (characters, target) in dfa.merged_edges(state) {
            let longer = String::from_iter(text.chars().chain(characters.example()));
            if seen.insert(target) {
                waiting.push_back((target, longer.clone()));
            }
            if dfa[target].accept.is_some() {
                texts.push(longer);
            }
        }
    }
    texts
}
