//! Finding what a misspelt word was meant to be.

/// Longer words are not compared: the time goes with the square of their length.
const MAX_LENGTH: usize = 64;

/// A word longer than this may have two slips in it, and any other word one.
const SHORT: usize = 5;

/// How many edits turn `written` into `meant`, if they are few enough to be a slip. Case is free.
pub(crate) fn slip(written: &str, meant: &str) -> Option<usize> {
    if written.eq_ignore_ascii_case(meant) {
        return Some(0);
    }
    let allowed = if written.len().max(meant.len()) > SHORT { 2 } else { 1 };
    let comparable = (2..=MAX_LENGTH).contains(&written.len())
        && meant.len() > 1
        && written.len().abs_diff(meant.len()) <= allowed;
    if !comparable {
        return None;
    }
    let edits = strsim::osa_distance(&written.to_ascii_lowercase(), &meant.to_ascii_lowercase());
    if edits <= allowed { Some(edits) } else { None }
}

/// Suggests names, up to a budget of comparisons. Many mistakes among many names would otherwise
/// take quadratic time.
#[derive(Clone)]
pub(crate) struct Suggester {
    comparisons_left: usize,
}

const MAX_COMPARISONS: usize = 500_000;

impl Default for Suggester {
    fn default() -> Self {
        Self { comparisons_left: MAX_COMPARISONS }
    }
}

impl Suggester {
    /// The first of the `names` nearest to `written`. A `None` among them counts as a comparison.
    pub(crate) fn nearest<'n>(
        &mut self,
        written: &str,
        names: impl Iterator<Item = Option<&'n str>>,
    ) -> Option<&'n str> {
        let affordable = names.take(self.comparisons_left).inspect(|_| self.comparisons_left -= 1).flatten();
        affordable
            .filter_map(|name| Some((slip(written, name)?, name)))
            .min_by_key(|&(edits, _)| edits)
            .map(|(_, name)| name)
    }
}
