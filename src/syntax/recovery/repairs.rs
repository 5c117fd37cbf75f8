//! The places where recovery had to guess. The checkers keep silent about them.

use crate::source::Span;

/// Stretches of the source, in order and apart from each other.
#[derive(Clone, Debug, Default)]
pub struct Repairs(Vec<Span>);

impl Repairs {
    pub fn everything() -> Self {
        Self(vec![Span::new(0, u32::MAX as usize)])
    }

    pub(super) fn sorted(mut spans: Vec<Span>) -> Self {
        spans.sort_unstable();
        let mut merged: Vec<Span> = Vec::new();
        for span in spans {
            match merged.last_mut() {
                Some(last) if span.start() <= last.end() => *last = last.to(span),
                _ => merged.push(span),
            }
        }
        Self(merged)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn places(&self) -> &[Span] {
        &self.0
    }

    /// Whether a repair lies in `span` or next to it.
    pub fn touch(&self, span: Span) -> bool {
        let first = self.0.partition_point(|repair| repair.end() < span.start());
        self.0.get(first).is_some_and(|repair| repair.start() <= span.end())
    }

    /// The whole lines that these repairs and the tokens next to them are on.
    pub fn surroundings(&self, source: &str) -> Self {
        let widen = |span: &Span| {
            let mut start = span.start().min(source.len());
            let mut end = span.end().min(source.len());
            let before = source[..start].trim_end();
            let after = source[end..].trim_start();
            // What ends with `;` is over.
            if !source[start..end].ends_with(';') {
                end = source.len() - after.len();
            }
            if !before.ends_with(';') {
                start = before.len();
            }
            Span::new(start, end)
        };
        Self::sorted(self.0.iter().map(widen).collect()).lines(source)
    }

    /// The whole lines that these repairs are on.
    pub fn lines(&self, source: &str) -> Self {
        let mut lines = Vec::new();
        // No text is searched twice, however many repairs a long line has.
        let mut done = 0;
        for span in &self.0 {
            let start = span.start().clamp(done, source.len());
            let end = span.end().clamp(done, source.len());
            let line_start = source[done..start].rfind(['\n', '\r']).map_or(done, |at| done + at + 1);
            done = source[end..].find(['\n', '\r']).map_or(source.len(), |at| end + at);
            lines.push(Span::new(line_start, done));
        }
        Self::sorted(lines)
    }

    /// The words on the lines that were repaired. Any of them may have been meant otherwise.
    pub fn words<'s>(&self, source: &'s str) -> impl Iterator<Item = &'s str> + use<'s> {
        let texts = self.lines(source).0.into_iter().map(|span| &source[span.range()]);
        texts
            .flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'))
            .filter(|word| !word.is_empty())
    }
}
