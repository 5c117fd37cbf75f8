//! What the checker knows of an expression.

use crate::pascal::constant::Constant;
use crate::pascal::types::{Field, TypeId};
use crate::symtab::SymbolId;

#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub ty: TypeId,
    pub value: Constant,
    /// Present if it is a variable.
    pub place: Option<Place>,
    /// The declaration that gives it its type.
    pub about: Option<SymbolId>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// The variable, if this is the whole of one.
    pub entire: Option<SymbolId>,
    pub is_in_packed: bool,
    pub is_tag: bool,
    /// Whether it is a `const` parameter, or a part of one.
    pub is_read_only: bool,
}

impl Operand {
    pub fn of(ty: TypeId) -> Self {
        Self { ty, value: Constant::Varying, place: None, about: None }
    }

    pub fn constant(ty: TypeId, value: Constant) -> Self {
        Self { value, ..Self::of(ty) }
    }

    /// A field of the record at `whole`.
    pub fn of_field(field: Field, whole: Option<Place>, is_packed: bool) -> Self {
        let part = Self { place: whole, ..Self::of(field.ty) }.component(field.ty, is_packed);
        Self {
            place: part.place.map(|place| Place { is_tag: field.is_tag, ..place }),
            about: field.entry,
            ..part
        }
    }

    /// A part of this variable or value.
    pub fn component(self, ty: TypeId, is_packed: bool) -> Self {
        let part = |whole: Place| Place {
            entire: None,
            is_tag: false,
            is_in_packed: whole.is_in_packed || is_packed,
            ..whole
        };
        Self { ty, value: Constant::Varying, place: self.place.map(part), about: self.about }
    }
}
