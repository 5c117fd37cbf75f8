//! Marking one student's answer to one test.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use tempfile::TempDir;

use super::command::{Attempt, Command, Termination};
use super::plan::{Form, Plan};
use super::refusal::{Answer, is_crash};
use super::suite::{Expected, Rightness, Test};
use super::verdict::{Grade, Merit, Verdict};
use super::{json, text, tm_code};
use crate::cli::tinyc::args::Format;
use crate::diagnostic::Diagnostic;
use crate::scan::lines::Lines;

struct Judge<'a> {
    plan: &'a Plan,
    expected: &'a Expected,
    /// Where the commands run, unless that is the current folder.
    folder: Option<&'a Path>,
    /// What `{}` stands for.
    file: PathBuf,
    grade: Grade,
}

/// A failure has been recorded in the grade, so there is nothing more to run.
struct Failed;

pub fn grade(plan: &Plan, test: &Test, folder: Option<&Path>) -> Grade {
    let expected = match &test.expected {
        Ok(expected) => expected,
        Err(problem) => return Grade::blocked(test, Verdict::Unreadable, problem.clone()),
    };
    // The folder is removed when this function ends.
    let mut scratch = None;
    let mut file = test.path.clone();
    if plan.copies_tests || test.is_hidden {
        match copy_of(test, expected) {
            Ok((folder, copy)) => (scratch, file) = (Some(folder), copy),
            Err(error) => {
                return Grade::blocked(
                    test,
                    Verdict::Unreadable,
                    format!("cannot copy {}: {error}", test.name()),
                );
            }
        }
    }
    let mut judge = Judge { plan, expected, folder, file, grade: Grade::passing(test) };
    if judge.judge().is_err() {
        judge.grade.say_how_to_repeat(plan, test, expected);
    }
    drop(scratch);
    judge.grade
}

fn copy_of(test: &Test, expected: &Expected) -> io::Result<(TempDir, PathBuf)> {
    let folder = tempfile::Builder::new().prefix("tinyc").tempdir()?;
    let copy = std::path::absolute(folder.path())?.join(test.path.file_name().unwrap_or("test".as_ref()));
    fs::write(&copy, &expected.bytes)?;
    Ok((folder, copy))
}

