//! Reading a finite automaton or a regular expression that JFLAP saved.

use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Node};

use super::jflap_label::{self, Version};
use super::{MATCH, Names, Origin, Source, as_cell, malformed};
use crate::automata::thompson::Style;
use crate::automata::{MAX_NFA_STATES, Nfa, StateId, Tag};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::read::Notation;
use crate::scan::lines::Lines;
use crate::source::Span;

pub(super) fn read(text: &str, style: Style) -> Result<Source, Diagnostic> {
    let document = Document::parse(text.trim_end()).map_err(|error| not_xml(text, &error))?;
    let root = document.root_element();
    let not_jflap = || malformed(at(root), "this XML is not from JFLAP: it has no `<structure>` with a type");
    if !root.has_tag_name("structure") {
        return Err(not_jflap());
    }
    if let Some(kind) = children(root, "type").next() {
        return match text_of(kind).trim() {
            "fa" => version_seven(root),
            "re" => expression(root, style),
            other => Err(another_kind(kind, other)),
        };
    }
    // JFLAP 8 wraps what it saves in structures that describe the window.
    let is_window = |kind: &str| ["editor_panel", "transition_graph"].contains(&kind);
    let content = root.descendants().find(|node| node.attribute("type").is_some_and(|kind| !is_window(kind)));
    let content = typed(root, "fsa").or(content).ok_or_else(not_jflap)?;
    match content.attribute("type").unwrap_or_default() {
        "fsa" => version_eight(content),
        other => Err(another_kind(content, other)),
    }
}

fn version_seven(root: Node) -> Result<Source, Diagnostic> {
    let automaton = children(root, "automaton").next().unwrap_or(root);
    let mut builder = Builder::default();
    for node in children(automaton, "state") {
        let id = node.attribute("id").ok_or_else(|| malformed(at(node), "this state has no `id`"))?;
        let state = builder.add_state(node, id.trim(), node.attribute("name").unwrap_or_default())?;
        builder.starts.extend(children(node, "initial").next().map(|_| state));
        builder.nfa[state].accept = children(node, "final").next().map(|_| Tag::new(0));
    }
    let mut transitions = Vec::new();
    for node in children(automaton, "transition") {
        let from = builder.state(child(node, "from")?)?;
        let to = builder.state(child(node, "to")?)?;
        let label = children(node, "read").next().map_or("", text_of);
        transitions.push(Transition { span: at(node), from, to, label: label.to_owned() });
    }
    builder.finish(at(automaton), &transitions, Version::Seven)
}

fn version_eight(automaton: Node) -> Result<Source, Diagnostic> {
    let part = |kind, tag| typed(automaton, kind).into_iter().flat_map(move |part| children(part, tag));
    let mut builder = Builder::default();
    for node in part("state_set", "state") {
        let name = children(node, "name").next().map_or("", text_of);
        builder.add_state(node, text_of(child(node, "id")?).trim(), name)?;
    }
    for node in part("start_state", "state") {
        builder.starts.push(builder.state(child(node, "id")?)?);
    }
    for node in part("final_states", "state") {
        let state = builder.state(child(node, "id")?)?;
        builder.nfa[state].accept = Some(Tag::new(0));
    }
    // Blanks separate the symbols of a label, unless the blank is a symbol itself.
    let reads_blanks = part("input_alph", "symbol").any(|symbol| text_of(symbol).contains(' '));
    let mut transitions = Vec::new();
    for node in part("transition_set", "fsa_trans") {
        let from = builder.state(child(child(node, "from")?, "id")?)?;
        let to = builder.state(child(child(node, "to")?, "id")?)?;
        let mut label = children(node, "input").next().map_or("", text_of).to_owned();
        if !reads_blanks && !label.trim().is_empty() {
            label = label.replace(' ', "");
        }
        transitions.push(Transition { span: at(node), from, to, label });
    }
    builder.finish(at(automaton), &transitions, Version::Eight)
}

/// JFLAP's only operators are `+`, `*` and parentheses. Any other sign is a character.
fn expression(root: Node, style: Style) -> Result<Source, Diagnostic> {
    let node = child(root, "expression")?;
    let mut pattern = String::new();
    let mut surprise = None;
    for c in text_of(node).chars() {
        match c {
            '+' | '*' | '(' | ')' | 'λ' | 'ε' | 'ø' | '∅' => pattern.push(c),
            '!' => pattern.push('ε'),
            _ => pattern += &format!("\\u{{{:x}}}", u32::from(c)),
        }
        if c.is_whitespace() || "|?[^∪·".contains(c) {
            surprise.get_or_insert(c);
        }
    }
    if pattern.is_empty() {
        return Err(malformed(at(node), "this expression is empty").note("for the empty string, write `!`"));
    }
    let located = |error: Diagnostic| Diagnostic::new(error.code, at(node), error.message);
    let source = Source::from_pattern(&pattern, Notation::Formal, style).map_err(located)?;
    let warning = surprise.map(|c| {
        let message = format!("JFLAP reads `{}` as a character to match", c.escape_debug());
        Diagnostic::new(Code::SurprisingPattern, at(node), message)
            .note("its operators are `+`, `*` and parentheses")
    });
    Ok(Source { warnings: Vec::from_iter(warning), origin: Origin::Pattern(at(node)), ..source })
}

