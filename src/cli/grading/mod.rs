//! `--against`: from the command line to the grader, and from its marks to the screen and the report.

mod own_answers;
mod planning;
mod progress;

use std::io;
use std::path::{Path, PathBuf};

use super::console::{Console, Status};
use super::input::Found;
use super::output;
use super::tinyc::grading_args::{Grading, ReportFormat};
use super::tinyc::job::Request;
use crate::grade::answers::Suite;
use crate::grade::choose::{TestFile, Visibility};
use crate::grade::plan::{Key, Plan};
use crate::grade::report::Report;
use crate::grade::student::{Class, Marks};
use crate::render::terminal::escaped;

/// The last `hidden` of the files are hidden tests.
pub fn run(console: &mut Console, request: Request, files: &[Found], hidden: usize) -> io::Result<Status> {
    let options = &request.args.grading;
    let had_report = options.report.as_ref().is_some_and(|path| path.is_file());
    let (plan, files, class) = match prepare(request, files, hidden) {
        Ok(prepared) => prepared,
        Err(problem) => return console.complain(problem),
    };
    let mut grader = Grader { console, request, plan: &plan, had_report, is_saved: false };
    let status = grader.grade(&files, &class)?;
    if let Some(path) = &options.report
        && had_report
        && !grader.is_saved
    {
        writeln!(console.err, "note: {} still has the earlier marks", escaped(&path.to_string_lossy()))?;
    }
    Ok(status)
}

/// Finds out what it can before the long work.
fn prepare(request: Request, files: &[Found], hidden: usize) -> Result<(Plan, Vec<TestFile>, Class), String> {
    let options = &request.args.grading;
    // With a folder that cannot be listed, nobody knows what the total should be.
    let paths = files.iter().cloned().collect::<Result<Vec<_>, _>>()?;
    let plan = planning::plan(request.args, &paths)?;
    if let Some(report) = &options.report {
        let named = plan.commands().chain(plan.reference()).flat_map(|command| &command.words);
        output::check_distinct(report, &Vec::from_iter(named.map(Path::new)))?;
        output::check_writable(report)?;
    }
    let class = options.class.as_deref().map_or(Ok(Class::of_one()), Class::read)?;
    Ok((plan, test_files(paths, hidden, options), class))
}

fn test_files(paths: Vec<PathBuf>, hidden: usize, options: &Grading) -> Vec<TestFile> {
    // Students read Gradescope's report, and where the tests lie on its computer is nothing to them.
    let mut common = PathBuf::new();
    if options.report_format == ReportFormat::Gradescope && paths[0].is_absolute() {
        let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
        common = paths[0].ancestors().skip(1).find(holds_all).unwrap_or(&common).to_owned();
    }
    let shown = paths.len() - hidden;
    let test_file = |(place, path): (usize, PathBuf)| TestFile {
        name: path.strip_prefix(&common).unwrap_or(&path).to_string_lossy().into_owned(),
        visibility: if place < shown { Visibility::Shown } else { Visibility::Hidden },
        path,
    };
    paths.into_iter().enumerate().map(test_file).collect()
}

struct Grader<'a, 'c> {
    console: &'a mut Console<'c>,
    request: Request<'a>,
    plan: &'a Plan,
    had_report: bool,
    is_saved: bool,
}

impl Grader<'_, '_> {
    fn grade(&mut self, files: &[TestFile], class: &Class) -> io::Result<Status> {
        let plan = self.plan;
        // Our own runs start no process and make no file, so Ctrl-C may simply end them.
        plan.interruption.ends_the_process(matches!(plan.key, Key::Tinyc));
        let suite = Suite::prepare(files, plan, &self.request);
        plan.interruption.ends_the_process(false);
        let suite = match suite {
            _ if plan.interruption.has_come() => return self.console.complain("interrupted"),
            Ok(suite) => suite,
            Err(obstacle) => return self.console.complain(obstacle.0),
        };
        if !suite.unfit.is_empty() {
            for reason in &suite.unfit {
                self.console.complain(reason)?;
            }
            writeln!(self.console.err, "note: nobody was graded; mend or remove these tests")?;
            return Ok(Status::Unusable);
        }
        if suite.questions.is_empty() {
            return self
                .console
                .complain(format!("no test is left; {}", suite.note(plan).unwrap_or_default()));
        }
        // One student's commands share a folder, so they take turns. Different students' run side by side.
        let marks = progress::in_parallel(
            self.console,
            &class.students,
            suite.questions.len(),
            |student, count_one| student.mark(plan, &suite.questions, count_one),
        );
        match marks.into_iter().collect::<Result<Vec<_>, _>>() {
            Ok(marks) => self.report(&suite, class, &marks),
            Err(obstacle) => self.console.complain(format!("{}; no marks were given", obstacle.0)),
        }
    }

    fn report(&mut self, suite: &Suite, class: &Class, marks: &[Marks]) -> io::Result<Status> {
        let options = &self.request.args.grading;
        let report = Report {
            command: options.against.as_deref().unwrap_or_default(),
            points: options.points,
            is_class: options.class.is_some(),
            suite,
            marks,
            notes: suite.note(self.plan).into_iter().chain(class.notes.clone()).collect(),
            interrupted: self.plan.interruption.has_come(),
        };
        // In a class, a command that cannot start is that student's failure.
        let mut problem = if report.is_class { None } else { marks[0].unstarted() };
        if report.interrupted {
            problem = Some("interrupted");
        }
        let all_passed = marks.iter().all(|marks| marks.passed() == suite.questions.len());
        let mut status = if all_passed { Status::Success } else { Status::Errors };
        // Marks that may not be the students' own doing do not replace those of an earlier run.
        if let Some(path) = &options.report
            && !(self.had_report && problem.is_some())
        {
            let bytes = match options.report_format {
                ReportFormat::Json => report.json()?,
                ReportFormat::Gradescope => report.gradescope()?,
                ReportFormat::Csv => report.csv()?,
            };
            let written = output::write(self.console, Some(path), &bytes)?;
            self.is_saved = written == Status::Success;
            status = status.max(written);
        }
        report.print(self.console.out)?;
        match problem {
            Some(problem) => self.console.complain(problem),
            None => Ok(status),
        }
    }
}
