//! The directives in comments, such as `{$R-}`, that change what a program means.

use std::collections::HashSet;

use super::Dialect;
use crate::scan::vector::batched;
use crate::source::Span;
use crate::syntax::RecursiveDescent;

/// What is in force at a place in a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switches {
    /// `{$R+}`: a value outside its type's range is a fault.
    pub range_checks: bool,
    /// `{$Q+}`: so is an overflow.
    pub overflow_checks: bool,
    /// `{$I+}`: so is a failure of input or output, which otherwise waits for `ioresult`.
    pub io_checks: bool,
    /// `{$B+}`: `and` and `or` evaluate both their operands.
    pub complete_booleans: bool,
    /// `{$C+}`: `assert` is obeyed.
    pub assertions: bool,
    /// Whether it lies in the part of an `{$IFDEF}` that does not apply.
    pub is_left_out: bool,
}

const AT_FIRST: Switches = Switches {
    range_checks: true,
    overflow_checks: true,
    io_checks: true,
    complete_booleans: false,
    assertions: false,
    is_left_out: false,
};

#[derive(Clone, Debug, Default)]
pub struct Directives {
    /// In order, each offset at which the switches change.
    changes: Vec<(usize, Switches)>,
    /// `{$H+}`: `string` has no limit.
    pub has_long_strings: bool,
    /// In some modes, each function declares `result`.
    pub declares_result: bool,
    /// In others, a function's own name in an expression is always a call.
    pub calls_itself: bool,
}

impl Directives {
    pub fn of(source: &str, dialect: Dialect) -> Self {
        let mut directives = Self::default();
        if !source.contains("{$") && !source.contains("(*$") {
            return directives;
        }
        let mut defined = HashSet::from(["fpc", "unix", "linux", "cpu64"].map(String::from));
        let (mut switches, mut conditions, mut gap_start) = (AT_FIRST, Vec::new(), 0);
        for token in batched(dialect.scanner(source)) {
            for text in in_comments(&source[std::mem::replace(&mut gap_start, token.end)..token.start]) {
                let lower = text.to_ascii_lowercase();
                let (word, rest) = lower.split_once(char::is_whitespace).unwrap_or((&lower, ""));
                // Each open condition has whether it holds, and whether the text around it is left out.
                match (word, rest.trim()) {
                    ("ifdef" | "ifndef", name) => {
                        conditions.push((defined.contains(name) == (word == "ifdef"), switches.is_left_out))
                    }
                    ("if" | "ifopt", _) => conditions.push((true, switches.is_left_out)),
                    ("else", _) => conditions.last_mut().into_iter().for_each(|(holds, _)| *holds = !*holds),
                    ("endif" | "ifend", _) => _ = conditions.pop(),
                    _ if switches.is_left_out => {}
                    ("define", name) => _ = defined.insert(name.to_owned()),
                    ("undef", name) => _ = defined.remove(name),
                    ("mode", mode) => {
                        directives.has_long_strings = mode == "delphi";
                        directives.declares_result = matches!(mode, "delphi" | "objfpc");
                        directives.calls_itself = matches!(mode, "delphi" | "tp" | "iso" | "macpas");
                    }
                    (_, "on" | "off" | "+" | "-") => {
                        directives.set(&mut switches, word, matches!(rest.trim(), "on" | "+"))
                    }
                    _ => lower
                        .split(',')
                        .map(str::trim)
                        .filter(|switch| switch.ends_with(['+', '-']))
                        .for_each(|switch| {
                            directives.set(&mut switches, &switch[..switch.len() - 1], switch.ends_with('+'))
                        }),
                }
                switches.is_left_out =
                    conditions.last().is_some_and(|&(holds, is_within)| is_within || !holds);
                directives.changes.push((token.start, switches));
            }
        }
        directives
    }

    pub fn at(&self, span: Span) -> Switches {
        let later = self.changes.partition_point(|&(offset, _)| offset <= span.start());
        self.changes[..later].last().map_or(AT_FIRST, |&(_, switches)| switches)
    }

    fn set(&mut self, switches: &mut Switches, name: &str, is_on: bool) {
        *match name {
            "r" | "rangechecks" => &mut switches.range_checks,
            "q" | "overflowchecks" => &mut switches.overflow_checks,
            "i" | "iochecks" => &mut switches.io_checks,
            "b" | "booleval" => &mut switches.complete_booleans,
            "c" | "assertions" => &mut switches.assertions,
            "h" | "longstrings" => &mut self.has_long_strings,
            _ => return,
        } = is_on;
    }
}

/// The directives in the text between two tokens.
fn in_comments(mut gap: &str) -> impl Iterator<Item = &str> {
    let comments = std::iter::from_fn(move || {
        gap = gap.trim_start();
        let (opener, closer) = [("{", "}"), ("(*", "*)"), ("//", "\n")]
            .into_iter()
            .find(|(opener, _)| gap.starts_with(opener))?;
        let inside;
        (inside, gap) = gap[opener.len()..].split_once(closer)?;
        Some(inside.strip_prefix('$').filter(|_| opener != "//"))
    });
    comments.flatten()
}
