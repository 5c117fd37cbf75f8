//! The tree of a language that a grammar defines.

use super::Definition;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Symbol;
use crate::outline::{self, Row, Shape};
use crate::syntax::parse_tree::{Keep, NodeId, ParseTree, Stop};
use crate::syntax::recovery::{MAX_GOALS, Repairs};
use crate::syntax::{Lexeme, ParseSummary};

pub struct Tree<'t> {
    pub definition: &'t Definition,
    pub source: &'t str,
    pub nodes: ParseTree<'t>,
    pub summary: ParseSummary,
}

impl<'t> Tree<'t> {
    /// If the words are no program, recovery mends them, and they are parsed again.
    pub(super) fn parse(
        definition: &'t Definition,
        source: &'t str,
        words: Vec<Lexeme>,
    ) -> (Self, Vec<Diagnostic>) {
        let build =
            |words: &[Lexeme]| ParseTree::build(definition.grammar(), words, source.len(), Keep::Branches);
        let nodes = build(&words);
        if nodes.stop.is_none() {
            return (Self { definition, source, nodes, summary: ParseSummary::default() }, Vec::new());
        }
        drop(nodes);

        let mended = definition.mend(source, words);
        let mut errors = mended.diagnostics;
        let nodes = build(&mended.lexemes);
        if let Some(Stop::TooDeep(span)) = nodes.stop
            && !mended.gave_up
        {
            let message =
                format!("this nests too deeply: the parser's stack has more than {MAX_GOALS} symbols");
            errors.push(Diagnostic::new(Code::LimitExceeded, span, message).note("checking stopped here"));
        }
        let repairs = if nodes.stop.is_none() { mended.repairs } else { Repairs::everything() };
        (Self { definition, source, nodes, summary: ParseSummary { repairs, has_errors: true } }, errors)
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'t>> {
        self.typed_rows(|_| None)
    }

    pub fn typed_rows(&self, type_of: impl Fn(NodeId) -> Option<String>) -> impl Iterator<Item = Row<'t>> {
        let definition = self.definition;
        let grammar = definition.grammar();
        outline::rows(self.nodes.root(), move |node| {
            let span = self.nodes[node].span;
            let described = match self.nodes[node].symbol {
                Symbol::Rule(rule) => outline::Node::new(&grammar[rule].name, span, Shape::Box)
                    .with(None, self.nodes.children(node).iter().copied()),
                Symbol::Terminal(terminal) => {
                    let kind = &definition.compiled.spec.kinds[grammar.kind_of(terminal).index()];
                    outline::Node::new(kind, span, Shape::Oval).value(&self.source[span.range()])
                }
            };
            described.typed(type_of(node))
        })
    }
}
