//! What a running program is connected to.

use std::io::{self, BufRead, ErrorKind};
use std::time::Duration;

use crate::Span;

/// No more of a word is read, in bytes.
pub const MAX_WORD_LENGTH: usize = 1 << 16;

pub trait Host: Send {
    /// Adds some standard input to `buffer`, and nothing only at its end.
    fn read(&mut self, buffer: &mut Vec<u8>) -> io::Result<()>;
    /// The next word of standard input and no more, for the variable `name`. It is empty at the end.
    fn read_word(&mut self, name: &str) -> io::Result<String>;

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()>;
    /// Whether someone sees the output as it comes, so that none may be held back.
    fn is_watched(&self) -> bool;
    /// Called before each statement, if the program was compiled for that.
    fn trace(&mut self, statement: Span) -> io::Result<()>;
    /// The time since 1970 began.
    fn clock(&self) -> Duration;

    fn files(&mut self) -> &mut dyn Files;

    /// Does nothing unless the output is a terminal.
    fn draw(&mut self, _command: Drawing) -> io::Result<()> {
        Ok(())
    }

    /// The column and the row of the cursor in the window, from 1.
    fn cursor(&mut self) -> (u16, u16) {
        (1, 1)
    }

    fn has_keyboard(&self) -> bool {
        false
    }

    /// These two are only for a host that has a keyboard.
    fn is_key_waiting(&mut self) -> io::Result<bool> {
        Err(ErrorKind::Unsupported.into())
    }

    fn read_key(&mut self) -> io::Result<u8> {
        Err(ErrorKind::Unsupported.into())
    }
}

/// The files that a program names.
pub trait Files: Send {
    /// The contents of a file, or as much as shows that it is over `limit`.
    fn load(&mut self, name: &str, limit: usize) -> Result<Vec<u8>, FileError>;
    fn size(&mut self, name: &str) -> Result<usize, FileError>;
    /// Makes the file if need be, and replaces all of it from `offset` on.
    fn store(&mut self, name: &str, offset: usize, bytes: &[u8]) -> Result<(), FileError>;
    fn erase(&mut self, name: &str) -> Result<(), FileError>;
    fn rename(&mut self, old: &str, new: &str) -> Result<(), FileError>;
}

pub fn next_word(input: &mut impl BufRead) -> io::Result<String> {
    let mut word = Vec::new();
    while word.len() < MAX_WORD_LENGTH
        && let Some(&byte) = input.fill_buf()?.first()
    {
        input.consume(1);
        if !byte.is_ascii_whitespace() {
            word.push(byte);
        } else if !word.is_empty() {
            break;
        }
    }
    Ok(String::from_utf8_lossy(&word).trim_matches(['\u{feff}', '\x1a']).to_owned())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Errors,
}

#[derive(Debug)]
pub enum FileError {
    /// The name leads out of the program's folder.
    Outside,
    /// It is the program's own source.
    Source,
    Io(io::Error),
}

/// What `crt` asks of a terminal.
#[derive(Clone, Copy, Debug)]
pub enum Drawing {
    Clear,
    ClearToEndOfLine,
    InsertLine,
    DeleteLine,
    MoveTo(u16, u16),
    /// Left, top, right and bottom.
    Window([u16; 4]),
    /// By `crt`'s numbers, from 0 to 15.
    TextColour(u8),
    Background(u8),
    /// The terminal's own.
    PlainColours,
    Cursor(bool),
    Pause(Duration),
}
