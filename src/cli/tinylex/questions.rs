//! The commands that answer a question about a language: `match`, `equal` and `regex`.

use super::args::{Plain, Reading};
use super::{CommandResult, Failure, Session};
use crate::automata::equivalence::{self, Difference, MAX_PAIRS};
use crate::automata::kleene::{self, Order};
use crate::automata::simulate::Simulation;
use crate::automata::{Dfa, Nfa, Tag, hopcroft};
use crate::cli::console::Status;
use crate::lexgen::KeywordsBy;
use crate::render::terminal::escaped;
use crate::view::automaton::steps::Steps;
use crate::view::automaton::{Shown, table};
use crate::view::json;
use crate::view::notation;
use crate::workbench::{MATCH, Names, Source};
use serde_json::json;

/// Questions are about the whole language, keywords included.
const ALL_RULES: Option<KeywordsBy> = Some(KeywordsBy::Dfa);

fn in_quotes(text: &str) -> String {
    if text.is_empty() { "the empty string".to_owned() } else { format!("\"{}\"", escaped(text)) }
}

fn verdict(source: &Source, tag: Option<Tag>) -> String {
    match tag.map(|tag| source.tokens[tag.index()].as_str()) {
        None => "rejected".to_owned(),
        Some(MATCH) => "accepted".to_owned(),
        Some(token) => format!("accepted as {}", escaped(token)),
    }
}

impl Session<'_, '_> {
    pub(super) fn matches(
        &mut self,
        argument: &str,
        texts: &[String],
        reading: &Reading,
        with_steps: bool,
        format: Plain,
    ) -> CommandResult {
        let loaded = self.load(argument, reading, ALL_RULES)?;
        let source = &loaded.source;
        let out = &mut *self.console.out;
        let mut status = loaded.status;
        // Returns the verdict, after showing `visit` each character and the states active after it.
        let mut run = |text: &str, visit: &mut dyn FnMut(Option<char>, &Simulation)| {
            let mut simulation = Simulation::new(&source.nfa, &source.nfa.starts[0]);
            for c in [None].into_iter().chain(text.chars().map(Some)) {
                if let Some(c) = c {
                    simulation.step(c);
                }
                if with_steps {
                    visit(c, &simulation);
                }
            }
            if simulation.accepted().is_none() {
                status = status.max(Status::Errors);
            }
            simulation.accepted()
        };
        if format == Plain::Json {
            let mut matches = Vec::new();
            for text in texts {
                let mut steps = Vec::new();
                let tag = run(text, &mut |_, simulation| {
                    steps.push(Vec::from_iter(simulation.active().iter().map(|state| state.index())))
                });
                let mut answer =
                    json!({ "text": text, "accept": tag.map(|tag| &source.tokens[tag.index()]) });
                if with_steps {
                    answer["steps"] = json!(steps);
                }
                matches.push(answer);
            }
            json::line(out, &json!({ "matches": matches }))?;
            return Ok(status);
        }
        for text in texts {
            let mut steps =
                Steps::new(&format!("Running the NFA on {}", in_quotes(text)), &["after", "active states"]);
            let tag = run(text, &mut |c, simulation| {
                steps.add(|| {
                    [
                        c.map_or("start".to_owned(), String::from),
                        source.names.set(simulation.active().iter().copied()),
                    ]
                });
            });
            if with_steps {
                steps.write(out)?;
            }
            writeln!(out, "{} is {}", in_quotes(text), verdict(source, tag))?;
        }
        Ok(status)
    }

