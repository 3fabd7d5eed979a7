//! The files of built-in names.

use crate::{
    Options, format,
    ide::{
        doc_comment::DocComment,
        names::{Definition, attributes, prelude},
    },
};

#[test]
fn they_are_formatted_ori() {
    for text in [
        include_str!("../names/builtins/attributes.ori"),
        include_str!("../names/builtins/functions.ori"),
        include_str!("../names/builtins/traits.ori"),
        include_str!("../names/builtins/types.ori"),
    ] {
        assert_eq!(format(text, &Options::default()).unwrap(), text);
    }
}

#[test]
fn each_has_a_line_about_it() {
    for module in [prelude(), attributes()] {
        for item in &module.items().all {
            let definition = Definition::new(&module, &item.name, item.kind);
            assert_ne!(
                DocComment::of(&definition).description().len(),
                0,
                "{}",
                definition.spelling()
            );
        }
    }
}
