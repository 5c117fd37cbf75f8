//! The textbook's two cures, in the grammar's own notation: removing left recursion, and left factoring.

use super::{Form, Grammar, RuleId, Symbol, Terminal};

/// A cure that takes more substitutions or alternatives than this would help nobody.
const MOST: usize = 24;

type Sequence = Vec<Symbol>;

pub struct Rewriter<'a> {
    pub grammar: &'a Grammar,
    pub text: &'a str,
}

impl Rewriter<'_> {
    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`, once what leads back to `A` is substituted.
    pub fn without_left_recursion(&self, cycle: &[RuleId]) -> Vec<String> {
        let grammar = self.grammar;
        let own = Symbol::Rule(cycle[0]);
        let leads_back = |symbols: &[Symbol]| {
            grammar
                .leading(symbols)
                .iter()
                .any(|symbol| matches!(symbol, Symbol::Rule(rule) if cycle.contains(rule)))
        };
        let mut sequences = self.sequences(cycle[0]);
        for _ in 0..MOST {
            let Some(place) = sequences.iter().position(|symbols| leads_back(symbols) && symbols[0] != own)
            else {
                let (recursive, bases): (Vec<_>, Vec<_>) =
                    sequences.into_iter().partition(|symbols| symbols.first() == Some(&own));
                let tails = Vec::from_iter(
                    recursive
                        .iter()
                        .filter(|symbols| symbols.len() > 1)
                        .map(|symbols| self.sequence(&symbols[1..])),
                );
                let bases = Vec::from_iter(bases.iter().map(|symbols| self.sequence(symbols)));
                return if bases.is_empty() { Vec::new() } else { self.looped(cycle[0], &bases, &tails) };
            };
            if self.substitute(&mut sequences, place).is_none() {
                break;
            }
        }
        Vec::new()
    }

    fn looped(&self, rule: RuleId, bases: &[String], tails: &[String]) -> Vec<String> {
        if tails.is_empty() {
            return vec![self.production(rule, bases)];
        }
        if !self.grammar.has_arrows {
            let base = if let [only] = bases { only.clone() } else { format!("( {} )", bases.join(" | ")) };
            return vec![self.production(rule, &[joined(&base, &format!("{{ {} }}", tails.join(" | ")))])];
        }
        let rest = self.primed(rule);
        let then_rest =
            |parts: &[String]| Vec::from_iter(parts.iter().map(|part| joined(part, &self.primed(rule))));
        vec![
            self.production(rule, &then_rest(bases)),
            format!("and `{rest} -> {} | ε`", then_rest(tails).join(" | ")),
        ]
    }

    /// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, once the common start has been brought to light.
    pub fn factored(&self, rule: RuleId, clashing: &[usize], on: Terminal) -> Option<Vec<String>> {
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
        for _ in 0..if clashing.len() > 1 { MOST } else { 0 } {
            let (group, others): (Vec<_>, Vec<_>) = sequences.iter().cloned().partition(clashes);
            let common = (0..)
                .take_while(|&place| {
                    group
                        .iter()
                        .all(|symbols| symbols.get(place).is_some_and(|symbol| *symbol == group[0][place]))
                })
                .count();
            if common > 0 {
                let others = others.iter().map(|symbols| self.sequence(symbols));
                let start = self.sequence(&group[0][..common]);
                let rests = Vec::from_iter(group.iter().map(|symbols| self.sequence(&symbols[common..])));
                let is_plain = grammar.has_arrows && grammar[rule].form == Form::Production;
                let rest = if is_plain { self.primed(rule) } else { choice(&rests) };
                let first = self
                    .production(rule, &Vec::from_iter([format!("{start} {rest}")].into_iter().chain(others)));
                return Some(
                    [first]
                        .into_iter()
                        .chain(is_plain.then(|| format!("and `{rest} -> {}`", rests.join(" | "))))
                        .collect(),
                );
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

    fn sequences(&self, rule: RuleId) -> Vec<Sequence> {
        self.grammar[rule].alternatives.iter().map(|alternative| alternative.symbols.clone()).collect()
    }

    /// Replaces the rule that starts a sequence by each of its alternatives.
    fn substitute(&self, sequences: &mut Vec<Sequence>, place: usize) -> Option<()> {
        let (&Symbol::Rule(rule), rest) = sequences[place].split_first()? else { return None };
        (sequences.len() + self.grammar[rule].alternatives.len() <= MOST).then_some(())?;
        let opened = Vec::from_iter(self.sequences(rule).into_iter().map(|start| [&start, rest].concat()));
        sequences.splice(place..=place, opened);
        Some(())
    }

    fn written(&self, rule: RuleId) -> String {
        Vec::from_iter(self.text[self.grammar[rule].span.range()].split_whitespace().take(10 * MOST))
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

    fn production(&self, rule: RuleId, alternatives: &[String]) -> String {
        let name = self.written(rule);
        let body = alternatives.join(" | ");
        match self.grammar[rule].form {
            Form::Production if self.grammar.has_arrows => format!("rewrite it as `{name} -> {body}`"),
            Form::Production => format!("rewrite it as `{name} = {body} .`"),
            Form::Group => format!("rewrite it as `( {body} )`"),
            Form::Option => format!("rewrite it as `[ {body} ]`"),
            Form::Repetition => format!("rewrite it as `{{ {body} }}`"),
        }
    }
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
