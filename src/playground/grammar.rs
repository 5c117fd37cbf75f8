//! The Grammar tab.

use std::io;

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::request::{Request, View};
use super::{colours, parts, problems};
use crate::automata::StateId;
use crate::defined::{Findings, Loaded, Purpose, Texts};
use crate::diagnostic::Diagnostic;
use crate::driver::Language;
use crate::grammar::lr::{self, ProductionId};
use crate::grammar::{Brackets, Class, Form, Grammar, Rule};
use crate::view::lr::Automaton;
use crate::view::picture::{self, Diagram};
use crate::view::{page, sets};

/// An automaton with more states cannot be read as one picture.
const MAX_WHOLE: usize = 16;

/// Of the states before the chosen one, so many are drawn.
const MAX_PREDECESSORS: usize = 8;

pub fn views(request: &Request) -> io::Result<Value> {
    let (loaded, findings) = request.texts().load(Purpose::Classify);
    let mut answer = json!({
    "colours": { "grammar": colours::of_grammar(&request.grammar), "spec": colours::of_spec(&request.spec) },
    "problems": {
        "grammar": problems::list(&request.grammar, &findings.in_grammar),
        "spec": problems::list(&request.spec, &findings.in_spec),
    },
    "isSpecToBlame": is_spec_to_blame(request, &loaded, &findings),
    });
    // A grammar that is too broken for any table is neither in a class nor out of it.
    if findings.classes.iter().any(|&class| has_table(class)) {
        answer["classes"] = findings.classes.iter().map(|&class| verdict(class)).collect();
    }
    let Some(grammar) = loaded.grammar() else { return Ok(answer) };
    answer["parser"] = grammar.parser.name().into();
    answer["brackets"] = grammar.guess.map(Brackets::name).into();
    answer["shown"] = match (request.view, Automaton::of(grammar)) {
        (View::Sets, _) => {
            json!({ "sets": first_and_follow(grammar), "parts": parts_of(grammar, &request.grammar) })
        }
        (View::Table, Some(automaton)) => lr_table(automaton),
        (View::Table, None) if grammar.parser == crate::grammar::Parser::Ll => ll_table(grammar),
        (View::Items, Some(automaton)) => json!({ "states": states(automaton) }),
        (View::Automaton, Some(automaton)) => drawn(automaton, request.state)?,
        (View::Parse, _) => parse(request)?,
        _ => Value::Null,
    };
    Ok(answer)
}

fn has_table(class: Class) -> bool {
    !matches!(class, Class::TopDown { conflicts: 0, has_errors: true } | Class::Unknown(_))
}

fn verdict(class: Class) -> Value {
    let [name, answer, detail] = sets::verdict(class);
    json!({ "parser": class.parser().name(), "name": name, "isMember": class.is_member(), "answer": answer, "detail": detail })
}

/// Whether the scanner seems to be left over from another grammar.
fn is_spec_to_blame(request: &Request, loaded: &Loaded, findings: &Findings) -> bool {
    let errors = |findings: &Findings| findings.in_grammar.iter().filter(|found| found.is_error()).count();
    let texts = request.texts();
    let Some(grammar) = loaded.grammar().filter(|_| texts.spec.is_some()) else { return false };
    let lacking = grammar.unscanned.iter().filter(|&terminal| grammar.label(terminal) != "error").count();
    let is_unknown = |found: &Diagnostic| found.is_error() || !grammar.never_returned.is_empty();
    lacking > 0
        && findings.in_grammar.iter().any(is_unknown)
        && errors(&Texts { spec: None, ..texts }.load(Purpose::Check).1) <= errors(findings)
}

/// The name and the text of each bracketed part.
fn parts_of<'g>(grammar: &'g Grammar, text: &'g str) -> Vec<[&'g str; 2]> {
    let parts = grammar.rules.iter().filter(|rule| rule.form != Form::Production);
    parts.map(|rule| [rule.name.as_str(), &text[rule.span.range()]]).collect()
}

/// A cell is a list, and has a conflict if that has more than one entry. `goto` is the first column of GOTO.
fn table(
    headings: Vec<&str>,
    rows: impl ExactSizeIterator<Item = Vec<Vec<String>>>,
    goto: usize,
    productions: Vec<String>,
) -> Value {
    if headings.len() * rows.len() > parts::MAX_CELLS {
        return json!({ "tooLarge": parts::MAX_CELLS });
    }
    json!({ "headings": headings, "rows": Vec::from_iter(rows), "goto": goto, "productions": productions })
}

/// For each production: its name, whether it is nullable, and the members of its FIRST and FOLLOW.
fn first_and_follow(grammar: &Grammar) -> Value {
    let row = |rule: &Rule| {
        let mut first = grammar.labels(rule.first);
        first.extend(rule.is_nullable().then_some("ε"));
        json!([rule.name, rule.is_nullable(), first, grammar.labels(rule.follow)])
    };
    grammar.productions().map(row).collect()
}

