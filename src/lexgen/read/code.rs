//! Finding where an action or a piece of C ends.

use super::c::Token;
use super::input::{Input, Kind, Mode, Word};
use super::{Notation, Reader};
use crate::diagnostic::Diagnostic;

/// C as the preprocessor needs it.
pub type Lines = Vec<Vec<Token>>;

impl<'t> Reader<'t> {
    /// The tokens up to the end of the line, or of the line on which its braces close, line by line.
    pub(super) fn code_line(&mut self) -> Result<Vec<Vec<Word<'t>>>, Diagnostic> {
        let mut lines = Vec::new();
        let mut words = Vec::new();
        let mut open = Vec::new();
        // The offset of the `%}` of the block that is being read.
        let mut block_end = None;
        loop {
            let Some(word) = self.input.next_on_line(Mode::CODE)? else {
                lines.push(std::mem::take(&mut words));
                let more = self.input.offset() < self.input.text.len();
                match open.last() {
                    Some(&brace) if !more => return Err(Word::unclosed(brace)),
                    _ if more && (!open.is_empty() || block_end.is_some()) => continue,
                    _ => return Ok(lines),
                }
            };
            if block_end.is_some_and(|end| word.span.end() > end) {
                self.input.eat(Mode::CODE, Kind::CLOSE_BRACE);
                block_end = None;
                continue;
            }
            match word.kind {
                Some(Kind::CODE_BLOCK) => {
                    block_end = Some(word.span.end() - "%}".len());
                    self.input.seek(word.span.start() + "%{".len());
                    continue;
                }
                Some(Kind::OPEN_BRACE) => open.push(word),
                // In `<A>{ a B }` this brace closes the block of rules.
                Some(Kind::CLOSE_BRACE) if open.pop().is_none() && self.notation == Notation::Lex => {
                    self.input.seek(word.span.start());
                    lines.push(words);
                    return Ok(lines);
                }
                _ => {}
            }
            words.push(word);
        }
    }

    /// A line of C outside any rule. Its braces need not close on it.
    pub(super) fn c_line(&mut self) -> Result<Vec<Token>, Diagnostic> {
        std::iter::from_fn(|| self.input.next_on_line(Mode::CODE).transpose())
            .map(|word| word.map(Token::from))
            .collect()
    }

    /// The C of a block outside any rule, which `block` has taken to end at its first `%}`.
    ///
    /// For flex it ends only at a `%}` that starts a line, and the rest of that line is dropped.
    /// Where flex would run on into another block or section, the first one counts.
    pub(super) fn c_block(&mut self, block: Word) -> Lines {
        let text = self.input.text;
        let first = block.span.end() - "%}".len();
        let mut marks = text[first..]
            .match_indices('%')
            .map(|(at, _)| first + at)
            .filter(|&at| text[..at].ends_with('\n'));
        let mark = marks.find(|&at| text[at + 1..].starts_with(['}', '{', '%']));
        let Some(end) = mark.filter(|&at| text[at..].starts_with("%}")) else {
            return self.c_between(block.span.start() + "%{".len(), first);
        };
        self.input.skip_line_from(end);
        self.c_between(block.span.start() + "%{".len(), end)
    }

    pub(super) fn c_between(&self, start: usize, end: usize) -> Lines {
        let mut input = Input::new(&self.input.text[..end]);
        let mut lines = Vec::new();
        input.seek(start);
        while input.offset() < end {
            let words = std::iter::from_fn(|| input.next_on_line(Mode::CODE).ok().flatten());
            lines.push(words.map(Token::from).collect());
        }
        lines
    }
}

impl From<Word<'_>> for Token {
    fn from(word: Word) -> Self {
        Self { text: word.text.into(), span: word.span }
    }
}

pub fn tokens(lines: Vec<Vec<Word>>) -> Lines {
    lines.into_iter().map(|line| line.into_iter().map(Token::from).collect()).collect()
}
