//! Pascal's types, and the standard's relations between them.

#![allow(missing_docs, reason = "the syntax above each type explains its fields")]

use std::collections::BTreeMap;

use indexmap::IndexMap;

use crate::id::id;
use crate::symtab::SymbolId;

id! {
    /// A type. Two are the same type, as the standard means it, only if their ids are equal.
    pub TypeId
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Type<'t> {
    /// The type of what has an error in it. It fits everything, so that one mistake gives one message.
    Unknown,
    Integer,
    Real,
    Boolean,
    Char,
    Text,
    /// `string[capacity]`
    String {
        capacity: i64,
    },
    /// A string constant, of this many characters other than one.
    Literal(i64),
    /// The type of `nil`.
    Nil,
    Enumeration(Vec<&'t str>),
    Subrange {
        host: TypeId,
        low: i64,
        high: i64,
    },
    Pointer(TypeId),
    /// Without an `index`, it is an open array parameter.
    Array {
        packed: bool,
        index: Option<TypeId>,
        element: TypeId,
    },
    Record(Box<Record<'t>>),
    /// `packed` is `None` for a constructed set, which suits both.
    Set {
        packed: Option<bool>,
        base: TypeId,
    },
    File {
        packed: bool,
        element: TypeId,
    },
    Routine(Box<Signature<'t>>),
    /// A family of types, in the heading of a predeclared routine.
    #[doc(hidden)]
    Any(Family),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Ordinal,
    Number,
    File,
    All,
    /// As a result, the type of the first argument.
    Same,
}

#[derive(Clone, Debug, Default)]
pub struct Record<'t> {
    pub packed: bool,
    /// By name in lower case, variants included.
    pub(super) fields: IndexMap<String, Field<'t>>,
    /// The outermost is the first.
    pub(super) variant_parts: Vec<Variants>,
}

impl<'t> Record<'t> {
    /// All its fields, in order of declaration.
    pub fn fields(&self) -> impl Iterator<Item = &Field<'t>> {
        self.fields.values()
    }

    pub(super) fn field(&self, name: &str) -> Option<&Field<'t>> {
        self.fields.get(&name.to_ascii_lowercase())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'t> {
    pub name: &'t str,
    pub ty: TypeId,
    /// Whether it selects a variant.
    pub is_tag: bool,
    pub(super) entry: Option<SymbolId>,
}

#[derive(Clone, Debug)]
pub(super) struct Variants {
    pub tag_type: TypeId,
    /// By its lowest value, each label's highest value and the variant part inside its variant.
    pub labels: BTreeMap<i64, (i64, Option<usize>)>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature<'t> {
    pub formals: Vec<Formal<'t>>,
    /// `None` for a procedure.
    pub result: Option<TypeId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Formal<'t> {
    pub name: &'t str,
    pub passing: Passing,
    pub ty: TypeId,
    /// Whether it is the first name of its section, as `a` is in `a, b: real`.
    pub(super) starts_section: bool,
    pub(super) is_optional: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Passing {
    Value,
    Reference,
    Routine,
}

pub(super) const UNKNOWN: TypeId = TypeId::new(0);
pub(super) const INTEGER: TypeId = TypeId::new(1);
pub(super) const REAL: TypeId = TypeId::new(2);
pub(super) const BOOLEAN: TypeId = TypeId::new(3);
pub(super) const CHAR: TypeId = TypeId::new(4);
pub(super) const TEXT: TypeId = TypeId::new(5);
pub(super) const STRING: TypeId = TypeId::new(6);
pub(super) const NIL: TypeId = TypeId::new(7);

#[derive(Debug)]
pub(super) struct Stored<'t> {
    pub ty: Type<'t>,
    /// The first name that it was given.
    pub name: Option<&'t str>,
    /// Whether it is a file or has one inside, so that it cannot be copied.
    pub holds_file: bool,
}

#[derive(Debug)]
pub(super) struct Types<'t>(pub Vec<Stored<'t>>);

impl<'t> std::ops::Index<TypeId> for Types<'t> {
    type Output = Type<'t>;

    fn index(&self, id: TypeId) -> &Type<'t> {
        &self.0[id.index()].ty
    }
}

impl<'t> Types<'t> {
    pub fn new() -> Self {
        use Type::*;
        let mut types = Self(Vec::new());
        for ty in [Unknown, Integer, Real, Boolean, Char, Text, String { capacity: 255 }, Nil] {
            types.add(ty);
        }
        types
    }

    pub fn add(&mut self, ty: Type<'t>) -> TypeId {
        let holds_file = match &ty {
            Type::Text | Type::File { .. } => true,
            Type::Array { element, .. } => self.holds_file(*element),
            Type::Record(record) => record.fields().any(|field| self.holds_file(field.ty)),
            _ => false,
        };
        self.0.push(Stored { ty, name: None, holds_file });
        TypeId::new(self.0.len() - 1)
    }

    pub fn holds_file(&self, id: TypeId) -> bool {
        self.0[id.index()].holds_file
    }

