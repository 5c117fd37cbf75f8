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
    /// The numbers of line ends and of characters before each block. Counting is far quicker than
    /// listing every line, and no question then needs to read more than a block or two.
    before_block: Vec<(usize, usize)>,
}

/// Few enough bytes for a count to fit in one, so that the compiler counts with vectors.
const BLOCK: usize = 128;

impl<'t> Lines<'t> {
    /// Indexes `text`.
    pub fn new(text: &'t str) -> Self {
        let bytes = text.as_bytes();
        let mut before_block = Vec::with_capacity(bytes.len() / BLOCK + 1);
        let mut line_ends = 0;
        let mut chars = 0;
        before_block.push((line_ends, chars));
        for (number, block) in bytes.chunks_exact(BLOCK).enumerate() {
            line_ends += count_line_ends(bytes, number * BLOCK, (number + 1) * BLOCK);
            chars +=
                usize::from(block.iter().fold(0u8, |count, &byte| count + u8::from(byte & 0xc0 != 0x80)));
            before_block.push((line_ends, chars));
        }
        Lines { text, before_block }
    }

    /// The line of the byte at `offset`.
    pub fn line(&self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let block = offset / BLOCK;
        1 + self.before_block[block].0 + count_line_ends(self.text.as_bytes(), block * BLOCK, offset)
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let line = self.line(offset);
        let start = self.start_of(line).unwrap_or(offset);
        Position { line, column: self.chars_before(offset) - self.chars_before(start) + 1 }
    }

    /// The offset and the text of line `line`, without its line end.
    pub fn get(&self, line: usize) -> Option<(usize, &'t str)> {
        let start = self.start_of(line)?;
        let end = self.start_of(line + 1).unwrap_or(self.text.len());
        Some((start, self.text[start..end].trim_end_matches(['\r', '\n'])))
    }

    fn start_of(&self, line: usize) -> Option<usize> {
        let line_ends = line.checked_sub(1)?;
        if line_ends == 0 {
            return Some(0);
        }
        let block = self.before_block.partition_point(|&(before, _)| before < line_ends) - 1;
        let mut ends = (block * BLOCK..self.text.len()).filter(|&at| ends_line(self.text.as_bytes(), at));
        ends.nth(line_ends - self.before_block[block].0 - 1).map(|at| at + 1)
    }

    fn chars_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.before_block[block].1 + count_chars(&self.text.as_bytes()[block * BLOCK..offset])
    }
}

/// How many lines end in the bytes from `start` to `end`, which are at most a block.
#[inline]
fn count_line_ends(bytes: &[u8], start: usize, end: usize) -> usize {
    let count =
        |wanted: u8| bytes[start..end].iter().fold(0u8, |count, &byte| count + u8::from(byte == wanted));
    match count(b'\r') {
        0 => count(b'\n').into(),
        _ => (start..end).filter(|&at| ends_line(bytes, at)).count(),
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
