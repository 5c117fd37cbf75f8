//! The declarations of procedures and functions.

use super::Checker;
use super::special::Special;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::{Block, Body, DenoterId, Heading, Name, Node, ParameterKind};
use crate::pascal::types::{Formal, Passing, Signature, Type, TypeId, UNKNOWN};
use crate::source::Span;
use crate::symtab::{ScopeId, SymbolId};

/// How many of a function's errors are searched for one that explains why it has no result.
const MAX_ERRORS_SEARCHED: usize = 100;

/// A routine's scope and the parameters in it, kept from its heading until its body.
pub struct Header {
    scope: ScopeId,
    parameters: Vec<SymbolId>,
}

/// A parameter whose type is known, but which has not been declared yet.
struct Pending<'t> {
    name: Name<'t>,
    kind: SymbolKind,
    ty: TypeId,
    denoter: Option<DenoterId>,
    passing: Passing,
}

fn kind_of(heading: &Heading) -> SymbolKind {
    if heading.is_function { SymbolKind::Function } else { SymbolKind::Procedure }
}

impl<'t> Checker<'t> {
    pub(super) fn routine(&mut self, heading: &'t Heading<'t>, body: Body<'t>) {
        let announced = self
            .table
            .look_up(heading.name.text)
            .filter(|&id| self.table[id].scope == self.table.current_scope());
        if let Some(earlier) = announced
            && self.is_overloading(heading, earlier)
        {
            return self.refuse_overloading(heading, earlier);
        }
        self.vet_heading(heading);
        let forward = match (announced, body) {
            (Some(id), Body::Block(_)) => self.forwards.remove_entry(&id),
            _ => None,
        };
        let (id, header) = match forward {
            Some((id, header)) => {
                self.second_heading(heading, id);
                self.link_repeated_parameters(heading, &header);
                (Some(id), Some(header))
            }
            None => {
                // The name's region includes its own heading.
                let id = self.declare(heading.name, kind_of(heading), UNKNOWN);
                let (ty, header) = self.heading(heading);
                if let Some(id) = id {
                    self.table[id].value.symbol.ty = ty;
                    self.headings.insert(id, heading);
                }
                (id, header)
            }
        };
        match (body, header) {
            (Body::Block(block), Some(header)) => self.routine_body(id, heading, header, &self.tree[block]),
            (Body::Directive(directive), Some(header)) => {
                if !directive.text.eq_ignore_ascii_case("forward") {
                    let error = Diagnostic::new(
                        Code::InvalidRoutine,
                        directive.span,
                        format!("{} is not a directive", quoted(directive.text)),
                    );
                    self.report(error.note(
                        "after a heading come the routine's declarations and `begin`, or else `forward`",
                    ));
                    self.excused.insert(heading.name.text.to_ascii_lowercase());
                }
                self.forwards.extend(id.map(|id| (id, header)));
            }
            (Body::Directive(Name { text: "special", .. }), None) => {
                id.into_iter().for_each(|id| self.facts(id).special = Special::named(heading.name.text))
            }
            _ => {}
        }
    }

    /// Whether `heading` has the name of an `earlier` routine with a body, but other parameters.
    fn is_overloading(&self, heading: &Heading, earlier: SymbolId) -> bool {
        let Some(&first) = self.headings.get(&earlier) else { return false };
        let text = |heading: &Heading| {
            let spans = heading.parameters.iter().map(|parameter| parameter.span);
            let written = &self.tree.source[spans.reduce(Span::to).unwrap_or_default().range()];
            written.replace(char::is_whitespace, "").to_ascii_lowercase()
        };
        !self.forwards.contains_key(&earlier) && text(first) != text(heading)
    }

    /// Calls of the name may be meant for either routine, so they are not checked.
    fn refuse_overloading(&mut self, heading: &Heading, earlier: SymbolId) {
        self.table[earlier].value.symbol.ty = UNKNOWN;
        // What only the routine that is skipped uses would seem unused.
        let visible = self.table.innermost().iter().map(|&id| self.table.name(id).to_ascii_lowercase());
        let is_first = !self.has_unknown_unit;
        if is_first {
            self.excused.extend(Vec::from_iter(visible));
            let message =
                format!("overloading is not supported, and {} is declared twice", quoted(heading.name.text));
            let error = Diagnostic::new(Code::Unsupported, heading.name.span, message);
            self.report_about(earlier, error.note("give each routine a name of its own"));
        }
        self.has_unknown_unit = true;
    }

