//! The parts of answers that more than one tab has.

use std::io;
use std::ops::Range;

use serde::Serialize;
use serde_json::{Value, json};

use crate::grammar::Grammar;
use crate::outline::SemanticModel;
use crate::syntax::Lexeme;
use crate::view::derivation::Derivation;
use crate::view::parse_trace;
use crate::view::picture::{self, Figure, svg};

/// A browser is slow to show more.
pub const MAX_CELLS: usize = 60_000;
const MAX_TREE_NODES: usize = 600;
const MAX_FORMS: usize = 200;

const STEPS_IN_PAGE: usize = 60;

/// The steps that are sent, of all that there are.
#[derive(Serialize)]
pub struct Page {
    count: usize,
    chosen: usize,
    #[serde(flatten)]
    pub steps: Range<usize>,
}

impl Page {
    pub fn around(chosen: Option<usize>, count: usize) -> Self {
        let last = count.saturating_sub(1);
        let chosen = chosen.unwrap_or(last).min(last);
        let start = chosen.saturating_sub(STEPS_IN_PAGE / 2).min(count.saturating_sub(STEPS_IN_PAGE));
        Self { count, chosen, steps: start..count.min(start + STEPS_IN_PAGE) }
    }
}

/// Each token's start, end, class and symbol.
pub fn tokens(model: &SemanticModel) -> Vec<Value> {
    let describe = |(&token, symbol)| {
        let class = format!("{:?}", model.class_of(token));
        json!([token.start, token.end, class, symbol])
    };
    model.tokens.iter().zip(model.referents()).map(describe).collect()
}

/// The SVG, and where each state or node lies in it.
pub fn picture(figure: &Figure) -> io::Result<Value> {
    let mut text = Vec::new();
    svg::write(&mut text, figure)?;
    let bodies = Vec::from_iter(
        figure.bodies.iter().map(|body| [body.centre.x, body.centre.y, body.radii.x, body.radii.y]),
    );
    Ok(json!({ "svg": String::from_utf8_lossy(&text), "bodies": bodies }))
}

/// The parser's moves, and the derivation that they make.
pub fn parse(grammar: &Grammar, source: &str, lexemes: &[Lexeme], step: Option<usize>) -> io::Result<Value> {
    let moves = parse_trace::moves(grammar, source, lexemes);
    let page = Page::around(step, moves.len());
    let moves = moves[page.steps.clone()].iter();
    let moves = Vec::from_iter(
        moves.map(|(cells, next)| json!({ "cells": cells, "start": next.start(), "end": next.end() })),
    );
    let derivation = Derivation::new(grammar, source, lexemes);
    let mut tree = None;
    if derivation.rows().nth(MAX_TREE_NODES).is_none() {
        tree = Some(picture(&picture::tree::figure(derivation.rows()))?);
    }
    let forms = Vec::from_iter(derivation.forms().take(MAX_FORMS + 1).map(|form| form.join(" ")));
    let forms = if forms.len() > MAX_FORMS { None } else { Some(forms) };
    Ok(
        json!({ "parser": grammar.parser.class(), "page": page, "moves": moves, "tree": tree, "order": derivation.order(), "forms": forms }),
    )
}
