//! Short real words for names. None is a keyword of C, or of a built-in language.

pub const NOUNS: &str = "age base cost count depth edge fee gap goal grade height item key last left level limit load \
    low mark mass mean next pace page peak price rank rate rest right row score side size speed start step stock sum \
    tax top total turn unit value wage weight width year";

pub const PLURALS: &str =
    "ages bins cards cells coins costs items keys marks pages rows scores seats slots sums votes";

pub const VERBS: &str = "adjust blend build carry climb combine fill fold grow halve merge mix move pack pick place \
    scale shift show spread store tally trim twist visit walk weigh";

pub fn list(words: &'static str) -> Vec<&'static str> {
    words.split_whitespace().collect()
}
