//! The limit on a tree's depth, and a stack that is large enough for every walk over it to simply recurse.

use std::cell::Cell;
use std::io;
use std::thread::{self, Scope, ScopedJoinHandle};

/// How deeply statements, brackets, types and routines may nest.
pub const MAX_NESTING: usize = 2_500;

/// `a + b + c` is a deep tree too. A walk needs less stack for an operator, so this many count as one level.
pub const OPERATORS_FOR_A_LEVEL: usize = 8;

/// More than any phase needs for one level, even in a debug build. Only the pages that are used cost anything.
const BYTES_FOR_A_LEVEL: usize = 32 << 10;

pub const STACK_SIZE: usize = MAX_NESTING * BYTES_FOR_A_LEVEL;

thread_local! {
    // A browser has no threads. Its own stack runs out first, and the playground reports that.
    static HAS_THE_STACK: Cell<bool> = const { Cell::new(cfg!(target_family = "wasm")) };
}

/// Runs `work` on that stack. It starts a thread, unless this one has it.
pub fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    try_with_stack(work).expect("the system can start a thread")
}

pub fn try_with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    if HAS_THE_STACK.get() {
        return Ok(work());
    }
    thread::scope(|scope| match spawn(scope, work)?.join() {
        Ok(result) => Ok(result),
        Err(panic) => std::panic::resume_unwind(panic),
    })
}

/// Starts a thread that has the stack.
pub fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> io::Result<ScopedJoinHandle<'scope, T>> {
    thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, || {
        HAS_THE_STACK.set(true);
        work()
    })
}
