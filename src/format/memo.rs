//! Remembers results so that they need not be made again, within a bound that it keeps itself.

use std::{collections::HashMap, hash::Hash};

use xxhash_rust::xxh3::Xxh3Default;

/// What an entry costs beyond its own size, in bytes.
const OVERHEAD: usize = 128;

/// Hashes `value` to 128 bits, which is enough for a collision never to be met.
pub(crate) fn digest(value: impl Hash) -> u128 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.digest128()
}

/// A cache of results. The key of each is the [`digest`] of all that it depends on.
///
/// It has two generations. Once the young one is past its limit it becomes the old one, and
/// whatever has not been used since the last such turn is forgotten. So a limit of twice what is in
/// use keeps all of that.
pub(crate) struct Memo<T> {
    young: HashMap<u128, Entry<T>>,
    old: HashMap<u128, Entry<T>>,
    /// The bytes that the young generation takes.
    young_size: usize,
}

struct Entry<T> {
    value: T,
    /// The bytes that `value` counts for.
    size: usize,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { young: HashMap::new(), old: HashMap::new(), young_size: 0 }
    }
}

impl<T: Clone> Memo<T> {
    pub fn get(&mut self, key: u128, limit: usize) -> Option<T> {
        if let Some(Entry { value, .. }) = self.young.get(&key) {
            return Some(value.clone());
        }
        let Entry { value, size } = self.old.remove(&key)?;
        self.insert(key, value.clone(), size, limit);
        Some(value)
    }

    pub fn insert(&mut self, key: u128, value: T, size: usize, limit: usize) {
        if self.young_size > limit {
            self.old = std::mem::take(&mut self.young);
            self.young_size = 0;
        }
        self.young_size += size + OVERHEAD;
        self.young.insert(key, Entry { value, size });
    }

    /// Returns the result for an item of `size` bytes, and calls `make` if it is not remembered.
    /// The limit leaves room for all of the item's file, which has `file_size` bytes and `items`
    /// items.
    pub fn for_item<E>(
        &mut self,
        key: u128,
        size: usize,
        (file_size, items): (usize, usize),
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let limit = 2 * (file_size + items * OVERHEAD);
        if let Some(value) = self.get(key, limit) {
            return Ok(value);
        }
        let value = make()?;
        self.insert(key, value.clone(), size, limit);
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_bounded_and_keeps_what_is_in_use() {
        let limit = 2 * 10 * (100 + OVERHEAD);
        let (mut memo, mut made) = (Memo::default(), 0);
        for edit in 0..1000 {
            for key in (0..9).chain([100 + edit]) {
                match memo.get(key, limit) {
                    Some(value) => assert_eq!(value, key),
                    None => {
                        made += 1;
                        memo.insert(key, key, 100, limit);
                    }
                }
            }
            assert!(memo.young.len() + memo.old.len() <= 42);
        }
        assert_eq!(made, 9 + 1000);
    }
}
