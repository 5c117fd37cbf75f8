//! Room on the stack for deeply nested programs.

use std::thread;

/// This many levels of recursion fit on any thread's stack, even in a debug build.
pub const SHALLOW: usize = 48;

/// Far more than any phase needs for one level. Only the pages that are used cost anything.
const BYTES_FOR_A_LEVEL: usize = 32 << 10;

/// Runs `work`, which recurses through `nesting` levels of a program, where the stack has room for it.
pub fn with_room<T: Send>(nesting: usize, work: impl FnOnce() -> T + Send) -> T {
    if nesting <= SHALLOW {
        return work();
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(nesting * BYTES_FOR_A_LEVEL);
        let worker = builder.spawn_scoped(scope, work).expect("the system can start a thread");
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
