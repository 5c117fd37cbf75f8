//! A Pascal program writes bytes, but a Windows console takes only characters.

use encoding_rs::{Decoder, Encoding, UTF_8};

/// The upper half of code page 437, in which Turbo Pascal's programs draw their boxes.
const DOS_CHARACTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

pub enum ConsoleText {
    /// The source is in a legacy code page, and so is what it writes.
    Legacy(Decoder),
    /// Bytes that are not UTF-8 are taken for DOS's. It holds the start of a character whose end may yet come.
    Utf8(Vec<u8>),
}

impl ConsoleText {
    pub fn new(source: &'static Encoding) -> Self {
        match source.output_encoding() {
            written if written == UTF_8 => Self::Utf8(Vec::new()),
            written => Self::Legacy(written.new_decoder_without_bom_handling()),
        }
    }

    /// With no `bytes`, it gives what it has held back.
    pub fn convert(&mut self, bytes: &[u8]) -> String {
        match self {
            Self::Legacy(decoder) => {
                let mut text =
                    String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
                _ = decoder.decode_to_string(bytes, &mut text, false);
                text
            }
            Self::Utf8(held) => {
                let mut all = [&std::mem::take(held), bytes].concat();
                let last = all.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
                if !bytes.is_empty() && str::from_utf8(last).is_err_and(|error| error.error_len().is_none()) {
                    *held = all.split_off(all.len() - last.len());
                }
                let mut text = String::new();
                for chunk in all.utf8_chunks() {
                    text += chunk.valid();
                    text.extend(
                        chunk
                            .invalid()
                            .iter()
                            .filter_map(|&byte| DOS_CHARACTERS.chars().nth(usize::from(byte & 0x7f))),
                    );
                }
                text
            }
        }
    }
}

#[test]
fn any_bytes_become_characters() {
    let mut text = ConsoleText::new(UTF_8);
    let pieces = [&b"\xc9\xcd\xcd"[..], b" \xc3", b"\xa9\xff\xda", b""];
    assert_eq!(pieces.map(|bytes| text.convert(bytes)), ["╔═", "═ ", "é\u{a0}", "┌"]);
    assert_eq!(ConsoleText::new(encoding_rs::WINDOWS_1251).convert(b"\xe4\xe0"), "да");
}
