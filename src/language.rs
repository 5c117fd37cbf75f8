//! Any of the languages, for what treats them all alike.

use std::sync::OnceLock;

use crate::defined::built_in::BuiltIn;
use crate::defined::{Definition, Outcome};

#[derive(Clone, Copy)]
pub enum Language<'d> {
    Tiny,
    Pascal,
    Defined(&'d Definition),
}

impl From<BuiltIn> for Language<'_> {
    fn from(language: BuiltIn) -> Self {
        static LOADED: [OnceLock<Outcome>; 5] = [const { OnceLock::new() }; 5];
        match language {
            BuiltIn::Tiny => Self::Tiny,
            BuiltIn::Pascal => Self::Pascal,
            _ => match LOADED[language as usize].get_or_init(|| language.define().0) {
                Outcome::Usable(definition) => Self::Defined(definition),
                _ => unreachable!("build.rs has checked the definition"),
            },
        }
    }
}

impl<'d> Language<'d> {
    pub fn name(self) -> &'d str {
        match self {
            Self::Tiny => "tiny",
            Self::Pascal => "pascal",
            Self::Defined(definition) => &definition.name,
        }
    }
}
