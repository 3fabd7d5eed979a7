//! What drives the stages: [`item`] takes one item through them, and [`file`] joins the items.

pub(crate) mod file;
pub(crate) mod item;
pub(crate) mod outline;
pub(crate) mod rejections;
pub(super) mod split_parse;
pub(super) mod threads;
