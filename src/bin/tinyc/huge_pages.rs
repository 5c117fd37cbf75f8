//! The system's allocator, with Linux asked to back large blocks with pages of 2 MiB.
//!
//! A program's text and tree are a few long vectors. With pages of 4 KiB, a quarter of the time
//! to check a large program goes on page faults.

use std::alloc::{GlobalAlloc, Layout, System};

const PAGE_SIZE: usize = 4 << 10;
const HUGE_PAGE_SIZE: usize = 2 << 20;
/// Room for what `malloc` puts before a block.
const HEADER_SIZE: usize = 64;
/// No larger block is padded, so padding cannot overflow.
const MAX_PADDED_SIZE: usize = 1 << 30;

pub struct HugePages;

// SAFETY: every block comes from `System` and goes back to it, padded in the same way both times.
// Advice does not change what a block holds.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        advised(unsafe { System.alloc(padded(layout)) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        advised(unsafe { System.alloc_zeroed(padded(layout)) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`.
        advised(unsafe { System.realloc(block, padded(layout), padded_size(new_size)) }, new_size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `alloc`.
        unsafe { System.dealloc(block, padded(layout)) }
    }
}

/// Linux starts a block on a huge page only if the block fills a whole number of them.
fn padded_size(size: usize) -> usize {
    if (HUGE_PAGE_SIZE..MAX_PADDED_SIZE).contains(&size) {
        (size + HEADER_SIZE).next_multiple_of(HUGE_PAGE_SIZE) - HEADER_SIZE
    } else {
        size
    }
}

fn padded(layout: Layout) -> Layout {
    Layout::from_size_align(padded_size(layout.size()), layout.align()).unwrap_or(layout)
}

fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        crate::out_of_memory::expect_abort();
    } else if size >= HUGE_PAGE_SIZE {
        let offset = block.addr() % PAGE_SIZE;
        let length = offset + padded_size(size);
        // SAFETY: this advice touches no memory. If the system refuses it, nothing changes.
        unsafe { libc::madvise(block.wrapping_sub(offset).cast(), length, libc::MADV_HUGEPAGE) };
    }
    block
}
