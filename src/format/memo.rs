//! Remembers results from one version of a text to the next, within a bound that it keeps itself.

use std::{collections::HashMap, hash::Hash};

use xxhash_rust::xxh3::Xxh3Default;

/// What an entry costs beyond the text that it is about, in bytes.
const OVERHEAD: usize = 128;

pub(crate) fn digest(value: impl Hash) -> u128 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.digest128()
}

/// Results by the digest of all that they depend on. Each is about one piece of a text.
///
/// It has two generations. Once the young one is about twice the text's worth of pieces, it
/// becomes the old one, and whatever has not been used since the last such turn is forgotten.
pub(crate) struct Memo<T> {
    young: HashMap<u128, (T, usize)>,
    old: HashMap<u128, (T, usize)>,
    young_size: usize,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { young: HashMap::new(), old: HashMap::new(), young_size: 0 }
    }
}

impl<T: Clone> Memo<T> {
    /// The remembered result for `key`, or else that of `make`.
    pub fn get_or_try<E>(
        &mut self,
        key: u128,
        share: Share,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        if let Some((value, _)) = self.young.get(&key) {
            return Ok(value.clone());
        }
        let (value, size) = match self.old.remove(&key) {
            Some(entry) => entry,
            None => (make()?, share.piece + OVERHEAD),
        };
        if self.young_size > 2 * (share.whole + share.pieces * OVERHEAD) {
            self.old = std::mem::take(&mut self.young);
            self.young_size = 0;
        }
        self.young_size += size;
        self.young.insert(key, (value.clone(), size));
        Ok(value)
    }
}

/// How much of its text a result is about.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    /// The bytes of its piece.
    pub piece: usize,
    /// The bytes of the text, and how many pieces it has.
    pub whole: usize,
    pub pieces: usize,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_bounded_and_keeps_what_is_in_use() {
        let share = Share { piece: 100, whole: 1000, pieces: 10 };
        let (mut memo, mut made) = (Memo::default(), 0);
        for edit in 0..1000 {
            for key in (0..9).chain([100 + edit]) {
                let make = || {
                    made += 1;
                    Ok::<_, ()>(key)
                };
                assert_eq!(memo.get_or_try(key, share, make), Ok(key));
            }
            assert!(memo.young.len() + memo.old.len() <= 42);
        }
        assert_eq!(made, 9 + 1000);
    }
}
