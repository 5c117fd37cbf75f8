//! Declaring names and finding them again.

use super::operand::{Operand, Place};
use super::predeclared::Library;
use super::{Checker, Facts, lacking};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::outline::Scope;
use crate::pascal::analysis::{Entity, Symbol, SymbolKind};
use crate::pascal::tree::Name;
use crate::pascal::types::{LONG_STRING, STRING, Type, TypeId, UNKNOWN};
use crate::source::Span;
use crate::symtab::{ScopeId, SymbolId};

/// How many of the latest names are searched for one that is out of scope.
const MAX_RECENT: usize = 1_000;

/// A record that `with` has opened.
#[derive(Clone, Copy)]
pub struct Opened {
    pub record: TypeId,
    pub place: Place,
}

/// What a name in a statement stands for.
pub enum Meaning {
    Entry(SymbolId),
    Field(Operand),
    /// `result`, in the function with this entry.
    Result(SymbolId),
}

impl<'t> Checker<'t> {
    /// Takes the next scope number, for something inside the innermost block.
    pub(super) fn new_scope(&mut self, title: String, span: Span) -> ScopeId {
        self.scopes.push(Scope { title, depth: self.scope_depth, span });
        self.table.new_scope()
    }

    /// Declares `name` in the innermost block.
    pub(super) fn declare(&mut self, name: Name<'t>, kind: SymbolKind, ty: TypeId) -> Option<SymbolId> {
        self.declare_in_region(name, kind, ty, Some(self.block_start))
    }

    /// Declares `name` in the innermost scope. Its region began after `region_start` appearances,
    /// and since then the name must not have been used with an outer meaning (ISO 7185, 6.2.2.9).
    pub(super) fn declare_in_region(
        &mut self,
        name: Name<'t>,
        kind: SymbolKind,
        ty: TypeId,
        region_start: Option<usize>,
    ) -> Option<SymbolId> {
        if name.text.is_empty() || self.is_overwhelmed {
            return None;
        }
        if let Some(earlier) = self.table.look_up(name.text) {
            let last_use = self
                .facts(earlier)
                .last_use
                .filter(|&(_, count)| region_start.is_some_and(|start| count > start));
            let is_excused = self.excused.contains(&name.text.to_ascii_lowercase());
            if self.table[earlier].scope == self.table.current_scope() {
                // Which of the two is meant from here on cannot be told.
                if self.symbol(earlier).ty != ty || self.symbol(earlier).kind != kind {
                    self.table[earlier].value.symbol.ty = UNKNOWN;
                }
                self.excused.insert(name.text.to_ascii_lowercase());
                // It may have been written in place of another.
                self.names_lost += 1;
                if !is_excused {
                    self.declared_twice(name, Some(earlier));
                }
                return None;
            } else if let Some((used, _)) = last_use
                && !is_excused
            {
                let message =
                    format!("{} is declared here after it was used in the same scope", quoted(name.text));
                let error = Diagnostic::new(Code::DeclaredAfterUse, name.span, message)
                    .label(used, "this use would have to mean the new one");
                self.report(error.note("a declaration applies to its whole block, even the part before it; rename it, or move it up"));
            }
        }
        self.vet_declared_name(name, kind);
        let symbol = Symbol {
            id: SymbolId::new(self.table.ids().len()),
            scope: self.table.current_scope(),
            name: name.text,
            kind,
            ty,
            declared: self.loading.is_none().then_some(name.span),
            value: None,
        };
        match self.table.insert(name.text, Entity { symbol, type_name: None }) {
            Ok(id) => {
                self.facts.push(Facts { library: self.loading, ..Facts::default() });
                self.appearances.extend(symbol.declared.map(|span| (span, id)));
                Some(id)
            }
            Err(refusal) => {
                self.diagnostics.push(refusal.at(name.span));
                self.is_overwhelmed = true;
                None
            }
        }
    }

    pub(super) fn declared_twice(&mut self, name: Name, earlier: Option<SymbolId>) {
        let mut error = Diagnostic::new(
            Code::DeclaredTwice,
            name.span,
            format!("{} is declared twice in the same scope", quoted(name.text)),
        );
        if earlier.is_some_and(|earlier| self.symbol(earlier).name != name.text) {
            error = error.note("capitals and small letters are the same in Pascal's names");
        }
        self.report_about(earlier, error);
    }

    /// Notes that `name` is a use of `id`.
    pub(super) fn used(&mut self, name: Name, id: SymbolId) {
        if self.loading.is_none() {
            self.appearances.push((name.span, id));
            self.facts(id).last_use = Some((name.span, self.appearances.len()));
        }
    }

    /// The innermost declaration of `name`, a field of an open record coming first.
    pub(super) fn resolve(&mut self, name: Name) -> Option<Meaning> {
        for &Opened { record, place } in self.opened.iter().rev() {
            // A record with an error in it may have any field.
            let Type::Record(record) = &self.types[record] else { return None };
            if let Some(&field) = record.field(name.text) {
                let operand = Operand::of_field(field, Some(place), record.packed);
                if let Some(id) = field.entry {
                    self.used(name, id);
                }
                return Some(Meaning::Field(operand));
            }
        }
        match self.function_whose_result(name) {
            Some(function) => {
                self.extension(name.span, "`result`");
                self.vet_object_pascal(name.span, "`result`", "assign to the function's name");
                self.appearances.push((name.span, function));
                Some(Meaning::Result(function))
            }
            None => self.entry(name).map(Meaning::Entry),
        }
    }

