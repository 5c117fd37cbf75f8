//! The words of flex and C that change what an action does.

/// Flex's ways to change what is scanned next, which a spec lacks.
#[rustfmt::skip]
pub(super) const UNSUPPORTED: [&str; 14] = [
    "yymore", "yyless", "input", "yyinput", "unput", "yyunput", "yy_set_bol", "yyrestart", "yy_switch_to_buffer",
    "yypush_buffer_state", "yypop_buffer_state", "yy_scan_string", "yy_scan_bytes", "yylex",
];

pub(super) const ENDINGS: [&str; 4] = ["yyterminate", "exit", "abort", "YY_FATAL_ERROR"];

pub(super) const SHIFTS: [&str; 3] = ["BEGIN", "yy_push_state", "yy_pop_state"];

pub(super) fn is_flex_word(word: &str) -> bool {
    let others = ["return", "break", "continue", "goto", "REJECT", "YY_START", "YYSTATE", "yytext"];
    [&UNSUPPORTED[..], &ENDINGS, &SHIFTS, &others].iter().any(|words| words.contains(&word))
}
