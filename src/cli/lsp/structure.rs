//! The outline, and semantic tokens.

use std::cmp::Reverse;

use gen_lsp_types::{DocumentSymbol, Position, SemanticToken, SemanticTokens, SymbolKind};

use serde_json::{Value, json};

use super::navigation::Subject;
use crate::outline::{Class, Scope};
use crate::source::Span;

pub const TOKEN_TYPES: [&str; 11] = [
    "variable",
    "parameter",
    "function",
    "type",
    "property",
    "enumMember",
    "keyword",
    "number",
    "string",
    "operator",
    "comment",
];

/// Clients read JSON only so deep. What lies deeper is listed at this level.
const MAX_OUTLINE_DEPTH: usize = 30;

/// How many tokens before and after the start of a scope its owner's name may stand.
const OWNER_BEFORE: usize = 3;
const OWNER_AFTER: usize = 2;

/// The protocol's words for a kind of symbol. A grammar's own kinds count as variables.
fn kinds_of(kind: &str) -> (SymbolKind, &'static str) {
    match kind {
        "function" | "procedure" => (SymbolKind::Function, "function"),
        "parameter" | "var parameter" => (SymbolKind::Variable, "parameter"),
        "constant" | "label" => (SymbolKind::Constant, "enumMember"),
        "type" => (SymbolKind::Struct, "type"),
        "field" => (SymbolKind::Field, "property"),
        _ => (SymbolKind::Variable, "variable"),
    }
}

fn nearest_known(kind: SymbolKind, known: &[SymbolKind]) -> SymbolKind {
    let older = if kind == SymbolKind::Struct { SymbolKind::Class } else { SymbolKind::Variable };
    let mut choices = [kind, older].into_iter().chain(known.iter().copied());
    choices.find(|choice| known.contains(choice)).unwrap_or(older)
}

impl Subject<'_> {
    /// The routine or the type whose name stands at the start of a scope, or just before it.
    fn owner(&self, scope: &Scope) -> Option<usize> {
        let table = &self.model.table;
        let first = self.model.token_from(scope.span.start());
        let nearby = first.saturating_sub(OWNER_BEFORE)..self.model.tokens.len().min(first + OWNER_AFTER);
        nearby.rev().find_map(|place| {
            let symbol = self.referents[place].map(|symbol| &table.symbols[symbol])?;
            let is_named = scope.title.split(' ').nth(1) == Some(symbol.name);
            let is_declared = symbol.offset() == self.model.tokens[place].start
                && !matches!(symbol.kind, "variable" | "parameter" | "constant");
            let is_outside = table.scopes[symbol.scope.index()].depth < scope.depth;
            if is_outside && (is_named || is_declared) { self.referents[place] } else { None }
        })
    }

    /// Each symbol has below it those of the scope that it owns.
    pub fn outline(&self, known: &[SymbolKind]) -> Vec<DocumentSymbol> {
        let table = &self.model.table;
        let mut order = Vec::from_iter(0..table.scopes.len());
        order.sort_by_key(|&scope| {
            (table.scopes[scope].span.start(), Reverse(table.scopes[scope].span.end()))
        });
        let mut owners = vec![None; table.scopes.len()];
        let mut extents = vec![None; table.symbols.len()];
        let mut around: Vec<usize> = Vec::new();
        for number in order {
            let scope = &table.scopes[number];
            while around.pop_if(|outer| table.scopes[*outer].span.end() <= scope.span.start()).is_some() {}
            let own = if scope.depth <= MAX_OUTLINE_DEPTH { self.owner(scope) } else { None };
            if let Some(owner) = own {
                extents[owner] = Some(scope.span);
            }
            owners[number] = own.or(around.last().and_then(|&outer| owners[outer]));
            around.push(number);
        }
        // An owner is entered in the table before or after what it owns, but is always in a shallower scope.
        let mut deepest_first = Vec::from_iter(table.symbols.iter().enumerate());
        deepest_first.sort_by_key(|(_, symbol)| Reverse(table.scopes[symbol.scope.index()].depth));
        let mut below: Vec<Vec<DocumentSymbol>> = vec![Vec::new(); table.symbols.len()];
        let mut top = Vec::new();
        for (number, symbol) in deepest_first {
            let Some(&name) = self.model.tokens.get(self.model.token_from(symbol.offset())) else { continue };
            let mut children = std::mem::take(&mut below[number]);
            children.sort_by_key(|child| child.range.start);
            #[allow(deprecated, reason = "the field has to be given")]
            owners[symbol.scope.index()].map_or(&mut top, |owner| &mut below[owner]).push(DocumentSymbol {
                name: symbol.name.to_owned(),
                detail: Some(symbol.type_name.to_string()),
                kind: nearest_known(kinds_of(symbol.kind).0, known),
                range: self
                    .places
                    .range(extents[number].map_or(name.into(), |extent: Span| extent.to(name.into()))),
                selection_range: self.places.range(name.into()),
                children: Some(children),
                tags: None,
                deprecated: None,
            });
        }
        top.sort_by_key(|symbol| symbol.range.start);
        top
    }

    /// The same as one list, for a client that takes no nesting.
    pub fn flat_outline(&self, known: &[SymbolKind]) -> Vec<Value> {
        let mut pending = Vec::from_iter(self.outline(known).into_iter().rev().map(|symbol| (symbol, None)));
        let mut flat = Vec::new();
        while let Some((symbol, container)) = pending.pop() {
            let mut entry = json!({"name": symbol.name, "kind": symbol.kind, "location": {"uri": self.uri, "range": symbol.range}});
            if let Some(container) = container {
                entry["containerName"] = Value::String(container);
            }
            flat.push(entry);
            pending.extend(
                symbol.children.into_iter().flatten().rev().map(|child| (child, Some(symbol.name.clone()))),
            );
        }
        flat
    }

    pub fn semantic_tokens(&self) -> SemanticTokens {
        let model = &self.model;
        let mut data = Vec::new();
        let mut last = Position::default();
        let mut done = 0;
        // A client need not take a token that has several lines.
        let mut add = |text: &str, name: &str, is_declaration: bool| {
            for line in text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()) {
                let here = self.places.position(Span::of(line, model.source).start());
                data.extend(TOKEN_TYPES.iter().position(|&known| known == name).map(|number| {
                    SemanticToken {
                        delta_line: here.line - last.line,
                        delta_start: here.character - if here.line == last.line { last.character } else { 0 },
                        length: line.encode_utf16().count() as u32,
                        token_type: number as u32,
                        token_modifiers_bitset: is_declaration.into(),
                    }
                }));
                last = here;
            }
        };
        for (&token, referent) in model.tokens.iter().zip(&self.referents) {
            add(&model.source[done..token.start], "comment", false);
            done = token.end;
            let text = token.text(model.source);
            let symbol = referent.map(|symbol| &model.table.symbols[symbol]);
            let name = match (symbol, model.class_of(token)) {
                (Some(symbol), _) => kinds_of(symbol.kind).1,
                (_, Class::Name)
                    if model.keywords.iter().any(|keyword| model.table.hashing.same(keyword, text)) =>
                {
                    "keyword"
                }
                (_, Class::Name) => kinds_of(self.predeclared(token).unwrap_or_default()).1,
                (_, Class::Keyword) => "keyword",
                (_, Class::Number) => "number",
                (_, Class::String) => "string",
                (_, Class::Sign) => "operator",
                (_, Class::Error) => continue,
            };
            add(text, name, symbol.is_some_and(|symbol| symbol.offset() == token.start));
        }
        add(&model.source[done..], "comment", false);
        SemanticTokens { result_id: None, data }
    }
}
