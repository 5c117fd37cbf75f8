//! A figure as SVG.

use std::io::{self, Write};

use super::{Body, FONT_SIZE, Figure, Outline, Point, Voice};

const INK: &str = "#1b2733";
/// The gap between the two rings of an accepting state.
pub(super) const RING: f64 = 3.5;

pub fn write(out: &mut dyn Write, figure: &Figure) -> io::Result<()> {
    let Point { x: width, y: height } = figure.size;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}">"#
    )?;
    writeln!(
        out,
        r#"<defs><marker id="head" viewBox="0 0 10 8" refX="9" refY="4" markerWidth="10" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto">"#
    )?;
    writeln!(out, r#"<path d="M0 0L10 4L0 8z" fill="{INK}"/></marker></defs>"#)?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;

    writeln!(out, r#"<g fill="none" stroke="{INK}" stroke-width="1.3">"#)?;
    let pair = |point: &Point| format!("{:.1} {:.1}", point.x, point.y);
    for path in &figure.paths {
        let curves: String =
            path.curves.iter().map(|curve| format!("C{}", curve.each_ref().map(pair).join(" "))).collect();
        writeln!(
            out,
            r#"<path d="M{}{curves}"{}/>"#,
            pair(&path.start),
            if path.has_head { r#" marker-end="url(#head)""# } else { "" }
        )?;
    }
    figure.bodies.iter().try_for_each(|body| write_body(out, body))?;

    writeln!(
        out,
        r#"</g><g font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}">"#
    )?;
    for label in &figure.labels {
        let style = match label.voice {
            Voice::Plain => "",
            Voice::Strong => r##" font-weight="bold" fill="#1558a6""##,
            Voice::Faint => r##" font-size="12" fill="#5b6875""##,
        };
        let text = xml(&label.text);
        let blanks = if text.contains("  ") || text.trim() != text { r#" xml:space="preserve""# } else { "" };
        writeln!(
            out,
            r#"<text x="{:.1}" y="{:.1}"{style}{blanks}>{text}</text>"#,
            label.centre.x,
            label.centre.y + 0.32 * FONT_SIZE
        )?;
    }
    writeln!(out, "</g></svg>")
}

/// Text as the content of an element.
pub fn xml(text: &str) -> String {
    let is_drawable = |c: &char| !matches!(c, '\u{fffe}' | '\u{ffff}');
    let safe: String = crate::render::terminal::escaped(text).chars().filter(is_drawable).collect();
    safe.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn write_body(out: &mut dyn Write, &Body { outline, centre, radii }: &Body) -> io::Result<()> {
    let mut ring = |inset: f64| {
        let Point { x, y } = centre;
        let rx = radii.x - inset;
        let ry = radii.y - inset;
        if rx == ry {
            writeln!(out, r##"<circle cx="{x:.1}" cy="{y:.1}" r="{rx:.1}" fill="#f2f7fc"/>"##)
        } else {
            writeln!(out, r##"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" fill="#f2f7fc"/>"##)
        }
    };
    match outline {
        Outline::Oval => ring(0.0),
        Outline::DoubleOval => ring(0.0).and_then(|()| ring(RING)),
        Outline::Box => {
            let Point { x, y } = centre - radii;
            let Point { x: width, y: height } = radii * 2.0;
            writeln!(
                out,
                r##"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="#fdf6e7"/>"##
            )
        }
    }
}
