//! Types, written as Pascal writes them.

use super::types::{
    BOOLEAN, CHAR, Family, LONG, LONGINT, Passing, SHORT_INTEGER, Type, TypeId, Types, UNKNOWN,
};

/// Types without names are spelt out only this deep, and lists in them only this far.
const MAX_DEPTH: usize = 4;
const MAX_LIST_LENGTH: usize = 5;

fn list(items: impl Iterator<Item = String>, separator: &str) -> String {
    let mut items: Vec<String> = items.take(MAX_LIST_LENGTH + 1).collect();
    if let Some(extra) = items.get_mut(MAX_LIST_LENGTH) {
        *extra = "...".to_owned();
    }
    items.join(separator)
}

fn clipped(name: &str) -> String {
    name.chars().take(64).collect()
}

impl Types<'_> {
    /// Its name, or else its structure.
    pub(super) fn describe(&self, id: TypeId) -> String {
        self.name_or_structure(id, MAX_DEPTH)
    }

    pub(super) fn structure(&self, id: TypeId) -> String {
        self.spell_out(id, MAX_DEPTH)
    }

    /// A value of an ordinal type.
    pub(super) fn describe_value(&self, id: TypeId, value: i64) -> String {
        let printable = u8::try_from(value).ok().filter(|byte| (b' '..=b'~').contains(byte));
        match (self.host(id), &self[self.host(id)]) {
            (BOOLEAN, _) => (value != 0).to_string(),
            (CHAR, _) => printable.map_or(format!("chr({value})"), |byte| {
                format!("'{}'", char::from(byte).to_string().replace('\'', "''"))
            }),
            (_, Type::Enumeration(names)) => {
                names.get(value as usize).map_or(value.to_string(), |name| clipped(name))
            }
            _ => value.to_string(),
        }
    }

    fn name_or_structure(&self, id: TypeId, depth: usize) -> String {
        self.stored[id.index()].name.map_or_else(|| self.spell_out(id, depth), clipped)
    }

    fn spell_out(&self, id: TypeId, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return "...".to_owned() };
        let part = |id| self.name_or_structure(id, depth);
        let prefix = |packed| if packed { "packed " } else { "" };
        match self[id] {
            Type::Unknown => "unknown".to_owned(),
            Type::Integer => "integer".to_owned(),
            Type::Subrange { .. } if id == SHORT_INTEGER => "integer".to_owned(),
            Type::Subrange { .. } if id == LONGINT => "longint".to_owned(),
            Type::Real => "real".to_owned(),
            Type::Boolean => "boolean".to_owned(),
            Type::Char => "char".to_owned(),
            Type::Text => "text".to_owned(),
            Type::Nil => "nil".to_owned(),
            Type::String { capacity: 255 | LONG } | Type::Literal(0) => "string".to_owned(),
            Type::String { capacity } => format!("string[{capacity}]"),
            Type::Literal(length) => format!("packed array [1..{length}] of char"),
            Type::Enumeration(ref names) => {
                format!("({})", list(names.iter().map(|name| clipped(name)), ", "))
            }
            Type::Subrange { host, low, high } => {
                format!("{}..{}", self.describe_value(host, low), self.describe_value(host, high))
            }
            Type::Pointer(target) => format!("^{}", part(target)),
            Type::Array { packed, index: Some(index), element } => {
                format!("{}array [{}] of {}", prefix(packed), part(index), part(element))
            }
            Type::Array { element, .. } | Type::Dynamic { element } => format!("array of {}", part(element)),
            Type::Set { base: UNKNOWN, .. } => "[]".to_owned(),
            Type::Set { packed, base } => format!("{}set of {}", prefix(packed == Some(true)), part(base)),
            Type::File { packed, element } => format!("{}file of {}", prefix(packed), part(element)),
            Type::Record(ref record) => {
                let fields = record.fields().map(|field| {
                    format!("{}: {}", clipped(field.name), self.name_or_structure(field.ty, depth.min(1)))
                });
                format!("{}record {} end", prefix(record.packed), list(fields, "; "))
            }
            Type::Routine(ref signature) => {
                let formals = signature.formals.iter().map(|formal| {
                    let var = match formal.passing {
                        Passing::Reference => "var ",
                        Passing::Constant => "const ",
                        _ => "",
                    };
                    format!(
                        "{var}{}: {}",
                        clipped(formal.name),
                        self.name_or_structure(formal.ty, depth.min(2))
                    )
                });
                let formals = if signature.formals.is_empty() {
                    String::new()
                } else {
                    format!("({})", list(formals, "; "))
                };
                signature.result.map_or_else(
                    || format!("procedure{formals}"),
                    |result| format!("function{formals}: {}", part(result)),
                )
            }
            Type::Any(Family::Ordinal) => "any ordinal type".to_owned(),
            Type::Any(Family::Number) => "integer or real".to_owned(),
            Type::Any(Family::File) => "any file".to_owned(),
            Type::Any(Family::All) => "any type".to_owned(),
            Type::Any(Family::Same) => "the same type".to_owned(),
        }
    }
}
