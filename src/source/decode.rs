//! From the bytes of a file, however it was saved, to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{MAX_SOURCE, code_page};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undecodable {
    Binary,
    TooLarge,
}

pub struct Decoded {
    pub text: String,
    /// What a running program's strings are turned back into.
    pub encoding: &'static Encoding,
}

impl Default for Decoded {
    fn default() -> Self {
        Self { text: String::new(), encoding: UTF_8 }
    }
}

/// How many bytes a guess is made from.
const SAMPLE: usize = 8192;

/// The text of a source file, less a final Ctrl-Z.
pub fn decode(bytes: Vec<u8>, forced: Option<&'static Encoding>) -> Result<Decoded, Undecodable> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let mut encoding = forced;
    if encoding.is_none() && utf32_order(sample).is_none() {
        encoding = unmarked_utf16(sample);
    }
    if encoding.is_none()
        && Encoding::for_bom(sample).is_none()
        && utf32_order(sample).is_none()
        && is_binary(sample)
    {
        return Err(Undecodable::Binary);
    }
    let Decoded { mut text, encoding } = decode_verbatim(bytes, encoding)?;
    if let Some(before) = text.trim_end_matches(['\r', '\n']).strip_suffix('\x1a') {
        text.truncate(before.trim_end_matches('\x1a').len());
    }
    Ok(Decoded { text, encoding })
}

/// Every character of `bytes`, less a byte-order mark. Plain UTF-8 is not even copied.
pub fn decode_verbatim(bytes: Vec<u8>, forced: Option<&'static Encoding>) -> Result<Decoded, Undecodable> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let from = |encoding: &'static Encoding, bytes: &[u8]| {
        (encoding.decode_with_bom_removal(bytes).0.into_owned(), encoding)
    };
    let (text, encoding) = match (forced, marked, utf32_order(&bytes)) {
        (None, _, Some(number)) => {
            let chars = bytes.as_chunks().0.iter().skip(1).map(|&unit| char::from_u32(number(unit)));
            (chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect(), UTF_8)
        }
        // A mark knows its byte order better than the label `utf-16` does.
        (Some(_), Some(marked), _) if marked != UTF_8 => from(marked, &bytes),
        (Some(encoding), _, _) | (None, Some(encoding), _) => from(encoding, &bytes),
        (None, None, None) => match String::from_utf8(bytes) {
            Ok(text) => (text, UTF_8),
            Err(error) => from(code_page::guess(error.as_bytes()), error.as_bytes()),
        },
    };
    if text.len() > MAX_SOURCE { Err(Undecodable::TooLarge) } else { Ok(Decoded { text, encoding }) }
}

fn utf32_order(sample: &[u8]) -> Option<fn([u8; 4]) -> u32> {
    match sample {
        [0xff, 0xfe, 0, 0, ..] => Some(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => Some(u32::from_be_bytes),
        _ => None,
    }
}

/// In UTF-16, ASCII is a printable byte and a zero. Most of a program is such, unless its comments are
/// long. Then it is enough that some is, and that the bytes are good UTF-16 and no other text.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    memchr::memchr(0, sample)?;
    let pairs = sample.as_chunks::<2>().0;
    let units = |unit: fn([u8; 2]) -> u16| pairs.iter().map(move |&pair| unit(pair));
    let is_ascii = |unit: &u16| matches!(unit, 0x09..=0x0d | 0x20..=0x7e);
    let orders = [(u16::from_be_bytes as fn(_) -> _, UTF_16BE), (u16::from_le_bytes, UTF_16LE)];
    let counted = orders.map(|(unit, encoding)| (units(unit).filter(is_ascii).count(), unit, encoding));
    let (ascii, unit, encoding) = counted.into_iter().max_by_key(|&(ascii, ..)| ascii)?;
    let is_text = |c: char| !c.is_control() || c.is_whitespace() || c == '\x1a';
    // The sample may end between the two halves of a character.
    let is_well_formed =
        char::decode_utf16(units(unit)).filter(|c| !c.as_ref().is_ok_and(|&c| is_text(c))).count()
            <= usize::from(sample.len() == SAMPLE);
    let is_nothing_else = is_binary(sample) || !is_utf8(sample);
    (2 * ascii > pairs.len() || (ascii >= 3 && is_well_formed && is_nothing_else)).then_some(encoding)
}

fn is_utf8(sample: &[u8]) -> bool {
    str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none())
}

/// A stray control character is an error in a text; many of them mean that it is no text at all.
fn is_binary(sample: &[u8]) -> bool {
    let controls =
        sample.iter().filter(|&&byte| byte < 0x20 && !matches!(byte, b'\t'..=b'\r' | 0x1a | 0x1b)).count();
    controls >= 3 && (controls * 10 > sample.len() || (controls * 50 > sample.len() && !is_utf8(sample)))
}
