//! Lines and columns of tokens, found in one pass over the text.

use crate::scan::lines::{Position, count_chars};

/// Finds the positions of offsets that are asked for in ascending order.
pub struct Positions<'t> {
    bytes: &'t [u8],
    is_ascii: bool,
    line: usize,
    /// The offset at which the next line starts, or `usize::MAX`.
    next_line: usize,
    /// An offset on this line, and its column.
    known: (usize, usize),
}

impl<'t> Positions<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { bytes: text.as_bytes(), is_ascii: text.is_ascii(), line: 0, next_line: 0, known: (0, 1) }
    }

    #[inline]
    pub fn at(&mut self, offset: usize) -> Position {
        while offset >= self.next_line {
            self.advance_line();
        }
        let (known, column) = self.known;
        let column =
            column + if self.is_ascii { offset - known } else { count_chars(&self.bytes[known..offset]) };
        self.known = (offset, column);
        Position { line: self.line, column }
    }

    fn advance_line(&mut self) {
        let start = self.next_line;
        self.line += 1;
        self.known = (start, 1);
        self.next_line = match memchr::memchr2(b'\n', b'\r', &self.bytes[start..]) {
            Some(length) if self.bytes[start + length..].starts_with(b"\r\n") => start + length + 2,
            Some(length) => start + length + 1,
            None => usize::MAX,
        };
    }
}
