//! Gives tree-sitter Rust's allocator, since its own `malloc` for WebAssembly traps.

use std::{
    alloc::{self, Layout},
    ffi::c_void,
};

/// C does not say a block's size when it frees it, so the size is kept before the block.
const HEADER: usize = 8;

pub fn install() {
    // SAFETY: nothing has been parsed yet, and there is one thread.
    unsafe { tree_sitter::set_allocator(Some(malloc), Some(calloc), Some(realloc), Some(free)) }
}

fn layout(size: usize) -> Layout {
    Layout::from_size_align(size.saturating_add(HEADER), HEADER).expect("out of memory")
}

/// # Safety
///
/// `block` is null, or was allocated with `layout(size)`.
unsafe fn hand_out(block: *mut u8, size: usize) -> *mut c_void {
    assert!(!block.is_null(), "out of memory");
    unsafe {
        block.cast::<usize>().write(size);
        block.add(HEADER).cast()
    }
}

/// # Safety
///
/// `pointer` came from [`hand_out`].
unsafe fn take_back(pointer: *mut c_void) -> (*mut u8, Layout) {
    unsafe {
        let block = pointer.cast::<u8>().sub(HEADER);
        (block, layout(block.cast::<usize>().read()))
    }
}

unsafe extern "C" fn malloc(size: usize) -> *mut c_void {
    unsafe { hand_out(alloc::alloc(layout(size)), size) }
}

unsafe extern "C" fn calloc(count: usize, size: usize) -> *mut c_void {
    let size = count.saturating_mul(size);
    unsafe { hand_out(alloc::alloc_zeroed(layout(size)), size) }
}

unsafe extern "C" fn realloc(pointer: *mut c_void, size: usize) -> *mut c_void {
    unsafe {
        if pointer.is_null() {
            return malloc(size);
        }
        let (block, old) = take_back(pointer);
        hand_out(alloc::realloc(block, old, layout(size).size()), size)
    }
}

unsafe extern "C" fn free(pointer: *mut c_void) {
    if !pointer.is_null() {
        unsafe {
            let (block, layout) = take_back(pointer);
            alloc::dealloc(block, layout);
        }
    }
}
