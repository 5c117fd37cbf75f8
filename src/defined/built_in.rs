//! The definitions in `lang/`.

use clap::ValueEnum;

use super::{Findings, Outcome, define};
use crate::lexgen::read::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum BuiltIn {
    Tiny,
    Pascal,
    #[value(name = "tiny+")]
    TinyPlus,
    Cminus,
    Pl0,
}

impl BuiltIn {
    /// The spec and the grammar.
    pub fn texts(self) -> [&'static str; 2] {
        macro_rules! pair {
            ($name:literal) => {
                [
                    include_str!(concat!("../../lang/", $name, ".lex")),
                    include_str!(concat!("../../lang/", $name, ".ebnf")),
                ]
            };
        }
        match self {
            Self::Tiny => pair!("tiny"),
            Self::Pascal => pair!("pascal"),
            Self::TinyPlus => pair!("tinyplus"),
            Self::Cminus => pair!("cminus"),
            Self::Pl0 => pair!("pl0"),
        }
    }

    pub fn define(self) -> (Outcome, Findings) {
        let [spec, grammar] = self.texts();
        define(self.to_possible_value().unwrap_or_default().get_name(), Some((spec, Notation::Lex)), grammar)
    }

    /// Those of the files that a folder stands for.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Tiny => &["tny", "tiny"],
            Self::Pascal => &["pas", "p", "pp"],
            Self::TinyPlus => &["tnyp", "tny", "tiny", "txt"],
            Self::Cminus => &["cm", "cminus", "c-", "c"],
            Self::Pl0 => &["pl0", "pl", "txt"],
        }
    }

    /// The language of a file that no option speaks of.
    pub fn of_extension(extension: &str) -> Self {
        match extension {
            "pas" | "p" | "pp" => Self::Pascal,
            "tnyp" => Self::TinyPlus,
            "cm" | "cminus" => Self::Cminus,
            "pl0" => Self::Pl0,
            _ => Self::Tiny,
        }
    }
}
