//! Declarations, uses and scopes, as the grammar's marks give them.

use super::tree::Tree;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Mark, START};

use crate::outline::{Appearance, Scope, Symbol, Symbols};
use crate::source::Span;
use crate::symtab::{self, SymbolTable};
use crate::syntax::NameErrors;
use crate::syntax::parse_tree::Event;

struct Checker<'t> {
    source: &'t str,
    /// Each entry has its place in `symbols`, unless it is predeclared.
    table: SymbolTable<Option<usize>>,
    symbols: Vec<Symbol<'t>>,
    errors: Vec<Diagnostic>,
    /// The symbol of the latest declaration, unless that was refused.
    latest: Option<usize>,
    names: NameErrors<'t>,
}

impl<'t> Tree<'t> {
    /// The symbol table, and the errors in the use of names.
    pub fn check(&'t self, options: symtab::Options) -> (Symbols<'t>, Vec<Diagnostic>) {
        let grammar = &self.definition.syntax.grammar;
        let source = self.source;
        let table = SymbolTable::with(options, grammar.ignores_case);
        let declared = self.nodes.events.iter().filter_map(|event| match *event {
            Event::Mark(Mark::Declare(_), name) => Some(name),
            _ => None,
        });
        let mut checker = Checker {
            source,
            table,
            symbols: Vec::new(),
            errors: Vec::new(),
            latest: None,
            names: NameErrors::new(source, &self.summary.repairs, grammar.ignores_case, declared),
        };
        for name in grammar.predeclared.iter() {
            // A name may be listed twice.
            _ = checker.table.insert(name, None);
        }

        let mut scopes =
            vec![Scope { title: grammar[START].name.clone(), depth: 0, span: Span::new(0, source.len()) }];
        let mut open = vec![checker.table.open_scope()];
        for event in &self.nodes.events {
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
        checker.errors.retain(|error| checker.names.is_trustworthy(error));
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
}

impl<'t> Checker<'t> {
    fn declare(&mut self, span: Span, kind: &'t str) -> Result<(), symtab::ChainTooLong> {
        let name = &self.source[span.range()];
        self.latest = None;
        if name.is_empty() {
            self.names.name_is_lost();
        } else if let Some(first) = self.table.look_up_locally(name).and_then(|id| self.table[id].value) {
            self.errors
                .push(self.names.declared_twice(span, Span::of(self.symbols[first].name, self.source)));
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
            None => self.errors.extend(self.names.undeclared(&self.table, span)),
        }
    }
}
