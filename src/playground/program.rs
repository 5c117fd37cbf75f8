//! The Program tab.

use std::io;
use std::time::Duration;

use serde_json::{Value, json};

use super::request::{Request, View};
use super::{parts, problems};
use crate::backend::Ending;
use crate::backend::sandbox::Sandbox;
use crate::driver::{self, Compilation, Language, Phase, RunOptions, Target};
use crate::view::page::{self, Pane};

pub fn views(request: &Request, language: Language) -> io::Result<Value> {
    let source = &request.source;
    // The symbols also say what the name under the caret is.
    let mut wanted = vec![Pane::Symbols, Pane::Chains];
    match request.view {
        View::Tokens => wanted.push(Pane::Tokens),
        View::Tree => wanted.push(Pane::Tree),
        _ => {}
    }
    let shown = page::with_model(language, source, Default::default(), |model, compilation| {
        let mut answer = json!({
            "tokens": parts::tokens(&model),
            "problems": problems::list(source, &model.diagnostics),
            "caveats": problems::caveats(request, &model.caveats),
        });
        match request.view {
            View::Tm => answer["code"] = code(compilation, source, Target::Tm),
            View::Tac => answer["code"] = code(compilation, source, Target::Tac),
            View::Bytecode => answer["code"] = code(compilation, source, Target::Bytecode),
            View::Parse => {
                if let Some((grammar, lexemes)) = compilation.scanned.input_of_table() {
                    answer["parse"] = parts::parse(grammar, source, &lexemes, request.step)?;
                }
            }
            _ => {}
        }
        answer["panes"] =
            Value::from_iter(page::panes(model, &wanted)?.into_iter().map(|(pane, html)| (pane.id(), html)));
        Ok(answer)
    });
    shown.unwrap_or_else(|refusal| Ok(json!({ "tokens": [], "problems": problems::list(source, &[refusal]), "caveats": [], "panes": {} })))
}

/// Null if the program has errors.
fn code(compilation: &Compilation, source: &str, target: Target) -> Value {
    let Some(program) = compilation.program() else { return Value::Null };
    let (code, remark) = program.translate(target, &RunOptions::default());
    let lines = code
        .iter()
        .flat_map(|code| code.lines())
        .take(parts::MAX_CELLS)
        .map(|(span, text)| json!([span.start(), span.end(), text]));
    json!({ "lines": Vec::from_iter(lines), "problems": problems::list(source, remark.as_slice()) })
}

/// `print` gets the output as it comes.
pub fn run(
    request: &Request,
    language: Language,
    print: fn(&[u8]),
    clock: fn() -> Duration,
) -> io::Result<Value> {
    let source = &request.source;
    driver::run(language, source, Phase::Check, Default::default(), |compilation| {
        let Some(program) = compilation.program() else {
            let errors = compilation.diagnostics.iter().filter(|found| found.is_error()).count();
            return Ok(json!({ "errors": errors }));
        };
        let mut print = |_, bytes: &[u8]| {
            print(bytes);
            Ok(())
        };
        let mut sandbox = Sandbox::new(request.input.as_bytes(), &mut print, clock);
        // The page can stop a program, so no steps are counted.
        let options = RunOptions { max_steps: Some(0), ..RunOptions::default() };
        Ok(match program.execute(&options, &mut sandbox)? {
            Ending::Halted(status) => json!({ "status": status }),
            Ending::Fault(fault) => json!({ "fault": problems::list(source, &[fault])[0] }),
        })
    })
}
