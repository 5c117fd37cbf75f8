//! The stack of an evaluator, which recurses as deeply as the program that it runs.

use std::thread;

use crate::syntax::stack::STACK_SIZE;

/// Tells an evaluator when it must refuse a call.
#[derive(Clone, Copy)]
pub struct Guard {
    base: usize,
    for_calls: usize,
}

impl Guard {
    #[inline]
    pub fn is_exhausted(self) -> bool {
        top().abs_diff(self.base) > self.for_calls
    }
}

/// Runs `work` on a stack with `for_calls` bytes, and room for the deepest tree besides.
pub fn with_guard<T: Send>(for_calls: usize, work: impl FnOnce(Guard) -> T + Send) -> T {
    let mut work = Some(work);
    let mut run = |for_calls| work.take().expect("it runs once")(Guard { base: top(), for_calls });
    let joined = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(for_calls + STACK_SIZE);
        builder.spawn_scoped(scope, || run(for_calls)).map(|worker| worker.join())
    });
    match joined {
        Ok(Ok(result)) => result,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        // A browser has no threads, and a system may not promise so much memory.
        Err(_) => run(STACK_SIZE / 2),
    }
}

/// Roughly where the top of the stack is.
#[inline(always)]
fn top() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
