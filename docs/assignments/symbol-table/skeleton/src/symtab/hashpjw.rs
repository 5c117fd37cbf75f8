//! P. J. Weinberger's hash function. ASSIGNMENT.md describes it.

pub fn hashpjw(bytes: impl Iterator<Item = u8>) -> u32 {
    // This stands in until you replace it, so that you can write the table first.
    bytes.count() as u32
}
