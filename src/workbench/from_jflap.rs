//! Reading a finite automaton that JFLAP saved.

use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Node};

use super::{MATCH, Names, Source, as_cell, malformed};
use crate::automata::{CharSet, MAX_NFA_STATES, Nfa, StateId, Tag};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::scan::lines::Lines;
use crate::source::Span;

/// The XML reader recurses, and JFLAP's own files nest four levels.
const MAX_DEPTH: usize = 100;

pub(super) fn read(text: &str) -> Result<Source, Diagnostic> {
    check_depth(text)?;
    let document = Document::parse(text.trim_end()).map_err(|error| not_xml(text, &error))?;
    let root = document.root_element();
    check_kind(root)?;
    let automaton = children(root, "automaton").next().unwrap_or(root);

    let mut nfa = Nfa { starts: vec![Vec::new()], ..Nfa::default() };
    let mut names = Vec::new();
    let mut ids = HashMap::new();
    let mut taken = HashSet::new();
    for node in children(automaton, "state") {
        let id = node.attribute("id").ok_or_else(|| malformed(at(node), "this state has no `id`"))?.trim();
        let state = nfa.add_state();
        if ids.insert(id, state).is_some() {
            return Err(malformed(at(node), format!("{} is the id of two states", quoted(id))));
        }
        let name =
            node.attribute("name").filter(|name| !name.is_empty()).map_or(format!("q{id}"), str::to_owned);
        names.push(unused_name(&mut taken, as_cell(&name)));
        nfa.starts[0].extend(children(node, "initial").next().map(|_| state));
        nfa[state].accept = children(node, "final").next().map(|_| Tag::new(0));
    }
    if nfa.starts[0].is_empty() {
        return Err(malformed(at(automaton), "no state is marked as the start")
            .note("in JFLAP, right-click a state and tick Initial"));
    }

    let mut warnings = Vec::new();
    for node in children(automaton, "transition") {
        let end = |name| -> Result<StateId, Diagnostic> {
            let end = children(node, name)
                .next()
                .ok_or_else(|| malformed(at(node), format!("this transition has no `{name}`")))?;
            let id = end.text().unwrap_or_default().trim();
            ids.get(id)
                .copied()
                .ok_or_else(|| malformed(at(end), format!("{} is not the id of a state", quoted(id))))
        };
        let mut from = end("from")?;
        let to = end("to")?;
        let label = children(node, "read").next().and_then(|read| read.text()).unwrap_or_default();
        warnings.extend(surprise(label, at(node)));
        let mut sets = sets_of(label);
        let Some(last) = sets.pop() else {
            nfa.add_epsilon(from, to);
            continue;
        };
        if nfa.states.len() + sets.len() > MAX_NFA_STATES {
            let message = format!("this label takes the NFA past its limit of {MAX_NFA_STATES} states");
            return Err(Diagnostic::new(Code::AutomatonTooLarge, at(node), message));
        }
        // A label of several characters is a chain of edges.
        for set in sets {
            let between = nfa.add_state();
            names.push(unused_name(&mut taken, format!("i{}", between.index())));
            nfa.add_edge(from, &set, between);
            from = between;
        }
        nfa.add_edge(from, &last, to);
    }
    Ok(Source { warnings, ..Source::saved(nfa, vec![MATCH.to_owned()], Names::Given(names)) })
}

/// JFLAP 7 reads `[a-z]` as a range, and anything else as it stands.
fn sets_of(label: &str) -> Vec<CharSet> {
    match Vec::from_iter(label.chars().take(6))[..] {
        ['[', first, '-', last, ']'] if first <= last => vec![CharSet::from_ranges([(first, last)])],
        _ => label.chars().map(CharSet::single).collect(),
    }
}

fn surprise(label: &str, span: Span) -> Option<Diagnostic> {
    let (problem, advice) = match label {
        "λ" | "ε" | "ϵ" => ("that character, not as the empty string", "leave the label empty"),
        _ if label.trim_matches(',').contains(',') => {
            ("one string, commas included", "make a transition for each character")
        }
        _ => return None,
    };
    Some(
        Diagnostic::new(
            Code::SurprisingPattern,
            span,
            format!("JFLAP reads the label {} as {problem}", quoted(label)),
        )
        .note(advice),
    )
}

fn check_kind(root: Node) -> Result<(), Diagnostic> {
    let node = children(root, "type").next().filter(|_| root.has_tag_name("structure"));
    let node = node.ok_or_else(|| {
        malformed(at(root), "this XML is not from JFLAP: it has no `<structure>` with a `<type>`")
    })?;
    let kind = node.text().unwrap_or_default().trim();
    let what = match kind {
        "fa" => return Ok(()),
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" => "a regular expression",
        "lsystem" => "an L-system",
        _ if kind.contains("pumping") => "a pumping lemma",
        _ => "something else",
    };
    Err(malformed(
        at(node),
        format!("this JFLAP file holds {what} ({}), not a finite automaton", quoted(kind)),
    ))
}

fn check_depth(text: &str) -> Result<(), Diagnostic> {
    // An end tag counts only if the last start tag had its name, since a comment may hold anything.
    let mut open = Vec::new();
    for (at, _) in text.match_indices('<') {
        let tag = text[at + 1..].split('<').next().unwrap_or_default();
        let name =
            tag.trim_start_matches('/').split(['/', '>', ' ', '\t', '\r', '\n']).next().unwrap_or_default();
        if tag.starts_with('/') {
            open.pop_if(|last| *last == name);
        } else if !tag.starts_with(['?', '!']) && !tag.trim_end().ends_with("/>") && !tag.contains("/>&") {
            open.push(name);
        }
        if open.len() > MAX_DEPTH {
            return Err(malformed(
                Span::at(at),
                format!("this XML nests deeper than the limit of {MAX_DEPTH} levels"),
            ));
        }
    }
    Ok(())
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

fn at(node: Node) -> Span {
    Span::new(node.range().start, node.range().end)
}
