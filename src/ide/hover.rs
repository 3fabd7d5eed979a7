//! Hover: the signature and the doc comment of what a name means.

use std::{ops::Range, rc::Rc};

use super::{
    doc_comment::DocComment,
    names::{Definition, Module, NameKind, Workspace, signature_of, word_at},
};

pub(crate) struct Hover {
    /// The name that it is about.
    pub range: Range<usize>,
    /// Ori code.
    pub signature: String,
    /// The lines of the doc comment, without their slashes.
    pub documentation: Vec<String>,
}

/// There is none for a local, whose declaration is in sight, or for an import that leads nowhere.
pub(crate) fn hover(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
) -> Option<Hover> {
    let range = word_at(module.text(), cursor);
    let meaning = workspace.resolve_in_file(module, &range);
    let definition = meaning.main().first()?;
    let signature = signature(definition)?;
    let mut documentation = DocComment::of(definition).lines();
    if documentation.is_empty() {
        documentation.extend(line_in_owners_comment(definition));
    }
    Some(Hover { range, signature, documentation })
}

/// The code that declares a name, without a body.
pub(super) fn signature(definition: &Definition) -> Option<String> {
    use NameKind::{Generic, Import, Module, Variable};
    if matches!(definition.kind, Generic | Import | Module | Variable) {
        return None;
    }
    let written = definition.module.slice(&signature_of(definition.node()));
    if !definition.is_built_in() {
        return Some(written.replace('\r', ""));
    }
    // The built-ins' files write `= _` for what Ori cannot say, and an attribute as a function.
    let written = written.trim_end_matches(" = _");
    Some(match definition.kind {
        NameKind::Attribute => {
            let call = written.trim_end_matches(" -> void").replacen(" (", "(", 1);
            call.replacen('@', "#", 1)
        }
        _ => written.to_owned(),
    })
}

/// A parameter or field may be described in a `* name:` line above the declaration that holds it.
pub(super) fn line_in_owners_comment(member: &Definition) -> Option<String> {
    DocComment::of(&member.parameter_owner()?).about(member.spelling())
}
