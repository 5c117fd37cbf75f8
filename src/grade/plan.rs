//! How each test is to be run and judged.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use regex_lite::Regex;

use super::command::Command;
use super::refusal::Refusal;
use crate::driver::{Phase, Target};
use crate::system::signals::Interruption;

/// What is compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Only whether the file is accepted.
    Verdict,
    /// The text of a view.
    Text(Notation),
    /// The TM instruction at each location.
    Instructions,
    /// What the last command prints, when it is given the test's input.
    Behaviour,
    /// What the code that the last command prints does, when tinyc runs it.
    Code(Target),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Plain,
    /// The book's listing, which starts with a banner.
    Listing,
    Json,
}

/// Where the right answers come from.
pub enum Key {
    Tinyc,
    Reference(Command),
    /// The file beside each test that has this extension.
    Stored(String),
}

/// What becomes of a test that has a mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WrongFiles {
    /// Its view is compared like any other.
    Shown,
    Refused,
    LeftOut,
}

/// What the instructor lets confined commands see, with `--share` and `--env`.
pub struct Sharing {
    pub paths: Vec<PathBuf>,
    pub variables: Vec<OsString>,
}

pub struct Plan {
    pub form: Form,
    pub key: Key,
    pub wrong_files: WrongFiles,
    pub phase: Option<Phase>,
    pub refusal: Refusal,
    pub ignored: Vec<Regex>,
    pub build: Option<Command>,
    pub against: Command,
    pub then: Vec<Command>,
    /// For all of one student's tests.
    pub time_limit: Option<Duration>,
    /// The size of TM's data memory.
    pub tm_words: usize,
    /// Whether the work is someone else's, so that the commands run in a copy of it.
    pub copies_work: bool,
    /// The files and folders that no student may see.
    pub private: Vec<PathBuf>,
    /// `None` if the commands are not confined.
    pub sharing: Option<Sharing>,
    pub interruption: Interruption,
}

impl Plan {
    /// Those that run a student's work.
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        [&self.against].into_iter().chain(&self.then).chain(&self.build)
    }

    pub fn reference(&self) -> Option<&Command> {
        if let Key::Reference(command) = &self.key { Some(command) } else { None }
    }

    /// Whether a test's `NAME.in` is of any use.
    pub fn runs_programs(&self) -> bool {
        matches!(self.form, Form::Behaviour | Form::Code(_))
    }

    /// Whether one command both reads a program and runs it.
    pub fn grades_an_interpreter(&self) -> bool {
        self.form == Form::Behaviour && self.then.is_empty()
    }
}
