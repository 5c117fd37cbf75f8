//! Reading the tests, choosing those that suit the assignment, and putting them in an order to run.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::FrontEnd;
use super::plan::Plan;
use crate::driver;
use crate::system::decode::decode;

/// The extension of the file that holds a test's input.
pub const INPUT: &str = "in";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Shown,
    Hidden,
}

pub struct TestFile {
    pub path: PathBuf,
    /// What reports call it.
    pub name: String,
    pub visibility: Visibility,
}

pub struct Test<'f> {
    pub file: &'f TestFile,
    pub source: String,
    /// What the program reads when it runs.
    pub input: Option<String>,
}

impl<'f> Test<'f> {
    pub fn read(file: &'f TestFile, plan: &Plan, front_end: &dyn FrontEnd) -> Result<Self, String> {
        let source = front_end.read(&file.path)?;
        let input = if plan.runs_programs() { text_beside(&file.path, INPUT)? } else { None };
        Ok(Self { file, source, input })
    }

    pub fn input(&self) -> &str {
        self.input.as_deref().unwrap_or_default()
    }

    /// Whether `--phase` leaves it out.
    pub fn is_for_another_phase(&self, plan: &Plan, front_end: &dyn FrontEnd) -> bool {
        let Some(wanted) = plan.phase else { return false };
        let language = front_end.language(&self.file.path);
        driver::phase_of_first_error(language, &self.source).is_some_and(|phase| phase != wanted)
    }
}

/// The text of the file that has the test's name and another extension, if there is one.
pub fn text_beside(test: &Path, extension: &str) -> Result<Option<String>, String> {
    let path = test.with_extension(extension);
    match fs::read(&path) {
        Ok(bytes) => Ok(Some(decode(bytes, None).text)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(format!("cannot read {}: {error}", path.display())),
    }
}

/// The places of the tests, shuffled so that the order gives no answer away. Hidden tests come last, or a program
/// could save one, and print it in the report of a test that is shown.
pub fn running_order(visibilities: &[Visibility]) -> Vec<usize> {
    let random = RandomState::new();
    let mut order = Vec::from_iter(0..visibilities.len());
    order.sort_by_key(|&place| (visibilities[place], random.hash_one(place)));
    order
}
