//! The ways in which a flex file's C can go beyond what is understood.

use std::rc::Rc;

use crate::diagnostic::quoted;
use crate::source::Span;

/// A place where flex may give other tokens than we do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    pub span: Span,
    pub cause: Cause,
}

/// Doubts with the same cause are reported together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    Test,
    ComputedKind,
    ZeroKind,
    EndsTheScan,
    /// A word of C or flex that is not run.
    Ignored(Rc<str>),
    /// A function of the file, which leads to such a word.
    Function {
        name: Rc<str>,
        word: Rc<str>,
    },
    /// A macro or function that flex itself calls.
    Hook(&'static str),
    Undefined,
    Directive,
    TooLarge,
    UnknownCondition,
    SecondRecall,
    ReturnBeforeRules,
    EmptyMatch,
    GoesOnAfterEnd,
}

impl Cause {
    /// Whether the compiled scanner may give other tokens. If it only exits, it accepts no more than we do.
    pub fn may_change_tokens(&self) -> bool {
        !matches!(self, Self::Function { word, .. } if matches!(&**word, "exit" | "abort" | "YY_FATAL_ERROR"))
    }

    pub fn reads_input(&self) -> bool {
        matches!(self, Self::Ignored(word) | Self::Function { word, .. } if matches!(&**word, "input" | "yyinput"))
    }

    /// What is not understood, and what is done instead.
    pub fn explained(&self) -> (String, &'static str) {
        let ignored = "tinylex ignores it";
        let (problem, instead) = match self {
            Self::Ignored(word) => return (format!("{} is not run", quoted(word)), ignored),
            Self::Function { name, word } => {
                let problem =
                    format!("{} leads to {}, but functions are not run", quoted(name), quoted(word));
                return (problem, ignored);
            }
            Self::Hook(name) => return (format!("`{name}` may change what is scanned"), ignored),
            Self::Test => {
                ("the outcome depends on a test in C", "tinylex always takes the most likely branch")
            }
            Self::ComputedKind => {
                ("the kind of token is computed in C", "tinylex takes a name from the expression as the kind")
            }
            Self::ZeroKind => {
                ("this kind of token has the value 0", "for a parser, 0 is the end of the input")
            }
            Self::EndsTheScan => {
                ("this ends the scan in flex", "tinylex skips the text, and continues to scan")
            }
            Self::Undefined => (
                "this name is not declared in this file, so it may be a macro that returns a token",
                "tinylex does not read included files, and assumes that it does nothing",
            ),
            Self::Directive => (
                "the value of this condition is not known",
                "included files are not read, and a name that is not defined counts as 0",
            ),
            Self::TooLarge => ("this is too large or too deeply nested to follow", ignored),
            Self::UnknownCondition => ("the start condition is computed in C", ignored),
            Self::SecondRecall => {
                ("this action saves or restores a start condition twice", "only the last counts")
            }
            Self::ReturnBeforeRules => ("this code returns before any rule is tried", ignored),
            Self::EmptyMatch => (
                "flex runs this action even when the text before `/` or `$` is empty",
                "in tinylex a match is never empty; write `+` instead of `*`, and give the empty case a rule of its own",
            ),
            Self::GoesOnAfterEnd => {
                ("flex runs another `<<EOF>>` rule after this one", "tinylex ends the scan with this rule")
            }
        };
        (problem.to_owned(), instead)
    }
}
