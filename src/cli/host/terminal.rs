//! Changing the terminal's state for a running program, and putting it back however the program ends.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crossterm::style::ResetColor;
use crossterm::{cursor, queue};

use crate::cli::console::INTERRUPTED;
use crate::system::signals::Interruption;

/// How often the watcher looks for Ctrl-C.
const POLL: Duration = Duration::from_millis(20);

/// What has been changed. There is only one terminal, and the watcher's thread must reach this too.
struct Changes {
    is_watched: bool,
    has_drawn: bool,
    /// The modes from before keys were taken one by one.
    line_modes: Option<modes::Saved>,
}

static CHANGES: Mutex<Changes> =
    Mutex::new(Changes { is_watched: false, has_drawn: false, line_modes: None });

fn changes() -> MutexGuard<'static, Changes> {
    CHANGES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Notes that the colours or the cursor are about to change.
pub fn begin_drawing() -> io::Result<()> {
    changes().has_drawn = true;
    watch_for_interrupts()
}

/// From now on each key comes at once and is not shown, as `crt` expects. Ctrl-C still interrupts.
pub fn take_single_keys() -> io::Result<()> {
    watch_for_interrupts()?;
    let mut changes = changes();
    if changes.line_modes.is_none() {
        changes.line_modes = Some(modes::single_keys()?);
    }
    Ok(())
}

/// From now on input comes a line at a time again, as `read` expects.
pub fn take_lines() -> io::Result<()> {
    changes().line_modes.take().map_or(Ok(()), modes::restore)
}

/// Leaves the terminal as it was found.
pub fn restore(mut out: &mut dyn Write) -> io::Result<()> {
    take_lines()?;
    if changes().has_drawn {
        queue!(&mut out, ResetColor, cursor::Show)?;
    }
    out.flush()
}

/// The program may be asleep or waiting for input when Ctrl-C comes, so another thread must act on it.
fn watch_for_interrupts() -> io::Result<()> {
    if std::mem::replace(&mut changes().is_watched, true) {
        return Ok(());
    }
    let interrupted = Interruption::watch()?;
    let watch = move || {
        while !interrupted.has_come() {
            thread::sleep(POLL);
        }
        // The lock is kept, so that the program can draw nothing after this.
        let mut out = io::stdout().lock();
        _ = restore(&mut out);
        std::process::exit(INTERRUPTED.into());
    };
    thread::Builder::new().spawn(watch).map(drop)
}

#[cfg(unix)]
mod modes {
    use std::io;

    use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex, Termios};

    pub struct Saved(Termios);

    /// crossterm's raw mode would also turn off Ctrl-C, and the return to the margin after a line end.
    pub fn single_keys() -> io::Result<Saved> {
        let saved = termios::tcgetattr(io::stdin())?;
        let mut modes = saved.clone();
        modes.local_modes.remove(LocalModes::ICANON | LocalModes::ECHO);
        modes.input_modes.remove(InputModes::ICRNL);
        modes.special_codes[SpecialCodeIndex::VMIN] = 1;
        modes.special_codes[SpecialCodeIndex::VTIME] = 0;
        termios::tcsetattr(io::stdin(), OptionalActions::Now, &modes)?;
        Ok(Saved(saved))
    }

    pub fn restore(Saved(modes): Saved) -> io::Result<()> {
        Ok(termios::tcsetattr(io::stdin(), OptionalActions::Now, &modes)?)
    }
}

/// A Windows console shows no key until a line is asked for, so nothing has to change.
#[cfg(not(unix))]
mod modes {
    pub struct Saved;

    pub fn single_keys() -> std::io::Result<Saved> {
        Ok(Saved)
    }

    pub fn restore(_: Saved) -> std::io::Result<()> {
        Ok(())
    }
}
