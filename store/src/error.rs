//! What can go wrong with a store.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// The format that this release writes, and the newest that it reads.
pub(super) const FORMAT: u32 = 1;

/// Why a store cannot be used. A damaged file is not an error but a [`Damage`], since a run mends it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    /// The file system refused, as it does when the disk is full.
    #[error("cannot {action} {}: {cause}", path.display())]
    Io {
        /// What was tried.
        action: &'static str,
        /// The file or directory.
        path: PathBuf,
        /// The operating system's reason.
        cause: io::Error,
    },
    /// A later release wrote the store.
    #[error("{} has store format {format}, newer than format {FORMAT} of this release: upgrade census", path.display())]
    NewerFormat {
        /// The file that says so.
        path: PathBuf,
        /// Its format.
        format: u32,
    },
    /// The path to be checked holds no store.
    #[error("{} is not a census store", .0.display())]
    NotAStore(PathBuf),
    /// A shelf's name could not be the name of a directory everywhere.
    #[error("{0:?} cannot name a shelf: use lower-case letters, digits and hyphens")]
    ShelfName(String),
    /// A record has the right checksum but not the contents that its key promises.
    #[error("record {key} in {} was written wrongly: delete that directory to recompute it", path.display())]
    Malformed {
        /// The record's shelf.
        path: PathBuf,
        /// The record's key.
        key: String,
    },
}

impl StoreError {
    pub(super) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> StoreError {
        move |cause| StoreError::Io { action, path: path.to_owned(), cause }
    }
}

/// A file that is not as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    pub(super) path: PathBuf,
    pub(super) cause: String,
}

impl Damage {
    /// The damaged file.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} is damaged: {}", self.path.display(), self.cause)
    }
}