impl Judge<'_> {
    fn judge(&mut self) -> Result<(), Failed> {
        let plan = self.plan;
        let is_interpreter = plan.form == Form::Behaviour && plan.then.is_empty();
        let attempt = self.run(&plan.against, is_interpreter)?;
        if is_interpreter && matches!(self.expected.rightness, Rightness::Right) {
            return self.judge_run(&attempt, true);
        }
        let exit = self.exit_of(&plan.against, &attempt)?;
        let answer = plan.refusal.answer(exit, attempt.streams());
        self.grade.was_accepted = answer == Answer::Accepted;
        match (answer, &self.expected.rightness) {
            (Answer::Crashed, _) => self.fail(Verdict::Crashed, format!("crashed ({exit})")),
            (Answer::Refused, Rightness::Right)
                if plan.must_refuse && (exit.success() || !matches!(plan.form, Form::Text(_))) =>
            {
                self.grade.got = text::first_line_of(&attempt.output);
                self.fail(Verdict::Refused, "the program is right, but it was refused".to_owned())
            }
            (Answer::Refused, Rightness::Right) => self.fail(Verdict::Crashed, format!("crashed ({exit})")),
            (Answer::Refused, Rightness::Wrong(error) | Rightness::WrongLater(error)) if plan.must_refuse => {
                self.judge_refusal(error, &attempt)
            }
            (Answer::Accepted, Rightness::Wrong(error)) if plan.must_refuse => {
                self.grade.locate(&self.expected.source, error.span);
                self.grade.expected = Some(format!("a refusal: {}", error.message));
                self.fail(Verdict::Accepted, "the program has errors, but it was not refused".to_owned())
            }
            _ => match plan.form {
                Form::Verdict => Ok(()),
                Form::Behaviour => self.run_the_rest(&attempt),
                Form::Text(_) | Form::TmCode => {
                    self.compare(&attempt.output)?;
                    // A wrong program has no code, so refusing it is all that there is to do.
                    if answer == Answer::Refused && self.grade.merit == Merit::Silence {
                        self.grade.merit = Merit::Refusal;
                    }
                    Ok(())
                }
            },
        }
    }

    fn judge_refusal(&mut self, error: &Diagnostic, attempt: &Attempt) -> Result<(), Failed> {
        self.grade.merit = Merit::Refusal;
        let lines = Lines::new(&self.expected.source);
        let wanted = lines.line(error.span.start());
        // Most parsers name the line of the first token that does not fit, and that is right too.
        let noticed = lines.line(error.noticed_at());
        let is_right = |given: &&str| given.parse() == Ok(wanted) || given.parse() == Ok(noticed);
        let given = self.plan.refusal.lines(attempt.streams());
        if !self.plan.refusal.asks_for_a_line() || given.iter().any(is_right) {
            return Ok(());
        }
        self.grade.locate(&self.expected.source, error.span);
        self.grade.expected = Some(format!("line {wanted}: {}", error.message));
        self.grade.got = Some(given.first().map_or("no line".to_owned(), |line| format!("line {line:.40}")));
        self.fail(
            Verdict::Misplaced,
            "the program was refused, but not at the line of its first error".to_owned(),
        )
    }

    /// The commands of `--then`.
    fn run_the_rest(&mut self, translation: &Attempt) -> Result<(), Failed> {
        let mut printed = self.file.with_extension("").into_os_string();
        printed.push(".out");
        if let Err(error) = fs::write(printed, &translation.raw_output) {
            return self.fail(Verdict::Crashed, format!("its output could not be saved: {error}"));
        }
        let Some((last, earlier)) = self.plan.then.split_last() else { return Ok(()) };
        for command in earlier {
            let attempt = self.run(command, false)?;
            let exit = self.exit_of(command, &attempt)?;
            if !exit.success() {
                return self.fail(Verdict::Crashed, format!("`{}` failed ({exit})", command.program()));
            }
        }
        let attempt = self.run(last, true)?;
        self.judge_run(&attempt, false)
    }

    /// The status does not count, since a compiled `void main` leaves any. Nor does anything after our own fault.
    fn judge_run(&mut self, attempt: &Attempt, is_students_own: bool) -> Result<(), Failed> {
        if self.expected.faults {
            return self.compare(&attempt.output);
        }
        let last = self.plan.then.last().unwrap_or(&self.plan.against);
        let exit = self.exit_of(last, attempt)?;
        let has_crashed =
            if is_students_own { is_crash(exit, &attempt.errors) } else { exit.code().is_none() };
        if has_crashed {
            return self.fail(Verdict::Crashed, format!("crashed ({exit})"));
        }
        let is_refused =
            is_students_own && self.plan.refusal.answer(exit, attempt.streams()) == Answer::Refused;
        let compared = self.compare(&attempt.output);
        let shows_that_it_ran = compared.is_ok() && self.grade.merit == Merit::Work;
        if is_refused && !shows_that_it_ran && !self.expected.output.halts {
            return self.fail(
                Verdict::Refused,
                format!("the program is right, but it was refused or did not finish ({exit})"),
            );
        }
        self.grade.was_accepted = true;
        compared
    }

    fn compare(&mut self, got: &str) -> Result<(), Failed> {
        let ours = &self.expected.output;
        let expected = String::from_utf8_lossy(&ours.bytes);
        if expected.trim().is_empty() {
            self.grade.merit = Merit::Silence;
        }
        let difference = match self.plan.form {
            Form::Text(Format::Json) => json::first_difference(&expected, got),
            Form::Text(Format::Louden) => {
                text::first_difference_after_banner(&expected, got, |line| ours.subject(line))
            }
            Form::TmCode if !expected.is_empty() => {
                tm_code::first_difference(&expected, got, |line| ours.subject(line))
            }
            Form::Behaviour if self.expected.faults => text::first_difference_at_start(&expected, got),
            _ => text::first_difference(&expected, got, 0, |line| ours.subject(line)),
        };
        let Some(difference) = difference else { return Ok(()) };
        if let Some(subject) = difference.subject {
            self.grade.locate(&self.expected.source, subject);
        }
        self.grade.expected = difference.expected;
        self.grade.got = difference.got;
        self.fail(Verdict::Differs, format!("{} differs", difference.part))
    }

    fn run(&mut self, command: &Command, gets_the_input: bool) -> Result<Attempt, Failed> {
        let started = self
            .standard_input(command, gets_the_input)
            .and_then(|input| command.run(&self.file, self.folder, input, self.expected.output.bytes.len()));
        match started {
            Ok(attempt) => {
                self.grade.note_errors(&attempt.errors);
                Ok(attempt)
            }
            // What an earlier command should have made is the student's to make.
            Err(error) if command.runs_a_product() => {
                self.fail(Verdict::Crashed, format!("`{}` cannot be run: {error}", command.program()))
            }
            Err(error) => {
                let message = format!("cannot run {}: {error}", command.program());
                self.grade.obstacle = Some(message.clone());
                self.fail(Verdict::Unstarted, message)
            }
        }
    }

    fn standard_input(&self, command: &Command, gets_the_input: bool) -> io::Result<Stdio> {
        if gets_the_input {
            let mut input = tempfile::tempfile()?;
            input.write_all(&self.expected.input)?;
            input.rewind()?;
            Ok(input.into())
        } else if std::ptr::eq(command, &self.plan.against) && !command.names_the_test() {
            Ok(File::open(&self.file)?.into())
        } else {
            Ok(Stdio::null())
        }
    }

    fn exit_of(&mut self, command: &Command, attempt: &Attempt) -> Result<std::process::ExitStatus, Failed> {
        match attempt.end {
            Termination::Exited(exit) => Ok(exit),
            Termination::TimedOut => self.fail(Verdict::Timeout, command.timed_out()),
            Termination::Flooded => {
                self.fail(Verdict::Flooded, "stopped for writing too much output".to_owned())
            }
        }
    }

    fn fail<T>(&mut self, verdict: Verdict, message: String) -> Result<T, Failed> {
        self.grade.fail(verdict, message);
        Err(Failed)
    }
}
