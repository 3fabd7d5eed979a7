//! What only looks at the stages, for `--explain` and the benchmark. Formatting needs none of it.

pub(super) mod explain;
pub(super) mod timing;
