//! Automata and trees in Graphviz's DOT.

use std::io::{self, Write};

use super::Diagram;
use super::{drawable, tree};
use crate::automata::StateId;
use crate::outline::{Row, Shape};

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn automaton(out: &mut dyn Write, shown: &dyn Diagram) -> io::Result<()> {
    writeln!(
        out,
        "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle, fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];"
    )?;
    writeln!(out, "  start [shape=none, label=\"\", width=0, height=0];")?;
    let states = (0..shown.state_count()).map(StateId::new);
    for state in states.clone() {
        let mut label = escape(&drawable(&shown.name(state)));
        let contents = shown.contents(state);
        let shape = match shown.outcome(state) {
            _ if !contents.is_empty() => {
                label += "\\n";
                label.extend(contents.iter().map(|line| escape(&drawable(line)) + "\\l"));
                ", shape=box"
            }
            Some(outcome) => {
                if !outcome.is_empty() {
                    label += &format!("\\n{}", escape(&drawable(&outcome)));
                }
                ", shape=doublecircle"
            }
            None => "",
        };
        writeln!(out, "  {} [label=\"{label}\"{shape}];", state.index())?;
    }
    for start in states.clone().filter(|&state| shown.is_start(state)) {
        writeln!(out, "  start -> {};", start.index())?;
    }
    for from in states {
        for (to, label) in shown.arrows(from) {
            writeln!(out, "  {} -> {} [label=\"{}\"];", from.index(), to.index(), escape(&drawable(&label)))?;
        }
    }
    writeln!(out, "}}")
}

pub fn tree<'t>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'t>>) -> io::Result<()> {
    writeln!(
        out,
        "digraph tree {{\n  ordering=out;\n  node [fontname=\"monospace\"];\n  edge [fontname=\"monospace\", fontsize=10, arrowhead=none];"
    )?;
    for (index, (row, parent)) in tree::with_parents(rows).enumerate() {
        let shape = if row.shape == Shape::Oval { "oval" } else { "box" };
        writeln!(out, "  {index} [label=\"{}\", shape={shape}];", escape(&tree::caption(&row)))?;
        if let Some(parent) = parent {
            writeln!(
                out,
                "  {parent} -> {index}{};",
                row.role.map(|role| format!(" [label=\"{role}\"]")).unwrap_or_default()
            )?;
        }
    }
    writeln!(out, "}}")
}
