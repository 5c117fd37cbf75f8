//! The students of a class, and all of one student's marks.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Instant;

use super::answers::Question;
use super::attempt::{Attempt, Limits};
use super::choose::running_order;
use super::judge::grade::Grade;
use super::judge::{self, earned};
use super::plan::Plan;
use super::run::trial::{FLOOD_MARGIN, Trial};
use super::run::workplace::{Workplace, check_room};
use super::verdict::Verdict;
use super::{Obstacle, excerpt};

pub struct Student {
    /// Without `--class`, it is empty.
    name: String,
    folder: PathBuf,
}

pub struct Class {
    pub students: Vec<Student>,
    /// What to say of the files that lie among the students' folders.
    pub notes: Vec<String>,
}

pub struct Marks {
    pub student: String,
    /// By question. There are none if grading was interrupted.
    pub grades: Vec<Grade>,
    /// What there is to say of all the tests together. The first line is the gist.
    pub note: Vec<String>,
}

impl Marks {
    pub fn passed(&self) -> usize {
        self.grades.iter().filter(|grade| grade.passed).count()
    }

    /// Why a command could not be started, if one could not.
    pub fn unstarted(&self) -> Option<&str> {
        self.grades.iter().find(|grade| grade.verdict == Verdict::Unstarted)?.message.as_deref()
    }
}

impl Class {
    /// The one whose work is in the current folder.
    pub fn of_one() -> Self {
        Self { students: vec![Student { name: String::new(), folder: ".".into() }], notes: Vec::new() }
    }

    /// A student for each folder in `class`, in order of name.
    pub fn read(class: &Path) -> Result<Self, String> {
        let failed = |error: io::Error| format!("cannot read {}: {error}", class.display());
        let mut students = Vec::new();
        let mut notes = Vec::new();
        for entry in fs::read_dir(class).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            // git and macOS leave folders of their own.
            if name.starts_with('.') || name == "__MACOSX" {
                continue;
            }
            if entry.path().is_dir() {
                students.push(Student { name, folder: entry.path() });
            } else {
                notes.push(format!("{name} was not graded, since it is not a folder"));
            }
        }
        if students.is_empty() {
            let class = class.display();
            return Err(format!(
                "{class} holds no folders; `--class` takes a folder with one for each student"
            ));
        }
        students.sort_by(|a, b| a.folder.cmp(&b.folder));
        notes.sort();
        Ok(Self { students, notes })
    }
}

/// One student's grading as it goes on.
struct Sitting<'a> {
    plan: &'a Plan,
    workplace: Workplace,
    note: Vec<String>,
    /// The first thing that a confined command said it was denied.
    denial: Option<String>,
}

impl Student {
    /// `count_one` is called after each test.
    pub fn mark(&self, plan: &Plan, questions: &[Question], count_one: &dyn Fn()) -> Result<Marks, Obstacle> {
        let mut marks = Marks { student: self.name.clone(), grades: Vec::new(), note: Vec::new() };
        if plan.interruption.has_come() {
            return Ok(marks);
        }
        let workplace =
            if plan.copies_work { Workplace::copy_of(&self.folder, plan)? } else { Workplace::here() };
        let mut sitting = Sitting { plan, workplace, note: Vec::new(), denial: None };
        let mut grades = if sitting.builds()? {
            sitting.answer_all(questions, count_one)?
        } else {
            let unbuilt = |question: &Question| {
                Grade::failing(&question.test, Verdict::Unbuilt.because("the build failed"))
            };
            questions.iter().map(unbuilt).collect()
        };
        // A command that Ctrl-C stopped has not failed.
        if !plan.interruption.has_come() {
            marks.note = sitting.note;
            marks.note.extend(earned::withdraw_unearned(&mut grades, questions));
            marks.note.extend(sitting.denial);
            marks.grades = grades.into_iter().map(Grade::published).collect();
        }
        Ok(marks)
    }
}

impl Sitting<'_> {
    fn builds(&mut self) -> Result<bool, Obstacle> {
        let Some(command) = &self.plan.build else { return Ok(true) };
        let limits = Limits { time: command.timeout, output: FLOOD_MARGIN };
        let attempt = self.workplace.run(command, None, Stdio::null(), limits, self.plan)?;
        if attempt.succeeded() {
            return Ok(true);
        }
        check_room()?;
        let mut reason = format!("the build failed: {}", attempt.status());
        if attempt.failure().is_some_and(|failure| failure.verdict == Verdict::Timeout) {
            reason += "; `--build-timeout` sets the limit";
        }
        self.note.push(reason);
        self.note.extend(excerpt::cause(if attempt.errors.trim().is_empty() {
            &attempt.output
        } else {
            &attempt.errors
        }));
        self.look_for_denial(&attempt);
        Ok(false)
    }

    /// The grades, in the order of the questions.
    fn answer_all(&mut self, questions: &[Question], count_one: &dyn Fn()) -> Result<Vec<Grade>, Obstacle> {
        let deadline = self.plan.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let visibilities = Vec::from_iter(questions.iter().map(|question| question.test.file.visibility));
        let mut grades = Vec::new();
        for place in running_order(&visibilities) {
            if self.plan.interruption.has_come() {
                break;
            }
            grades.push((place, self.answer(&questions[place], deadline)?));
            count_one();
        }
        grades.sort_by_key(|&(place, _)| place);
        Ok(grades.into_iter().map(|(_, grade)| grade).collect())
    }

    fn answer(&mut self, question: &Question, deadline: Option<Instant>) -> Result<Grade, Obstacle> {
        if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            let failure = Verdict::Timeout.because("it was not reached within `--time-limit`");
            return Ok(Grade::failing(&question.test, failure));
        }
        let expected_size = question.answer.output.text.len();
        let trial = Trial { plan: self.plan, workplace: &self.workplace, deadline, expected_size };
        let response = trial.run(&self.plan.against, &question.test)?;
        let grade = judge::grade(self.plan, question, &response);
        if !grade.passed {
            check_room()?;
            if !grade.hidden {
                self.look_for_denial(response.last());
            }
        }
        Ok(grade)
    }

    fn look_for_denial(&mut self, attempt: &Attempt) {
        if self.plan.sharing.is_some() && self.denial.is_none() {
            self.denial = excerpt::denial(&[&attempt.errors, &attempt.output, &attempt.status()]);
        }
    }
}
