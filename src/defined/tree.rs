//! The parse tree, built from the alternatives that the recogniser chooses.

use std::ops::Range;

use super::Definition;
use super::derivation::Derivation;
use crate::diagnostic::{Code, Diagnostic, sort_by_place};
use crate::grammar::{Alternative, Form, Grammar, Mark, RuleId, START, Symbol};
use crate::id::id;
use crate::outline::{self, Row, Shape};
use crate::source::Span;
use crate::syntax::recovery::{MAX_GOALS, Repairs};
use crate::syntax::{Lexeme, Recogniser, Step};

id! {
    pub NodeId
}

struct Node {
    symbol: Symbol,
    span: Span,
    /// In [`Tree::children`].
    children: Range<u32>,
}

/// What the checker of names needs, in source order.
pub enum Event<'t> {
    Open(RuleId, usize),
    Close(usize),
    Mark(&'t Mark, Span),
}

pub struct Tree<'t> {
    pub definition: &'t Definition,
    pub source: &'t str,
    /// The root is the last.
    nodes: Vec<Node>,
    children: Vec<NodeId>,
    pub(super) events: Vec<Event<'t>>,
    pub repairs: Repairs,
    /// Whether there was a syntax error.
    pub is_mended: bool,
    /// Whether the parser came to the end, so that each node has all its children.
    pub is_whole: bool,
    /// How many rules were open at most, and where.
    pub deepest: (usize, Span),
}

/// An alternative that is being matched.
struct Open<'t> {
    rule: RuleId,
    alternative: &'t Alternative,
    matched: usize,
    /// How many finished nodes came before it.
    siblings: usize,
}

struct Builder<'t> {
    grammar: &'t Grammar,
    tree: Tree<'t>,
    open: Vec<Open<'t>>,
    /// The nodes that have no parent yet.
    finished: Vec<NodeId>,
    last: Span,
}

pub fn parse<'t>(
    definition: &'t Definition,
    source: &'t str,
    words: Vec<Lexeme>,
) -> (Tree<'t>, Vec<Diagnostic>) {
    if let (tree, None) = build(definition, source, &words) {
        return (tree, Vec::new());
    }
    let mut mended = definition.mend(source, words);
    let tree = match build(definition, source, &mended.lexemes) {
        (tree, None) => Tree { repairs: mended.repairs, ..tree },
        (tree, _) if mended.gave_up => Tree { repairs: Repairs::everything(), ..tree },
        (tree, Some(Stop::Stuck)) => Tree { repairs: Repairs::everything(), ..tree },
        (tree, Some(Stop::TooDeep(span))) => {
            let message =
                format!("this nests too deeply: the parser's stack has more than {MAX_GOALS} symbols");
            mended
                .diagnostics
                .push(Diagnostic::new(Code::LimitExceeded, span, message).note("checking stopped here"));
            Tree { repairs: Repairs::everything(), ..tree }
        }
    };
    sort_by_place(&mut mended.diagnostics);
    (Tree { is_mended: true, ..tree }, mended.diagnostics)
}

enum Stop {
    Stuck,
    TooDeep(Span),
}

/// If the words are no program, it gives the tree so far.
fn build<'t>(definition: &'t Definition, source: &'t str, words: &[Lexeme]) -> (Tree<'t>, Option<Stop>) {
    let grammar = &definition.syntax.grammar;
    let tree = Tree {
        definition,
        source,
        nodes: Vec::new(),
        children: Vec::new(),
        events: Vec::new(),
        repairs: Repairs::default(),
        is_mended: false,
        is_whole: false,
        deepest: (0, Span::default()),
    };
    let mut builder = Builder { grammar, tree, open: Vec::new(), finished: Vec::new(), last: Span::at(0) };
    let mut recogniser = Recogniser::new(grammar);
    let mut derivation = Derivation::default();
    let mut stop = None;
    let end = Lexeme::written(grammar.end, Span::at(source.len()));
    for &word in words.iter().chain([&end]) {
        let taken = recogniser.derive(word, |step, _| match (step, &grammar.lr) {
            (_, Some(table)) => derivation.record(step, table),
            (Step::Expand(rule, alternative), None) => builder.expand(rule, alternative, word.span),
            (Step::Match, None) => builder.token(word),
            _ => {}
        });
        if taken.is_none() {
            stop = Some(Stop::Stuck);
            break;
        }
        if recogniser.stack().depth() > MAX_GOALS {
            stop = Some(Stop::TooDeep(word.span));
            break;
        }
    }
    if let Some(table) = &grammar.lr {
        let mut rest = words;
        for node in derivation.preorder() {
            match node.map(|production| &table.productions[production.index()]) {
                Some(production) => {
                    let alternative = &grammar[production.head].alternatives[production.alternative];
                    builder.expand(production.head, alternative, rest.first().unwrap_or(&end).span);
                }
                None => match rest.split_off_first() {
                    Some(&word) => builder.token(word),
                    None => builder.go_on(1),
                },
            }
        }
    }
    (Tree { is_whole: stop.is_none(), ..builder.finish() }, stop)
}

