//! `tinylex check`: what the generator made of a spec.

use std::io::{self, Write};

use crate::diagnostic::{counted, quoted};
use crate::lexgen::coverage::{Coverage, coverage};
use crate::lexgen::{Compiled, lint};
use crate::render::terminal::escaped;
use crate::scan::lines::Lines;

pub fn write(
    out: &mut dyn Write,
    source: &str,
    Compiled { spec, automata, machine, .. }: &Compiled,
) -> io::Result<()> {
    let rules = spec.rules.len();
    let kinds = spec.kinds.len();
    let conditions = spec.conditions.len();
    writeln!(
        out,
        "{}, {} of token, {}",
        counted(rules, "rule"),
        counted(kinds, "kind"),
        counted(conditions, "start condition")
    )?;
    let nfa = automata.rules.nfa.states.len();
    let dfa = automata.dfa.states.len();
    let minimal = machine.dfa.states.len();
    writeln!(out, "states: {nfa} in the NFA, {dfa} in the DFA, {minimal} in the scanner")?;
    writeln!(out, "character classes: {}", machine.dfa.alphabet.len())?;
    if !machine.keywords.words.is_empty() {
        writeln!(
            out,
            "keywords: {} in a perfect hash of {} slots",
            machine.keywords.words.len(),
            machine.slots().len()
        )?;
    }
    let lines = Lines::new(source);
    for lint::Rollback { rule, read, kept } in lint::rollbacks(spec, automata) {
        let show = |text: &str| quoted(&escaped(text));
        let line = lines.line(rule.span.start());
        let kind = show(spec.name_of(rule.action.kind));
        let kept = String::from_iter(read.chars().take(kept));
        writeln!(
            out,
            "line {line}: the rule for {kind} causes rollback: if it fails after {}, only {} is kept",
            show(&read),
            show(&kept)
        )?;
    }
    if machine.needs_memory {
        writeln!(out, "lookahead has no bound, so the scanner remembers long rollbacks to stay linear")?;
    }
    let coverage = coverage(machine);
    for (extent, heading) in
        [(Coverage::All, "covers"), (Coverage::Some, "covers in part"), (Coverage::None, "leaves to the DFA")]
    {
        let kinds = coverage.iter().filter(|&(_, &covered)| covered == extent);
        let names = Vec::from_iter(kinds.map(|(&kind, _)| spec.name_of(kind)));
        if !names.is_empty() {
            writeln!(out, "the vector plan {heading}: {}", escaped(&names.join(" ")))?;
        }
    }
    Ok(())
}