struct Transition {
    span: Span,
    from: StateId,
    to: StateId,
    label: String,
}

#[derive(Default)]
struct Builder<'a> {
    nfa: Nfa,
    starts: Vec<StateId>,
    names: Vec<String>,
    taken: HashSet<String>,
    ids: HashMap<&'a str, StateId>,
}

impl<'a> Builder<'a> {
    fn add_state(&mut self, node: Node, id: &'a str, name: &str) -> Result<StateId, Diagnostic> {
        let state = self.nfa.add_state();
        if self.ids.insert(id, state).is_some() {
            return Err(malformed(at(node), format!("{} is the id of two states", quoted(id))));
        }
        let name = if name.is_empty() { format!("q{id}") } else { name.to_owned() };
        self.names.push(unused_name(&mut self.taken, as_cell(&name)));
        Ok(state)
    }

    /// The state whose id is the text of `node`.
    fn state(&self, node: Node) -> Result<StateId, Diagnostic> {
        let id = text_of(node).trim();
        self.ids
            .get(id)
            .copied()
            .ok_or_else(|| malformed(at(node), format!("{} is not the id of a state", quoted(id))))
    }

    fn finish(
        mut self,
        whole: Span,
        transitions: &[Transition],
        version: Version,
    ) -> Result<Source, Diagnostic> {
        if self.starts.is_empty() {
            let error = malformed(whole, "no state is marked as the start");
            return Err(error.note("in JFLAP, right-click a state and tick Initial"));
        }
        let labels = HashSet::from_iter(transitions.iter().map(|transition| transition.label.as_str()));
        let mut seen = HashSet::new();
        let mut warnings = Vec::new();
        for transition in transitions {
            if seen.insert(&transition.label) {
                warnings.extend(jflap_label::surprise(&transition.label, version, &labels, transition.span));
            }
            self.add_transition(transition, version)?;
        }
        self.nfa.starts = vec![self.starts];
        Ok(Source { warnings, ..Source::saved(self.nfa, vec![MATCH.to_owned()], Names::Given(self.names)) })
    }

    /// A label of several characters is a chain of edges.
    fn add_transition(&mut self, transition: &Transition, version: Version) -> Result<(), Diagnostic> {
        let Transition { span, mut from, to, ref label } = *transition;
        let mut sets = jflap_label::sets(label, version);
        let Some(last) = sets.pop() else {
            self.nfa.add_epsilon(from, to);
            return Ok(());
        };
        if self.nfa.states.len() + sets.len() > MAX_NFA_STATES {
            let message = format!("with this label, the NFA exceeds its limit of {MAX_NFA_STATES} states");
            return Err(Diagnostic::new(Code::AutomatonTooLarge, span, message));
        }
        for set in sets {
            let between = self.nfa.add_state();
            self.names.push(unused_name(&mut self.taken, format!("i{}", between.index())));
            self.nfa.add_edge(from, &set, between);
            from = between;
        }
        self.nfa.add_edge(from, &last, to);
        Ok(())
    }
}

fn another_kind(node: Node, kind: &str) -> Diagnostic {
    let what = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "regex" => "a regular expression of JFLAP 8",
        "lsystem" => "an L-system",
        _ if kind.contains("pumping") => "a pumping lemma",
        _ => "something else",
    };
    malformed(at(node), format!("this JFLAP file holds {what} ({}), not a finite automaton", quoted(kind)))
}

fn not_xml(text: &str, error: &roxmltree::Error) -> Diagnostic {
    let (start, line) = Lines::new(text).get(error.pos().row as usize).unwrap_or_default();
    let column = line
        .char_indices()
        .nth((error.pos().col as usize).saturating_sub(1))
        .map_or(line.len(), |(at, _)| at);
    malformed(Span::at(start + column), format!("this is not well-formed XML: {:.200}", error.to_string()))
}

fn unused_name(taken: &mut HashSet<String>, name: String) -> String {
    let mut unused = name.clone();
    while !taken.insert(unused.clone()) {
        unused = format!("{name}_{}{}", taken.len(), &unused[name.len()..]);
    }
    unused
}

fn children<'a, 't>(parent: Node<'a, 't>, name: &'a str) -> impl Iterator<Item = Node<'a, 't>> {
    parent.children().filter(move |child| child.has_tag_name(name))
}

fn child<'a, 't>(parent: Node<'a, 't>, name: &'a str) -> Result<Node<'a, 't>, Diagnostic> {
    let missing = || malformed(at(parent), format!("this {} has no `{name}`", parent.tag_name().name()));
    children(parent, name).next().ok_or_else(missing)
}

fn typed<'a, 't>(outer: Node<'a, 't>, kind: &str) -> Option<Node<'a, 't>> {
    outer.descendants().find(|node| node.attribute("type") == Some(kind))
}

fn text_of<'a>(node: Node<'a, '_>) -> &'a str {
    node.text().unwrap_or_default()
}

fn at(node: Node) -> Span {
    Span::new(node.range().start, node.range().end)
}
