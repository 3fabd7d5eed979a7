//! The parser and its scanner end on any bytes, and an incremental parse of valid text gives the
//! tree of a fresh one.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ori_ts_fmt::{Buffer, LANGUAGE};

fuzz_target!(|bytes: &[u8]| {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&LANGUAGE.into()).unwrap();
    let fresh = parser.parse(bytes, None).unwrap();
    let Ok(text) = str::from_utf8(bytes) else { return };

    // The text is reached by typing the middle of it last.
    let start = text.floor_char_boundary(text.len() / 2);
    let end = text.floor_char_boundary(start + text.len() % 7);
    let mut buffer = Buffer::new([&text[..start], &text[end..]].concat());
    let _ = buffer.tree();
    buffer.edit(start..start, &text[start..end]).unwrap();
    let Ok(edited) = buffer.tree() else { return };
    if !fresh.root_node().has_error() || !edited.root_node().has_error() {
        assert_eq!(edited.root_node().to_sexp(), fresh.root_node().to_sexp());
    }
});
