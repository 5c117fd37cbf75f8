//! What the page asks for, with all that its fields hold.

use std::io;

use serde::Deserialize;
use serde_json::Value;

use crate::defined::{Loaded, Purpose, Texts};
use crate::driver::{BuiltIn, Language, LanguageOptions, Variation};
use crate::grammar::Parser;
use crate::lexgen::read::Notation;
use crate::pascal::Dialect;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    Program,
    Run,
    Grammar,
    Pattern,
}

/// The part of a tab that is in sight. Only that is worked out.
#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Tokens,
    Tree,
    Symbols,
    Tm,
    Tac,
    Bytecode,
    Parse,
    Sets,
    Table,
    Items,
    Automaton,
    Nfa,
    Subsets,
    Dfa,
    Partitions,
    Minimal,
}

#[derive(Deserialize)]
pub struct Request {
    pub task: Task,
    pub view: View,
    /// The LR state that is drawn with its neighbours, if the whole automaton is too large.
    pub state: usize,
    /// The step in sight, if it is not the last. Only the steps around it are sent.
    pub step: Option<usize>,
    language: String,
    allow: String,
    #[serde(rename = "editor")]
    pub source: String,
    pub input: String,
    pub grammar: String,
    pub spec: String,
    parser: String,
    pub sentence: String,
    pub pattern: String,
    /// To be matched with the pattern.
    pub text: String,
}

impl Request {
    pub fn texts(&self) -> Texts<'_> {
        let spec = if self.spec.trim().is_empty() { None } else { Some((self.spec.as_str(), Notation::Lex)) };
        let parser = Parser::ALL.iter().copied().find(|parser| parser.name() == self.parser);
        Texts { name: "own", spec, grammar: &self.grammar, parser }
    }

    pub fn with_language(&self, work: impl FnOnce(Language) -> io::Result<Value>) -> io::Result<Value> {
        if self.language == "iso" {
            return work(Language::Pascal(Dialect::Iso));
        }
        if let Some(&built_in) = BuiltIn::ALL.iter().find(|built_in| built_in.name() == self.language) {
            let is_allowed =
                |variation: &Variation| self.allow.split(',').any(|name| name == variation.name());
            let options = Variation::all()
                .filter(is_allowed)
                .fold(LanguageOptions::default(), LanguageOptions::allowing);
            return work(Language::built_in(built_in, options));
        }
        match self.texts().load(Purpose::Parse).0 {
            Loaded::Usable(definition) => work(Language::Defined(&definition)),
            _ => Err(io::Error::other("Your grammar or its scanner has errors. The Grammar tab shows them.")),
        }
    }
}
