//! Laying out a syntax tree. Each subtree gets a strip of its own, so nothing can overlap.

use super::{Body, Figure, Label, Outline, Path, Voice, drawable, point, width_of};
use crate::outline::{Row, Shape};

const MARGIN: f64 = 12.0;
const GAP: f64 = 12.0;
const LEVEL: f64 = 78.0;
const HALF_HEIGHT: f64 = 15.0;
const ROLE_HEIGHT: f64 = 16.0;

/// What a node says in a picture.
pub fn caption(row: &Row) -> String {
    let mut caption = row.kind.to_owned();
    if let Some(value) = row.value.as_ref().filter(|value| !value.is_empty()) {
        caption += &format!(" {value}");
    }
    if let Some(type_name) = &row.type_name {
        caption += &format!(" : {type_name}");
    }
    drawable(&caption)
}

/// Each row with the index of its parent.
pub fn with_parents<'t>(
    rows: impl Iterator<Item = Row<'t>>,
) -> impl Iterator<Item = (Row<'t>, Option<usize>)> {
    let mut ancestors = Vec::new();
    rows.enumerate().map(move |(index, row)| {
        ancestors.truncate(row.depth);
        let parent = ancestors.last().copied();
        ancestors.push(index);
        (row, parent)
    })
}

pub fn figure<'t>(rows: impl Iterator<Item = Row<'t>>) -> Figure {
    let nodes: Vec<_> = with_parents(rows).map(|(row, parent)| (caption(&row), row, parent)).collect();
    let half_width = |index: usize| {
        width_of(&nodes[index].0) / 2.0 + if nodes[index].1.shape == Shape::Oval { 14.0 } else { 9.0 }
    };

    // Children come after their parents, so going backwards sizes each strip before it is needed.
    let mut strips = vec![0.0; nodes.len()];
    let mut children_width = vec![0.0; nodes.len()];
    for (index, (_, row, parent)) in nodes.iter().enumerate().rev() {
        strips[index] = (GAP + f64::max(2.0 * half_width(index), width_of(row.role.unwrap_or_default())))
            .max(children_width[index]);
        for &parent in parent.iter() {
            children_width[parent] += strips[index];
        }
    }

    let mut figure = Figure::default();
    // Where the strip of each node's next child starts.
    let mut next_left = vec![0.0; nodes.len()];
    for (index, (caption, row, parent)) in nodes.iter().enumerate() {
        let left = parent.map_or(MARGIN, |parent| next_left[parent]);
        next_left[index] = left + (strips[index] - children_width[index]) / 2.0;
        let centre = point(left + strips[index] / 2.0, MARGIN + HALF_HEIGHT + LEVEL * row.depth as f64);
        if let Some(parent) = *parent {
            next_left[parent] += strips[index];
            let top = centre - point(0.0, HALF_HEIGHT + if row.role.is_some() { ROLE_HEIGHT } else { 0.0 });
            let start = figure.bodies[parent].centre + point(0.0, HALF_HEIGHT);
            let drop = point(0.0, (LEVEL - 2.0 * HALF_HEIGHT - ROLE_HEIGHT) * 0.6);
            figure.paths.push(Path { start, curves: vec![[start + drop, top - drop, top]], has_head: false });
            figure.labels.extend(row.role.map(|role| Label {
                text: role.to_owned(),
                centre: top + point(0.0, ROLE_HEIGHT / 2.0),
                voice: Voice::Faint,
            }));
        }
        let outline = if row.shape == Shape::Oval { Outline::Oval } else { Outline::Box };
        figure.bodies.push(Body { outline, centre, radii: point(half_width(index), HALF_HEIGHT) });
        figure.labels.push(Label { text: caption.clone(), centre, voice: Voice::Plain });
        figure.size = point(strips[0] + 2.0 * MARGIN, figure.size.y.max(centre.y + HALF_HEIGHT + MARGIN));
    }
    figure
}
