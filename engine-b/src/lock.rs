//! Why taking a lock cannot fail.

pub(crate) const UNPOISONED: &str = "no thread panics while it holds the lock";