    /// The type of a routine and, unless it is predeclared, its scope, which is left closed.
    fn heading(&mut self, heading: &'t Heading<'t>) -> (TypeId, Option<Header>) {
        let scope = self.loading.is_none().then(|| {
            self.new_scope(format!("{} {:.64}", kind_of(heading).name(), heading.name.text), heading.span)
        });
        let region_start = if self.is_iso { Some(self.appearances.len()) } else { None };
        self.scope_depth += 1;
        let (formals, pending) = self.formals(heading);
        self.scope_depth -= 1;

        let header = scope.map(|scope| {
            self.table.open(scope);
            for Pending { name, kind, ty, denoter, passing } in pending {
                let id =
                    self.declare_in_region(name, kind, self.unless_repaired(ty, heading.span), region_start);
                if let Some(facts) = id.map(|id| self.facts(id)) {
                    facts.is_formal = true;
                    facts.is_read_only = passing == Passing::Constant;
                }
                if let Some(denoter) = denoter {
                    self.remember_type_name(id, denoter);
                }
            }
            let parameters = self.table.innermost().to_vec();
            self.table.close_scope();
            Header { scope, parameters }
        });
        let result = if heading.is_function { Some(self.result_type(heading)) } else { None };
        let ty = self.types.add(Type::Routine(Box::new(Signature { formals, result })));
        (self.unless_repaired(ty, heading.span), header)
    }

    fn formals(&mut self, heading: &'t Heading<'t>) -> (Vec<Formal<'t>>, Vec<Pending<'t>>) {
        let mut formals = Vec::new();
        let mut pending = Vec::new();
        for Node { kind, .. } in &heading.parameters {
            let (names, passing, kind, ty, denoter) = match *kind {
                ParameterKind::Data { by_reference: true, ref names, denoter }
                | ParameterKind::Out { ref names, denoter } => (
                    &names[..],
                    Passing::Reference,
                    SymbolKind::VarParameter,
                    self.parameter_denoter(denoter),
                    Some(denoter),
                ),
                ParameterKind::Data { ref names, denoter, .. } => (
                    &names[..],
                    Passing::Value,
                    SymbolKind::Parameter,
                    self.value_parameter(denoter),
                    Some(denoter),
                ),
                ParameterKind::Constant { ref names, denoter } => (
                    &names[..],
                    Passing::Constant,
                    SymbolKind::Parameter,
                    self.value_parameter(denoter),
                    Some(denoter),
                ),
                ParameterKind::Routine(inner) => {
                    let inner = &self.tree[inner];
                    (
                        std::slice::from_ref(&inner.name),
                        Passing::Routine,
                        kind_of(inner),
                        self.heading(inner).0,
                        None,
                    )
                }
            };
            for (place, &name) in names.iter().enumerate() {
                let optional =
                    if self.loading.is_some() { name.text.strip_prefix("optional_") } else { None };
                formals.push(Formal {
                    name: optional.unwrap_or(name.text),
                    passing,
                    ty,
                    starts_section: place == 0,
                    is_optional: optional.is_some(),
                });
                pending.push(Pending { name, kind, ty, denoter, passing });
            }
        }
        (formals, pending)
    }

    fn value_parameter(&mut self, denoter: DenoterId) -> TypeId {
        let ty = self.parameter_denoter(denoter);
        if !self.types.holds_file(ty) {
            return ty;
        }
        let message = format!("{} is or contains a file, so it cannot be passed by value", self.show(ty));
        self.report(
            Diagnostic::new(Code::InvalidType, self.tree[denoter].span, message)
                .note("make it a `var` parameter"),
        );
        UNKNOWN
    }

    fn result_type(&mut self, heading: &Heading) -> TypeId {
        let Some(name) = heading.result else {
            let error = Diagnostic::new(
                Code::InvalidRoutine,
                heading.span,
                format!("the function {} has no result type", quoted(heading.name.text)),
            );
            self.report(error.note("add `:` and a type's name, or make it a procedure"));
            return UNKNOWN;
        };
        let ty = self.type_named(name);
        if self.types.holds_file(ty) {
            let error = Diagnostic::new(
                Code::InvalidRoutine,
                name.span,
                format!("a function cannot return {}", self.show(ty)),
            );
            self.report(error.note("a file cannot be copied; use a procedure with a `var` parameter"));
        } else if matches!(self.types[ty], Type::Array { .. } | Type::Record(_) | Type::Set { .. }) {
            self.extension(name.span, "a result that is not of a simple or a pointer type");
        }
        ty
    }

