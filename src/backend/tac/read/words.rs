//! Splitting three-address code into lines of words.

/// Longest first. Any other characters but blanks may make up a name.
const SIGNS: [&str; 14] = ["<=", ">=", "==", "!=", "<", ">", "=", "+", "-", "*", "/", "[", "]", ","];
const COMMENT: &str = "//";

/// The words of each line that has any. They are parts of `text`.
pub fn lines(text: &str) -> Vec<Vec<&str>> {
    text.split(['\n', '\r']).map(words).filter(|words| !words.is_empty()).collect()
}

fn words(line: &str) -> Vec<&str> {
    let mut words: Vec<&str> = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with(COMMENT) {
        let is_operand_due =
            words.len() == 1 || words.last().is_some_and(|&last| last != "]" && is_sign(last));
        let (word, after) = rest.split_at(length_of_first(rest, is_operand_due));
        words.push(word);
        rest = after.trim_start();
    }
    words
}

fn length_of_first(text: &str, is_operand_due: bool) -> usize {
    if let Some(inside) = text.strip_prefix('\'') {
        return inside.find('\'').map_or(text.len(), |length| length + "''".len());
    }
    if let Some(digits) = text.strip_prefix('-')
        && is_operand_due
        && digits.starts_with(|c: char| c.is_ascii_digit())
    {
        return "-".len() + length_of_name(digits);
    }
    sign_at(text).map_or_else(|| length_of_name(text), str::len)
}

fn length_of_name(text: &str) -> usize {
    let is_past = |&(offset, c): &(usize, char)| c.is_whitespace() || sign_at(&text[offset..]).is_some();
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}

fn sign_at(text: &str) -> Option<&'static str> {
    SIGNS.into_iter().find(|sign| text.starts_with(sign))
}

fn is_sign(word: &str) -> bool {
    SIGNS.contains(&word)
}

pub fn is_number(word: &str) -> bool {
    word.strip_prefix('-').unwrap_or(word).starts_with(|c: char| c.is_ascii_digit())
}

/// `&x` and `!x` are operations that this code lacks, and `x;` is a habit from C.
pub fn is_name(word: &str) -> bool {
    !is_sign(word) && !is_number(word) && !word.contains(['\'', '"', '&', '!', ';', ':', '(', ')'])
}
