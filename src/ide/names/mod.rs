//! What a name means. [`Workspace::resolve`] is the one function that decides it, and every
//! question of an editor asks that function.
//!
//! Only the local scopes are built without the feature `server`, since the highlighter uses them.

pub(crate) mod scopes;

#[cfg(feature = "server")]
mod builtins;
#[cfg(feature = "server")]
mod declarations;
#[cfg(feature = "server")]
mod definition;
#[cfg(feature = "server")]
mod draft;
#[cfg(feature = "server")]
mod imports;
#[cfg(feature = "server")]
mod items;
#[cfg(feature = "server")]
mod members;
#[cfg(feature = "server")]
mod module;
#[cfg(feature = "server")]
mod parameters;
#[cfg(feature = "server")]
mod resolve;
#[cfg(feature = "server")]
mod uses;
#[cfg(feature = "server")]
mod workspace;

#[cfg(feature = "server")]
pub(crate) use self::{
    builtins::{attributes, prelude},
    declarations::{Declaration, signature_of},
    definition::{Definition, Meaning, NameKind},
    draft::{Draft, is_code},
    imports::ImportPath,
    items::Item,
    members::Owner,
    module::{Location, Module, SourceFile, word_at},
    parameters::{Parameter, label_of},
    uses::{Namespace, Role},
    workspace::{OpenFile, Workspace},
};
