//! The vector scanner, which finds all the tokens in a window of 64 bytes without branching on them.
//!
//! A window begins where a token does. Vector comparisons turn it into bit masks, one bit a byte,
//! and shifts and carries on the masks give the tokens' boundaries ([`boundaries`]). A comment or a
//! long string is crossed by a search for its closer, and the next window begins after it. Any other token
//! that the masks cannot vouch for goes to the direct-coded scanner, and is patched in.
//!
//! The tokens are written a batch at a time, and then the keywords of the whole batch are looked up.

/// Does something with each item of a list in the plan. It is written out, since only then is the compiler sure to
/// fold the plan's constants in.
macro_rules! for_each {
    ($item:ident in $list:expr => $body:expr) => {
        for_each!($item in $list => $body; 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    ($item:ident in $list:expr => $body:expr; $($index:literal)*) => {
        $(if let Some($item) = $list.get($index) { $body; })*
    };
}

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
mod avx2;
#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
mod avx512;
mod batch;
mod boundaries;
mod kernel;
#[cfg(all(target_arch = "aarch64", target_endian = "little", not(feature = "portable")))]
mod neon;
#[allow(dead_code, reason = "only some processors' kernels use it")]
mod packing;
pub mod plan;
mod scalar;
mod words;

use std::iter;

use self::plan::Plan;
use super::rules::Lexicon;
use super::scanner::Scanner;
use super::tokens::{Token, Tokens};

/// A lexicon with a plan for its `INITIAL` condition.
pub trait Vectorised: Lexicon {
    const PLAN: &'static Plan<'static, Self::Kind>;
}

/// The instructions to scan with. All give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instructions {
    Avx512,
    Avx2,
    Neon,
    /// Masks made in ordinary registers, on any processor.
    Scalar,
    /// The DFA alone.
    Direct,
}

impl Instructions {
    /// The engines that this processor has, fastest first.
    pub fn available() -> impl Iterator<Item = Instructions> {
        const ALL: &[Instructions] = &[
            Instructions::Avx512,
            Instructions::Avx2,
            Instructions::Neon,
            Instructions::Scalar,
            Instructions::Direct,
        ];
        ALL.iter().copied().filter(|engine| engine.is_available())
    }

    fn is_available(self) -> bool {
        match self {
            #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
            Instructions::Avx2 => avx2::Avx2::detect().is_some(),
            #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
            Instructions::Avx512 => avx512::Avx512::detect().is_some(),
            #[cfg(all(target_arch = "aarch64", target_endian = "little", not(feature = "portable")))]
            Instructions::Neon => neon::Neon::detect().is_some(),
            other => other == Instructions::Scalar || other == Instructions::Direct,
        }
    }

    /// Appends tokens until `tokens` holds at least `limit` of them or the text ends.
    pub fn fill<L: Vectorised>(self, scanner: &mut Scanner<L>, tokens: &mut Tokens<L::Kind>, limit: usize) {
        #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
        match (self, avx512::Avx512::detect(), avx2::Avx2::detect()) {
            (Instructions::Avx512, Some(avx512), _) => return avx512.fill(scanner, tokens, limit),
            (Instructions::Avx2, _, Some(avx2)) => return avx2.fill(scanner, tokens, limit),
            _ => {}
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little", not(feature = "portable")))]
        if let (Instructions::Neon, Some(neon)) = (self, neon::Neon::detect()) {
            return kernel::fill(neon, scanner, tokens, limit);
        }
        match self {
            Instructions::Direct => scanner.fill(tokens, limit),
            _ => kernel::fill(super::direct::Wordwise, scanner, tokens, limit),
        }
    }
}

/// [`Instructions::fill`] with the fastest engine.
pub fn fill<L: Vectorised>(scanner: &mut Scanner<L>, tokens: &mut Tokens<L::Kind>, limit: usize) {
    Instructions::available().next().unwrap_or(Instructions::Direct).fill(scanner, tokens, limit);
}

/// How many tokens to scan at a time, so that they are still in the cache when they are used.
pub const BATCH: usize = 2048;

/// The scanner's tokens one by one, scanned in batches.
pub fn batched<'t, L: Vectorised + 't>(
    mut scanner: Scanner<'t, L>,
) -> impl Iterator<Item = Token<L::Kind>> + 't {
    let mut batch = Tokens::default();
    let mut next = 0;
    // A batch's offsets have 32 bits.
    let is_huge = scanner.text.len() as u64 > u64::from(u32::MAX);
    iter::from_fn(move || {
        if is_huge {
            return scanner.next();
        }
        if next == batch.len() {
            batch.clear();
            next = 0;
            fill(&mut scanner, &mut batch, BATCH);
        }
        let token = batch.get(next)?;
        next += 1;
        Some(token)
    })
}
