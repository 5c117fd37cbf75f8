//! `tinylex scan --trace`: the states that each match goes through, and its rollback.

use std::io::{self, Write};

use super::positions::Positions;
use crate::diagnostic::{counted, quoted};
use crate::lexgen::Compiled;
use crate::lexgen::tables::Interpreter;
use crate::render::terminal::escaped;
use crate::scan::direct::Wordwise;
use crate::scan::lines::Lines;
use crate::scan::scanner::Scanner;

/// A longer path is cut short.
const MAX_PATH_LENGTH: usize = 24;

pub fn write(
    out: &mut dyn Write,
    compiled: &Compiled,
    spec_text: &str,
    lexicon: Interpreter,
    text: &str,
) -> io::Result<()> {
    let spec = &compiled.spec;
    // Where every match is skipped, only its rule tells it from the others.
    let spec_lines = spec.rules.iter().all(|rule| rule.action.kind.is_none()).then(|| Lines::new(spec_text));
    let mut scanner = Scanner::new(lexicon, text, 0);
    let mut positions = Positions::new(text);
    loop {
        let mut state = scanner.start_state();
        let condition = scanner.condition() as usize;
        let Some(step) = scanner.step(Wordwise) else { return Ok(()) };
        let position = positions.at(step.start);
        let place = format!("{}:{}", position.line, position.column);
        let kind = spec.name_of(step.kind);
        writeln!(out, "{place:<7} {:<9} {}", escaped(kind), escaped(&text[step.start..step.end]).trim_end())?;
        if let Some(lines) = &spec_lines
            && let Some(rule) = compiled.rule_of(text, condition, &step)
        {
            writeln!(out, "        by the rule on line {}", lines.line(rule.span.start()))?;
        }

        write!(out, "        {state}")?;
        let mut read = text[step.start..step.found.stuck].chars();
        for c in read.by_ref().take(MAX_PATH_LENGTH) {
            state = lexicon.tables.next(state, c).unwrap_or(state);
            let mark = if lexicon.tables.accept[state as usize].is_some() { "*" } else { "" };
            write!(out, " -{}-> {state}{mark}", escaped(&c.to_string()).replace(' ', "␣"))?;
        }
        writeln!(out, "{}", if read.next().is_some() { " ..." } else { "" })?;

        let context = step.end..step.found.end.max(step.end);
        for (what, range) in
            [("rolls back", context.end..step.found.stuck), ("gives back as trailing context", context)]
        {
            if range.start < range.end {
                writeln!(
                    out,
                    "        {what} {}: {}",
                    counted(range.len(), "byte"),
                    escaped(&quoted(&text[range]))
                )?;
            }
        }
    }
}
