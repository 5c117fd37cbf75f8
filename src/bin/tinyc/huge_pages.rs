//! The system's allocator, with Linux asked to back large blocks with pages of 2 MiB.
//!
//! A program's text and tree are a few long vectors. With pages of 4 KiB, a quarter of the time
//! to check a large program goes on page faults.

use std::alloc::{GlobalAlloc, Layout, System};

const PAGE_SIZE: usize = 4 << 10;
const HUGE_PAGE_SIZE: usize = 2 << 20;

pub struct HugePages;

// SAFETY: every block comes from `System` and goes back to it. Advice does not change what a block holds.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`.
        advised(unsafe { System.realloc(block, layout, new_size) }, new_size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        crate::out_of_memory::expect_abort();
    } else if size >= HUGE_PAGE_SIZE {
        let offset = block.addr() % PAGE_SIZE;
        // SAFETY: this advice touches no memory. If the system refuses it, nothing changes.
        unsafe { libc::madvise(block.wrapping_sub(offset).cast(), offset + size, libc::MADV_HUGEPAGE) };
    }
    block
}
