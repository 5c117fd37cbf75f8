//! The `tinyc` program.

mod args;
mod back_end;
mod definition;
mod front_end;
mod grade;
mod host;
mod lsp;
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
use crate::defined::Outcome;
use crate::defined::built_in::BuiltIn;
use crate::diagnostic::Diagnostic;
use crate::language::Language;
use crate::source::Decoded;
use crate::tiny::pairs;
use crate::view::json::About;
use args::{Args, Format};
use definition::Loaded;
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
        _ if args.lsp => lsp::serve(console, &args),
        _ => with_language(console, &args),
    })
}

fn with_language(console: &mut Console, args: &Args) -> io::Result<Status> {
    let language = args.lang.unwrap_or(BuiltIn::Tiny);
    if let Some(name) = &args.export {
        return definition::export(console, language, name);
    }
    let is_about_files = args.has_view() || args.run || args.emit.is_some() || args.against.is_some();
    if args.files.is_empty() && (is_about_files || !matches!(args.format, Format::Text | Format::Json)) {
        return console
            .complain("these options need a FILE; a grammar by itself has `--sets`, as text or json");
    }
    let loaded = match &args.grammar {
        Some(path) => Loaded::from_files(args, path),
        None if args.sets => Ok(Loaded::built_in(language)),
        None => return all_files(console, args),
    };
    match loaded {
        // The definition's warnings are for its author, not for each program's.
        Ok(Loaded { outcome: Outcome::Usable(definition), .. }) if !args.files.is_empty() => {
            args.definition.get_or_init(|| definition);
            all_files(console, args)
        }
        Ok(loaded) => loaded.report(console, args),
        Err(problem) => console.complain(problem),
    }
}

fn all_files(console: &mut Console, args: &Args) -> io::Result<Status> {
    let extensions = args.extensions();
    let files: Vec<Found> = args.files.iter().flat_map(|path| input::expand(path, &extensions)).collect();
    let paths = || files.iter().flatten().map(PathBuf::as_path);
    if let Some(problem) = paths().find_map(|path| args.problem_with(path)) {
        return console.complain(problem);
    }
    if files.len() > 1
        && (args.output.is_some()
            || (matches!(args.format, Format::Svg | Format::Html) && args.against.is_none()))
    {
        return console
            .complain("`-o` and the formats svg and html make one document, so they take one file");
    }
    let spec =
        args.grammar.as_deref().and_then(|grammar| definition::spec_for(grammar, args.spec.as_deref()));
    if let Some(problem) = args.output.iter().chain(&args.report).find_map(|output| {
        output::check_distinct(output, paths().chain(args.grammar.as_deref()).chain(spec.as_deref())).err()
    }) {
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
    let (decoded, refusal) = match input::text(path, args.encoding) {
        Ok(decoded) => (decoded, None),
        Err(Unread::Binary(error)) => (Decoded::default(), Some(error)),
        Err(Unread::Failed(problem)) => return console.complain(problem),
    };
    let text = &decoded.text;
    let mut job = Job { console, args, path, text, encoding: decoded.encoding, transcript };
    let language = args.language_of(path).map_or_else(
        || Language::Defined(args.definition.get().expect("it is loaded first")),
        |language| Language::built_in(language, args.dialect()),
    );
    job.printer(text).heading(&path.to_string_lossy(), language.name())?;
    match refusal {
        Some(error) => job.report(vec![error]),
        None if args.is_tm(path) => job.tm_code(),
        None if args.from_tokens => match pairs::to_source(text) {
            Ok(source) => job.front_end(language, &source),
            Err(errors) => job.report(errors),
        },
        None => job.front_end(language, text),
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
