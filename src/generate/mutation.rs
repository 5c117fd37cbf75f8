//! Making a right program wrong by one change, to a token or a name.
//!
//! Deleting a token often leaves a right program. So a change is used only if it puts two tokens side by side
//! that no sentence of the grammar has side by side, such as `+ )`. That is certain to be wrong, whatever the
//! parser, and even if the grammar has conflicts.

use super::chooser::{Coverage, Random};
use super::words::{self, NOUNS};
use super::{Program, judge};
use crate::diagnostic::{Code, quoted};
use crate::driver::{self, Language};
use crate::grammar::{Grammar, START, Symbol, Terminal, TerminalSet};
use crate::outline::SemanticModel;
use crate::scan::lines::Lines;
use crate::source::Span;

/// All are ASCII, since most students' scanners read bytes.
const STRAY_CHARACTERS: [&str; 5] = ["?", "@", "$", "~", "\\"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Delete,
    Insert,
    Replace,
    Stray,
    Undeclare,
    Redeclare,
}

/// Changes of tokens come up more often, since there are so many more of them.
const TURNS: [Kind; 9] = {
    use Kind::*;
    [Delete, Undeclare, Insert, Replace, Redeclare, Delete, Insert, Replace, Stray]
};

struct Change {
    span: Span,
    text: String,
    about: String,
}

pub struct Mutator<'a> {
    language: Language<'a>,
    grammar: &'a Grammar,
    /// By terminal, the terminals that can come directly after it.
    successors: Vec<TerminalSet>,
    /// For each kind of change, the terminals that it has been made to.
    coverage: Coverage<Kind>,
    turn: usize,
}

/// After `t` in `A → α t β` comes FIRST(β), and FOLLOW(A) too if β can be empty.
fn successors(grammar: &Grammar) -> Vec<TerminalSet> {
    let mut successors = vec![TerminalSet::default(); grammar.terminal_count()];
    for rule in &grammar.rules {
        for alternative in &rule.alternatives {
            for (place, first, is_nullable) in grammar.with_rests(&alternative.symbols) {
                if let Symbol::Terminal(terminal) = alternative.symbols[place] {
                    let next = if is_nullable { first.union(rule.follow) } else { first };
                    successors[terminal.index()] = successors[terminal.index()].union(next);
                }
            }
        }
    }
    // The end also stands for the start of the file.
    let empty =
        if grammar[START].is_nullable() { TerminalSet::of(grammar.end) } else { TerminalSet::default() };
    successors[grammar.end.index()] = grammar[START].first.union(empty);
    successors
}

impl<'a> Mutator<'a> {
    pub fn new(language: Language<'a>, grammar: &'a Grammar) -> Self {
        Self { language, grammar, successors: successors(grammar), coverage: Coverage::new(), turn: 0 }
    }

    /// `None` if the change that was tried does not give exactly one error, at its own line.
    pub fn mutate(&mut self, right: &Program, random: &mut Random) -> Option<Program> {
        let kind = TURNS[self.turn % TURNS.len()];
        self.turn += 1;
        self.coverage.settle(false);
        let change =
            driver::with_model(self.language, &right.text, Default::default(), |model| match kind {
                Kind::Undeclare | Kind::Redeclare => change_name(kind, &model, random),
                _ => self.change_token(kind, &model, random),
            })?;
        let text = spliced(&right.text, &change);
        let error = judge::only_error(self.language, &text)?;
        let lines = Lines::new(&text);
        let line = lines.line(change.span.start());
        let is_certain = match kind {
            Kind::Undeclare => error.code == Code::Undeclared,
            Kind::Redeclare => error.code == Code::DeclaredTwice,
            _ => self
                .impossible_pair(&text)
                .is_some_and(|pair| lines.line(pair.start()) == line && lines.line(pair.end()) == line),
        };
        if !is_certain || lines.line(error.span.start()) != line {
            return None;
        }
        self.coverage.settle(true);
        Some(Program { text, input: String::new(), about: change.about, has_hard_tokens: false })
    }

    fn terminal(&self, kind: usize, text: &str) -> Terminal {
        self.grammar.terminal_for(Terminal::new(kind), text)
    }

