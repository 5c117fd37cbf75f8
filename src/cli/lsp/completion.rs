//! Completion.

use std::collections::HashSet;

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind};

use super::navigation::Subject;
use crate::driver::Checked;
use crate::driver::{self, Phase};
use crate::outline::{Class, Symbols};
use crate::pascal::{Analysis, Field, fields};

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

/// What stands in for the name that is about to be typed.
const PLACEHOLDER: &str = "zzz";

impl Subject<'_> {
    /// The program is checked with a name at the cursor, so that an unfinished construct reaches that far.
    pub fn completions(&self, offset: usize, known: &[Kind]) -> Vec<CompletionItem> {
        let source = self.model.source;
        let Some(start) = self.start_of_word(offset) else { return Vec::new() };
        let is_in_word = self
            .model
            .tokens
            .get(self.model.token_from(start))
            .is_some_and(|next| next.start == start && next.kind == self.model.name_kind);
        let filled = if is_in_word {
            source.to_owned()
        } else {
            format!("{}{PLACEHOLDER} {}", &source[..start], &source[offset..])
        };
        let mut items =
            driver::run(self.language, &filled, Phase::Check, Default::default(), |compilation| {
                compilation.checked.map(|checked| self.candidates(checked, start)).unwrap_or_default()
            });
        for item in &mut items {
            item.kind = item.kind.filter(|kind| known.contains(kind));
        }
        let mut seen = HashSet::new();
        let ignores_case = self.model.table.hashing.ignore_case;
        items.retain(|item| {
            seen.insert(if ignores_case { item.label.to_ascii_lowercase() } else { item.label.clone() })
        });
        items
    }

    /// Where a word that ends at `offset` starts. `None` in a comment, a string or a number.
    fn start_of_word(&self, offset: usize) -> Option<usize> {
        let model = &self.model;
        let last = model.tokens[..model.token_from(offset)].last();
        let from = last.map_or(0, |last| last.start);
        let probe = format!("{}{PLACEHOLDER}", &model.source[from..offset]);
        let token = *driver::tokens(self.language, &probe).last().filter(|token| token.end == probe.len())?;
        let is_word = token.kind == model.name_kind || token.text(&probe) == PLACEHOLDER;
        let is_in_number =
            last.is_some_and(|&last| last.end >= offset && model.class_of(last) == Class::Number);
        if is_word && !is_in_number { Some(from + token.start) } else { None }
    }

    fn candidates(&self, checked: &Checked, start: usize) -> Vec<CompletionItem> {
        let mut items = Vec::new();
        if let Checked::Pascal(tree, analysis) = checked {
            if let Some(fields) = fields::selectable(tree, analysis, start) {
                return field_items(analysis, fields);
            }
            items = field_items(analysis, fields::opened(tree, analysis, start));
        }
        // Typing a `.` asks for completions, but only a field can follow one.
        if self.model.source[..start].ends_with('.') && !self.model.source[..start].ends_with("..") {
            return Vec::new();
        }
        let table = checked.symbols();
        items.extend(in_scope(&table, start));
        items.extend(table.predeclared.iter().map(|&(name, kind)| item(name, kind, kind.to_owned())));
        items
            .extend(self.model.keywords.iter().map(|keyword| item(keyword, "keyword", "keyword".to_owned())));
        items
    }
}

fn field_items(analysis: &Analysis, fields: Vec<&Field>) -> Vec<CompletionItem> {
    let field_item = |field: &Field| {
        item(field.name, "field", format!("field {}: {}", field.name, analysis.describe(field.ty)))
    };
    fields.into_iter().map(field_item).collect()
}

/// The innermost come first.
fn in_scope(table: &Symbols, offset: usize) -> Vec<CompletionItem> {
    let mut visible = Vec::new();
    for symbol in table.symbols.iter().filter(|symbol| symbol.offset() < offset) {
        let scope = &table.scopes[symbol.scope.index()];
        if scope.depth == 0 || (scope.span.start() <= offset && offset <= scope.span.end()) {
            visible.push((scope.depth, item(symbol.name, symbol.kind, symbol.summary())));
        }
    }
    visible.sort_by_key(|&(depth, _)| std::cmp::Reverse(depth));
    visible.into_iter().map(|(_, item)| item).collect()
}
