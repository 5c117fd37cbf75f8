//! Writing on a second thread, so that the next output is made while the last is being written.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

/// How much is handed over at a time.
const LOAD: usize = 1 << 17;

struct Relay {
    load: Vec<u8>,
    full: SyncSender<Vec<u8>>,
    empty: Receiver<Vec<u8>>,
}

/// Runs `work` with a writer that passes everything on to `out`.
pub fn through<T>(
    out: &mut (dyn Write + Send),
    work: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    let ((full, to_write), (written, empty)) = (mpsc::sync_channel::<Vec<u8>>(4), mpsc::channel());
    thread::scope(|scope| {
        let write_all = move || {
            to_write.into_iter().try_for_each(|load| out.write_all(&load).map(|()| _ = written.send(load)))
        };
        let writer = thread::Builder::new().spawn_scoped(scope, write_all)?;
        let mut relay = Relay { load: Vec::new(), full, empty };
        let result = work(&mut relay).and_then(|value| relay.flush().map(|()| value));
        drop(relay);
        // If the writer failed, that is why the work did.
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(result)
    })
}

impl Write for Relay {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.load.extend_from_slice(bytes);
        if self.load.len() >= LOAD {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut next = self.empty.try_recv().unwrap_or_default();
        next.clear();
        self.full.send(std::mem::replace(&mut self.load, next)).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}
