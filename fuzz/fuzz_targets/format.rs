//! `format` never panics, never fails its own verification, and reaches a fixed point at once.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ori_ts_fmt::{Error, Options, decode, format, format_range};

fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = decode(bytes) else { return };
    let options = Options { width: 1 + bytes.len() * 7 % 100, compat: bytes.len() % 3 == 0 };
    match format(&source, &options) {
        Ok(once) => assert_eq!(format(&once, &options).as_ref(), Ok(&once)),
        Err(error) => assert!(!matches!(error, Error::Bug(_)), "{error}"),
    }
    let middle = source.floor_char_boundary(source.len() / 2);
    let edits = format_range(&source, middle..middle, &options);
    assert!(!matches!(edits, Err(Error::Bug(_))), "{edits:?}");
});
