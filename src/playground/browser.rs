//! The calls between the library and `worker.js`.

use std::time::Duration;

use serde_json::json;

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    /// Copies the request to `buffer`, which must have room for it.
    fn take_request(buffer: *mut u8);
    /// These two read `length` bytes.
    fn give_answer(bytes: *const u8, length: usize);
    fn give_output(bytes: *const u8, length: usize);
    safe fn milliseconds_since_1970() -> f64;
}

/// Answers the request that the worker holds, which has `length` bytes.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn tinyc_answer(length: usize) {
    let mut request = vec![0; length];
    // SAFETY: the buffer is as long as the worker said.
    unsafe { take_request(request.as_mut_ptr()) };
    let answer =
        super::answer(&request).unwrap_or_else(|error| json!({ "problem": error.to_string() })).to_string();
    // SAFETY: the pointer and the length are those of one string.
    unsafe { give_answer(answer.as_ptr(), answer.len()) };
}

pub fn print(bytes: &[u8]) {
    // SAFETY: the pointer and the length are those of one slice.
    unsafe { give_output(bytes.as_ptr(), bytes.len()) };
}

pub fn clock() -> Duration {
    Duration::from_millis(milliseconds_since_1970() as u64)
}
