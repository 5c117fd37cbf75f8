//! `--against`: running a student's program on each file and comparing its output with ours.

mod compare;
mod json;
mod signals;
mod student;

use std::io::{self, IsTerminal};
use std::path::Path;

use serde::Serialize;

use super::args::{Args, Format};
use super::transcript::Transcript;
use super::{Found, one_file};
use crate::cli::console::{Console, Status};
use crate::cli::{input, output};
use crate::scan::lines::Lines;
use crate::view::terminal::escaped;
use compare::Difference;
use student::{End, Student};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Passed,
    Differs,
    Crashed,
    Timeout,
    Flooded,
}

/// One file's entry in the report.
#[derive(Serialize)]
struct Grade {
    file: String,
    passed: bool,
    verdict: Verdict,
    message: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
    source: Option<String>,
    expected: Option<String>,
    got: Option<String>,
    stderr: Option<String>,
}

#[derive(Serialize)]
struct Report<'a> {
    command: &'a str,
    passed: usize,
    total: usize,
    files: &'a [Grade],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    interrupted: bool,
}

pub fn run(console: &mut Console, args: &Args, command: &str, files: &[Found]) -> io::Result<Status> {
    let student = match Student::new(command, args.timeout) {
        Ok(student) => student,
        Err(problem) => return console.complain(problem),
    };
    if let Some(Err(problem)) =
        args.report.as_ref().map(|report| output::check_distinct(report, student.words().map(Path::new)))
    {
        return console.complain(problem);
    }
    let had_report = args.report.as_ref().is_some_and(|path| path.is_file());
    if let Some(Err(problem)) = args.report.as_deref().map(output::check_writable) {
        return console.complain(problem);
    }

    // The marks are worked out and saved even if nobody is left to read them as they come.
    let (mut status, mut grades, mut shown) = (Status::Success, Vec::new(), Ok(()));
    for (index, file) in files.iter().enumerate() {
        let progress = file
            .as_ref()
            .map(|path| format!("[{}/{}] {:.60}", index + 1, files.len(), escaped(&path.to_string_lossy())));
        shown = shown.and_then(|()| show_progress(console, &progress.unwrap_or_default()));
        let graded = file.clone().and_then(|path| grade(args, &student, &path));
        shown = shown.and_then(|()| show_progress(console, ""));
        match graded {
            _ if student.was_interrupted() => break,
            Ok(grade) => {
                shown = shown.and_then(|()| print(console, &grade));
                grades.push(grade);
            }
            Err(problem) => status = console.complain(problem).unwrap_or(Status::Unusable),
        }
    }

    let (passed, total, interrupted) =
        (grades.iter().filter(|grade| grade.passed).count(), grades.len(), student.was_interrupted());
    // Half a run does not replace the marks of an earlier one.
    if let Some(path) = args.report.as_ref().filter(|_| !(interrupted && had_report)) {
        let report =
            serde_json::to_string_pretty(&Report { command, passed, total, files: &grades, interrupted })?
                + "\n";
        status =
            status.max(output::write(console, Some(path), report.as_bytes()).unwrap_or(Status::Unusable));
    }
    if interrupted {
        return Ok(console.complain("interrupted").unwrap_or(Status::Unusable));
    }
    let share = (100 * passed).checked_div(total).unwrap_or(0);
    match shown.and_then(|()| writeln!(console.out, "{passed} of {total} passed ({share}%)")) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(status.max(if passed == total { Status::Success } else { Status::Errors })),
    }
}

fn show_progress(console: &mut Console, text: &str) -> io::Result<()> {
    console.out.flush()?;
    if io::stderr().is_terminal() {
        write!(console.err, "\r{text:80}\r")?;
    }
    console.err.flush()
}

fn grade(args: &Args, student: &Student, path: &Path) -> Result<Grade, String> {
    let (transcript, mut complaints) = (Transcript::default(), Vec::new());
    let mut console = Console { out: &mut &transcript, err: &mut complaints, reporting: args.reporting };
    let status = one_file(&mut console, args, path, Some(&transcript)).map_err(|error| error.to_string())?;
    if status == Status::Unusable {
        return Err(String::from_utf8_lossy(&complaints).trim().trim_start_matches("error: ").to_owned());
    }
    let ours = transcript.contents();
    let theirs = student.run(path, ours.bytes.len())?;

    let (expected, got) = (
        String::from_utf8_lossy(&ours.bytes),
        crate::source::decode_verbatim(theirs.output, None).unwrap_or_default().text,
    );
    let (verdict, message, difference) = match theirs.end {
        End::TimedOut => {
            (Verdict::Timeout, format!("timed out after {} s", args.timeout.as_secs_f64()), None)
        }
        End::Flooded => (Verdict::Flooded, "stopped for writing too much output".to_owned(), None),
        // On a file with errors, a program does well to exit with a status of its own.
        End::Exited(exit) if !exit.success() && (status == Status::Success || exit.code().is_none()) => {
            (Verdict::Crashed, format!("crashed ({exit})"), None)
        }
        End::Exited(_) => {
            match compare::first_difference(&expected, &got, args.format == Format::Json, |line| {
                ours.subject(line)
            }) {
                Some(difference) => {
                    (Verdict::Differs, format!("{} differs", difference.part), Some(difference))
                }
                None => (Verdict::Passed, String::new(), None),
            }
        }
    };

    let passed = verdict == Verdict::Passed;
    let Difference { subject, expected, got, .. } = difference.unwrap_or_default();
    let source = subject.and_then(|_| input::text(path, args.encoding).ok()).unwrap_or_default().text;
    let lines = Lines::new(&source);
    let position = subject.map(|span| lines.position(span.start()));
    let last_words = String::from_utf8_lossy(&theirs.errors)
        .lines()
        .rfind(|line| !line.trim().is_empty())
        .map(|line| compare::clipped(line, 0));
    Ok(Grade {
        file: path.to_string_lossy().into_owned(),
        passed,
        verdict,
        message: Some(message).filter(|_| !passed),
        line: position.map(|position| position.line),
        column: position.map(|position| position.column),
        source: position
            .and_then(|position| Some(compare::clipped(lines.get(position.line)?.1, position.column))),
        expected,
        got,
        stderr: last_words.filter(|_| !passed),
    })
}

fn print(console: &mut Console, grade: &Grade) -> io::Result<()> {
    let Some(message) = &grade.message else { return writeln!(console.out, "ok   {}", escaped(&grade.file)) };
    let place =
        grade.line.zip(grade.column).map(|(line, column)| format!(":{line}:{column}")).unwrap_or_default();
    writeln!(console.out, "FAIL {}{place}: {}", escaped(&grade.file), escaped(message))?;
    let or_nothing = |text: &Option<String>| {
        (grade.verdict == Verdict::Differs).then(|| text.clone().unwrap_or_else(|| "(nothing)".to_owned()))
    };
    let details = [
        ("source:", grade.source.clone()),
        ("expected:", or_nothing(&grade.expected)),
        ("got:", or_nothing(&grade.got)),
        ("stderr:", grade.stderr.clone()),
    ];
    for (title, text) in details.iter().filter_map(|(title, text)| Some((title, text.as_ref()?))) {
        writeln!(console.out, "     {title:<9} {}", escaped(text))?;
    }
    Ok(())
}
