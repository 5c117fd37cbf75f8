//! The specs in `benches/specs`, rewritten for re2c and for logos, so that all three scan the same language.
//!
//! Each rule there is either a quoted text, or a pattern that Rust's regular expressions read in the same way.

use std::fmt::Write;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

pub struct Spec {
    /// Each pattern with its kind's number, or none if it is skipped. An earlier rule wins a tie.
    rules: Vec<(String, Option<usize>)>,
    ignores_case: bool,
    error: usize,
}

impl Spec {
    pub fn read(text: &str) -> Self {
        let (definitions, rules) = text.split_once("%%\n").expect("a spec has rules");
        let keywords = definitions.lines().filter_map(|line| line.strip_prefix("%keywords"));
        let mut spec = Self { rules: Vec::new(), ignores_case: definitions.contains("caseless"), error: 0 };
        for keyword in keywords.flat_map(str::split_whitespace) {
            spec.add(keyword.to_owned(), true);
        }
        for (pattern, kind) in rules.lines().filter_map(|line| line.rsplit_once(' ')) {
            let pattern = pattern.trim_end();
            let quoted = pattern.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            spec.add(quoted.map_or(pattern.to_owned(), regex_syntax::escape), kind != "skip");
        }
        spec
    }

    fn add(&mut self, pattern: String, is_token: bool) {
        self.rules.push((pattern, if is_token { Some(self.error) } else { None }));
        self.error += usize::from(is_token);
    }

    /// Only ASCII letters have two cases.
    fn with_both_cases(&self, pattern: &str) -> String {
        let is_ascii = !pattern.contains("[^");
        if self.ignores_case && is_ascii { format!("(?i-u:{pattern})") } else { pattern.to_owned() }
    }

    pub fn for_re2c(&self) -> String {
        let mut rules = String::new();
        for (pattern, kind) in &self.rules {
            let parsed =
                ParserBuilder::new().build().parse(&self.with_both_cases(pattern)).expect("a pattern");
            let action = kind.map_or("continue;".to_owned(), |kind| format!("TOKEN({kind})"));
            _ = writeln!(rules, "{} {{ {action} }}", in_re2c(&parsed, false));
        }
        _ = writeln!(rules, "[\\x01-\\x7f] | {OTHER_CHARACTER} {{ TOKEN({}) }}", self.error);
        include_str!("../peers/any.re").replace("RULES", &rules)
    }

    pub fn for_logos(&self) -> String {
        let mut skipped = String::new();
        let mut variants = String::new();
        for (place, (pattern, kind)) in self.rules.iter().enumerate() {
            let priority = self.rules.len() - place;
            let rule =
                format!("{:?}, priority = {priority}, allow_greedy = true", self.with_both_cases(pattern));
            match kind {
                Some(kind) => _ = writeln!(variants, "#[regex({rule})] Kind{kind},"),
                None => _ = writeln!(skipped, "#[logos(skip({rule}))]"),
            }
        }
        format!(
            "#[derive(logos::Logos)] {skipped} enum Kind {{ {variants} #[regex(\"(?s:.)\", priority = 0)] Error }}\n{}",
            include_str!("../peers/by_logos.rs")
        )
    }
}

const OTHER_CHARACTER: &str = "[\\xc0-\\xff][\\x80-\\xbf]*";

/// re2c reads bytes, and a NUL ends its text. In a repetition, it need not know where a character ends.
fn in_re2c(pattern: &Hir, is_repeated: bool) -> String {
    let joined = |parts: &[Hir], between| {
        format!("({})", Vec::from_iter(parts.iter().map(|part| in_re2c(part, is_repeated))).join(between))
    };
    match pattern.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(bytes) => {
            format!("\"{}\"", String::from_iter(bytes.0.iter().map(|byte| format!("\\x{byte:02x}"))))
        }
        HirKind::Class(class) => class_in_re2c(class, is_repeated),
        HirKind::Repetition(repetition) => {
            let most = repetition.max.map_or(String::new(), |most| most.to_string());
            let inner = in_re2c(&repetition.sub, is_repeated || repetition.max.is_none());
            format!("({inner}){{{},{most}}}", repetition.min)
        }
        HirKind::Capture(group) => in_re2c(&group.sub, is_repeated),
        HirKind::Concat(parts) => joined(parts, " "),
        HirKind::Alternation(parts) => joined(parts, " | "),
        HirKind::Look(_) => unreachable!("these specs have no anchors"),
    }
}

fn class_in_re2c(class: &Class, is_repeated: bool) -> String {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        Class::Bytes(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
    };
    let is_member = |&code: &u32| ranges.iter().any(|&(first, last)| (first..=last).contains(&code));
    let ascii = String::from_iter((1..0x80).filter(is_member).map(|code| format!("\\x{code:02x}")));
    match (ranges.iter().all(|&(_, last)| last < 0x80), is_repeated) {
        (true, _) => format!("[{ascii}]"),
        (false, true) => format!("[{ascii}\\x80-\\xff]"),
        (false, false) => format!("([{ascii}] | {OTHER_CHARACTER})"),
    }
}
