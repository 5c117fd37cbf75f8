//! The commands that build an automaton: `nfa`, `dfa`, `min`, `tables` and `words`.

use std::path::Path;

use super::args::{Algorithm, Construction, Format, Reading, Showing, Style};
use super::{CommandResult, Failure, NamedText, Session};
use crate::automata::brzozowski::{self, Stage};
use crate::automata::{Dfa, MAX_WORD_STATES, Nfa, StateId, hopcroft, trie};
use crate::cli::console::Status;
use crate::cli::input;
use crate::diagnostic::{Code, Diagnostic};
use crate::lexgen::read::Notation;
use crate::lexgen::tables::OwnedTables;
use crate::lexgen::{KeywordsBy, MAX_CELLS};
use crate::source::Span;
use crate::view::automaton::steps::Steps;
use crate::view::automaton::{Shown, jflap, scanner_tables, table};
use crate::view::picture::{self, dot, svg, tikz};
use crate::workbench::{MATCH, Names, Selection, Source};

/// A source, with its text for diagnostics and the status that its warnings call for.
pub struct Input {
    pub named: NamedText,
    pub source: Source,
    pub status: Status,
}

impl Input {
    fn determinised(&self) -> CommandResult<Dfa> {
        self.source.determinise(|_| {}).map_err(|error| self.named.wrong(error))
    }

    pub fn minimal(&self) -> CommandResult<Dfa> {
        Ok(hopcroft::minimise(&self.determinised()?, |_| {}))
    }
}

impl Session<'_, '_> {
    pub(super) fn load(
        &mut self,
        argument: &str,
        reading: &Reading,
        keywords: Option<KeywordsBy>,
    ) -> CommandResult<Input> {
        let style = reading.style.into();
        let (named, source);
        if let Some(path) = argument.strip_prefix('@').map(Path::new) {
            named = self.open(path)?;
            source = Source::from_file(
                &named.text,
                input::spec_notation(path),
                style,
                Selection { condition: &reading.condition, keywords },
            );
        } else {
            named = NamedText { name: "pattern".to_owned(), text: argument.to_owned() };
            source = Source::from_pattern(
                argument,
                if reading.plus_is_union { Notation::Formal } else { Notation::Pattern },
                style,
            )
            .map_err(|error| vec![error]);
        }
        let mut source = source.map_err(|errors| named.all_wrong(errors))?;
        let status = self.warn(&named, std::mem::take(&mut source.warnings))?;
        Ok(Input { named, source, status })
    }

    fn begin(&mut self, construction: &Construction) -> CommandResult<Input> {
        check_steps(construction.showing)?;
        self.load(&construction.source, &construction.reading, construction.keywords.map(Into::into))
    }

    pub(super) fn nfa(&mut self, construction: &Construction) -> CommandResult {
        let Input { source, status, .. } = self.begin(construction)?;
        if construction.showing.steps {
            let mut steps = Steps::new("ε-closures", &["state", "ε-closure"]);
            let mut scratch = Vec::new();
            for state in (0..source.nfa.states.len()).map(StateId::new) {
                steps.add(|| {
                    [source.names.of(state), source.names.set(source.nfa.closure(&[state], &mut scratch))]
                });
            }
            steps.write(self.console.out)?;
        }
        let mut nfa = source.nfa;
        // JSON and JFLAP have room for one start state.
        let mut names = source.names;
        if nfa.starts[0].len() > 1 && matches!(construction.showing.format, Format::Json | Format::Jff) {
            let start = nfa.add_state();
            if let Names::Given(names) = &mut names {
                names.push("start".to_owned());
            }
            nfa[start].epsilon = std::mem::replace(&mut nfa.starts[0], vec![start]);
        }
        self.show(&Shown::nfa(&nfa, &source.tokens, &names), construction.showing.format).map(|()| status)
    }

    pub(super) fn dfa(&mut self, construction: &Construction) -> CommandResult {
        let loaded = self.begin(construction)?;
        let (dfa, names) = self.determinise(&loaded, construction)?;
        let shown = Shown::dfa(dfa, &loaded.source.tokens, &names, Some(&loaded.source.names));
        self.show(&shown, construction.showing.format).map(|()| loaded.status)
    }

