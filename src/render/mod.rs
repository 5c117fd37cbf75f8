//! Diagnostics for people, and for editors.

mod snippet;
pub mod terminal;

use std::io;

use codespan_reporting::diagnostic as report;
use codespan_reporting::files::Error;
use codespan_reporting::term::termcolor::{NoColor, WriteColor};
use codespan_reporting::term::{Config, emit_to_write_style};

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::scan::lines::{Lines, Position};
use snippet::Snippet;
use terminal::escaped;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ErrorFormat {
    /// With the source line and advice.
    #[default]
    Human,
    /// file:line:column: error[CODE]: message
    Short,
}

/// The diagnostics of `source` as `tinyc` prints them, without colour. `file` is the name to show.
pub fn render(file: &str, source: &str, diagnostics: &[Diagnostic]) -> String {
    let mut text = NoColor::new(Vec::new());
    write(&mut text, ErrorFormat::Human, file, source, diagnostics).expect("a snippet holds all its spans");
    String::from_utf8_lossy(text.get_ref()).into_owned()
}

pub fn write(
    out: &mut dyn WriteColor,
    format: ErrorFormat,
    file: &str,
    source: &str,
    diagnostics: &[Diagnostic],
) -> io::Result<()> {
    if diagnostics.is_empty() {
        return Ok(());
    }
    let file = escaped(file);
    let lines = Lines::new(source);
    for diagnostic in diagnostics {
        // What is not text has no line to show.
        if format == ErrorFormat::Short || diagnostic.code == Code::NotText {
            let Position { line, column } = lines.position(diagnostic.span.start());
            let code = diagnostic.code;
            writeln!(
                out,
                "{file}:{line}:{column}: {}[{code}]: {}",
                code.severity(),
                escaped(&diagnostic.message)
            )?;
        } else {
            human(out, &file, &lines, diagnostic)?;
        }
    }
    Ok(())
}

fn human(mut out: &mut dyn WriteColor, file: &str, lines: &Lines, diagnostic: &Diagnostic) -> io::Result<()> {
    let spans: Vec<_> =
        [diagnostic.span].into_iter().chain(diagnostic.labels.iter().map(|&(span, _)| span)).collect();
    let snippet = Snippet::new(file, lines, &spans);
    let mut labels = vec![report::Label::primary((), snippet.ranges[0].clone())];
    for ((_, text), range) in diagnostic.labels.iter().zip(&snippet.ranges[1..]) {
        labels.push(report::Label::secondary((), range.clone()).with_message(escaped(text)));
    }
    let severity = match diagnostic.code.severity() {
        Severity::Error => report::Severity::Error,
        Severity::Warning => report::Severity::Warning,
    };
    let rendered = report::Diagnostic::new(severity)
        .with_code(diagnostic.code)
        .with_message(escaped(&diagnostic.message))
        .with_labels(labels)
        .with_notes(diagnostic.notes.iter().map(|note| escaped(note).into_owned()).collect());
    emit_to_write_style(&mut out, &Config::default(), &snippet, &rendered).map_err(|error| match error {
        Error::Io(error) => error,
        other => io::Error::other(other),
    })
}
