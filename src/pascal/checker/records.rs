//! Record types. The fields of each, variants included, are a small scope.

use std::collections::BTreeMap;

use super::Checker;
use super::constants::Labels;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::layout::aligned;
use crate::pascal::tree::{DenoterId, FieldsId, Name, Node, VariantPart};
use crate::pascal::types::Layout;
use crate::pascal::types::{Field, Record, Type, TypeId, Variant, Variants};
use crate::source::Span;

/// A field whose type is known, but which has not been declared yet.
struct Pending<'t> {
    name: Name<'t>,
    ty: TypeId,
    /// `None` for a tag.
    denoter: Option<DenoterId>,
    offset: u64,
    variant: Option<usize>,
}

impl<'t> Checker<'t> {
    /// The scope is numbered first but opened last: an enumeration among the field types declares
    /// its constants in the block around the record.
    pub(super) fn record(
        &mut self,
        packed: bool,
        fields: FieldsId,
        owner: Option<&str>,
        span: Span,
    ) -> Type<'t> {
        let scope =
            self.new_scope(owner.map_or("record".to_owned(), |owner| format!("record {owner:.64}")), span);
        let region_start = if self.is_iso { Some(self.appearances.len()) } else { None };
        let mut record = Record { packed, alignment: 1, ..Record::default() };
        let mut pending = Vec::new();
        self.scope_depth += 1;
        self.field_list(fields, None, &mut record, &mut pending);
        self.scope_depth -= 1;

        self.table.open(scope);
        for Pending { name, ty, denoter, offset, variant } in pending {
            let entry = self.declare_in_region(name, SymbolKind::Field, ty, region_start);
            if let Some(denoter) = denoter {
                self.remember_type_name(entry, denoter);
            }
            record.fields.entry(name.text.to_ascii_lowercase()).or_insert(Field {
                name: name.text,
                ty,
                is_tag: denoter.is_none(),
                offset,
                variant,
                entry,
            });
        }
        self.table.close_scope();
        Type::Record(Box::new(record))
    }

    /// Returns the index of the list's variant part in `record`, if it has one.
    fn field_list(
        &mut self,
        id: FieldsId,
        variant: Option<usize>,
        record: &mut Record<'t>,
        pending: &mut Vec<Pending<'t>>,
    ) -> Option<usize> {
        let fields = &self.tree[id];
        for Node { kind: (names, denoter), .. } in &fields.fixed {
            let ty = self.denoter(*denoter, names.first().map(|name| name.text));
            pending.extend(names.iter().map(|&name| Pending {
                name,
                ty,
                denoter: Some(*denoter),
                offset: self.place_field(record, ty),
                variant,
            }));
        }
        fields.variant_part.as_ref().map(|part| self.variant_part(part, variant, record, pending))
    }

    /// Makes room for a `ty` after the fields so far, and returns its offset.
    fn place_field(&self, record: &mut Record, ty: TypeId) -> u64 {
        let Layout { size, alignment } = self.types.layout(ty);
        let alignment = if record.packed && !self.is_iso && !self.types.stored[ty.index()].holds_handle {
            1
        } else {
            alignment
        };
        let offset = aligned(record.size, alignment);
        record.size = offset.saturating_add(size);
        record.alignment = record.alignment.max(alignment);
        offset
    }

    fn variant_part(
        &mut self,
        part: &'t VariantPart<'t>,
        within: Option<usize>,
        record: &mut Record<'t>,
        pending: &mut Vec<Pending<'t>>,
    ) -> usize {
        let tag_type = self.type_named(part.tag_type);
        let tag_type = self.require_ordinal(tag_type, part.tag_type.span, "the tag of a variant part");
        let tag = part.tag.map(|name| Pending {
            name,
            ty: tag_type,
            denoter: None,
            offset: self.place_field(record, tag_type),
            variant: within,
        });
        let tag_field = tag.as_ref().map(|tag| (tag.offset, tag_type));
        pending.extend(tag);
        // Where the variants start depends on all their fields. So they are placed from 0, and moved afterwards.
        let fixed_part = Layout {
            size: std::mem::take(&mut record.size),
            alignment: std::mem::replace(&mut record.alignment, 1),
        };
        let first_field = pending.len();
        let first_variant = record.variants.len();
        let index = record.variant_parts.len();
        record.variant_parts.push(Variants { tag_type, labels: BTreeMap::new() });

        let mut labels = Labels::new();
        let mut all_are_right = true;
        let bounds = self.types.bounds(tag_type);
        for Node { kind: (choices, fields), .. } in &part.variants {
            let ranges: Vec<_> = choices
                .iter()
                .map(|&choice| (choice, self.case_label(choice, tag_type, &mut labels)))
                .collect();
            // The variants share their bytes.
            let variant = record.variants.len();
            let longest = std::mem::take(&mut record.size);
            let labels = ranges.iter().filter_map(|&(_, range)| range).collect();
            record.variants.push(Variant { within, tag: tag_field, labels, bytes: 0..0 });
            let inner = self.field_list(*fields, Some(variant), record, pending);
            record.variants[variant].bytes.end = record.size;
            record.size = record.size.max(longest);
            for (choice, range) in ranges {
                let is_inside = range
                    .zip(bounds)
                    .map(|((low, high), (least, greatest))| least <= low && high <= greatest);
                if is_inside == Some(false) {
                    self.error(
                        Code::CaseLabel,
                        self.tree[choice].span,
                        format!("this label is not a value of {}", self.show(tag_type)),
                    );
                }
                all_are_right &= is_inside == Some(true);
                record.variant_parts[index].labels.extend(range.map(|(low, high)| (low, (high, inner))));
            }
        }

        let start = aligned(fixed_part.size, record.alignment);
        for field in &mut pending[first_field..] {
            field.offset = field.offset.saturating_add(start);
        }
        for variant in &mut record.variants[first_variant..] {
            variant.bytes =
                variant.bytes.start.saturating_add(start)..variant.bytes.end.saturating_add(start);
            // This part's own tag lies before the variants.
            if variant.within != within
                && let Some((offset, _)) = &mut variant.tag
            {
                *offset = offset.saturating_add(start);
            }
        }
        record.size = record.size.saturating_add(start);
        record.alignment = record.alignment.max(fixed_part.alignment);

        // The first value after the labels that follow on from the least.
        let gap = bounds.map(|(least, _)| {
            labels.iter().fold(
                least,
                |next, (&low, &(high, _))| if low == next { high.saturating_add(1) } else { next },
            )
        });
        if let Some((gap, _)) =
            gap.zip(bounds).filter(|&(gap, (_, greatest))| gap <= greatest && all_are_right && self.is_iso)
        {
            let message = format!(
                "this variant part has no variant for `{}`",
                self.types.describe_value(tag_type, gap)
            );
            self.report(Diagnostic::new(Code::CaseLabel, part.span, message).note(
                "the standard wants one for every value of the tag's type; leaving some out is an extension",
            ));
        }
        index
    }
}
