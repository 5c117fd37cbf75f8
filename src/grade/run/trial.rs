//! All the commands for one test, on a copy of it in a fresh folder.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{MAIN_SEPARATOR, Path};
use std::process::Stdio;
use std::time::Instant;

use super::code;
use super::ignoring::{joined, kept_lines};
use super::workplace::{Workplace, fresh_folder};
use crate::grade::Obstacle;
use crate::grade::attempt::{Attempt, End, Limits};
use crate::grade::choose::Test;
use crate::grade::command::Command;
use crate::grade::plan::{Form, Plan};
use crate::grade::refusal::Reply;
use crate::grade::verdict::Verdict;
use crate::system::decode::decode;

/// Output is a flood when it is this many times as long as the right output, plus the margin.
const FLOOD_FACTOR: usize = 16;
pub const FLOOD_MARGIN: usize = 16 << 20;

pub struct Trial<'a> {
    pub plan: &'a Plan,
    pub workplace: &'a Workplace,
    /// When the student's time is up.
    pub deadline: Option<Instant>,
    /// That of the right output, in bytes.
    pub expected_size: usize,
}

pub struct Response {
    /// That of the command which was given the test.
    pub first: Attempt,
    /// That of the last command or the code, or of one that failed on the way there.
    sequel: Option<Attempt>,
}

impl Response {
    pub fn last(&self) -> &Attempt {
        self.sequel.as_ref().unwrap_or(&self.first)
    }
}

impl Trial<'_> {
    /// `compiler` is the student's command or the reference.
    pub fn run(&self, compiler: &Command, test: &Test) -> Result<Response, Obstacle> {
        let folder = fresh_folder()?;
        let file = folder.path().join(test.file.path.file_name().unwrap_or("test".as_ref()));
        fs::write(&file, &test.source)
            .map_err(|error| Obstacle::new(format!("copy {}", test.file.name), error))?;
        let input = if !compiler.names_the_test() {
            &test.source
        } else if self.plan.grades_an_interpreter() {
            test.input()
        } else {
            ""
        };
        let first = self.attempt(compiler, &file, input)?;
        let mut sequel = None;
        if let Reply::Accepted = self.plan.refusal.reply(&first) {
            sequel = self.sequel(&first, test, &file)?;
        }
        Ok(Response { first, sequel })
    }

    fn sequel(&self, first: &Attempt, test: &Test, file: &Path) -> Result<Option<Attempt>, Obstacle> {
        let saved = file.with_extension("out");
        let mut last = None;
        if !self.plan.then.is_empty() {
            save_unless_written(&saved, &first.raw_output)?;
            last = Some(self.then_commands(test, file)?);
        }
        let Form::Code(target) = self.plan.form else { return Ok(last) };
        let printed = match &last {
            Some(attempt) if attempt.failure().is_some() => return Ok(last),
            Some(attempt) => attempt.output.clone(),
            None => text_written_to(&saved).unwrap_or_else(|| first.output.clone()),
        };
        let code = joined(&kept_lines(&printed, &self.plan.ignored));
        Ok(Some(code::run(target, &code, test.input(), self.plan.tm_words, self.limits(&self.plan.against))))
    }

    fn then_commands(&self, test: &Test, file: &Path) -> Result<Attempt, Obstacle> {
        let (last, earlier) = self.plan.then.split_last().expect("there is a `--then`");
        for command in earlier {
            let attempt = self.attempt(command, file, "")?;
            if !attempt.succeeded() {
                let failed = format!("`{}` failed ({})", command.program(), attempt.status());
                let failure = attempt.failure().unwrap_or(Verdict::Crashed.because(failed));
                return Ok(Attempt { end: End::Prevented(failure), ..attempt });
            }
        }
        self.attempt(last, file, if self.plan.form == Form::Behaviour { test.input() } else { "" })
    }

    fn attempt(&self, command: &Command, file: &Path, input: &str) -> Result<Attempt, Obstacle> {
        let input = stream_of(input).map_err(|error| Obstacle::new("save a test's input", error))?;
        let mut attempt = self.workplace.run(command, Some(file), input, self.limits(command), self.plan)?;
        // The folder has a new name each time, which must not make two outputs differ.
        let folder = format!("{}{MAIN_SEPARATOR}", file.parent().unwrap_or(file).display());
        attempt.output = attempt.output.replace(&folder, "");
        attempt.errors = attempt.errors.replace(&folder, "");
        Ok(attempt)
    }

    fn limits(&self, command: &Command) -> Limits {
        let mut time = command.timeout;
        if let Some(deadline) = self.deadline {
            time = time.min(deadline.saturating_duration_since(Instant::now()));
        }
        Limits { time, output: FLOOD_FACTOR * self.expected_size + FLOOD_MARGIN }
    }
}

fn stream_of(text: &str) -> io::Result<Stdio> {
    let mut file = tempfile::tempfile()?;
    file.write_all(text.as_bytes())?;
    file.rewind()?;
    Ok(file.into())
}

/// Only a new file is made, so a link that the student left there leads us nowhere.
fn save_unless_written(path: &Path, content: &[u8]) -> Result<(), Obstacle> {
    match File::create_new(path) {
        Ok(mut file) => file.write_all(content),
        Err(error) if is_students_doing(&error) => Ok(()),
        Err(error) => Err(error),
    }
    .map_err(|error| Obstacle::new("save a command's output", error))
}

/// The file is there already, or its folder was removed or locked.
fn is_students_doing(error: &io::Error) -> bool {
    use io::ErrorKind::*;
    matches!(error.kind(), AlreadyExists | NotFound | PermissionDenied)
}

/// For the same reason, only a plain file is read.
fn text_written_to(path: &Path) -> Option<String> {
    let metadata = path.symlink_metadata().ok()?;
    if !metadata.is_file() || metadata.len() > FLOOD_MARGIN as u64 {
        return None;
    }
    Some(decode(fs::read(path).ok()?, None).text)
}
