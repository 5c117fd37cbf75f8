//! An automaton as JFLAP saves one.

use std::io::{self, Write};

use super::Shown;
use crate::view::picture::{self, Point, svg::xml};
use crate::workbench::MATCH;

/// JFLAP has no classes, so an edge is a transition for each of its characters.
const MAX_CLASS_WIDTH: usize = 256;

/// Why JFLAP cannot hold this automaton, if it cannot.
pub fn obstacle(shown: &Shown) -> Option<String> {
    let is_xml = |c: char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    let mut used =
        Vec::from_iter(shown.states.iter().flat_map(|state| &state.edges).map(|&(class, _)| class));
    used.sort_unstable();
    used.dedup();
    used.into_iter().map(|class| shown.alphabet.chars(class)).find_map(|set| {
        let reason = match set.chars().nth(MAX_CLASS_WIDTH) {
            Some(_) => format!("over {MAX_CLASS_WIDTH} characters, and JFLAP needs a transition for each"),
            None => {
                set.chars().find(|&c| !is_xml(c)).map(|_| "a character that XML cannot hold".to_owned())?
            }
        };
        Some(format!("the edge on `{:.60}` has {reason}", crate::view::notation::class(set)))
    })
}

pub fn write(out: &mut dyn Write, shown: &Shown) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    for (state, Point { x, y }) in shown.ids().zip(places(shown)) {
        let name = xml(&shown.names.of(state)).replace('"', "&quot;");
        write!(out, "\t\t<state id=\"{}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>", state.index())?;
        if let Some(token) = shown.token(state).filter(|&token| token != MATCH) {
            write!(out, "<label>{}</label>", xml(token))?;
        }
        let initial = if shown.starts.contains(&state) { "<initial/>" } else { "" };
        writeln!(out, "{initial}{}</state>", if shown.token(state).is_some() { "<final/>" } else { "" })?;
    }
    for from in shown.ids() {
        let free = shown.epsilon(from).iter().map(|&to| (to, "<read/>".to_owned()));
        let on_characters = shown.states[from.index()].edges.iter().flat_map(|&(class, to)| {
            shown.alphabet.chars(class).chars().map(move |c| (to, format!("<read>{}</read>", spelt(c))))
        });
        for (to, read) in free.chain(on_characters) {
            writeln!(
                out,
                "\t\t<transition><from>{}</from><to>{}</to>{read}</transition>",
                from.index(),
                to.index()
            )?;
        }
    }
    writeln!(out, "\t</automaton>\n</structure>")
}

fn spelt(c: char) -> String {
    match c {
        // JFLAP 7 takes `[` for the start of a range, so this is the range from `[` to `[`.
        '[' => "[[-[]".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    }
}

/// As in our own picture, with more room since JFLAP draws straight edges. Too many states go on a grid.
fn places(shown: &Shown) -> Vec<Point> {
    let margin = Point { x: 40.0, y: 60.0 };
    match picture::automaton::figure(shown, std::convert::identity) {
        Some(figure) => {
            // States in one row would hide the edges that pass them, so every other column is lowered.
            let mut columns = Vec::from_iter(figure.bodies.iter().map(|body| body.centre.x as i64));
            columns.sort_unstable();
            columns.dedup();
            let stagger = |x: f64| 50.0 * (columns.partition_point(|&other| other < x as i64) % 2) as f64;
            figure
                .bodies
                .iter()
                .map(|body| margin + body.centre * 1.4 + Point { x: 0.0, y: stagger(body.centre.x) })
                .collect()
        }
        None => {
            let width = shown.states.len().isqrt() + 1;
            (0..shown.states.len())
                .map(|at| margin + Point { x: (at % width) as f64, y: (at / width) as f64 } * 120.0)
                .collect()
        }
    }
}
