//! The names that need no import. They are written as Ori, and are read like any other module.

use std::rc::Rc;

use super::{Module, SourceFile};
use crate::source::syntax;

thread_local! {
    static PRELUDE: Rc<Module> = built_in(
        "prelude",
        concat!(
            include_str!("builtins/types.ori"),
            include_str!("builtins/traits.ori"),
            include_str!("builtins/functions.ori"),
        ),
    );
    static ATTRIBUTES: Rc<Module> = built_in("attributes", include_str!("builtins/attributes.ori"));
}

/// The built-in types, variants, traits, functions and constants.
pub(crate) fn prelude() -> Rc<Module> {
    PRELUDE.with(Rc::clone)
}

/// A function for each attribute, whose parameters are the attribute's arguments.
pub(crate) fn attributes() -> Rc<Module> {
    ATTRIBUTES.with(Rc::clone)
}

fn built_in(name: &str, text: &str) -> Rc<Module> {
    let file = SourceFile {
        path: name.into(),
        identity: format!("built-in {name}").into(),
        open_as: None,
        is_built_in: true,
        text: text.into(),
    };
    Module::new(Rc::new(file), syntax::parse(text, None).expect("a test parses the built-ins"))
}
