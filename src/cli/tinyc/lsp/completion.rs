//! Completion.

use std::collections::HashSet;

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind};

use super::navigation::Subject;
use crate::outline::Symbol;

fn item(name: &str, kind: &str, detail: String) -> CompletionItem {
    let kind = match kind {
        "function" | "procedure" => Kind::Function,
        "constant" | "label" => Kind::Constant,
        "type" => Kind::Struct,
        "field" => Kind::Field,
        "keyword" => Kind::Keyword,
        _ => Kind::Variable,
    };
    CompletionItem {
        label: name.to_owned(),
        kind: Some(kind),
        detail: Some(detail),
        ..CompletionItem::default()
    }
}

impl Subject<'_> {
    /// The names that are in scope, the predeclared ones and the keywords. After a `.`, the fields of all records.
    pub fn completions(&self, offset: usize) -> Vec<CompletionItem> {
        let model = &self.model;
        let table = &model.table;
        let mut before = model.tokens[..model.token_from(offset)].iter().rev().peekable();
        let word_start = before
            .next_if(|word| word.kind == model.name_kind && offset <= word.end)
            .map_or(offset, |word| word.start);
        let wants_field = before.next().is_some_and(|token| token.text(model.source) == ".")
            && table.symbols.iter().any(|symbol| symbol.kind == "field");
        let is_visible = |symbol: &&Symbol| {
            let scope = &table.scopes[symbol.scope.index()];
            let is_open = scope.depth == 0 || (scope.span.start() <= offset && offset <= scope.span.end());
            if wants_field { symbol.kind == "field" } else { is_open && symbol.offset() < word_start }
        };
        let mut declared = Vec::from_iter(table.symbols.iter().filter(is_visible));
        declared.sort_by_key(|symbol| std::cmp::Reverse(table.scopes[symbol.scope.index()].depth));
        let mut all =
            Vec::from_iter(declared.iter().map(|symbol| item(symbol.name, symbol.kind, symbol.summary())));
        if !wants_field {
            all.extend(table.predeclared.iter().map(|&(name, kind)| item(name, kind, kind.to_owned())));
            all.extend(model.keywords.iter().map(|keyword| item(keyword, "keyword", "keyword".to_owned())));
        }
        let mut seen = HashSet::new();
        all.into_iter()
            .filter(|item| {
                seen.insert(if table.hashing.ignore_case {
                    item.label.to_ascii_lowercase()
                } else {
                    item.label.clone()
                })
            })
            .collect()
    }
}
