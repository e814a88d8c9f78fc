//! Reads a whole store and tests every checksum, changing nothing.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::marker::{self, Marker};
use super::pack::{Fault, Pack};
use super::{Damage, Store, StoreError, atomic, is_shelf_name};
use crate::census::record::{self, PartHeader};

/// What a store holds.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct StoreReport {
    /// The shelves, by name and then by number.
    pub shelves: Vec<ShelfReport>,
    /// The damaged files.
    pub damage: Vec<Damage>,
}

/// The sound contents of one shelf.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct ShelfReport {
    /// The name of its directory, such as `groups-a-32`.
    pub name: String,
    /// The number of its files.
    pub files: u64,
    /// Their total size.
    pub bytes: u64,
    /// The number of keys with a sound record.
    pub records: u64,
    /// The number of groups in those records, on a shelf of transitive groups.
    pub groups: Option<u64>,
    /// The releases that computed those groups.
    pub releases: BTreeSet<String>,
}

impl Store {
    /// Tests every byte of the store in `directory`. Fails if there is no store, or one of a newer format.
    pub fn check(directory: impl AsRef<Path>) -> Result<StoreReport, StoreError> {
        let directory = directory.as_ref();
        fs::read_dir(directory).map_err(StoreError::io("open the store", directory))?;
        let marker = marker::read(directory)?;
        let contents = atomic::list(directory)?;
        let mut report = StoreReport::default();
        for path in contents.iter().filter(|path| path.is_dir()) {
            if let Some(name) = path.file_name().and_then(|name| name.to_str()).filter(|name| is_shelf_name(name)) {
                let shelf = check_shelf(name, path, &mut report.damage)?;
                report.shelves.extend((shelf.files > 0).then_some(shelf));
            }
        }
        match marker {
            Marker::Sound => {}
            Marker::Missing(_) if contents.iter().all(|path| atomic::is_unfinished(path)) => {}
            Marker::Missing(_) if report.shelves.is_empty() => return Err(StoreError::NotAStore(directory.to_owned())),
            Marker::Missing(damage) | Marker::Damaged(damage) => report.damage.insert(0, damage),
        }
        report.shelves.sort_by_cached_key(|shelf| {
            let stem = shelf.name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            (stem.to_owned(), shelf.name.len(), shelf.name.clone())
        });
        Ok(report)
    }
}

fn check_shelf(name: &str, directory: &Path, damage: &mut Vec<Damage>) -> Result<ShelfReport, StoreError> {
    let mut report = ShelfReport { name: name.to_owned(), ..ShelfReport::default() };
    let mut keys = BTreeSet::new();
    for path in Pack::list(directory)? {
        let count = |key: &str, bytes: Vec<u8>| {
            if keys.insert(key.to_owned())
                && record::is_shelf_of_groups(name)
                && let Some((header, _)) = super::decode::<PartHeader>(&bytes)
            {
                *report.groups.get_or_insert(0) += header.group_count();
                report.releases.insert(header.release);
            }
        };
        match Pack::open(&path).and_then(|pack| pack.read_all(count)) {
            Ok(()) => {}
            Err(Fault::Gone) => continue,
            Err(Fault::Damaged(found)) => damage.push(found),
            Err(Fault::Fatal(error)) => return Err(error),
        }
        report.files += 1;
        report.bytes += fs::metadata(&path).map_or(0, |metadata| metadata.len());
    }
    report.records = keys.len() as u64;
    Ok(report)
}
