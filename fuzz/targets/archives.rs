#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fleetdom_fuzz::checks::archives::check(input));
