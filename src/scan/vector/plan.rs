//! The simple tokens of a DFA, and how bit masks find them.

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

/// A comment or a string that runs from one byte to the next of another, or of the same.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub opener: u8,
    pub closer: u8,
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

pub const MAX_ENCLOSURES: usize = 2;

/// The most pairs in a plan, which is as many as one vector look-up can tell apart.
pub const MAX_PAIRS: usize = 16;

/// The most shapes in a plan. Each costs a few instructions in every window.
pub const MAX_SHAPES: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Plan<'a, K> {
    pub enclosures: &'a [Enclosure],
    pub shapes: &'a [Shape],
    /// A token's kind by its first byte, unless it is one of `pairs` or a keyword.
    pub kinds: [K; 128],
    pub pairs: &'a [([u8; 2], K)],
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

/// The tokens found in a window. Bit `i` of a mask stands for byte `i`.
#[derive(Clone, Copy, Debug)]
pub struct Boundaries {
    pub starts: u64,
    /// The byte after each token.
    pub ends: u64,
    /// The starts of the tokens that may be keywords.
    pub words: u64,
    /// How many bytes are accounted for.
    pub length: usize,
    /// Whether the token after them has no shape, or may be longer than its shape.
    pub stuck: bool,
}

/// A window of 64 bytes that can say which of them are in a set.
pub trait Masks {
    fn non_ascii(&self) -> u64;
    fn equal_to(&self, byte: u8) -> u64;
    fn members_of(&self, rows: &[u8; 16]) -> u64;
    /// The first bytes of the pairs.
    fn pairs<K>(&self, pairs: &[([u8; 2], K)]) -> u64;
    /// At least the bytes at which `sieve` does not rule out every group.
    fn passing(&self, sieve: &Sieve) -> u64;

    #[inline(always)]
    fn mask(&self, set: &ByteSet) -> u64 {
        match set.len {
            0 => 0,
            1 => self.equal_to(set.member),
            _ => self.members_of(&set.rows),
        }
    }
}

/// What the shapes so far have found.
struct Marks {
    /// Bytes that continue a plain run. No other token depends on them, so none need wait for them.
    inside_runs: u64,
    /// Bytes that continue any other token.
    inside: u64,
    /// Heads that some body byte was joined to.
    extended: u64,
    /// Bytes whose token the masks may have got wrong.
    doubtful: u64,
}

impl Marks {
    #[inline(always)]
    fn add<W: Masks>(&mut self, window: &W, shape: Option<&Shape>) {
        let Some(shape) = shape else { return };
        let body = window.mask(&shape.body);
        let exits = window.mask(&shape.exits) >> 1;
        if shape.is_plain_run {
            self.inside_runs |= body & (body << 1);
            self.doubtful |= body & exits;
            return;
        }
        let heads = window.mask(&shape.heads) & !self.inside;
        let seconds = (heads << 1) & body;
        // A byte already taken for a head may turn out to continue another token. That is doubtful.
        let tail = ((body.wrapping_add(seconds) ^ body) | seconds) & body;
        self.doubtful |= (tail & self.extended) | ((heads | tail) & exits);
        self.extended |= seconds >> 1;
        self.inside |= tail;
    }

    #[inline(always)]
    fn add_pairs(&mut self, firsts: u64) {
        let firsts = firsts & !self.inside;
        let seconds = firsts << 1;
        self.extended |= firsts;
        self.doubtful |= seconds & self.extended;
        self.inside |= seconds;
    }
}

impl<K> Plan<'_, K> {
    #[inline(always)]
    pub fn boundaries<W: Masks>(&self, window: &W, begins_line: bool) -> Boundaries {
        let non_ascii = window.non_ascii();
        let mut marks =
            Marks { inside_runs: 0, inside: 0, extended: 0, doubtful: non_ascii | (non_ascii >> 1) };
        // Written out, since only then is the compiler sure to fold the plan's constants in.
        macro_rules! add_shapes {
            ($($index:literal)*) => { $(marks.add(window, self.shapes.get($index));)* };
        }
        add_shapes!(0 1 2 3 4 5 6 7 8 9 10 11);
        marks.add_pairs(window.pairs(self.pairs));

        let inside = marks.inside | marks.inside_runs;
        let line_starts = (window.equal_to(b'\n') << 1) | u64::from(begins_line);
        let irregular =
            window.mask(&self.irregular) | (window.mask(&self.irregular_first_in_line) & line_starts);
        let doubtful = marks.doubtful | (irregular & !inside);
        // Stop at the start of the first doubtful token, or else of the last, which may go on.
        let through_first_doubt = doubtful ^ doubtful.wrapping_sub(1);
        let length = 63 - ((!inside & through_first_doubt) | 1).leading_zeros() as usize;
        let starts = !inside & !window.mask(&self.skipped) & ((1 << length) - 1);

        let long_enough = if self.has_one_letter_keyword { u64::MAX } else { inside >> 1 };

        Boundaries {
            starts,
            ends: inside.wrapping_add(starts << 1) & !inside,
            words: starts & long_enough & window.mask(&self.word_heads) & window.passing(&self.sieve),
            length,
            stuck: (doubtful != 0) | (length == 0),
        }
    }
}
