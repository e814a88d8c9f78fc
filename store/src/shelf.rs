//! A shelf: a directory of packs that together map keys to records.
//!
//! Saving writes the new records and those of the smaller packs into one new pack, and deletes the smaller packs
//! afterwards, as a log-structured merge tree does. So the files are few, and whenever a process is killed and
//! whatever other processes do meanwhile, every saved record is in some file. At worst it is in two.
//! A larger pack that has an older record under one of the new keys is written again without it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::pack::{Fault, Maker, Pack, Record, Records, keys_starting_with};
use crate::atomic;
use crate::error::{Damage, StoreError};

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

    /// Of several copies, one by the `preferred` maker.
    pub(super) fn get(&mut self, key: &str, preferred: &Maker) -> Result<Option<Record>, StoreError> {
        if let Some(record) = self.unsaved.get(key) {
            return Ok(Some(record.clone()));
        }
        loop {
            match self.read_listed(key, preferred) {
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

    pub(super) fn put(&mut self, key: &str, record: Record) {
        self.unsaved.insert(key.to_owned(), record);
    }

    /// Writes the unsaved records. If that fails, the disk is as it was and they are still held.
    pub(super) fn save(&mut self) -> Result<(), StoreError> {
        if self.unsaved.is_empty() {
            return Ok(());
        }
        atomic::create_directory(&self.directory, "create")?;
        // The lock keeps two processes from copying the same packs. Without locks they do, and nothing is lost.
        let lock = File::open(&self.directory).ok();
        let mut busy = lock.as_ref().filter(|lock| matches!(lock.try_lock(), Err(TryLockError::WouldBlock)));
        self.relist()?;
        // A merge can be left to the other process, but its copy would bring a replaced record back.
        if !self.outdated_packs().is_empty() && busy.take_if(|lock| lock.lock().is_ok()).is_some() {
            self.relist()?;
        }
        let merged = if busy.is_some() { Vec::new() } else { self.packs_to_merge() };
        let outdated = Vec::from_iter(self.outdated_packs().into_iter().filter(|path| !merged.contains(path)));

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
        outdated.iter().try_for_each(|path| self.rewrite_without(path, &new_keys))?;
        self.relist()
    }

    /// The packs that have a record under one of the unsaved keys.
    fn outdated_packs(&self) -> Vec<PathBuf> {
        let outdated = self.packs.iter().filter(|(_, pack)| self.unsaved.keys().any(|key| pack.has(key)));
        outdated.map(|(path, _)| path.clone()).collect()
    }

    fn rewrite_without(&mut self, path: &Path, keys: &BTreeSet<String>) -> Result<(), StoreError> {
        let mut records = Records::new();
        self.repairs.extend(salvage(path, &mut records)?);
        records.retain(|key, _| !keys.contains(key));
        if !records.is_empty() {
            Pack::write(&self.directory, &records)?;
        }
        let _ = fs::remove_file(path);
        Ok(())
    }

    /// The smallest packs, while each is at most twice all before it: a record is copied a logarithmic number of times.
    fn packs_to_merge(&self) -> Vec<PathBuf> {
        let mut by_size: Vec<(u64, &PathBuf)> = self.packs.iter().map(|(path, pack)| (pack.size(), path)).collect();
        by_size.sort();
        let mut total: u64 = self.unsaved.values().map(|record| record.bytes.len() as u64).sum();
        let fits = |&(size, _): &(u64, &PathBuf)| {
            let fits = size.max(total) < FULL_PACK && size <= SMALL_PACK.max(2 * total);
            total += size;
            fits
        };
        by_size.into_iter().take_while(fits).map(|(_, path)| path.clone()).collect()
    }

    /// Reads every copy, so that a sound one does not hide a damaged one from repair.
    fn read_listed(&self, key: &str, preferred: &Maker) -> Result<Option<Record>, Fault> {
        let copies = self.packs.values().filter_map(|pack| pack.read(key).transpose());
        Ok(copies.collect::<Result<Vec<_>, _>>()?.into_iter().max_by_key(|record| record.maker == *preferred))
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

pub(super) fn is_shelf_name(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

/// Adds a file's sound records to `records`.
fn salvage(path: &Path, records: &mut Records) -> Result<Option<Damage>, StoreError> {
    let keep = |key: &str, record| {
        records.insert(key.to_owned(), record);
    };
    match Pack::open(path).and_then(|pack| pack.read_all(keep)) {
        Ok(()) | Err(Fault::Gone) => Ok(None),
        Err(Fault::Damaged(damage)) => Ok(Some(damage)),
        Err(Fault::Fatal(error)) => Err(error),
    }
}
