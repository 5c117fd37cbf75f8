//! A standard stream whose reader may go away, as `head` does.
//!
//! What is written after that is dropped, so checking goes on and the exit status stays true.

use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

pub static OUTPUT_IS_CLOSED: AtomicBool = AtomicBool::new(false);
pub static ERRORS_ARE_CLOSED: AtomicBool = AtomicBool::new(false);

pub struct Pipe<W> {
    pub writer: W,
    pub is_closed: &'static AtomicBool,
}

impl<W> Pipe<W> {
    fn unless_closed<T>(&mut self, dropped: T, write: impl FnOnce(&mut W) -> io::Result<T>) -> io::Result<T> {
        if self.is_closed.load(Ordering::Relaxed) {
            return Ok(dropped);
        }
        match write(&mut self.writer) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                self.is_closed.store(true, Ordering::Relaxed);
                Ok(dropped)
            }
            other => other,
        }
    }
}

impl<W: Write> Write for Pipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(bytes.len(), |writer| writer.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed((), Write::flush)
    }
}

/// A running program might never end, so it is stopped when it writes to a stream that is closed.
pub fn check_open(is_closed: &AtomicBool) -> io::Result<()> {
    if is_closed.load(Ordering::Relaxed) { Err(ErrorKind::BrokenPipe.into()) } else { Ok(()) }
}
