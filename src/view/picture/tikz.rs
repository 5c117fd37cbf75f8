//! A figure as a `tikzpicture`. It needs `\usepackage{tikz}` and nothing else.

use std::io::{self, Write};

use super::svg::RING;
use super::{Figure, Outline, Point, Voice};

/// TeX has no number above 16,383, and adds coordinates to one another. A larger figure is shrunk.
const MAX_SIZE: f64 = 8_000.0;

pub fn write(out: &mut dyn Write, figure: &Figure) -> io::Result<()> {
    let shrink = (MAX_SIZE / figure.size.x.max(figure.size.y)).min(1.0);
    let small_text =
        if shrink < 1.0 { format!(", every node/.style={{scale={shrink:.3}}}") } else { String::new() };
    // At this scale the figure's font is LaTeX's 10 points.
    writeln!(
        out,
        r"\begin{{tikzpicture}}[x=0.6pt, y=-0.6pt, >=stealth, semithick, font=\ttfamily{small_text}]"
    )?;
    let pair = |point: &Point| format!("({:.1},{:.1})", point.x * shrink, point.y * shrink);
    for body in &figure.bodies {
        let insets: &[f64] = if body.outline == Outline::DoubleOval { &[0.0, RING] } else { &[0.0] };
        for inset in insets {
            match body.outline {
                Outline::Box => writeln!(
                    out,
                    r"  \draw {} rectangle {};",
                    pair(&(body.centre - body.radii)),
                    pair(&(body.centre + body.radii))
                )?,
                _ => writeln!(
                    out,
                    r"  \draw {} circle [x radius={:.1}, y radius={:.1}];",
                    pair(&body.centre),
                    (body.radii.x - inset) * shrink,
                    (body.radii.y - inset) * shrink
                )?,
            }
        }
    }
    for path in &figure.paths {
        let curves: String = path
            .curves
            .iter()
            .map(|[a, b, end]| format!(" .. controls {} and {} .. {}", pair(a), pair(b), pair(end)))
            .collect();
        writeln!(out, r"  \draw{} {}{curves};", if path.has_head { "[->]" } else { "" }, pair(&path.start))?;
    }
    for label in &figure.labels {
        let style = if label.voice == Voice::Plain { "" } else { "[blue!60!black]" };
        writeln!(
            out,
            r"  \node{style} at {} {{{}}};",
            pair(&label.centre),
            label.text.chars().map(latex).collect::<String>()
        )?;
    }
    writeln!(out, r"\end{{tikzpicture}}")
}

/// A character as LaTeX text in a typewriter font, in which each ASCII code has its own glyph.
fn latex(c: char) -> String {
    match c {
        'ε' => r"$\varepsilon$".to_owned(),
        '→' => r"$\rightarrow$".to_owned(),
        '·' => r"$\cdot$".to_owned(),
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' | '`' => {
            format!(r"\symbol{{{}}}", u32::from(c))
        }
        // Braces keep these from joining in a ligature.
        '-' | '<' | '>' | '\'' | '!' | '?' => format!("{{{c}}}"),
        _ => c.to_string(),
    }
}

/// pdfLaTeX stops at a character that no package has defined, so those are shown by their codes.
pub fn spell(text: String) -> String {
    text.chars()
        .map(|c| {
            if c.is_ascii() || matches!(c, 'ε' | '→' | '·') {
                c.to_string()
            } else {
                format!("U+{:04X}", u32::from(c))
            }
        })
        .collect()
}