    /// The type that a subrange is a range of. Any other type is its own host.
    pub fn host(&self, id: TypeId) -> TypeId {
        if let Type::Subrange { host, .. } = self[id] { host } else { id }
    }

    /// The least and the greatest value of an ordinal type.
    pub fn bounds(&self, id: TypeId) -> Option<(i64, i64)> {
        match self[id] {
            Type::Integer => Some((-i64::from(i32::MAX), i32::MAX.into())),
            Type::Boolean => Some((0, 1)),
            Type::Char => Some((0, 255)),
            Type::Enumeration(ref names) => Some((0, names.len() as i64 - 1)),
            Type::Subrange { low, high, .. } => Some((low, high)),
            _ => None,
        }
    }

    pub fn is_ordinal(&self, id: TypeId) -> bool {
        id == UNKNOWN || self.bounds(id).is_some()
    }

    pub fn is_number(&self, id: TypeId) -> bool {
        matches!(self.host(id), UNKNOWN | INTEGER | REAL)
    }

    /// The length of one of the standard's string types: `packed array [1..n] of char`, with n above 1.
    pub fn fixed_length(&self, id: TypeId) -> Option<i64> {
        match self[id] {
            Type::Literal(length) => Some(length),
            Type::Array { packed: true, index: Some(index), element: CHAR } => match self[index] {
                Type::Subrange { host: INTEGER, low: 1, high: high @ 2.. } => Some(high),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether its values can be stored in a `string`.
    pub fn is_textual(&self, id: TypeId) -> bool {
        matches!(self[self.host(id)], Type::Unknown | Type::Char | Type::String { .. })
            || self.fixed_length(id).is_some()
    }

    pub fn is_in(&self, id: TypeId, family: Family) -> bool {
        match family {
            Family::Ordinal => self.is_ordinal(id),
            Family::Number => self.is_number(id),
            Family::File => matches!(self[id], Type::Unknown | Type::Text | Type::File { .. }),
            Family::All | Family::Same => true,
        }
    }

    /// ISO 7185, 6.4.5.
    pub fn compatible(&self, a: TypeId, b: TypeId) -> bool {
        match (&self[a], &self[b]) {
            _ if a == UNKNOWN || b == UNKNOWN || self.host(a) == self.host(b) => true,
            (&Type::Set { packed: p, base: a }, &Type::Set { packed: q, base: b }) => {
                (p == q || p.is_none() || q.is_none()) && self.compatible(a, b)
            }
            (Type::Nil, Type::Pointer(_)) | (Type::Pointer(_), Type::Nil) => true,
            (Type::String { .. }, _) | (_, Type::String { .. }) => self.is_textual(a) && self.is_textual(b),
            _ => self.fixed_length(a).is_some_and(|length| self.fixed_length(b) == Some(length)),
        }
    }

    /// ISO 7185, 6.4.6, less what can be known only when the program runs.
    pub fn assignable(&self, target: TypeId, value: TypeId) -> bool {
        match self[target] {
            Type::Any(family) => self.is_in(value, family),
            Type::Real => self.is_number(value),
            _ if self.host(target) == CHAR => matches!(self.host(value), CHAR | UNKNOWN),
            _ => self.compatible(target, value) && !self.holds_file(target),
        }
    }

    /// Whether an array suits a parameter whose array type is written out in the heading.
    pub fn same_shape(&self, mut formal: TypeId, mut actual: TypeId) -> bool {
        while let (&Type::Array { index: wanted, element: a, .. }, &Type::Array { index, element: b, .. }) =
            (&self[formal], &self[actual])
        {
            let range = |index: Option<TypeId>| index.map(|index| (self.host(index), self.bounds(index)));
            if self.0[formal.index()].name.is_some() || (wanted.is_some() && range(wanted) != range(index)) {
                break;
            }
            (formal, actual) = (a, b);
        }
        let are_strings =
            matches!((&self[formal], &self[actual]), (Type::String { .. }, Type::String { .. }));
        formal == actual || formal == UNKNOWN || actual == UNKNOWN || are_strings
    }

    /// ISO 7185, 6.6.3.6: whether two routines take and give the same.
    pub fn congruent(&self, a: TypeId, b: TypeId) -> bool {
        let (Type::Routine(a), Type::Routine(b)) = (&self[a], &self[b]) else {
            return a == UNKNOWN || b == UNKNOWN;
        };
        let alike = |(a, b): (&Formal, &Formal)| {
            (a.passing, a.starts_section) == (b.passing, b.starts_section)
                && if a.passing == Passing::Routine {
                    self.congruent(a.ty, b.ty)
                } else {
                    self.same_shape(a.ty, b.ty)
                }
        };
        let same_result = a.result == b.result || [a.result, b.result].contains(&Some(UNKNOWN));
        same_result && a.formals.len() == b.formals.len() && a.formals.iter().zip(&b.formals).all(alike)
    }
}
