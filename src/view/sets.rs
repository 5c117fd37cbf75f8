//! A grammar's nullable productions, FIRST and FOLLOW sets, and parsing table.

use std::io::{self, Write};

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::json;
use super::lr::{self, Automaton, MAX_CELLS};
use super::text::columns;
use crate::diagnostic::counted;
use crate::grammar::{Alternative, Brackets, Class, Form, Grammar, Parser, Rule, RuleId, Symbol, Terminal};
use crate::render::terminal::escaped;

/// If whole productions would make the table wider than this, its cells have their numbers.
const MAX_TABLE_WIDTH: usize = 110;

/// Says how bare brackets were read, if the grammar left that open.
pub fn reading(out: &mut dyn Write, grammar: &Grammar) -> io::Result<()> {
    let (taken, why, other) = match grammar.guess {
        None => return Ok(()),
        Some(Brackets::Notation) => ("notation", "some terminals have quotes", "terminals"),
        Some(Brackets::Terminals) => ("terminals", "no terminal has quotes", "notation"),
    };
    writeln!(
        out,
        "Brackets without quotes are read as {taken}, since {why}. `%brackets {other}` would change that.\n"
    )
}

/// A heading, and for each production whether it is nullable, its FIRST and its FOLLOW.
fn rows(grammar: &Grammar) -> Vec<[String; 4]> {
    let set = |set, with_empty: bool| match Vec::from_iter(
        grammar.labels(set).into_iter().chain(with_empty.then_some("ε")),
    ) {
        members if members.is_empty() => "{ }".to_owned(),
        members => format!("{{ {} }}", escaped(&members.join(" "))),
    };
    let row = |rule: &Rule| {
        [
            escaped(&rule.name).into_owned(),
            if rule.is_nullable() { "yes" } else { "no" }.to_owned(),
            set(rule.first, rule.is_nullable()),
            set(rule.follow, false),
        ]
    };
    let heading = ["", "nullable", "FIRST", "FOLLOW"].map(String::from);
    [heading].into_iter().chain(grammar.productions().map(row)).collect()
}

pub fn text(out: &mut dyn Write, grammar: &Grammar, source: &str) -> io::Result<()> {
    columns(out, "", &rows(grammar))?;

    let parts = grammar.rules.iter().filter(|rule| rule.form != Form::Production);
    let part = |rule: &Rule| {
        [
            rule.name.clone(),
            "is".to_owned(),
            Vec::from_iter(source[rule.span.range()].split_whitespace()).join(" "),
        ]
        .map(|cell| escaped(&cell).into_owned())
    };
    if parts.clone().next().is_some() {
        writeln!(out, "\nIn the table, each bracketed part is a production of its own:")?;
        columns(out, "  ", &Vec::from_iter(parts.map(part)))?;
    }
    match Automaton::of(grammar) {
        Some(automaton) => automaton.text(out),
        None if grammar.parser == Parser::Ll => table(out, grammar),
        None => Ok(()),
    }
}

pub fn verdicts(out: &mut dyn Write, classes: &[Class]) -> io::Result<()> {
    writeln!(out, "\nIs the grammar in each class?")?;
    columns(out, "  ", &Vec::from_iter(classes.iter().map(|&class| verdict(class))))
}

/// The class, `yes` or `no`, and the counts.
pub fn verdict(class: Class) -> [String; 3] {
    let answer = if class.is_member() { "yes" } else { "no" };
    let (answer, detail) = match class {
        Class::TopDown { conflicts: 0, .. } => (answer, String::new()),
        Class::TopDown { conflicts, .. } => (answer, counted(conflicts, "conflict")),
        Class::BottomUp(_, summary) => (answer, lr::summary(summary)),
        Class::Unknown(_) => ("not known", "its table could not be built".to_owned()),
    };
    [class.parser().class().to_owned(), answer.to_owned(), detail]
}

fn production(grammar: &Grammar, rule: &Rule, alternative: &Alternative) -> String {
    let word = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => grammar.label(terminal),
        Symbol::Rule(rule) => &grammar[rule].name,
    };
    let words = Vec::from_iter(
        alternative.symbols.iter().map(word).chain(alternative.symbols.is_empty().then_some("ε")),
    );
    escaped(&format!("{} → {}", rule.name, words.join(" "))).into_owned()
}

/// The terminals of the LL(1) table, each with its heading.
pub fn ll_columns(grammar: &Grammar) -> Vec<(Terminal, &str)> {
    let mut terminals = Vec::from_iter(grammar.terminals());
    // After `S → E $`, nothing is chosen at the real end, so the grammar's own `$` is the only one to show.
    let has_own_end = terminals.iter().any(|&terminal| grammar.label(terminal) == "$");
    let shows_end =
        !has_own_end || grammar.rule_ids().any(|rule| grammar.cell(rule, grammar.end).next().is_some());
    if shows_end {
        terminals.push(grammar.end);
    }
    let label = |terminal| match grammar.label(terminal) {
        "$" if shows_end && terminal != grammar.end => "\"$\"",
        label => label,
    };
    terminals.into_iter().map(|terminal| (terminal, label(terminal))).collect()
}

