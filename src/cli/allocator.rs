//! mimalloc for both Rust and tree-sitter, which between them allocate several times a token. For
//! tree-sitter alone it saves 6% of a cold run.

use libmimalloc_sys::{mi_calloc, mi_free, mi_malloc, mi_realloc};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Must run before anything is parsed.
pub fn install() {
    // SAFETY: no other thread runs yet, and tree-sitter has allocated nothing.
    unsafe {
        tree_sitter::set_allocator(
            Some(mi_malloc),
            Some(mi_calloc),
            Some(mi_realloc),
            Some(mi_free),
        );
    }
}
