//! The two files that define a language: loading them, reporting on them, and writing them out.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, UTF_8, WINDOWS_1253};

use super::args::{Args, Format};
use crate::cli::console::{Console, Status};
use crate::cli::input::{self, NamedText, Unread};
use crate::defined::built_in::BuiltIn;
use crate::defined::{self, Findings, Loaded};
use crate::diagnostic::Diagnostic;
use crate::source::Decoded;
use crate::view::json::{self, About};
use crate::view::sets;
use crate::view::terminal::escaped;

pub struct DefinitionFiles {
    grammar: NamedText,
    spec: Option<NamedText>,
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

/// One or two signs are too little to guess a code page from, but a grammar's are known beforehand.
fn with_signs(path: &Path, guessed: Decoded) -> Decoded {
    let has_signs =
        |decoded: &Decoded| decoded.text.split_whitespace().any(|word| matches!(word, "ε" | "λ" | "→"));
    if guessed.encoding == UTF_8 || has_signs(&guessed) {
        return guessed;
    }
    let mut others = [GBK, BIG5, SHIFT_JIS, EUC_KR, WINDOWS_1253]
        .into_iter()
        .filter_map(|encoding| input::text(path, Some(encoding)).ok());
    others.find(has_signs).unwrap_or(guessed)
}

pub fn read_text(path: &Path, args: &Args) -> Result<Decoded, String> {
    input::text(path, args.encoding).map_err(|unread| match unread {
        Unread::Binary(_) => format!("{} is a binary file, not text", path.display()),
        Unread::Failed(problem) => problem,
    })
}

impl DefinitionFiles {
    pub fn read(args: &Args, grammar_path: &Path) -> Result<Self, String> {
        let mut decoded = read_text(grammar_path, args)?;
        if args.encoding.is_none() {
            decoded = with_signs(grammar_path, decoded);
        }
        let grammar = NamedText::of(grammar_path, decoded.text);

        let spec_path = spec_for(grammar_path, args.spec.as_deref());
        let mut spec = None;
        if let Some(path) = &spec_path {
            spec = Some(NamedText::of(path, read_text(path, args)?.text));
        }
        let notation = spec_path.as_deref().map(input::spec_notation);
        let spec_text = spec.as_ref().map(|spec| spec.text.as_str());

        let name = grammar_path.file_stem().unwrap_or_default().to_string_lossy();
        let (loaded, findings) = defined::define(&name, spec_text.zip(notation), &grammar.text);
        Ok(Self { grammar, spec, loaded, findings })
    }

    pub fn built_in(language: BuiltIn) -> Self {
        let [spec, grammar] = language.texts();
        let (loaded, findings) = language.define();
        let source = |extension, text: &str| NamedText {
            name: format!("{}.{extension}", language.name()),
            text: text.to_owned(),
        };
        Self { grammar: source("ebnf", grammar), spec: Some(source("lex", spec)), loaded, findings }
    }

    /// Prints what is wrong with the two files, and the grammar's sets if they were asked for.
    pub fn report(self, console: &mut Console, args: &Args) -> io::Result<Status> {
        let Self { grammar, spec, loaded, findings: Findings { in_spec, in_grammar } } = self;
        if spec.is_none() && !args.files.is_empty() && !in_grammar.iter().any(Diagnostic::is_error) {
            return console.complain(format!("{} has no spec for its tokens: put a .lex or .l file of the same name beside it, or use `--spec`", grammar.name));
        }
        let spec = spec.unwrap_or_default();
        if args.format == Format::Json {
            write!(console.out, r#"{{"file":{}"#, json::Text(&grammar.name))?;
            if args.sets {
                sets::json(console.out, loaded.grammar())?;
            }
            let in_spec = About { file: Some(&spec.name), source: &spec.text, diagnostics: in_spec };
            return console.report_in_json(&mut [
                in_spec,
                About { file: None, source: &grammar.text, diagnostics: in_grammar },
            ]);
        }
        if args.files.is_empty()
            && let Some(read) = loaded.grammar()
        {
            sets::reading(console.out, read)?;
            if args.sets {
                sets::text(console.out, read, &grammar.text)?;
            }
        }
        let spec_status = console.report(&spec.name, &spec.text, in_spec)?;
        let grammar_status = console.report(&grammar.name, &grammar.text, in_grammar)?;
        Ok(spec_status.max(grammar_status))
    }
}

/// Writes `NAME.lex` and `NAME.ebnf`, or neither.
pub fn export(console: &mut Console, language: BuiltIn, name: &Path) -> io::Result<Status> {
    let is_one_of_them = matches!(input::extension(name).as_str(), "lex" | "ebnf");
    let paths = ["lex", "ebnf"].map(|extension| {
        if is_one_of_them {
            name.with_extension(extension)
        } else {
            PathBuf::from(OsString::from_iter([name.as_os_str(), ".".as_ref(), extension.as_ref()]))
        }
    });
    for (done, (path, text)) in paths.iter().zip(language.texts()).enumerate() {
        if let Err(error) = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())) {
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
