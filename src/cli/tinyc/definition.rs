//! The two files that define a language: loading them, reporting on them, and writing them out.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::args::{Args, Format};
use crate::cli::console::{Console, Status};
use crate::cli::input::{self, NamedText};
use crate::cli::whole_file;
use crate::defined::{Findings, Loaded, Purpose, Texts};
use crate::diagnostic::{Code, Diagnostic, grouped};
use crate::driver::BuiltIn;
use crate::grammar::Parser;
use crate::lexgen::read::Notation;
use crate::outline::Caveats;
use crate::render::terminal::escaped;
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::view::json::{self, About};
use crate::view::lr::Automaton;
use crate::view::picture::{self, dot, svg, tikz};
use crate::view::sets;

pub struct DefinitionFiles {
    grammar: NamedText,
    spec: Option<(NamedText, Notation)>,
    pub loaded: Loaded,
    findings: Findings,
}

/// The spec that `--spec` names, or else the one beside the grammar.
pub fn spec_for(grammar: &Path, named: Option<&Path>) -> Option<PathBuf> {
    let beside = || {
        ["lex", "l"]
            .map(|extension| grammar.with_extension(extension))
            .into_iter()
            .find(|path| path.is_file() && path != grammar)
    };
    named.map(Path::to_owned).or_else(beside)
}

impl DefinitionFiles {
    pub fn read(args: &Args, grammar_path: &Path) -> Result<Self, String> {
        let decoded = input::text(grammar_path, args.encoding)?;
        let doubt = decoded.doubt();
        let grammar = NamedText { name: grammar_path.to_string_lossy().into_owned(), text: decoded.text };
        let spec_path = spec_for(grammar_path, args.spec.as_deref());
        let mut spec = None;
        if let Some(path) = &spec_path {
            spec = Some((NamedText::read(path, args.encoding)?, input::spec_notation(path)));
        }
        let name = grammar_path.file_stem().unwrap_or_default().to_string_lossy();
        let mut files = Self::of(&name, grammar, spec, args);
        // A misread `ε` or `→` would be taken for a terminal.
        if let Some(doubt) = doubt
            && let Some(sign) = files.grammar.text.matches(|c: char| !c.is_ascii()).next()
        {
            let span = Span::of(sign, &files.grammar.text);
            files.findings.in_grammar.push(Diagnostic::new(Code::DoubtfulNotation, span, doubt));
        }
        Ok(files)
    }

    pub fn built_in(args: &Args, language: BuiltIn) -> Self {
        let [spec, grammar] = language.files(args.language_options());
        let source = |extension, text| NamedText { name: format!("{}.{extension}", language.name()), text };
        Self::of(language.name(), source("ebnf", grammar), Some((source("lex", spec), Notation::Lex)), args)
    }

    fn of(name: &str, grammar: NamedText, spec: Option<(NamedText, Notation)>, args: &Args) -> Self {
        let purpose = if !args.files.is_empty() || args.generate.is_some() {
            Purpose::Parse
        } else if args.sets && args.format == Format::Text {
            Purpose::Classify
        } else {
            Purpose::Check
        };
        let spec_text = spec.as_ref().map(|(spec, notation)| (spec.text.as_str(), *notation));
        let (loaded, findings) =
            Texts { name, spec: spec_text, grammar: &grammar.text, parser: args.parser }.load(purpose);
        Self { grammar, spec, loaded, findings }
    }

    /// Whether a warning with one of these codes says that the files may mean something else.
    pub fn has_warning(&self, codes: &[Code]) -> bool {
        self.findings
            .in_spec
            .iter()
            .chain(&self.findings.in_grammar)
            .any(|warning| codes.contains(&warning.code))
    }

