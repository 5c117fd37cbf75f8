//! What is wrong with a grammar that could be read.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::cycles::{cycles, left_recursions};
use super::document::EndlessRules;
use super::rewrite::Rewriter;
use super::sets::rules_in;
use super::{Conflict, Form, Grammar, Parser, RuleId, START, Symbol, Terminal, listed};
use crate::diagnostic::{Code, Diagnostic, grouped, quoted};
use crate::scan::lines::Lines;

/// A parser may have to walk the smallest tree of a rule at any token.
const MAX_SMALLEST_TREE: usize = 5_000;

const MAX_REPORTED: usize = 50;

pub fn diagnostics(grammar: &Grammar, text: &str, endless_rules: EndlessRules) -> Vec<Diagnostic> {
    let mut found = unused(grammar);
    found.extend(endless(grammar, endless_rules));
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut not_run =
        Vec::from_iter(alternatives.filter_map(|alternative| alternative.not_run.as_deref().cloned()));
    not_run.sort_by_key(|warning| warning.span);
    let lines = Lines::new(text);
    found.extend(grouped(not_run, |offset| lines.line(offset)));
    if let Some(rule) = grammar
        .rules
        .iter()
        .filter(|rule| rule.shortest.is_some_and(|shortest| shortest.nodes > MAX_SMALLEST_TREE))
        .min_by_key(|rule| rule.shortest)
    {
        found.push(Diagnostic::new(
            Code::LimitExceeded,
            rule.span,
            format!("even the smallest tree for this exceeds the limit of {MAX_SMALLEST_TREE} nodes"),
        ));
    }
    if grammar.parser == Parser::Ll {
        found.extend(not_ll(grammar, text));
    }
    found
}

fn not_ll(grammar: &Grammar, text: &str) -> Vec<Diagnostic> {
    let rewriter = Rewriter { grammar, text };
    let cycles = left_recursions(grammar);
    let recursive = HashSet::<&RuleId>::from_iter(cycles.iter().flatten());
    let mut found = Vec::from_iter(cycles.iter().map(|cycle| left_recursion(grammar, &rewriter, cycle)));
    // The same alternatives may clash on several tokens, which is one mistake.
    let mut clashes = IndexMap::<_, (Conflict, Vec<Terminal>)>::new();
    let is_meant =
        |conflict: &Conflict| grammar.is_settled(conflict) && grammar.expected.contains(conflict.on);
    for conflict in
        grammar.conflicts().filter(|conflict| !recursive.contains(&conflict.rule) && !is_meant(conflict))
    {
        let key = (conflict.rule, conflict.alternatives.clone(), grammar.is_settled(&conflict));
        let on = conflict.on;
        // However many warnings there are, an error must not go unreported.
        if clashes.len() < MAX_REPORTED * if key.2 { 1 } else { 2 } {
            clashes.entry(key).or_insert((conflict, Vec::new())).1.push(on);
        }
    }
    found.extend(clashes.values().map(|(conflict, tokens)| describe(grammar, &rewriter, conflict, tokens)));
    found
}

fn unused(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut reached = HashSet::from([START]);
    let mut pending = vec![START];
    while let Some(rule) = pending.pop() {
        let inner = grammar[rule].alternatives.iter().flat_map(|alternative| rules_in(&alternative.symbols));
        pending.extend(inner.filter(|&inner| reached.insert(inner)));
    }
    let start = &grammar[START];
    let warning = |span, message| Diagnostic::new(Code::UnusedInGrammar, span, message);
    let mut found = Vec::from_iter(
        grammar.productions().filter(|rule| !reached.contains(&rule.production)).map(|rule| {
            warning(
                rule.span,
                format!("{} cannot be reached from {}", quoted(&rule.name), quoted(&start.name)),
            )
            .note("the first production is the start, unless `%start` names another")
        }),
    );
    let used = HashSet::<Terminal>::from_iter(
        grammar.terminals().map(|terminal| grammar.kind_of(terminal)).chain([grammar.error]),
    );
    let kinds = Vec::from_iter(
        (0..grammar.end.index())
            .map(Terminal::new)
            .filter(|&kind| !used.contains(&kind) && grammar.tokens[kind.index()].kind == kind)
            // `. return yytext[0];` makes a kind of every character.
            .filter(|&kind| !grammar.label(kind).starts_with('\'') && grammar.label(kind) != "CHARACTER")
            .map(|kind| quoted(grammar.label(kind))),
    );
    if !kinds.is_empty() {
        found.push(
            warning(start.span, format!("no production has the token {}", listed(kinds)))
                .note("the scanner returns it, so it is a syntax error wherever it appears"),
        );
    }
    found
}

