//! The program at the other end: its lines, and the end of this process once it has gone or stopped waiting.
//!
//! Some work never polls for cancellation, so the only sure way to stop it is to end the process.

use std::io::{self, BufRead, Read};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use super::request::LONGEST_LINE;
use crate::cli::prelude::*;

/// The status of a run that was cut short.
const INTERRUPTED: i32 = 130;
/// How long requests may still take after the input has closed. It lets a shell pipe in a few quick ones.
const LAST_WORK: Duration = Duration::from_secs(1);
/// Silence is counted in ticks and not by the clock, so that a job which is suspended and resumed loses nothing.
const TICK: Duration = Duration::from_millis(250);

static IS_WORKING: AtomicBool = AtomicBool::new(false);
static SILENT_TICKS: AtomicU32 = AtomicU32::new(0);

pub struct Client(Receiver<Vec<u8>>);

impl Client {
    /// From now on a signal, the end of the input or a silence longer than `patience` ends the process.
    pub fn watch(context: &Context, patience: Option<Duration>) -> Result<Self> {
        let (sender, receiver) = mpsc::channel();
        let on_signal = context.clone();
        ctrlc::set_handler(move || end(&on_signal)).context("cannot watch for Ctrl-C")?;
        in_background(context, move || {
            // The input of a pseudo-terminal ends with an error.
            _ = forward_lines(sender);
            thread::sleep(LAST_WORK);
        })?;
        if let Some(patience) = patience {
            in_background(context, move || {
                wait_for_silence(patience);
                _ = writeln!(io::stdout(), "- unattended");
            })?;
        }
        Ok(Self(receiver))
    }

    /// The next line that is not blank, until the input ends.
    pub fn next_request(&self) -> Option<Vec<u8>> {
        let line = self.0.recv().ok()?;
        SILENT_TICKS.store(0, SeqCst);
        IS_WORKING.store(true, SeqCst);
        Some(line)
    }

    pub fn answer(&self, line: &str) -> Result<()> {
        IS_WORKING.store(false, SeqCst);
        self.say(line)
    }

    pub fn say(&self, line: &str) -> Result<()> {
        let mut out = Output::listing();
        out.write_all(format!("{line}\n").as_bytes())?;
        Ok(out.flush()?)
    }
}

/// Ends the process when `wait` returns.
fn in_background(context: &Context, wait: impl FnOnce() + Send + 'static) -> Result<()> {
    let context = context.clone();
    let watcher = move || {
        wait();
        end(&context);
    };
    thread::Builder::new().spawn(watcher).map(drop).context("cannot start a thread")
}

fn end(context: &Context) {
    if let Err(error) = context.finish() {
        warn(format_args!("{error:#}"));
    }
    std::process::exit(INTERRUPTED);
}

/// It never waits for the work, so a client may write any amount before it reads.
fn forward_lines(requests: Sender<Vec<u8>>) -> io::Result<()> {
    let mut input = io::stdin().lock();
    loop {
        let mut line = Vec::new();
        if input.by_ref().take(LONGEST_LINE as u64 + 1).read_until(b'\n', &mut line)? == 0 {
            return Ok(());
        }
        if line.len() > LONGEST_LINE && !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
        SILENT_TICKS.store(0, SeqCst);
        if !line.trim_ascii().is_empty() && requests.send(line).is_err() {
            return Ok(());
        }
    }
}

fn wait_for_silence(patience: Duration) {
    loop {
        thread::sleep(TICK);
        if IS_WORKING.load(SeqCst) && TICK * SILENT_TICKS.fetch_add(1, SeqCst) >= patience {
            return;
        }
    }
}
