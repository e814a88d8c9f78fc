//! Files that appear whole or not at all, and the listing of a directory that others are changing.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::error::StoreError;

const UNFINISHED: &str = "unfinished";
/// No live process takes this long to write one file.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// A path in `directory` that no process on any machine has used.
pub(super) fn fresh_path(directory: &Path, extension: &str) -> PathBuf {
    let random = RandomState::new().hash_one((SystemTime::now(), std::process::id()));
    directory.join(format!("{random:016x}.{extension}"))
}

/// Writes `pieces` under a temporary name, forces them to the disk, and only then renames the file to `path`.
pub(super) fn write<'a>(path: &Path, pieces: impl IntoIterator<Item = &'a [u8]>) -> Result<(), StoreError> {
    let directory = path.parent().expect("every file of a store lies in a directory");
    let temporary = fresh_path(directory, UNFINISHED);
    if let Err(cause) = write_durably(&temporary, pieces).and_then(|()| fs::rename(&temporary, path)) {
        let _ = fs::remove_file(&temporary);
        return Err(StoreError::io("write", path)(cause));
    }
    // The new name must outlast a power cut before the caller deletes older files.
    sync_directory(directory)
}

/// Creates a directory and those above it, so that they outlast a power cut.
pub(super) fn create_directory(directory: &Path, action: &'static str) -> Result<(), StoreError> {
    let missing: Vec<&Path> = directory.ancestors().take_while(|path| !path.exists()).collect();
    fs::create_dir_all(directory).map_err(StoreError::io(action, directory))?;
    missing.into_iter().filter_map(Path::parent).try_for_each(sync_directory)
}

/// Forces a directory's names to the disk. It is no failure if the system has no such call for directories.
fn sync_directory(directory: &Path) -> Result<(), StoreError> {
    let sync = || if cfg!(unix) { File::open(directory)?.sync_all() } else { Ok(()) };
    #[cfg(test)]
    let sync = || tests::watch_sync(directory).and_then(|()| sync());
    match sync() {
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
        other => other.map_err(StoreError::io("sync", directory)),
    }
}

fn write_durably<'a>(path: &Path, pieces: impl IntoIterator<Item = &'a [u8]>) -> io::Result<()> {
    let mut file = BufWriter::with_capacity(1 << 16, File::create_new(path)?);
    pieces.into_iter().try_for_each(|piece| file.write_all(piece))?;
    file.flush()?;
    file.get_ref().sync_all()
}

/// Whether the error says that another process has deleted the file.
pub(super) fn is_gone(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle)
}

/// The sorted contents of a directory; none if it does not exist.
pub(super) fn list(directory: &Path) -> Result<Vec<PathBuf>, StoreError> {
    let listing = fs::read_dir(directory).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = match listing {
        Err(error) if is_gone(&error) => Vec::new(),
        other => other.map_err(StoreError::io("list", directory))?,
    };
    paths.sort();
    Ok(paths)
}

/// Whether this is a file that some process began to write.
pub(super) fn is_unfinished(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == UNFINISHED)
}

/// Deletes what killed processes left half written.
pub(super) fn remove_abandoned(directory: &Path) {
    for path in list(directory).unwrap_or_default().into_iter().filter(|path| is_unfinished(path)) {
        let age = fs::metadata(&path).and_then(|metadata| metadata.modified()).map(|time| time.elapsed());
        if matches!(age, Ok(Ok(age)) if age > ABANDONED_AFTER) {
            let _ = fs::remove_file(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use super::*;
    use crate::Store;

    thread_local! {
        static SYNCED: RefCell<Vec<PathBuf>> = RefCell::default();
        static FAILURE: Cell<Option<ErrorKind>> = Cell::default();
    }

    pub(super) fn watch_sync(directory: &Path) -> io::Result<()> {
        SYNCED.with_borrow_mut(|synced| synced.push(directory.to_owned()));
        FAILURE.get().map_or(Ok(()), |kind| Err(kind.into()))
    }

    fn save(store: &Store, key: &str) -> Result<(), StoreError> {
        store.put("notes", key, vec![1], Duration::ZERO).and_then(|()| store.flush())
    }

    #[test]
    fn the_parent_of_each_new_directory_is_synced() {
        let directory = tempfile::tempdir().unwrap();
        let root = directory.path().join("store");
        let store = Store::open(&root).unwrap();
        assert_eq!(SYNCED.take(), [directory.path(), &root]);
        save(&store, "first").unwrap();
        assert_eq!(SYNCED.take(), [root.clone(), root.join("notes")]);
    }

    #[test]
    fn no_older_pack_is_deleted_after_a_failed_sync() {
        let directory = tempfile::tempdir().unwrap();
        let (store, shelf) = (Store::open(&directory).unwrap(), directory.path().join("notes"));
        save(&store, "first").unwrap();
        let older = list(&shelf).unwrap().remove(0);
        FAILURE.set(Some(ErrorKind::Other));
        assert!(save(&store, "second").unwrap_err().to_string().starts_with("cannot sync"));
        assert!(older.exists());
        FAILURE.set(Some(ErrorKind::Unsupported));
        store.flush().unwrap();
        assert_eq!(list(&shelf).unwrap().len(), 1);
    }
}
