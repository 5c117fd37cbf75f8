//! Saying once what is true in many places.

use indexmap::{IndexMap, IndexSet};

use super::Diagnostic;

/// Keeps the first of the warnings that say the same, and lists the lines of the others under it.
pub fn grouped(warnings: Vec<Diagnostic>, line_at: impl Fn(usize) -> usize) -> Vec<Diagnostic> {
    let mut groups: IndexMap<String, (Diagnostic, IndexSet<usize>)> = IndexMap::new();
    for warning in warnings {
        let line = line_at(warning.span.start());
        groups.entry(warning.message.clone()).or_insert((warning, IndexSet::new())).1.insert(line);
    }
    let mut firsts = Vec::new();
    for (first, lines) in groups.into_values() {
        let others = Vec::from_iter(lines.iter().skip(1).map(usize::to_string));
        firsts.push(match &others[..] {
            [] => first,
            [only] => first.note(format!("the same is true on line {only}")),
            _ => first.note(format!("the same is true on lines {}", others.join(", "))),
        });
    }
    firsts
}
