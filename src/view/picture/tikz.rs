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

/// A character as LaTeX text in a typewriter font, in which each ASCII code has its own glyph. It is empty if
/// LaTeX has no such character.
fn latex(c: char) -> String {
    match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' | '`' => {
            format!(r"\symbol{{{}}}", u32::from(c))
        }
        // Braces keep these from joining in a ligature.
        '-' | '<' | '>' | '\'' | '!' | '?' => format!("{{{c}}}"),
        _ if c.is_ascii() || ACCENTED.contains(c) => c.to_string(),
        _ => in_maths(c).or_else(|| cyrillic(c)).unwrap_or_default(),
    }
}

/// The letters that LaTeX builds from an accent and a letter of its own fonts.
const ACCENTED: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĎďĚěĞğıŃńŇňŒœŘřŚśŞşŠšŢţŤťŮůŹźŽž";

/// Each character, with what draws it in a formula. Some Greek capitals look like Latin ones.
const MATHS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
    λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ά\acute\alpha έ\acute\varepsilon ή\acute\eta ί\acute\iota ό\acute{o}
    ύ\acute\upsilon ώ\acute\omega →\rightarrow ←\leftarrow ⇒\Rightarrow ·\cdot ∅\emptyset ×\times ÷\div ¬\neg
    ∧\wedge ∨\vee ∪\cup ∩\cap ≤\leq ≥\geq ≠\neq ⊢\vdash ⊣\dashv ⊥\bot …\ldots ′'
    ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9";

/// The letters of the font wncyr9, which comes with every TeX, in runs with the code of the first.
const CYRILLIC: [(usize, &str); 5] = [
    (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
    (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"),
    (94, "ЬЪ"),
    (97, "абцдефгхијклмнопчрстувщшыз"),
    (126, "ьъ"),
];

fn in_maths(c: char) -> Option<String> {
    MATHS.split_whitespace().find_map(|entry| Some(format!("${}$", entry.strip_prefix(c)?)))
}

fn cyrillic(c: char) -> Option<String> {
    let code =
        CYRILLIC.iter().find_map(|(first, run)| Some(first + run.chars().position(|letter| letter == c)?))?;
    Some(format!(r"{{\font\cyr=wncyr9 \cyr\char{code}}}"))
}

/// pdfLaTeX stops at a character that no package has defined, so those are shown by their codes.
pub fn spell(text: String) -> String {
    text.chars()
        .map(|c| if !latex(c).is_empty() { c.to_string() } else { format!("U+{:04X}", u32::from(c)) })
        .collect()
}
