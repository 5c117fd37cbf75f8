//! Noticing a request to stop, such as Ctrl-C.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// The status of a process that such a signal ends at once: no answer can be given.
const UNFINISHED: i32 = 2;

pub struct Interruption {
    has_come: Arc<AtomicBool>,
    ends_the_process: Arc<AtomicBool>,
}

impl Interruption {
    /// A signal that we were started to ignore, as by `nohup`, stays ignored.
    pub fn watch() -> io::Result<Self> {
        let watched = Self { has_come: Arc::default(), ends_the_process: Arc::default() };
        #[cfg(unix)]
        let signals =
            [SIGINT, SIGTERM, signal_hook::consts::SIGHUP].into_iter().filter(|&signal| !is_ignored(signal));
        #[cfg(not(unix))]
        let signals = [SIGINT, SIGTERM];
        for signal in signals {
            flag::register_conditional_shutdown(signal, UNFINISHED, Arc::clone(&watched.ends_the_process))?;
            flag::register(signal, Arc::clone(&watched.has_come))?;
        }
        Ok(watched)
    }

    pub fn has_come(&self) -> bool {
        self.has_come.load(Ordering::Relaxed)
    }

    /// For work that never looks whether it should stop, and leaves nothing to clean up.
    pub fn ends_the_process(&self, at_once: bool) {
        self.ends_the_process.store(at_once, Ordering::SeqCst);
    }
}

/// Makes a write past the limit on a file's size fail like any other, so that its draft can be removed.
pub fn survive_large_files() {
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

#[cfg(unix)]
#[allow(unsafe_code, reason = "no safe call reads a signal's disposition")]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
    }
}
