//! Remarks between a handout's productions.
//!
//! A production goes on over the next lines, so `where id is any name` would become five terminals. A line
//! is a remark if it is set apart, and has words that appear nowhere else.

use std::collections::{HashMap, HashSet};

use super::evidence::Evidence;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::document::{Kind, Word};

/// One new word may well be a keyword.
const MIN_NEW_WORDS: usize = 2;

pub fn drop_remarks(evidence: &mut Evidence) {
    let used_once = words_used_once(evidence);
    for (name, body) in &mut evidence.productions {
        let mut kept: Vec<Word> = Vec::new();
        for line in body.chunk_by(|_, next| !next.starts_line) {
            let first = line[0];
            let stands_alone =
                first.starts_line && !links(&first) && kept.last().is_some_and(|last| !links(last));
            if stands_alone {
                let gap = &evidence.text[kept.last().unwrap_or(name).span.end()..first.span.start()];
                let is_at_margin = gap.ends_with(['\n', '\r']);
                let new_words =
                    line.iter().filter(|word| word.kind == Kind::NAME && used_once.contains(word.text));
                if (is_at_margin || ends_with_blank_line(gap)) && new_words.count() >= MIN_NEW_WORDS {
                    evidence.warnings.push(warning(line, "this line is read as a comment, and ignored"));
                    continue;
                }
                if ends_with_blank_line(gap) {
                    evidence
                        .warnings
                        .push(warning(line, "this line is read as part of the production above"));
                }
            }
            kept.extend(line);
        }
        *body = kept;
    }
}

/// The names of productions do not count.
fn words_used_once<'t>(evidence: &Evidence<'_, 't>) -> HashSet<&'t str> {
    let mut counts = HashMap::<&str, usize>::new();
    for word in evidence.words() {
        *counts.entry(word.text).or_default() += 1;
    }
    counts.retain(|text, count| *count == 1 && !evidence.names.contains(text));
    counts.into_keys().collect()
}

/// Whether the word ties its line to the next or the last.
fn links(word: &Word) -> bool {
    matches!(word.kind, Kind::BAR | Kind::ARROW | Kind::OPENER)
}

/// `gap` holds the end of one line, any whole lines, and the indentation of the next.
fn ends_with_blank_line(gap: &str) -> bool {
    let last_two = gap.split('\n').rev().skip(1).take(2);
    last_two.filter(|line| line.trim().is_empty()).count() == 2
}

fn warning(line: &[Word], message: &str) -> Diagnostic {
    let span = line[0].span.to(line[line.len() - 1].span);
    Diagnostic::new(Code::DoubtfulNotation, span, message).note(
        "start a comment with `#`; to continue the line above, indent this line and leave no blank line between them",
    )
}
