//! Short real words for names. None means anything in a built-in language, or in one that students translate to:
//! C, Java, Python, or the assembly language of MIPS, RISC-V, ARM or x86. One pattern has such names, and says so.

pub const NOUNS: &str = "age amount bonus cost count credit debt depth edge fee gap goal grade height hour item level \
    mark mass mean mile month pace peak price profit rank rate rest row score side speed stock tax tip toll total turn \
    wage week weight year";

pub const PLURALS: &str =
    "ages bins cards cells coins costs items hours marks pages rows scores seats slots sums votes";

pub const VERBS: &str = "adjust bend build chop climb combine fold grow halve mix pick place polish show spread \
    stir tally trim tune twist visit walk weigh";

pub fn list(words: &'static str) -> Vec<&'static str> {
    words.split_whitespace().collect()
}
