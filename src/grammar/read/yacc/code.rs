//! The C in a yacc file: where a piece of it ends, and which words it has.

use std::ops::Range;

/// The length of the comment, literal or single character that `code` starts with.
pub fn unit_length(code: &str) -> Option<usize> {
    if let Some(inside) = code.strip_prefix("/*") {
        Some(inside.find("*/")? + "/**/".len())
    } else if code.starts_with("//") {
        Some(code.find(['\n', '\r']).unwrap_or(code.len()))
    } else if code.starts_with(['"', '\'']) {
        // A quote that is not closed takes its line, as in `#error don't`.
        quoted_length(code).or(code.find(['\n', '\r']))
    } else {
        code.chars().next().map(char::len_utf8)
    }
}

pub fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let (_, quote) = characters.next()?;
    loop {
        match characters.next()? {
            (_, '\\') => _ = characters.find(|&(_, escaped)| escaped != '\r'),
            (_, '\n') => return None,
            (at, c) if c == quote => return Some(at + 1),
            _ => {}
        }
    }
}

/// Of the `{ }` that `code` starts with.
pub fn block_length(code: &str) -> Option<usize> {
    let mut at = 0;
    let mut depth = 0;
    loop {
        match code.as_bytes().get(at)? {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 1),
            b'}' => depth -= 1,
            _ => {}
        }
        at += unit_length(&code[at..])?;
    }
}

/// Of the `%{ %}` that `code` starts with.
pub fn prologue_length(code: &str) -> Option<usize> {
    let mut at = 0;
    while !code[at..].starts_with("%}") {
        at += unit_length(&code[at..])?;
    }
    Some(at + "%}".len())
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
}

/// The names, numbers, literals and single signs. `$1` and `$$` are one word each.
pub fn words(code: &str) -> Vec<&str> {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '$';
    let mut words = Vec::new();
    let mut rest = code.trim_start();
    while !rest.is_empty() {
        let length =
            if rest.starts_with(is_in_word) { rest.find(|c| !is_in_word(c)) } else { unit_length(rest) };
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        if !word.starts_with("/*") && !word.starts_with("//") {
            words.push(word);
        }
        rest = after.trim_start();
    }
    words
}

/// Each `#define`, with the words that it stands for.
pub fn macros(code: &str) -> Vec<(&str, Vec<&str>)> {
    let mut macros: Vec<(&str, Vec<&str>)> = Vec::new();
    let mut is_continued = false;
    for line in code.lines() {
        let words = words(line);
        if is_continued && let Some((_, body)) = macros.last_mut() {
            body.extend(words);
        } else if let ["#", "define", name, ref body @ ..] = words[..] {
            macros.push((name, body.to_vec()));
        } else {
            continue;
        }
        is_continued = line.ends_with('\\');
    }
    macros
}

/// Each function's name, and where its body is among `words`.
pub fn functions<'t>(words: &[&'t str]) -> Vec<(&'t str, Range<usize>)> {
    let mut functions = Vec::new();
    let mut depth = 0_usize;
    let mut name = None;
    let mut start = 0;
    for (at, &word) in words.iter().enumerate() {
        match (word, depth) {
            ("(", 0) => name = words[..at].last().copied(),
            ("{", 0) => start = at,
            (";", 0) => name = None,
            ("}", 1) => functions.extend(name.take().map(|name| (name, start..at))),
            _ => {}
        }
        match word {
            "(" | "{" => depth += 1,
            ")" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    functions
}
