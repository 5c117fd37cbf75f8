//! Which types go together: the standard's relations, and the classroom's wider ones.

use super::types::{CHAR, Family, Formal, INTEGER, Passing, REAL, Type, TypeId, Types, UNKNOWN};

/// Pointers to pointers are compared only this far, since such types may be circular.
const MAX_DEPTH: usize = 100;

impl Types<'_> {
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
            Type::Array { packed: true, index: Some(index), element: CHAR | UNKNOWN } => match self[index] {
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

    /// The same in the classroom, where any array of characters is text.
    pub fn is_any_text(&self, id: TypeId) -> bool {
        self.is_textual(id) || matches!(self[id], Type::Array { index: Some(_), element: CHAR, .. })
    }

    /// Whether two types are built in the same way, which is enough for Free Pascal.
    pub fn alike(&self, mut a: TypeId, mut b: TypeId) -> bool {
        let range = |index: TypeId| (self.host(index), self.bounds(index));
        for _ in 0..MAX_DEPTH {
            (a, b) = match (&self[a], &self[b]) {
                _ if a == b || a == UNKNOWN || b == UNKNOWN => return true,
                (
                    &Type::Array { index: Some(i), element: a, .. },
                    &Type::Array { index: Some(j), element: b, .. },
                ) if range(i) == range(j) => (a, b),
                (&Type::Dynamic { element: a }, &Type::Dynamic { element: b })
                | (&Type::Pointer(a), &Type::Pointer(b))
                | (&Type::Set { base: a, .. }, &Type::Set { base: b, .. })
                | (&Type::File { element: a, .. }, &Type::File { element: b, .. }) => (a, b),
                (Type::String { capacity: a }, Type::String { capacity: b }) => return a == b,
                _ => {
                    return self.bounds(a).is_some()
                        && range(a) == range(b)
                        && self.layout(a).size == self.layout(b).size;
                }
            };
        }
        false
    }

    /// What the classroom dialect calls an assignment that it allows and the standard does not.
    pub fn leniency(&self, target: TypeId, value: TypeId) -> Option<&'static str> {
        match (&self[target], &self[value]) {
            _ if self.holds_file(target) => None,
            (Type::Dynamic { .. }, Type::Nil) => Some("a dynamic array"),
            _ if self.alike(target, value) => Some("mixing different types that have the same structure"),
            (Type::Array { .. }, &Type::Literal(length)) if self.is_any_text(target) => {
                let capacity = self.layout(target).size / self.layout(CHAR).size;
                if length as u64 <= capacity {
                    Some("a string that does not exactly fill a `packed array [1..n] of char`")
                } else {
                    None
                }
            }
            (Type::Array { .. }, Type::Char | Type::String { .. })
            | (Type::String { .. }, Type::Array { .. })
                if self.is_any_text(target) && self.is_any_text(value) =>
            {
                Some("using this array as a string")
            }
            _ => None,
        }
    }

    /// Whether `part` is an array with the elements of the dynamic array `whole`.
    pub fn is_array_for(&self, part: TypeId, whole: TypeId) -> bool {
        let Type::Dynamic { element: wanted } = self[whole] else { return false };
        let (Type::Dynamic { element } | Type::Array { element, .. }) = self[part] else { return false };
        self.alike(wanted, element) && !self.alike(wanted, part)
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
            if self.stored[formal.index()].name.is_some()
                || (wanted.is_some() && range(wanted) != range(index))
            {
                break;
            }
            formal = a;
            actual = b;
        }
        let are_kin = matches!(
            (&self[formal], &self[actual]),
            (Type::String { .. }, Type::String { .. }) | (Type::Real, Type::Real)
        );
        match (&self[formal], &self[actual]) {
            (&Type::Array { index: None, element: a, .. }, &Type::Dynamic { element: b }) => self.alike(a, b),
            _ => formal == actual || formal == UNKNOWN || actual == UNKNOWN || are_kin,
        }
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
        let same_result = a.result == b.result
            || a.result
                .zip(b.result)
                .is_some_and(|(a, b)| matches!((&self[a], &self[b]), (Type::Real, Type::Real)))
            || [a.result, b.result].contains(&Some(UNKNOWN));
        same_result && a.formals.len() == b.formals.len() && a.formals.iter().zip(&b.formals).all(alike)
    }
}
