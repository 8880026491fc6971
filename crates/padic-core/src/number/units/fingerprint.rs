//! A quick hash of units, which steers Pollard's walk and keys the tables of logarithms.

use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hash, Hasher},
};

use crate::base::Random;

/// A map from units, which nobody chooses to collide.
pub type Table<K, V> = HashMap<K, V, BuildHasherDefault<Mixer>>;

/// A word all of whose bits depend on all of the unit's.
#[inline]
pub fn fingerprint(unit: &impl Hash) -> u64 {
    let mut mixer = Mixer::default();
    unit.hash(&mut mixer);
    mixer.finish()
}

/// One product for each word.
#[derive(Default)]
pub struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        let words = words.iter().map(|word| u64::from_ne_bytes(*word));
        for word in words.chain(rest.iter().map(|&byte| byte.into())) {
            self.0 = Random::new(self.0 ^ word).word();
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
