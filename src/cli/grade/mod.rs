//! `--against`: running a student's program on each file and comparing its output with ours.

mod crash;
mod difference;
mod json;
mod report;
mod student;
mod text;

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::cli::console::{Console, Status};
use crate::cli::input::Found;
use crate::cli::output;
use crate::cli::tinyc::args::{Args, Format};
use crate::cli::tinyc::job::{Request, SourceFile};
use crate::cli::tinyc::transcript::{Contents, Transcript};
use crate::scan::lines::Lines;
use crate::source::{self, Span};
use crate::view::louden;
use crate::view::terminal::escaped;
use difference::{Difference, clipped};
use report::{Grade, Report, Verdict};
use student::{Student, Termination};

pub fn run(console: &mut Console, request: Request, command: &str, files: &[Found]) -> io::Result<Status> {
    let args = request.args;
    let had_report = args.report.as_ref().is_some_and(|path| path.is_file());
    let student = match prepare(args, command) {
        Ok(student) => student,
        Err(problem) => return console.complain(problem),
    };

    let mut status = Status::Success;
    let mut grades = Vec::new();
    // The grades are worked out and saved even if they cannot be shown as they come.
    let mut shown = Ok(());
    for (index, file) in files.iter().enumerate() {
        if let Ok(path) = file {
            let progress =
                format!("[{}/{}] {:.60}", index + 1, files.len(), escaped(&path.to_string_lossy()));
            shown = shown.and_then(|()| show_progress(console, &progress));
        }
        let graded = file.clone().and_then(|path| grade(request, &student, &path));
        shown = shown.and_then(|()| show_progress(console, ""));
        if student.was_interrupted() {
            break;
        }
        match graded {
            Ok(grade) => {
                shown = shown.and_then(|()| grade.print(console.out));
                grades.push(grade);
            }
            Err(problem) => status = console.complain(problem).unwrap_or(Status::Unusable),
        }
    }

    let passed = grades.iter().filter(|grade| grade.passed).count();
    let total = grades.len();
    let interrupted = student.was_interrupted();
    // A run that could not grade every file does not replace the grades of an earlier one.
    if let Some(path) = &args.report
        && !(had_report && (interrupted || status == Status::Unusable))
    {
        let report = Report { command, passed, total, files: &grades, interrupted };
        let text = report.text(args.report_format)?;
        status = status.max(output::write(console, Some(path), text.as_bytes()).unwrap_or(Status::Unusable));
    }
    if interrupted {
        return Ok(console.complain("interrupted").unwrap_or(Status::Unusable));
    }
    if passed < total {
        status = status.max(Status::Errors);
    }
    let percent = (100 * passed).checked_div(total).unwrap_or(0);
    shown?;
    writeln!(console.out, "{passed} of {total} passed ({percent}%)")?;
    Ok(status)
}

/// Makes sure before the long work that the command makes sense and the report can be saved.
fn prepare(args: &Args, command: &str) -> Result<Student, String> {
    let student = Student::new(command, args.timeout)?;
    if let Some(report) = &args.report {
        output::check_distinct(report, &Vec::from_iter(student.words().map(Path::new)))?;
        output::check_writable(report)?;
    }
    Ok(student)
}

fn show_progress(console: &mut Console, text: &str) -> io::Result<()> {
    console.out.flush()?;
    if io::stderr().is_terminal() {
        write!(console.err, "\r{text:80}\r")?;
    }
    console.err.flush()
}

fn grade(request: Request, student: &Student, path: &Path) -> Result<Grade, String> {
    let args = request.args;
    let transcript = Transcript::default();
    let mut console = Console { out: &mut &transcript, err: &mut io::sink(), reporting: args.reporting };
    let file = SourceFile::read(path, args)?;
    let our_status =
        file.process(&mut console, request, Some(&transcript)).map_err(|error| error.to_string())?;
    let ours = transcript.contents();
    let theirs = student.run(path, ours.bytes.len())?;

    let must_refuse = args.must_refuse && our_status != Status::Success;
    let mut grade = Grade::passing(path);
    match theirs.end {
        Termination::TimedOut => {
            grade.fail(Verdict::Timeout, format!("timed out after {} s", args.timeout.as_secs_f64()));
        }
        Termination::Flooded => {
            grade.fail(Verdict::Flooded, "stopped for writing too much output".to_owned())
        }
        Termination::Exited(exit) if must_refuse && exit.success() => {
            grade.fail(Verdict::Accepted, "the program has errors, but it was not refused".to_owned());
        }
        Termination::Exited(exit) if must_refuse && exit.code().is_some() => {}
        // On a file with errors, a program does well to exit with a status of its own.
        Termination::Exited(exit)
            if !exit.success() && (our_status == Status::Success || exit.code().is_none()) =>
        {
            grade.fail(Verdict::Crashed, format!("crashed ({exit})"));
        }
        Termination::Exited(_) => {
            if let Some(difference) = compare(&ours, theirs.output, args.format) {
                grade.fail(Verdict::Differs, format!("{} differs", difference.part));
                grade.expected = difference.expected;
                grade.got = difference.got;
                if let Some(subject) = difference.subject {
                    locate(&mut grade, file.text(), subject);
                }
            }
        }
    }
    if !grade.passed {
        let errors = String::from_utf8_lossy(&theirs.errors);
        grade.stderr = errors.lines().rfind(|line| !line.trim().is_empty()).map(|line| clipped(line, 0));
        grade.stderr_lines = crash::excerpt(&errors);
    }
    Ok(grade)
}

fn compare(ours: &Contents, theirs: Vec<u8>, format: Format) -> Option<Difference> {
    let expected = String::from_utf8_lossy(&ours.bytes);
    let got = source::decode_verbatim(theirs, None).unwrap_or_default().text;
    if format == Format::Json {
        json::first_difference(&expected, &got)
    } else if format == Format::Louden {
        // The banner only names the file, and a student's program may leave it out.
        let (skipped, expected) = without_banner(&expected);
        let (number, got) = without_banner(&got);
        text::first_difference(expected, got, number, |line| ours.subject(skipped + line))
    } else {
        text::first_difference(&expected, &got, 0, |line| ours.subject(line))
    }
}

/// How many lines the banner and the blank lines around it take, and the rest of a listing.
fn without_banner(listing: &str) -> (usize, &str) {
    let is_heading = |line: &&str| line.trim().is_empty() || line.contains(louden::BANNER);
    let heading = Vec::from_iter(listing.split_inclusive('\n').take_while(is_heading));
    (heading.len(), &listing[heading.concat().len()..])
}

fn locate(grade: &mut Grade, source: &str, subject: Span) {
    let lines = Lines::new(source);
    let position = lines.position(subject.start());
    grade.line = Some(position.line);
    grade.column = Some(position.column);
    grade.source = lines.get(position.line).map(|(_, text)| clipped(text, position.column));
}
