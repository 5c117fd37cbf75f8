//! The errors in the use of names, less those that a syntax error may have caused.

use std::collections::HashSet;

use super::recovery::Repairs;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::nearest::Suggester;
use crate::source::Span;
use crate::symtab::{ScopeId, SymbolTable};

pub struct NameErrors<'t> {
    source: &'t str,
    repairs: &'t Repairs,
    ignores_case: bool,
    /// The lines on which recovery guessed, and the words on them.
    doubtful: Repairs,
    near_repairs: HashSet<String>,
    /// The names whose declaration a guess may have hidden.
    excused: HashSet<String>,
    /// How many declarations have lost their name to a syntax error.
    names_lost: usize,
    reported: HashSet<(Option<ScopeId>, String)>,
    suggester: Suggester,
}

impl<'t> NameErrors<'t> {
    /// `declared` gives the name in each declaration of the program.
    pub fn new(
        source: &'t str,
        repairs: &'t Repairs,
        ignores_case: bool,
        declared: impl Iterator<Item = Span>,
    ) -> Self {
        let mut errors = Self {
            source,
            repairs,
            ignores_case,
            doubtful: repairs.surroundings(source),
            near_repairs: HashSet::new(),
            excused: HashSet::new(),
            names_lost: 0,
            reported: HashSet::new(),
            suggester: Suggester::default(),
        };
        // A guess may have turned a declaration into something else, or closed a scope too soon.
        errors.near_repairs = errors.doubtful.words(source).map(|word| errors.key(word)).collect();
        if !repairs.is_empty() {
            errors.excused = declared.map(|name| errors.key(&source[name.range()])).collect();
        }
        errors
    }

    fn key(&self, name: &str) -> String {
        if self.ignores_case { name.to_ascii_lowercase() } else { name.to_owned() }
    }

    #[inline]
    pub fn is_near_a_repair(&self, name: &str) -> bool {
        !self.near_repairs.is_empty() && self.near_repairs.contains(&self.key(name))
    }

    pub fn name_is_lost(&mut self) {
        self.names_lost += 1;
    }

    /// The error for a name that `table` lacks, once in each scope.
    pub fn undeclared<T>(&mut self, table: &SymbolTable<T>, span: Span) -> Option<Diagnostic> {
        let name = &self.source[span.range()];
        let key = self.key(name);
        if name.is_empty() || self.near_repairs.contains(&key) || self.excused.contains(&key) {
            return None;
        }
        if self.names_lost > 0 {
            self.names_lost -= 1;
            self.excused.insert(key);
            return None;
        }
        if !self.reported.insert((table.current_scope(), key)) {
            return None;
        }
        let nearest =
            self.suggester.nearest(name, table.visible().iter().rev().map(|&id| Some(table.name(id))));
        Some(
            Diagnostic::new(Code::Undeclared, span, format!("{} is not declared", quoted(name)))
                .suggesting(nearest),
        )
    }

    pub fn declared_twice(&self, span: Span, first: Span) -> Diagnostic {
        let text = |span: Span| quoted(&self.source[span.range()]);
        Diagnostic::new(
            Code::DeclaredTwice,
            span,
            format!("{} is declared twice in the same scope", text(span)),
        )
        .label(first, format!("{} is declared here", text(first)))
    }

    /// Whether no guess can have caused `error`. One between two declarations may have lost the scope that separates them.
    pub fn is_trustworthy(&self, error: &Diagnostic) -> bool {
        let is_across_a_guess = |(first, _): &(Span, String)| self.repairs.touch(first.to(error.span));
        let may_have_wrong_scopes =
            error.code == Code::DeclaredTwice && error.labels.iter().any(is_across_a_guess);
        !self.doubtful.touch(error.span) && !may_have_wrong_scopes
    }
}
