//! The program, its blocks and their declarations.

use std::collections::HashSet;

use super::Checker;
use super::labels::Reach;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::tree::{
    Block, DeclarationKind, DenoterId, DenoterKind, ExpressionId, Name, Node, StatementKind,
};
use crate::pascal::types::{Type, TypeId, UNKNOWN};
use crate::source::Span;
use crate::symtab::SymbolId;

impl<'t> Checker<'t> {
    pub(super) fn program(&mut self) {
        let program = self.tree.program();
        self.use_units(&program.units);
        let scope = self.new_scope(
            program.name.map_or("program".to_owned(), |name| format!("program {}", name.text)),
            Span::new(0, self.tree.source.len()),
        );
        self.table.open(scope);
        self.scope_depth = 1;
        let block = &self.tree[program.block];
        self.names_lost = self.repairs_among_declarations();
        self.declarations(&block.declarations);
        self.program_parameters(&program.parameters);
        self.body(block);
    }

    /// How many lines that were repaired lie outside all statements.
    fn repairs_among_declarations(&self) -> usize {
        let mut bodies = Vec::from_iter(self.tree.blocks.iter().map(|block| self.tree[block.body].span));
        bodies.sort_unstable();
        // What is missing at the end of the file is no declaration.
        let last = self.tree.source.trim_end().len();
        let is_in_a_body = |line: &Span| {
            bodies[..bodies.partition_point(|body| body.start() < line.start())]
                .last()
                .is_some_and(|body| line.end() < body.end() || line.end() >= last)
        };
        self.tree.repairs.places().iter().filter(|line| !is_in_a_body(line)).count()
    }

    fn program_parameters(&mut self, parameters: &[Name]) {
        let mut seen = HashSet::new();
        for &name in parameters {
            let key = name.text.to_ascii_lowercase();
            let declared = self.table.look_up(name.text).filter(|&id| self.table[id].scope.is_some());
            match declared {
                _ if seen.contains(&key) => self.declared_twice(name, None),
                Some(id) if self.is_iso && (key == "input" || key == "output") => {
                    self.declared_twice(name, Some(id))
                }
                None if key == "input" || key == "output" => {}
                Some(id) if self.symbol(id).kind == SymbolKind::Variable => self.used(name, id),
                _ if self.excused.insert(key.clone()) => {
                    let message =
                        format!("the program parameter {} is not declared as a variable", quoted(name.text));
                    self.frown(
                        declared,
                        Diagnostic::new(Code::Undeclared, name.span, message),
                        Code::UndeclaredProgramParameter,
                    );
                    // It has been no error, so using it must be one.
                    if !self.is_iso {
                        self.excused.remove(&key);
                    }
                }
                _ => {}
            }
            seen.insert(key);
        }
    }

    /// The statements of the innermost block, and the checks that have to wait for its end.
    pub(super) fn body(&mut self, block: &'t Block<'t>) {
        if let StatementKind::Compound(statements) = &self.tree[block.body].kind {
            self.statements(statements, Reach::WholeBlock);
        }
        for id in self.table.innermost().to_vec() {
            let symbol = self.symbol(id);
            if self.excused.contains(&symbol.name.to_ascii_lowercase()) {
                continue;
            }
            let Some(declared) = symbol.declared else { continue };
            let is_reported =
                if symbol.kind == SymbolKind::Label { self.check_label(id) } else { self.check_has_body(id) };
            // A parameter is there for its callers, and an enumeration's constant for its type.
            let may_be_unused = match symbol.kind {
                SymbolKind::Parameter | SymbolKind::VarParameter => true,
                SymbolKind::Constant => matches!(self.types[symbol.ty], Type::Enumeration(_)),
                _ => self.facts(id).is_formal,
            };
            if self.facts(id).last_use.is_none() && !may_be_unused && !is_reported {
                self.error(
                    Code::NeverUsed,
                    declared,
                    format!("the {} {} is never used", symbol.kind.name(), quoted(symbol.name)),
                );
            }
        }
    }

    pub(super) fn declarations(&mut self, declarations: &'t [Node<DeclarationKind<'t>>]) {
        for &Node { ref kind, span } in declarations {
            if !matches!(kind, DeclarationKind::Type { .. }) {
                self.resolve_pointers();
            }
            match *kind {
                DeclarationKind::Label(label) => self.declare_label(label),
                DeclarationKind::Constant { name, denoter: None, value } => {
                    let constant = self.constant(value);
                    self.declare_constant(name, self.unless_repaired(constant.ty, span), constant.value);
                }
                DeclarationKind::Type { name, denoter } => {
                    self.pointers.get_or_insert_default();
                    let ty = self.denoter(denoter, Some(name.text));
                    let ty = self.unless_repaired(ty, span);
                    if !matches!(self.tree[denoter].kind, DenoterKind::Named(_)) && ty != UNKNOWN {
                        self.types.stored[ty.index()].name = Some(name.text);
                    }
                    let id = self.declare(name, SymbolKind::Type, ty);
                    self.remember_type_name(id, denoter);
                }
                // A constant with a type is a variable with an initial value, as in Turbo Pascal.
                DeclarationKind::Constant { ref name, denoter: Some(denoter), value } => {
                    self.variables(std::slice::from_ref(name), denoter, Some(value), span);
                    if let Some(id) = self.table.look_up(name.text) {
                        self.facts(id).is_frozen = !self.tree.switches_at(span).writable_constants;
                    }
                }
                DeclarationKind::Variables { ref names, denoter, value } => {
                    self.variables(names, denoter, value, span)
                }
                DeclarationKind::Routine { heading, body } => self.routine(&self.tree[heading], body),
            }
        }
        self.resolve_pointers();
    }

    fn variables(&mut self, names: &[Name<'t>], denoter: DenoterId, value: Option<ExpressionId>, span: Span) {
        let ty = self.denoter(denoter, names.first().map(|name| name.text));
        let ty = self.unless_repaired(ty, span);
        if let Some(value) = value {
            self.initial(value, ty);
            self.vet_initialised(names);
        }
        for &name in names {
            let id = self.declare(name, SymbolKind::Variable, ty);
            self.remember_type_name(id, denoter);
        }
    }

    pub(super) fn declare_constant(&mut self, name: Name<'t>, ty: TypeId, value: Constant) {
        if let Some(id) = self.declare(name, SymbolKind::Constant, ty) {
            self.set_value(id, value);
        }
    }

    pub(super) fn set_value(&mut self, constant: SymbolId, value: Constant) {
        self.table[constant].value.symbol.value = value.ordinal();
        self.facts[constant.index()].value = value;
    }

    /// `double` is the same type as `real`, but the listing should say what was written.
    pub(super) fn remember_type_name(&mut self, id: Option<SymbolId>, denoter: DenoterId) {
        if let (Some(id), DenoterKind::Named(name)) = (id, &self.tree[denoter].kind) {
            let named = self
                .table
                .look_up(name.text)
                .map(|named| self.symbol(named))
                .filter(|named| named.kind == SymbolKind::Type);
            self.table[id].value.type_name = named.map(|named| named.name);
        }
    }

    pub(super) fn unless_repaired(&self, ty: TypeId, span: Span) -> TypeId {
        if self.is_repaired(span) { UNKNOWN } else { ty }
    }

    /// A pointer's target may be defined anywhere in its `type` section, and that one is meant
    /// even if an outer one has the same name.
    fn resolve_pointers(&mut self) {
        for (pointer, target) in self.pointers.take().into_iter().flatten() {
            self.types.stored[pointer.index()].ty = Type::Pointer(self.type_named(target));
        }
    }
}
