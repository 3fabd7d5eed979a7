//! Remembers which contents are already formatted.
//!
//! The cache is one file: a hash table of fixed size whose entries are 128-bit digests of content,
//! options and build. An entry means only "this digest was seen formatted", so one that is stale,
//! torn by a concurrent write or garbage matches nothing, and no lock or version is needed.

use std::{
    fs::{self, File},
    io,
    path::Path,
};

use etcetera::BaseStrategy;
use ori_ts_fmt::Options;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128_with_seed};

const ENTRY: usize = size_of::<u128>();
const ENTRIES_PER_BUCKET: usize = 8;
const BUCKET: usize = ENTRY * ENTRIES_PER_BUCKET;
/// 2 MiB in all, for 131,072 files.
const BUCKETS: u64 = 1 << 14;

pub struct Cache {
    file: File,
    /// Stands for the options and the build.
    seed: u64,
}

impl Cache {
    /// `None` if there is nowhere to keep it.
    pub fn open(options: &Options) -> Option<Self> {
        let executable = std::env::current_exe().ok()?;
        let metadata = fs::metadata(&executable).ok()?;
        let build =
            (env!("CARGO_PKG_VERSION"), executable, metadata.len(), metadata.modified().ok()?);
        let directory =
            etcetera::choose_base_strategy().ok()?.cache_dir().join(env!("CARGO_PKG_NAME"));
        let file = open_table(&directory).ok()?;
        Some(Self { file, seed: xxh3_64(format!("{build:?} {options:?}").as_bytes()) })
    }

    pub fn contains(&self, content: &[u8]) -> bool {
        let (digest, offset) = self.locate(content);
        self.bucket(offset).as_chunks::<ENTRY>().0.contains(&digest)
    }

    /// A full bucket loses an entry, chosen by the new one's digest.
    pub fn insert(&self, content: &[u8]) {
        let (digest, offset) = self.locate(content);
        let bucket = self.bucket(offset);
        let free =
            bucket.as_chunks().0.iter().position(|&entry| entry == [0; ENTRY] || entry == digest);
        let slot = free.unwrap_or(usize::from(digest[ENTRY - 1]) % ENTRIES_PER_BUCKET);
        let _ = write_at(&self.file, &digest, offset + (slot * ENTRY) as u64);
    }

    fn locate(&self, content: &[u8]) -> ([u8; ENTRY], u64) {
        let digest = xxh3_128_with_seed(content, self.seed);
        (digest.to_le_bytes(), digest as u64 % BUCKETS * BUCKET as u64)
    }

    /// What cannot be read is empty.
    fn bucket(&self, offset: u64) -> [u8; BUCKET] {
        let mut bucket = [0; BUCKET];
        let _ = read_at(&self.file, &mut bucket, offset);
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
    fn entries_are_per_seed_and_the_file_is_bounded() {
        let directory = tempfile::tempdir().unwrap();
        let cache = |seed| Cache { file: open_table(directory.path()).unwrap(), seed };
        let first = cache(1);
        first.insert(b"text");
        assert!(cache(1).contains(b"text"));
        assert!(!cache(1).contains(b"text "));
        assert!(!cache(2).contains(b"text"));

        for number in 0..200_000_u32 {
            first.insert(&number.to_le_bytes());
        }
        assert!(first.contains(&199_999_u32.to_le_bytes()));
        assert!(first.file.metadata().unwrap().len() <= 2 << 20);
    }
}
