//! The textbook's two cures, in the grammar's own notation: removing left recursion, and left factoring.

use super::cycles::left_recursions;
use super::read::is_yacc;
use super::{Alternative, Form, Grammar, RuleId, Symbol, Terminal};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A cure that takes more substitutions or alternatives than this would help nobody.
const MAX_SIZE: usize = 24;

/// Each cure is checked by analysing the whole grammar again, so a larger one gets none.
const MAX_RULES: usize = 1_000;

type Sequence = Vec<Symbol>;

/// How a grammar fares after a cure.
#[derive(PartialEq, Eq)]
enum Trial {
    Cured,
    /// The rule itself still has alternatives that start alike.
    StillClashes,
    HasOtherConflict,
    Useless,
}

/// What to write in place of a rule.
pub struct Cure {
    rule: RuleId,
    alternatives: Vec<String>,
    /// A whole new production.
    added: Option<String>,
    is_complete: bool,
}

impl Cure {
    fn new(rule: RuleId, alternatives: Vec<String>) -> Self {
        Self { rule, alternatives, added: None, is_complete: true }
    }
}

pub struct Rewriter<'a> {
    pub grammar: &'a Grammar,
    pub text: &'a str,
}

impl Rewriter<'_> {
    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`, once what leads back to `A` is substituted.
    pub fn without_left_recursion(&self, cycle: &[RuleId]) -> Option<Cure> {
        let grammar = self.grammar;
        let own = Symbol::Rule(cycle[0]);
        let leads_back = |symbols: &[Symbol]| {
            grammar
                .leading(symbols)
                .iter()
                .any(|symbol| matches!(symbol, Symbol::Rule(rule) if cycle.contains(rule)))
        };
        let mut sequences = self.sequences(cycle[0]);
        for _ in 0..MAX_SIZE {
            let Some(place) = sequences.iter().position(|symbols| leads_back(symbols) && symbols[0] != own)
            else {
                let (recursive, bases): (Vec<_>, Vec<_>) =
                    sequences.into_iter().partition(|symbols| symbols.first() == Some(&own));
                let tails =
                    recursive.iter().map(|symbols| symbols[1..].to_vec()).filter(|tail| !tail.is_empty());
                return self.checked_loop(cycle[0], distinct(bases), distinct(tails.collect()));
            };
            self.substitute(&mut sequences, place)?;
        }
        None
    }

    fn checked_loop(&self, rule: RuleId, bases: Vec<Sequence>, tails: Vec<Sequence>) -> Option<Cure> {
        let then_rest = |parts: &[Sequence]| {
            Vec::from_iter(parts.iter().map(|part| [&part[..], &[self.new_rule()]].concat()))
        };
        let trial = self.try_out(rule, then_rest(&bases), [then_rest(&tails), vec![Vec::new()]].concat());
        if bases.is_empty() || trial == Trial::Useless {
            return None;
        }
        let written = |parts: &[Sequence]| Vec::from_iter(parts.iter().map(|part| self.sequence(part)));
        let cure = self.looped(rule, &written(&bases), &written(&tails));
        Some(Cure { is_complete: trial == Trial::Cured, ..cure })
    }

    fn new_rule(&self) -> Symbol {
        Symbol::Rule(RuleId::new(self.grammar.rules.len()))
    }

    /// Analyses a copy of the grammar in which `rule` has the alternatives `own`, and a new rule has `added`.
    fn try_out(&self, rule: RuleId, own: Vec<Sequence>, added: Vec<Sequence>) -> Trial {
        if self.grammar.rules.len() > MAX_RULES {
            return Trial::Useless;
        }
        let mut copy = self.grammar.clone();
        let changed = [rule, RuleId::new(copy.rules.len())];
        copy.rules.push(copy[rule].clone());
        for (id, sequences) in changed.into_iter().zip([own, added]) {
            let alternative = |symbols| Alternative { symbols, ..Alternative::default() };
            copy.rules[id.index()].alternatives = sequences.into_iter().map(alternative).collect();
        }
        for rule in &mut copy.rules {
            rule.shortest = None;
        }
        copy.table.clear();
        copy.analyse();
        let conflicts = Vec::from_iter(copy.conflicts().filter(|conflict| changed.contains(&conflict.rule)));
        if left_recursions(&copy).concat().iter().any(|id| changed.contains(id)) {
            Trial::Useless
        } else if conflicts.iter().any(|conflict| conflict.rule == rule && !copy.is_settled(conflict)) {
            Trial::StillClashes
        } else if conflicts.is_empty() {
            Trial::Cured
        } else {
            Trial::HasOtherConflict
        }
    }

    fn looped(&self, rule: RuleId, bases: &[String], tails: &[String]) -> Cure {
        if tails.is_empty() {
            return Cure::new(rule, bases.to_vec());
        }
        if !self.grammar.has_arrows {
            let base = if let [only] = bases { only.clone() } else { format!("( {} )", bases.join(" | ")) };
            return Cure::new(rule, vec![joined(&base, &format!("{{ {} }}", tails.join(" | ")))]);
        }
        let rest = self.primed(rule);
        let then_rest =
            |parts: &[String]| Vec::from_iter(parts.iter().map(|part| joined(part, &self.primed(rule))));
        let added = format!("{rest} -> {} | ε", then_rest(tails).join(" | "));
        Cure { added: Some(added), ..Cure::new(rule, then_rest(bases)) }
    }

    /// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, once the common start has been brought to light.
    pub fn factored(&self, rule: RuleId, clashing: &[usize], on: Terminal) -> Option<Cure> {
        let grammar = self.grammar;
        let is_repeat = |symbols: &mut Sequence| {
            _ = symbols.pop_if(|last| grammar[rule].form == Form::Repetition && *last == Symbol::Rule(rule))
        };
        let mut sequences = self.sequences(rule);
        sequences.iter_mut().for_each(is_repeat);
        sequences.truncate(
            sequences.len() - usize::from(matches!(grammar[rule].form, Form::Option | Form::Repetition)),
        );
        let clashes = |symbols: &Sequence| grammar.first_of(symbols.iter().copied()).contains(on);
        if clashing.len() < 2 {
            return None;
        }
        for substitutions in 0..MAX_SIZE {
            sequences = distinct(sequences);
            let (group, others): (Vec<_>, Vec<_>) = sequences.iter().cloned().partition(clashes);
            let common = (0..)
                .take_while(|&place| {
                    group
                        .iter()
                        .all(|symbols| symbols.get(place).is_some_and(|symbol| *symbol == group[0][place]))
                })
                .count();
            if common > 0 {
                let start = &group[0][..common];
                let rests = Vec::from_iter(group.iter().map(|symbols| symbols[common..].to_vec()));
                let mut own = [vec![[start, &[self.new_rule()]].concat()], others.clone()].concat();
                if grammar[rule].form == Form::Repetition {
                    for symbols in &mut own {
                        symbols.push(Symbol::Rule(rule));
                    }
                }
                if matches!(grammar[rule].form, Form::Option | Form::Repetition) {
                    own.push(Vec::new());
                }
                return match self.try_out(rule, own, rests.clone()) {
                    Trial::Useless => None,
                    // Opening other rules has brought more common starts to light, and half a cure would mislead.
                    Trial::StillClashes if substitutions > 0 => None,
                    trial => {
                        let cure = self.with_common_start(rule, start, &rests, &others);
                        Some(Cure { is_complete: trial == Trial::Cured, ..cure })
                    }
                };
            }
            // A production is mostly defined before those that it uses, so the earliest is opened first.
            let leaders = sequences.iter().enumerate().filter(|(_, symbols)| clashes(symbols));
            let (_, place) = leaders
                .filter_map(|(place, symbols)| {
                    if let Symbol::Rule(inner) = symbols[0] {
                        Some((grammar[inner].production, place))
                    } else {
                        None
                    }
                })
                .min()?;
            self.substitute(&mut sequences, place)?;
        }
        None
    }

    fn with_common_start(
        &self,
        rule: RuleId,
        start: &[Symbol],
        rests: &[Sequence],
        others: &[Sequence],
    ) -> Cure {
        let rests = Vec::from_iter(rests.iter().map(|symbols| self.sequence(symbols)));
        let needs_name =
            rests.len() > 1 && self.grammar.has_arrows && self.grammar[rule].form == Form::Production;
        let rest = match &rests[..] {
            [_] => String::new(),
            _ if needs_name => self.primed(rule),
            _ => choice(&rests),
        };
        let mut alternatives = vec![format!("{} {rest}", self.sequence(start)).trim_end().to_owned()];
        alternatives.extend(others.iter().map(|symbols| self.sequence(symbols)));
        let added = needs_name.then(|| format!("{rest} -> {}", rests.join(" | ")));
        Cure { added, ..Cure::new(rule, alternatives) }
    }

    fn sequences(&self, rule: RuleId) -> Vec<Sequence> {
        self.grammar[rule].alternatives.iter().map(|alternative| alternative.symbols.clone()).collect()
    }

    /// Replaces the rule that starts a sequence by each of its alternatives.
    fn substitute(&self, sequences: &mut Vec<Sequence>, place: usize) -> Option<()> {
        let (&Symbol::Rule(rule), rest) = sequences[place].split_first()? else { return None };
        if sequences.len() + self.grammar[rule].alternatives.len() > MAX_SIZE {
            return None;
        }
        let opened = Vec::from_iter(self.sequences(rule).into_iter().map(|start| [&start, rest].concat()));
        sequences.splice(place..=place, opened);
        Some(())
    }

    fn written(&self, rule: RuleId) -> String {
        Vec::from_iter(self.text[self.grammar[rule].span.range()].split_whitespace().take(10 * MAX_SIZE))
            .join(" ")
    }

    fn primed(&self, rule: RuleId) -> String {
        let mut name = format!("{}'", self.grammar[rule].name);
        while self.grammar.symbol(&name).is_some() {
            name.push('\'');
        }
        if self.written(rule).starts_with('<') { format!("<{name}>") } else { name }
    }

    fn sequence(&self, symbols: &[Symbol]) -> String {
        let word = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => self.grammar.written(terminal).to_owned(),
            Symbol::Rule(rule) => self.written(rule),
        };
        if symbols.is_empty() { "ε".to_owned() } else { Vec::from_iter(symbols.iter().map(word)).join(" ") }
    }

    /// Adds the cure to a diagnostic, in words and as an edit.
    pub fn advise(&self, diagnostic: &mut Diagnostic, cure: Cure) {
        let name = self.written(cure.rule);
        let body = cure.alternatives.join(" | ");
        let rule = &self.grammar[cure.rule];
        let whole = match rule.form {
            Form::Production if self.grammar.has_arrows => format!("{name} -> {body}"),
            Form::Production => format!("{name} = {body} ."),
            Form::Group | Form::Action => format!("( {body} )"),
            Form::Option => format!("[ {body} ]"),
            Form::Repetition => format!("{{ {body} }}"),
        };
        diagnostic.notes.push(format!("rewrite it as `{whole}`"));
        diagnostic.notes.extend(cure.added.iter().map(|added| format!("and `{added}`")));
        if !cure.is_complete {
            diagnostic.notes.push("a conflict remains after that, so it needs more work".to_owned());
        }

        // A cure is written without marks and actions, so an edit would lose them.
        let mut alternatives = self.grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        if is_yacc(self.text) || alternatives.any(|alternative| !alternative.marks.is_empty()) {
            return;
        }
        if rule.form != Form::Production {
            diagnostic.fix = Some((rule.span, whole));
        } else if let Some(span) = self.body_span(cure.rule) {
            let lines = Vec::from_iter([body].into_iter().chain(cure.added));
            diagnostic.fix = Some((span, lines.join("\n")));
        }
    }

    /// Where a production's alternatives are, unless another production lies between them.
    fn body_span(&self, rule: RuleId) -> Option<Span> {
        let alternatives = &self.grammar[rule].alternatives;
        let body = Span::new(alternatives.first()?.span.start(), alternatives.last()?.span.end());
        let is_split = self.grammar.productions().any(|other| body.range().contains(&other.span.start()));
        if is_split { None } else { Some(body) }
    }
}

fn distinct(sequences: Vec<Sequence>) -> Vec<Sequence> {
    indexmap::IndexSet::<Sequence>::from_iter(sequences).into_iter().collect()
}

fn joined(start: &str, rest: &str) -> String {
    if start == "ε" { rest.to_owned() } else { format!("{start} {rest}") }
}

/// Alternatives in brackets, which are square if one is empty.
fn choice(alternatives: &[String]) -> String {
    let others =
        Vec::from_iter(alternatives.iter().map(String::as_str).filter(|&alternative| alternative != "ε"));
    if others.len() < alternatives.len() {
        format!("[ {} ]", others.join(" | "))
    } else {
        format!("( {} )", others.join(" | "))
    }
}
