//! `format` never panics, never fails its own verification, and reaches a fixed point at once.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ori_ts_fmt::{Buffer, Error, Options, decode, format, format_range};

fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = decode(bytes) else { return };
    // Explaining a syntax error takes a hundred parses, so most invalid inputs are passed over.
    if bytes.len() % 32 != 0 && !is_valid(&source) {
        return;
    }
    let options = Options { width: 1 + bytes.len() * 7 % 100, compat: bytes.len() % 3 == 0 };
    match format(&source, &options) {
        Ok(once) => assert_eq!(format(&once, &options).as_ref(), Ok(&once)),
        Err(error) => assert!(!matches!(error, Error::Bug(_)), "{error}"),
    }
    let middle = source.floor_char_boundary(source.len() / 2);
    let edits = format_range(&source, middle..middle, &options);
    assert!(!matches!(edits, Err(Error::Bug(_))), "{edits:?}");
});

fn is_valid(source: &str) -> bool {
    Buffer::new(source.into()).tree().is_ok_and(|tree| !tree.root_node().has_error())
}
