//! An output as it is compared: in lines, less what does not count.

use std::borrow::Cow;

use regex_lite::Regex;

#[derive(Clone)]
pub struct Line<'t> {
    /// Its place in the whole output, from 0.
    pub number: usize,
    pub text: Cow<'t, str>,
}

/// Line ends, blanks at the end of a line and blank lines at the end do not count. Nor does what is `ignored`.
pub fn kept_lines<'t>(output: &'t str, ignored: &[Regex]) -> Vec<Line<'t>> {
    let lines = output.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let mut kept = Vec::new();
    for (number, line) in lines.enumerate() {
        if !ignored.iter().any(|pattern| pattern.is_match(line)) {
            kept.push(Line { number, text: line.trim_end().into() });
            continue;
        }
        let mut rest = line.to_owned();
        for pattern in ignored {
            rest = pattern.replace_all(&rest, "").into_owned();
        }
        if !rest.trim_end().is_empty() {
            kept.push(Line { number, text: rest.trim_end().to_owned().into() });
        }
    }
    while kept.pop_if(|line| line.text.is_empty()).is_some() {}
    kept
}

pub fn joined(lines: &[Line]) -> String {
    Vec::from_iter(lines.iter().map(|line| &*line.text)).join("\n")
}
