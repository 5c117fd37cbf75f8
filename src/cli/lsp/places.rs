//! Between byte offsets and the protocol's positions, whose columns count UTF-16 units.

use gen_lsp_types::{Position, Range};

use crate::scan::lines::Lines;
use crate::source::Span;

pub struct Places<'t> {
    text: &'t str,
    lines: Lines<'t>,
    /// For each block of the text, how many UTF-16 units come before it. A long line is then never read whole.
    units_before: Vec<usize>,
}

const BLOCK_SIZE: usize = 256;

/// A character of four bytes is two units, and any other is one.
fn count_units(bytes: &[u8]) -> usize {
    let units = |&byte: &u8| match byte {
        0x80..=0xbf => 0,
        0xf0.. => 2,
        _ => 1,
    };
    bytes.iter().map(units).sum()
}

impl<'t> Places<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut units_before = vec![0];
        let mut units = 0;
        for block in text.as_bytes().chunks_exact(BLOCK_SIZE) {
            units += count_units(block);
            units_before.push(units);
        }
        Self { text, lines: Lines::new(text), units_before }
    }

    fn units_up_to(&self, offset: usize) -> usize {
        let block = offset / BLOCK_SIZE;
        self.units_before[block] + count_units(&self.text.as_bytes()[block * BLOCK_SIZE..offset])
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let line = self.lines.line(offset);
        let line_start = self.lines.get(line).map_or(offset, |(start, _)| start);
        let character = self.units_up_to(offset) - self.units_up_to(line_start);
        Position { line: line as u32 - 1, character: character as u32 }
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
