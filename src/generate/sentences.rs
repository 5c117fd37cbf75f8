//! Right programs from a grammar alone.
//!
//! A *site* is one place where a rule stands in an alternative. The aim is to use every alternative at every
//! site. With `S → if E then S | x` and `E → x | y`, the `S` after `then` is a site, and to put an `if` there
//! the program must take the way `S → if E then S` first. So each program follows the shortest way to one choice
//! that has not been made yet. Off that way it makes new choices, or else random ones, while its fuel lasts.
//! Then it makes the shortest.

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::chooser::{Coverage, Random};
use super::layout::Piece;
use super::lexemes::Lexemes;
use crate::grammar::{Alternative, Grammar, Mark, RuleId, START, Symbol, Terminal};

/// A program that nests deeper is given up.
const MAX_DEPTH: usize = 400;

/// The same for one that grows longer.
const MAX_PIECES: usize = 20_000;

/// One declaration in so many hides an outer name, if it can.
const HIDING_ODDS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Site {
    Start,
    In { rule: RuleId, alternative: usize, place: usize },
}

/// An alternative, at a site.
pub type Choice = (Site, usize);

pub struct Sentences<'a> {
    grammar: &'a Grammar,
    lexemes: &'a Lexemes<'a>,
    pub coverage: Coverage<Site>,
    /// Each site that can be reached, with its rule and the choice that leads to it, nearest first.
    sites: IndexMap<Site, (RuleId, Option<Choice>)>,
    /// How many of them a program can reach without nesting too deeply.
    sites_in_reach: usize,
    /// By rule: the alternatives from which a text can be made.
    usable: Vec<Vec<usize>>,
    /// By rule: whether a name can be declared in it, in the scope that it stands in.
    can_declare: Vec<bool>,
}

/// One program as it is being written.
pub struct Draft<'r> {
    pub random: &'r mut Random,
    /// How many more choices may be made freely.
    pub fuel: usize,
    pub has_hard_tokens: bool,
    /// Whether to declare names wherever that is possible, since the last try needed more.
    pub wants_names: bool,
}

struct Writer<'a, 'r, 's> {
    sentences: &'s mut Sentences<'a>,
    draft: Draft<'r>,
    pieces: Vec<Piece>,
    /// The names of each open scope, outermost first.
    scopes: Vec<Vec<String>>,
}

impl<'a> Sentences<'a> {
    pub fn new(grammar: &'a Grammar, lexemes: &'a Lexemes<'a>) -> Self {
        let is_writable = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => terminal == grammar.end || lexemes.has_text(terminal),
            Symbol::Rule(_) => grammar.size(*symbol).is_some(),
        };
        let usable = Vec::from_iter(grammar.rules.iter().map(|rule| {
            Vec::from_iter(
                (0..rule.alternatives.len())
                    .filter(|&number| rule.alternatives[number].symbols.iter().all(is_writable)),
            )
        }));
        let can_declare = vec![false; grammar.rules.len()];
        let mut sentences = Self {
            grammar,
            lexemes,
            coverage: Coverage::new(),
            sites: IndexMap::new(),
            sites_in_reach: 1,
            usable,
            can_declare,
        };
        sentences.find_sites();
        while let Some(rule) = grammar.rule_ids().find(|&rule| {
            !sentences.can_declare[rule.index()]
                && grammar[rule].alternatives.iter().any(|it| sentences.declares(it))
        }) {
            sentences.can_declare[rule.index()] = true;
        }
        sentences
    }

    /// A search in breadth, so the way to each site is a shortest one.
    fn find_sites(&mut self) {
        self.sites.insert(Site::Start, (START, None));
        let mut is_expanded = vec![false; self.grammar.rules.len()];
        let mut waiting = VecDeque::from([(Site::Start, START, 0)]);
        while let Some((site, rule, depth)) = waiting.pop_front() {
            if std::mem::replace(&mut is_expanded[rule.index()], true) {
                continue;
            }
            for &alternative in &self.usable[rule.index()] {
                for (place, &symbol) in
                    self.grammar[rule].alternatives[alternative].symbols.iter().enumerate()
                {
                    if let Symbol::Rule(inner) = symbol {
                        let inner_site = Site::In { rule, alternative, place };
                        self.sites.insert(inner_site, (inner, Some((site, alternative))));
                        waiting.push_back((inner_site, inner, depth + 1));
                        self.sites_in_reach += usize::from(depth < MAX_DEPTH);
                    }
                }
            }
        }
    }

    fn declares(&self, alternative: &Alternative) -> bool {
        let is_declaring =
            |symbol: &Symbol| matches!(*symbol, Symbol::Rule(rule) if self.can_declare[rule.index()]);
        alternative.marks.iter().any(|(_, mark)| matches!(mark, Mark::Declare(_)))
            || alternative.symbols.iter().any(is_declaring)
    }

    /// Every choice, nearest to the start first.
    pub fn choices(&self) -> Vec<Choice> {
        let at_site = |(&site, &(rule, _)): (&Site, &(RuleId, _))| {
            self.usable[rule.index()].iter().map(move |&it| (site, it))
        };
        self.sites.iter().flat_map(at_site).collect()
    }

    pub fn is_in_reach(&self, (site, _): Choice) -> bool {
        self.sites.get_index_of(&site).is_some_and(|place| place < self.sites_in_reach)
    }

    /// "`if` in `block`"
    pub fn describe(&self, (site, alternative): Choice) -> String {
        let grammar = self.grammar;
        let rule = &grammar[self.sites[&site].0];
        let symbols = Vec::from_iter(
            rule.alternatives[alternative].symbols.iter().map(|&symbol| grammar.name_of(symbol)),
        );
        let body = if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") };
        match site {
            Site::Start => format!("`{} → {body}` at the start", rule.name),
            Site::In { rule: outer, .. } => format!("`{} → {body}` in `{}`", rule.name, grammar[outer].name),
        }
    }

    /// A program that makes the choice `aim`. `None` if it came to a use of a name with none declared, or grew too large.
    pub fn write(&mut self, aim: Choice, draft: Draft) -> Option<Vec<Piece>> {
        let mut way = Vec::from_iter(std::iter::successors(Some(aim), |(site, _)| self.sites[site].1));
        way.reverse();
        let scopes = vec![self.grammar.predeclared.clone(), Vec::new()];
        let mut writer = Writer { sentences: self, draft, pieces: Vec::new(), scopes };
        writer.rule(START, Site::Start, &way, 0)?;
        Some(writer.pieces)
    }
}