    pub(super) fn equal(
        &mut self,
        arguments: [&String; 2],
        reading: &Reading,
        format: Plain,
    ) -> CommandResult {
        let loaded =
            [self.load(arguments[0], reading, ALL_RULES)?, self.load(arguments[1], reading, ALL_RULES)?];
        let dfas = [loaded[0].minimal()?, loaded[1].minimal()?];
        let sources = [&loaded[0].source, &loaded[1].source];
        let kinds_count = sources.iter().all(|source| source.has_kinds());
        let agree = |tags: [Option<Tag>; 2]| match tags {
            [Some(first), Some(second)] => {
                !kinds_count || sources[0].tokens[first.index()] == sources[1].tokens[second.index()]
            }
            [first, second] => first.is_none() && second.is_none(),
        };
        let difference = equivalence::difference(dfas.each_ref(), agree).map_err(|_| {
            Failure::TooLarge(format!("the comparison exceeds its limit of {MAX_PAIRS} pairs of states"))
        })?;

        let out = &mut *self.console.out;
        match (&difference, format) {
            (_, Plain::Json) => {
                let witness = difference.as_ref().map(|difference| &difference.witness);
                json::line(out, &json!({ "equal": witness.is_none(), "witness": witness }))?
            }
            (None, Plain::Text) => writeln!(out, "equal")?,
            (Some(Difference { witness, accepted }), Plain::Text) => {
                let [first, second] = [0, 1].map(|side| verdict(sources[side], accepted[side]));
                writeln!(
                    out,
                    "not equal: {} is {first} by the first and {second} by the second",
                    in_quotes(witness)
                )?;
            }
        }
        let answer = if difference.is_some() { Status::Errors } else { Status::Success };
        Ok(answer.max(loaded[0].status).max(loaded[1].status))
    }

    pub(super) fn regex(&mut self, argument: &str, reading: &Reading, with_steps: bool) -> CommandResult {
        let loaded = self.load(argument, reading, ALL_RULES)?;
        let source = &loaded.source;
        let out = &mut *self.console.out;
        let is_formal = reading.plus_is_union;
        let too_large = |_| {
            let length = kleene::MAX_LENGTH;
            let states = kleene::MAX_STATES;
            Failure::TooLarge(format!(
                "Kleene's construction exceeds its limit: a pattern of {length} symbols, from at most {states} states"
            ))
        };
        let minimal = without_kinds(loaded.minimal()?);
        let minimal_nfa = Nfa::from(&minimal);
        if with_steps {
            // A table's writer wants the rounds for that very table.
            let (nfa, names) = if source.is_saved() {
                (&source.nfa, &source.names)
            } else {
                (&minimal_nfa, &Names::Numbers)
            };
            let mut steps = Steps::for_kleene();
            let result =
                kleene::construct(nfa, Order::Textbook, |round| steps.kleene(round, names, is_formal))
                    .map_err(too_large)?;
            if !source.is_saved() {
                writeln!(out, "The minimal DFA")?;
                table::write(out, &Shown::dfa(minimal, &[MATCH.to_owned()], names, None))?;
                writeln!(out)?;
            }
            steps.write(out)?;
            writeln!(
                out,
                "From the start to the accepting states\n  {}\n",
                notation::pattern(&result, is_formal)
            )?;
            writeln!(out, "The shortest pattern found, trying the states in other orders too")?;
        }
        let mut automata = vec![&minimal_nfa];
        if source.is_saved() {
            automata.push(&source.nfa);
        }
        let shortest = automata
            .into_iter()
            .flat_map(|nfa| Order::ALL.map(|order| kleene::construct(nfa, order, |_| {})))
            .filter_map(|pattern| Some(notation::pattern(&pattern.ok()?, is_formal)))
            .min_by_key(|text| text.chars().count())
            .ok_or(kleene::TooLarge)
            .map_err(too_large)?;
        writeln!(out, "{shortest}")?;
        Ok(loaded.status)
    }
}

/// A pattern only accepts or rejects, so the kinds of token may be merged.
fn without_kinds(mut dfa: Dfa) -> Dfa {
    dfa.states.iter_mut().for_each(|state| state.accept = state.accept.map(|_| Tag::new(0)));
    hopcroft::minimise(&dfa, |_| {})
}
