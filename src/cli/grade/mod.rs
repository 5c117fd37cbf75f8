//! `--against`: running a student's program on each test, and marking what it does.
//!
//! [`suite`] works out the right answers once. [`judge`] marks one student's answer to one test, and
//! [`student`] all of a student's answers. [`report`] saves the marks.

mod command;
mod crash;
mod difference;
mod json;
mod judge;
mod plan;
mod progress;
mod refusal;
mod report;
mod student;
mod suite;
mod text;
mod tm_code;
mod verdict;

use std::io;
use std::path::Path;

use super::console::{Console, Status};
use super::input::Found;
use super::output;
use super::tinyc::job::Request;
use crate::render::terminal::escaped;
use plan::Plan;
use report::Report;
use student::{Marks, Student};
use verdict::Verdict;

/// The last `hidden` of the files are hidden tests.
pub fn run(console: &mut Console, request: Request, files: &[Found], hidden: usize) -> io::Result<Status> {
    let options = &request.args.grading;
    let had_report = options.report.as_ref().is_some_and(|path| path.is_file());
    let prepared = Plan::new(request.args).and_then(|plan| {
        // With a folder that cannot be listed, nobody knows what the total should be.
        let paths = files.iter().cloned().collect::<Result<Vec<_>, _>>()?;
        check_report(&plan, options.report.as_deref())?;
        Ok((plan, paths, Student::all(options.class.as_deref())?))
    });
    let (plan, paths, students) = match prepared {
        Ok(prepared) => prepared,
        Err(problem) => return console.complain(problem),
    };
    let tests = suite::prepare(request, &plan, &paths, hidden);

    // One student's commands share a folder, so they take turns. Different students' run side by side.
    let marks = progress::in_parallel(console, &students, tests.len(), |student, count_one| {
        student.mark(&plan, &tests, count_one)
    });
    let interrupted = plan.was_interrupted();
    let report = Report { options, marks: &marks, tests: &tests, interrupted };

    let obstacle = obstacle(&marks, options.class.is_some());
    let mut status = if marks.iter().all(|marks| marks.passed() == tests.len()) {
        Status::Success
    } else {
        Status::Errors
    };
    // Marks that are not the students' own doing do not replace those of an earlier run.
    let keeps_old_report = had_report && (interrupted || obstacle.is_some());
    if let Some(path) = &options.report
        && !keeps_old_report
    {
        status = status.max(output::write(console, Some(path), &report.bytes()?)?);
    }
    report.print(console.out)?;
    if let Some(problem) = if interrupted { Some("interrupted") } else { obstacle } {
        status = console.complain(problem)?;
    }
    if let Some(path) = &options.report
        && keeps_old_report
    {
        writeln!(console.err, "note: {} still has the earlier marks", escaped(&path.to_string_lossy()))?;
    }
    Ok(status)
}

/// Makes sure before the long work that the report can be saved.
fn check_report(plan: &Plan, report: Option<&Path>) -> Result<(), String> {
    let Some(report) = report else { return Ok(()) };
    output::check_distinct(report, &Vec::from_iter(plan.words().map(Path::new)))?;
    output::check_writable(report)
}

/// What the instructor has to mend. In a class, a command that cannot start is that student's failure.
fn obstacle(marks: &[Marks], is_class: bool) -> Option<&str> {
    let mut grades = marks.iter().flat_map(|marks| &marks.grades);
    let blocked = grades.find(|grade| {
        grade.verdict == Verdict::Unreadable || (grade.verdict == Verdict::Unstarted && !is_class)
    });
    blocked?.obstacle.as_deref()
}
