//! A pack: one immutable file of keyed, checksummed records.
//!
//! ```text
//! magic (8 bytes) | format (u32) | length of the index (u32) | start of the blake3 of these 16 bytes (8)
//! blake3 of the index (32) | index: each record's key, length and blake3, then their makers | the records, end to end
//! ```
//!
//! Numbers are little-endian. Every format keeps the first line, so a newer file is never taken for a damaged one.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::iter;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::atomic;
use crate::encoding::{decode, encode};
use crate::error::{Damage, FORMAT, StoreError};

const MAGIC: &[u8; 8] = b"tcensus\0";
const EXTENSION: &str = "pack";
const HEADER_LENGTH: usize = 24;

/// The name of the code that made a record. Release 0.1.0 recorded none.
pub type Maker = Option<Arc<str>>;

/// What a key holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// Its contents.
    pub bytes: Vec<u8>,
    /// The code that computed them.
    pub maker: Maker,
}

/// Records by their keys.
pub(super) type Records = BTreeMap<String, Record>;

/// What follows the entries of an index, where release 0.1.0 does not look: runs of records that have one maker.
type MakerRuns = Vec<(u64, Option<String>)>;

#[derive(Serialize, Deserialize)]
struct IndexEntry {
    key: String,
    length: u64,
    checksum: [u8; blake3::OUT_LEN],
}

struct Location {
    maker: Maker,
    offset: u64,
    length: u64,
    checksum: [u8; blake3::OUT_LEN],
}

/// Why a pack or a record could not be read.
pub(super) enum Fault {
    /// Another process has merged the file into a new one.
    Gone,
    Damaged(Damage),
    Fatal(StoreError),
}

impl Fault {
    fn damaged(path: &Path, cause: impl Into<String>) -> Fault {
        Fault::Damaged(Damage { path: path.to_owned(), cause: cause.into() })
    }

    fn reading(path: &Path) -> impl Fn(io::Error) -> Fault {
        move |error| match error.kind() {
            _ if atomic::is_gone(&error) => Fault::Gone,
            ErrorKind::UnexpectedEof => Fault::damaged(path, "it is cut off"),
            _ => Fault::Fatal(StoreError::io("read", path)(error)),
        }
    }
}

/// The index of one file.
pub(super) struct Pack {
    path: PathBuf,
    locations: BTreeMap<String, Location>,
    size: u64,
    written_size: u64,
}

impl Pack {
    /// The packs in a directory.
    pub(super) fn list(directory: &Path) -> Result<Vec<PathBuf>, StoreError> {
        let mut paths = atomic::list(directory)?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
        Ok(paths)
    }

    /// Writes a new file in `directory`.
    pub(super) fn write(directory: &Path, records: &Records) -> Result<(), StoreError> {
        let entry = |(key, Record { bytes, .. }): (&String, &Record)| IndexEntry {
            key: key.clone(),
            length: bytes.len() as u64,
            checksum: blake3::hash(bytes).into(),
        };
        let index = encode(&(Vec::from_iter(records.iter().map(entry)), maker_runs(records)));
        let index_length = u32::try_from(index.len()).expect("records are written long before their keys fill 4 GB");
        let (header, checksum) = (header(FORMAT, index_length), blake3::hash(&index));
        let front = [&header[..], checksum.as_bytes(), &index];
        let pieces = front.into_iter().chain(records.values().map(|record| &record.bytes[..]));
        atomic::write(&atomic::fresh_path(directory, EXTENSION), pieces)
    }

    /// Reads a file's index, and none of its records.
    pub(super) fn open(path: &Path) -> Result<Pack, Fault> {
        let reading = Fault::reading(path);
        let mut file = File::open(path).map_err(&reading)?;
        let size = file.metadata().map_err(&reading)?.len();
        let mut found = [0; HEADER_LENGTH];
        file.read_exact(&mut found).map_err(&reading)?;
        let number = |at: usize| u32::from_le_bytes([found[at], found[at + 1], found[at + 2], found[at + 3]]);
        let (format, index_length) = (number(8), number(12));
        if found != header(format, index_length) {
            return Err(Fault::damaged(path, "its header fails its checksum"));
        }
        if format > FORMAT {
            return Err(Fault::Fatal(StoreError::NewerFormat { path: path.to_owned(), format }));
        }

        let mut offset = (HEADER_LENGTH + blake3::OUT_LEN) as u64 + u64::from(index_length);
        if offset > size {
            return Err(Fault::damaged(path, "it is cut off"));
        }
        let mut front = vec![0; blake3::OUT_LEN + index_length as usize];
        file.read_exact(&mut front).map_err(&reading)?;
        let (checksum, index) = front.split_at(blake3::OUT_LEN);
        let entries = if blake3::hash(index) == *checksum { read_index(index) } else { None };
        let entries = entries.ok_or_else(|| Fault::damaged(path, "its index fails its checksum"))?;

        let mut locations = BTreeMap::new();
        for (IndexEntry { key, length, checksum }, maker) in entries {
            locations.insert(key, Location { maker, offset, length, checksum });
            offset = offset.saturating_add(length);
        }
        Ok(Pack { path: path.to_owned(), locations, size, written_size: offset })
    }

