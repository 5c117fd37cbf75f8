//! A bottom-up parse, replayed from the top down. So one builder makes the trees of both kinds of parser.

use crate::grammar::lr::{ProductionId, Table};
use crate::syntax::Step;

struct Node {
    /// `None` for a token.
    production: Option<ProductionId>,
    /// Where its subtree starts in [`Derivation::nodes`].
    first: u32,
}

#[derive(Default)]
pub struct Derivation {
    /// Children before their parents, which is the order in which the parser finds them.
    nodes: Vec<Node>,
    /// For each symbol on the parser's stack, its node.
    roots: Vec<u32>,
}

impl Derivation {
    pub fn record(&mut self, step: Step, table: &Table) {
        let place = self.nodes.len() as u32;
        let node = match step {
            Step::Shift(_) => Node { production: None, first: place },
            Step::Reduce(production) => {
                let kept = self.roots.len() - table.productions[production.index()].body.len();
                let first = self.roots.get(kept).map_or(place, |&child| self.nodes[child as usize].first);
                self.roots.truncate(kept);
                Node { production: Some(production), first }
            }
            Step::Expand(..) | Step::Match | Step::Accept => return,
        };
        self.nodes.push(node);
        self.roots.push(place);
    }

    /// Parents before their children. `None` stands for the next token.
    pub fn preorder(self) -> impl Iterator<Item = Option<ProductionId>> {
        let Self { nodes, roots: mut pending } = self;
        pending.reverse();
        std::iter::from_fn(move || {
            let place = pending.pop()?;
            let node = &nodes[place as usize];
            let mut end = place;
            while end > node.first {
                pending.push(end - 1);
                end = nodes[end as usize - 1].first;
            }
            Some(node.production)
        })
    }
}
