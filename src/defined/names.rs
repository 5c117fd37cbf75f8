//! Declarations, uses and scopes, as the grammar's marks give them.

use std::collections::HashSet;

use super::tree::{Event, Tree};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::{Mark, START};
use crate::nearest::Suggester;
use crate::outline::{Appearance, Scope, Symbol, Symbols};
use crate::source::Span;
use crate::symtab::{self, ScopeId, SymbolTable};

struct Checker<'t> {
    source: &'t str,
    /// Each entry has its place in `symbols`, unless it is predeclared.
    table: SymbolTable<Option<usize>>,
    symbols: Vec<Symbol<'t>>,
    errors: Vec<Diagnostic>,
    /// The symbol of the latest declaration, unless that was refused.
    latest: Option<usize>,
    reported: HashSet<(Option<ScopeId>, String)>,
    /// The names that a syntax error may have hidden, and how many declarations have lost theirs to one.
    excused: HashSet<String>,
    names_lost: usize,
    suggester: Suggester,
}

impl<'t> Tree<'t> {
    /// The symbol table, and the errors in the use of names.
    pub fn check(&self, options: symtab::Options) -> (Symbols<'t>, Vec<Diagnostic>) {
        let grammar = &self.definition.syntax.grammar;
        let source = self.source;
        let table = SymbolTable::with(options, grammar.ignores_case);
        let mut checker = Checker {
            source,
            table,
            symbols: Vec::new(),
            errors: Vec::new(),
            latest: None,
            reported: HashSet::new(),
            excused: HashSet::new(),
            names_lost: 0,
            suggester: Suggester::default(),
        };
        for name in grammar.predeclared.iter() {
            // A name may be listed twice.
            _ = checker.table.insert(name, None);
        }
        checker.excuse_after_repairs(self);
        let mut scopes =
            vec![Scope { title: grammar[START].name.clone(), depth: 0, span: Span::new(0, source.len()) }];
        let mut open = vec![checker.table.open_scope()];
        for event in &self.events {
            match *event {
                Event::Open(rule, start) => {
                    scopes.push(Scope {
                        title: grammar[rule].name.clone(),
                        depth: open.len(),
                        span: Span::at(start),
                    });
                    open.push(checker.table.open_scope());
                }
                Event::Close(end) => {
                    if let Some(scope) = open.pop() {
                        scopes[scope.index()].span = scopes[scope.index()].span.to(Span::at(end))
                    }
                    checker.table.close_scope();
                }
                Event::Mark(Mark::Use, name) => checker.used(name),
                Event::Mark(Mark::Rekind(kind), _) => {
                    checker.latest.into_iter().for_each(|latest| checker.symbols[latest].kind = kind)
                }
                Event::Mark(Mark::Declare(kind), name) => {
                    if let Err(refusal) = checker.declare(name, kind) {
                        checker.errors.push(refusal.at(name));
                        break;
                    }
                }
            }
        }
        let doubtful = self.repairs.surroundings(source);
        checker.errors.retain(|error| {
            !doubtful.touch(error.span)
                && (error.code != Code::DeclaredTwice || !self.may_have_wrong_scopes(error))
        });
        (
            Symbols {
                symbols: checker.symbols,
                locations: Vec::new(),
                scopes,
                hashing: checker.table.hashing(),
                predeclared: grammar.predeclared.iter().map(|name| (name.as_str(), "name")).collect(),
            },
            checker.errors,
        )
    }

    /// Whether a guess between two declarations of a name may have lost the scope that parts them.
    fn may_have_wrong_scopes(&self, error: &Diagnostic) -> bool {
        error.labels.iter().any(|(first, _)| self.repairs.touch(first.to(error.span)))
    }
}

impl<'t> Checker<'t> {
    fn key(&self, name: &str) -> String {
        if self.table.hashing().ignore_case { name.to_ascii_lowercase() } else { name.to_owned() }
    }

    /// A guess may have turned a declaration into something else, or closed a scope too soon.
    fn excuse_after_repairs(&mut self, tree: &Tree) {
        let declared = tree.events.iter().filter_map(|event| match event {
            Event::Mark(Mark::Declare(_), name) if !tree.repairs.is_empty() => {
                Some(&self.source[name.range()])
            }
            _ => None,
        });
        self.excused = tree
            .repairs
            .surroundings(self.source)
            .words(self.source)
            .chain(declared)
            .map(|name| self.key(name))
            .collect();
    }

    fn declare(&mut self, span: Span, kind: &'t str) -> Result<(), symtab::ChainTooLong> {
        let name = &self.source[span.range()];
        self.latest = None;
        if name.is_empty() {
            self.names_lost += 1;
        } else if let Some(first) = self.table.look_up_locally(name).and_then(|id| self.table[id].value) {
            let first = &self.symbols[first];
            let error = Diagnostic::new(
                Code::DeclaredTwice,
                span,
                format!("{} is declared twice in the same scope", quoted(name)),
            );
            self.errors.push(error.label(
                Span::of(first.name, self.source),
                format!("{} is declared here", quoted(first.name)),
            ));
        } else {
            let id = self.table.insert(name, Some(self.symbols.len()))?;
            self.latest = Some(self.symbols.len());
            let appearances = vec![Appearance { name: span.start(), node: span.start() }];
            self.symbols.extend(self.table[id].scope.map(|scope| Symbol {
                name,
                kind,
                type_name: "".into(),
                scope,
                appearances,
            }));
        }
        Ok(())
    }

    fn used(&mut self, span: Span) {
        let name = &self.source[span.range()];
        match self.table.look_up(name).map(|id| self.table[id].value) {
            Some(Some(symbol)) => {
                self.symbols[symbol].appearances.push(Appearance { name: span.start(), node: span.start() })
            }
            Some(None) => {}
            None if name.is_empty() || self.excused.contains(&self.key(name)) => {}
            None if self.names_lost > 0 => {
                self.names_lost -= 1;
                self.excused.insert(self.key(name));
            }
            None if !self.reported.insert((self.table.current_scope(), self.key(name))) => {}
            None => {
                let error =
                    Diagnostic::new(Code::Undeclared, span, format!("{} is not declared", quoted(name)));
                let nearest = self
                    .suggester
                    .nearest(name, self.table.visible().iter().rev().map(|&id| Some(self.table.name(id))));
                self.errors.push(error.suggesting(nearest));
            }
        }
    }
}
