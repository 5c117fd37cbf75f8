//! The few lines of source that a diagnostic shows, made safe and short enough to print.

use std::collections::BTreeMap;
use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use super::terminal::visible;
use crate::scan::lines::Lines;
use crate::source::Span;

/// A line longer than this is shown only around its labels.
const MAX_LINE_LENGTH: usize = 160;
/// How many bytes are then kept before and after each end of a label.
const MARGIN: usize = 40;

/// To the renderer this is a small file, which answers with the real file's lines and columns.
pub struct Snippet<'a> {
    name: &'a str,
    text: String,
    /// Where each of its lines starts, and that line's real number.
    lines: Vec<(usize, usize)>,
    column: usize,
    /// Where each of the spans has come to lie.
    pub ranges: Vec<Range<usize>>,
}

impl<'a> Snippet<'a> {
    /// The lines on which `spans` start. The first span is the diagnostic's own.
    pub fn new(name: &'a str, source: &Lines, spans: &[Span]) -> Self {
        let column = spans.first().map_or(1, |span| source.position(span.start()).column);
        let mut snippet =
            Self { name, text: String::new(), lines: Vec::new(), column, ranges: vec![0..0; spans.len()] };
        let mut by_line: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, span) in spans.iter().enumerate() {
            by_line.entry(source.line(span.start())).or_default().push(index);
        }
        for (number, indices) in by_line {
            // Across two unlabelled lines the renderer draws a gap.
            if snippet.lines.last().is_some_and(|&(_, previous)| previous + 1 < number) {
                for _ in 0..2 {
                    snippet.lines.push((snippet.text.len(), number));
                    snippet.text.push('\n');
                }
            }
            snippet.lines.push((snippet.text.len(), number));
            let (start, line) = source.get(number).unwrap_or_default();
            let on_line = |offset: usize| offset.saturating_sub(start).min(line.len());
            let ends: Vec<usize> = indices
                .iter()
                .flat_map(|&index| [spans[index].start(), spans[index].end()])
                .map(on_line)
                .collect();
            let moved = snippet.add_line(line, &ends);
            for (&index, ends) in indices.iter().zip(moved.chunks(2)) {
                snippet.ranges[index] = ends[0]..ends[1];
            }
        }
        snippet
    }

    /// Adds `line`, and returns where each of the offsets `marks` is in the snippet.
    fn add_line(&mut self, line: &str, marks: &[usize]) -> Vec<usize> {
        let margin = if line.len() > MAX_LINE_LENGTH { MARGIN } else { MAX_LINE_LENGTH };
        let mut moved = vec![0; marks.len()];
        let mut at = 0;
        loop {
            for (moved, _) in moved.iter_mut().zip(marks).filter(|&(_, &mark)| mark >= at) {
                *moved = self.text.len();
            }
            let Some(c) = line[at..].chars().next() else { break };
            if marks.iter().any(|mark| mark.abs_diff(at) <= margin) {
                self.text.push(visible(c));
                at += c.len_utf8();
            } else {
                self.text.push_str("...");
                at = marks.iter().filter(|&&mark| mark > at).min().map_or(line.len(), |mark| mark - margin);
                while !line.is_char_boundary(at) {
                    at += 1;
                }
            }
        }
        self.text.push('\n');
        moved
    }
}

impl<'a> Files<'a> for Snippet<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.lines.partition_point(|&(start, _)| start <= offset) - 1)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        let start = |index: usize| self.lines.get(index).map_or(self.text.len(), |&(start, _)| start);
        Ok(start(index)..start(index + 1))
    }

    fn line_number(&'a self, (): (), index: usize) -> Result<usize, Error> {
        Ok(self.lines.get(index).map_or(0, |&(_, number)| number))
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.column)
    }
}