    /// The type of what `function` returns.
    pub(super) fn result_of(&self, function: SymbolId) -> TypeId {
        if let Type::Routine(signature) = &self.types[self.symbol(function).ty] {
            signature.result.unwrap_or(UNKNOWN)
        } else {
            UNKNOWN
        }
    }

    /// The heading that comes with the body of a routine that was declared `forward`.
    fn second_heading(&mut self, heading: &'t Heading<'t>, id: SymbolId) {
        self.appearances.push((heading.name.span, id));
        self.vet_second_heading(heading, id);
        let mut agrees = self.symbol(id).kind == kind_of(heading);
        if !heading.parameters.is_empty() || heading.result.is_some() {
            self.extension(heading.span, "repeating the parameters or the result of a `forward` routine");
            let (formals, _) = self.formals(heading);
            let result = heading.result.map(|name| self.type_named(name));
            if let Type::Routine(first) = &self.types[self.symbol(id).ty] {
                agrees &=
                    first.formals.iter().zip(&formals).all(|(a, b)| a.name.eq_ignore_ascii_case(b.name));
            }
            let repeated = self.types.add(Type::Routine(Box::new(Signature { formals, result })));
            agrees &= self.types.congruent(self.symbol(id).ty, repeated);
        }
        if !agrees && self.symbol(id).ty != UNKNOWN {
            self.report_about(
                id,
                Diagnostic::new(
                    Code::InvalidRoutine,
                    heading.span,
                    "this heading differs from the `forward` one",
                ),
            );
        }
    }

    /// A parameter that a second heading repeats is the same symbol.
    fn link_repeated_parameters(&mut self, heading: &Heading, first: &Header) {
        let names = heading.parameters.iter().flat_map(|parameter| match &parameter.kind {
            ParameterKind::Routine(heading) => std::slice::from_ref(&self.tree[*heading].name),
            ParameterKind::Data { names, .. }
            | ParameterKind::Constant { names, .. }
            | ParameterKind::Out { names, .. } => names,
        });
        for (name, &id) in names.zip(&first.parameters) {
            if name.text.eq_ignore_ascii_case(self.table.name(id)) {
                self.appearances.push((name.span, id));
            }
        }
    }

    fn routine_body(
        &mut self,
        id: Option<SymbolId>,
        heading: &Heading,
        header: Header,
        block: &'t Block<'t>,
    ) {
        self.scopes[header.scope.index()].span = heading.span.to(block.span);
        self.table.open(header.scope);
        for parameter in header.parameters {
            self.table.make_visible(parameter);
        }
        let outer = (self.routine, self.block_start, self.scope_depth);
        self.routine = id;
        self.block_start = self.appearances.len();
        self.scope_depth += 1;
        if let Some(id) = id {
            self.facts(id).is_active = true;
        }
        let errors_before = self.diagnostics.len();
        let outer_functions = self.functions.len();
        if let Some(id) = id
            && heading.is_function
        {
            self.functions.push((id, header.scope));
        }
        self.declarations(&block.declarations);
        self.body(block);
        (self.routine, self.block_start, self.scope_depth) = outer;
        self.functions.truncate(outer_functions);
        self.table.close_scope();

        let Some(id) = id else { return };
        self.facts(id).is_active = false;
        // A misspelt name may have been meant for the function's.
        let may_be_misspelt = || {
            self.diagnostics[errors_before..]
                .iter()
                .rev()
                .take(MAX_ERRORS_SEARCHED)
                .any(|error| error.code == Code::Undeclared)
        };
        if self.result_of(id) != UNKNOWN
            && !self.facts[id.index()].has_result
            && self.is_intact()
            && !may_be_misspelt()
            && !self.has_unknown_unit
        {
            let name = quoted(heading.name.text);
            let error = Diagnostic::new(
                Code::InvalidRoutine,
                heading.name.span,
                format!("the function {name} never gets a result"),
            );
            self.frown(None, error.note(format!("assign the result to {name} in its body")), Code::NoResult);
        }
    }

    /// Reports a routine that was declared `forward` and no more, and says whether it did.
    pub(super) fn check_has_body(&mut self, id: SymbolId) -> bool {
        let is_missing = self.forwards.remove(&id).is_some();
        let symbol = self.symbol(id);
        if is_missing && self.is_intact() {
            let message = format!("{} is declared `forward`, but its body is missing", quoted(symbol.name));
            self.error(Code::InvalidRoutine, symbol.declared.unwrap_or_default(), message);
        }
        is_missing
    }
}
