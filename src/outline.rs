//! What the views need to know of a tree or a symbol table, in terms that suit any language.

use std::borrow::Cow;

use crate::diagnostic::{Code, Diagnostic};
use crate::scan::tokens::Token;
use crate::source::Span;
use crate::symtab::{Hashing, ScopeId};

/// Warnings that one program gave rise to, at their places in the files that define its language.
#[derive(Clone, Default)]
pub struct Caveats {
    pub in_spec: Vec<Diagnostic>,
    pub in_grammar: Vec<Diagnostic>,
    /// From this place in the program on, tinyc only guesses what the compiled scanner and parser do.
    pub first_guess: Option<Span>,
}

impl Caveats {
    /// An error that a guess may have caused is not the program's. If no other is left, there is no verdict.
    pub fn withhold_guesses(&self, diagnostics: &mut Vec<Diagnostic>) {
        let Some(guess) = self.first_guess else { return };
        let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
        if !has_errors(diagnostics) {
            return;
        }
        diagnostics.retain(|found| found.noticed_at() < guess.start());
        if !has_errors(diagnostics) {
            let error =
                Diagnostic::new(Code::Undecided, guess, "tinyc cannot decide whether this program is right");
            diagnostics.push(error.note(
                "from here on, that depends on something that tinyc cannot follow; a warning names it",
            ));
        }
    }
}

/// How a node is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Statements and declarations.
    Box,
    /// Expressions.
    Oval,
}

/// One node of a tree. `H` is the language's handle on a node.
pub struct Node<'t, H> {
    pub kind: &'t str,
    pub value: Option<Cow<'t, str>>,
    pub type_name: Option<String>,
    pub span: Span,
    pub shape: Shape,
    /// In source order, each with its role.
    pub children: Vec<(Option<&'static str>, H)>,
}

impl<'t, H> Node<'t, H> {
    pub fn new(kind: &'t str, span: Span, shape: Shape) -> Self {
        Self { kind, value: None, type_name: None, span, shape, children: Vec::new() }
    }

    pub fn value(self, value: impl Into<Cow<'t, str>>) -> Self {
        Self { value: Some(value.into()), ..self }
    }

    pub fn typed(self, type_name: impl Into<Option<String>>) -> Self {
        Self { type_name: type_name.into(), ..self }
    }

    /// Adds children that have the same role, or none.
    pub fn with<C: Into<H>>(
        mut self,
        role: impl Into<Option<&'static str>>,
        children: impl IntoIterator<Item = C>,
    ) -> Self {
        let role = role.into();
        self.children.extend(children.into_iter().map(|child| (role, child.into())));
        self
    }
}

/// A node as a walk in preorder meets it.
#[derive(Clone)]
pub struct Row<'t> {
    pub kind: &'t str,
    pub value: Option<Cow<'t, str>>,
    pub type_name: Option<String>,
    pub span: Span,
    pub shape: Shape,
    pub role: Option<&'static str>,
    pub depth: usize,
    pub is_last_child: bool,
}

/// Walks a tree in preorder. It keeps its own stack, since a long sum is a very deep tree.
pub fn rows<'t, H>(root: H, describe: impl Fn(H) -> Node<'t, H>) -> impl Iterator<Item = Row<'t>> {
    let mut pending = vec![(None, root, 0, true)];
    std::iter::from_fn(move || {
        let (role, handle, depth, is_last_child) = pending.pop()?;
        let Node { kind, value, type_name, span, shape, children } = describe(handle);
        let last_first = children.into_iter().rev().enumerate();
        pending.extend(last_first.map(|(place, (role, child))| (role, child, depth + 1, place == 0)));
        Some(Row { kind, value, type_name, span, shape, role, depth, is_last_child })
    })
}

/// An entry of the symbol table.
#[derive(Clone)]
pub struct Symbol<'t> {
    pub name: &'t str,
    pub kind: &'t str,
    pub type_name: Cow<'t, str>,
    pub scope: ScopeId,
    /// The declaration and then each use, in source order.
    pub appearances: Vec<Appearance>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Appearance {
    /// The offset of the name.
    pub name: usize,
    /// The offset of the node that holds it. Louden's listing gives `read x` the line of `read`.
    pub node: usize,
}

#[derive(Clone, Debug)]
pub struct Scope {
    pub title: String,
    /// How many scopes lie around it. Only the outermost is still open when checking ends.
    pub depth: usize,
    /// The text in which it is open.
    pub span: Span,
}

/// A symbol table, with its entries in the order that they were made.
#[derive(Clone)]
pub struct Symbols<'t> {
    pub symbols: Vec<Symbol<'t>>,
    /// Where each symbol starts in memory. Only TINY has these.
    pub locations: Vec<usize>,
    /// By number.
    pub scopes: Vec<Scope>,
    pub hashing: Hashing,
    /// The names that need no declaration, each with its kind.
    pub predeclared: Vec<(&'t str, &'t str)>,
}

/// All that the phases find in a source.
pub struct SemanticModel<'t> {
    pub source: &'t str,
    pub kinds: Vec<&'t str>,
    pub tokens: Vec<Token<usize>>,
    /// The kind of token that names are.
    pub name_kind: usize,
    pub keywords: Vec<&'t str>,
    pub rows: Vec<Row<'t>>,
    pub table: Symbols<'t>,
    pub diagnostics: Vec<Diagnostic>,
    pub caveats: Caveats,
}

impl SemanticModel<'_> {
    /// The place of the first token that starts at `offset` or later.
    pub fn token_from(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.start < offset)
    }

    /// For each token, the place in the table of the symbol that it names.
    pub fn referents(&self) -> Vec<Option<usize>> {
        let mut referents = vec![None; self.tokens.len()];
        for (number, symbol) in self.table.symbols.iter().enumerate() {
            for Appearance { name, .. } in &symbol.appearances {
                if let Ok(token) = self.tokens.binary_search_by_key(name, |token| token.start) {
                    referents[token] = Some(number);
                }
            }
        }
        referents
    }

    /// What a token is, leaving aside what a name stands for.
    pub fn class_of(&self, token: Token<usize>) -> Class {
        match token.text(self.source).chars().next().unwrap_or_default() {
            _ if token.kind == self.name_kind => Class::Name,
            _ if self.kinds[token.kind] == "ERROR" => Class::Error,
            '0'..='9' => Class::Number,
            '"' | '\'' => Class::String,
            first if first.is_alphabetic() => Class::Keyword,
            _ => Class::Sign,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Name,
    Keyword,
    Number,
    String,
    Sign,
    Error,
}

impl Symbol<'_> {
    /// Where it is declared, or first appears.
    pub fn offset(&self) -> usize {
        self.appearances.first().map_or(0, |first| first.name)
    }

    /// `variable size: real`
    pub fn summary(&self) -> String {
        let has_type = !self.type_name.is_empty() && self.type_name != self.kind;
        if has_type {
            format!("{} {}: {}", self.kind, self.name, self.type_name)
        } else {
            format!("{} {}", self.kind, self.name)
        }
    }
}
