//! The notes that say whether a grammar is ambiguous.

use std::cell::OnceCell;

use super::ambiguity::{MAX_PAIRS, Search, Tree};
use super::table::{Action, Conflict, Table};
use crate::diagnostic::{advice, quoted};
use crate::grammar::conflicts::MAX_EXAMPLE_LENGTH;
use crate::grammar::{Form, Grammar, Parser, Symbol, Terminal};

/// Builds the table of another kind of parser, if that can be done.
pub type Build<'a> = &'a dyn Fn(Parser) -> Option<Table>;

pub struct Explainer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    search: Search<'a>,
    build: Build<'a>,
    /// A kind of parser for which there is no conflict. That proves that there is no ambiguity.
    proof: OnceCell<Option<Parser>>,
}

impl<'a> Explainer<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, build: Build<'a>) -> Self {
        Self { grammar, table, search: Search::new(table), build, proof: OnceCell::new() }
    }

    /// A sentence and its two trees, if one is found.
    pub fn ambiguity(&mut self, conflict: &Conflict, actions: [Action; 2]) -> Option<Vec<String>> {
        if let Some(Some(_)) = self.proof.get() {
            return None;
        }
        let trees = self.search.two_trees(conflict, actions)?;
        let mut notes = vec![format!("the grammar is ambiguous: {} has two trees", self.sentence(&trees[0]))];
        notes.extend(self.side_by_side(&trees));
        Some(notes)
    }

    /// What is known when no such sentence was found.
    pub fn without_ambiguity(&self) -> String {
        let is_exact = |&parser: &Parser| {
            (self.build)(parser).is_some_and(|table| table.conflicts.is_empty() && table.settled_cells == 0)
        };
        match self.proof.get_or_init(|| [Parser::Lalr, Parser::Lr1].into_iter().find(is_exact)) {
            Some(parser) => format!(
                "the grammar is not ambiguous, since it is {}: {}",
                parser.class(),
                advice::choose_parser(parser.name())
            ),
            None => format!(
                "no sentence with two trees was found in at most {MAX_PAIRS} steps; the grammar may only need more look-ahead"
            ),
        }
    }

    /// Advice for a conflict between an operator's rule and the `operators` that may follow it.
    pub fn precedence_advice(
        &self,
        conflict: &Conflict,
        actions: [Action; 2],
        operators: &[Terminal],
    ) -> Option<String> {
        let [Action::Shift(_), Action::Reduce(production)] = actions else { return None };
        let production = &self.table.productions[production.index()];
        let operand = Symbol::Rule(production.head);
        let [.., Symbol::Terminal(own), last] = production.body[..] else { return None };
        let items = &self.table.states[conflict.state.index()].items;
        let is_infix = items.iter().any(|&item| {
            item.dot == 1 && self.table.rest_of(item).first() == Some(&Symbol::Terminal(conflict.on))
        });
        if last != operand || !is_infix {
            return None;
        }
        let mut all = vec![own];
        all.extend(operators.iter().filter(|&&operator| operator != own));
        all.retain(|&operator| self.grammar.precedence(operator).is_none());
        let written = Vec::from_iter(all.iter().map(|&operator| self.grammar.written(operator))).join(" ");
        match all[..] {
            [] => None,
            [_] => Some(format!("`%left {written}` would settle it, and so would `%right {written}`")),
            _ => Some(format!(
                "`%left {written}` would settle it; an operator that binds more tightly goes on a later `%left` line"
            )),
        }
    }

    /// A whole sentence that holds the tree, or only the tree's own phrase if that sentence is long.
    fn sentence(&self, tree: &Tree) -> String {
        let grammar = self.grammar;
        let phrase = self.phrase(tree);
        let Symbol::Rule(rule) = tree.symbol else { unreachable!("only a rule has two trees") };
        let whole = grammar
            .way_to(rule, None)
            .map(|way| [way.before, phrase.clone(), grammar.shortest_phrase(way.after)].concat());
        match whole.filter(|whole| whole.len() < MAX_EXAMPLE_LENGTH) {
            Some(whole) if whole.is_empty() => "the empty sentence".to_owned(),
            Some(whole) => format!("`{}`", grammar.shown(&whole)),
            None => format!("as {}, `{}`", quoted(&grammar[rule].name), grammar.shown(&phrase)),
        }
    }

    fn phrase(&self, tree: &Tree) -> Vec<Terminal> {
        match &tree.children {
            Some(children) => children.iter().flat_map(|child| self.phrase(child)).collect(),
            None => self.grammar.shortest_phrase(vec![tree.symbol]),
        }
    }

    /// Bracketed parts are left out, unless the trees differ only in those.
    fn side_by_side(&self, trees: &[Tree; 2]) -> Vec<String> {
        let [mut left, mut right] = trees.each_ref().map(|tree| self.lines(tree, false));
        if left == right {
            [left, right] = trees.each_ref().map(|tree| self.lines(tree, true));
        }
        let width = left.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        let cell = |lines: &[String], row: usize| lines.get(row).cloned().unwrap_or_default();
        let line =
            |row| format!("  {:width$}    {}", cell(&left, row), cell(&right, row)).trim_end().to_owned();
        (0..left.len().max(right.len())).map(line).collect()
    }

    fn lines(&self, tree: &Tree, shows_parts: bool) -> Vec<String> {
        let name = self.grammar.name_of(tree.symbol);
        let children = self.children(tree, shows_parts);
        if children.is_empty() {
            let phrase = self.grammar.shown(&self.phrase(tree));
            return vec![match tree.symbol {
                Symbol::Terminal(_) => phrase,
                Symbol::Rule(_) if phrase.is_empty() => format!("{name} ⇒ ε"),
                Symbol::Rule(_) => format!("{name} ⇒ {phrase}"),
            }];
        }
        let mut lines = vec![name.to_owned()];
        for (place, child) in children.iter().enumerate() {
            let [first, others] =
                if place + 1 == children.len() { ["└─ ", "   "] } else { ["├─ ", "│  "] };
            for (row, line) in self.lines(child, shows_parts).iter().enumerate() {
                lines.push(format!("{}{line}", if row == 0 { first } else { others }));
            }
        }
        lines
    }

    fn children<'t>(&self, tree: &'t Tree, shows_parts: bool) -> Vec<&'t Tree> {
        let mut shown = Vec::new();
        for child in tree.children.iter().flatten() {
            let is_part =
                matches!(child.symbol, Symbol::Rule(rule) if self.grammar[rule].form != Form::Production);
            if is_part && !shows_parts && (child.children.is_some() || self.grammar.is_nullable(child.symbol))
            {
                shown.extend(self.children(child, shows_parts));
            } else {
                shown.push(child);
            }
        }
        shown
    }
}
