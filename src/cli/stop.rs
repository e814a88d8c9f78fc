//! Ending a run early: Ctrl-C, a termination signal, or a reader that has closed the pipe.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anyhow::{Context as _, Result};

use super::context::Context;
use super::output::warn;

/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

/// How long work may take to notice a signal. A command that waits for input never does.
const GRACE: Duration = Duration::from_secs(1);

static EXIT_STATUS: OnceLock<u8> = OnceLock::new();

/// Asks all work to stop, and the process to end quietly with that status. The first request holds.
pub fn request(exit_status: u8) {
    EXIT_STATUS.get_or_init(|| exit_status);
}

/// The status to end with, once a stop has been requested.
pub fn exit_status() -> Option<u8> {
    EXIT_STATUS.get().copied()
}

/// From now on a signal cancels the work, and the finished parts are stored before the process ends.
pub fn on_signal(context: Arc<Context>) -> Result<()> {
    ctrlc::set_handler(move || {
        request(INTERRUPTED);
        std::thread::sleep(GRACE);
        if let Err(error) = context.finish() {
            warn(format_args!("{error:#}"));
        }
        std::process::exit(INTERRUPTED.into());
    })
    .context("cannot watch for Ctrl-C")
}
