//! Writing on a second thread, so that the next output is made while the last is being written.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, Scope, ScopedJoinHandle};

/// How many bytes are handed over at a time.
const BUFFER_SIZE: usize = 128 << 10;
/// How many full buffers may wait to be written.
const MAX_WAITING: usize = 4;

/// A buffered writer. Its thread starts when the first buffer is full.
struct Relay<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    buffer: Vec<u8>,
    /// The output, until the thread takes it.
    out: Option<&'env mut (dyn Write + Send)>,
    writer: Option<Writer<'scope>>,
}

struct Writer<'scope> {
    full: SyncSender<Vec<u8>>,
    empty: Receiver<Vec<u8>>,
    thread: ScopedJoinHandle<'scope, io::Result<()>>,
}

/// Runs `work` with a writer that passes everything on to `out`.
pub fn through(
    out: &mut (dyn Write + Send),
    work: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    thread::scope(|scope| {
        let mut relay = Relay { scope, buffer: Vec::new(), out: Some(out), writer: None };
        let worked = work(&mut relay).and_then(|()| relay.flush());
        if let Some(Writer { full, thread, .. }) = relay.writer {
            drop(full);
            // If the writer failed, that is why the work did.
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        }
        worked
    })
}

impl Relay<'_, '_> {
    fn start_writer(&mut self) -> io::Result<()> {
        let Some(out) = self.out.take() else { return Ok(()) };
        let (full, to_write) = mpsc::sync_channel::<Vec<u8>>(MAX_WAITING);
        let (written, empty) = mpsc::channel();
        let write_all = move || {
            for buffer in to_write {
                out.write_all(&buffer)?;
                _ = written.send(buffer);
            }
            Ok(())
        };
        let thread = thread::Builder::new().spawn_scoped(self.scope, write_all)?;
        self.writer = Some(Writer { full, empty, thread });
        Ok(())
    }
}

impl Write for Relay<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= BUFFER_SIZE {
            self.start_writer()?;
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Some(writer) = &self.writer {
            let next = writer.empty.try_recv().unwrap_or_default();
            let full = std::mem::replace(&mut self.buffer, next);
            writer.full.send(full).map_err(|_| io::ErrorKind::BrokenPipe)?;
        } else if let Some(out) = &mut self.out {
            out.write_all(&self.buffer)?;
        }
        self.buffer.clear();
        Ok(())
    }
}