    /// A `result` that the program declares keeps its meaning, unless the mode has each function hide it.
    fn function_whose_result(&self, name: Name) -> Option<SymbolId> {
        if !name.text.eq_ignore_ascii_case("result") {
            return None;
        }
        let &(function, scope) = self.functions.last()?;
        let is_hidden = |id| {
            self.tree.directives.mode.is_object_pascal() && !self.is_iso && self.table[id].scope < Some(scope)
        };
        if self.table.look_up(name.text).is_none_or(is_hidden) { Some(function) } else { None }
    }

    /// The innermost entry for `name` in the symbol table.
    pub(super) fn entry(&mut self, name: Name) -> Option<SymbolId> {
        let Some(id) = self.table.look_up(name.text) else {
            self.undeclared(name, None);
            return None;
        };
        let library = if self.loading.is_none() { self.facts(id).library } else { None };
        match library {
            library @ Some(Library::Unit(unit)) if !self.is_available(library) => {
                self.undeclared(
                    name,
                    Some(format!(
                        "it comes with `uses {unit};`, an extension that goes after the program heading"
                    )),
                );
                return None;
            }
            Some(Library::Classroom | Library::ObjectPascal) if self.facts(id).last_use.is_none() => {
                self.extension(name.span, &quoted(name.text))
            }
            Some(Library::Iso) if self.symbol(id).kind == SymbolKind::Variable => {
                self.standard_file(self.symbol(id).name, name.span)
            }
            _ => {}
        }
        self.vet_predeclared(name, id);
        self.used(name, id);
        Some(id)
    }

    fn undeclared(&mut self, name: Name, advice: Option<String>) {
        if name.text.is_empty()
            || self.has_unknown_unit
            || !self.excused.insert(name.text.to_ascii_lowercase())
            || self.may_be_lost()
            || self.may_be_out_of_place(name)
        {
            return;
        }
        if !self.is_iso
            && let Some(advice) = lacking::advice_for(name.text)
        {
            let message = format!("Free Pascal's {} is not supported", quoted(name.text));
            return self.report(Diagnostic::new(Code::Unsupported, name.span, message).note(advice));
        }
        let fields = self.opened.iter().rev().filter_map(|opened| {
            if let Type::Record(record) = &self.types[opened.record] { Some(record) } else { None }
        });
        let entries = self
            .table
            .visible()
            .iter()
            .rev()
            .map(|&id| self.is_available(self.facts[id.index()].library).then_some(self.symbol(id).name));
        let mut suggester = self.suggester.clone();
        let nearest = suggester.nearest(
            name.text,
            fields.flat_map(|record| record.fields()).map(|field| Some(field.name)).chain(entries),
        );
        self.suggester = suggester;
        if advice.is_none() && self.blame_a_unit(name) {
            return;
        }

        let mut error =
            Diagnostic::new(Code::Undeclared, name.span, format!("{} is not declared", quoted(name.text)));
        error = match (advice, nearest) {
            (Some(advice), _) => error.note(advice),
            (None, _) => error.suggesting(nearest),
        };
        // A declaration in a scope that has closed is the likeliest thing to be meant, if it is recent.
        let mut recent = self.appearances.iter().rev().take(MAX_RECENT).map(|&(_, id)| self.symbol(id));
        if let Some(Symbol { kind, declared: Some(declared), .. }) =
            recent.find(|symbol| symbol.name.eq_ignore_ascii_case(name.text))
        {
            error = error.label(declared, format!("this {} is in a scope that is closed here", kind.name()));
        }
        // One slip should not also leave the name that was meant unused.
        self.excused.extend(nearest.map(str::to_ascii_lowercase));
        self.report(error);
    }

    /// Whether a type that is unknown may be so through an error that has been reported.
    pub(super) fn may_hide_types(&self) -> bool {
        !self.is_intact() || self.has_unknown_unit
    }

    /// Whether `name` is declared in a scope that a syntax error may have closed, or a `with` failed to open.
    fn may_be_out_of_place(&self, name: Name) -> bool {
        !self.is_intact()
            && self.table.ids().rev().take(MAX_RECENT).any(|id| {
                self.table.name(id).eq_ignore_ascii_case(name.text) && self.table[id].scope.is_some()
            })
    }

    /// Whether a name that is not found may be one that a syntax error took from its declaration.
    pub(super) fn may_be_lost(&mut self) -> bool {
        self.names_lost.checked_sub(1).map(|left| self.names_lost = left).is_some()
    }

    /// The type that `name` stands for.
    pub(super) fn type_named(&mut self, name: Name) -> TypeId {
        if let Some(family) = self.family_named(name.text) {
            return family;
        }
        match self.entry(name) {
            Some(id) if self.symbol(id).ty == STRING && self.table[id].scope.is_none() => {
                self.string_type(name.span)
            }
            Some(id) if self.symbol(id).kind == SymbolKind::Type => self.symbol(id).ty,
            Some(id) => self.wrong_kind(name, id, "a type"),
            None => UNKNOWN,
        }
    }

    /// What `string` means at a place.
    pub(super) fn string_type(&self, span: Span) -> TypeId {
        if self.tree.switches_at(span).long_strings { LONG_STRING } else { STRING }
    }

    pub(super) fn wrong_kind(&mut self, name: Name, id: SymbolId, wanted: &str) -> TypeId {
        let kind = self.symbol(id).kind;
        if !self.excused.contains(&name.text.to_ascii_lowercase())
            && (self.symbol(id).ty != UNKNOWN || kind == SymbolKind::Label || !self.may_hide_types())
            && !self.may_be_lost()
        {
            let message = format!("{} is a {}, but {wanted} is needed here", quoted(name.text), kind.name());
            self.report_about(id, Diagnostic::new(Code::WrongKindOfName, name.span, message));
        }
        UNKNOWN
    }
}
