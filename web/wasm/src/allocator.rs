//! Gives tree-sitter Rust's allocator, since its own `malloc` for WebAssembly traps, and keeps
//! freed small blocks for reuse, since both allocate several times a token.

use std::{
    alloc::{self, GlobalAlloc, Layout, System},
    cell::Cell,
    ffi::c_void,
    ptr,
};

const STEP: usize = 8;
const CLASSES: usize = 64;

/// For each size in steps, the first free block. Each holds the address of the next.
struct FreeLists([Cell<*mut u8>; CLASSES]);

// SAFETY: this target has one thread.
unsafe impl Sync for FreeLists {}

#[global_allocator]
static ALLOCATOR: FreeLists = FreeLists([const { Cell::new(ptr::null_mut()) }; CLASSES]);

impl FreeLists {
    fn list_for(&self, layout: Layout) -> Option<&Cell<*mut u8>> {
        self.0.get(layout.size().div_ceil(STEP)).filter(|_| layout.align() <= STEP)
    }
}

// SAFETY: all blocks of a list have its size and alignment, and room for an address.
unsafe impl GlobalAlloc for FreeLists {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe {
            match self.list_for(layout) {
                Some(list) if !list.get().is_null() => {
                    list.replace(list.get().cast::<*mut u8>().read())
                }
                Some(_) => System.alloc(Layout::from_size_align_unchecked(
                    layout.size().next_multiple_of(STEP),
                    STEP,
                )),
                None => System.alloc(layout),
            }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe {
            match self.list_for(layout) {
                Some(list) => block.cast::<*mut u8>().write(list.replace(block)),
                None => System.dealloc(block, layout),
            }
        }
    }
}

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
