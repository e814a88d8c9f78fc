//! The one-line file that marks a directory as a store and states its format.

use std::fs;
use std::path::Path;

use crate::atomic;
use crate::error::{Damage, FORMAT, StoreError};

const NAME: &str = "FORMAT";
const PREFIX: &str = "transitive-census store, format ";

pub(super) enum Marker {
    Sound,
    Missing(Damage),
    Damaged(Damage),
}

/// Reads a store's marker, and refuses a newer format.
pub(super) fn read(directory: &Path) -> Result<Marker, StoreError> {
    let path = directory.join(NAME);
    let bytes = match fs::read(&path) {
        Err(error) if atomic::is_gone(&error) => {
            return Ok(Marker::Missing(Damage { path, cause: "it is missing".into() }));
        }
        other => other.map_err(StoreError::io("read", &path))?,
    };
    let text = String::from_utf8_lossy(&bytes);
    let first_line = text.trim_start_matches('\u{feff}').trim_start().lines().next().unwrap_or_default();
    match first_line.strip_prefix(PREFIX).and_then(|number| number.trim().parse().ok()) {
        Some(1..=FORMAT) => Ok(Marker::Sound),
        Some(format @ 1..) => Err(StoreError::NewerFormat { path, format }),
        _ => Ok(Marker::Damaged(Damage { path, cause: "it does not state a format".into() })),
    }
}

pub(super) fn write(directory: &Path) -> Result<(), StoreError> {
    atomic::write(&directory.join(NAME), [format!("{PREFIX}{FORMAT}\n").as_bytes()])
}
