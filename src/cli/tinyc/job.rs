//! The work on one file: reading it, and reporting on it.

use std::io;
use std::path::Path;

use super::args::{Args, Format};
use super::definition::DefinitionFiles;
use super::printer::Printer;
use super::transcript::Transcript;
use crate::cli::compiled_spec::CompiledSpec;
use crate::cli::console::{Console, Status};
use crate::cli::input;
use crate::cli::output;
use crate::defined::Definition;
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::{Language, Program};
use crate::outline::Caveats;
use crate::system::decode::Decoded;
use crate::tiny::pairs;
use crate::view::json::About;

/// What the user asked for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub args: &'a Args,
    pub chosen: Chosen<'a>,
}

/// Where the language comes from.
#[derive(Clone, Copy)]
pub enum Chosen<'a> {
    /// From `--lang`, or each file's extension.
    BuiltIn,
    Grammar(&'a Definition, &'a DefinitionFiles),
    SpecAlone(&'a CompiledSpec),
}

impl<'a> Request<'a> {
    pub fn language_of(self, path: &Path) -> Language<'a> {
        match self.chosen {
            Chosen::BuiltIn => Language::built_in(self.args.built_in_for(path), self.args.language_options()),
            Chosen::Grammar(definition, _) => Language::Defined(definition),
            Chosen::SpecAlone(spec) => Language::Spec(&spec.compiled),
        }
    }
}

pub struct Job<'a, 'c> {
    pub console: &'a mut Console<'c>,
    pub args: &'a Args,
    chosen: Chosen<'a>,
    pub path: &'a Path,
    /// The file's text, which diagnostics point into.
    pub file: &'a Decoded,
    /// Where the output goes, if it is to be compared with a student's.
    pub transcript: Option<&'a Transcript>,
    pub caveats: Caveats,
}

pub fn one_file(console: &mut Console, request: Request, path: &Path) -> io::Result<Status> {
    let args = request.args;
    let file = match SourceFile::read(path, args) {
        Ok(file) => file,
        Err(problem) => return console.complain(problem),
    };
    if args.output.is_none() || args.emit.is_some() || args.format == Format::Html {
        return file.process(console, request, None);
    }
    // `-o` is for the views, which are gathered so that the file can be written whole.
    let mut views = Vec::new();
    let mut gathering = Console { out: &mut views, err: console.err, reporting: console.reporting };
    let status = file.process(&mut gathering, request, None)?;
    Ok(status.max(output::write(console, args.output.as_deref(), &views)?))
}

/// A file that has been read.
pub struct SourceFile<'a> {
    pub path: &'a Path,
    pub decoded: Decoded,
}

impl<'a> SourceFile<'a> {
    pub fn read(path: &'a Path, args: &Args) -> Result<Self, String> {
        let read = if args.has_spec_alone() { input::verbatim } else { input::text };
        Ok(Self { path, decoded: read(path, args.encoding)? })
    }

    pub fn text(&self) -> &str {
        &self.decoded.text
    }

    pub fn process(
        &self,
        console: &mut Console,
        request: Request,
        transcript: Option<&Transcript>,
    ) -> io::Result<Status> {
        let Request { args, chosen } = request;
        let text = self.text();
        let language = request.language_of(self.path);
        Printer::new(console.out, args, text, transcript).heading(&self.path.to_string_lossy(), language)?;
        let mut job = Job {
            console,
            args,
            chosen,
            path: self.path,
            file: &self.decoded,
            transcript,
            caveats: Caveats::default(),
        };
        if let Some(target) = args.code_in(self.path) {
            match Program::load(target, text) {
                Ok(program) => job.back_end(Some(program), Vec::new()),
                Err(errors) => job.report(errors),
            }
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
    pub(super) fn report(&mut self, mut diagnostics: Vec<Diagnostic>) -> io::Result<Status> {
        if let Some(first) = diagnostics.iter_mut().find(|found| found.is_error()) {
            first.notes.extend(self.file.doubt());
        }
        if let Some(transcript) = self.transcript {
            let deny_warnings = self.args.reporting.deny_warnings;
            let errors = diagnostics.iter().filter(|found| found.is_error() || deny_warnings);
            transcript.contents().first_error = errors.min_by_key(|error| error.span.start()).cloned();
            let open_comment = diagnostics.iter().find(|found| found.code == Code::UnclosedComment);
            transcript.contents().open_comment = open_comment.map(|found| found.span.start());
        }
        let mut groups = vec![About { file: None, source: &self.file.text, diagnostics }];
        match self.chosen {
            Chosen::BuiltIn => {}
            Chosen::Grammar(_, files) => groups.extend(files.about(std::mem::take(&mut self.caveats))),
            Chosen::SpecAlone(spec) => groups.insert(0, spec.warnings()),
        }
        if self.args.format == Format::Json {
            self.console.report_in_json(&mut groups)
        } else {
            self.console.report_all(&self.path.to_string_lossy(), groups)
        }
    }
}