    fn change_token(&mut self, kind: Kind, model: &SemanticModel, random: &mut Random) -> Option<Change> {
        let terminals = Vec::from_iter(
            model.tokens.iter().map(|token| self.terminal(token.kind, token.text(model.source)).index()),
        );
        let chosen = self.coverage.rarest(kind, &terminals, random);
        let places = Vec::from_iter((0..terminals.len()).filter(|&place| Some(terminals[place]) == chosen));
        let span = random.pick(&places).map_or(Span::at(0), |&place| model.tokens[place].into());
        if let Some(chosen) = chosen {
            self.coverage.note(kind, chosen);
        }
        let old = quoted(&model.source[span.range()]);
        let spellings =
            Vec::from_iter(self.grammar.terminals().filter_map(|terminal| self.grammar.spelling(terminal)));
        let new = *random.pick(if kind == Kind::Stray { &STRAY_CHARACTERS[..] } else { &spellings[..] })?;
        let (span, text, about) = match kind {
            Kind::Delete => (span, "", format!("{old} is missing")),
            Kind::Replace => (span, new, format!("{} stands for {old}", quoted(new))),
            _ => (Span::at(span.start()), new, format!("{} is extra", quoted(new))),
        };
        Some(Change { span, text: text.to_owned(), about })
    }

    /// The first two neighbours that the grammar never has. A keyword that is not reserved may also be a name.
    fn impossible_pair(&self, text: &str) -> Option<Span> {
        let grammar = self.grammar;
        let tokens = driver::tokens(self.language, text);
        let first = Span::at(tokens.first().map_or(0, |first| first.start));
        let last = Span::at(tokens.last().map_or(0, |last| last.end));
        let mut lexemes = vec![(grammar.end, first)];
        lexemes
            .extend(tokens.iter().map(|&token| (self.terminal(token.kind, token.text(text)), token.into())));
        lexemes.push((grammar.end, last));
        let readings = |terminal| [terminal, grammar.kind_of(terminal)];
        let can_follow = |before, after| {
            readings(before).iter().any(|before| {
                readings(after).iter().any(|&after| self.successors[before.index()].contains(after))
            })
        };
        lexemes.windows(2).find(|pair| !can_follow(pair[0].0, pair[1].0)).map(|pair| pair[0].1.to(pair[1].1))
    }
}

fn change_name(kind: Kind, model: &SemanticModel, random: &mut Random) -> Option<Change> {
    let symbols = &model.table.symbols;
    let symbol = random.pick(symbols)?;
    let span_at = |offset| Span::from(model.tokens[model.token_from(offset)]);
    if kind == Kind::Undeclare {
        let span = span_at(random.pick(&symbol.appearances[1..])?.name);
        // One letter more than a name is still a name, in most languages.
        let near_miss = symbol.name.to_owned() + &symbol.name[symbol.name.char_indices().last()?.0..];
        let noun = *random.pick(&words::list(NOUNS))?;
        let text = random.pick(&[noun, &near_miss])?.to_string();
        return Some(Change { span, about: format!("{} is not declared", quoted(&text)), text });
    }
    let earlier =
        symbols.iter().find(|other| other.scope == symbol.scope && other.offset() < symbol.offset())?;
    let about = format!("{} is declared twice", quoted(earlier.name));
    Some(Change { span: span_at(symbol.offset()), text: earlier.name.to_owned(), about })
}

/// A blank keeps the new text from running into its neighbours, if they have any blanks at all.
fn spliced(text: &str, change: &Change) -> String {
    let before = &text[..change.span.start()];
    let after = &text[change.span.end()..];
    let is_wordy = |c: char| c.is_alphanumeric() && text.contains(' ');
    let gap = |left: &str, right: &str| {
        if left.ends_with(is_wordy) && right.starts_with(is_wordy) { " " } else { "" }
    };
    if change.text.is_empty() {
        let after = if before.ends_with(' ') { after.strip_prefix(' ').unwrap_or(after) } else { after };
        return [before, gap(before, after), after].concat();
    }
    [before, gap(before, &change.text), &change.text, gap(&change.text, after), after].concat()
}
