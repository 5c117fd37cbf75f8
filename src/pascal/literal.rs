//! What the text of a number or a string stands for.

/// A part of a string.
pub enum Part<'s> {
    /// What stands between quotes.
    Text(&'s str),
    /// `#13` or `^M`. It is `u32::MAX` if it is too large.
    Code(u32),
}

/// `^A` is 1, `^B` is 2 and so on: the key's own code with this bit flipped.
const CONTROL_BIT: u32 = 0x40;

/// The value of a decimal number, or the bits of one in `$` hexadecimal, `&` octal or `%` binary.
pub fn integer(text: &str) -> Option<i128> {
    let radix = match text.chars().next()? {
        '$' => 16,
        '&' => 8,
        '%' => 2,
        _ => return text.parse::<u64>().ok().map(i128::from),
    };
    Some(u64::from_str_radix(&text[1..], radix).ok()?.cast_signed().into())
}

/// The parts of a string as it is written, with its quotes.
pub fn parts(mut rest: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    loop {
        if let Some(quoted) = rest.strip_prefix('\'') {
            let (text, after) = quoted.split_once('\'').unwrap_or((quoted, ""));
            parts.push(Part::Text(text));
            // A quote within a string is written twice.
            if after.starts_with('\'') {
                parts.push(Part::Text("'"));
            }
            rest = after;
        } else if let Some(number) = rest.strip_prefix('#') {
            let (digits, after) = number.split_at(number.find(['\'', '#', '^']).unwrap_or(number.len()));
            let code = integer(digits).and_then(|code| code.try_into().ok());
            parts.push(Part::Code(code.unwrap_or(u32::MAX)));
            rest = after;
        } else if let Some(control) = rest.strip_prefix('^')
            && let Some(key) = control.chars().next()
        {
            parts.push(Part::Code(u32::from(key.to_ascii_uppercase()) ^ CONTROL_BIT));
            rest = &control[key.len_utf8()..];
        } else {
            return parts;
        }
    }
}
