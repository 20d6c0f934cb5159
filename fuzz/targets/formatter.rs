//! The formatter takes every grammar that reads, and changes nothing the second time. It checks
//! for itself that the grammar and its comments stay the same, and refuses if not.
#![no_main]

use rdp_core::format::format;
use rdp_core::on_large_stack;
use rdp_core::read::read;

libfuzzer_sys::fuzz_target!(|text: &str| {
    on_large_stack(|| match format(text) {
        Ok(once) => assert_eq!(format(&once).as_ref(), Ok(&once)),
        Err(refusal) => assert!(!read(text, 0).1.is_empty(), "{refusal:?}"),
    });
});
