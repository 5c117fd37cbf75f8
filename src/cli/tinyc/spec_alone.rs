//! `--spec` with no grammar: the files can only be scanned.

use std::io;
use std::path::Path;

use super::args::{Args, Format};
use super::transcript::Transcript;
use super::{Request, SourceFile, all_files, definition};
use crate::cli::console::{Console, Status};
use crate::cli::input::{self, NamedText};
use crate::cli::scanning::{Listing, SpecScanner};
use crate::lexgen::{self, KeywordsBy};

pub fn run(console: &mut Console, args: &Args, path: &Path) -> io::Result<Status> {
    let spec = match definition::read_text(path, args) {
        Ok(decoded) => NamedText::of(path, decoded.text),
        Err(problem) => return console.complain(problem),
    };
    let compiled = match lexgen::compile(&spec.text, input::spec_notation(path), KeywordsBy::Hash) {
        Ok(compiled) => compiled,
        Err(errors) => return console.report(&spec.name, &spec.text, errors),
    };
    // Grading shows no diagnostics, but the grades are only as good as our reading of the spec.
    if args.against.is_some() {
        console.report(&spec.name, &spec.text, compiled.warnings.clone())?;
    }
    all_files(console, Request { args, definition: None, scanner: Some(&SpecScanner { spec, compiled }) })
}

pub fn list(
    console: &mut Console,
    scanner: &SpecScanner,
    file: &SourceFile,
    format: Format,
    transcript: Option<&Transcript>,
) -> io::Result<Status> {
    let listing = match format {
        Format::Json => Listing::Json,
        Format::Pairs => Listing::Pairs,
        _ => Listing::Text,
    };
    let mark = |subject| {
        if let Some(transcript) = transcript {
            transcript.mark(subject);
        }
    };
    scanner.list(console, &NamedText::of(file.path, file.text().to_owned()), listing, &mark)
}
