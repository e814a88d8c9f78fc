//! A store as one piece of code uses it in one run: it signs what it puts, and notes what it gets from other code.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::directory::{Directory, locked};
use crate::error::{Damage, StoreError};
use crate::pack::{Maker, Record};

/// Which stored records a run may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reuse {
    /// Any.
    #[default]
    All,
    /// Only those that it has put itself. So it computes the others again, and replaces them.
    ThisRunOnly,
}

/// A handle on a directory that keeps finished work. Its clones share the directory and the run.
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
#[derive(Clone)]
pub struct Store {
    directory: Arc<Directory>,
    maker: Maker,
    run: Arc<Run>,
}

/// A shelf and a key.
type Place = (String, String);

#[derive(Default)]
struct Run {
    reuse: Reuse,
    /// Kept only under [`Reuse::ThisRunOnly`].
    written: Mutex<BTreeSet<Place>>,
    read_from_others: Mutex<BTreeMap<Maker, BTreeSet<Place>>>,
}

impl Store {
    /// Opens the store in `directory`, creating it if need be. Fails if its format is newer than this release's.
    pub fn open(directory: impl AsRef<Path>) -> Result<Store, StoreError> {
        Ok(Store { directory: Arc::new(Directory::open(directory.as_ref())?), maker: None, run: Arc::default() })
    }

    /// The same directory, for a run that has read and written nothing yet.
    pub fn new_run(&self, reuse: Reuse) -> Store {
        Store { run: Arc::new(Run { reuse, ..Run::default() }), ..self.clone() }
    }

    /// The same run, for the code that `maker` names.
    pub fn signed(&self, maker: Maker) -> Store {
        Store { maker, ..self.clone() }
    }

    /// Which records this run may use.
    pub fn reuse(&self) -> Reuse {
        self.run.reuse
    }

    /// The code that this handle signs for.
    pub fn maker(&self) -> &Maker {
        &self.maker
    }

    /// The bytes under this key. A damaged record is dropped from the store and reads as `None`.
    pub fn get(&self, shelf: &str, key: &str) -> Result<Option<Vec<u8>>, StoreError> {
        Ok(self.get_record(shelf, key)?.map(|record| record.bytes))
    }

    /// As [`Store::get`], with the code that made the record.
    pub fn get_record(&self, shelf: &str, key: &str) -> Result<Option<Record>, StoreError> {
        let place = || (shelf.to_owned(), key.to_owned());
        if self.run.reuse == Reuse::ThisRunOnly && !locked(&self.run.written).contains(&place()) {
            return Ok(None);
        }
        let record = locked(&*self.directory.shelf(shelf)?).get(key, &self.maker)?;
        if let Some(record) = record.as_ref().filter(|record| record.maker != self.maker) {
            locked(&self.run.read_from_others).entry(record.maker.clone()).or_default().insert(place());
        }
        Ok(record)
    }

    /// Puts a record that took `cpu_time` to compute in the place of any other with its key. It reaches the disk once
    /// half a second of work is waiting.
    ///
    /// Fails unless the name of the shelf consists of lower-case letters, digits and hyphens.
    pub fn put(&self, shelf: &str, key: &str, bytes: Vec<u8>, cpu_time: Duration) -> Result<(), StoreError> {
        self.directory.put(shelf, key, Record { bytes, maker: self.maker.clone() }, cpu_time)?;
        if self.run.reuse == Reuse::ThisRunOnly {
            locked(&self.run.written).insert((shelf.to_owned(), key.to_owned()));
        }
        Ok(())
    }

    /// Writes all waiting records to the disk. Dropping the last handle does so too, but cannot report a failure.
    pub fn flush(&self) -> Result<(), StoreError> {
        self.directory.flush()
    }

    /// The damaged files that were met and mended since the last call.
    pub fn take_repairs(&self) -> Vec<Damage> {
        self.directory.take_repairs()
    }

    /// How many records this run has got since the last call that other code than their reader made, by that code.
    pub fn take_other_makers(&self) -> BTreeMap<Maker, u64> {
        let read = mem::take(&mut *locked(&self.run.read_from_others));
        read.into_iter().map(|(maker, places)| (maker, places.len() as u64)).collect()
    }

    /// The keys on a shelf that start with `prefix`.
    pub fn keys_starting_with(&self, shelf: &str, prefix: &str) -> Result<BTreeSet<String>, StoreError> {
        locked(&*self.directory.shelf(shelf)?).keys_starting_with(prefix)
    }

    /// The error for a record that passed its checksum and still makes no sense to its reader.
    pub fn malformed(&self, shelf: &str, key: &str) -> StoreError {
        StoreError::Malformed { path: self.directory.path.join(shelf), key: key.to_owned() }
    }
}
