#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tinyc::fuzzing::small_languages(bytes));
