//! What must hold of the result for any input. The property tests and the fuzzers share it.

use crate::diagnostic::Diagnostic;
use crate::outline::Row;
use crate::source::Span;
use crate::{cminus, pascal, tiny};

pub fn assert_sound<'t>(source: &str, rows: impl Iterator<Item = Row<'t>>, diagnostics: &[Diagnostic]) {
    // The span of each open ancestor, and the end of its latest child.
    let mut ancestors = vec![(Span::new(0, source.len()), 0)];
    for row in rows {
        ancestors.truncate(row.depth + 1);
        let (parent, previous_end) = &mut ancestors[row.depth];
        assert!(
            source.get(row.span.range()).is_some() && parent.to(row.span) == *parent,
            "{} {:?} is outside {parent:?}",
            row.kind,
            row.span
        );
        assert!(*previous_end <= row.span.start(), "{} {:?} is out of order", row.kind, row.span);
        *previous_end = row.span.end();
        ancestors.push((row.span, 0));
    }
    for diagnostic in diagnostics {
        assert!(
            [diagnostic.span]
                .iter()
                .chain(diagnostic.labels.iter().map(|(span, _)| span))
                .all(|span| source.get(span.range()).is_some())
        );
        assert!(
            !diagnostic.notes.iter().any(|note| note.starts_with("the grammar in lang/ allows this")),
            "{diagnostic:?}"
        );
    }
}

pub fn as_tiny(source: &str) -> Vec<Diagnostic> {
    let (tree, errors) = tiny::parse(source);
    let (analysis, mistakes) = tiny::check(&tree);
    let diagnostics = [errors, mistakes].concat();
    assert_sound(source, tiny::outline::rows(&tree, Some(&analysis)), &diagnostics);
    diagnostics
}

pub fn as_cminus(source: &str, variations: cminus::Variations) -> Vec<Diagnostic> {
    let (tree, errors) = cminus::parse_with(source, variations);
    let (analysis, mistakes) = cminus::check(&tree);
    let diagnostics = [errors, mistakes].concat();
    assert_sound(source, cminus::outline::rows(&tree, Some(&analysis)), &diagnostics);
    diagnostics
}

/// The variations whose bits are set.
pub fn variations(bits: usize) -> cminus::Variations {
    let all = cminus::Variation::ALL.iter().enumerate();
    all.filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, &variation)| variation).collect()
}

pub fn as_pascal(source: &str, dialect: pascal::Dialect) -> Vec<Diagnostic> {
    let (tree, errors) = pascal::parse(source, dialect);
    let (analysis, mistakes) = pascal::check(&tree);
    let diagnostics = [errors, mistakes].concat();
    assert_sound(source, pascal::outline::rows(&tree, Some(&analysis)), &diagnostics);
    diagnostics
}
