//! Finding the starts and ends of all the simple tokens in a window, with shifts and additions on bit masks.
//!
//! Bit `i` of a mask stands for byte `i`. Here bit 0 is drawn on the left, so `<< 1` moves a mark to the
//! right, and a carry runs to the right too. With the shapes `[a-z][a-z0-9]*`, `[0-9]+` and blanks:
//!
//! ```text
//! window      ab1 := 42+c
//! heads       11........1   the letters
//! body        111....11.1   the letters and digits
//! seconds     .11........   (heads << 1) & body: where a name's tail may begin
//! tail        .11........   adding `seconds` to `body` carries through the rest of each run
//! inside      .11..1..1..   with the second byte of `:=`, and the tail of the number
//! starts      1...1..1.11   every byte that is not inside a token and not skipped
//! ends        ...1..1..11   adding `starts << 1` to `inside` carries to the byte after each token
//! ```
//!
//! A byte is *doubtful* if the masks may have got its token wrong. The DFA scans that token, and the masks are
//! *patched* with its answer. Where that cannot be done, the window is cut before the token.
//!
//! Strings are found as simdjson finds them. A byte is in one if an odd number of quotes come before it:
//!
//! ```text
//! window      a "bc" + "d"
//! quotes      ..1..1...1.1
//! opened      ..111....11.   each bit is the XOR of all the quotes so far
//! ```

use super::plan::{ByteSet, Pairs, Plan, Prefix, Shape, Sieve, WIDTH};

/// The tokens found in a window. Bit `i` of a mask stands for byte `i`.
#[derive(Clone, Copy, Debug)]
pub struct Boundaries {
    pub starts: u64,
    /// The byte after each token.
    pub ends: u64,
    /// The starts of the tokens that may be keywords.
    pub words: u64,
}

/// Where the masks' knowledge of a window ends.
#[derive(Clone, Copy)]
pub struct Cut {
    /// How many bytes are accounted for.
    pub length: usize,
    /// Whether the token after them has no shape, or may be longer than its shape.
    pub stuck: bool,
}

/// What the masks say of a window, apart from its strings.
pub struct Reading {
    inside: u64,
    doubtful: u64,
    skipped: u64,
    words: u64,
    quotes: u64,
    /// The bytes that are doubtful within a string, and the quotes that are doubtful at the end of one.
    stops: u64,
    before_exits: u64,
}

/// A window of 64 bytes that can say which of them are in a set.
pub trait Masks {
    fn non_ascii(&self) -> u64;
    fn equal_to(&self, byte: u8) -> u64;
    fn members_of(&self, rows: &[u8; 16]) -> u64;
    /// The first bytes of the pairs.
    fn pairs<K>(&self, pairs: &[Pairs<K>]) -> u64;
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

    /// At least the first bytes of the prefixes that lie within the window.
    #[inline(always)]
    fn prefixes(&self, prefixes: &[Prefix]) -> u64 {
        let mut firsts = 0;
        for_each!(prefix in prefixes => firsts |= self.mask(&prefix.heads) & (self.mask(&prefix.exits) >> 1));
        firsts
    }
}

/// The marks of `starts`, each spread over the rest of the run of ones that it is in.
#[inline(always)]
fn through_runs(starts: u64, runs: u64) -> u64 {
    let changed_by_carries = runs.wrapping_add(starts) ^ runs;
    (changed_by_carries | starts) & runs
}

/// The marks of `starts`, each moved past the run of ones that it is in, if it is in one.
#[inline(always)]
fn past_runs(starts: u64, runs: u64) -> u64 {
    runs.wrapping_add(starts) & !runs
}

/// The bits up to and with the first mark, or all bits if there is none.
#[inline(always)]
fn through_first(marks: u64) -> u64 {
    marks ^ marks.wrapping_sub(1)
}

/// The place of the last mark, or 0 if there is none.
#[inline(always)]
fn place_of_last(marks: u64) -> usize {
    WIDTH - 1 - (marks | 1).leading_zeros() as usize
}

