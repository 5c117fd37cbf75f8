//! The small changes that courses make to C-Minus. `adapter.rs` and `parser.rs` carry them out.

const SPEC: &str = include_str!("../../lang/cminus.lex");
const GRAMMAR: &str = include_str!("../../lang/cminus.ebnf");

/// Something that the book's C-Minus lacks, and that `--allow` adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variation {
    /// Digits in a name, after its first character.
    Digits,
    /// `_` anywhere in a name.
    Underscores,
    /// `//` to the end of the line.
    LineComments,
    /// `f()` for `f(void)`.
    EmptyParentheses,
    /// `-x`
    UnaryMinus,
}

impl Variation {
    pub(crate) const ALL: &[Self] =
        &[Self::Digits, Self::Underscores, Self::LineComments, Self::EmptyParentheses, Self::UnaryMinus];

    /// What `--allow` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Digits => "digits",
            Self::Underscores => "underscores",
            Self::LineComments => "line-comments",
            Self::EmptyParentheses => "empty-parentheses",
            Self::UnaryMinus => "unary-minus",
        }
    }
}

/// A set of variations. The default has none, and is the book's language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Variations {
    /// One bit for each.
    bits: usize,
}

impl Variations {
    pub(super) const COUNT: usize = 1 << Variation::ALL.len();

    /// These and one more.
    #[must_use]
    pub fn with(self, variation: Variation) -> Self {
        Self { bits: self.bits | 1 << variation as usize }
    }

    /// Whether `variation` is among them.
    pub fn allows(self, variation: Variation) -> bool {
        self.with(variation) == self
    }

    /// A number below [`Self::COUNT`] that no other set has.
    pub(super) fn number(self) -> usize {
        self.bits
    }

    /// For `--export`.
    pub(crate) fn spec(self) -> String {
        let name = match (self.allows(Variation::Digits), self.allows(Variation::Underscores)) {
            (false, false) => "[A-Za-z]+           ",
            (false, true) => "[A-Za-z_]+          ",
            (true, false) => "[A-Za-z][A-Za-z0-9]*",
            (true, true) => "[A-Za-z_][A-Za-z0-9_]*",
        };
        let mut spec = SPEC.replace("[A-Za-z]+           ", name);
        if self.allows(Variation::LineComments) {
            spec += "\"//\"[^\\r\\n]*         skip\n";
        }
        spec
    }

    /// For that, and for error recovery.
    pub(crate) fn grammar(self) -> String {
        let mut grammar = GRAMMAR.to_owned();
        if self.allows(Variation::EmptyParentheses) {
            grammar = grammar.replace(r#""(" parameters ")""#, r#""(" [ parameters ] ")""#);
        }
        if self.allows(Variation::UnaryMinus) {
            grammar = grammar.replace(r#"= NUM | "#, r#"= NUM | "-" factor | "#);
        }
        grammar
    }
}

impl FromIterator<Variation> for Variations {
    fn from_iter<I: IntoIterator<Item = Variation>>(variations: I) -> Self {
        variations.into_iter().fold(Self::default(), Self::with)
    }
}
