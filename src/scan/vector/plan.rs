//! The simple tokens of a DFA, as the generator lists them. `boundaries.rs` finds them in a window.

/// The bytes in a window, and so the most tokens in one.
pub const WIDTH: usize = 64;

/// A set of ASCII bytes, laid out for a byte shuffle: the low four bits of a byte choose a row,
/// and the high three a bit in it.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet {
    pub rows: [u8; 16],
    pub len: usize,
    /// Some member. It is the only one when `len` is 1.
    pub member: u8,
}

impl ByteSet {
    pub const fn of(bytes: &[u8]) -> Self {
        let mut set = ByteSet { rows: [0; 16], len: 0, member: 0 };
        while set.len < bytes.len() {
            set.member = bytes[set.len];
            set.rows[(set.member & 15) as usize] |= 1 << (set.member >> 4);
            set.len += 1;
        }
        set
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.len > 0 && byte < 128 && self.rows[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1
    }
}

/// The tokens that go through one state of the DFA: a head byte, then any number of body bytes.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub heads: ByteSet,
    pub body: ByteSet,
    /// Bytes that take the DFA somewhere else, as `.` does after digits.
    pub exits: ByteSet,
    /// Whether the heads are the same as the body, and no other shape or pair has any of these bytes.
    /// Then every run of them is one token.
    pub is_plain_run: bool,
}

/// Two bytes that start a token which only the DFA can follow, as `<<` may start `<<=`.
#[derive(Clone, Copy, Debug)]
pub struct Prefix {
    pub heads: ByteSet,
    pub exits: ByteSet,
}

/// A comment or a string that runs from its opener to the next closer. Each is one byte or two.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub opener: &'static [u8],
    pub closer: &'static [u8],
    pub is_skipped: bool,
    /// Bytes that take the DFA somewhere else: inside it, as a line end does in a string, and after it.
    pub stops: ByteSet,
    pub exits: ByteSet,
}

/// A quick test of a word's first three bytes, which every keyword passes and few other words do.
///
/// The keywords are put in eight groups, one for each bit of a byte. `sieve[place][byte & 15]` has
/// the bits of the groups that this byte rules out when it stands at this place in a word.
pub type Sieve = [[u8; 16]; 3];

pub const ALL_GROUPS: u8 = u8::MAX;

pub const MAX_ENCLOSURES: usize = 3;

/// Tokens of two bytes, each at the place that the low four bits of its first byte choose. So one vector look-up
/// tries them all. `==` and `=>` want the same place, so they are in different tables.
#[derive(Clone, Copy, Debug)]
pub struct Pairs<K> {
    /// A free place has a byte that does not belong there.
    pub firsts: [u8; 16],
    pub seconds: [u8; 16],
    pub kinds: [K; 16],
}

pub const MAX_TABLES_OF_PAIRS: usize = 6;

/// The most shapes in a plan, and the most prefixes. Each costs a few instructions in every window.
pub const MAX_SHAPES: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Plan<'a, K> {
    pub enclosures: &'a [Enclosure],
    /// The enclosure that one byte both opens and closes, if masks can find all such strings in a window.
    pub quoted: Option<Enclosure>,
    pub shapes: &'a [Shape],
    pub prefixes: &'a [Prefix],
    /// A token's kind by its first byte, unless it is one of `pairs` or a keyword.
    pub kinds: [K; 128],
    pub pairs: &'a [Pairs<K>],
    /// The heads of the shapes that are skipped.
    pub skipped: ByteSet,
    /// The first bytes of tokens that have no shape: the enclosures, and those that only the DFA can follow.
    pub irregular: ByteSet,
    /// The bytes that are irregular only at the start of a line, because of a rule with `^`.
    pub irregular_first_in_line: ByteSet,
    /// The first bytes of the tokens that may be keywords.
    pub word_heads: ByteSet,
    pub sieve: Sieve,
    pub has_one_letter_keyword: bool,
}

impl<K> Plan<'_, K> {
    /// Otherwise the DFA meets only errors and rare characters, and code for patches would be in the way.
    #[inline(always)]
    pub fn needs_patches(&self) -> bool {
        let mut has_exits = !self.prefixes.is_empty() || self.quoted.is_some();
        for_each!(shape in self.shapes => has_exits |= shape.exits.len > 0);
        has_exits
    }
}
