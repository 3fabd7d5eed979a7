//! Remembers which contents are already formatted.
//!
//! It is one file: a hash table of fixed size. An entry is a 96-bit digest of a content, its settings
//! and the build, and a count that is covered by the digest too. It means only "this was seen
//! formatted", so one that is stale, torn by a concurrent write or garbage matches nothing, and no
//! lock or version is needed.

use std::{
    fs::{self, File},
    hash::Hash,
    io,
    path::Path,
};

use etcetera::BaseStrategy;
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64, xxh3_128_with_seed};

const ENTRY: usize = size_of::<u128>();
const ENTRIES_PER_BUCKET: usize = 8;
const BUCKET: usize = ENTRY * ENTRIES_PER_BUCKET;
/// 2 MiB, for 131,072 files.
const BUCKETS: u64 = 1 << 14;

pub struct Cache {
    table: File,
    /// Stands for the sources that the program was built from, wherever and whenever that was.
    build: u64,
}

/// The place of one content, formatted in one way.
pub struct Entry<'c> {
    table: &'c File,
    digest: u128,
}

impl Cache {
    /// `None` if there is nowhere to keep it.
    pub fn open() -> Option<Self> {
        let directory =
            etcetera::choose_base_strategy().ok()?.cache_dir().join(env!("CARGO_PKG_NAME"));
        let build = xxh3_64(env!("ORI_TS_FMT_BUILD").as_bytes());
        Some(Self { table: open_table(&directory).ok()?, build })
    }

    /// `way` is all else that the result depends on.
    pub fn entry(&self, content: &[u8], way: impl Hash) -> Entry<'_> {
        let mut seed = Xxh3Default::new();
        (self.build, way).hash(&mut seed);
        Entry { table: &self.table, digest: xxh3_128_with_seed(content, seed.digest()) }
    }
}

impl Entry<'_> {
    /// If the content is known to be formatted, how many of its code blocks were left alone.
    pub fn blocks_left(&self) -> Option<u32> {
        let bucket = self.bucket();
        let mut counts =
            bucket.as_chunks().0.iter().map(|entry| (entry, u128::from_le_bytes(*entry) as u32));
        counts.find(|&(entry, count)| *entry == self.with_count(count)).map(|(_, count)| count)
    }

    /// A full bucket loses an entry, chosen by the new one's digest.
    pub fn record_formatted(&self, blocks_left: u32) {
        let (new, bucket) = (self.with_count(blocks_left), self.bucket());
        let free =
            bucket.as_chunks().0.iter().position(|&entry| entry == [0; ENTRY] || entry == new);
        let slot = free.unwrap_or(usize::from(new[ENTRY - 1]) % ENTRIES_PER_BUCKET);
        let _ = write_at(self.table, &new, self.offset() + (slot * ENTRY) as u64);
    }

    fn with_count(&self, count: u32) -> [u8; ENTRY] {
        let digest = xxh3_128_with_seed(&self.digest.to_le_bytes(), count.into());
        (digest << u32::BITS | u128::from(count)).to_le_bytes()
    }

    fn offset(&self) -> u64 {
        self.digest as u64 % BUCKETS * BUCKET as u64
    }

    /// What cannot be read is empty.
    fn bucket(&self) -> [u8; BUCKET] {
        let mut bucket = [0; BUCKET];
        let _ = read_at(self.table, &mut bucket, self.offset());
        bucket
    }
}

fn open_table(directory: &Path) -> io::Result<File> {
    let path = directory.join("formatted");
    let writable =
        || File::options().read(true).write(true).create(true).truncate(false).open(&path);
    match fs::symlink_metadata(&path) {
        // Whatever else it leads to is not ours to write in.
        Ok(metadata) if !metadata.is_file() => Err(io::ErrorKind::InvalidInput.into()),
        Ok(_) => writable().or_else(|_| File::open(&path)),
        Err(_) => fs::create_dir_all(directory).and_then(|()| writable()),
    }
}

#[cfg(unix)]
fn read_at(file: &File, bytes: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::unix::fs::FileExt::read_at(file, bytes, offset)
}

#[cfg(unix)]
fn write_at(file: &File, bytes: &[u8], offset: u64) -> io::Result<usize> {
    std::os::unix::fs::FileExt::write_at(file, bytes, offset)
}

#[cfg(windows)]
fn read_at(file: &File, bytes: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::windows::fs::FileExt::seek_read(file, bytes, offset)
}

#[cfg(windows)]
fn write_at(file: &File, bytes: &[u8], offset: u64) -> io::Result<usize> {
    std::os::windows::fs::FileExt::seek_write(file, bytes, offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_per_build_and_the_file_is_bounded() {
        let directory = tempfile::tempdir().unwrap();
        let [first, second] =
            [1, 2].map(|build| Cache { table: open_table(directory.path()).unwrap(), build });
        first.entry(b"text", 80).record_formatted(3);
        assert_eq!(first.entry(b"text", 80).blocks_left(), Some(3));
        assert_eq!(first.entry(b"text ", 80).blocks_left(), None);
        assert_eq!(first.entry(b"text", 81).blocks_left(), None);
        assert_eq!(second.entry(b"text", 80).blocks_left(), None);

        for number in 0..200_000_u32 {
            first.entry(&number.to_le_bytes(), ()).record_formatted(0);
        }
        assert_eq!(first.entry(&199_999_u32.to_le_bytes(), ()).blocks_left(), Some(0));
        assert!(first.table.metadata().unwrap().len() <= 2 << 20);
    }
}
