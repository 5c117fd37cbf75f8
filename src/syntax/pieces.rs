//! Parsing a long program as a series of short ones, so that no tree need be kept.
//!
//! If a grammar's program is `item { separator item }`, then two programs with a separator between
//! them are a program too. So the cursor may show the end of the file at such a separator, and the
//! ordinary parser is run again on the rest.

use super::grammar::{Grammar, START, Symbol, Terminal};
use super::{Cursor, Language, Remarks, stack};

/// Gives each piece's tree to `visit`. `None` if the text is not a correct program of that form
/// that nests only a little, or as soon as `visit` returns `None`.
pub fn parse<'s, L: Language>(
    language: L,
    source: &'s str,
    tokens_in_a_piece: usize,
    mut visit: impl FnMut(L::Tree<'s>, Remarks) -> Option<()>,
) -> Option<()> {
    let separator = L::KINDS[separator(&language.lore().grammar)?.index()];
    let mut cursor = Cursor::new(source, language.scanner(source), None, stack::SHALLOW);
    loop {
        cursor.pause_at(separator, tokens_in_a_piece);
        let tree;
        (tree, cursor) = language.descend(cursor);
        let remarks = Remarks { nesting: cursor.deepest(), ..Remarks::default() };
        if !cursor.is_faultless() {
            return None;
        }
        visit(tree, remarks)?;
        if !cursor.resume() {
            return Some(());
        }
    }
}

fn separator(grammar: &Grammar) -> Option<Terminal> {
    let only = |rule| match grammar.alternatives_of(rule) {
        [alternative] => Some(&alternative.symbols[..]),
        _ => None,
    };
    let &[Symbol::Rule(list)] = only(START)? else { return None };
    let &[item, Symbol::Rule(more)] = only(list)? else { return None };
    let [another, none] = grammar.alternatives_of(more) else { return None };
    let &Symbol::Terminal(separator) = another.symbols.first()? else { return None };
    (another.symbols[1..] == [item, Symbol::Rule(more)] && none.symbols.is_empty()).then_some(separator)
}
