//! The two files that define a language: loading them, reporting on them, and writing them out.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, UTF_8, WINDOWS_1253};

use super::args::{Args, Format};
use crate::cli::console::{Console, Status};
use crate::cli::input::{self, Unread};
use crate::defined::built_in::BuiltIn;
use crate::defined::{self, Findings, Outcome};
use crate::diagnostic::Diagnostic;
use crate::source::Decoded;
use crate::view::json::{self, About};
use crate::view::terminal::escaped;
use crate::view::{option_name, sets};

struct Source {
    name: String,
    text: String,
}

pub struct Loaded {
    grammar: Source,
    spec: Option<Source>,
    pub outcome: Outcome,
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

impl Loaded {
    pub fn from_files(args: &Args, grammar: &Path) -> Result<Self, String> {
        let read = |path: &Path| match input::text(path, args.encoding).map(|decoded| {
            if args.encoding.is_none() && path == grammar { with_signs(path, decoded) } else { decoded }
        }) {
            Ok(decoded) => Ok(Source { name: path.to_string_lossy().into_owned(), text: decoded.text }),
            Err(Unread::Binary(_)) => Err(format!("{} is a binary file, not text", path.display())),
            Err(Unread::Failed(problem)) => Err(problem),
        };
        let (name, spec_path) = (
            grammar.file_stem().unwrap_or_default().to_string_lossy(),
            spec_for(grammar, args.spec.as_deref()),
        );
        let (grammar, spec) = (read(grammar)?, spec_path.as_deref().map(read).transpose()?);
        let with_notation = spec
            .as_ref()
            .zip(spec_path.as_deref())
            .map(|(spec, path)| (spec.text.as_str(), input::spec_notation(path)));
        let (outcome, findings) = defined::define(&name, with_notation, &grammar.text);
        Ok(Self { grammar, spec, outcome, findings })
    }

    pub fn built_in(language: BuiltIn) -> Self {
        let ([spec, grammar], (outcome, findings)) = (language.texts(), language.define());
        let source = |extension, text: &str| Source {
            name: format!("{}.{extension}", option_name(&language)),
            text: text.to_owned(),
        };
        Self { grammar: source("ebnf", grammar), spec: Some(source("lex", spec)), outcome, findings }
    }

    /// Prints what is wrong with the two files, and the grammar's sets if they were asked for.
    pub fn report(self, console: &mut Console, args: &Args) -> io::Result<Status> {
        let Self { grammar, spec, outcome, findings: Findings { in_spec, in_grammar } } = self;
        if spec.is_none() && !args.files.is_empty() && !in_grammar.iter().any(Diagnostic::is_error) {
            return console.complain(format!("{} has no spec for its tokens: put a .lex or .l file of the same name beside it, or use `--spec`", grammar.name));
        }
        let spec = spec.unwrap_or(Source { name: String::new(), text: String::new() });
        if args.format == Format::Json {
            write!(console.out, r#"{{"file":{}"#, json::Text(&grammar.name))?;
            if args.sets {
                sets::json(console.out, outcome.grammar())?;
            }
            let in_spec = About { file: Some(&spec.name), source: &spec.text, diagnostics: in_spec };
            return console.report_in_json(&mut [
                in_spec,
                About { file: None, source: &grammar.text, diagnostics: in_grammar },
            ]);
        }
        if let Some(read) = outcome.grammar().filter(|_| args.files.is_empty()) {
            sets::reading(console.out, read)?;
            if args.sets {
                sets::text(console.out, read, &grammar.text)?;
            }
        }
        Ok(console.report(&spec.name, &spec.text, in_spec)?.max(console.report(
            &grammar.name,
            &grammar.text,
            in_grammar,
        )?))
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
            paths[..done].iter().for_each(|made| _ = fs::remove_file(made));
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
