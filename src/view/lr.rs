//! An LR automaton: its productions, its sets of items and its table.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::json;
use super::picture::Diagram;
use super::text::columns;
use crate::automata;
use crate::diagnostic::counted;
use crate::grammar::lr::{Action, Item, ProductionId, StateId, Summary, Table};
use crate::grammar::{Grammar, Parser, Symbol, Terminal};
use crate::render::terminal::escaped;

/// A parsing table with more cells than this is not printed.
pub const MAX_CELLS: usize = 2_000_000;

#[derive(Clone, Copy)]
pub struct Automaton<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
}

fn code(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Accept => "acc".to_owned(),
        Action::Error => String::new(),
    }
}

/// `12 states, 1 conflict`
pub fn summary(Summary { states, conflicts, settled_cells }: Summary) -> String {
    let mut parts = vec![counted(states, "state")];
    if conflicts > 0 {
        parts.push(counted(conflicts, "conflict"));
    }
    if settled_cells > 0 {
        parts.push(format!("{} settled by precedence", counted(settled_cells, "conflict")));
    }
    parts.join(", ")
}

impl<'a> Automaton<'a> {
    pub fn of(grammar: &'a Grammar) -> Option<Self> {
        Some(Self { grammar, table: grammar.lr.as_ref()? })
    }

    pub fn terminals(self) -> Vec<Terminal> {
        self.grammar.terminals().chain([self.grammar.end]).collect()
    }

    fn item(self, item: Item) -> String {
        self.table.written(self.grammar, item.production, Some(item.dot))
    }

    fn shows_lookaheads(self) -> bool {
        matches!(self.grammar.parser, Parser::Lalr | Parser::Lr1)
    }

    /// `C → c · C, c/d`
    pub fn items(self, state: StateId) -> Vec<String> {
        let set = &self.table.states[state.index()];
        let mut lines = Vec::from_iter(set.items.iter().map(|&item| self.item(item)));
        if self.shows_lookaheads() {
            for (place, line) in lines.iter_mut().enumerate() {
                *line += &format!(", {}", self.grammar.labels(set.lookahead(place)).join("/"));
            }
        }
        lines
    }

    pub fn text(self, out: &mut dyn Write) -> io::Result<()> {
        let Self { grammar, table } = self;
        writeln!(out, "\nProductions")?;
        for number in 0..table.productions.len() {
            writeln!(
                out,
                "{number:4}  {}",
                escaped(&table.written(grammar, ProductionId::new(number), None))
            )?;
        }
        for state in table.state_ids() {
            writeln!(out, "\nI{}", state.index())?;
            for item in self.items(state) {
                writeln!(out, "  {}", escaped(&item))?;
            }
            for &(symbol, target) in &table.states[state.index()].moves {
                writeln!(out, "    on {} go to I{}", escaped(grammar.name_of(symbol)), target.index())?;
            }
        }
        self.actions_and_gotos(out)
    }

    /// The state's number, its actions and its gotos. A cell with a conflict has all its actions, and the first is taken.
    pub fn row(self, state: StateId) -> Vec<Vec<String>> {
        let Self { grammar, table } = self;
        // The conflicts are in the order of their states.
        let conflicts =
            &table.conflicts[table.conflicts.partition_point(|conflict| conflict.state < state)..];
        let conflicts = &conflicts[..conflicts.partition_point(|conflict| conflict.state == state)];
        let mut row = vec![vec![state.index().to_string()]];
        for next in self.terminals() {
            row.push(
                match (conflicts.iter().find(|conflict| conflict.on == next), table.action(state, next)) {
                    (Some(conflict), _) => conflict.actions.iter().copied().map(code).collect(),
                    (None, Action::Error) => Vec::new(),
                    (None, action) => vec![code(action)],
                },
            );
        }
        let gotos =
            grammar.rule_ids().map(|rule| table.goto(state, rule).map(|target| target.index().to_string()));
        row.extend(gotos.map(Vec::from_iter));
        row
    }
    fn actions_and_gotos(self, out: &mut dyn Write) -> io::Result<()> {
        let Self { grammar, table } = self;
        let terminals = self.terminals();
        if (terminals.len() + grammar.rules.len()) * table.states.len() > MAX_CELLS {
            return writeln!(out, "\nThe table is left out: it has more than {MAX_CELLS} cells.");
        }
        let mut heading = vec!["state".to_owned()];
        heading.extend(terminals.iter().map(|&terminal| escaped(grammar.label(terminal)).into_owned()));
        heading.push("│".to_owned());
        heading.extend(grammar.rules.iter().map(|rule| escaped(&rule.name).into_owned()));
        let mut rows = vec![heading];
        for state in table.state_ids() {
            let mut row = Vec::from_iter(self.row(state).iter().map(|cell| cell.join("/")));
            row.insert(1 + terminals.len(), "│".to_owned());
            rows.push(row);
        }
        writeln!(out, "\n{} table: ACTION │ GOTO", grammar.parser.class())?;
        columns(out, "", &rows)
    }

    /// The fields, each after a comma.
    pub fn json(self, out: &mut dyn Write) -> io::Result<()> {
        let Self { grammar, table } = self;
        let terminals = self.terminals();
        let states = table.state_ids().map(|state| {
            let set = &table.states[state.index()];
            let mut shown =
                json!({ "items": Value::from_iter(set.items.iter().map(|&item| self.item(item))) });
            // Only here do two states differ by nothing else.
            if grammar.parser == Parser::Lr1 {
                shown["lookaheads"] =
                    (0..set.items.len()).map(|place| grammar.labels(set.lookahead(place))).collect();
            }
            let acting = terminals.iter().filter(|&&next| table.action(state, next) != Action::Error);
            shown["action"] =
                acting.map(|&next| (grammar.label(next), code(table.action(state, next)))).collect();
            let gotos = set.moves.iter().filter(|(symbol, _)| matches!(symbol, Symbol::Rule(_)));
            shown["goto"] =
                gotos.map(|&(symbol, target)| (grammar.name_of(symbol), target.index())).collect();
            shown
        });
        json::member(out, "states", &json::array(states))?;
        let conflicts = table.conflicts.iter().map(|conflict| {
            json!({ "state": conflict.state.index(), "on": grammar.label(conflict.on), "kind": conflict.kind() })
        });
        json::member(out, "conflicts", &json::array(conflicts))
    }
}

/// A state in which the parser can reduce is drawn as accepting, with what it does there.
impl Diagram for Automaton<'_> {
    fn state_count(&self) -> usize {
        self.table.states.len()
    }

    fn is_start(&self, state: automata::StateId) -> bool {
        state.index() == Table::START.index()
    }

    fn name(&self, state: automata::StateId) -> String {
        format!("I{}", state.index())
    }

    fn outcome(&self, state: automata::StateId) -> Option<String> {
        let items = self.table.states[state.index()].items.iter();
        let complete = items.filter(|&&item| self.table.rest_of(item).is_empty());
        let written = Vec::from_iter(complete.map(|&item| self.item(item)));
        if written.is_empty() { None } else { Some(written.join("; ")) }
    }

    fn contents(&self, state: automata::StateId) -> Vec<String> {
        self.items(StateId::new(state.index()))
    }

    fn arrows(&self, state: automata::StateId) -> Vec<(automata::StateId, String)> {
        let arrow = |&(symbol, target): &(Symbol, StateId)| {
            (automata::StateId::new(target.index()), self.grammar.name_of(symbol).to_owned())
        };
        self.table.states[state.index()].moves.iter().map(arrow).collect()
    }
}
