//! A second arrow on a line. It may start another production, or be a terminal, as in `type -> type -> type`.

use super::evidence::{Evidence, Production, Reading};
use crate::grammar::document::{Kind, Word};

pub fn split_productions(evidence: &mut Evidence) {
    let mut productions: Vec<Production> = Vec::new();
    let mut has_warned = false;
    for (name, body) in std::mem::take(&mut evidence.productions) {
        productions.push((name, Vec::new()));
        let mut rest = &body[..];
        while let Some(&word) = rest.split_off_first() {
            if let Some(&sign) = rest.first().filter(|&&sign| word.is_name() && may_define(evidence, sign)) {
                let said = evidence.said_of(sign.text);
                let before = &evidence.text[..word.span.start()];
                let is_set_apart = before.ends_with("  ") || before.ends_with('\t');
                let reading =
                    said.unwrap_or(if is_set_apart { Reading::Notation } else { Reading::Terminal });
                if said.is_none() && !std::mem::replace(&mut has_warned, true) {
                    warn(evidence, sign, reading);
                }
                if reading == Reading::Notation {
                    evidence.names.insert(word.inside());
                    productions.push((word, Vec::new()));
                    rest = &rest[1..];
                    continue;
                }
            }
            productions.last_mut().into_iter().for_each(|(_, body)| body.push(word));
        }
    }
    evidence.productions = productions;
}

fn may_define(evidence: &Evidence, sign: Word) -> bool {
    let defining = if evidence.has_arrows { Kind::ARROW } else { Kind::EQUALS };
    sign.kind == defining && !sign.starts_line && !evidence.is_token(sign.text)
}

fn warn(evidence: &mut Evidence, sign: Word, reading: Reading) {
    let advice = format!(
        "start each production on a line of its own; if it is a terminal, add `%terminals {}`",
        sign.text
    );
    let reading = if reading == Reading::Notation { "the start of another production" } else { "a terminal" };
    evidence.doubt(sign, reading, advice);
}
