//! Matching a yacc file's tokens with what a flex file returns. To both, a token is a number.
//!
//! After `%token PLUS 43`, the actions `return PLUS;`, `return '+';` and `return 43;` all give `PLUS`.

use super::{Terminal, Vocabulary};

/// The number of a character as C writes it: `'a'`, `'\n'`, `'\012'` or `'\x41'`.
pub fn character_number(literal: &str) -> Option<u32> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    let is_all = |digits: &str, radix| digits.chars().all(|digit| digit.is_digit(radix));
    let number = match inside.as_bytes() {
        [b'\\', sign @ (b'\\' | b'\'' | b'"' | b'?')] | [sign] => u32::from(*sign),
        // These seven stand for the codes 7 to 13, in this order.
        [b'\\', letter @ b'a'..=b'z'] => u32::from(b'\x07') + "abtnvfr".find(char::from(*letter))? as u32,
        [b'\\', b'x', ..] if is_all(&inside[2..], 16) => u32::from_str_radix(&inside[2..], 16).ok()?,
        [b'\\', digits @ ..] if digits.len() <= 3 && is_all(&inside[1..], 8) => {
            u32::from_str_radix(&inside[1..], 8).ok()?
        }
        _ => return None,
    };
    u8::try_from(number).ok().map(u32::from)
}

/// The scanner's kinds that are the token of this name and number. `prefix` is `api.token.prefix`.
pub fn kinds_of(name: &str, number: Option<u32>, prefix: &str, vocabulary: &Vocabulary) -> Vec<Terminal> {
    let numbers = vocabulary.numbers.unwrap_or_default();
    let is_it = |&kind: &usize| {
        let returned = vocabulary.kinds[kind].0;
        let has_name = returned == name || returned.strip_prefix(prefix) == Some(name);
        has_name || (number.is_some() && numbers.get(kind) == Some(&number))
    };
    (0..vocabulary.kinds.len()).filter(is_it).map(Terminal::new).collect()
}