    pub(super) fn min(&mut self, construction: &Construction, algorithm: Algorithm) -> CommandResult {
        let loaded = self.begin(construction)?;
        let (minimal, earlier) = match algorithm {
            Algorithm::Hopcroft => self.hopcroft(&loaded, construction)?,
            Algorithm::Brzozowski => (self.brzozowski(&loaded, construction.showing.steps)?, Names::Numbers),
        };
        let shown = Shown::dfa(minimal, &loaded.source.tokens, &Names::Numbers, Some(&earlier));
        self.show(&shown, construction.showing.format).map(|()| loaded.status)
    }

    pub(super) fn tables(&mut self, construction: &Construction) -> CommandResult {
        let loaded = self.begin(construction)?;
        let dfa = self.hopcroft(&loaded, construction)?.0.with_fewest_classes();
        if dfa.states.len() * dfa.alphabet.len() > MAX_CELLS {
            return Err(Failure::TooLarge(format!(
                "the transition table would exceed its limit of {MAX_CELLS} cells"
            )));
        }
        let tables = OwnedTables::of(&dfa);
        let shown = Shown::dfa(dfa, &loaded.source.tokens, &Names::Numbers, None);
        match construction.showing.format {
            Format::Text => scanner_tables::text(self.console.out, &shown, tables.borrow())?,
            Format::Json => scanner_tables::json(self.console.out, &shown, tables.borrow())?,
            picture => self.show(&shown, picture)?,
        }
        Ok(loaded.status)
    }

    pub(super) fn words(&mut self, path: &Path, minimise: bool, showing: Showing) -> CommandResult {
        check_steps(showing)?;
        let list = self.open(path)?;
        let words: Vec<&str> = list.text.split_whitespace().collect();
        let mut added = Vec::new();
        let built = trie::construct(&words, |step| {
            if showing.steps {
                added.push((step.word.to_owned(), step.path.to_vec(), step.added));
            }
        });
        let mut dfa = built.map_err(|index| {
            let message = format!("with this word, the DFA exceeds its limit of {MAX_WORD_STATES} states");
            list.wrong(Diagnostic::new(Code::AutomatonTooLarge, Span::of(words[index], &list.text), message))
        })?;
        let numbers = dfa.renumber_tree();
        if showing.steps {
            let mut steps = Steps::new("Adding each word", &["word", "follows", "adds"]);
            for (word, path, new) in added {
                let show = |states: &[StateId]| {
                    states
                        .iter()
                        .map(|state| numbers[state.index()].index().to_string())
                        .collect::<Vec<_>>()
                        .join(" ")
                };
                steps.add(|| [word, show(&path[..path.len() - new]), show(&path[path.len() - new..])]);
            }
            steps.write(self.console.out)?;
        }
        if minimise {
            dfa = self.minimise(&dfa, &Names::Numbers, showing.steps)?;
        }
        let tokens = [MATCH.to_owned()];
        self.show(&Shown::dfa(dfa, &tokens, &Names::Numbers, None), showing.format).map(|()| Status::Success)
    }

    fn determinise(
        &mut self,
        Input { named, source, .. }: &Input,
        construction: &Construction,
    ) -> CommandResult<(Dfa, Names)> {
        let names = match construction.reading.style {
            Style::Dragon => Names::Letters,
            Style::Cooper => Names::Prefixed,
        };
        let with_steps = construction.showing.steps;
        let mut steps = Steps::for_subsets();
        let dfa = source.determinise(|step| {
            if with_steps {
                steps.subset(step, &source.names, &names);
            }
        });
        let dfa = dfa.map_err(|error| named.wrong(error))?;
        if with_steps {
            steps.write(self.console.out)?;
        }
        Ok((dfa, names))
    }

