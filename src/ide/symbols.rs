//! Symbols: the outline of one file, and the declarations of a whole project that match a query.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
    path::PathBuf,
};

use xxhash_rust::xxh3::xxh3_64;

use super::{
    names::{Declaration, Location, Module, NameKind, Workspace},
    on_one_line,
};
use crate::{project::ori_files, source::syntax::parts};

/// An editor asks again at each key, and shows one screen of them.
const MOST_PROJECT_SYMBOLS: usize = 500;

pub(crate) struct Symbol {
    /// For a block, its whole head.
    pub name: String,
    /// The signature of a function.
    pub detail: Option<String>,
    pub kind: NameKind,
    pub range: Range<usize>,
    pub name_range: Range<usize>,
    pub members: Vec<Symbol>,
}

pub(crate) fn outline(module: &Module) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for item in parts(module.root()) {
        symbols.extend(module.declarations_in(item).iter().map(|it| symbol(module, it)));
    }
    symbols
}

fn symbol(module: &Module, declaration: &Declaration) -> Symbol {
    let Declaration { range, name, signature, kind, members } = declaration;
    let signature = || on_one_line(module.slice(signature));
    Symbol {
        name: if *kind == NameKind::Block { signature() } else { module.slice(name).into() },
        detail: matches!(kind, NameKind::Function | NameKind::Method).then(signature),
        kind: *kind,
        range: range.clone(),
        name_range: name.clone(),
        members: members.iter().map(|member| symbol(module, member)).collect(),
    }
}
