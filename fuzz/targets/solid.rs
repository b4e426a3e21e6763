#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| stepmacro::fuzzing::solid(bytes));