    /// One program's caveats, each said once.
    pub fn about(&self, caveats: Caveats) -> Vec<About<'_>> {
        let files = [
            (self.spec.as_ref().map(|(spec, _)| spec), caveats.in_spec),
            (Some(&self.grammar), caveats.in_grammar),
        ];
        let mut groups = Vec::new();
        for (file, warnings) in files {
            if let Some(file) = file
                && !warnings.is_empty()
            {
                let lines = Lines::new(&file.text);
                let diagnostics = grouped(warnings, |offset| lines.line(offset));
                groups.push(About { file: Some(&file.name), source: &file.text, diagnostics });
            }
        }
        groups
    }

    /// Prints the grammar's sets or draws its automaton, or says why that cannot be done.
    fn show(&self, console: &mut Console, args: &Args) -> io::Result<Status> {
        let Some(grammar) = self.loaded.grammar() else { return Ok(Status::Success) };
        let out = &mut *console.out;
        if args.format == Format::Text {
            sets::reading(out, grammar)?;
            if args.sets {
                sets::text(out, grammar, &self.grammar.text)?;

                sets::verdicts(out, &self.findings.classes)?;
            }
            return Ok(Status::Success);
        }
        if grammar.parser == Parser::Ll {
            return console
                .complain("an LL(1) parser has no automaton to draw; choose another with `--parser`");
        }
        let Some(automaton) = Automaton::of(grammar) else { return Ok(Status::Success) };
        if args.format == Format::Dot {
            return dot::automaton(out, &automaton).map(|()| Status::Success);
        }
        let spell = if args.format == Format::Tikz { tikz::spell } else { std::convert::identity };
        match picture::automaton::figure(&automaton, spell) {
            Some(figure) if args.format == Format::Tikz => tikz::write(out, &figure)?,
            Some(figure) => svg::write(out, &figure)?,
            None => {
                return console
                    .complain("the automaton is too large for a picture; `--format dot` has no limit");
            }
        }
        Ok(Status::Success)
    }

    /// Prints what is wrong with the two files, and the grammar's sets if they were asked for.
    pub fn report(self, console: &mut Console, args: &Args) -> io::Result<Status> {
        let mut status = Status::Success;
        if args.files.is_empty() && args.format != Format::Json {
            status = self.show(console, args)?;
        }
        let Self { grammar, spec, loaded, findings: Findings { in_spec, in_grammar, .. } } = self;
        let spec = spec.map(|(spec, _)| spec).unwrap_or_default();
        if args.format == Format::Json {
            json::begin(console.out, &grammar.name)?;
            if args.sets {
                sets::json(console.out, loaded.grammar())?;
            }
            let in_spec = About { file: Some(&spec.name), source: &spec.text, diagnostics: in_spec };
            return console.report_in_json(&mut [
                in_spec,
                About { file: None, source: &grammar.text, diagnostics: in_grammar },
            ]);
        }
        let spec_status = console.report(&spec.name, &spec.text, in_spec)?;
        let grammar_status = console.report(&grammar.name, &grammar.text, in_grammar)?;
        Ok(status.max(spec_status).max(grammar_status))
    }
}

/// Writes `NAME.lex` and `NAME.ebnf`, or neither.
pub fn export(console: &mut Console, files: [String; 2], name: &Path) -> io::Result<Status> {
    let is_one_of_them = matches!(input::extension(name).as_str(), "lex" | "ebnf");
    let paths = ["lex", "ebnf"].map(|extension| {
        if is_one_of_them {
            name.with_extension(extension)
        } else {
            PathBuf::from(OsString::from_iter([name.as_os_str(), ".".as_ref(), extension.as_ref()]))
        }
    });
    for (done, (path, text)) in paths.iter().zip(files).enumerate() {
        if let Err(error) = whole_file::create(path, text.as_bytes()) {
            for made in &paths[..done] {
                _ = fs::remove_file(made);
            }
            return console.complain(match error.kind() {
                io::ErrorKind::AlreadyExists => {
                    format!("{} exists already, so nothing was written", path.display())
                }
                _ => format!("cannot write {}: {error}", path.display()),
            });
        }
    }
    let [spec, grammar] = paths.map(|path| escaped(&path.to_string_lossy()).into_owned());
    writeln!(
        console.out,
        "wrote {spec} and {grammar}; change them, and then run `tinyc --grammar {grammar} FILE`"
    )?;
    Ok(Status::Success)
}