/// The LL(1) table, with a row for each rule. A cell lists its entries, and the first cell is the rule's name.
pub struct LlTable {
    pub rows: Vec<Vec<Vec<String>>>,
    /// If there are any, the entries are their numbers, from 1.
    pub numbered: Vec<String>,
}

impl LlTable {
    pub fn of(grammar: &Grammar) -> Self {
        let terminals = ll_columns(grammar);
        let mut productions = Vec::new();
        let mut firsts = Vec::new();
        for rule in &grammar.rules {
            firsts.push(productions.len());
            productions
                .extend(rule.alternatives.iter().map(|alternative| production(grammar, rule, alternative)));
        }
        let with_entries = |entry: &dyn Fn(usize) -> String| {
            let row = |rule: RuleId| {
                let mut cells = vec![vec![escaped(&grammar[rule].name).into_owned()]];
                for &(terminal, _) in &terminals {
                    cells.push(
                        grammar
                            .cell(rule, terminal)
                            .map(|number| entry(firsts[rule.index()] + number))
                            .collect(),
                    );
                }
                cells
            };
            Self { rows: grammar.rule_ids().map(row).collect(), numbered: Vec::new() }
        };
        if terminals.len() < MAX_TABLE_WIDTH / 4 {
            let whole = with_entries(&|number| productions[number].clone());
            let rows = whole.text(grammar);
            let width =
                |column: usize| rows.iter().map(|row| row[column].chars().count() + 2).max().unwrap_or(0);
            if (0..=terminals.len()).map(width).sum::<usize>() <= MAX_TABLE_WIDTH {
                return whole;
            }
        }
        Self { numbered: productions, ..with_entries(&|number| (number + 1).to_string()) }
    }

    fn text(&self, grammar: &Grammar) -> Vec<Vec<String>> {
        let labels = ll_columns(grammar).into_iter().map(|(_, label)| escaped(label).into_owned());
        let mut rows = vec![Vec::from_iter([String::new()].into_iter().chain(labels))];
        rows.extend(self.rows.iter().map(|row| row.iter().map(|cell| cell.join(" / ")).collect()));
        rows
    }
}

fn table(out: &mut dyn Write, grammar: &Grammar) -> io::Result<()> {
    if ll_columns(grammar).len() * grammar.rules.len() > MAX_CELLS {
        return writeln!(out, "\nThe LL(1) table is left out: it has more than {MAX_CELLS} cells.");
    }
    let table = LlTable::of(grammar);
    writeln!(out, "\nLL(1) table")?;
    columns(out, "", &table.text(grammar))?;
    if !table.numbered.is_empty() {
        writeln!(out)?;
    }
    (1..).zip(&table.numbered).try_for_each(|(number, production)| writeln!(out, "{number:4}  {production}"))
}

/// The fields, each after a comma. A text that is no grammar has empty ones.
pub fn json(out: &mut dyn Write, grammar: Option<&Grammar>) -> io::Result<()> {
    let productions =
        || grammar.into_iter().flat_map(|grammar| grammar.productions().map(move |rule| (grammar, rule)));
    let nullable = productions().filter(|(_, rule)| rule.is_nullable()).map(|(_, rule)| &rule.name);
    json::member(out, "nullable", &json::array(nullable))?;
    let first = productions().map(|(grammar, rule)| (&rule.name, grammar.labels(rule.first)));
    json::member(out, "first", &Value::from_iter(first))?;
    let follow = productions().map(|(grammar, rule)| (&rule.name, grammar.labels(rule.follow)));
    json::member(out, "follow", &Value::from_iter(follow))?;
    match grammar.and_then(Automaton::of) {
        Some(automaton) => automaton.json(out)?,
        None if grammar.is_some_and(|grammar| grammar.parser != Parser::Ll) => {
            json::member(out, "states", &json!([]))?;
            json::member(out, "conflicts", &json!([]))?;
        }
        None => json::member(out, "conflicts", &grammar.map_or(json!([]), ll_conflicts))?,
    }
    match grammar.and_then(|grammar| grammar.guess) {
        Some(brackets) => json::member(out, "brackets", &brackets.name()),
        None => Ok(()),
    }
}

fn ll_conflicts(grammar: &Grammar) -> Value {
    let mut conflicts = IndexSet::new();
    for conflict in grammar.conflicts() {
        conflicts.insert((&grammar[grammar[conflict.rule].production].name, grammar.label(conflict.on)));
    }
    conflicts.into_iter().map(|(production, on)| json!({ "production": production, "on": on })).collect()
}