    /// The minimal DFA, and the names of the states that it was made from.
    fn hopcroft(&mut self, loaded: &Input, construction: &Construction) -> CommandResult<(Dfa, Names)> {
        let source = &loaded.source;
        let saved = if source.is_saved() { Some(loaded.determinised()?) } else { None };
        // A table that is a DFA already keeps the names that its writer gave the states.
        let (dfa, names) = match saved {
            Some(dfa) if dfa.states.iter().all(|state| state.from.len() == 1) => {
                let names = dfa.states.iter().map(|state| source.names.of(state.from[0])).collect();
                (dfa, Names::Given(names))
            }
            _ => self.determinise(loaded, construction)?,
        };
        Ok((self.minimise(&dfa, &names, construction.showing.steps)?, names))
    }

    fn minimise(&mut self, dfa: &Dfa, names: &Names, with_steps: bool) -> CommandResult<Dfa> {
        if !with_steps {
            return Ok(hopcroft::minimise(dfa, |_| {}));
        }
        let mut steps = Steps::for_hopcroft();
        let minimal = hopcroft::minimise(dfa, |step| steps.hopcroft(step, names));
        steps.write(self.console.out)?;
        Ok(minimal)
    }

    fn brzozowski(&mut self, loaded: &Input, with_steps: bool) -> CommandResult<Dfa> {
        let Input { named, source, .. } = loaded;
        // Rules that compete for a string must be settled first.
        let settled = if source.tokens.len() > 1 { Some(Nfa::from(&loaded.determinised()?)) } else { None };
        let first_names = if settled.is_some() { &Names::Letters } else { &source.names };
        let plain = [MATCH.to_owned()];
        let mut stages = Vec::new();
        let minimal = brzozowski::minimise(settled.as_ref().unwrap_or(&source.nfa), |stage| {
            if !with_steps {
                return;
            }
            stages.push(match (stages.len(), stage) {
                (0, Stage::Reversed(nfa)) => ("1. Reverse", Some(Shown::nfa(nfa, &plain, first_names))),
                (1, Stage::Determinised(dfa)) => (
                    "2. Determinise and trim",
                    Some(Shown::dfa(dfa.clone(), &plain, &Names::Numbers, Some(first_names))),
                ),
                (_, Stage::Reversed(nfa)) => {
                    ("3. Reverse again", Some(Shown::nfa(nfa, &source.tokens, &Names::Numbers)))
                }
                (_, Stage::Determinised(_)) => ("4. Determinise and trim", None),
            });
        });
        let minimal = minimal.map_err(|_| {
            named.wrong(
                source.too_large().note("the reversed automaton is too large; try `--algorithm hopcroft`"),
            )
        })?;
        for (title, shown) in stages {
            writeln!(self.console.out, "{title}")?;
            if let Some(shown) = shown {
                self.show(&shown, Format::Text)?;
                writeln!(self.console.out)?;
            }
        }
        Ok(minimal)
    }

    fn show(&mut self, shown: &Shown, format: Format) -> CommandResult<()> {
        let out = &mut *self.console.out;
        let figure = |spell| {
            let states = picture::automaton::MAX_STATES;
            let arrows = picture::automaton::MAX_ARROWS;
            let problem = format!(
                "the automaton exceeds the limit of {states} states and {arrows} arrows for a picture; `--format dot` has no limit"
            );
            picture::automaton::figure(shown, spell).ok_or(Failure::TooLarge(problem))
        };
        match format {
            Format::Text if shown.states.len() * shown.alphabet.len() > table::MAX_CELLS => {
                return Err(Failure::TooLarge(format!(
                    "the table exceeds the limit of {} cells; `--format json` has no limit",
                    table::MAX_CELLS
                )));
            }
            Format::Text => table::write(out, shown)?,
            Format::Json => crate::view::json::line(out, &shown.json())?,
            Format::Jff => match jflap::obstacle(shown) {
                Some(problem) => return Err(Failure::TooLarge(problem)),
                None => jflap::write(out, shown)?,
            },
            Format::Dot => dot::automaton(out, shown)?,
            Format::Svg => svg::write(out, &figure(std::convert::identity)?)?,
            Format::Tikz => tikz::write(out, &figure(tikz::spell)?)?,
        }
        Ok(())
    }
}

fn check_steps(showing: Showing) -> CommandResult<()> {
    if showing.steps && showing.format != Format::Text {
        return Err(Failure::Unusable("`--steps` works only with the format text".to_owned()));
    }
    Ok(())
}
