//! Diagnostics as the playground shows them.

use serde_json::{Value, json};

use super::request::Request;
use crate::diagnostic::Diagnostic;

use crate::outline::Caveats;
use crate::render::terminal::escaped;
use crate::scan::lines::Lines;

/// As on the command line.
const MAX_PROBLEMS: usize = 100;

pub fn list(source: &str, diagnostics: &[Diagnostic]) -> Vec<Value> {
    let lines = Lines::new(source);
    let problem = |Diagnostic { code, message, span, labels, notes, fix, .. }: &Diagnostic| {
        let labels = labels.iter().map(|(span, text)| format!("line {}: {text}", lines.line(span.start())));
        json!({
            "severity": code.severity().to_string(),
            "code": code.id(),
            "message": escaped(message),
            "start": span.start(),
            "end": span.end(),
            "line": lines.line(span.start()),
            "notes": Vec::from_iter(labels.chain(notes.iter().cloned()).map(|note| escaped(&note).into_owned())),
            "fix": fix.as_ref().map(|(span, text)| json!({ "start": span.start(), "end": span.end(), "text": text })),
        })
    };
    diagnostics.iter().take(MAX_PROBLEMS).map(problem).collect()
}

/// Each with the name of the field that it is about.
pub fn caveats(request: &Request, caveats: &Caveats) -> Vec<Value> {
    let mut all = Vec::new();
    for (field, text, warnings) in
        [("scanner", &request.spec, &caveats.in_spec), ("grammar", &request.grammar, &caveats.in_grammar)]
    {
        for mut problem in list(text, warnings) {
            problem["elsewhere"] = field.into();
            all.push(problem);
        }
    }
    all
}
