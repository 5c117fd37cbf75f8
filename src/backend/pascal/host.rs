//! What a running program is connected to.

use std::io;
use std::time::Duration;

use crate::Span;

pub trait Host {
    /// Adds some standard input to `buffer`, and nothing only at its end.
    fn read(&mut self, buffer: &mut Vec<u8>) -> io::Result<()>;
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()>;
    /// Whether someone sees the output as it comes, so that none may be held back.
    fn is_watched(&self) -> bool;
    /// Called before each statement, if the program was compiled for that.
    fn trace(&mut self, statement: Span) -> io::Result<()>;
    /// The time since 1970 began.
    fn clock(&self) -> Duration;

    /// The contents of a file, or as much as shows that it is over `limit`.
    fn load(&mut self, name: &str, limit: usize) -> Result<Vec<u8>, FileError>;
    fn size(&mut self, name: &str) -> Result<usize, FileError>;
    /// Makes the file if need be, and replaces all of it from `offset` on.
    fn store(&mut self, name: &str, offset: usize, bytes: &[u8]) -> Result<(), FileError>;
    fn erase(&mut self, name: &str) -> Result<(), FileError>;
    fn rename(&mut self, old: &str, new: &str) -> Result<(), FileError>;

    /// Does nothing unless the output is a terminal.
    fn draw(&mut self, command: Drawing) -> io::Result<()>;
    /// The column and the row of the cursor in the window, from 1.
    fn cursor(&mut self) -> (u16, u16);
    fn has_keyboard(&self) -> bool;
    /// These two are only for a host that has a keyboard.
    fn is_key_waiting(&mut self) -> io::Result<bool>;
    fn read_key(&mut self) -> io::Result<u8>;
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
