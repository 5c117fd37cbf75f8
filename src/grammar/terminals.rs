//! Sets of terminals, and what a grammar is told of its scanner.

use super::Terminal;

pub const MAX_TERMINALS: usize = 1_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet([u64; MAX_TERMINALS.div_ceil(64)]);

impl TerminalSet {
    pub fn of(terminal: Terminal) -> Self {
        let mut set = Self::default();
        set.0[terminal.index() / 64] = 1 << (terminal.index() % 64);
        set
    }

    pub fn contains(&self, terminal: Terminal) -> bool {
        self.0[terminal.index() / 64] >> (terminal.index() % 64) & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn minus(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    pub fn includes(self, other: Self) -> bool {
        self.union(other) == self
    }

    pub fn iter(self) -> impl Iterator<Item = Terminal> {
        self.0.into_iter().enumerate().flat_map(|(word, bits)| {
            let remainders = std::iter::successors(Some(bits), |&bits| Some(bits & bits.checked_sub(1)?));
            remainders
                .take_while(|&bits| bits != 0)
                .map(move |bits| Terminal::new(64 * word + bits.trailing_zeros() as usize))
        })
    }
}

impl FromIterator<Terminal> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = Terminal>>(terminals: I) -> Self {
        terminals.into_iter().map(Self::of).fold(Self::default(), Self::union)
    }
}

/// The texts that a kind of token has, leaving letter case aside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spellings {
    One(String),
    /// Such as `<>` and `!=`. Quoting one means all, unless the grammar tells them apart.
    Few,
    /// Names, numbers and the like. Quoting one means just that one.
    Many,
}

pub struct Vocabulary<'a> {
    /// In the order of their numbers.
    pub kinds: Vec<(&'a str, Spellings)>,
    /// If the scanner is in C: by kind, the number that it returns, where its own file shows that.
    pub numbers: Option<&'a [Option<u32>]>,
    pub error: Terminal,
    pub ignores_case: bool,
    pub scan: &'a dyn Fn(&str) -> Vec<Terminal>,
}

impl Vocabulary<'_> {
    /// The kind of the one token that `text` is.
    pub fn kind_of(&self, text: &str) -> Option<Terminal> {
        if let [only] = (self.scan)(text)[..] { Some(only).filter(|&only| only != self.error) } else { None }
    }

    pub fn named(&self, name: &str) -> Option<Terminal> {
        self.kinds.iter().position(|&(kind, _)| kind == name).map(Terminal::new)
    }

    pub fn spellings(&self, kind: Terminal) -> &Spellings {
        &self.kinds[kind.index()].1
    }
}
