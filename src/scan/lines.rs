//! From byte offsets to lines and columns.

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// An index of a text's lines. It is made only when something asks, so scanning never pays for it.
#[derive(Clone, Debug)]
pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
    /// The number of characters before each block, so that a column on a very long line is found
    /// without counting from the line's start.
    chars_before_block: Vec<usize>,
}

const BLOCK: usize = 256;

impl<'t> Lines<'t> {
    /// Indexes `text`.
    pub fn new(text: &'t str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        starts.extend((0..bytes.len()).filter(|&at| ends_line(bytes, at)).map(|at| at + 1));
        let mut chars_before_block = vec![0];
        let mut chars = 0;
        for block in bytes.chunks(BLOCK) {
            chars += count_chars(block);
            chars_before_block.push(chars);
        }
        Lines { text, starts, chars_before_block }
    }

    /// The line of the byte at `offset`.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let line = self.line(offset);
        let start = self.starts[line - 1];
        let before = if offset - start < BLOCK {
            count_chars(&self.text.as_bytes()[start..offset])
        } else {
            self.chars_before(offset) - self.chars_before(start)
        };
        Position { line, column: before + 1 }
    }

    /// The offset and the text of line `line`, without its line end.
    pub fn get(&self, line: usize) -> Option<(usize, &'t str)> {
        let start = *self.starts.get(line.checked_sub(1)?)?;
        let end = self.starts.get(line).map_or(self.text.len(), |&next| next);
        Some((start, self.text[start..end].trim_end_matches(['\r', '\n'])))
    }

    fn chars_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.chars_before_block[block] + count_chars(&self.text.as_bytes()[block * BLOCK..offset])
    }
}

/// Whether the byte at `at` is the last of a line end.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

#[inline]
pub(crate) fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}