impl<'t> Builder<'t> {
    fn expand(&mut self, rule: RuleId, alternative: &'t Alternative, next: Span) {
        // Each round of `{ }` takes the place of the one before.
        self.open.pop_if(|round| {
            round.rule == rule
                && self.grammar.lr.is_none()
                && self.grammar[rule].form == Form::Repetition
                && round.matched + 1 == round.alternative.symbols.len()
        });
        if self.grammar[rule].opens_scope {
            self.tree.events.push(Event::Open(rule, next.start()));
        }
        self.open.push(Open { rule, alternative, matched: 0, siblings: self.finished.len() });
        if self.open.len() > self.tree.deepest.0 {
            self.tree.deepest = (self.open.len(), next);
        }
        self.go_on(0);
    }

    fn token(&mut self, word: Lexeme) {
        self.last = word.span;
        self.add(Symbol::Terminal(word.terminal), word.span, 0..0);
        self.go_on(1);
    }

    /// Moves past `symbols`, and closes the alternatives that this completes.
    fn go_on(&mut self, mut symbols: usize) {
        while let Some(open) = self.open.last_mut() {
            open.matched += symbols;
            let marks = open.alternative.marks.iter().filter(|(place, _)| *place == open.matched);
            self.tree.events.extend(marks.map(|(_, mark)| Event::Mark(mark, self.last)));
            if open.matched < open.alternative.symbols.len() {
                return;
            }
            self.close();
            symbols = 1;
        }
    }

    fn close(&mut self) {
        let Some(Open { rule, siblings, .. }) = self.open.pop() else { return };
        if self.grammar[rule].opens_scope {
            self.tree.events.push(Event::Close(self.last.end()));
        }
        if self.grammar[rule].form == Form::Production && self.finished.len() > siblings + 1 {
            let first = self.tree.span(self.finished[siblings]);
            let start = self.tree.children.len() as u32;
            self.tree.children.extend(self.finished.drain(siblings..));
            self.add(Symbol::Rule(rule), first.to(self.last), start..self.tree.children.len() as u32);
        }
    }

    fn add(&mut self, symbol: Symbol, span: Span, children: Range<u32>) {
        self.finished.push(NodeId::new(self.tree.nodes.len()));
        self.tree.nodes.push(Node { symbol, span, children });
    }

    fn finish(mut self) -> Tree<'t> {
        for _ in 0..self.open.len() {
            self.close();
        }
        if self.finished.is_empty() {
            self.add(Symbol::Rule(START), Span::at(0), 0..0);
        }
        self.tree
    }
}

impl<'t> Tree<'t> {
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn symbol(&self, node: NodeId) -> Symbol {
        self.nodes[node.index()].symbol
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.nodes[node.index()].span
    }

    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let Range { start, end } = self.nodes[node.index()].children;
        &self.children[start as usize..end as usize]
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'t>> {
        let definition = self.definition;
        let grammar = definition.grammar();
        outline::rows(self.root(), move |node| {
            let span = self.span(node);
            match self.symbol(node) {
                Symbol::Rule(rule) => outline::Node::new(&grammar[rule].name, span, Shape::Box)
                    .with(None, self.children(node).iter().copied()),
                Symbol::Terminal(terminal) => {
                    let kind = &definition.compiled.spec.kinds[grammar.kind_of(terminal).index()];
                    outline::Node::new(kind, span, Shape::Oval).value(&self.source[span.range()])
                }
            }
        })
    }
}
