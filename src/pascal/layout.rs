//! How many bytes each type takes, for `sizeof` and for a back end.
//!
//! The classroom dialect follows Free Pascal on a 64-bit machine. The standard has no `sizeof`, so
//! there every simple value takes a word of eight bytes, with room to mark it as undefined.

use super::Dialect;
use super::types::{EXTENDED, INTEGER, LONG, Layout, QWORD, SINGLE, Type, TypeId, Types};

const WORD: Layout = Layout { size: 8, alignment: 8 };

/// The first multiple of `alignment` from `offset` on.
pub(super) fn aligned(offset: u64, alignment: u64) -> u64 {
    offset.checked_next_multiple_of(alignment).unwrap_or(u64::MAX)
}

impl Types<'_> {
    pub(super) fn layout(&self, id: TypeId) -> Layout {
        self.stored[id.index()].layout
    }

    /// The layout of `ty`, which is about to become `id`.
    pub(super) fn lay_out(&self, id: TypeId, ty: &Type) -> Layout {
        let is_iso = self.dialect == Dialect::Iso;
        let simple = |size| if is_iso { WORD } else { Layout { size, alignment: size } };
        match *ty {
            Type::Integer | Type::Enumeration(_) => simple(4),
            Type::Boolean | Type::Char => simple(1),
            Type::Real if id == SINGLE => simple(4),
            Type::Real if id == EXTENDED => Layout { size: 10, alignment: 2 },
            Type::Subrange { .. } if id == QWORD => WORD,
            Type::Subrange { host: INTEGER, low, high } => {
                let fits = |bits: u32| {
                    if low < 0 {
                        low >= -(1 << (bits - 1)) && high < 1 << (bits - 1)
                    } else {
                        high < 1 << bits
                    }
                };
                simple([8, 16, 32].into_iter().find(|&bits| fits(bits)).map_or(8, |bits| u64::from(bits) / 8))
            }
            Type::Subrange { host, .. } => self.layout(host),
            Type::String { capacity: LONG } => WORD,
            Type::String { capacity } => Layout { size: capacity as u64 + 1, alignment: 1 },
            Type::Literal(length) => Layout { size: length as u64, alignment: 1 },
            Type::Array { index: Some(index), element, .. } => {
                let count = self.bounds(index).map_or(0, |(low, high)| high.abs_diff(low).saturating_add(1));
                Layout { size: self.layout(element).size.saturating_mul(count), ..self.layout(element) }
            }
            Type::Record(ref record) => {
                Layout { size: aligned(record.size, record.alignment), alignment: record.alignment }
            }
            Type::Set { base, .. } => {
                let (first, last) = self.set_bytes(base);
                let size = last.abs_diff(first) + 1;
                if is_iso {
                    Layout { size: aligned(size, 8) + 8, ..WORD }
                } else {
                    Layout { size, alignment: 4 }
                }
            }
            // A word for the file itself, and then its buffer variable.
            Type::Text => Layout { size: 16, ..WORD },
            Type::File { element, .. } => {
                Layout { size: aligned(self.layout(element).size.saturating_add(8), 8), ..WORD }
            }
            _ => WORD,
        }
    }

    /// The numbers of the first and the last byte of a set of `base`, where byte `n` has the members from `8 * n`.
    pub(super) fn set_bytes(&self, base: TypeId) -> (i64, i64) {
        match self.bounds(base).unwrap_or_default() {
            (0.., ..32) => (0, 3),
            (0.., ..256) => (0, 31),
            (low, high) => (low >> 3, high >> 3),
        }
    }
}
