//! Record types. The fields of each, variants included, are a small scope.

use std::collections::BTreeMap;

use super::Checker;
use super::constants::Labels;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::{DenoterId, FieldsId, Name, Node, VariantPart};
use crate::pascal::types::{Field, Record, Type, TypeId, Variants};

/// A field whose type is known, but which has not been declared yet.
struct Pending<'t> {
    name: Name<'t>,
    ty: TypeId,
    /// `None` for a tag.
    denoter: Option<DenoterId>,
}

impl<'t> Checker<'t> {
    /// The scope is numbered first but opened last: an enumeration among the field types declares
    /// its constants in the block around the record.
    pub(super) fn record(&mut self, packed: bool, fields: FieldsId, owner: Option<&str>) -> Type<'t> {
        let scope = self.new_scope(owner.map_or("record".to_owned(), |owner| format!("record {owner:.64}")));
        let region_start = self.is_iso.then_some(self.appearances.len());
        let (mut record, mut pending) = (Record { packed, ..Record::default() }, Vec::new());
        self.scope_depth += 1;
        self.field_list(fields, &mut record, &mut pending);
        self.scope_depth -= 1;

        self.table.open(scope);
        for Pending { name, ty, denoter } in pending {
            let entry = self.declare_in_region(name, SymbolKind::Field, ty, region_start);
            denoter.into_iter().for_each(|denoter| self.remember_type_name(entry, denoter));
            record.fields.entry(name.text.to_ascii_lowercase()).or_insert(Field {
                name: name.text,
                ty,
                is_tag: denoter.is_none(),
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
        record: &mut Record<'t>,
        pending: &mut Vec<Pending<'t>>,
    ) -> Option<usize> {
        let fields = &self.tree[id];
        for Node { kind: (names, denoter), .. } in &fields.fixed {
            let ty = self.denoter(*denoter, names.first().map(|name| name.text));
            pending.extend(names.iter().map(|&name| Pending { name, ty, denoter: Some(*denoter) }));
        }
        fields.variant_part.as_ref().map(|part| self.variant_part(part, record, pending))
    }

    fn variant_part(
        &mut self,
        part: &'t VariantPart<'t>,
        record: &mut Record<'t>,
        pending: &mut Vec<Pending<'t>>,
    ) -> usize {
        let tag_type = self.type_named(part.tag_type);
        let tag_type = self.require_ordinal(tag_type, part.tag_type.span, "the tag of a variant part");
        pending.extend(part.tag.map(|name| Pending { name, ty: tag_type, denoter: None }));
        let index = record.variant_parts.len();
        record.variant_parts.push(Variants { tag_type, labels: BTreeMap::new() });

        let (mut labels, mut all_are_right) = (Labels::new(), true);
        let bounds = self.types.bounds(tag_type);
        for Node { kind: (choices, fields), .. } in &part.variants {
            let ranges: Vec<_> = choices
                .iter()
                .map(|&choice| (choice, self.case_label(choice, tag_type, &mut labels)))
                .collect();
            let inner = self.field_list(*fields, record, pending);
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
