//! The `tinyc` program.

mod args;
mod back_end;
mod front_end;
mod grade;
mod host;
mod many;
mod printer;
mod screen;
mod streams;
mod transcript;

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use encoding_rs::Encoding;

use super::console::{self, Console, Status};
use super::input::{self, Unread};
use super::{explain, output};
use crate::diagnostic::Diagnostic;
use crate::source::Decoded;
use crate::tiny::pairs;
use crate::view::json::About;
use args::{Args, Format};
use printer::Printer;
use transcript::Transcript;

/// A file that was named or found, or why it cannot be had.
type Found = Result<PathBuf, String>;

/// The work on one file.
struct Job<'a, 'c> {
    console: &'a mut Console<'c>,
    args: &'a Args,
    path: &'a Path,
    /// The file's text, which diagnostics point into.
    text: &'a str,
    /// The encoding that it had in the file.
    encoding: &'static Encoding,
    /// Where the output goes, if it is to be compared with a student's.
    transcript: Option<&'a Transcript>,
}

pub fn main() -> ExitCode {
    let args = Args::parse();
    console::run(args.reporting, |console| match (args.completions, args.explain) {
        (Some(shell), _) => console.completions(shell, Args::command()),
        (_, Some(code)) => explain::explain(console, code),
        _ => all_files(console, &args),
    })
}

fn all_files(console: &mut Console, args: &Args) -> io::Result<Status> {
    let extensions = args.extensions();
    let files: Vec<Found> = args.files.iter().flat_map(|path| input::expand(path, &extensions)).collect();
    let paths = || files.iter().flatten().map(PathBuf::as_path);
    if let Some(problem) = paths().find_map(|path| args.problem_with(path)) {
        return console.complain(problem);
    }
    if files.len() > 1 && (args.output.is_some() || (args.format == Format::Svg && args.against.is_none())) {
        return console.complain("`-o` and `--format svg` make one document, so they take one file");
    }
    if let Some(problem) = args
        .output
        .iter()
        .chain(&args.report)
        .find_map(|output| output::check_distinct(output, paths()).err())
    {
        return console.complain(problem);
    }
    match (&args.against, &files[..]) {
        (Some(command), _) => grade::run(console, args, command, &files),
        (None, [Ok(only)]) => one_file(console, args, only, None),
        (None, _) => many::run(console, args, &files),
    }
}

fn one_file(
    console: &mut Console,
    args: &Args,
    path: &Path,
    transcript: Option<&Transcript>,
) -> io::Result<Status> {
    let (text, refusal) = match input::text(path, args.encoding) {
        Ok(text) => (text, None),
        Err(Unread::Binary(error)) => (Decoded::default(), Some(error)),
        Err(Unread::Failed(problem)) => return console.complain(problem),
    };
    let Decoded { text, encoding } = text;
    let mut job = Job { console, args, path, text: &text, encoding, transcript };
    let language = args.language_of(path);
    job.printer(&text).heading(&path.to_string_lossy(), language)?;
    match refusal {
        Some(error) => job.report(vec![error]),
        None if args.is_tm(path) => job.tm_code(),
        None if args.from_tokens => match pairs::to_source(&text) {
            Ok(source) => job.front_end(language, &source),
            Err(errors) => job.report(errors),
        },
        None => job.front_end(language, &text),
    }
}

impl Job<'_, '_> {
    fn printer<'p>(&'p mut self, source: &'p str) -> Printer<'p> {
        Printer::new(self.console.out, self.args, source, self.transcript)
    }

    fn report(&mut self, diagnostics: Vec<Diagnostic>) -> io::Result<Status> {
        match self.args.format {
            Format::Json => {
                self.console.report_in_json(&mut [About { file: None, source: self.text, diagnostics }])
            }
            _ => self.console.report(&self.path.to_string_lossy(), self.text, diagnostics),
        }
    }
}
