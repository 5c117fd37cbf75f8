//! Pascal's types.

#![allow(missing_docs, reason = "the syntax above each type explains its fields")]

use std::collections::BTreeMap;
use std::ops::Range;

use indexmap::IndexMap;

use super::Dialect;
use crate::id::id;
use crate::real::Precision;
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
    /// `single` and `extended` are this too, with a [`Precision`] of their own.
    Real,
    Boolean,
    Char,
    Text,
    /// `string[capacity]`. That of an `ansistring` is `i32::MAX`.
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
    /// `array of element`, whose length `setlength` sets.
    Dynamic {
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
    pub(super) variants: Vec<Variant>,
    pub(super) size: u64,
    pub(super) alignment: u64,
}

impl<'t> Record<'t> {
    /// All its fields, in order of declaration.
    pub fn fields(&self) -> impl Iterator<Item = &Field<'t>> {
        self.fields.values()
    }

    /// The variants of all its variant parts.
    pub fn variants(&self) -> &[Variant] {
        &self.variants
    }

    /// The field of that name, in any letter case.
    pub fn field(&self, name: &str) -> Option<&Field<'t>> {
        self.fields.get(&name.to_ascii_lowercase())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'t> {
    pub name: &'t str,
    pub ty: TypeId,
    /// Whether it selects a variant.
    pub is_tag: bool,
    /// How many bytes of the record come before it.
    pub offset: u64,
    /// The innermost of the record's [variants](Record::variants) that it lies in.
    pub variant: Option<usize>,
    pub(super) entry: Option<SymbolId>,
}

/// One of the cases of a variant part.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// The variant that its part lies in.
    pub within: Option<usize>,
    /// The offset and the type of the part's tag field, if it has one.
    pub tag: Option<(u64, TypeId)>,
    /// The least and the greatest value of each of its labels.
    pub labels: Vec<(i64, i64)>,
    /// The offsets that its fields take up.
    pub bytes: Range<u64>,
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
    /// `var` or `out`.
    Reference,
    Routine,
    /// `const`.
    Constant,
}

pub(super) const UNKNOWN: TypeId = TypeId::new(0);
pub(super) const INTEGER: TypeId = TypeId::new(1);
pub(super) const REAL: TypeId = TypeId::new(2);
pub(super) const BOOLEAN: TypeId = TypeId::new(3);
pub(super) const CHAR: TypeId = TypeId::new(4);
pub(super) const TEXT: TypeId = TypeId::new(5);
pub(super) const STRING: TypeId = TypeId::new(6);
pub(super) const NIL: TypeId = TypeId::new(7);
pub(super) const SHORTSTRING: TypeId = TypeId::new(8);
pub(super) const ANSISTRING: TypeId = TypeId::new(9);
pub(super) const SINGLE: TypeId = TypeId::new(10);
pub(super) const EXTENDED: TypeId = TypeId::new(11);
/// To the checker its values end where those of `int64` do.
pub(super) const QWORD: TypeId = TypeId::new(12);
/// What `string` means under `{$H+}`.
pub(super) const LONG_STRING: TypeId = TypeId::new(13);

/// `integer` and `longint` in the modes where they differ. [`INTEGER`] is then only the type of an expression.
pub(super) const SHORT_INTEGER: TypeId = TypeId::new(14);
pub(super) const LONGINT: TypeId = TypeId::new(15);

/// The capacity of a `shortstring`.
pub(super) const SHORT: i64 = 255;

/// The capacity of a string that has no limit of its own.
pub(super) const LONG: i64 = i32::MAX as i64;

#[derive(Debug)]
pub(super) struct Stored<'t> {
    pub ty: Type<'t>,
    /// The first name that it was given.
    pub name: Option<&'t str>,
    /// Whether it is a file or has one inside, so that it cannot be copied.
    pub holds_file: bool,
    /// Whether it has a long string or a dynamic array inside, whose contents lie elsewhere.
    pub holds_handle: bool,
    pub layout: Layout,
}

