//! Automata and trees in Graphviz's DOT.

use std::io::{self, Write};

use super::{drawable, tree};
use crate::outline::{Row, Shape};
use crate::view::automaton::Shown;
use crate::workbench::MATCH;

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn automaton(out: &mut dyn Write, shown: &Shown) -> io::Result<()> {
    writeln!(
        out,
        "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle, fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];"
    )?;
    writeln!(out, "  start [shape=none, label=\"\", width=0, height=0];")?;
    for state in shown.ids() {
        let token = shown
            .token(state)
            .filter(|&token| token != MATCH)
            .map(|token| format!("\\n{}", escape(&drawable(token))));
        let shape = if shown.token(state).is_some() { ", shape=doublecircle" } else { "" };
        writeln!(
            out,
            "  {} [label=\"{}{}\"{shape}];",
            state.index(),
            escape(&drawable(&shown.names.of(state))),
            token.unwrap_or_default()
        )?;
    }
    shown.starts.iter().try_for_each(|start| writeln!(out, "  start -> {};", start.index()))?;
    for from in shown.ids() {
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
