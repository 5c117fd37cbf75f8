//! The calls between the library and `worker.ts`.

use std::io;
use std::time::Duration;

use serde_json::{Value, json};

use super::request::{Request, Task};
use super::{grammar, pattern, program};

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    /// Copies the request to `buffer`, which must have room for it.
    fn take_request(buffer: *mut u8);
    /// These three read `length` bytes.
    fn give_panic(bytes: *const u8, length: usize);
    fn give_answer(bytes: *const u8, length: usize);
    fn give_output(bytes: *const u8, length: usize);
    safe fn milliseconds_since_1970() -> f64;
}

/// Answers the request that the worker holds, which has `length` bytes.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn tinyc_answer(length: usize) {
    // WebAssembly stops in the same way for a panic as for a lack of memory, so the worker is told first.
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        // SAFETY: the pointer and the length are those of one string.
        unsafe { give_panic(message.as_ptr(), message.len()) };
    }));
    let mut request = vec![0; length];
    // SAFETY: the buffer is as long as the worker said.
    unsafe { take_request(request.as_mut_ptr()) };
    let answer = answer(&request).unwrap_or_else(|error| json!({ "failure": error.to_string() })).to_string();
    // SAFETY: the pointer and the length are those of one string.
    unsafe { give_answer(answer.as_ptr(), answer.len()) };
}

fn answer(request: &[u8]) -> io::Result<Value> {
    let request: Request = serde_json::from_slice(request)?;
    match request.task {
        Task::Program => request.with_language(|language| program::views(&request, language)),
        Task::Run => request.with_language(|language| program::run(&request, language, print, clock)),
        Task::Grammar => grammar::views(&request),
        Task::Pattern => pattern::views(&request),
    }
}

fn print(bytes: &[u8]) {
    // SAFETY: the pointer and the length are those of one slice.
    unsafe { give_output(bytes.as_ptr(), bytes.len()) };
}

fn clock() -> Duration {
    Duration::from_millis(milliseconds_since_1970() as u64)
}