/// A production that only uses one that never ends is not itself to blame.
fn endless(grammar: &Grammar, endless_rules: EndlessRules) -> Vec<Diagnostic> {
    let next = |rule: RuleId| {
        grammar[rule]
            .alternatives
            .iter()
            .flat_map(|alternative| rules_in(&alternative.symbols))
            .filter(|&inner| grammar[inner].shortest.is_none())
            .collect()
    };
    let roots = grammar.rule_ids().filter(|&rule| grammar[rule].shortest.is_none());
    let culprits =
        cycles(grammar, roots, next).into_iter().map(|cycle| &grammar[grammar[cycle[0]].production]);
    let error = |rule: &super::Rule| {
        Diagnostic::new(
            if endless_rules == EndlessRules::LeftOut && grammar[START].shortest.is_some() {
                Code::UnusedInGrammar
            } else {
                Code::Unproductive
            },
            rule.span,
            format!("{} never ends: no program can be made from it", quoted(&rule.name)),
        )
        .note("each of its alternatives needs it again; add one that does not")
    };
    culprits.map(error).collect()
}

fn left_recursion(grammar: &Grammar, rewriter: &Rewriter, cycle: &[RuleId]) -> Diagnostic {
    let rule = &grammar[cycle[0]];
    if rule.form == Form::Repetition {
        let error = Diagnostic::new(
            Code::LeftRecursion,
            rule.span,
            "what this repeats can be empty, so it could match nothing for ever",
        );
        return error.note("`{ }` already allows none; make what is inside take at least one token");
    }
    let second = Symbol::Rule(cycle[1 % cycle.len()]);
    let culprit =
        rule.alternatives.iter().find(|alternative| grammar.leading(&alternative.symbols).contains(&second));
    let others = Vec::from_iter(
        cycle[1..]
            .iter()
            .filter(|&&other| grammar[other].form == Form::Production)
            .map(|&other| quoted(&grammar[other].name)),
    );
    let way = if others.is_empty() {
        String::new()
    } else {
        format!(", through {}", listed(others).replace(" or ", " and "))
    };
    let span = culprit.map_or(rule.span, |alternative| alternative.span);
    let mut error =
        Diagnostic::new(Code::LeftRecursion, span, format!("{} is left-recursive{way}", quoted(&rule.name)))
            .note("a top-down parser would expand it for ever without reading a token");
    error.notes.extend(rule.first.iter().next().and_then(|next| example(grammar, cycle[0], next, false)));
    if let Some(cure) = rewriter.without_left_recursion(cycle) {
        rewriter.advise(&mut error, cure);
    }
    error
}

fn example(grammar: &Grammar, rule: RuleId, next: Terminal, must_follow: bool) -> Option<String> {
    let way = grammar.way_to(rule, if must_follow { Some(next) } else { None })?;
    let input = format!("{} • {}", grammar.shown(&way.before), grammar.shown(&[next]));
    Some(format!("a shortest input that gets here: `{}`", input.trim_start()))
}

/// What it costs that `rule` is never empty before `next`.
fn cost_of_greed(grammar: &Grammar, rule: RuleId, next: Terminal) -> String {
    match grammar.lost_program(rule, next) {
        Some(lost) => format!(
            "it is always taken to start this, so the parser refuses `{}`, which the grammar allows",
            grammar.shown(&lost)
        ),
        None => format!(
            "it is always taken to start this, as an `else` goes with the nearest `if`; if that is meant, add `%expect {}`",
            grammar.written(next)
        ),
    }
}

fn describe(grammar: &Grammar, rewriter: &Rewriter, conflict: &Conflict, tokens: &[Terminal]) -> Diagnostic {
    let rule = &grammar[conflict.rule];
    let next = conflict.on;
    let name = quoted(&grammar[rule.production].name);
    let on = grammar.listed(tokens);
    let (starting, empty): (Vec<usize>, Vec<usize>) =
        conflict.alternatives.iter().partition(|&&number| rule.alternatives[number].first.contains(next));
    let span = |number: usize| rule.alternatives[number].span;
    let mut diagnostic = match (&starting[..], &empty[..]) {
        (&[taken], [_]) => Diagnostic::new(
            Code::EmptyGivesWay,
            span(taken),
            format!("in {name}, {on} can start this, and can also come next when this is left out"),
        )
        .note(cost_of_greed(grammar, conflict.rule, next)),
        (&[first, second, ..], _) => Diagnostic::new(
            Code::Conflict,
            span(second),
            format!("in {name}, more than one alternative can start with {on}"),
        )
        .label(span(first), "this one can too"),
        (_, &[.., first, second]) => Diagnostic::new(
            Code::Conflict,
            span(second),
            format!("in {name}, more than one alternative can be empty before {on}"),
        )
        .label(span(first), "this one can too"),
        _ => unreachable!("a conflict has two alternatives"),
    };
    diagnostic.notes.splice(..0, example(grammar, conflict.rule, next, starting.len() < 2));
    if let Some(cure) = rewriter.factored(conflict.rule, &starting, next) {
        rewriter.advise(&mut diagnostic, cure);
    }
    diagnostic
}
