//! Patterns that simplify themselves as they are put together, for Kleene's construction.
//!
//! Each distinct pattern is stored once, so comparing two is comparing their ids.

use indexmap::IndexMap;

use super::{CharSet, Pattern};
use crate::id::id;

id! {
    /// A pattern among [`Terms`].
    pub Term
}

pub const NOTHING: Term = Term::new(0);
pub const EMPTY: Term = Term::new(1);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Node {
    Set(CharSet),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Star(Term),
    Plus(Term),
    Optional(Term),
}

#[derive(Clone, Copy, Debug)]
pub struct Measure {
    /// About as many characters as it takes to write.
    pub length: usize,
    pub depth: usize,
    matches_empty: bool,
}

pub struct Terms {
    nodes: IndexMap<Node, Measure>,
    /// How many parts have been put together, as a measure of time and memory.
    pub work: usize,
}

impl Terms {
    pub fn new() -> Self {
        let mut terms = Self { nodes: IndexMap::new(), work: 0 };
        terms.set(CharSet::default());
        terms.intern(Node::Sequence(Vec::new()));
        terms
    }

    pub fn measure(&self, term: Term) -> Measure {
        self.nodes[term.index()]
    }

    pub fn pattern(&self, term: Term) -> Pattern {
        let all = |terms: &[Term]| terms.iter().map(|&term| self.pattern(term)).collect();
        match *self.node(term) {
            Node::Set(ref set) => Pattern::Set(set.clone()),
            Node::Sequence(ref parts) => Pattern::sequence(all(parts)),
            Node::Choice(ref alternatives) => Pattern::choice(all(alternatives)),
            Node::Star(body) => self.pattern(body).repeat(0, None),
            Node::Plus(body) => self.pattern(body).repeat(1, None),
            Node::Optional(body) => self.pattern(body).repeat(0, Some(1)),
        }
    }

    pub fn set(&mut self, set: CharSet) -> Term {
        self.intern(Node::Set(set))
    }

    /// `(r?)*`, `(r+)*` and `(r*)*` are `r*`, and `(r*|s)*` is `(r|s)*`.
    pub fn star(&mut self, term: Term) -> Term {
        let alternatives: Vec<Term> =
            self.alternatives(term).into_iter().filter(|&alternative| alternative != EMPTY).collect();
        let bodies: Vec<Term> = alternatives
            .into_iter()
            .map(|alternative| self.repeated(alternative).unwrap_or(alternative))
            .collect();
        match bodies.into_iter().fold(NOTHING, |all, body| self.or(all, body)) {
            NOTHING => EMPTY,
            body => self.intern(Node::Star(body)),
        }
    }

    /// `r r*` and `r* r` are `r+`, and `r*` absorbs an `r?` or an `r*` beside it.
    pub fn then(&mut self, first: Term, second: Term) -> Term {
        if first == NOTHING || second == NOTHING {
            return NOTHING;
        }
        let mut left = self.parts(first);
        let mut right = self.parts(second);
        if let (Some(&last), Some(&next)) = (left.last(), right.first()) {
            let absorbs = |repeat: Term, other: Term| match (self.node(repeat), self.node(other)) {
                (Node::Star(a) | Node::Plus(a), Node::Star(b) | Node::Optional(b)) => a == b,
                _ => false,
            };
            let starred = |term: Term| {
                if let Node::Star(body) = *self.node(term) { Some((body, self.parts(body))) } else { None }
            };
            if absorbs(last, next) {
                right.remove(0);
            } else if absorbs(next, last) {
                left.pop();
            } else if let Some((body, parts)) = starred(next).filter(|(_, parts)| left.ends_with(parts)) {
                left.truncate(left.len() - parts.len());
                right[0] = self.intern(Node::Plus(body));
            } else if let Some((body, parts)) = starred(last).filter(|(_, parts)| right.starts_with(parts)) {
                left.pop();
                right.splice(..parts.len(), [self.intern(Node::Plus(body))]);
            }
        }
        self.sequence(&[left, right].concat())
    }