/// Each bit becomes the XOR of itself and all the bits before it.
#[inline(always)]
fn prefix_xor(mut marks: u64) -> u64 {
    for shift in [1, 2, 4, 8, 16, 32] {
        marks ^= marks << shift;
    }
    marks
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
    fn add_shape<W: Masks>(&mut self, window: &W, shape: &Shape) {
        let body = window.mask(&shape.body);
        let before_exits = window.mask(&shape.exits) >> 1;
        if shape.is_plain_run {
            self.inside_runs |= body & (body << 1);
            self.doubtful |= body & before_exits;
            return;
        }
        let heads = window.mask(&shape.heads) & !self.inside;
        let seconds = (heads << 1) & body;
        let tail = through_runs(seconds, body);
        // A byte that an earlier shape took for a head may turn out to continue this one.
        let claimed_twice = tail & self.extended;
        let may_go_on = (heads | tail) & before_exits;
        self.doubtful |= claimed_twice | may_go_on;
        self.extended |= seconds >> 1;
        self.inside |= tail;
    }

    #[inline(always)]
    fn add_pairs(&mut self, firsts: u64) {
        let firsts = firsts & !self.inside;
        let seconds = firsts << 1;
        self.extended |= firsts;
        // In `===`, the second byte is both the end of one pair and the start of another.
        self.doubtful |= seconds & self.extended;
        self.inside |= seconds;
    }
}

impl Reading {
    /// The bytes that continue a token, and those that are doubtful, now with the strings.
    #[inline(always)]
    fn with_strings(&self) -> (u64, u64) {
        let opened = prefix_xor(self.quotes);
        let after_opener = opened << 1;
        let closers = self.quotes & !opened;
        let doubtful_in_strings = (self.stops & after_opener) | (self.before_exits & closers);
        let doubtful_elsewhere = self.doubtful & !(opened | closers);
        (self.inside | after_opener, doubtful_in_strings | doubtful_elsewhere)
    }

    /// Stops at the start of the first doubtful token, or else of the last, which may go on.
    #[inline(always)]
    pub fn cut(&self) -> Cut {
        let (inside, doubtful) = self.with_strings();
        let length = place_of_last(!inside & through_first(doubtful));
        Cut { length, stuck: (doubtful != 0) | (length == 0) }
    }

    /// The tokens in the first `length` bytes.
    #[inline(always)]
    pub fn boundaries(&self, length: usize) -> Boundaries {
        let (inside, _) = self.with_strings();
        let accounted_for = (1 << length) - 1;
        let starts = !inside & !self.skipped & accounted_for;
        Boundaries { starts, ends: past_runs(starts << 1, inside), words: starts & self.words }
    }

    /// Takes the DFA's word that a match runs from `start` to `end`. That fails unless the masks also start a token
    /// at `end`, since only then is the rest of the window right.
    #[inline(always)]
    pub fn patch(&mut self, start: usize, end: usize, is_skipped: bool) -> bool {
        if end >= WIDTH || self.inside >> end & 1 == 1 {
            return false;
        }
        let first = 1 << start;
        let whole = (1 << end) - first;
        self.inside |= whole & !first;
        self.doubtful &= !whole;
        self.quotes &= !whole;
        self.words &= !first;
        self.skipped = self.skipped & !first | u64::from(is_skipped) << start;
        true
    }
}

impl<K> Plan<'_, K> {
    #[inline(always)]
    pub fn read<W: Masks>(&self, window: &W, begins_line: bool) -> Reading {
        let marks = self.mark_tokens(window);
        let inside = marks.inside | marks.inside_runs;
        let long_enough = if self.has_one_letter_keyword { u64::MAX } else { inside >> 1 };
        let mut reading = Reading {
            inside,
            doubtful: marks.doubtful | (!inside & self.irregular_bytes(window, begins_line)),
            skipped: window.mask(&self.skipped),
            words: long_enough & window.mask(&self.word_heads) & window.passing(&self.sieve),
            quotes: 0,
            stops: 0,
            before_exits: 0,
        };
        if let Some(quoted) = &self.quoted {
            reading.quotes = window.equal_to(quoted.opener[0]);
            reading.stops = window.mask(&quoted.stops);
            reading.before_exits = window.mask(&quoted.exits) >> 1;
        }
        reading
    }

    #[inline(always)]
    fn mark_tokens<W: Masks>(&self, window: &W) -> Marks {
        // The plan knows only ASCII, and another character may also continue the token before it.
        let non_ascii = window.non_ascii();
        let doubtful = non_ascii | (non_ascii >> 1);
        let mut marks = Marks { inside_runs: 0, inside: 0, extended: 0, doubtful };
        for_each!(shape in self.shapes => marks.add_shape(window, shape));
        marks.add_pairs(window.pairs(self.pairs));
        marks
    }

    /// The bytes that start no simple token.
    #[inline(always)]
    fn irregular_bytes<W: Masks>(&self, window: &W, begins_line: bool) -> u64 {
        let line_starts = (window.equal_to(b'\n') << 1) | u64::from(begins_line);
        let first_in_line = window.mask(&self.irregular_first_in_line) & line_starts;
        window.mask(&self.irregular) | first_in_line | window.prefixes(self.prefixes)
    }
}
