//! Remembers which contents are already formatted.
//!
//! The cache is one file, which holds a hash table of fixed size. An entry is a 32-bit count of the
//! Markdown blocks that were left alone, and a 96-bit digest of the content, its settings, the
//! build and that count. An entry means only "this was seen formatted". One that is stale, corrupt
//! or half written by another run matches nothing, so no lock or version is needed.

use std::{
    fs::{self, File},
    hash::Hash,
    io,
    path::Path,
};

use etcetera::BaseStrategy;
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64, xxh3_128_with_seed};

const COUNT_SIZE: usize = size_of::<u32>();
const ENTRY: usize = size_of::<u128>();
const ENTRIES_PER_BUCKET: usize = 8;
const BUCKET: usize = ENTRY * ENTRIES_PER_BUCKET;
/// The table then takes 2 MiB, and has room for 131,072 files.
const BUCKETS: u64 = 1 << 14;

pub struct Cache {
    table: File,
    /// A digest of the program's sources, which is the same wherever and whenever it was built.
    build: u64,
}

/// The table's entry for one content with one set of settings, whether or not it is there yet.
pub struct Entry<'c> {
    table: &'c File,
    digest: u128,
}

impl Cache {
    /// Returns `None` if there is nowhere to keep the cache.
    pub fn open() -> Option<Self> {
        let directory =
            etcetera::choose_base_strategy().ok()?.cache_dir().join(env!("CARGO_PKG_NAME"));
        let build = xxh3_64(env!("ORI_TS_FMT_BUILD").as_bytes());
        Some(Self { table: open_table(&directory).ok()?, build })
    }

    /// `settings` are everything but the content that the formatted text depends on.
    pub fn entry(&self, content: &[u8], settings: impl Hash) -> Entry<'_> {
        let mut seed = Xxh3Default::new();
        (self.build, settings).hash(&mut seed);
        Entry { table: &self.table, digest: xxh3_128_with_seed(content, seed.digest()) }
    }
}

impl Entry<'_> {
    /// If the content is known to be formatted, how many of its code blocks were left alone.
    pub fn blocks_left(&self) -> Option<u32> {
        self.read_bucket().into_iter().find_map(|entry| {
            let count = u32::from_le_bytes(*entry.first_chunk()?);
            (entry == self.with_count(count)).then_some(count)
        })
    }

    /// Notes that the content is formatted. In a full bucket this replaces an entry, which the new
    /// one's digest chooses.
    pub fn record_formatted(&self, blocks_left: u32) {
        let (new, bucket) = (self.with_count(blocks_left), self.read_bucket());
        let free = bucket.iter().position(|&entry| entry == [0; ENTRY] || entry == new);
        let slot = free.unwrap_or(usize::from(new[ENTRY - 1]) % ENTRIES_PER_BUCKET);
        let _ = write_at(self.table, &new, self.bucket_offset() + (slot * ENTRY) as u64);
    }

    /// The entry's bytes in the table: `count`, and then a digest that covers the count too.
    fn with_count(&self, count: u32) -> [u8; ENTRY] {
        let digest = xxh3_128_with_seed(&self.digest.to_le_bytes(), count.into());
        let mut entry = [0; ENTRY];
        entry[..COUNT_SIZE].copy_from_slice(&count.to_le_bytes());
        entry[COUNT_SIZE..].copy_from_slice(&digest.to_le_bytes()[..ENTRY - COUNT_SIZE]);
        entry
    }

    fn bucket_offset(&self) -> u64 {
        let bucket = self.digest as u64 % BUCKETS;
        bucket * BUCKET as u64
    }

    /// Reads the bucket that this entry belongs in. Entries that cannot be read count as empty.
    fn read_bucket(&self) -> [[u8; ENTRY]; ENTRIES_PER_BUCKET] {
        let mut bucket = [[0; ENTRY]; ENTRIES_PER_BUCKET];
        let _ = read_at(self.table, bucket.as_flattened_mut(), self.bucket_offset());
        bucket
    }
}

fn open_table(directory: &Path) -> io::Result<File> {
    let path = directory.join("formatted");
    let writable =
        || File::options().read(true).write(true).create(true).truncate(false).open(&path);
    match fs::symlink_metadata(&path) {
        // A link could lead to any file, which must not be overwritten.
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
