//! The library's enums as values of options, so that the library need not know of clap.

use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::driver::{BuiltIn, Phase, Target, Variation};
use crate::grammar::Parser;
use crate::render::ErrorFormat;
use crate::symtab::HashFunction;
use crate::{cminus, pl0};

/// What `--lang` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lang {
    BuiltIn(BuiltIn),
    Code(Target),
}

/// How a value is written on the command line.
pub fn option_name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl ValueEnum for BuiltIn {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

impl ValueEnum for Lang {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Lang>> = LazyLock::new(|| {
            BuiltIn::ALL
                .iter()
                .copied()
                .map(Lang::BuiltIn)
                .chain([Target::Tm, Target::Tac].map(Lang::Code))
                .collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::BuiltIn(language) => language.to_possible_value(),
            Self::Code(Target::Tac) => Some(PossibleValue::new("tac")),
            Self::Code(_) => Some(PossibleValue::new("tm")),
        }
    }
}

impl ValueEnum for Phase {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Scan, Self::Parse, Self::Check]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

impl ValueEnum for Target {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Tm, Self::Tac, Self::Bytecode]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::BooksTm => return None,
            Self::Tm => PossibleValue::new("tm").help("Code for Louden's TM machine"),
            Self::Tac => PossibleValue::new("tac").help("Three-address code"),
            Self::Bytecode => {
                PossibleValue::new("bytecode").help("The instructions that --run uses for a Pascal program")
            }
        })
    }
}

impl ValueEnum for Variation {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Variation>> = LazyLock::new(|| Variation::all().collect());
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let help = match self {
            Self::Pl0(pl0::Variation::NotEqual) => "PL/0: <> for #",
            Self::Pl0(pl0::Variation::Else) => "PL/0: else",
            Self::Pl0(pl0::Variation::BareIo) => "PL/0: read x and write e, with no brackets",
            Self::Pl0(pl0::Variation::BraceComments) => "PL/0: comments in { }",
            Self::Pl0(pl0::Variation::CComments) => "PL/0: comments in /* */",
            Self::Cminus(cminus::Variation::Digits) => "C-Minus: digits in a name, as in x1",
            Self::Cminus(cminus::Variation::Underscores) => "C-Minus: _ in a name",
            Self::Cminus(cminus::Variation::LineComments) => "C-Minus: // to the end of the line",
            Self::Cminus(cminus::Variation::EmptyParentheses) => "C-Minus: f() for f(void)",
            Self::Cminus(cminus::Variation::UnaryMinus) => "C-Minus: -x",
        };
        Some(PossibleValue::new(self.name()).help(help))
    }
}

impl ValueEnum for Parser {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(self.class()))
    }
}

impl ValueEnum for HashFunction {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Pjw, Self::X65599, Self::X16, Self::Quad]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let help = match self {
            Self::Pjw => "P. J. Weinberger's hashpjw",
            Self::X65599 => "Multiply by 65599 and add each byte",
            Self::X16 => "Multiply by 16 and add each byte, as Louden's compiler does",
            Self::Quad => "Add up the name four bytes at a time",
        };
        Some(PossibleValue::new(self.name()).help(help))
    }
}

impl ValueEnum for ErrorFormat {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Human, Self::Short]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::Human => PossibleValue::new("human").help("With the source line and advice"),
            Self::Short => PossibleValue::new("short").help("file:line:column: error[CODE]: message"),
        })
    }
}
