//! Which variables may stay in a register: those that only their own block uses, and never by address.

use std::collections::HashMap;

use crate::pascal::{
    Analysis, AnyNode, BlockId, ExpressionId, ExpressionKind, Name, Passing, StatementKind, SymbolKind, Tree,
    Type,
};
use crate::symtab::SymbolId;

/// By variable, or by function for its result: the one block that uses it, or `None` if it needs an address.
pub struct Usage(HashMap<SymbolId, Option<BlockId>>);

impl Usage {
    pub fn of<'t>(tree: &'t Tree<'t>, analysis: &Analysis<'t>) -> Self {
        let mut usage = Self(HashMap::new());
        let mut pending = vec![(AnyNode::Program, tree.program().block)];
        while let Some((node, mut block)) = pending.pop() {
            match node {
                AnyNode::Block(inner) => block = inner,
                AnyNode::Statement(id) => match tree[id].kind {
                    StatementKind::For { variable, .. } | StatementKind::ForIn { variable, .. } => {
                        usage.note(analysis, variable, Some(block))
                    }
                    StatementKind::Call { routine, ref arguments } => {
                        usage.call(tree, analysis, routine, arguments)
                    }
                    _ => {}
                },
                AnyNode::Expression(id) => match tree[id].kind {
                    ExpressionKind::Name(name) => usage.note(analysis, name, Some(block)),
                    ExpressionKind::Call { function, ref arguments } => {
                        usage.call(tree, analysis, function, arguments)
                    }
                    _ => {}
                },
                _ => {}
            }
            pending.extend(tree.children(node).into_iter().map(|child| (child, block)));
        }
        usage
    }

    pub fn is_private(&self, variable: SymbolId, block: BlockId) -> bool {
        self.0.get(&variable).is_none_or(|&user| user == Some(block))
    }

    fn note(&mut self, analysis: &Analysis, name: Name, user: Option<BlockId>) {
        let Some(symbol) = analysis.symbol(name) else { return };
        // A call of a function is no use of its result. A routine parameter always lies in memory.
        if symbol.kind != SymbolKind::Function || analysis.is_result(name) {
            let only_user = self.0.entry(symbol.id).or_insert(user);
            if *only_user != user {
                *only_user = None;
            }
        }
    }

    fn call(&mut self, tree: &Tree, analysis: &Analysis, routine: Name, arguments: &[ExpressionId]) {
        let Some(symbol) = analysis.symbol(routine) else { return };
        let Type::Routine(signature) = analysis.structure(symbol.ty) else { return };
        let takes_addresses =
            symbol.scope.is_some() || ["fillchar", "fillbyte", "move"].contains(&symbol.name);
        if !takes_addresses {
            return;
        }
        for (formal, &argument) in signature.formals.iter().zip(arguments) {
            if let (Passing::Reference, &ExpressionKind::Name(name)) = (formal.passing, &tree[argument].kind)
            {
                self.note(analysis, name, None);
            }
        }
    }
}