fn ll_table(grammar: &Grammar) -> Value {
    let mut headings = vec![""];
    headings.extend(sets::ll_columns(grammar).into_iter().map(|(_, label)| label));
    if headings.len() * grammar.rules.len() > parts::MAX_CELLS {
        return json!({ "tooLarge": parts::MAX_CELLS });
    }
    let sets::LlTable { rows, numbered } = sets::LlTable::of(grammar);
    let goto = headings.len();
    table(headings, rows.into_iter(), goto, numbered)
}

fn lr_table(automaton: Automaton) -> Value {
    let Automaton { grammar, table: lr } = automaton;
    let mut headings = vec!["state"];
    headings.extend(automaton.terminals().into_iter().map(|terminal| grammar.label(terminal)));
    let goto = headings.len();
    headings.extend(grammar.rules.iter().map(|rule| rule.name.as_str()));
    let row = |state| automaton.row(lr::StateId::new(state));
    let productions =
        (0..lr.productions.len()).map(|number| lr.written(grammar, ProductionId::new(number), None));
    table(headings, (0..lr.states.len()).map(row), goto, productions.collect())
}

fn state(automaton: Automaton, id: lr::StateId) -> Value {
    let Automaton { grammar, table } = automaton;
    let set = &table.states[id.index()];
    let conflicts = table.conflicts.iter().filter(|conflict| conflict.state == id);
    json!({
        "number": id.index(),
        "items": automaton.items(id),
        "kernel": set.kernel_size,
        "moves": Vec::from_iter(set.moves.iter().map(|&(symbol, target)| (grammar.name_of(symbol), target.index()))),
        "conflicts": Vec::from_iter(conflicts.map(|conflict| format!("{} on {}", conflict.kind(), grammar.label(conflict.on)))),
    })
}

fn states(automaton: Automaton) -> Option<Vec<Value>> {
    let items: usize = automaton.table.states.iter().map(|set| set.items.len()).sum();
    if items > parts::MAX_CELLS {
        None
    } else {
        Some(automaton.table.state_ids().map(|id| state(automaton, id)).collect())
    }
}

/// One state with its own arrows, and some of the states that lead to it.
struct Neighbourhood<'a> {
    automaton: Automaton<'a>,
    /// The chosen state is the first.
    states: IndexSet<StateId>,
}

impl Diagram for Neighbourhood<'_> {
    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn is_start(&self, state: StateId) -> bool {
        self.automaton.is_start(self.states[state.index()])
    }

    fn name(&self, state: StateId) -> String {
        self.automaton.name(self.states[state.index()])
    }

    fn outcome(&self, state: StateId) -> Option<String> {
        self.automaton.outcome(self.states[state.index()])
    }

    fn arrows(&self, state: StateId) -> Vec<(StateId, String)> {
        let arrows = self.automaton.arrows(self.states[state.index()]).into_iter();
        let inside = arrows.filter_map(|(target, label)| Some((self.states.get_index_of(&target)?, label)));
        inside
            .filter(|&(target, _)| state.index() == 0 || target == 0)
            .map(|(target, label)| (StateId::new(target), label))
            .collect()
    }
}

fn drawn(automaton: Automaton, chosen: usize) -> io::Result<Value> {
    let count = automaton.state_count();
    let chosen = StateId::new(chosen.min(count - 1));
    let mut shown = IndexSet::from_iter((0..count).map(StateId::new));
    let mut figure = if count <= MAX_WHOLE {
        picture::automaton::figure(&automaton, std::convert::identity)
    } else {
        None
    };
    let is_whole = figure.is_some();
    if !is_whole {
        let leads_there =
            |state: &StateId| automaton.arrows(*state).iter().any(|&(target, _)| target == chosen);
        let mut states = IndexSet::from([chosen]);
        states.extend(shown.into_iter().filter(leads_there).take(MAX_PREDECESSORS));
        states.extend(automaton.arrows(chosen).into_iter().map(|(target, _)| target));
        let neighbourhood = Neighbourhood { automaton, states };
        figure = picture::automaton::figure(&neighbourhood, std::convert::identity);
        shown = neighbourhood.states;
    }
    Ok(json!({
        "picture": figure.as_ref().map(parts::picture).transpose()?,
        "isWhole": is_whole,
        "count": count,
        "drawn": Vec::from_iter(shown.into_iter().map(|id| state(automaton, lr::StateId::new(id.index())))),
    }))
}

fn parse(request: &Request) -> io::Result<Value> {
    let Loaded::Usable(definition) = request.texts().load(Purpose::Parse).0 else { return Ok(Value::Null) };
    let sentence = &request.sentence;
    let parsed = page::with_model(
        Language::Defined(&definition),
        sentence,
        Default::default(),
        |model, compilation| {
            let input = compilation.scanned.input_of_table();
            Ok(json!({
                "tokens": parts::tokens(&model),
                "problems": problems::list(sentence, &model.diagnostics),
                "caveats": problems::caveats(request, &model.caveats),
                "parse": input.map(|(grammar, lexemes)| parts::parse(grammar, sentence, &lexemes, request.step)).transpose()?,
            }))
        },
    );
    parsed.map_err(|refusal| io::Error::other(refusal.message))?
}
