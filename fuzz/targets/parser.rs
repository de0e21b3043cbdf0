//! Any text, through the parser, the translator and the checker.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Valid UTF-8 keeps the effort away from guessing encodings, which `container` covers.
    gpss::Model::new(&*String::from_utf8_lossy(bytes)).check();
});
