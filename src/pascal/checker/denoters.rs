//! From types as they are written to types.

use super::Checker;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::constant::Constant;
use crate::pascal::tree::{DenoterId, DenoterKind, ExpressionId, Name};
use crate::pascal::types::{INTEGER, LONG_STRING, SHORT, STRING, Type, TypeId, UNKNOWN};
use crate::source::Span;

impl<'t> Checker<'t> {
    /// `owner` is the name being declared, after which a record's scope is called.
    pub(super) fn denoter(&mut self, id: DenoterId, owner: Option<&str>) -> TypeId {
        let span = self.tree[id].span;
        let ty = match self.tree[id].kind {
            DenoterKind::Named(name) => return self.type_named(name),
            DenoterKind::Enumeration(ref names) => return self.enumeration(names),
            DenoterKind::Pointer(target) => return self.pointer(target),
            DenoterKind::Array { ref indices, element, .. } if indices.is_empty() => {
                self.extension(span, "a dynamic array");
                Some(Type::Dynamic { element: self.denoter(element, owner) })
            }
            DenoterKind::Array { packed, ref indices, element } => {
                return self.array(packed, indices, element, owner);
            }
            DenoterKind::Sized { name, length } => self.sized_string(name, length),
            DenoterKind::Subrange { low, high } => self.subrange(low, high, span),
            DenoterKind::Record { packed, fields } => Some(self.record(packed, fields, owner, span)),
            DenoterKind::Set { packed, base } => {
                let base = self.ordinal_denoter(base, "the members of a set");
                self.vet_set_type(base, span);
                Some(Type::Set { packed: Some(packed), base })
            }
            DenoterKind::File { packed, element } => self.file(packed, element, owner),
        };
        ty.map_or(UNKNOWN, |ty| self.types.add(ty))
    }

    /// The standard allows only a type's name for a parameter.
    pub(super) fn parameter_denoter(&mut self, id: DenoterId) -> TypeId {
        let span = self.tree[id].span;
        self.vet_parameter_type(id);
        match self.tree[id].kind {
            DenoterKind::Named(_) | DenoterKind::Sized { .. } => {}
            DenoterKind::Array { packed, ref indices, element } => {
                self.extension(span, "an array type written in a parameter list");
                if indices.is_empty() {
                    let element = self.denoter(element, None);
                    return self.types.add(Type::Array { packed, index: None, element });
                }
            }
            _ => {
                self.report(
                    Diagnostic::new(Code::InvalidType, span, "a parameter's type must be given by its name")
                        .note("define it in a `type` section first"),
                );
                return UNKNOWN;
            }
        }
        self.denoter(id, None)
    }

    fn enumeration(&mut self, names: &[Name<'t>]) -> TypeId {
        let ty = self.types.add(Type::Enumeration(names.iter().map(|name| name.text).collect()));
        for (value, &name) in (0..).zip(names) {
            self.declare_constant(name, ty, Constant::Ordinal(value));
        }
        ty
    }

    fn pointer(&mut self, target: Name<'t>) -> TypeId {
        let known = if self.pointers.is_some() { UNKNOWN } else { self.type_named(target) };
        let pointer = self.types.add(Type::Pointer(known));
        for pending in self.pointers.iter_mut() {
            pending.push((pointer, target));
        }
        pointer
    }

    /// `array [a, b] of c` is short for `array [a] of array [b] of c`.
    fn array(
        &mut self,
        packed: bool,
        indices: &[DenoterId],
        element: DenoterId,
        owner: Option<&str>,
    ) -> TypeId {
        let indices: Vec<TypeId> =
            indices.iter().map(|&index| self.ordinal_denoter(index, "the index of an array")).collect();
        let element = self.denoter(element, owner);
        if indices.contains(&UNKNOWN) {
            return UNKNOWN;
        }
        indices.into_iter().rev().fold(element, |element, index| {
            self.types.add(Type::Array { packed, index: Some(index), element })
        })
    }

    fn sized_string(&mut self, name: Name, length: ExpressionId) -> Option<Type<'t>> {
        match (self.type_named(name), self.ordinal_constant(length, "the length of a string")) {
            (STRING | LONG_STRING, Some((INTEGER, capacity @ 1..=SHORT))) => {
                return Some(Type::String { capacity });
            }
            (STRING | LONG_STRING, Some(_)) => self.error(
                Code::InvalidType,
                self.tree[length].span,
                "the length of a string must be from 1 to 255",
            ),
            (STRING | LONG_STRING | UNKNOWN, _) => {}
            _ => {
                let error = Diagnostic::new(
                    Code::InvalidType,
                    name.span,
                    format!("{} takes no length", quoted(name.text)),
                );
                self.report(error.note("an array is written `array [1..10] of integer`"));
            }
        }
        None
    }

    fn subrange(&mut self, low: ExpressionId, high: ExpressionId, span: Span) -> Option<Type<'t>> {
        let [low, high] = [low, high].map(|bound| self.ordinal_constant(bound, "the bound of a subrange"));
        let ((host, low), (other, high)) = low.zip(high)?;
        if host != other {
            self.error(
                Code::InvalidType,
                span,
                format!(
                    "the bounds of this subrange are of two types, {} and {}",
                    self.show(host),
                    self.show(other)
                ),
            );
        } else if low > high {
            self.error(
                Code::InvalidType,
                span,
                "this subrange runs backwards: its first bound must not be above its second",
            );
        }
        if host == other && low <= high { Some(Type::Subrange { host, low, high }) } else { None }
    }

    fn file(&mut self, packed: bool, denoter: DenoterId, owner: Option<&str>) -> Option<Type<'t>> {
        let element = self.denoter(denoter, owner);
        if self.types.holds_file(element) {
            self.error(
                Code::InvalidType,
                self.tree[denoter].span,
                format!("a file cannot hold {}, which is or contains a file", self.show(element)),
            );
        }
        Some(Type::File { packed, element })
    }

    fn ordinal_denoter(&mut self, id: DenoterId, role: &str) -> TypeId {
        let ty = self.denoter(id, None);
        self.require_ordinal(ty, self.tree[id].span, role)
    }

    /// Returns `ty` if it is ordinal.
    pub(super) fn require_ordinal(&mut self, ty: TypeId, span: Span, role: &str) -> TypeId {
        if self.types.is_ordinal(ty) {
            return ty;
        }
        let error = Diagnostic::new(
            Code::InvalidType,
            span,
            format!("{role} must be of an ordinal type, not {}", self.show(ty)),
        );
        self.report(
            error
                .note("the ordinal types are `integer`, `char`, `boolean`, enumerations and their subranges"),
        );
        UNKNOWN
    }
}
