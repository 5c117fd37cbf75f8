//! Between byte offsets and the protocol's positions, whose columns count UTF-16 units.

use std::cell::Cell;

use gen_lsp_types::{Position, Range};

use crate::scan::lines::Lines;
use crate::source::Span;

pub struct Places<'t> {
    text: &'t str,
    lines: Lines<'t>,
    /// The last answer. Most questions come in order, and a long line is then read only once.
    last: Cell<(usize, Position)>,
}

impl<'t> Places<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, lines: Lines::new(text), last: Cell::default() }
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let (last_offset, last) = self.last.get();
        let line = self.lines.line(offset) as u32 - 1;
        let line_start = || (self.lines.get(line as usize + 1).map_or(offset, |(start, _)| start), 0);
        let (from, before) = if last.line == line && last_offset <= offset {
            (last_offset, last.character)
        } else {
            line_start()
        };
        let position =
            Position { line, character: before + self.text[from..offset].encode_utf16().count() as u32 };
        self.last.set((offset, position));
        position
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start()), end: self.position(span.end()) }
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some((start, text)) = self.lines.get(line as usize + 1) else { return self.text.len() };
        let mut units = 0;
        let is_past = |c: char| {
            units += c.len_utf16();
            units > character as usize
        };
        start + text.find(is_past).unwrap_or(text.len())
    }
}
