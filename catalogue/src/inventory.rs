//! What a store holds: the store's own check, with the groups counted on the shelves that have them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::census::record::{self, PartHeader};
use store::{Damage, StoreError};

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

/// Tests every byte of the store in `directory`. Fails if there is no store, or one of a newer format.
pub fn inventory(directory: &Path) -> Result<StoreReport, StoreError> {
    let mut contents: BTreeMap<String, ShelfReport> = BTreeMap::new();
    let checked = store::check(directory, |shelf, bytes| {
        if record::is_shelf_of_groups(shelf)
            && let Some((header, _)) = store::decode::<PartHeader>(bytes)
        {
            let report = contents.entry(shelf.to_owned()).or_default();
            *report.groups.get_or_insert(0) += header.group_count();
            report.releases.insert(header.release);
        }
    })?;
    let shelves = checked.shelves.into_iter().map(|store::ShelfSize { name, files, bytes, records }| {
        let of_groups = contents.remove(&name).unwrap_or_default();
        ShelfReport { name, files, bytes, records, ..of_groups }
    });
    Ok(StoreReport { shelves: shelves.collect(), damage: checked.damage })
}
