//! Guessing the encoding of a text that is not UTF-8.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, UTF_8, WINDOWS_1251, WINDOWS_1252};
use memchr::memchr_iter;

/// How many bytes the guess is made from.
const SAMPLE: usize = 8192;

pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let telling = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let from_first_foreign = |line: &'_ [u8]| Encoding::ascii_valid_up_to(line).saturating_sub(80);
    let sample: Vec<u8> =
        telling.flat_map(|line| &line[from_first_foreign(line)..]).copied().take(SAMPLE).collect();

    // UTF-8 with a damaged spot is still UTF-8.
    let mut whole = 0;
    let mut broken = 0;
    for chunk in sample.utf8_chunks() {
        whole += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += chunk.invalid().len();
    }
    if whole > 3 * broken {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    match detector.guess(None, Utf8Detection::Deny) {
        // A word or two is little to go on, so what courses really use gets the benefit of the doubt.
        single if single.is_single_byte() && single != WINDOWS_1251 && is_a_little_chinese(&sample) => GBK,
        double if !double.is_single_byte() && (takes_a_brace(double, &sample) || is_accents(&sample)) => {
            WINDOWS_1252
        }
        guess => guess,
    }
}

fn is_a_little_chinese(sample: &[u8]) -> bool {
    const FEW_BYTES: usize = 24;
    sample.iter().filter(|byte| !byte.is_ascii()).count() <= FEW_BYTES
        && is_common_chinese(sample)
        && !is_accents(sample)
}

/// Whether the bytes outside ASCII come only in ones and twos within Latin words, as `ÇÃ` does in `OPÇÃO`.
fn is_accents(sample: &[u8]) -> bool {
    let words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    words.filter(|word| !word.is_ascii()).all(|word| {
        let is_accent = |run: &[u8]| run.len() <= 2 && run.iter().all(|&byte| byte >= 0xc0);
        2 * word.iter().filter(|byte| byte.is_ascii()).count() > word.len()
            && word.split(u8::is_ascii).all(is_accent)
    })
}

/// Whether all the bytes outside ASCII pair up as characters of GB 2312's first level.
fn is_common_chinese(sample: &[u8]) -> bool {
    sample.split(u8::is_ascii).all(|run| run.chunks(2).all(|pair| matches!(pair, [0xb0..=0xd7, 0xa1..=0xfe])))
}

/// Whether the braces balance as bytes, but not once `encoding` takes some for halves of characters.
fn takes_a_brace(encoding: &'static Encoding, sample: &[u8]) -> bool {
    let balances = |bytes: &[u8]| memchr_iter(b'{', bytes).count() == memchr_iter(b'}', bytes).count();
    balances(sample) && !balances(encoding.decode_without_bom_handling(sample).0.as_bytes())
}
