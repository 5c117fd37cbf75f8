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
//! A byte is *doubtful* if the masks may have got its token wrong. The window is cut before that token.

use super::plan::{ByteSet, Plan, Shape, Sieve, WIDTH};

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
    fn add_shape<W: Masks>(&mut self, window: &W, shape: Option<&Shape>) {
        let Some(shape) = shape else { return };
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

impl<K> Plan<'_, K> {
    #[inline(always)]
    pub fn boundaries<W: Masks>(&self, window: &W, begins_line: bool) -> Boundaries {
        let marks = self.mark_tokens(window);
        let inside = marks.inside | marks.inside_runs;
        let firsts = !inside;
        let doubtful = marks.doubtful | (firsts & self.irregular_bytes(window, begins_line));

        // Stop at the start of the first doubtful token, or else of the last, which may go on.
        let length = place_of_last(firsts & through_first(doubtful));
        let accounted_for = (1 << length) - 1;
        let starts = firsts & !window.mask(&self.skipped) & accounted_for;

        let long_enough = if self.has_one_letter_keyword { u64::MAX } else { inside >> 1 };
        Boundaries {
            starts,
            ends: past_runs(starts << 1, inside),
            words: starts & long_enough & window.mask(&self.word_heads) & window.passing(&self.sieve),
            length,
            stuck: (doubtful != 0) | (length == 0),
        }
    }

    #[inline(always)]
    fn mark_tokens<W: Masks>(&self, window: &W) -> Marks {
        // The plan knows only ASCII, and another character may also continue the token before it.
        let non_ascii = window.non_ascii();
        let doubtful = non_ascii | (non_ascii >> 1);
        let mut marks = Marks { inside_runs: 0, inside: 0, extended: 0, doubtful };
        // Written out, since only then is the compiler sure to fold the plan's constants in.
        macro_rules! add_shapes {
            ($($index:literal)*) => { $(marks.add_shape(window, self.shapes.get($index));)* };
        }
        add_shapes!(0 1 2 3 4 5 6 7 8 9 10 11);
        marks.add_pairs(window.pairs(self.pairs));
        marks
    }

    /// The bytes that start no simple token.
    #[inline(always)]
    fn irregular_bytes<W: Masks>(&self, window: &W, begins_line: bool) -> u64 {
        let line_starts = (window.equal_to(b'\n') << 1) | u64::from(begins_line);
        window.mask(&self.irregular) | (window.mask(&self.irregular_first_in_line) & line_starts)
    }
}
