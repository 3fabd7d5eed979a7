//! Semantic colours: the highlight query's, corrected by what each name means. The query can go only
//! by spelling, and so takes a variant `UTF8` for a constant.

use std::{ops::Range, rc::Rc};

use super::{
    highlight::{Span, spans_in},
    names::{Module, NameKind, Role, Workspace},
};
use crate::Error;

/// The highlights that the query gives a name when it has to guess.
const GUESSES: [&str; 7] =
    ["constant", "constructor", "function", "function.method", "property", "type", "variable"];

/// All of the file as spans, in order.
pub(crate) fn colours(workspace: &Workspace<'_>, module: &Rc<Module>) -> Result<Vec<Span>, Error> {
    let correct = |name: &Range<usize>, guess| match GUESSES.contains(&guess) {
        true => highlight_of_definition(workspace, module, name).unwrap_or(guess),
        false => guess,
    };
    spans_in(module.text(), &module.tree, &correct)
}

fn highlight_of_definition(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    name: &Range<usize>,
) -> Option<&'static str> {
    let uses = module.uses_around(name.start);
    let is_guessed = match uses.role(name) {
        Some(Role::Scoped(_) | Role::Member { .. }) => !uses.is_label(name),
        Some(Role::Attribute) => false,
        // A declaration has its own colour, except an import.
        None => module.items().declared_at(name).is_some_and(|item| item.original.is_some()),
    };
    let meaning = is_guessed.then(|| workspace.resolve(module, name))?;
    let definition = meaning.definitions.first()?;
    match definition.kind {
        NameKind::AssociatedType | NameKind::Type => Some("type"),
        NameKind::Constant => Some("constant"),
        NameKind::Field => Some("property"),
        NameKind::Function => Some("function"),
        NameKind::Method => Some("function.method"),
        NameKind::Module => Some("module"),
        NameKind::Variant => Some("constructor"),
        // The highlighter has already given a local the colour of its binding.
        _ => None,
    }
}
