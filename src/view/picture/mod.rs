//! Pictures. A graph is laid out as a [`Figure`], which SVG and TikZ both draw; DOT leaves the
//! layout to Graphviz.

pub mod automaton;
mod diagram;
pub mod dot;
pub mod svg;
pub mod tikz;
pub mod tree;

pub use diagram::Diagram;

use std::ops::{Add, Mul, Sub};

use unicode_width::UnicodeWidthStr;

/// In pixels, with `y` growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    Box,
    Oval,
    DoubleOval,
}

#[derive(Debug)]
pub struct Body {
    pub outline: Outline,
    pub centre: Point,
    /// Half its width and half its height.
    pub radii: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    Plain,
    /// The name of a token.
    Strong,
    /// The role of a child.
    Faint,
}

#[derive(Debug)]
pub struct Label {
    pub text: String,
    pub centre: Point,
    pub voice: Voice,
}

/// A chain of cubic Bézier curves, each given by two control points and its end.
#[derive(Debug)]
pub struct Path {
    pub start: Point,
    pub curves: Vec<[Point; 3]>,
    pub has_head: bool,
}

#[derive(Debug, Default)]
pub struct Figure {
    pub size: Point,
    pub bodies: Vec<Body>,
    pub paths: Vec<Path>,
    pub labels: Vec<Label>,
}

pub const FONT_SIZE: f64 = 15.0;

/// The font is monospaced, so the width of a text is known without measuring it.
fn width_of(text: &str) -> f64 {
    0.61 * FONT_SIZE * text.width() as f64
}

/// A text short enough to draw, with nothing in it that a format could not hold.
fn drawable(text: &str) -> String {
    const MAX_LENGTH: usize = 60;
    let mut shown: String = text
        .chars()
        .take(MAX_LENGTH)
        .map(|c| if matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c })
        .collect();
    if text.chars().nth(MAX_LENGTH).is_some() {
        shown.push_str("...");
    }
    crate::render::terminal::escaped(&shown).into_owned()
}

const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Path {
    fn line(start: Point, end: Point, has_head: bool) -> Self {
        let third = (end - start) * (1.0 / 3.0);
        Self { start, curves: vec![[start + third, end - third, end]], has_head }
    }
}

impl Point {
    // `sqrt` is exact to the last bit on every processor, which `hypot` is not.
    fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}
