//! The standard's checks on variant records, and on variables that a `var` parameter refers to.

use std::collections::HashMap;
use std::sync::Arc;

use super::Compiler;
use super::location::{History, Location};
use super::places::{Access, Place};
use crate::backend::pascal::machine::code::{Register, Variant, native};
use crate::backend::pascal::machine::pointers;
use crate::pascal::{ExpressionId, Field, Record, Type, TypeId};

impl Place {
    pub fn part(self) -> Self {
        Self { history: History { is_from_new: false, tag: None, ..self.history }, ..self }
    }

    /// What this pointer or file leads to.
    pub fn target(self, is_from_new: bool) -> Self {
        Self { history: History { is_indirect: true, is_from_new, ..History::default() }, ..self }
    }
}

impl Compiler<'_, '_> {
    /// The number that the first variant of a record has in the program.
    fn first_variant(&mut self, ty: TypeId, record: &Record) -> usize {
        *self.first_variants.entry(ty).or_insert_with(|| {
            let first = self.program.variants.len();
            let mut parts = HashMap::<_, Vec<_>>::new();
            for (number, variant) in (first..).zip(record.variants()) {
                parts.entry(variant.within).or_default().push(number);
            }
            let parts = HashMap::<_, Arc<[usize]>>::from_iter(
                parts.into_iter().map(|(within, part)| (within, part.into())),
            );
            self.program.variants.extend(record.variants().iter().map(|variant| Variant {
                part: parts[&variant.within].clone(),
                tag: variant.tag.map(|(offset, _)| offset),
                labels: variant.labels.clone(),
                bytes: variant.bytes.clone(),
            }));
            first
        })
    }

    /// Checks that the variants around `field` are the active ones.
    pub(super) fn enter_variants(
        &mut self,
        whole: Place,
        record: &Record,
        field: &Field,
        access: Access,
    ) -> History {
        if !self.program.is_iso || record.variants().is_empty() {
            return whole.part().history;
        }
        let first = self.first_variant(whole.ty, record);
        for variant in std::iter::successors(field.variant, |&variant| record.variants()[variant].within) {
            let at = self.push_address(whole.location);
            self.native(
                native!(pointers::enter_variant),
                at,
                &[(first + variant) as i64, (access == Access::Write).into()],
            );
            self.routine.top = at;
        }
        let selected = || record.variants().iter().position(|variant| variant.within == field.variant);
        History {
            variant: field.variant.map(|variant| first + variant).or(whole.history.variant),
            tag: field.is_tag.then(selected).flatten().map(|variant| (first + variant, field.offset as u32)),
            ..whole.part().history
        }
    }

    /// Called before `value` is stored in a place that may be a tag.
    pub(super) fn check_tag(&mut self, place: Place, value: Register) {
        let Some((variant, tag_offset)) = place.history.tag else { return };
        let (base, offset) = place.location.parts();
        let at = self.push_address(Location::Memory { base, offset: offset.saturating_sub(tag_offset) });
        self.push_integer(variant as i64);
        self.push_copy(value);
        self.native(native!(pointers::set_tag), at, &[]);
        self.routine.top = at;
    }

    pub(super) fn check_whole(&mut self, place: Place) {
        let has_variants = matches!(self.analysis.structure(place.ty), Type::Record(record) if !record.variants().is_empty());
        if self.program.is_iso && place.history.is_from_new && has_variants {
            let at = self.push_address(place.location);
            self.blaming(place.span, None, |this| this.native(native!(pointers::check_whole), at, &[]));
            self.routine.top = at;
        }
    }

    /// Notes that a `var` parameter refers to `place`, if that could matter, and says whether it did.
    pub(super) fn pin(&mut self, place: Place) -> bool {
        let History { is_indirect, variant, .. } = place.history;
        let matters = self.program.is_iso && (is_indirect || variant.is_some());
        if matters {
            let at = self.push_address(place.location);
            self.native(native!(pointers::pin), at, &[variant.map_or(0, |variant| variant as i64 + 1)]);
            self.routine.top = at;
        }
        matters
    }

    /// What `new` and `dispose` are told of their tags: 0 for none.
    pub(super) fn tagging(&mut self, ty: TypeId, tags: &[ExpressionId]) -> i64 {
        let (Type::Record(record), [_, ..], true) = (self.analysis.structure(ty), tags, self.program.is_iso)
        else {
            return 0;
        };
        let first = self.first_variant(ty, record);
        let mut within = None;
        let picked = Vec::from_iter(tags.iter().map_while(|&tag| {
            let value = self.analysis.value_of(tag)?;
            let has_label =
                |labels: &[(i64, i64)]| labels.iter().any(|&(low, high)| (low..=high).contains(&value));
            within = record
                .variants()
                .iter()
                .position(|variant| variant.within == within && has_label(&variant.labels));
            Some(first + within?)
        }));
        self.program.taggings.insert_full(picked).0 as i64 + 1
    }
}
