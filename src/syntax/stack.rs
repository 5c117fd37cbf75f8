//! Stacks that are large enough for every walk over a tree to simply recurse.

use std::thread;

/// This many levels of nesting fit on any thread's stack, even in a debug build.
pub const SHALLOW: usize = 48;

/// Far more than any phase needs for one level of nesting. Only the pages that are used cost anything.
const BYTES_FOR_A_LEVEL: usize = 32 << 10;

/// The same for one operator of a chain such as `a + b + c`, which is a level of the tree too.
const BYTES_FOR_AN_OPERATOR: usize = if cfg!(debug_assertions) { 4 << 10 } else { 1 << 10 };

/// A new stack that is smaller than this is no better than the one we have.
const MIN_SIZE: usize = 1 << 20;

/// The bytes for a program that nests `nesting` levels and chains at most `operators`.
pub const fn size_for(nesting: usize, operators: usize) -> usize {
    (nesting * BYTES_FOR_A_LEVEL).saturating_add(operators.saturating_mul(BYTES_FOR_AN_OPERATOR))
}

/// Tells a recursion that has no known bound when it must stop.
#[derive(Clone, Copy)]
pub struct Guard {
    base: usize,
    size: usize,
}

impl Guard {
    #[inline]
    pub fn is_exhausted(self) -> bool {
        self.has_less_than(0)
    }

    /// Whether fewer than `bytes` are left, besides a margin.
    #[inline]
    pub fn has_less_than(self, bytes: usize) -> bool {
        top().abs_diff(self.base).saturating_add(bytes).saturating_add(MIN_SIZE / 2) > self.size
    }
}

/// Runs `work` where the stack has `size` bytes to spare.
pub fn with_size<T: Send>(size: usize, work: impl FnOnce() -> T + Send) -> T {
    if size <= size_for(SHALLOW, 0) {
        return work();
    }
    with_guard(size, |_| work())
}

/// Runs `work` on a new stack of `size` bytes.
pub fn with_guard<T: Send>(mut size: usize, work: impl FnOnce(Guard) -> T + Send) -> T {
    // A browser has no threads. Its own stack runs out first, and the playground reports that.
    if cfg!(target_family = "wasm") {
        return work(Guard { base: top(), size });
    }
    let mut work = Some(work);
    loop {
        let joined = thread::scope(|scope| {
            let run = || work.take().expect("only one thread starts")(Guard { base: top(), size });
            let started = thread::Builder::new().stack_size(size).spawn_scoped(scope, run);
            started.map(|worker| worker.join())
        });
        match joined {
            Ok(Ok(result)) => return result,
            Ok(Err(panic)) => std::panic::resume_unwind(panic),
            // The estimate is generous, so a system that will not promise that much may well have enough.
            Err(_) if size > 2 * MIN_SIZE => size /= 2,
            Err(error) => panic!("the system cannot start a thread: {error}"),
        }
    }
}

/// Roughly where the top of the stack is.
#[inline(always)]
pub fn top() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
