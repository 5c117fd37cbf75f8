//! The definitions in `lang/`.

use crate::defined::{Loaded, Purpose, Texts};
use crate::lexgen::read::Notation;
use crate::pascal::Dialect;
use crate::{cminus, pl0};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    Tiny,
    Pascal,
    TinyPlus,
    Cminus,
    Pl0,
}

/// What the user may choose about a language. Each choice matters to only one of them.
#[derive(Clone, Copy, Default)]
pub struct LanguageOptions {
    pub dialect: Dialect,
    pub cminus: cminus::Variations,
    pub pl0: pl0::Variations,
}

/// Something that `--allow` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variation {
    Cminus(cminus::Variation),
    Pl0(pl0::Variation),
}

impl Variation {
    pub fn all() -> impl Iterator<Item = Self> {
        let of_cminus = cminus::Variation::ALL.iter().copied().map(Self::Cminus);
        of_cminus.chain(pl0::Variation::ALL.iter().copied().map(Self::Pl0))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Cminus(variation) => variation.name(),
            Self::Pl0(variation) => variation.name(),
        }
    }

    pub fn language(self) -> BuiltIn {
        match self {
            Self::Cminus(_) => BuiltIn::Cminus,
            Self::Pl0(_) => BuiltIn::Pl0,
        }
    }
}

impl LanguageOptions {
    pub fn allowing(self, variation: Variation) -> Self {
        match variation {
            Variation::Cminus(variation) => Self { cminus: self.cminus.with(variation), ..self },
            Variation::Pl0(variation) => Self { pl0: self.pl0.with(variation), ..self },
        }
    }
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

    /// What people call it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Tiny => "TINY",
            Self::Pascal => "Pascal",
            Self::TinyPlus => "TINY+",
            Self::Cminus => "C-Minus",
            Self::Pl0 => "PL/0",
        }
    }

    /// The spec and the grammar.
    pub fn files(self, options: LanguageOptions) -> [String; 2] {
        macro_rules! pair {
            ($name:literal) => {
                [
                    include_str!(concat!("../../lang/", $name, ".lex")),
                    include_str!(concat!("../../lang/", $name, ".ebnf")),
                ]
            };
        }
        let files = match self {
            Self::Tiny => pair!("tiny"),
            Self::Pascal => pair!("pascal"),
            Self::TinyPlus => pair!("tinyplus"),
            Self::Cminus => return [options.cminus.spec(), options.cminus.grammar()],
            Self::Pl0 => return options.pl0.files(),
        };
        files.map(str::to_owned)
    }

    /// The language as its two files define it.
    pub fn load(self, options: LanguageOptions) -> Loaded {
        let [spec, grammar] = self.files(options);
        let texts =
            Texts { name: self.name(), spec: Some((&spec, Notation::Lex)), grammar: &grammar, parser: None };
        match texts.load(Purpose::Parse).0 {
            Loaded::Usable(definition) if self == Self::Pl0 => {
                Loaded::Usable(Box::new(definition.with_habits(self.title(), pl0::habits::recognise)))
            }
            loaded => loaded,
        }
    }

    /// Those of the files that a folder stands for, when `--lang` names this language.
    pub fn extensions(self) -> Vec<&'static str> {
        let shared: &[&str] = match self {
            Self::Tiny | Self::Pascal => &[],
            Self::TinyPlus => &["tny", "tiny", "txt"],
            Self::Cminus => &["c"],
            Self::Pl0 => &["pl", "txt"],
        };
        [self.own_extensions(), shared].concat()
    }

    /// The language of a file that no option speaks of.
    pub fn of_extension(extension: &str) -> Self {
        Self::known_by(extension).unwrap_or(Self::Tiny)
    }

    /// The language that has this extension to itself.
    pub fn known_by(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.own_extensions().contains(&extension))
    }

    pub fn own_extensions(self) -> &'static [&'static str] {
        match self {
            Self::Tiny => &["tny", "tiny"],
            Self::Pascal => &["pas", "p", "pp"],
            Self::TinyPlus => &["tnyp"],
            Self::Cminus => &["cm", "cminus", "c-"],
            Self::Pl0 => &["pl0"],
        }
    }
}
