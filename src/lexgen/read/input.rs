//! The tokens of a spec, scanned on demand in whichever start condition the reader names.

use super::generated_scanner::Generated;
pub use super::generated_scanner::{Condition as Mode, Kind};
use super::malformed;
use crate::diagnostic::{Diagnostic, quoted};
use crate::scan::scanner::Scanner;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Word<'t> {
    /// `None` at the end of the text.
    pub kind: Option<Kind>,
    pub text: &'t str,
    pub span: Span,
}

pub struct Input<'t> {
    pub text: &'t str,
    scanner: Scanner<'t, Generated>,
}

impl<'t> Input<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, scanner: Scanner::new(Generated, text, 0) }
    }

    pub fn offset(&self) -> usize {
        self.scanner.offset()
    }

    pub fn seek(&mut self, offset: usize) {
        self.scanner.seek(offset);
    }

    pub fn next(&mut self, mode: Mode) -> Word<'t> {
        self.scanner.begin(mode as u32);
        match self.scanner.next() {
            Some(token) => Word { kind: Some(token.kind), text: token.text(self.text), span: token.into() },
            None => Word { kind: None, text: "", span: Span::at(self.text.len()) },
        }
    }

    pub fn peek(&mut self, mode: Mode) -> Word<'t> {
        let word = self.next(mode);
        self.seek(word.span.start());
        word
    }

    pub fn eat(&mut self, mode: Mode, kind: Kind) -> Option<Word<'t>> {
        let word = Some(self.peek(mode)).filter(|word| word.kind == Some(kind))?;
        self.seek(word.span.end());
        Some(word)
    }

    /// The next token on this line that is not a blank or a comment. The line's end is consumed.
    pub fn next_on_line(&mut self, mode: Mode) -> Result<Option<Word<'t>>, Diagnostic> {
        loop {
            let word = self.next(mode);
            match word.kind {
                None | Some(Kind::NEWLINE) => return Ok(None),
                Some(Kind::BLANK | Kind::COMMENT) => {}
                Some(Kind::UNCLOSED) => return Err(word.unclosed()),
                Some(_) => return Ok(Some(word)),
            }
        }
    }

    /// Goes on after the line that `offset` is in.
    pub fn skip_line_from(&mut self, offset: usize) {
        self.seek(self.text[offset..].find('\n').map_or(self.text.len(), |end| offset + end + 1));
    }

    /// The text from `start` to here.
    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.offset())
    }
}

impl Word<'_> {
    pub fn unclosed(self) -> Diagnostic {
        malformed(self.span, format!("this {} is never closed", quoted(self.text)))
    }

    /// The text without its first and last characters, which are ASCII brackets.
    pub fn inside(&self) -> &str {
        &self.text[1..self.text.len() - 1]
    }
}
