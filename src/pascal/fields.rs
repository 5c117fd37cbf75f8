//! Which fields of records can be named at a place, for an editor's completions.

use super::tree::{ExpressionId, ExpressionKind, StatementKind};
use super::types::{Field, Type};
use super::{Analysis, Tree};
use crate::source::Span;

fn fields_of<'a, 't>(analysis: &'a Analysis<'t>, record: ExpressionId) -> Vec<&'a Field<'t>> {
    match analysis.structure(analysis.type_of(record)) {
        Type::Record(record) => record.fields().collect(),
        _ => Vec::new(),
    }
}

fn holds(span: Span, offset: usize) -> bool {
    span.start() <= offset && offset <= span.end()
}

/// If the name at `offset` follows a record's `.`, the fields that it could be.
pub fn selectable<'a, 't>(
    tree: &Tree,
    analysis: &'a Analysis<'t>,
    offset: usize,
) -> Option<Vec<&'a Field<'t>>> {
    tree.expressions.iter().find_map(|expression| match expression.kind {
        ExpressionKind::Field { record, field } if holds(field.span, offset) => {
            Some(fields_of(analysis, record))
        }
        _ => None,
    })
}

/// The fields that the `with` statements around `offset` open, the innermost first.
pub fn opened<'a, 't>(tree: &Tree, analysis: &'a Analysis<'t>, offset: usize) -> Vec<&'a Field<'t>> {
    let mut fields = Vec::new();
    // A statement is added to the tree after those inside it.
    for statement in &tree.statements {
        if let StatementKind::With { ref records, body } = statement.kind
            && holds(tree[body].span, offset)
        {
            fields.extend(records.iter().rev().flat_map(|&record| fields_of(analysis, record)));
        }
    }
    fields
}
