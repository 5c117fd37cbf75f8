//! Marking on all cores, with a count on the terminal meanwhile.

use std::io::{self, IsTerminal};
use std::sync::Mutex;

use crate::cli::console::Console;
use crate::system::parallel;

/// Wide enough to wipe out any count.
const WIDTH: usize = 40;

/// Runs `work` for each student. It is given a function to call after each of the student's `tests`.
pub fn in_parallel<S: Sync, M: Send + Sync>(
    console: &mut Console,
    students: &[S],
    tests: usize,
    work: impl Fn(&S, &dyn Fn()) -> M + Sync,
) -> Vec<M> {
    let is_watched = io::stderr().is_terminal();
    let total = students.len() * tests;
    let shared = Mutex::new((0, &mut *console.err));
    let count_one = || {
        if is_watched && let Ok(mut shared) = shared.lock() {
            let (done, terminal) = &mut *shared;
            *done += 1;
            _ = write!(terminal, "\r{done} of {total} tests run").and_then(|()| terminal.flush());
        }
    };
    let marks = parallel::map(students, |student| work(student, &count_one));
    if is_watched {
        _ = write!(console.err, "\r{:WIDTH$}\r", "").and_then(|()| console.err.flush());
    }
    marks
}
