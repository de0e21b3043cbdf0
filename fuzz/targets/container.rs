//! Any bytes, as a file: saved models, RTF, XML and text in every encoding.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    gpss::Model::new(bytes).check();
});
