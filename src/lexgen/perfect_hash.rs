//! The search for a hash function under which no two keywords collide.

use std::cmp::Reverse;

use crate::scan::keywords::Hash;

#[derive(Clone, Debug)]
pub struct PerfectHash {
    multiplier: u64,
    bits: u32,
    displacements: Vec<u32>,
}

/// Up to this many keys, a multiplier alone is soon found. Its odds fall with their square.
const MAX_KEYS_IN_ONE_BUCKET: usize = 48;
const TRIES_FOR_EACH_SIZE: usize = 2_000;

impl PerfectHash {
    /// Tries multipliers in a fixed order, in tables of growing size. The keys must differ.
    pub fn search(keys: &[u64]) -> Self {
        let buckets = if keys.len() <= MAX_KEYS_IN_ONE_BUCKET { 1 } else { keys.len() / 2 };
        let mut bits = (2 * keys.len()).next_power_of_two().ilog2().max(1);
        let mut multiplier = 0x9e37_79b9_7f4a_7c15_u64;
        loop {
            for _ in 0..TRIES_FOR_EACH_SIZE {
                multiplier = (multiplier ^ (multiplier >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) | 1;
                let mut candidate = Self { multiplier, bits, displacements: vec![0; buckets] };
                if candidate.displace(keys).is_some() {
                    return candidate;
                }
            }
            bits += 1;
        }
    }

    pub fn as_hash(&self) -> Hash<'_> {
        Hash { multiplier: self.multiplier, bits: self.bits, displacements: &self.displacements }
    }

    /// Moves each bucket, fullest first, to where all its keys find free slots.
    fn displace(&mut self, keys: &[u64]) -> Option<()> {
        let mut homes = vec![Vec::new(); self.displacements.len()];
        for &key in keys {
            let (bucket, home) = self.as_hash().bucket_and_home(key);
            if homes[bucket].contains(&home) {
                return None;
            }
            homes[bucket].push(home);
        }
        let mut order: Vec<usize> = (0..homes.len()).collect();
        order.sort_by_key(|&bucket| Reverse(homes[bucket].len()));
        let mut taken = vec![false; 1 << self.bits];
        for bucket in order {
            let shift =
                (0..taken.len()).find(|shift| homes[bucket].iter().all(|home| !taken[home ^ shift]))?;
            for home in &homes[bucket] {
                taken[home ^ shift] = true;
            }
            self.displacements[bucket] = shift as u32;
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::scan::keywords::key;

    #[test]
    fn no_two_keys_share_a_slot() {
        for count in [0, 1, 8, 48, 49, 100, 5_000] {
            for prefix in ["k", "a_long_shared_prefix_"] {
                let keys: Vec<u64> =
                    (0..count).map(|n| key(format!("{prefix}{n}").as_bytes(), false)).collect();
                let found = PerfectHash::search(&keys);
                let slots: HashSet<usize> = keys.iter().map(|&key| found.as_hash().slot(key)).collect();
                assert_eq!(slots.len(), count);
                assert!(1 << found.bits <= 16 * count.max(1), "{count} keys took {} bits", found.bits);
            }
        }
    }
}
