//! The store: a directory of checksummed records that survives crashes and that processes can share.
//!
//! A record has a key and lies on a shelf, which is a subdirectory. What its bytes mean is its owner's business.
//! `docs/store.md` describes the files.

mod atomic;
mod check;
mod directory;
mod encoding;
mod error;
mod handle;
mod marker;
mod pack;
mod shelf;

pub use check::{Checked, ShelfSize, check};
pub use encoding::{decode, encode};
pub use error::{Damage, StoreError};
pub use handle::{Reuse, Store};
pub use pack::{Maker, Record};
