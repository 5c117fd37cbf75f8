//! Diagnostics as the playground shows them. Advice names what is on the screen, and not a flag.

use serde_json::{Value, json};

use super::request::Request;
use crate::diagnostic::Diagnostic;
use crate::driver::BuiltIn;
use crate::grammar::Parser;
use crate::outline::Caveats;
use crate::scan::lines::Lines;
use crate::view::terminal::escaped;

/// As on the command line.
const MAX_PROBLEMS: usize = 100;

const ON_THE_SCREEN: [(&str, &str); 6] = [
    ("without `--std iso`", "if you choose Pascal as the language"),
    ("or use `--parser lalr`", "or choose LALR(1) as the parser"),
    ("on standard input", "in the Input box"),
    ("`tinyc --run` can", "Run can"),
    (
        "`tinyc --export ours` writes two files to change, for `--grammar`",
        "the Grammar tab has TINY's grammar among its samples",
    ),
    ("`text` and `json` show any program", "you can still run it, and the command line shows any program"),
];

/// `None` for advice that only helps on the command line.
fn reworded(text: &str) -> Option<String> {
    let mut text = escaped(text).into_owned();
    for (flag, control) in ON_THE_SCREEN {
        text = text.replace(flag, control);
    }
    for language in BuiltIn::ALL {
        text = text.replace(&format!("try `--lang {}`", language.name()), "choose that as the language");
    }
    for parser in Parser::ALL {
        text = text.replace(&format!("try `--parser {}`", parser.name()), "choose that as the parser");
    }
    if let Some((start, names)) = text.split_once("give `--allow ") {
        text = format!("{start}tick `{names} under Variations");
    }
    let flags = ["`--max-steps`", "`--memory", "`--hash`", "`--files`", "`--plus-is-union`", "`tinylex "];
    if flags.iter().any(|flag| text.contains(flag)) { None } else { Some(text) }
}

pub fn list(source: &str, diagnostics: &[Diagnostic]) -> Vec<Value> {
    let lines = Lines::new(source);
    let problem = |Diagnostic { code, message, span, labels, notes, fix }: &Diagnostic| {
        let labels = labels.iter().map(|(span, text)| format!("line {}: {text}", lines.line(span.start())));
        json!({
            "severity": code.severity().to_string(),
            "code": code.id(),
            "message": reworded(message).unwrap_or_else(|| escaped(message).into_owned()),
            "start": span.start(),
            "end": span.end(),
            "line": lines.line(span.start()),
            "notes": Vec::from_iter(labels.chain(notes.iter().cloned()).filter_map(|note| reworded(&note))),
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
