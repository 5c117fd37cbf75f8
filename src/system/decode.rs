//! From the bytes of a file to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

pub struct Decoded {
    pub text: String,
    /// What a running program's strings are turned back into.
    pub encoding: &'static Encoding,
    is_guessed: bool,
}

impl From<String> for Decoded {
    fn from(text: String) -> Self {
        Self { text, encoding: UTF_8, is_guessed: false }
    }
}

impl Decoded {
    /// What to tell the user, if the encoding is only a guess.
    pub fn doubt(&self) -> Option<String> {
        if !self.is_guessed {
            return None;
        }
        let name = self.encoding.name();
        Some(format!("the file is not UTF-8, and was read as {name}; if that is wrong, give `--encoding`"))
    }
}

/// A byte-order mark decides, or else the encoding that the user `named`, or else chardetng.
pub fn decode(bytes: Vec<u8>, named: Option<&'static Encoding>) -> Decoded {
    // chardetng too answers UTF-8 for valid UTF-8, but it reads slowly. This way the text is not even copied.
    let bytes = match String::from_utf8(bytes) {
        Ok(text) if named.is_none() && Encoding::for_bom(text.as_bytes()).is_none() => {
            return Decoded::from(text);
        }
        Ok(text) => text.into_bytes(),
        Err(error) => error.into_bytes(),
    };
    let (text, encoding, _) = named.unwrap_or_else(|| guess(&bytes)).decode(&bytes);
    let is_guessed = named.is_none() && Encoding::for_bom(&bytes).is_none();
    Decoded { text: text.into_owned(), encoding, is_guessed }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Allow)
}
