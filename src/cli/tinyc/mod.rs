//! The `tinyc` program.

mod args;
mod back_end;
mod console_text;
mod definition;
mod front_end;
mod grade;
mod host;
mod keyboard;
mod lsp;
mod many;
mod printer;
mod screen;
mod spec_alone;
mod streams;
mod terminal;
mod transcript;
mod usage;

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use encoding_rs::Encoding;

use super::console::{self, Console, Status};
use super::input::{self, Unread};
use super::scanning::SpecScanner;
use super::{explain, output};
use crate::defined::built_in::BuiltIn;
use crate::defined::{Definition, Loaded};
use crate::diagnostic::Diagnostic;
use crate::language::Language;
use crate::source::Decoded;
use crate::tiny::pairs;
use crate::view::json::About;
use args::{Args, Format};
use definition::DefinitionFiles;
use printer::Printer;
use transcript::Transcript;

/// A file that was named or found, or why it cannot be had.
type Found = Result<PathBuf, String>;

/// What the user asked for.
#[derive(Clone, Copy)]
struct Request<'a> {
    args: &'a Args,
    /// The language that `--grammar` defines.
    definition: Option<&'a Definition>,
    /// What `--spec` gives without a grammar.
    scanner: Option<&'a SpecScanner>,
}

impl<'a> Request<'a> {
    fn language_of(self, path: &Path) -> Language<'a> {
        match self.definition {
            Some(definition) => Language::Defined(definition),
            None => Language::built_in(self.args.built_in_for(path), self.args.dialect()),
        }
    }
}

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
    if args.output.is_some() && args.emit.is_none() && args.format != Format::Html {
        return console.complain("`-o` goes with `--emit`, or with `--format html`");
    }
    if let Some(name) = &args.export {
        return definition::export(console, language, name);
    }
    let is_about_files =
        args.has_view() || args.run || args.trace || args.emit.is_some() || args.against.is_some();
    let suits_a_grammar = match args.format {
        Format::Text | Format::Json => true,
        format => args.sets && matches!(format, Format::Dot | Format::Svg | Format::Tikz),
    };
    if args.files.is_empty() && (is_about_files || !suits_a_grammar) {
        return console.complain(
            "these options need a FILE; a grammar by itself has `--sets`, as text, json, dot, svg or tikz",
        );
    }
    if let (None, Some(spec)) = (&args.grammar, &args.spec) {
        if args.files.is_empty() {
            return console.complain("`--spec` needs `--grammar`, or a FILE and `--tokens`");
        }
        return spec_alone::run(console, args, spec);
    }
    let files = match &args.grammar {
        Some(path) => DefinitionFiles::read(args, path),
        None if args.sets => Ok(DefinitionFiles::built_in(args, language)),
        None => return all_files(console, Request { args, definition: None, scanner: None }),
    };
    match files {
        // The definition's warnings are for its author, not for each program's.
        Ok(ref files @ DefinitionFiles { loaded: Loaded::Usable(ref definition), .. })
            if !args.files.is_empty() =>
        {
            let status = all_files(console, Request { args, definition: Some(definition), scanner: None })?;
            if status == Status::Errors && args.format == Format::Text && files.may_be_misread() {
                let advice = "run the same command with no FILE to see its warnings";
                writeln!(
                    console.err,
                    "note: part of the grammar or the spec may have been misread; {advice}"
                )?;
            }
            Ok(status)
        }
        Ok(files) => files.report(console, args),
        Err(problem) => console.complain(problem),
    }
}

fn all_files(console: &mut Console, request: Request) -> io::Result<Status> {
    let args = request.args;
    let extensions = args.extensions();
    let files: Vec<Found> = args.files.iter().flat_map(|path| input::expand(path, &extensions)).collect();
    if let Err(problem) = check_usage(args, &files) {
        return console.complain(problem);
    }
    match (&args.against, &files[..]) {
        (Some(command), _) => grade::run(console, request, command, &files),
        (None, [Ok(only)]) => one_file(console, request, only),
        (None, _) => many::run(console, request, &files),
    }
}

/// Refuses options that do not suit the files, before any work is done.
fn check_usage(args: &Args, files: &[Found]) -> Result<(), String> {
    let mut inputs: Vec<&Path> = files.iter().flatten().map(PathBuf::as_path).collect();
    for path in &inputs {
        args.check_suits(path)?;
    }
    let is_picture = matches!(args.format, Format::Svg | Format::Html) && args.against.is_none();
    if files.len() > 1 && (args.output.is_some() || is_picture) {
        return Err("`-o` and the formats svg and html make one document, so they take one file".to_owned());
    }
    let grammar = args.grammar.as_deref();
    let spec = grammar.and_then(|grammar| definition::spec_for(grammar, args.spec.as_deref()));
    inputs.extend(grammar);
    inputs.extend(spec.as_deref().or(args.spec.as_deref()));
    for output in args.output.iter().chain(&args.report) {
        output::check_distinct(output, inputs.iter().copied())?;
    }
    Ok(())
}

fn one_file(console: &mut Console, request: Request, path: &Path) -> io::Result<Status> {
    match SourceFile::read(path, request.args) {
        Ok(file) => file.process(console, request, None),
        Err(problem) => console.complain(problem),
    }
}

/// A file that has been read.
struct SourceFile<'a> {
    path: &'a Path,
    decoded: Decoded,
    /// The error for a file that is not text.
    refusal: Option<Diagnostic>,
}

impl<'a> SourceFile<'a> {
    fn read(path: &'a Path, args: &Args) -> Result<Self, String> {
        if args.has_spec_alone() {
            let text = input::verbatim(path, args.encoding)?;
            return Ok(Self { path, decoded: Decoded { text, ..Decoded::default() }, refusal: None });
        }
        match input::text(path, args.encoding) {
            Ok(decoded) => Ok(Self { path, decoded, refusal: None }),
            Err(Unread::Binary(error)) => {
                Ok(Self { path, decoded: Decoded::default(), refusal: Some(error) })
            }
            Err(Unread::Failed(problem)) => Err(problem),
        }
    }

    fn text(&self) -> &str {
        &self.decoded.text
    }

    fn process(
        &self,
        console: &mut Console,
        request: Request,
        transcript: Option<&Transcript>,
    ) -> io::Result<Status> {
        let args = request.args;
        if let Some(scanner) = request.scanner {
            return spec_alone::list(console, scanner, self, args.format, transcript);
        }
        let text = self.text();
        let language = request.language_of(self.path);
        let mut job =
            Job { console, args, path: self.path, text, encoding: self.decoded.encoding, transcript };
        job.printer(text).heading(&self.path.to_string_lossy(), language.name())?;
        if let Some(error) = &self.refusal {
            job.report(vec![error.clone()])
        } else if args.is_tm(self.path) {
            job.tm_code()
        } else if args.from_tokens {
            match pairs::to_source(text) {
                Ok(source) => job.front_end(language, &source),
                Err(errors) => job.report(errors),
            }
        } else {
            job.front_end(language, text)
        }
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
