//! Input and output (ISO 7185, 6.6.5.2 and 6.9).

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, quoted};
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name};
use crate::pascal::types::{BOOLEAN, INTEGER, REAL, TEXT, Type, TypeId, UNKNOWN};
use crate::source::Span;

impl Checker<'_> {
    /// `read`, `readln`, `write` and `writeln`. A first argument that is a file says where.
    pub(super) fn transfer(
        &mut self,
        name: Name,
        reads: bool,
        whole_line: bool,
        arguments: &[ExpressionId],
        span: Span,
    ) {
        let mut file = None;
        let mut items = 0;
        for (place, &id) in arguments.iter().enumerate() {
            let is_text = file.is_none_or(|file| file == TEXT);
            let operand = match self.tree[id].kind {
                ExpressionKind::Formatted { .. } if !reads && is_text => None,
                _ if reads => Some(self.reference(id, false)),
                _ => Some(self.expression(id)),
            };
            let Some(operand) = operand else {
                items += 1;
                self.written(id);
                continue;
            };
            if place == 0 && matches!(self.types[operand.ty], Type::Text | Type::File { .. } | Type::Unknown)
            {
                self.require(operand.ty, id, operand.place.is_some(), "a file variable");
                self.require(
                    operand.ty,
                    id,
                    !whole_line || operand.ty == TEXT,
                    "a `text` file, since only those have lines",
                );
                items += usize::from(operand.ty == UNKNOWN);
                file = Some(if whole_line { TEXT } else { operand.ty });
                continue;
            }
            items += 1;
            match self.types[file.unwrap_or(TEXT)] {
                Type::File { element, .. } if reads => {
                    let span = self.tree[id].span;
                    if self.require_assignable(operand.ty, operand.about, Operand::of(element), span) {
                        self.vet_typed_read(element, operand.ty, span);
                    }
                }
                Type::File { element, .. } => {
                    self.require_assignable(element, None, operand, self.tree[id].span);
                }
                Type::Text if reads => self.readable(operand.ty, id),
                Type::Text => self.writable(operand.ty, id),
                _ => {}
            }
        }
        if let (Some(file), 0) = (file, items) {
            self.vet_transfer_of_nothing(file, span);
        }
        if file.is_none() {
            self.standard_file(if reads { "input" } else { "output" }, name.span);
        }
        if items == 0 && !whole_line && self.is_iso {
            self.error(
                Code::WrongArguments,
                span,
                format!("{} needs something to {}", quoted(name.text), if reads { "read" } else { "write" }),
            );
        }
    }

    fn readable(&mut self, ty: TypeId, id: ExpressionId) {
        match self.types[self.types.host(ty)] {
            Type::Array { .. } if self.types.is_any_text(ty) => {
                return self.extension(self.tree[id].span, "reading a string");
            }
            Type::Enumeration(_) => return self.extension(self.tree[id].span, "reading an enumeration"),
            _ => {}
        }
        self.require(
            ty,
            id,
            self.types.is_number(ty) || self.types.is_textual(ty),
            "a number, a character or a string, since only those can be read from text",
        );
    }

    fn writable(&mut self, ty: TypeId, id: ExpressionId) {
        match self.types[self.types.host(ty)] {
            Type::Array { .. } if self.types.is_any_text(ty) && !self.types.is_textual(ty) => {
                return self.extension(self.tree[id].span, "using this array as a string");
            }
            Type::Enumeration(_) => return self.extension(self.tree[id].span, "writing an enumeration"),
            _ => {}
        }
        let is_right =
            self.types.is_number(ty) || self.types.is_textual(ty) || self.types.host(ty) == BOOLEAN;
        self.require(
            ty,
            id,
            is_right,
            "a number, a character, a Boolean or a string, since only those can be written as text",
        );
    }

    /// `value`, `value:width` or `value:width:decimals`.
    pub(super) fn written(&mut self, id: ExpressionId) {
        let (value, width, decimals) = match self.tree[id].kind {
            ExpressionKind::Formatted { value, width, decimals } => (value, Some(width), decimals),
            _ => (id, None, None),
        };
        let ty = self.expression(value).ty;
        match decimals {
            Some(_) => {
                self.require(ty, value, self.types.host(ty) == REAL, "a `real`, since only that has decimals")
            }
            None => self.writable(ty, value),
        }
        for count in width.into_iter().chain(decimals) {
            self.value_of(INTEGER, count);
        }
    }
}
