//! Comparing two outputs in JSON. Layout and the order of keys do not count.

use serde::Deserialize;
use serde_json::{Deserializer, Value};

use super::difference::{Difference, revealed};
use crate::grade::excerpt::clipped;
use crate::source::Span;

/// Deeper JSON would overflow the stack.
const MAX_DEPTH: usize = 20_000;

/// Of a longer path to a difference, only this many steps at each end are shown.
const PATH_END_LENGTH: usize = 15;

pub fn first_difference(expected: &str, got: &str) -> Option<Difference> {
    let unreadable = |problem: String| Difference {
        part: "the output".to_owned(),
        subject: None,
        expected: Some(clipped(expected.trim(), 0)),
        got: Some(format!("{problem}: {}", clipped(got.trim(), 0))),
    };
    if expected.trim() == got.trim() {
        return None;
    }
    if depth(expected).max(depth(got)) > MAX_DEPTH {
        return Some(unreadable("JSON that nests too deeply to be compared".to_owned()));
    }
    let expected = read(expected).expect("tinyc writes JSON");
    let got = match read(got) {
        Ok(got) => got,
        Err(error) => return Some(unreadable(format!("not JSON ({error})"))),
    };
    // Only the views are compared: a student's messages are the student's own.
    let mut views =
        ["tokens", "ast", "symbols", "chains"].into_iter().filter(|view| expected.get(view).is_some());
    views.find_map(|view| {
        let mut path = vec![view.to_owned()];
        let (subject, values) = differ(expected.get(view), got.get(view), &mut path)?;
        if path.len() > 2 * PATH_END_LENGTH {
            path.splice(PATH_END_LENGTH..path.len() - PATH_END_LENGTH, ["...".to_owned()]);
        }
        let [expected, got] = values.map(|value| value.map(|value| revealed(&value.to_string(), 0)));
        Some(Difference { part: path.concat(), subject, expected, got })
    })
}

fn read(text: &str) -> serde_json::Result<Value> {
    let mut reader = Deserializer::from_str(text);
    reader.disable_recursion_limit();
    Value::deserialize(&mut reader).and_then(|value| reader.end().map(|()| value))
}

fn depth(text: &str) -> usize {
    let mut depth: usize = 0;
    let mut deepest = 0;
    let mut in_string = false;
    let mut is_escaped = false;
    for byte in text.bytes() {
        match byte {
            b'"' if !is_escaped => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = in_string && byte == b'\\' && !is_escaped;
        deepest = deepest.max(depth);
    }
    deepest
}

/// The first two values that differ, with the source that they are about. `path` is left leading to them.
fn differ<'v>(
    expected: Option<&'v Value>,
    got: Option<&'v Value>,
    path: &mut Vec<String>,
) -> Option<(Option<Span>, [Option<&'v Value>; 2])> {
    let mut within = |step: String, expected, got| {
        path.push(step);
        let difference = differ(expected, got, path);
        if difference.is_none() {
            path.pop();
        }
        difference
    };
    let (subject, values) = match (expected, got) {
        (Some(Value::Array(expected)), Some(Value::Array(got))) => (0..expected.len().max(got.len()))
            .find_map(|at| within(format!("[{at}]"), expected.get(at), got.get(at)))?,
        (Some(Value::Object(expected)), Some(Value::Object(got))) => {
            let mut keys =
                Vec::from_iter(expected.keys().chain(got.keys().filter(|&key| !expected.contains_key(key))));
            // A node's own values say more than its children's.
            keys.sort_by_key(|&key| key == "children");
            keys.into_iter().find_map(|key| within(format!(".{key:.40}"), expected.get(key), got.get(key)))?
        }
        (Some(Value::Number(expected)), Some(Value::Number(got))) if expected.as_f64() == got.as_f64() => {
            return None;
        }
        // Many libraries write a field that has no value as null.
        (None, Some(Value::Null)) => return None,
        _ if expected == got => return None,
        _ => (None, [expected, got]),
    };
    let start = expected.and_then(|value| value.get("start")?.as_u64());
    Some((subject.or(start.map(|start| Span::at(start as usize))), values))
}