    /// Merges sets, drops repeats, factors out common ends, and writes `ε|r` as `r?`.
    pub fn or(&mut self, first: Term, second: Term) -> Term {
        let mut alternatives = self.alternatives(first);
        for new in self.alternatives(second) {
            self.work += alternatives.len();
            match (0..alternatives.len()).find_map(|at| Some((at, self.merge(alternatives[at], new)?))) {
                Some((at, merged)) => alternatives[at] = merged,
                None => alternatives.push(new),
            }
        }
        let is_optional = alternatives.contains(&EMPTY);
        alternatives.retain(|&alternative| alternative != EMPTY);
        let plus = alternatives
            .iter()
            .position(|&alternative| is_optional && matches!(self.node(alternative), Node::Plus(_)));
        if let Some(at) = plus {
            alternatives[at] = self.star(alternatives[at]);
        }
        let choice = match alternatives[..] {
            [] => return if is_optional { EMPTY } else { NOTHING },
            [only] => only,
            _ => self.intern(Node::Choice(alternatives)),
        };
        if is_optional && !self.measure(choice).matches_empty {
            self.intern(Node::Optional(choice))
        } else {
            choice
        }
    }

    /// One pattern for two alternatives, if they have something in common.
    fn merge(&mut self, a: Term, b: Term) -> Option<Term> {
        match (self.node(a), self.node(b)) {
            _ if a == b || self.repeated(a) == Some(b) => return Some(a),
            _ if self.repeated(b) == Some(a) => return Some(b),
            (Node::Set(a), Node::Set(b)) => return Some(self.set(a.union(b))),
            _ => {}
        }
        let a = self.parts(a);
        let b = self.parts(b);
        self.work += a.len() + b.len();
        let prefix = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
        let suffix =
            a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(a, b)| a == b).count();
        if prefix + suffix == 0 {
            return None;
        }
        let [before, a_only, b_only, after] = [
            &a[..prefix],
            &a[prefix..a.len() - suffix],
            &b[prefix..b.len() - suffix],
            &a[a.len() - suffix..],
        ]
        .map(|parts| self.sequence(parts));
        let middle = self.or(a_only, b_only);
        let start = self.then(before, middle);
        Some(self.then(start, after))
    }

    fn repeated(&self, term: Term) -> Option<Term> {
        if let Node::Star(body) | Node::Plus(body) = *self.node(term) { Some(body) } else { None }
    }

    fn parts(&self, term: Term) -> Vec<Term> {
        if let Node::Sequence(parts) = self.node(term) { parts.clone() } else { vec![term] }
    }

    fn alternatives(&self, term: Term) -> Vec<Term> {
        match *self.node(term) {
            _ if term == NOTHING => Vec::new(),
            Node::Choice(ref alternatives) => alternatives.clone(),
            Node::Optional(body) => [vec![EMPTY], self.alternatives(body)].concat(),
            _ => vec![term],
        }
    }

    fn sequence(&mut self, parts: &[Term]) -> Term {
        if let [only] = *parts { only } else { self.intern(Node::Sequence(parts.to_vec())) }
    }

    fn node(&self, term: Term) -> &Node {
        self.nodes.get_index(term.index()).expect("a term is an index into its own store").0
    }

    fn intern(&mut self, node: Node) -> Term {
        let (own_length, children) = match &node {
            Node::Set(set) => (set.ranges().len(), &[][..]),
            Node::Sequence(parts) => (0, &parts[..]),
            Node::Choice(alternatives) => (alternatives.len() + 1, &alternatives[..]),
            Node::Star(body) | Node::Plus(body) | Node::Optional(body) => (1, std::slice::from_ref(body)),
        };
        self.work += 1 + own_length + children.len();
        let mut measures = children.iter().map(|&child| self.measure(child));
        let measure = Measure {
            length: measures.clone().fold(own_length, |sum, child| sum.saturating_add(child.length)),
            depth: 1 + measures.clone().map(|child| child.depth).max().unwrap_or(0),
            matches_empty: match node {
                Node::Set(_) | Node::Choice(_) => measures.any(|child| child.matches_empty),
                Node::Sequence(_) | Node::Plus(_) => measures.all(|child| child.matches_empty),
                Node::Star(_) | Node::Optional(_) => true,
            },
        };
        Term::new(self.nodes.insert_full(node, measure).0)
    }
}
