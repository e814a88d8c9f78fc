//! Reads a whole store and tests every checksum, changing nothing.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::marker::{self, Marker};
use super::pack::{Fault, Pack, Record};
use crate::atomic;
use crate::error::{Damage, StoreError};
use crate::shelf::is_shelf_name;

/// What [`check`] finds.
#[derive(Debug, Default)]
pub struct Checked {
    /// The shelves, by name and then by number.
    pub shelves: Vec<ShelfSize>,
    /// The damaged files.
    pub damage: Vec<Damage>,
}

/// The sound contents of one shelf.
#[derive(Debug, Default)]
pub struct ShelfSize {
    /// The name of its directory, such as `groups-a-32`.
    pub name: String,
    /// The number of its files.
    pub files: u64,
    /// Their total size.
    pub bytes: u64,
    /// The number of keys with a sound record.
    pub records: u64,
}

/// Tests every byte of the store in `directory`, and shows `visit` each sound record once, with its shelf.
///
/// Fails if there is no store, or one of a newer format.
pub fn check(directory: impl AsRef<Path>, mut visit: impl FnMut(&str, &[u8])) -> Result<Checked, StoreError> {
    let directory = directory.as_ref();
    fs::read_dir(directory).map_err(StoreError::io("open the store", directory))?;
    let marker = marker::read(directory)?;
    let contents = atomic::list(directory)?;
    let mut report = Checked::default();
    for path in contents.iter().filter(|path| path.is_dir()) {
        if let Some(name) = path.file_name().and_then(|name| name.to_str()).filter(|name| is_shelf_name(name)) {
            let shelf = check_shelf(name, path, &mut report.damage, &mut visit)?;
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

fn check_shelf(
    name: &str,
    directory: &Path,
    damage: &mut Vec<Damage>,
    visit: &mut impl FnMut(&str, &[u8]),
) -> Result<ShelfSize, StoreError> {
    let mut report = ShelfSize { name: name.to_owned(), ..ShelfSize::default() };
    let mut keys = BTreeSet::new();
    for path in Pack::list(directory)? {
        let count = |key: &str, record: Record| {
            if keys.insert(key.to_owned()) {
                visit(name, &record.bytes);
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