    pub(super) fn size(&self) -> u64 {
        self.size
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.locations.contains_key(key)
    }

    pub(super) fn keys_starting_with(&self, prefix: &str) -> impl Iterator<Item = &String> {
        keys_starting_with(&self.locations, prefix)
    }

    /// One record, if the pack has that key.
    pub(super) fn read(&self, key: &str) -> Result<Option<Record>, Fault> {
        let Some(location) = self.locations.get(key) else { return Ok(None) };
        let mut file = File::open(&self.path).map_err(Fault::reading(&self.path))?;
        self.read_from(&mut file, key, location).map(Some)
    }

    /// Hands over every sound record, then reports the damage if there is any.
    pub(super) fn read_all(&self, mut visit: impl FnMut(&str, Record)) -> Result<(), Fault> {
        let mut file = File::open(&self.path).map_err(Fault::reading(&self.path))?;
        let mut outcome = self.check_size();
        for (key, location) in &self.locations {
            match self.read_from(&mut file, key, location) {
                Ok(record) => visit(key, record),
                Err(fault @ Fault::Damaged(_)) => outcome = outcome.and(Err(fault)),
                Err(fault) => return Err(fault),
            }
        }
        outcome
    }

    /// Compares the file's size with what its index adds up to.
    pub(super) fn check_size(&self) -> Result<(), Fault> {
        let Pack { size, written_size, .. } = *self;
        let how = if size < written_size { "cut off" } else { "too long" };
        if size == written_size {
            return Ok(());
        }
        Err(Fault::damaged(&self.path, format!("it is {how}, with {size} bytes in place of {written_size}")))
    }

    fn read_from(&self, file: &mut File, key: &str, location: &Location) -> Result<Record, Fault> {
        if location.offset.saturating_add(location.length) > self.size {
            return Err(Fault::damaged(&self.path, "it is cut off"));
        }
        let mut bytes = vec![0; location.length as usize];
        let read = file.seek(SeekFrom::Start(location.offset)).and_then(|_| file.read_exact(&mut bytes));
        read.map_err(Fault::reading(&self.path))?;
        if blake3::hash(&bytes) != location.checksum {
            return Err(Fault::damaged(&self.path, format!("record {key} fails its checksum")));
        }
        Ok(Record { bytes, maker: location.maker.clone() })
    }
}

pub(super) fn keys_starting_with<'a, T>(
    map: &'a BTreeMap<String, T>,
    prefix: &str,
) -> impl Iterator<Item = &'a String> {
    map.range(prefix.to_owned()..).map(|(key, _)| key).take_while(move |key| key.starts_with(prefix))
}

fn maker_runs(records: &Records) -> MakerRuns {
    let makers = Vec::from_iter(records.values().map(|record| record.maker.as_deref()));
    makers.chunk_by(|first, next| first == next).map(|run| (run.len() as u64, run[0].map(str::to_owned))).collect()
}

/// Each entry with its maker. An entry that no run covers has none.
fn read_index(index: &[u8]) -> Option<Vec<(IndexEntry, Maker)>> {
    let (entries, rest) = decode::<Vec<IndexEntry>>(index)?;
    let runs = if rest.is_empty() { MakerRuns::new() } else { decode(rest)?.0 };
    let makers = runs.into_iter().flat_map(|(length, maker)| iter::repeat_n(maker.map(Arc::from), length as usize));
    Some(entries.into_iter().zip(makers.chain(iter::repeat(None))).collect())
}

fn header(format: u32, index_length: u32) -> [u8; HEADER_LENGTH] {
    let mut header = [0; HEADER_LENGTH];
    header[..8].copy_from_slice(MAGIC);
    header[8..12].copy_from_slice(&format.to_le_bytes());
    header[12..16].copy_from_slice(&index_length.to_le_bytes());
    let checksum = blake3::hash(&header[..16]);
    header[16..].copy_from_slice(&checksum.as_bytes()[..8]);
    header
}
