//! How the values of each type lie in memory.

use super::Compiler;
use super::form::Form;
use crate::backend::pascal::machine::code::Width;
use crate::pascal::{Precision, Type, TypeId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// An ordinal value, a pointer, an open array or a routine.
    Word(Width),
    Real(Precision),
    Short {
        capacity: i64,
    },
    Long,
    Dynamic,
    /// The number of its first byte, and how many it has.
    Set {
        first: i64,
        count: i64,
    },
    /// An array, a record or a file.
    Block,
}

impl Shape {
    /// How a simple value is stored.
    pub fn width(self) -> Width {
        match self {
            Self::Word(width) => width,
            Self::Real(Precision::Single) => Width::Single,
            _ => Width::Word,
        }
    }

    pub fn fits_a_register(self) -> bool {
        matches!(self, Self::Word(_) | Self::Real(Precision::Single | Precision::Double))
    }
}

impl<'t> Compiler<'_, 't> {
    pub(super) fn shape(&self, ty: TypeId) -> Shape {
        match *self.analysis.structure(ty) {
            Type::Real => Shape::Real(self.analysis.precision(ty).unwrap_or(Precision::Double)),
            Type::String { .. } if self.analysis.holds_handle(ty) => Shape::Long,
            Type::String { capacity } => Shape::Short { capacity },
            Type::Dynamic { .. } => Shape::Dynamic,
            Type::Set { base, .. } => {
                let (first, last) = self.analysis.set_bytes(base);
                Shape::Set { first, count: last - first + 1 }
            }
            Type::Array { index: Some(_), .. } | Type::Record(_) | Type::Text | Type::File { .. } => {
                Shape::Block
            }
            _ => {
                let is_signed = self.analysis.bounds(ty).is_some_and(|(low, _)| low < 0);
                let suits = |width: &Width| {
                    width.bytes() as u64 == self.analysis.size_of(ty) && (width.bounds().0 < 0) == is_signed
                };
                Shape::Word(Width::INTEGERS.into_iter().find(suits).unwrap_or(Width::Word))
            }
        }
    }

    /// What a value of this type is in a register.
    pub(super) fn form(&self, ty: TypeId) -> Form {
        match self.shape(ty) {
            _ if self.analysis.is_qword(ty) => Form::Unsigned,
            Shape::Word(width) => {
                Form::Word { width, range: self.analysis.bounds(ty).unwrap_or(width.bounds()) }
            }
            Shape::Dynamic => Form::ANY_WORD,
            Shape::Real(precision) => Form::Real(precision),
            shape @ (Shape::Short { .. } | Shape::Long) => Form::Text { is_long: shape == Shape::Long },
            Shape::Set { .. } => Form::Set,
            Shape::Block => Form::Address,
        }
    }

    /// It stops at the greatest `u32`, which no variable can reach.
    pub(super) fn size(&self, ty: TypeId) -> u32 {
        self.analysis.size_of(ty).try_into().unwrap_or(u32::MAX)
    }

    pub(super) fn host(&self, ty: TypeId) -> TypeId {
        if let Type::Subrange { host, .. } = *self.analysis.structure(ty) { host } else { ty }
    }

    pub(super) fn is_char(&self, ty: TypeId) -> bool {
        matches!(self.analysis.structure(self.host(ty)), Type::Char)
    }

    pub(super) fn is_file(&self, ty: TypeId) -> bool {
        matches!(self.analysis.structure(ty), Type::Text | Type::File { .. })
    }

    pub(super) fn is_open(&self, ty: TypeId) -> bool {
        matches!(self.analysis.structure(ty), Type::Array { index: None, .. })
    }

    /// The type of what an array, a set, a file or a pointer holds. Any other is its own.
    pub(super) fn element(&self, ty: TypeId) -> TypeId {
        match *self.analysis.structure(ty) {
            Type::Array { element, .. }
            | Type::Dynamic { element }
            | Type::File { element, .. }
            | Type::Pointer(element)
            | Type::Set { base: element, .. } => element,
            _ => ty,
        }
    }

    pub(super) fn stride(&self, array: TypeId) -> i64 {
        self.size(self.element(array)).into()
    }

    /// The first index of an array of fixed size, and how many it has.
    pub(super) fn extent(&self, array: TypeId) -> (i64, u32) {
        let Type::Array { index: Some(index), .. } = *self.analysis.structure(array) else { return (0, 0) };
        let (low, high) = self.analysis.bounds(index).unwrap_or_default();
        (low, high.abs_diff(low).saturating_add(1).try_into().unwrap_or(u32::MAX))
    }
}
