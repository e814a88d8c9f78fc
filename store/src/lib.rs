//! The store: a directory of checksummed records that survives crashes and that processes can share.
//!
//! A record has a key and lies on a shelf, which is a subdirectory. `docs/store.md` describes the files.

mod atomic;
mod check;
mod error;
mod marker;
mod pack;
mod shelf;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use check::{Checked, ShelfSize};
pub use error::{Damage, StoreError};
use marker::Marker;
use shelf::Shelf;

/// The format that this release writes, and the newest that it reads.
const FORMAT: u32 = 1;
/// The most finished work that a killed process loses.
const MOST_UNSAVED_WORK: Duration = Duration::from_millis(500);

/// A directory that keeps finished work.
///
/// ```
/// # use std::time::Duration;
/// # let directory = tempfile::tempdir()?;
/// let store = store::Store::open(&directory)?;
/// store.put("notes", "greeting", b"hello".to_vec(), Duration::ZERO)?;
/// store.flush()?;
/// assert_eq!(store::Store::open(&directory)?.get("notes", "greeting")?.unwrap(), b"hello");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Store {
    directory: PathBuf,
    shelves: Mutex<BTreeMap<String, Arc<Mutex<Shelf>>>>,
    unsaved: Mutex<Unsaved>,
    repaired_marker: Mutex<Option<Damage>>,
}

#[derive(Default)]
struct Unsaved {
    work: Duration,
    bytes: u64,
}

impl Store {
    /// Opens the store in `directory`, creating it if need be. Fails if its format is newer than this release's.
    pub fn open(directory: impl AsRef<Path>) -> Result<Store, StoreError> {
        let directory =
            std::path::absolute(&directory).map_err(StoreError::io("open the store", directory.as_ref()))?;
        if directory.is_file() {
            return Err(StoreError::io("open the store", &directory)(std::io::ErrorKind::NotADirectory.into()));
        }
        atomic::create_directory(&directory, "create the store")?;
        let found = marker::read(&directory)?;
        if !matches!(found, Marker::Sound) {
            marker::write(&directory)?;
        }
        let repaired_marker = Mutex::new(if let Marker::Damaged(damage) = found { Some(damage) } else { None });
        Ok(Store { directory, shelves: Mutex::default(), unsaved: Mutex::default(), repaired_marker })
    }

    /// The record with this key. A damaged record is dropped from the store and reads as `None`.
    pub fn get(&self, shelf: &str, key: &str) -> Result<Option<Vec<u8>>, StoreError> {
        locked(&*self.shelf(shelf)?).get(key)
    }

    /// Adds a record that took `cpu_time` to compute. It reaches the disk once half a second of work is waiting.
    ///
    /// A key must determine its record: if several are put under one key, [`Store::get`] returns any of them.
    /// Fails unless the name of the shelf consists of lower-case letters, digits and hyphens.
    pub fn put(&self, shelf: &str, key: &str, bytes: Vec<u8>, cpu_time: Duration) -> Result<(), StoreError> {
        let length = (key.len() + bytes.len()) as u64;
        locked(&*self.shelf(shelf)?).put(key, bytes);
        let due = {
            let mut unsaved = locked(&self.unsaved);
            unsaved.work = unsaved.work.saturating_add(cpu_time);
            unsaved.bytes += length;
            unsaved.work >= MOST_UNSAVED_WORK || unsaved.bytes >= shelf::FULL_PACK
        };
        if due { self.flush() } else { Ok(()) }
    }

    /// Writes all waiting records to the disk. Dropping the store does so too, but cannot report a failure.
    pub fn flush(&self) -> Result<(), StoreError> {
        *locked(&self.unsaved) = Unsaved::default();
        self.open_shelves().iter().map(|shelf| locked(shelf).save()).fold(Ok(()), Result::and)
    }

    /// The damaged files that were met and mended since the last call.
    pub fn take_repairs(&self) -> Vec<Damage> {
        let mut repairs = Vec::from_iter(locked(&self.repaired_marker).take());
        for shelf in self.open_shelves() {
            repairs.extend(mem::take(&mut locked(&shelf).repairs));
        }
        repairs
    }

    /// The keys on a shelf that start with `prefix`.
    pub fn keys_starting_with(&self, shelf: &str, prefix: &str) -> Result<BTreeSet<String>, StoreError> {
        locked(&*self.shelf(shelf)?).keys_starting_with(prefix)
    }

    /// The error for a record that passed its checksum and still makes no sense to its reader.
    pub fn malformed(&self, shelf: &str, key: &str) -> StoreError {
        StoreError::Malformed { path: self.directory.join(shelf), key: key.to_owned() }
    }

    fn shelf(&self, name: &str) -> Result<Arc<Mutex<Shelf>>, StoreError> {
        if !is_shelf_name(name) {
            return Err(StoreError::ShelfName(name.to_owned()));
        }
        let open = || Arc::new(Mutex::new(Shelf::new(self.directory.join(name))));
        Ok(locked(&self.shelves).entry(name.to_owned()).or_insert_with(open).clone())
    }

    fn open_shelves(&self) -> Vec<Arc<Mutex<Shelf>>> {
        locked(&self.shelves).values().cloned().collect()
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}

fn is_shelf_name(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

/// The bincode settings of format 1. The limit keeps a false length from exhausting the memory.
fn bincode_settings() -> impl bincode::config::Config {
    bincode::config::standard().with_little_endian().with_variable_int_encoding().with_limit::<{ 1 << 30 }>()
}

/// A value in the encoding that `docs/store.md` defines.
pub fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, bincode_settings()).expect("plain data always encodes")
}

/// The value at the start of `bytes`, and what follows it.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<(T, &[u8])> {
    let (value, length) = bincode::serde::decode_from_slice(bytes, bincode_settings()).ok()?;
    Some((value, &bytes[length..]))
}

/// Ignores poisoning: the panic is on its way to the caller, and finished parts should still be saved.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
