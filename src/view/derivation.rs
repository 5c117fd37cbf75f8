//! `--derivation`: the whole parse tree, and then the sentential forms.

use std::io::{self, Write};

use super::terminal::escaped;
use super::{json, text};
use crate::grammar::{Grammar, Symbol};
use crate::outline::{self, Node, Row, Shape};
use crate::source::Span;
use crate::syntax::{Lexeme, NodeId, WholeTree};

/// Each form is about as long as the program, so all of them together would be its square.
const MAX_FORMS: usize = 1_000;

pub struct Derivation<'t> {
    grammar: &'t Grammar,
    source: &'t str,
    tree: WholeTree,
}

#[derive(Clone, Copy)]
enum Handle {
    Node(NodeId),
    Epsilon(Span),
}

impl<'t> Derivation<'t> {
    pub fn new(grammar: &'t Grammar, source: &'t str, lexemes: &[Lexeme]) -> Self {
        Self { grammar, source, tree: WholeTree::parse(grammar, lexemes, source.len()) }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'t>> {
        outline::rows(Handle::Node(WholeTree::ROOT), |handle| {
            let node = match handle {
                Handle::Node(id) => &self.tree[id],
                Handle::Epsilon(span) => return Node::new("ε", span, Shape::Oval),
            };
            let name = self.grammar.name_of(node.symbol);
            let text = &self.source[node.span.range()];
            match (node.symbol, node.children.as_deref()) {
                (Symbol::Terminal(_), _) if text == name || text.is_empty() => {
                    Node::new(name, node.span, Shape::Oval)
                }
                (Symbol::Terminal(_), _) => Node::new(name, node.span, Shape::Oval).value(text),
                (Symbol::Rule(_), Some([])) => {
                    Node::new(name, node.span, Shape::Box).with(None, [Handle::Epsilon(node.span)])
                }
                (Symbol::Rule(_), children) => Node::new(name, node.span, Shape::Box)
                    .with(None, children.into_iter().flatten().copied().map(Handle::Node)),
            }
        })
    }

    pub fn forms(&self) -> impl Iterator<Item = Vec<&'t str>> {
        let names =
            |form: Vec<NodeId>| form.iter().map(|&id| self.grammar.name_of(self.tree[id].symbol)).collect();
        self.tree.sentential_forms().map(names)
    }

    pub fn order(&self) -> &'static str {
        if self.tree.is_leftmost { "leftmost" } else { "rightmost" }
    }

    pub fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        text::tree(out, self.rows())?;
        writeln!(out, "\n{} derivation", self.order())?;
        for (number, form) in self.forms().enumerate() {
            if number == MAX_FORMS {
                return writeln!(out, "... only {MAX_FORMS} forms are shown");
            }
            let form = if form.is_empty() { "ε".to_owned() } else { form.join(" ") };
            writeln!(out, "{} {}", if number == 0 { " " } else { "⇒" }, escaped(&form))?;
        }
        if self.tree.is_finished { Ok(()) } else { writeln!(out, "... the parser stopped at a syntax error") }
    }

    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"tree":"#)?;
        json::tree(out, self.rows())?;
        let is_complete = self.tree.is_finished && self.tree.sentential_forms().nth(MAX_FORMS).is_none();
        write!(out, r#","order":"{}","complete":{is_complete},"forms":"#, self.order())?;
        json::array(out, self.forms().take(MAX_FORMS), |out, form| {
            json::values(out, form.into_iter().map(json::Text))
        })?;
        out.write_all(b"}")
    }
}
