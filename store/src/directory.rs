//! An open store: its shelves, and when their new records are written.

use std::collections::BTreeMap;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::atomic;
use crate::error::{Damage, StoreError};
use crate::marker::{self, Marker};
use crate::pack::Record;
use crate::shelf::{FULL_PACK, Shelf, is_shelf_name};

/// The most finished work that a killed process loses.
const MOST_UNSAVED_WORK: Duration = Duration::from_millis(500);

pub(super) struct Directory {
    pub path: PathBuf,
    shelves: Mutex<BTreeMap<String, Arc<Mutex<Shelf>>>>,
    unsaved: Mutex<Unsaved>,
    repaired_marker: Mutex<Option<Damage>>,
}

#[derive(Default)]
struct Unsaved {
    work: Duration,
    bytes: u64,
}

impl Directory {
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        let path = std::path::absolute(path).map_err(StoreError::io("open the store", path))?;
        if path.is_file() {
            return Err(StoreError::io("open the store", &path)(std::io::ErrorKind::NotADirectory.into()));
        }
        atomic::create_directory(&path, "create the store")?;
        let found = marker::read(&path)?;
        if !matches!(found, Marker::Sound) {
            marker::write(&path)?;
        }
        let repaired_marker = Mutex::new(if let Marker::Damaged(damage) = found { Some(damage) } else { None });
        Ok(Self { path, shelves: Mutex::default(), unsaved: Mutex::default(), repaired_marker })
    }

    pub fn put(&self, shelf: &str, key: &str, record: Record, cpu_time: Duration) -> Result<(), StoreError> {
        let length = (key.len() + record.bytes.len()) as u64;
        locked(&*self.shelf(shelf)?).put(key, record);
        let due = {
            let mut unsaved = locked(&self.unsaved);
            unsaved.work = unsaved.work.saturating_add(cpu_time);
            unsaved.bytes += length;
            unsaved.work >= MOST_UNSAVED_WORK || unsaved.bytes >= FULL_PACK
        };
        if due { self.flush() } else { Ok(()) }
    }

    pub fn flush(&self) -> Result<(), StoreError> {
        *locked(&self.unsaved) = Unsaved::default();
        self.open_shelves().iter().map(|shelf| locked(shelf).save()).fold(Ok(()), Result::and)
    }

    pub fn take_repairs(&self) -> Vec<Damage> {
        let mut repairs = Vec::from_iter(locked(&self.repaired_marker).take());
        for shelf in self.open_shelves() {
            repairs.extend(mem::take(&mut locked(&shelf).repairs));
        }
        repairs
    }

    pub fn shelf(&self, name: &str) -> Result<Arc<Mutex<Shelf>>, StoreError> {
        if !is_shelf_name(name) {
            return Err(StoreError::ShelfName(name.to_owned()));
        }
        let open = || Arc::new(Mutex::new(Shelf::new(self.path.join(name))));
        Ok(locked(&self.shelves).entry(name.to_owned()).or_insert_with(open).clone())
    }

    fn open_shelves(&self) -> Vec<Arc<Mutex<Shelf>>> {
        locked(&self.shelves).values().cloned().collect()
    }
}

impl Drop for Directory {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}

/// Ignores poisoning: the panic is on its way to the caller, and finished work should still be saved.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
