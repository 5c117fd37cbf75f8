//! All of one student's marks: the build, every test, and the rule that doing nothing earns nothing.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use super::command::{Command, Termination};
use super::plan::Plan;
use super::suite::Test;
use super::verdict::{Grade, Merit, Verdict};
use super::{crash, judge};

pub struct Student {
    /// Without `--class`, it is empty, and there is no folder.
    name: String,
    folder: Option<PathBuf>,
}

pub struct Marks {
    pub student: String,
    pub grades: Vec<Grade>,
    /// What there is to say of all the tests together. The first line is the gist.
    pub note: Vec<String>,
}

impl Marks {
    pub fn passed(&self) -> usize {
        self.grades.iter().filter(|grade| grade.passed).count()
    }
}

impl Student {
    /// One for each folder of the class, in order of name.
    pub fn all(class: Option<&Path>) -> Result<Vec<Self>, String> {
        let Some(class) = class else { return Ok(vec![Self { name: String::new(), folder: None }]) };
        let failed = |error: io::Error| format!("cannot read {}: {error}", class.display());
        let mut students = Vec::new();
        for entry in fs::read_dir(std::path::absolute(class).map_err(failed)?).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            // git and macOS leave folders of their own.
            if entry.path().is_dir() && !name.starts_with('.') && name != "__MACOSX" {
                students.push(Self { name, folder: Some(entry.path()) });
            }
        }
        if students.is_empty() {
            return Err(format!(
                "{} holds no folders; `--class` takes a folder with one for each student",
                class.display()
            ));
        }
        students.sort_by(|a, b| a.folder.cmp(&b.folder));
        Ok(students)
    }

    /// `count_one` is called after each test.
    pub fn mark(&self, plan: &Plan, tests: &[Test], count_one: &dyn Fn()) -> Marks {
        let mut marks = Marks { student: self.name.clone(), grades: Vec::new(), note: Vec::new() };
        if let Some(build) = plan.build.as_ref().filter(|_| !plan.was_interrupted()) {
            marks.note = self.build(build).err().unwrap_or_default();
        }
        for test in tests {
            if plan.was_interrupted() {
                break;
            }
            let grade = if marks.note.is_empty() {
                judge::grade(plan, test, self.folder.as_deref())
            } else {
                Grade::failing(test, Verdict::Unbuilt, "the build failed".to_owned())
            };
            // A command that Ctrl-C stopped has not failed.
            if !plan.was_interrupted() {
                marks.grades.push(grade);
                count_one();
            }
        }
        if marks.grades.len() == tests.len() {
            withdraw_unearned(&mut marks, tests);
        }
        Marks { grades: marks.grades.into_iter().map(Grade::finished).collect(), ..marks }
    }

    /// The error has the reason, and what the command said.
    fn build(&self, command: &Command) -> Result<(), Vec<String>> {
        let attempt = command.run(Path::new(""), self.folder.as_deref(), Stdio::null(), 0);
        let attempt = attempt
            .map_err(|error| vec![format!("the build failed: cannot run {}: {error}", command.program())])?;
        let reason = match attempt.end {
            Termination::Exited(exit) if exit.success() => return Ok(()),
            Termination::Exited(exit) => exit.to_string(),
            Termination::TimedOut => format!("{}; `--build-timeout` sets the limit", command.timed_out()),
            Termination::Flooded => "it wrote too much output".to_owned(),
        };
        let said = if attempt.errors.trim().is_empty() { &attempt.output } else { &attempt.errors };
        Err([vec![format!("the build failed: {reason}")], crash::excerpt(said)].concat())
    }
}

/// A command that refuses everything refuses the wrong files too, and one that prints nothing is sometimes right.
fn withdraw_unearned(marks: &mut Marks, tests: &[Test]) {
    let of_right_files =
        || marks.grades.iter().zip(tests).filter(|(_, test)| test.is_right()).map(|(grade, _)| grade);
    let with_output = || of_right_files().filter(|grade| grade.merit == Merit::Work);
    let accepts_none = of_right_files().next().is_some() && !of_right_files().any(|grade| grade.was_accepted);
    let passes_none = with_output().next().is_some() && !with_output().any(|grade| grade.passed);
    for grade in marks.grades.iter_mut().filter(|grade| grade.passed) {
        let reason = match grade.merit {
            Merit::Refusal if accepts_none => {
                "no refusal counts, since the command accepted none of the right files"
            }
            Merit::Silence if passes_none => {
                "printing nothing does not count, since the command passed no test that has output"
            }
            _ => continue,
        };
        grade.fail(Verdict::Unearned, reason.to_owned());
        if !marks.note.iter().any(|said| said == reason) {
            marks.note.push(reason.to_owned());
        }
    }
}
