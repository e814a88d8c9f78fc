//! Work that runs without the GIL, and hands over its results as they come.
//!
//! Python waits for them a moment at a time, and so gets to see Ctrl-C and to show progress. No Rust thread ever calls
//! into Python.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, TrySendError, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use transitive_census::{Census, Monitor, Stage};

use crate::error::{Outcome, failure, tell_of_repairs, without_panic};

/// So many results may wait to be taken. The work then pauses, which makes a list lazy.
const MOST_WAITING: usize = 256;
/// The other threads run ahead of a full channel for this long, and then pause too.
const RUN_AHEAD: Duration = Duration::from_millis(500);
const NAP: Duration = Duration::from_millis(10);
/// How long cancelled work may take to stop. Work that never asks is left to finish unseen.
const GRACE: Duration = Duration::from_secs(1);
/// That of a main thread, on which the command makes the same calls.
const STACK_BYTES: usize = 8 << 20;

/// A value that Python can be given.
pub trait Item: for<'py> IntoPyObject<'py> + Send + 'static {}
impl<T: for<'py> IntoPyObject<'py> + Send + 'static> Item for T {}

type Converter = Box<dyn FnOnce(Python) -> PyResult<Py<PyAny>> + Send>;

/// The channel closes when the work has ended. A failure is its last message.
type Message = Outcome<Converter>;

/// Where work puts its results.
pub struct Results {
    sender: SyncSender<Message>,
    watch: Arc<Watch>,
}

impl Results {
    /// Breaks once nobody wants more.
    pub fn send(&self, item: impl Item) -> ControlFlow<()> {
        let is_sent = match self.sender.try_send(Ok(Box::new(|py| item.into_py_any(py)))) {
            Err(TrySendError::Full(message)) => self.watch.while_full(|| self.sender.send(message).is_ok()),
            outcome => outcome.is_ok(),
        };
        if is_sent { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// Sends each item, up to the first failure.
    pub fn send_all(&self, items: impl IntoIterator<Item = Outcome<impl Item>>) -> Outcome<()> {
        for item in items {
            if self.send(item?).is_break() {
                break;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Watch {
    stage: Mutex<Option<Stage>>,
    done: AtomicU64,
    is_cancelled: AtomicBool,
    /// The lock is taken only while the flag is up, since the flag is read all the time.
    is_full: AtomicBool,
    full_since: Mutex<Option<Instant>>,
}

impl Watch {
    fn while_full<T>(&self, wait: impl FnOnce() -> T) -> T {
        *locked(&self.full_since) = Some(Instant::now());
        self.is_full.store(true, Relaxed);
        let outcome = wait();
        self.is_full.store(false, Relaxed);
        outcome
    }

    fn is_far_ahead(&self) -> bool {
        self.is_full.load(Relaxed) && locked(&self.full_since).is_some_and(|since| since.elapsed() > RUN_AHEAD)
    }
}

impl Monitor for Watch {
    fn begin(&self, stage: &Stage) {
        *locked(&self.stage) = Some(stage.clone());
        self.done.store(0, Relaxed);
    }

    fn advance(&self, items: u64) {
        self.done.fetch_add(items, Relaxed);
    }

    /// Every thread asks this often, so it is also where they pause.
    fn is_cancelled(&self) -> bool {
        while self.is_far_ahead() {
            std::thread::sleep(NAP);
        }
        self.is_cancelled.load(Relaxed)
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Dropping it cancels the work.
#[pyclass(frozen, module = "transitive_census._native")]
pub struct Job {
    messages: Mutex<Receiver<Message>>,
    /// A failure that waits until the results before it have been taken.
    held: Mutex<Option<Message>>,
    watch: Arc<Watch>,
    census: Census,
}

impl Job {
    /// Starts the work on a pool of its own. A shared pool would stall behind a paused list, and be gone after a fork.
    /// With 0 threads it takes all the cores.
    pub fn start(
        census: &Census,
        threads: usize,
        work: impl FnOnce(&Census, &Results) -> Outcome<()> + Send + 'static,
    ) -> Outcome<Self> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
        let pool = pool.map_err(|error| failure(format!("cannot start the threads: {error}")))?;
        let ((sender, receiver), watch) = (sync_channel(MOST_WAITING), Arc::<Watch>::default());
        let census = census.clone().monitor(watch.clone());
        let job =
            Self { messages: receiver.into(), held: Mutex::default(), watch: watch.clone(), census: census.clone() };
        pool.spawn(move || {
            let results = Results { sender, watch };
            if let Err(error) = without_panic(|| work(&census, &results)) {
                // If nobody listens, the failure is the cancellation.
                let _ = results.sender.send(Err(error));
            }
        });
        Ok(job)
    }

    fn receive(&self, patience: Duration) -> Outcome<Option<Vec<Converter>>> {
        let (messages, mut held) = (locked(&self.messages), locked(&self.held));
        let mut batch = match held.take().map_or_else(|| messages.recv_timeout(patience), Ok) {
            Ok(first) => vec![first?],
            Err(RecvTimeoutError::Timeout) => return Ok(Some(Vec::new())),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
        };
        for message in messages.try_iter().take(MOST_WAITING) {
            match message {
                Ok(item) => batch.push(item),
                failed => *held = Some(failed),
            }
        }
        Ok(Some(batch))
    }
}

#[pymethods]
impl Job {
    /// The results that are ready within so many milliseconds, or `None` after the last.
    fn take(&self, py: Python, milliseconds: u64) -> Outcome<Option<Vec<Py<PyAny>>>> {
        let received = py.detach(|| self.receive(Duration::from_millis(milliseconds)));
        tell_of_repairs(py, &self.census)?;
        let Some(batch) = received? else { return Ok(None) };
        Ok(Some(batch.into_iter().map(|convert| convert(py)).collect::<PyResult<_>>()?))
    }

    /// The stage's title and unit, how many are done, and how many are expected.
    fn progress(&self) -> Option<(String, &'static str, u64, Option<u64>)> {
        let stage = locked(&self.watch.stage).clone()?;
        Some((stage.title, stage.unit, self.watch.done.load(Relaxed), stage.total))
    }

    /// Stops the work, and stores what it has finished.
    fn cancel(&self, py: Python) -> Outcome<()> {
        self.watch.is_cancelled.store(true, Relaxed);
        py.detach(|| {
            let (messages, deadline) = (locked(&self.messages), Instant::now() + GRACE);
            let time_left = || deadline.checked_duration_since(Instant::now());
            while time_left().is_some_and(|time| messages.recv_timeout(time).is_ok()) {}
            Ok(self.census.flush()?)
        })
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.watch.is_cancelled.store(true, Relaxed);
    }
}
