//! Remembers which contents are already formatted, and which files still have such a content.
//!
//! Each is one file: a hash table of fixed size whose entries are 128-bit digests, of options and
//! build too. An entry means only "this digest was seen formatted", so one that is stale, torn by a
//! concurrent write or garbage matches nothing, and no lock or version is needed.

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
/// 2 MiB a table, for 131,072 files.
const BUCKETS: u64 = 1 << 14;

pub struct Cache {
    contents: File,
    stamps: File,
    /// Stands for the sources that the program was built from, wherever and whenever that was.
    build: u64,
}

/// The place of one content or file, formatted in one way.
pub struct Entry<'c> {
    file: &'c File,
    digest: u128,
}

impl Cache {
    /// `None` if there is nowhere to keep it.
    pub fn open() -> Option<Self> {
        let directory =
            etcetera::choose_base_strategy().ok()?.cache_dir().join(env!("CARGO_PKG_NAME"));
        let build = xxh3_64(env!("ORI_TS_FMT_BUILD").as_bytes());
        Self::in_directory(&directory, build).ok()
    }

    fn in_directory(directory: &Path, build: u64) -> io::Result<Self> {
        Ok(Self {
            contents: open_table(directory, "formatted")?,
            stamps: open_table(directory, "unchanged")?,
            build,
        })
    }

    pub fn entry(&self, content: &[u8], options: &Options, is_markdown: bool) -> Entry<'_> {
        Entry { file: &self.contents, digest: self.digest(content, options, is_markdown) }
    }

    /// For the file as it is now, which spares reading it. This must come before it is read.
    pub fn file_entry(
        &self,
        path: &Path,
        options: &Options,
        is_markdown: bool,
    ) -> Option<Entry<'_>> {
        let stamp = stamp(path)?.map(u64::to_le_bytes);
        Some(Entry {
            file: &self.stamps,
            digest: self.digest(stamp.as_flattened(), options, is_markdown),
        })
    }

    fn digest(&self, bytes: &[u8], options: &Options, is_markdown: bool) -> u128 {
        let Options { width, compat } = *options;
        let way =
            [self.build, width as u64, compat.into(), is_markdown.into()].map(u64::to_le_bytes);
        xxh3_128_with_seed(bytes, xxh3_64(way.as_flattened()))
    }
}

/// What any later write changes, as no program can set the change time. `None` for a file that
/// changed so lately that another write could fall in the same tick of the file system's clock.
#[cfg(unix)]
fn stamp(path: &Path) -> Option<[u64; 6]> {
    use std::{
        os::unix::fs::MetadataExt,
        time::{Duration, UNIX_EPOCH},
    };
    let now = UNIX_EPOCH.elapsed().ok()?;
    let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    let changed = Duration::new(file.ctime().try_into().ok()?, file.ctime_nsec().try_into().ok()?);
    let tick = Duration::from_millis(if changed.subsec_nanos() == 0 { 2000 } else { 50 });
    let (modified, nanoseconds) = (file.mtime() as u64, file.mtime_nsec() as u64);
    (changed + tick < now).then_some([
        file.dev(),
        file.ino(),
        file.len(),
        changed.as_nanos() as u64,
        modified,
        nanoseconds,
    ])
}

#[cfg(not(unix))]
fn stamp(_: &Path) -> Option<[u64; 6]> {
    None
}

impl Entry<'_> {
    pub fn is_formatted(&self) -> bool {
        self.bucket().as_chunks::<ENTRY>().0.contains(&self.digest.to_le_bytes())
    }

    /// A full bucket loses an entry, chosen by the new one's digest.
    pub fn record_formatted(&self) {
        let (digest, bucket) = (self.digest.to_le_bytes(), self.bucket());
        let free =
            bucket.as_chunks().0.iter().position(|&entry| entry == [0; ENTRY] || entry == digest);
        let slot = free.unwrap_or(usize::from(digest[ENTRY - 1]) % ENTRIES_PER_BUCKET);
        let _ = write_at(self.file, &digest, self.offset() + (slot * ENTRY) as u64);
    }

    fn offset(&self) -> u64 {
        self.digest as u64 % BUCKETS * BUCKET as u64
    }

    /// What cannot be read is empty.
    fn bucket(&self) -> [u8; BUCKET] {
        let mut bucket = [0; BUCKET];
        let _ = read_at(self.file, &mut bucket, self.offset());
        bucket
    }
}

fn open_table(directory: &Path, name: &str) -> io::Result<File> {
    let path = directory.join(name);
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
            [1, 2].map(|build| Cache::in_directory(directory.path(), build).unwrap());
        let options = Options::default();
        first.entry(b"text", &options, false).record_formatted();
        assert!(first.entry(b"text", &options, false).is_formatted());
        assert!(!first.entry(b"text ", &options, false).is_formatted());
        assert!(!first.entry(b"text", &options, true).is_formatted());
        assert!(!second.entry(b"text", &options, false).is_formatted());

        for number in 0..200_000_u32 {
            first.entry(&number.to_le_bytes(), &options, false).record_formatted();
        }
        assert!(first.entry(&199_999_u32.to_le_bytes(), &options, false).is_formatted());
        assert!(first.contents.metadata().unwrap().len() <= 2 << 20);
    }
}
