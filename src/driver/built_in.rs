//! The definitions in `lang/`.

use crate::defined::Texts;
use crate::lexgen::read::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    Tiny,
    Pascal,
    TinyPlus,
    Cminus,
    Pl0,
}

impl BuiltIn {
    pub const ALL: &[Self] = &[Self::Tiny, Self::Pascal, Self::TinyPlus, Self::Cminus, Self::Pl0];

    /// What `--lang` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tiny => "tiny",
            Self::Pascal => "pascal",
            Self::TinyPlus => "tiny+",
            Self::Cminus => "cminus",
            Self::Pl0 => "pl0",
        }
    }

    /// The spec and the grammar.
    pub fn files(self) -> [&'static str; 2] {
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

    pub fn texts(self) -> Texts<'static> {
        let [spec, grammar] = self.files();
        Texts { name: self.name(), spec: Some((spec, Notation::Lex)), grammar, parser: None }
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
