//! The grader: it runs a student's program on each test, and marks what it does.
//!
//! | Step | Where |
//! |---|---|
//! | What the instructor asked for | [`plan`] |
//! | Choosing the tests | [`choose`] |
//! | Getting the right answers, once for the class | [`answers`] |
//! | Running commands, on copies and perhaps confined | [`run`] |
//! | Judging what one command did with one test | [`judge`] |
//! | All of one student's tests | [`student`] |
//! | Reporting | [`report`] |

pub mod answers;
mod attempt;
pub mod choose;
pub mod command;
mod excerpt;
mod judge;
pub mod plan;
pub mod refusal;
pub mod report;
pub mod run;
pub mod student;
mod verdict;

use std::fmt::Display;
use std::path::Path;

use crate::driver::Language;

/// A failure that is no student's, such as a full disk. It ends the grading, and never becomes a mark.
pub struct Obstacle(pub String);

impl Obstacle {
    fn new(action: impl Display, error: impl Display) -> Self {
        Self(format!("cannot {action}: {error}"))
    }
}

/// tinyc itself, with the options that the instructor gave. An error says why a test is unfit.
pub trait FrontEnd: Sync {
    fn read(&self, path: &Path) -> Result<String, String>;
    fn language(&self, path: &Path) -> Language<'_>;
    fn answer(&self, test: &choose::Test) -> Result<answers::Answer, String>;
}
