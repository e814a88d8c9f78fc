//! A shelf: a directory of packs that together map keys to records.
//!
//! Saving writes the new records and those of the smaller packs into one new pack, and deletes the smaller packs
//! afterwards, as a log-structured merge tree does. So the files are few, and whenever a process is killed and
//! whatever other processes do meanwhile, every saved record is in some file. At worst it is in two.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::pack::{Fault, Pack, Records, keys_starting_with};
use super::{Damage, StoreError, atomic};

/// A pack below this size is always merged into the next.
const SMALL_PACK: u64 = 256 << 10;
/// A pack of this size is never rewritten.
pub(super) const FULL_PACK: u64 = 16 << 20;
/// How soon a missing key makes us look again for other processes' packs.
const RELIST_AFTER: Duration = Duration::from_millis(500);

pub(super) struct Shelf {
    directory: PathBuf,
    packs: BTreeMap<PathBuf, Pack>,
    listed_at: Option<Instant>,
    unsaved: Records,
    pub(super) repairs: Vec<Damage>,
}

impl Shelf {
    pub(super) fn new(directory: PathBuf) -> Shelf {
        atomic::remove_abandoned(&directory);
        Shelf { directory, packs: BTreeMap::new(), listed_at: None, unsaved: Records::new(), repairs: Vec::new() }
    }

    pub(super) fn get(&mut self, key: &str) -> Result<Option<Vec<u8>>, StoreError> {
        if let Some(bytes) = self.unsaved.get(key) {
            return Ok(Some(bytes.clone()));
        }
        loop {
            match self.read_listed(key) {
                Ok(None) if self.listing_is_stale() => {}
                Ok(found) => return Ok(found),
                Err(Fault::Gone) => {}
                Err(Fault::Damaged(damage)) => self.repair(damage)?,
                Err(Fault::Fatal(error)) => return Err(error),
            }
            self.relist()?;
        }
    }

    pub(super) fn keys_starting_with(&mut self, prefix: &str) -> Result<BTreeSet<String>, StoreError> {
        if self.listing_is_stale() {
            self.relist()?;
        }
        let saved = self.packs.values().flat_map(|pack| pack.keys_starting_with(prefix));
        Ok(saved.chain(keys_starting_with(&self.unsaved, prefix)).cloned().collect())
    }

    pub(super) fn put(&mut self, key: &str, bytes: Vec<u8>) {
        self.unsaved.insert(key.to_owned(), bytes);
    }

    /// Writes the unsaved records. If that fails, the disk is as it was and they are still held.
    pub(super) fn save(&mut self) -> Result<(), StoreError> {
        if self.unsaved.is_empty() {
            return Ok(());
        }
        atomic::create_directory(&self.directory, "create")?;
        // The lock only spares two processes from copying the same packs, so a system without locks does no harm.
        let lock = File::open(&self.directory).ok();
        let another_merges = lock.as_ref().is_some_and(|lock| matches!(lock.try_lock(), Err(TryLockError::WouldBlock)));
        self.relist()?;
        let merged = if another_merges { Vec::new() } else { self.packs_to_merge() };

        let mut records = Records::new();
        for path in &merged {
            let damage = salvage(path, &mut records)?;
            self.repairs.extend(damage);
        }
        let new_keys: BTreeSet<String> = self.unsaved.keys().cloned().collect();
        records.append(&mut self.unsaved);
        if let Err(error) = Pack::write(&self.directory, &records) {
            records.retain(|key, _| new_keys.contains(key));
            self.unsaved = records;
            return Err(error);
        }
        for path in merged {
            // A pack that stays, say because it is another user's, holds only duplicates.
            let _ = fs::remove_file(path);
        }
        self.relist()
    }

    /// The smallest packs, while each is at most twice all before it: a record is copied a logarithmic number of times.
    fn packs_to_merge(&self) -> Vec<PathBuf> {
        let mut by_size: Vec<(u64, &PathBuf)> = self.packs.iter().map(|(path, pack)| (pack.size(), path)).collect();
        by_size.sort();
        let mut total: u64 = self.unsaved.values().map(|bytes| bytes.len() as u64).sum();
        let fits = |&(size, _): &(u64, &PathBuf)| {
            let fits = size.max(total) < FULL_PACK && size <= SMALL_PACK.max(2 * total);
            total += size;
            fits
        };
        by_size.into_iter().take_while(fits).map(|(_, path)| path.clone()).collect()
    }

    /// Reads every copy, so that a sound one does not hide a damaged one from repair.
    fn read_listed(&self, key: &str) -> Result<Option<Vec<u8>>, Fault> {
        self.packs.values().try_fold(None, |found, pack| Ok(found.or(pack.read(key)?)))
    }

    fn listing_is_stale(&self) -> bool {
        self.listed_at.is_none_or(|time| time.elapsed() > RELIST_AFTER)
    }

    /// Brings `packs` up to date with the directory.
    fn relist(&mut self) -> Result<(), StoreError> {
        let mut passed_over = BTreeSet::new();
        let mut settled = false;
        while !settled {
            settled = true;
            let paths = Pack::list(&self.directory)?;
            self.packs.retain(|path, _| paths.binary_search(path).is_ok() && path.exists());
            for path in paths {
                if self.packs.contains_key(&path) || passed_over.contains(&path) {
                    continue;
                }
                match Pack::open(&path).and_then(|pack| pack.check_size().map(|()| pack)) {
                    Ok(pack) => {
                        self.packs.insert(path, pack);
                        continue;
                    }
                    Err(Fault::Gone) => {}
                    Err(Fault::Damaged(damage)) => self.repair(damage)?,
                    Err(Fault::Fatal(error)) => return Err(error),
                }
                // Its records are now in a pack that is newer than this listing.
                passed_over.insert(path);
                settled = false;
            }
        }
        self.listed_at = Some(Instant::now());
        Ok(())
    }

    /// Replaces a damaged pack with one of its sound records.
    fn repair(&mut self, damage: Damage) -> Result<(), StoreError> {
        let mut records = Records::new();
        salvage(&damage.path, &mut records)?;
        if !records.is_empty() {
            Pack::write(&self.directory, &records)?;
        }
        match fs::remove_file(&damage.path) {
            Err(error) if atomic::is_gone(&error) => {}
            other => other.map_err(StoreError::io("remove the damaged file", &damage.path))?,
        }
        self.repairs.push(damage);
        Ok(())
    }
}

/// Adds a file's sound records to `records`.
fn salvage(path: &Path, records: &mut Records) -> Result<Option<Damage>, StoreError> {
    let keep = |key: &str, bytes| {
        records.insert(key.to_owned(), bytes);
    };
    match Pack::open(path).and_then(|pack| pack.read_all(keep)) {
        Ok(()) | Err(Fault::Gone) => Ok(None),
        Err(Fault::Damaged(damage)) => Ok(Some(damage)),
        Err(Fault::Fatal(error)) => Err(error),
    }
}
