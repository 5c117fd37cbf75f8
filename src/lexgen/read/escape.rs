//! Backslash escapes and quoted strings.

use regex_syntax::hir::{Class, HirKind};

use super::input::{Kind, Mode, Word};
use super::{Notation, Reader, bad_pattern, bytes};
use crate::automata::CharSet;
use crate::diagnostic::{Code, Diagnostic, quoted};

impl Reader<'_> {
    /// The rest of the string that `open` begins.
    pub(super) fn string(&mut self, open: Word) -> Result<String, Diagnostic> {
        let mut text = String::new();
        loop {
            let word = self.input.next(Mode::QUOTED);
            match word.kind {
                Some(Kind::QUOTE) => return Ok(text),
                Some(Kind::ESCAPE) => text.push(self.escaped_char(word)?),
                Some(Kind::CHARACTER) => text.push_str(word.text),
                _ => {
                    return Err(bad_pattern(open.span, "this `\"` is never closed")
                        .note("for the character itself, write `\\\"`"));
                }
            }
        }
    }

    /// The character or the class that an escape stands for.
    pub(super) fn escape(&mut self, word: Word, caseless: bool) -> Result<CharSet, Diagnostic> {
        let notation = self.notation;
        let in_case = |set: CharSet| if caseless { notation.in_both_cases(set) } else { set };
        if word.kind == Some(Kind::ESCAPE) {
            let c = self.escaped_char(word)?;
            return Ok(in_case(CharSet::single(c)));
        }
        let letter = char::from(word.text.as_bytes()[1]);
        if self.notation == Notation::Flex {
            let message = format!("flex reads `\\{letter}` as the letter `{letter}`, not as a class");
            self.warn(
                Diagnostic::new(Code::SurprisingPattern, word.span, message)
                    .note("write the class in brackets, as in `[0-9]`"),
            );
            self.input.seek(word.span.start() + 2);
            return Ok(in_case(CharSet::single(letter)));
        }
        let set = in_case(match letter.to_ascii_lowercase() {
            'd' => CharSet::from_ranges([('0', '9')]),
            'w' => CharSet::from_ranges([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
            's' => CharSet::from_ranges([('\t', '\r'), (' ', ' ')]),
            _ => unicode_class(word)?,
        });
        Ok(if letter.is_ascii_uppercase() { set.complement() } else { set })
    }

    fn escaped_char(&mut self, word: Word) -> Result<char, Diagnostic> {
        let mut chars = word.text[1..].chars();
        let first = chars.next().unwrap_or_default();
        let rest = chars.as_str();
        let code = match first {
            '0'..='7' => u32::from_str_radix(&word.text[1..], 8).ok(),
            'x' | 'u' if !rest.is_empty() => u32::from_str_radix(rest.trim_matches(['{', '}']), 16).ok(),
            'a' => Some(7),
            'b' => Some(8),
            't' => Some(9),
            'n' => Some(10),
            'v' => Some(11),
            'f' => Some(12),
            'r' => Some(13),
            other => return Ok(other),
        };
        let c = code.and_then(char::from_u32).ok_or_else(|| {
            bad_pattern(word.span, format!("{} is not a Unicode character", quoted(word.text)))
        })?;
        if let Ok(byte @ 0x80..) = u8::try_from(c)
            && self.notation == Notation::Flex
            && first != 'u'
        {
            self.high_byte.get_or_insert(word.span);
            return Ok(bytes::stand_in(byte));
        }
        if self.notation == Notation::Flex && (first == 'u' || !c.is_ascii()) {
            let message = format!(
                "{} is the character U+{:04X} here, but flex reads bytes",
                quoted(word.text),
                u32::from(c)
            );
            self.warn(Diagnostic::new(Code::SurprisingPattern, word.span, message));
        }
        Ok(c)
    }
}

/// `\p{Greek}` and its like, from Unicode's tables.
fn unicode_class(word: Word) -> Result<CharSet, Diagnostic> {
    let name = &word.text[2..];
    match regex_syntax::parse(&format!("\\p{name}")).map(|parsed| parsed.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => Ok(CharSet::from(&class)),
        Ok(HirKind::Literal(only)) => {
            Ok(CharSet::from_ranges(String::from_utf8_lossy(&only.0).chars().map(|c| (c, c))))
        }
        _ => Err(bad_pattern(
            word.span,
            format!("{} is not a Unicode class", quoted(name.trim_matches(['{', '}']))),
        )
        .note("categories, scripts and properties are, as in `\\p{Lu}`, `\\p{Greek}` and `\\p{XID_Start}`")),
    }
}
