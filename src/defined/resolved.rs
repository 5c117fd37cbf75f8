//! A parse tree whose names have been looked up, for a checker or a translation to walk.

use std::collections::HashMap;

use super::tree::Tree;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar;
use crate::id::id;
use crate::outline::{Symbol, Symbols};
use crate::source::Span;
use crate::symtab;
use crate::syntax::parse_tree::NodeId;
use crate::syntax::recovery::Repairs;
use crate::syntax::stack::MAX_NESTING;

id! {
    /// A symbol, by its place in the table.
    pub Referent
}

pub struct Resolved<'t> {
    pub tree: &'t Tree<'t>,
    pub table: Symbols<'t>,
    /// By the offset of a name.
    referents: HashMap<usize, Referent>,
    /// The lines on which error recovery guessed.
    doubtful: Repairs,
    pub errors: Vec<Diagnostic>,
}

/// A token, or a production that has several children.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    pub id: NodeId,
}

impl<'t> Node<'t> {
    /// The name of its production, such as `term`, or of its kind of token, such as `NUM`.
    pub fn name(self) -> &'t str {
        let definition = self.tree.definition;
        match self.tree.nodes[self.id].symbol {
            grammar::Symbol::Rule(rule) => &definition.grammar()[rule].name,
            grammar::Symbol::Terminal(terminal) => {
                &definition.compiled.spec.kinds[definition.grammar().kind_of(terminal).index()]
            }
        }
    }

    pub fn span(self) -> Span {
        self.tree.nodes[self.id].span
    }

    pub fn text(self) -> &'t str {
        &self.tree.source[self.span().range()]
    }

    /// `None` if it does not fit in 32 bits.
    pub fn number(self) -> Option<i32> {
        self.text().parse().ok()
    }

    pub fn children(self) -> impl Iterator<Item = Self> + use<'t> {
        self.tree.nodes.children(self.id).iter().map(move |&id| Self { tree: self.tree, id })
    }

    pub fn child(self, place: usize) -> Self {
        Self { tree: self.tree, id: self.tree.nodes.children(self.id)[place] }
    }

    pub fn children_named(self, name: &'static str) -> impl Iterator<Item = Self> + use<'t> {
        self.children().filter(move |child| child.name() == name)
    }

    /// The child that follows the one with this name.
    pub fn child_after(self, name: &str) -> Option<Self> {
        self.children().skip_while(|child| child.name() != name).nth(1)
    }

    /// Its children two at a time, from this place on: an operator and its right operand.
    pub fn pairs_from(self, place: usize) -> impl Iterator<Item = (Self, Self)> + use<'t> {
        self.children().skip(place).step_by(2).zip(self.children().skip(place + 1).step_by(2))
    }
}

impl<'t> Resolved<'t> {
    pub fn new(tree: &'t Tree<'t>, options: symtab::Options) -> Self {
        let (table, errors) = tree.check(options);
        let mut referents = HashMap::new();
        for (place, symbol) in table.symbols.iter().enumerate() {
            referents
                .extend(symbol.appearances.iter().map(|appearance| (appearance.name, Referent::new(place))));
        }
        Self { tree, table, referents, doubtful: tree.summary.repairs.surroundings(tree.source), errors }
    }

    pub fn root(&self) -> Node<'t> {
        Node { tree: self.tree, id: self.tree.nodes.root() }
    }

    /// `None` if the name has an error, or if a syntax error has left its declaration in doubt.
    pub fn referent(&self, name: Node) -> Option<Referent> {
        let referent = *self.referents.get(&name.span().start())?;
        let is_doubtful =
            name.span().is_empty() || self.doubtful.touch(Span::at(self.symbol(referent).offset()));
        if is_doubtful { None } else { Some(referent) }
    }

    pub fn symbol(&self, referent: Referent) -> &Symbol<'t> {
        &self.table.symbols[referent.index()]
    }

    /// Keeps an error, unless a guess of error recovery may have caused it.
    pub fn report(&mut self, error: Diagnostic) {
        if !self.doubtful.touch(error.span) {
            self.errors.push(error);
        }
    }

    pub fn check_number(&mut self, number: Node) {
        if number.number().is_none() && !number.span().is_empty() {
            let error = Diagnostic::new(Code::NumberTooLarge, number.span(), "this number is too large");
            self.report(error.note(format!("the largest integer is {}", i32::MAX)));
        }
    }

    /// Whether the tree is whole, and so shallow that a walk can recurse. The productions named in `levels` nest.
    pub fn can_be_walked(&mut self, levels: &[&str]) -> bool {
        if self.tree.nodes.stop.is_some() {
            return false;
        }
        // Children come before their parent.
        let mut depths: Vec<usize> = Vec::new();
        for id in (0..=self.tree.nodes.root().index()).map(NodeId::new) {
            let node = Node { tree: self.tree, id };
            let below = node.children().map(|child| depths[child.id.index()]).max();
            let depth = below.map_or(0, |below| below + usize::from(levels.contains(&node.name())));
            if depth > MAX_NESTING {
                let message = format!("this nests more deeply than the limit of {MAX_NESTING} levels");
                self.errors.push(Diagnostic::new(Code::LimitExceeded, node.child(0).span(), message));
                return false;
            }
            depths.push(depth);
        }
        true
    }
}
