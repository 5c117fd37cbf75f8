//! Rust source under construction, indented by its brackets.

use std::fmt::Display;

const WIDTH: usize = 90;

#[derive(Default)]
pub struct Code {
    source: String,
    depth: usize,
}

/// Adds formatted lines to a [`Code`].
macro_rules! formatted {
    ($code:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $code.text(&text)
    }};
}

pub(super) use formatted as line;

impl Code {
    /// Adds lines. One that ends with an opening bracket indents until one starts with a closing bracket.
    pub fn text(&mut self, text: &str) {
        for line in text.split('\n').map(str::trim) {
            self.depth -= usize::from(line.starts_with(['}', ']']));
            self.verbatim(line);
            self.depth += usize::from(line.ends_with(['{', '[']));
        }
    }

    /// Adds one line as it is, after the current indentation.
    pub fn verbatim(&mut self, line: &str) {
        if !line.is_empty() {
            self.source.push_str(&"    ".repeat(self.depth));
        }
        self.source.push_str(line);
        self.source.push('\n');
    }

    /// Adds items with a comma after each, several to a line.
    pub fn list<T: Display>(&mut self, items: impl IntoIterator<Item = T>) {
        let mut line = String::new();
        for item in items {
            let item = format!("{item}, ");
            if !line.is_empty() && line.len() + item.len() > WIDTH {
                self.verbatim(std::mem::take(&mut line).trim_end());
            }
            line.push_str(&item);
        }
        if !line.is_empty() {
            self.verbatim(line.trim_end());
        }
    }

    pub fn finish(self) -> String {
        self.source
    }
}

/// A character literal, in ASCII.
pub fn char_literal(c: char) -> String {
    format!("'{}'", c.escape_default())
}
