//! Remembers results from one formatting of a text to the next.

use std::{collections::HashMap, hash::Hash};

use xxhash_rust::xxh3::Xxh3Default;

pub(crate) fn digest(value: impl Hash) -> u128 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.digest128()
}

/// Results by the digest of all that they depend on.
pub(crate) struct Memo<T> {
    /// Each with whether it was used since the last sweep.
    entries: HashMap<u128, (T, bool)>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { entries: HashMap::new() }
    }
}

impl<T> Memo<T> {
    pub fn get_or_try<E>(
        &mut self,
        key: u128,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<&T, E> {
        use std::collections::hash_map::Entry;
        let (value, used) = match self.entries.entry(key) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert((make()?, true)),
        };
        *used = true;
        Ok(value)
    }

    /// Forgets what was not used since the last sweep.
    pub fn sweep(&mut self) {
        self.entries.retain(|_, (_, used)| std::mem::take(used));
    }
}
