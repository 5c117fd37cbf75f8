//! Parsing a long program as a series of short ones, so that no tree need be kept.
//!
//! If a grammar's program is `item { separator item }`, then two programs with a separator between
//! them are a program too. So the cursor may show the end of the file at such a separator, and the
//! ordinary parser is run again on the rest.

use std::sync::mpsc;
use std::thread;

use super::{Cursor, Language, Remarks, stack};
use crate::grammar::{Grammar, RuleId, START, Symbol, Terminal};

/// How many pieces go to the visitor's thread at a time.
const LOAD: usize = 16;

/// For a source of this many bytes, a second thread is worth starting.
const LARGE: usize = 1 << 19;

/// Gives each piece's tree to `visit`, in order. `None` if the text is not a correct program of that
/// form that nests only a little, or as soon as `visit` returns `None`.
pub fn parse<'s, L: Language>(
    language: L,
    source: &'s str,
    tokens_in_a_piece: usize,
    mut visit: impl FnMut(&mut L::Tree<'s>, Remarks) -> Option<()> + Send,
) -> Option<()> {
    if source.len() < LARGE || thread::available_parallelism().is_ok_and(|cores| cores.get() == 1) {
        return cut(language, source, tokens_in_a_piece, |mut tree, remarks| visit(&mut tree, remarks));
    }
    // Trees come back to be dropped, since memory is freed fastest by the thread that took it.
    let ((to_visitor, parsed), (to_parser, visited)) =
        (mpsc::sync_channel::<Vec<(_, Remarks)>>(4), mpsc::channel());
    thread::scope(|scope| {
        let visit_all = move || {
            parsed.into_iter().try_for_each(|mut load| {
                load.iter_mut().try_for_each(|(tree, remarks)| visit(tree, remarks.clone()))?;
                _ = to_parser.send(load);
                Some(())
            })
        };
        let visitor = thread::Builder::new().spawn_scoped(scope, visit_all).ok()?;
        let (mut load, mut spent) = (Vec::new(), Vec::new());
        let was_cut = cut(language, source, tokens_in_a_piece, |tree, remarks| {
            load.push((tree, remarks));
            if spent.pop().is_none() {
                spent = visited.try_recv().unwrap_or_default();
                spent.pop();
            }
            if load.len() == LOAD { to_visitor.send(std::mem::take(&mut load)).ok() } else { Some(()) }
        });
        let was_sent = was_cut.and_then(|()| to_visitor.send(load).ok());
        drop(to_visitor);
        visitor.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(was_sent)
    })
}

fn cut<'s, L: Language>(
    language: L,
    source: &'s str,
    tokens_in_a_piece: usize,
    mut take: impl FnMut(L::Tree<'s>, Remarks) -> Option<()>,
) -> Option<()> {
    let separator = L::KINDS[separator(&language.lore().grammar)?.index()];
    let mut cursor = Cursor::new(source, language.scanner(source), None, stack::SHALLOW);
    loop {
        cursor.pause_at(separator, tokens_in_a_piece);
        let tree;
        (tree, cursor) = language.descend(cursor);
        if !cursor.is_faultless() {
            return None;
        }
        take(tree, Remarks { nesting: cursor.deepest(), ..Remarks::default() })?;
        if !cursor.resume() {
            return Some(());
        }
    }
}

fn separator(grammar: &Grammar) -> Option<Terminal> {
    let only = |rule: RuleId| match &grammar[rule].alternatives[..] {
        [alternative] => Some(&alternative.symbols[..]),
        _ => None,
    };
    let &[Symbol::Rule(list)] = only(START)? else { return None };
    let &[item, Symbol::Rule(more)] = only(list)? else { return None };
    let [another, none] = &grammar[more].alternatives[..] else { return None };
    let &Symbol::Terminal(separator) = another.symbols.first()? else { return None };
    (another.symbols[1..] == [item, Symbol::Rule(more)] && none.symbols.is_empty()).then_some(separator)
}
