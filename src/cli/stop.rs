//! The request to end a run early: from Ctrl-C, a termination signal, or a reader that has closed the pipe.

use std::sync::OnceLock;

static EXIT_STATUS: OnceLock<u8> = OnceLock::new();

/// Asks all work to stop, and the process to end quietly with that status. The first request holds.
pub fn request(exit_status: u8) {
    EXIT_STATUS.get_or_init(|| exit_status);
}

/// The status to end with, once a stop has been requested.
pub fn exit_status() -> Option<u8> {
    EXIT_STATUS.get().copied()
}