#[derive(Debug)]
pub(super) struct Types<'t> {
    pub stored: Vec<Stored<'t>>,
    pub dialect: Dialect,
}

impl<'t> std::ops::Index<TypeId> for Types<'t> {
    type Output = Type<'t>;

    fn index(&self, id: TypeId) -> &Type<'t> {
        &self.stored[id.index()].ty
    }
}

impl<'t> Types<'t> {
    pub fn new(dialect: Dialect) -> Self {
        use Type::*;
        let mut types = Self { stored: Vec::new(), dialect };
        let short = || String { capacity: SHORT };
        let long = || String { capacity: LONG };
        let qword = Subrange { host: INTEGER, low: 0, high: i64::MAX };
        // In the order of the ids above.
        for ty in [
            Unknown,
            Integer,
            Real,
            Boolean,
            Char,
            Text,
            short(),
            Nil,
            short(),
            long(),
            Real,
            Real,
            qword,
            long(),
            Subrange { host: INTEGER, low: i16::MIN.into(), high: i16::MAX.into() },
            Subrange { host: INTEGER, low: i32::MIN.into(), high: i32::MAX.into() },
        ] {
            types.add(ty);
        }
        let names = [
            (STRING, "string"),
            (LONG_STRING, "string"),
            (SHORTSTRING, "shortstring"),
            (ANSISTRING, "ansistring"),
            (QWORD, "qword"),
            (SHORT_INTEGER, "integer"),
            (LONGINT, "longint"),
        ];
        for (id, name) in names {
            types.stored[id.index()].name = Some(name);
        }
        types
    }

    pub fn add(&mut self, ty: Type<'t>) -> TypeId {
        let holds_file = match &ty {
            Type::Text | Type::File { .. } => true,
            Type::Array { element, .. } | Type::Dynamic { element } => self.holds_file(*element),
            Type::Record(record) => record.fields().any(|field| self.holds_file(field.ty)),
            _ => false,
        };
        let holds_handle = match &ty {
            Type::String { capacity: LONG } | Type::Dynamic { .. } => true,
            Type::Array { element, .. } => self.stored[element.index()].holds_handle,
            Type::Record(record) => record.fields().any(|field| self.stored[field.ty.index()].holds_handle),
            _ => false,
        };
        let id = TypeId::new(self.stored.len());
        let layout = self.lay_out(id, &ty);
        self.stored.push(Stored { ty, name: None, holds_file, holds_handle, layout });
        id
    }

    pub fn holds_file(&self, id: TypeId) -> bool {
        self.stored[id.index()].holds_file
    }

    /// The type that a subrange is a range of, and `real` for any real type. Any other is its own host.
    pub fn host(&self, id: TypeId) -> TypeId {
        match self[id] {
            Type::Subrange { host, .. } => host,
            Type::Real => REAL,
            _ => id,
        }
    }

    pub fn precision(&self, id: TypeId) -> Option<Precision> {
        match (id, &self[id]) {
            (SINGLE, _) => Some(Precision::Single),
            (EXTENDED, _) => Some(Precision::Extended),
            (_, Type::Real) => Some(Precision::Double),
            _ => None,
        }
    }

    /// The least and the greatest value of an ordinal type.
    pub fn bounds(&self, id: TypeId) -> Option<(i64, i64)> {
        match self[id] {
            Type::Integer if self.dialect == Dialect::Iso => Some((-i64::from(i32::MAX), i32::MAX.into())),
            Type::Integer => Some((i32::MIN.into(), i32::MAX.into())),
            Type::Boolean => Some((0, 1)),
            Type::Char => Some((0, 255)),
            Type::Enumeration(ref names) => Some((0, names.len() as i64 - 1)),
            Type::Subrange { low, high, .. } => Some((low, high)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// It stays at `u64::MAX` if it would be more.
    pub size: u64,
    pub alignment: u64,
}
