//! The predeclared routines whose rules no heading can state (ISO 7185, 6.6.5).

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::tree::{ExpressionId, Name, Operator};
use crate::pascal::types::{ANSISTRING, BOOLEAN, INTEGER, REAL, STRING, Type, TypeId, UNKNOWN};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    Transfer { reads: bool, whole_line: bool },
    New,
    Dispose,
    Pack,
    Unpack,
    Concat,
    Str,
    Random,
    SizeOf,
    Bound { is_high: bool },
    Length,
    SetLength,
    Copy,
    Insert,
    Delete,
    Assigned,
    Membership,
    Extreme,
    Format,
    Exit,
    LeaveLoop,
}

const MANY: usize = usize::MAX;

impl Special {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "read" | "readln" | "write" | "writeln" => {
                Self::Transfer { reads: name.starts_with("read"), whole_line: name.ends_with("ln") }
            }
            "new" => Self::New,
            "dispose" => Self::Dispose,
            "pack" => Self::Pack,
            "unpack" => Self::Unpack,
            "concat" => Self::Concat,
            "str" => Self::Str,
            "random" => Self::Random,
            "sizeof" => Self::SizeOf,
            "low" | "high" => Self::Bound { is_high: name == "high" },
            "length" => Self::Length,
            "setlength" => Self::SetLength,
            "copy" => Self::Copy,
            "insert" => Self::Insert,
            "delete" => Self::Delete,
            "assigned" => Self::Assigned,
            "include" | "exclude" => Self::Membership,
            "max" | "min" => Self::Extreme,
            "format" => Self::Format,
            "exit" => Self::Exit,
            "break" | "continue" => Self::LeaveLoop,
            _ => return None,
        })
    }
}

