#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| promises::named_format(bytes));
