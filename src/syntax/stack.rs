//! Room on the stack, so that every walk over a tree can simply recurse.

use std::thread;

/// This many levels of nesting fit on any thread's stack, even in a debug build.
pub const SHALLOW: usize = 48;

/// Far more than any phase needs for one level of nesting. Only the pages that are used cost anything.
const BYTES_FOR_A_LEVEL: usize = 32 << 10;

/// The same for one operator of a chain such as `a + b + c`, which is a level of the tree too.
const BYTES_FOR_AN_OPERATOR: usize = if cfg!(debug_assertions) { 4 << 10 } else { 1 << 10 };

/// The bytes for a program that nests `nesting` levels and chains at most `operators`.
pub const fn room(nesting: usize, operators: usize) -> usize {
    (nesting * BYTES_FOR_A_LEVEL).saturating_add(operators.saturating_mul(BYTES_FOR_AN_OPERATOR))
}

/// Runs `work` where the stack has `bytes` to spare.
pub fn with_room<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> T {
    if bytes <= room(SHALLOW, 0) {
        return work();
    }
    let mut work = Some(work);
    // The estimate is generous, so a system that will not promise that much may well have enough.
    let mut sizes = std::iter::successors(Some(bytes), |size| Some(size / 2).filter(|&half| half > 1 << 20));
    let outcome = sizes.find_map(|size| {
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(size);
            builder.spawn_scoped(scope, || work.take().map(|work| work())).ok().map(|worker| worker.join())
        })
    });
    match outcome.expect("the system can start a thread") {
        Ok(result) => result.expect("only one thread was started"),
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

/// Roughly where the top of the stack is.
#[inline(always)]
pub fn top() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
