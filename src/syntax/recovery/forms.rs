//! Which comments, literals and names a language has, as found by trying its scanner on examples.

use super::Scan;
use crate::grammar::Grammar;

pub const STRINGS: &[&str] = &["\"text\"", "'text'", "'c'"];
pub const REALS: &[&str] = &["3.14"];
pub const COMMENTS: &[&str] = &["// note", "# note", "-- note", "/* note */", "(* note *)"];
pub const NAMES: &[&str] = &["x1", "x_y"];

const COMMENT_BRACKETS: [(&str, &str); 7] =
    [("{", "}"), ("(*", "*)"), ("/*", "*/"), ("{-", "-}"), ("<!--", "-->"), ("#|", "|#"), ("--[[", "]]")];

/// The opener and the closer of each kind of comment. One that ends with its line has no brackets.
pub fn comments_of(scan: Scan) -> Vec<(&'static str, &'static str)> {
    let is_skipped = |&(opener, closer): &(&str, &str)| scan(&format!("{opener} x\ny {closer}")).is_empty();
    COMMENT_BRACKETS.into_iter().filter(is_skipped).collect()
}

/// The examples that the scanner skips, or takes for one token.
pub fn forms_of(grammar: &Grammar, scan: Scan) -> Vec<&'static str> {
    let is_token = |example: &&str| matches!(scan(example)[..], [only] if only.terminal != grammar.error);
    let tokens = [STRINGS, REALS, NAMES].concat().into_iter().filter(is_token);
    tokens.chain(COMMENTS.iter().copied().filter(|example| scan(example).is_empty())).collect()
}
