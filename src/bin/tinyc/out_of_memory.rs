//! Ending with a plain message and status 2 when the system has no more memory to give.
//!
//! Rust aborts the process when an allocation fails, unless its caller can do without. So the allocator
//! cannot exit by itself: it asks to be told of the abort.

const MESSAGE: &[u8] = b"error: the input needs more memory than this system allows\n";
const STATUS: libc::c_int = 2;

#[cold]
pub fn expect_abort() {
    // SAFETY: the handler makes only calls that are allowed in one.
    unsafe { libc::signal(libc::SIGABRT, explain as *const () as libc::sighandler_t) };
}

extern "C" fn explain(_signal: libc::c_int) {
    // SAFETY: the pointer and the length are those of one slice.
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::_exit(STATUS);
    }
}
