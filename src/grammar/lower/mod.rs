//! From productions as they are written to plain rules over numbered symbols.

mod words;

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::document::{Document, Item, Kind, Sequence, bison_refuses};
use super::terminals::MAX_TERMINALS;

use super::{
    Alternative, Form, Grammar, Mark, Parser, Precedence, Rule, RuleId, RulePrecedence, Spellings, Symbol,
    Terminal, TerminalSet, Token, Vocabulary,
};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::nearest::Suggester;
use crate::source::Span;

struct Lowering<'a, 't> {
    vocabulary: Option<&'a Vocabulary<'a>>,
    token_prefix: &'t str,
    /// By name, with whether that has angle brackets.
    productions: IndexMap<&'t str, bool>,
    /// By quoted text, the name of its kind.
    aliases: HashMap<&'t str, &'t str>,
    /// By the text of a terminal.
    precedences: HashMap<&'t str, Precedence>,
    default_precedence: RulePrecedence,
    /// The different ways in which the grammar refers to each kind.
    ways: HashMap<Terminal, HashSet<String>>,
    grammar: Grammar,
    /// How many bracketed parts each production has had.
    parts: Vec<usize>,
    diagnostics: &'a mut Vec<Diagnostic>,
    suggester: Suggester,
}

pub fn grammar(
    document: &Document,
    vocabulary: Option<&Vocabulary>,
    parser: Parser,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Grammar, Vec<Diagnostic>> {
    let kinds = vocabulary.map_or(&[][..], |vocabulary| &vocabulary.kinds);
    let labels = kinds.iter().map(|&(name, _)| name).chain(["$"]).enumerate();
    let tokens = labels
        .map(|(number, label)| Token {
            written: None,
            label: label.to_owned(),
            spelling: None,
            kind: Terminal::new(number),
            precedence: None,
        })
        .collect();
    let absent = Terminal::new(MAX_TERMINALS);
    let grammar = Grammar {
        parser,
        lr: None,
        unscanned: TerminalSet::default(),
        never_returned: Vec::new(),
        error_rule: None,
        calls_yylex: document.calls_yylex,
        asks_for_stronger_parser: document.asks_for_stronger_parser,
        accepting_actions: document.accepting_actions.clone(),
        unused_kinds: TerminalSet::default(),
        rules: Vec::new(),
        tokens,
        table: Vec::new(),
        name: absent,
        error: vocabulary.map_or(absent, |vocabulary| vocabulary.error),
        end: Terminal::new(kinds.len()),
        ignores_case: vocabulary.is_some_and(|vocabulary| vocabulary.ignores_case),
        predeclared: document.predeclared.iter().map(|word| word.inside().to_owned()).collect(),
        closers: TerminalSet::default(),
        expected: TerminalSet::default(),
        has_arrows: document.has_arrows,
        guess: document.guess,
    };
    let parts = vec![0; document.productions.len()];
    let mut lowering = Lowering {
        vocabulary,
        token_prefix: document.token_prefix,
        productions: IndexMap::new(),
        aliases: document.aliases.iter().map(|(kind, text)| (text.inside(), kind.inside())).collect(),
        precedences: HashMap::new(),
        default_precedence: if document.needs_prec {
            RulePrecedence::Nothing
        } else {
            RulePrecedence::OfLastTerminal
        },
        ways: HashMap::new(),
        grammar,
        parts,
        diagnostics,
        suggester: Suggester::default(),
    };
    lowering.document(document).map_err(|error| vec![error]).map(|()| lowering.grammar)
}

impl<'t> Lowering<'_, 't> {
    fn document(&mut self, document: &Document<'t>) -> Result<(), Diagnostic> {
        let mut names = Vec::from_iter(document.productions.iter().map(|&(name, _)| name));
        if let Some(start) = document.start {
            match names.iter().find(|name| name.inside() == start.inside()) {
                Some(&name) => names.insert(0, name),
                None => self.unknown(start, "is not a production"),
            }
        }
        for (level, (associativity, words)) in document.levels.iter().enumerate() {
            let precedence = Precedence { level, associativity: *associativity };
            for word in words {
                if self.precedences.insert(word.inside(), precedence).is_some() {
                    let message = format!("{} has a precedence already", quoted(word.text));
                    self.diagnostics
                        .push(bison_refuses(word.span, message).note("tinyc takes this later one"));
                }
            }
        }
        for name in names {
            if self.productions.insert(name.inside(), name.kind == Kind::ANGLED).is_none() {
                self.add_rule(
                    name.inside().to_owned(),
                    Form::Production,
                    RuleId::new(self.grammar.rules.len()),
                    name.span,
                );
            }
        }
        self.check_size(document.productions[0].0.span)?;
        for (_, sequences) in document.productions.iter() {
            self.note_ways(sequences);
        }
        for (name, sequences) in &document.productions {
            let id = RuleId::new(self.productions.get_index_of(name.inside()).unwrap_or_default());
            let alternatives = self.alternatives(sequences, id)?;
            self.grammar.rules[id.index()].alternatives.extend(alternatives);
        }
        for name in &document.scopes {
            match self.productions.get_index_of(name.inside()) {
                Some(rule) => self.grammar.rules[rule].opens_scope = true,
                None => self.unknown(*name, "is not a production"),
            }
        }
        for &word in &document.expected {
            if let Some(Symbol::Terminal(terminal)) = self.symbol(word)? {
                self.grammar.expected = self.grammar.expected.union(TerminalSet::of(terminal));
            }
        }
        for &word in document.levels.iter().flat_map(|(_, words)| words) {
            if let Some(terminal) = self.existing_terminal(word) {
                self.grammar.tokens[terminal.index()].precedence =
                    self.precedences.get(word.inside()).copied();
            }
        }
        if document.calls_yylex {
            for name in &document.end_names {
                for kind in self.returned_as(name, Some(0)) {
                    self.grammar.tokens[kind.index()].kind = self.grammar.end;
                }
            }
            let kinds = TerminalSet::from_iter((0..self.grammar.end.index()).map(Terminal::new));
            self.grammar.unused_kinds =
                kinds.minus(self.grammar.terminals().chain([self.grammar.error]).collect());
        }
        self.grammar.name = self.kind_of_names().unwrap_or(self.grammar.name);
        Ok(())
    }

    fn precedence_of(&mut self, sequence: &Sequence) -> RulePrecedence {
        let Some(word) = sequence.precedence else { return self.default_precedence };
        let Some(&precedence) = self.precedences.get(word.inside()) else {
            let message = format!("{} has no precedence, so this rule has none", quoted(word.text));
            self.diagnostics.push(Diagnostic::new(Code::UnusedInGrammar, word.span, message));
            return RulePrecedence::Nothing;
        };
        RulePrecedence::Given(precedence)
    }

    fn kind_of_names(&self) -> Option<Terminal> {
        let alternatives = self.grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let marked = alternatives
            .flat_map(|alternative| alternative.marks.iter().map(move |mark| (alternative, mark)))
            .find_map(|(alternative, (place, mark))| {
                match (alternative.symbols.get(place.checked_sub(1)?)?, mark) {
                    (&Symbol::Terminal(terminal), Mark::Use | Mark::Declare(_)) => {
                        Some(self.grammar.kind_of(terminal))
                    }
                    _ => None,
                }
            });
        let vocabulary = self.vocabulary?;
        let guessed = || {
            ["xyz", "Xyz", "XYZ", "x", "X"]
                .into_iter()
                .filter_map(|name| vocabulary.kind_of(name))
                .find(|&kind| *vocabulary.spellings(kind) == Spellings::Many)
        };
        marked.or_else(guessed)
    }

    fn check_size(&self, span: Span) -> Result<(), Diagnostic> {
        let error = || {
            Diagnostic::new(
                Code::LimitExceeded,
                span,
                format!("the language exceeds its limit of {MAX_TERMINALS} kinds of token"),
            )
        };
        if self.grammar.tokens.len() > MAX_TERMINALS { Err(error()) } else { Ok(()) }
    }

    fn add_rule(&mut self, name: String, form: Form, production: RuleId, span: Span) -> RuleId {
        let (first, follow) = Default::default();
        self.grammar.rules.push(Rule {
            name,
            form,
            production,
            span,
            alternatives: Vec::new(),
            opens_scope: false,
            first,
            follow,
            shortest: None,
        });
        RuleId::new(self.grammar.rules.len() - 1)
    }

    fn alternatives(
        &mut self,
        sequences: &[Sequence],
        production: RuleId,
    ) -> Result<Vec<Alternative>, Diagnostic> {
        let mut alternatives = Vec::new();
        for sequence in sequences {
            let mut alternative = Alternative {
                span: sequence.span,
                precedence: self.precedence_of(sequence),
                not_run: sequence.not_run.clone().map(Box::new),
                ..Alternative::default()
            };
            for item in &sequence.items {
                match item {
                    Item::Word(word) => alternative.symbols.extend(self.symbol(*word)?),
                    Item::Mark(mark) => alternative.marks.push((alternative.symbols.len(), mark.clone())),
                    Item::Part(form, inner, span) => {
                        let part = self.add_part(*form, *span, production);
                        let inner = self.alternatives(inner, production)?;
                        alternative.symbols.push(self.finish_part(part, inner));
                    }
                    Item::OneOrMore(inner, span) => {
                        // `x+` is `x { x }`, in which both are one group.
                        let without_sign = Span::new(span.start(), span.end() - "+".len());
                        let group = self.add_part(Form::Group, without_sign, production);
                        let inner = self.alternatives(inner, production)?;
                        let once = self.finish_part(group, inner);
                        let repetition = self.add_part(Form::Repetition, *span, production);
                        let again =
                            Alternative { symbols: vec![once], span: *span, ..Alternative::default() };
                        alternative.symbols.extend([once, self.finish_part(repetition, vec![again])]);
                    }
                }
            }
            alternatives.push(alternative);
        }
        Ok(alternatives)
    }

    fn add_part(&mut self, form: Form, span: Span, production: RuleId) -> RuleId {
        self.parts[production.index()] += 1;
        let name = format!("{:.100}.{}", self.grammar[production].name, self.parts[production.index()]);
        self.add_rule(name, form, production, span)
    }

    fn finish_part(&mut self, id: RuleId, mut alternatives: Vec<Alternative>) -> Symbol {
        let Rule { form, span, .. } = self.grammar[id];
        if form == Form::Repetition {
            for alternative in &mut alternatives {
                if self.grammar.parser == Parser::Ll {
                    alternative.symbols.push(Symbol::Rule(id));
                    continue;
                }
                alternative.symbols.insert(0, Symbol::Rule(id));
                for (place, _) in &mut alternative.marks {
                    *place += 1;
                }
            }
        }
        if matches!(form, Form::Option | Form::Repetition) {
            alternatives.push(Alternative { span, ..Alternative::default() });
        }
        self.grammar.rules[id.index()].alternatives = alternatives;
        Symbol::Rule(id)
    }
}
