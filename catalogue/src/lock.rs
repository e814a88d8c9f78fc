//! Taking a lock.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Ignores poisoning: the panic is on its way to the caller, and finished parts should still be saved.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
