//! The compiler spends a quarter of its time in the system's allocator, and little in mimalloc.
//!
//! `malloc` itself is left alone: replacing it crashes under preloaded libraries such as faketime.

use std::ffi::c_void;

use libmimalloc_sys::{mi_free, mi_malloc, mi_realloc, mi_zalloc};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// # Safety
///
/// It must come before any other thread, and before anything is parsed.
pub(crate) unsafe fn share_with_parser() {
    let allocator = tree_sitter::Allocator { malloc, calloc, realloc, free: mi_free };
    // SAFETY: all four are mimalloc's, which aligns as `malloc` does, and none gives null.
    unsafe { tree_sitter::set_allocator(Some(allocator)) }
}

unsafe extern "C" fn malloc(size: usize) -> *mut c_void {
    or_abort(unsafe { mi_malloc(size) })
}

unsafe extern "C" fn calloc(count: usize, size: usize) -> *mut c_void {
    or_abort(unsafe { mi_zalloc(count.saturating_mul(size)) })
}

unsafe extern "C" fn realloc(block: *mut c_void, size: usize) -> *mut c_void {
    or_abort(unsafe { mi_realloc(block, size) })
}

fn or_abort(block: *mut c_void) -> *mut c_void {
    if block.is_null() { std::process::abort() } else { block }
}
