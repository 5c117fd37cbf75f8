//! The `tinyc` program: what its arguments ask for, and who does it.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::compiled_spec::CompiledSpec;
use super::console::{self, Console, Status};
use super::input::{self, Found, NamedText};
use super::tinyc::args::{Args, Format, Lang};
use super::tinyc::definition::DefinitionFiles;
use super::tinyc::job::{Chosen, Request, one_file};
use super::tinyc::{definition, generate, many, usage};
use super::{explain, grading, lsp, output};
use crate::defined::Loaded;
use crate::diagnostic::Code;
use crate::driver::{BuiltIn, Language, Target};
use crate::lexgen::{self, KeywordsBy};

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
    let language = args.built_in().unwrap_or(BuiltIn::Tiny);
    let has_document = args.emit.is_some() || args.format == Format::Html || (args.has_view() && !args.run);
    if args.output.is_some() && !has_document {
        return console.complain("`-o` goes with a view, with `--emit`, or with `--format html`");
    }
    if let Some(&variation) = args.allow.iter().find(|variation| variation.language() != language)
        && args.files.is_empty()
    {
        return console.complain(usage::misplaced(variation));
    }
    if matches!(args.lang, Some(Lang::Code(_))) && args.files.is_empty() {
        return console.complain("translated code has no spec and no grammar");
    }
    if let Some(name) = &args.export {
        return definition::export(console, language.files(args.language_options()), name);
    }
    let is_about_files =
        args.has_view() || args.run || args.trace || args.emit.is_some() || args.grading.against.is_some();
    let suits_a_grammar = match args.format {
        Format::Text | Format::Json => true,
        format => args.sets && matches!(format, Format::Dot | Format::Svg | Format::Tikz),
    };
    if args.files.is_empty() && (is_about_files || !suits_a_grammar) {
        return console.complain(
            "these options need a FILE; a grammar by itself has `--sets`, as text, json, dot, svg or tikz",
        );
    }
    if let Some(spec) = &args.spec
        && args.grammar.is_none()
    {
        if args.files.is_empty() {
            return console.complain("`--spec` needs `--grammar`, or a FILE and `--tokens`");
        }
        return with_spec_alone(console, args, spec);
    }
    if let Some(path) = &args.grammar {
        return match DefinitionFiles::read(args, path) {
            Ok(files) => with_definition(console, args, files),
            Err(problem) => console.complain(problem),
        };
    }
    if args.sets {
        return with_definition(console, args, DefinitionFiles::built_in(args, language));
    }
    if let Some(folder) = &args.generate {
        let built_in = Language::built_in(language, args.language_options());
        return generate::run(console, args, built_in, language.extensions()[0], folder);
    }
    all_files(console, Request { args, chosen: Chosen::BuiltIn })
}

fn with_definition(console: &mut Console, args: &Args, files: DefinitionFiles) -> io::Result<Status> {
    let Loaded::Usable(definition) = &files.loaded else { return files.report(console, args) };
    if let Some(folder) = &args.generate {
        return generate::run(console, args, Language::Defined(definition), "txt", folder);
    }
    // The definition's warnings are for its author, not for each program's.
    if args.files.is_empty() {
        return files.report(console, args);
    }
    let status = all_files(console, Request { args, chosen: Chosen::Grammar(definition, &files) })?;
    // Grading shows no caveats.
    let hides_caveats = args.grading.against.is_some()
        && files.has_warning(&[Code::ActionNotUnderstood, Code::ParserActionNotRun]);
    let may_be_misread = hides_caveats || files.has_warning(&[Code::DoubtfulNotation]);
    if status == Status::Errors && args.format == Format::Text && may_be_misread {
        let advice = "run the same command with no FILE to see its warnings";
        writeln!(console.err, "note: part of the grammar or the spec may have been misread; {advice}")?;
    }
    Ok(status)
}

fn with_spec_alone(console: &mut Console, args: &Args, path: &Path) -> io::Result<Status> {
    let file = match NamedText::read(path, args.encoding) {
        Ok(file) => file,
        Err(problem) => return console.complain(problem),
    };
    let compiled = match lexgen::compile(&file.text, input::spec_notation(path), KeywordsBy::Hash) {
        Ok(compiled) => compiled,
        Err(errors) => return console.report(&file.name, &file.text, errors),
    };
    // Grading shows no diagnostics, but the grades are only as good as our reading of the spec.
    if args.grading.against.is_some() {
        console.report(&file.name, &file.text, compiled.warnings.clone())?;
    }
    all_files(console, Request { args, chosen: Chosen::SpecAlone(&CompiledSpec { file, compiled }) })
}

fn all_files(console: &mut Console, request: Request) -> io::Result<Status> {
    let args = request.args;
    let wanted = args.wanted();
    let expand =
        |paths: &[PathBuf]| Vec::from_iter(paths.iter().flat_map(|path| input::expand(path, &wanted)));
    let hidden = expand(&args.grading.hidden);
    let mut files = expand(&args.files);
    // `tests --hidden tests/secret` must not show those as well.
    if !hidden.is_empty() {
        let secret = HashSet::<PathBuf>::from_iter(
            hidden.iter().flatten().filter_map(|path| path.canonicalize().ok()),
        );
        files.retain(|file| {
            !file.as_ref().is_ok_and(|path| path.canonicalize().is_ok_and(|path| secret.contains(&path)))
        });
    }
    files.extend_from_slice(&hidden);
    if let Err(problem) = check_usage(args, &files) {
        return console.complain(problem);
    }
    match (&args.grading.against, &files[..]) {
        (Some(_), _) => grading::run(console, request, &files, hidden.len()),
        (None, [Ok(only)]) => one_file(console, request, only),
        (None, _) => many::run(console, request, &files),
    }
}

/// Refuses options that do not suit the files, before any work is done.
fn check_usage(args: &Args, files: &[Found]) -> Result<(), String> {
    let mut inputs: Vec<&Path> = files.iter().flatten().map(PathBuf::as_path).collect();
    if !args.grading.has_own_answers() {
        inputs.iter().try_for_each(|path| args.check_suits(path))?;
    }
    let is_picture = matches!(args.format, Format::Svg | Format::Html) && args.grading.against.is_none();
    if files.len() > 1 && (args.output.is_some() || is_picture) {
        return Err("`-o` and the formats svg and html make one document, so they take one file".to_owned());
    }
    let grammar = args.grammar.as_deref();
    let spec = grammar.and_then(|grammar| definition::spec_for(grammar, args.spec.as_deref()));
    inputs.extend(grammar);
    inputs.extend(spec.as_deref().or(args.spec.as_deref()));
    let kind = match args.emit {
        Some(Target::Tm) => output::Kind::TmCode,
        Some(Target::Tac) => output::Kind::ThreeAddressCode,
        _ => output::Kind::Other,
    };
    if let Some(path) = &args.output {
        output::check(path, kind, &inputs)?;
    }
    if let Some(path) = &args.grading.report {
        output::check(path, output::Kind::Other, &inputs)?;
    }
    Ok(())
}