impl Checker<'_> {
    pub(super) fn special(
        &mut self,
        special: Special,
        name: Name,
        arguments: &[ExpressionId],
        span: Span,
    ) -> Operand {
        use Special::*;
        match (special, arguments) {
            (Transfer { reads, whole_line }, _) => self.transfer(name, reads, whole_line, arguments, span),
            (New | Dispose, &[pointer, ref tags @ ..]) => self.allocation(special == New, pointer, tags),
            (Pack, &[unpacked, start, packed]) | (Unpack, &[packed, unpacked, start]) => {
                self.packing(unpacked, start, packed)
            }
            (Concat, [_, ..]) => {
                let mut whole = Operand::constant(self.string_type(span), Constant::Text { length: 0 });
                for &argument in arguments {
                    let part = self.value_for(STRING, None, argument);
                    whole.value = self.fold_binary(Operator::Add, whole, part);
                }
                return whole;
            }
            (Str, &[number, string]) => {
                self.written(number);
                self.vet_str(number);
                let variable = self.reference(string, false);
                self.require(
                    variable.ty,
                    string,
                    matches!(self.types[variable.ty], Type::String { .. }),
                    "a `string`",
                );
            }
            (Random, []) => return Operand::of(REAL),
            (Random, &[bound]) => {
                self.value_of(INTEGER, bound);
                return Operand::of(INTEGER);
            }
            (SizeOf, &[subject]) => return self.size(subject),
            (Bound { is_high }, &[subject]) => return self.bound(subject, is_high),
            (Length, &[subject]) => return self.length(subject),
            (SetLength, &[subject, _, ..]) => self.set_length(subject, &arguments[1..]),
            (Copy, &[subject, ref counts @ ..]) if counts.len() <= 2 => {
                return Operand::of(self.copy(subject, counts));
            }
            (Insert, &[part, whole, index]) => self.splice(whole, Some(part), &[index]),
            (Delete, &[whole, index, count]) => self.splice(whole, None, &[index, count]),
            (Assigned, &[pointer]) => {
                let ty = self.expression(pointer).ty;
                self.require(
                    ty,
                    pointer,
                    matches!(self.types[ty], Type::Pointer(_) | Type::Dynamic { .. }),
                    "a pointer",
                );
                return Operand::of(BOOLEAN);
            }
            (Membership, &[set, member]) => self.membership(set, member),
            (Extreme, &[first, second]) => return Operand::of(self.extreme([first, second])),
            (Format, &[template, list]) => {
                self.format(template, list);
                return Operand::of(ANSISTRING);
            }
            (Exit, []) => {}
            (Exit, &[result]) => self.exit_with(result),
            (LeaveLoop, []) if self.loops == 0 && self.is_intact() => {
                self.error(Code::InvalidJump, span, format!("{} is not inside a loop", quoted(name.text)))
            }
            (LeaveLoop, []) => {}
            (New | Dispose | Concat, _) => self.wrong_count(None, name, [1, MANY], arguments, span),
            (SetLength, _) => self.wrong_count(None, name, [2, MANY], arguments, span),
            (Copy, _) => self.wrong_count(None, name, [2, 3], arguments, span),
            (Pack | Unpack | Insert | Delete, _) => self.wrong_count(None, name, [3, 3], arguments, span),
            (Str | Membership | Extreme | Format, _) => self.wrong_count(None, name, [2, 2], arguments, span),
            (SizeOf | Bound { .. } | Length | Assigned, _) => {
                self.wrong_count(None, name, [1, 1], arguments, span)
            }
            (Random | Exit, _) => self.wrong_count(None, name, [0, 1], arguments, span),
            (LeaveLoop, _) => self.wrong_count(None, name, [0, 0], arguments, span),
        }
        Operand::of(UNKNOWN)
    }

    pub(super) fn value_of(&mut self, wanted: TypeId, id: ExpressionId) {
        self.value_for(wanted, None, id);
    }

    pub(super) fn require(&mut self, ty: TypeId, id: ExpressionId, is_right: bool, wanted: &str) {
        if !is_right && ty != UNKNOWN {
            self.error(
                Code::WrongArguments,
                self.tree[id].span,
                format!("expected {wanted}, but this is {}", self.show(ty)),
            );
        }
    }

    /// `new` and `dispose`. Each tag picks a variant, inside the variant before it.
    fn allocation(&mut self, is_new: bool, pointer: ExpressionId, tags: &[ExpressionId]) {
        let ty = if is_new { self.reference(pointer, false) } else { self.expression(pointer) }.ty;
        let target = if let Type::Pointer(target) = self.types[ty] { target } else { UNKNOWN };
        self.require(ty, pointer, matches!(self.types[ty], Type::Pointer(_)), "a pointer");
        let mut part = Some(0);
        for &tag in tags {
            let Some((ty, value)) = self.ordinal_constant(tag, "a tag") else { return };
            if target == UNKNOWN {
                return;
            }
            let variants = if let Type::Record(record) = &self.types[target] {
                part.and_then(|part| record.variant_parts.get(part))
            } else {
                None
            };
            let variants = variants.filter(|variants| self.types.compatible(variants.tag_type, ty));
            match variants
                .and_then(|variants| variants.labels.range(..=value).next_back())
                .filter(|(_, (high, _))| value <= *high)
            {
                Some((_, &(_, inner))) => part = inner,
                None => {
                    return self.error(
                        Code::WrongArguments,
                        self.tree[tag].span,
                        format!("this selects no variant of {}", self.show(target)),
                    );
                }
            }
        }
    }

    fn packing(&mut self, unpacked: ExpressionId, start: ExpressionId, packed: ExpressionId) {
        let [loose, tight] = [(unpacked, false), (packed, true)].map(|(id, is_packed)| {
            let ty = self.variable(id, "this argument").ty;
            let parts = match self.types[ty] {
                Type::Array { packed, index, element } if packed == is_packed => {
                    Some((index.unwrap_or(INTEGER), element))
                }
                _ => None,
            };
            self.require(
                ty,
                id,
                parts.is_some(),
                if is_packed { "a packed array" } else { "an array that is not packed" },
            );
            parts
        });
        self.value_of(loose.map_or(UNKNOWN, |(index, _)| index), start);
        if let Some(((_, a), (_, b))) =
            loose.zip(tight).filter(|((_, a), (_, b))| a != b && *a != UNKNOWN && *b != UNKNOWN)
        {
            let message = format!(
                "the two arrays must have the same element type, not {} and {}",
                self.show(a),
                self.show(b)
            );
            self.report(Diagnostic::new(Code::WrongArguments, self.tree[packed].span, message));
        }
    }

    fn exit_with(&mut self, result: ExpressionId) {
        let function = self.routine.filter(|&id| self.symbol(id).kind == SymbolKind::Function);
        let Some(function) = function else {
            self.error(
                Code::WrongArguments,
                self.tree[result].span,
                "`exit` takes a value only in a function",
            );
            return self.unchecked(&[result]);
        };
        self.facts(function).has_result = true;
        self.value_of(self.result_of(function), result);
    }
}
