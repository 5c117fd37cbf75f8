//! `*`, `+` and `?`, which repeat in `item* end` and are terminals in `E * T` and `E*T`.

use super::evidence::{Evidence, Reading};
use crate::diagnostic::quoted;
use crate::grammar::Brackets;
use crate::grammar::document::{Kind, Word};

pub const REPEAT_SIGNS: [&str; 3] = ["*", "+", "?"];

/// One appearance of a sign, with its neighbours.
#[derive(Clone, Copy)]
struct Use<'t> {
    before: Word<'t>,
    sign: Word<'t>,
    after: Option<Word<'t>>,
}

impl Use<'_> {
    fn has_operand(&self) -> bool {
        self.before.is_name() || matches!(self.before.kind, Kind::QUOTED | Kind::CLOSER)
    }

    fn ends_alternative(&self) -> bool {
        self.after.is_none_or(|after| matches!(after.kind, Kind::BAR | Kind::CLOSER))
    }

    /// Whether it touches only the symbol before it.
    fn is_suffix(&self) -> bool {
        let is_free_after = self.ends_alternative() || self.after.is_some_and(|after| !after.touches);
        self.has_operand() && self.sign.touches && is_free_after
    }
}

fn uses_of<'t>(evidence: &Evidence<'_, 't>, sign: &str) -> Vec<Use<'t>> {
    let mut uses = Vec::new();
    for (_, body) in &evidence.productions {
        for at in (1..body.len()).filter(|&at| body[at].text == sign) {
            uses.push(Use { before: body[at - 1], sign: body[at], after: body.get(at + 1).copied() });
        }
    }
    uses
}

/// Whether `sign` repeats what it touches.
pub fn is_notation(evidence: &mut Evidence, sign: &str, brackets: Brackets) -> bool {
    if let Some(said) = evidence.said_of(sign) {
        return said == Reading::Notation;
    }
    let uses = uses_of(evidence, sign);
    let has_spec = evidence.spec.is_some();
    let is_token = evidence.is_token(sign);
    let Some(&first) = uses.iter().find(|used| used.is_suffix()) else {
        // `item *` at the end of an alternative may be a suffix with a blank before it.
        let spaced = uses.iter().find(|used| used.has_operand() && used.ends_alternative());
        if let Some(spaced) = spaced
            && evidence.has_quotes
            && !has_spec
        {
            evidence.doubt_terminal(spaced.sign);
        }
        return false;
    };
    let follows_bracket = uses.iter().any(|used| used.is_suffix() && used.before.kind == Kind::CLOSER);
    if brackets == Brackets::Notation && (follows_bracket || !is_token) {
        return true;
    }
    if follows_bracket && !has_spec {
        let advice = "if it repeats what is in them, add `%brackets notation`";
        evidence.doubt(first.sign, "a terminal, as the brackets are", advice);
        return false;
    }
    if is_token && evidence.has_quotes {
        evidence.doubt_terminal(first.sign);
    }
    if is_token || !uses.iter().all(Use::is_suffix) {
        return false;
    }
    let reading = format!("a sign that repeats {} or makes it optional", quoted(first.before.text));
    let advice = format!("if that is right, add `%notation {sign}`; if not, add `%terminals {sign}`");
    evidence.doubt(first.sign, &reading, advice);
    true
}