impl Writer<'_, '_, '_> {
    /// `way` has the choices that are still to be made, if this site is on it.
    fn rule(&mut self, rule: RuleId, site: Site, way: &[Choice], depth: usize) -> Option<()> {
        if depth > MAX_DEPTH || self.pieces.len() > MAX_PIECES {
            return None;
        }
        let grammar = self.sentences.grammar;
        let (number, onward) = match way {
            [(next, alternative), onward @ ..] if *next == site => (*alternative, onward),
            _ => (self.choose(rule, site)?, &[][..]),
        };
        self.sentences.coverage.note(site, number);
        if grammar[rule].opens_scope {
            self.scopes.push(Vec::new());
        }
        let alternative = &grammar[rule].alternatives[number];
        self.pieces.push(Piece::Open);
        for (place, &symbol) in alternative.symbols.iter().enumerate() {
            match symbol {
                Symbol::Rule(inner) => {
                    self.rule(inner, Site::In { rule, alternative: number, place }, onward, depth + 1)?
                }
                Symbol::Terminal(terminal) if terminal == grammar.end => {}
                Symbol::Terminal(terminal) => {
                    let mark = alternative
                        .marks
                        .iter()
                        .find(|(after, mark)| *after == place + 1 && !matches!(mark, Mark::Rekind(_)));
                    let text = self.text(terminal, mark.map(|(_, mark)| mark))?;
                    self.pieces.push(Piece::Token(terminal, text));
                }
            }
        }
        self.pieces.push(Piece::Close);
        if grammar[rule].opens_scope {
            self.scopes.pop();
        }
        Some(())
    }

    fn choose(&mut self, rule: RuleId, site: Site) -> Option<usize> {
        let sentences = &*self.sentences;
        let alternatives = &sentences.grammar[rule].alternatives;
        let mut choices = sentences.usable[rule.index()].clone();
        let uses_name =
            |&number: &usize| alternatives[number].marks.iter().any(|(_, mark)| *mark == Mark::Use);
        if self.scopes.iter().all(Vec::is_empty) && !choices.iter().all(uses_name) {
            choices.retain(|number| !uses_name(number));
        }
        let declaring = Vec::from_iter(
            choices.iter().copied().filter(|&number| sentences.declares(&alternatives[number])),
        );
        let lacks_names = self.scopes[1..].iter().all(Vec::is_empty);
        if self.draft.wants_names && lacks_names && !declaring.is_empty() {
            return self.draft.random.pick(&declaring).copied();
        }
        if self.draft.fuel == 0 {
            let shortest = sentences.grammar.shortest(rule);
            if let Some(&number) = choices.iter().find(|&&number| alternatives[number].symbols == shortest) {
                return Some(number);
            }
        }
        if choices.len() > 1 {
            self.draft.fuel = self.draft.fuel.saturating_sub(1);
        }
        let is_new = |&number: &usize| sentences.coverage.count(site, number) == 0;
        if choices.iter().any(is_new) {
            choices.retain(is_new);
        }
        self.draft.random.pick(&choices).copied()
    }

    fn text(&mut self, terminal: Terminal, mark: Option<&Mark>) -> Option<String> {
        let lexemes = self.sentences.lexemes;
        let random = &mut *self.draft.random;
        let texts = lexemes.texts(terminal, self.draft.has_hard_tokens, random);
        if mark.is_none() {
            return texts.first().map(|&text| text.to_owned());
        }
        let is_of_this_kind = |name: &&String| lexemes.scan(name) == [terminal];
        if mark == Some(&Mark::Use) {
            let visible = Vec::from_iter(self.scopes.iter().flatten().filter(is_of_this_kind));
            return random.pick(&visible).map(|&name| name.clone());
        }
        let (innermost, outer) = self.scopes.split_last_mut()?;
        let hidable = Vec::from_iter(outer[1..].iter().flatten().filter(is_of_this_kind).map(String::as_str));
        let hidden = if random.below(HIDING_ODDS) == 0 { random.pick(&hidable).copied() } else { None };
        let is_new = |name: &&str| !innermost.iter().any(|other| other.eq_ignore_ascii_case(name));
        let name = hidden.into_iter().chain(texts).find(is_new)?.to_owned();
        innermost.push(name.clone());
        Some(name)
    }
}
