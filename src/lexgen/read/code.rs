//! Finding where an action or a piece of C ends.

use super::input::{Kind, Mode, Word};
use super::{Dialect, Reader};
use crate::diagnostic::Diagnostic;

impl<'t> Reader<'t> {
    /// The tokens up to the end of the line, or of the line on which its braces close.
    pub(super) fn code_line(&mut self) -> Result<Vec<Word<'t>>, Diagnostic> {
        let (mut words, mut open) = (Vec::new(), Vec::new());
        // The offset of the `%}` of the block that is being read.
        let mut block_end = None;
        loop {
            let Some(word) = self.input.next_on_line(Mode::CODE)? else {
                let more = self.input.offset() < self.input.text.len();
                match open.last() {
                    Some(&brace) if !more => return Err(Word::unclosed(brace)),
                    _ if more && (!open.is_empty() || block_end.is_some()) => continue,
                    _ => return Ok(words),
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
                Some(Kind::CLOSE_BRACE) if open.pop().is_none() && self.dialect == Dialect::Lex => {
                    self.input.seek(word.span.start());
                    return Ok(words);
                }
                _ => {}
            }
            words.push(word);
        }
    }

    /// Skips a line of C outside any rule. Its braces need not close on it, unless it is `%top{`.
    pub(super) fn skip_c_line(&mut self) -> Result<(), Diagnostic> {
        let start = self.input.offset();
        if self.input.peek(Mode::CODE).kind == Some(Kind::OPEN_BRACE)
            || self.input.text[..start].ends_with("%top")
        {
            self.code_line()?;
        } else {
            while self.input.next_on_line(Mode::CODE)?.is_some() {}
        }
        self.note_macros(&self.input.text[start..self.input.offset()]);
        Ok(())
    }
}
