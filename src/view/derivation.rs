//! `--derivation`: the whole parse tree, and then the sentential forms.

use std::io::{self, Write};

use super::{json, text};
use crate::grammar::{Grammar, Symbol};
use crate::outline::{self, Node, Row, Shape};
use crate::render::terminal::escaped;
use crate::source::Span;
use crate::syntax::Lexeme;
use crate::syntax::parse_tree::{Keep, NodeId, ParseTree};

/// Each form is about as long as the program, so all of them together would be its square.
const MAX_FORMS: usize = 1_000;

pub struct Derivation<'t> {
    grammar: &'t Grammar,
    source: &'t str,
    tree: ParseTree<'t>,
}

#[derive(Clone, Copy)]
enum Handle {
    Node(NodeId),
    Epsilon(Span),
}

impl<'t> Derivation<'t> {
    pub fn new(grammar: &'t Grammar, source: &'t str, lexemes: &[Lexeme]) -> Self {
        Self { grammar, source, tree: ParseTree::build(grammar, lexemes, source.len(), Keep::Everything) }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'t>> {
        outline::rows(Handle::Node(self.tree.root()), |handle| {
            let id = match handle {
                Handle::Node(id) => id,
                Handle::Epsilon(span) => return Node::new("ε", span, Shape::Oval),
            };
            let node = &self.tree[id];
            let name = self.grammar.name_of(node.symbol);
            let text = &self.source[node.span.range()];
            match (node.symbol, self.tree.children(id)) {
                (Symbol::Terminal(_), _) if text == name || text.is_empty() => {
                    Node::new(name, node.span, Shape::Oval)
                }
                (Symbol::Terminal(_), _) => Node::new(name, node.span, Shape::Oval).value(text),
                (Symbol::Rule(_), []) if self.tree.is_expanded(id) => {
                    Node::new(name, node.span, Shape::Box).with(None, [Handle::Epsilon(node.span)])
                }
                (Symbol::Rule(_), children) => Node::new(name, node.span, Shape::Box)
                    .with(None, children.iter().copied().map(Handle::Node)),
            }
        })
    }

    pub fn forms(&self) -> impl Iterator<Item = Vec<&'t str>> {
        let names =
            |form: Vec<NodeId>| form.iter().map(|&id| self.grammar.name_of(self.tree[id].symbol)).collect();
        self.sentential_forms().map(names)
    }

    /// From the start symbol on, each with the leftmost or the rightmost rule of the one before expanded.
    fn sentential_forms(&self) -> impl Iterator<Item = Vec<NodeId>> {
        let tree = &self.tree;
        let first = if self.is_leftmost() || self.is_finished() { Some(vec![tree.root()]) } else { None };
        std::iter::successors(first, |form| {
            let mut rules = (0..form.len()).filter(|&place| tree[form[place]].symbol.terminal().is_none());
            let place = if self.is_leftmost() { rules.next()? } else { rules.next_back()? };
            if !tree.is_expanded(form[place]) {
                return None;
            }
            Some([&form[..place], tree.children(form[place]), &form[place + 1..]].concat())
        })
    }

    fn is_leftmost(&self) -> bool {
        self.grammar.lr.is_none()
    }

    fn is_finished(&self) -> bool {
        self.tree.stop.is_none()
    }

    pub fn order(&self) -> &'static str {
        if self.is_leftmost() { "leftmost" } else { "rightmost" }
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
        if self.is_finished() { Ok(()) } else { writeln!(out, "... the parser stopped at a syntax error") }
    }

    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"tree":"#)?;
        json::tree(out, self.rows())?;
        let is_complete = self.is_finished() && self.sentential_forms().nth(MAX_FORMS).is_none();
        json::member(out, "order", &self.order())?;
        json::member(out, "complete", &is_complete)?;
        json::member(out, "forms", &json::array(self.forms().take(MAX_FORMS)))?;
        out.write_all(b"}")
    }
}
