//! Parallel work on items whose results are streams, delivered in order and in bounded memory.
//!
//! Each item runs in a rayon pool of one thread, so its stream does not depend on the number of threads. A lane waits
//! while too much is undelivered, which is why the lanes are not threads of the caller's pool.

use std::collections::{BTreeMap, VecDeque};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::lock::locked;

/// The batches that may wait for their turn, for each lane.
const BATCHES_AHEAD: usize = 256;
/// Those that may wait in the stream that is being delivered.
const BATCHES_AT_THE_HEAD: usize = 16;

/// Takes one batch of an item's stream. `false` means that no more are wanted.
pub type Emit<'a, B> = &'a (dyn Fn(B) -> bool + Sync);

/// Runs `produce` on every item, on as many threads as the current rayon pool has. `consume` gets the batches of the
/// first item, then those of the second and so on, on the calling thread. The earliest error ends the run.
pub fn in_sequence<T: Sync, B: Send, E: Send>(
    items: &[T],
    produce: impl Fn(&T, Emit<B>) -> Result<(), E> + Sync,
    mut consume: impl FnMut(B) -> Result<(), E>,
) -> Result<(), E> {
    let lanes = rayon::current_num_threads().min(items.len());
    let state = State { started: 0, head: 0, streams: BTreeMap::new(), batches: 0, has_stopped: false };
    let shared = Shared { state: Mutex::new(state), changed: Condvar::new(), most_batches: lanes * BATCHES_AHEAD };
    let lane = || {
        let _stop_on_panic = Stop { shared: &shared, only_on_panic: true };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread can be started");
        pool.install(|| {
            while let Some(index) = shared.start_one_of(items.len()) {
                let outcome = produce(&items[index], &|batch| shared.push(index, batch));
                shared.change(|state| state.streams.entry(index).or_default().outcome = Some(outcome));
            }
        });
    };
    std::thread::scope(|scope| {
        let _stop = Stop { shared: &shared, only_on_panic: false };
        (0..lanes).for_each(|_| _ = scope.spawn(lane));
        for _ in items {
            while let Some(batch) = shared.pop()? {
                consume(batch)?;
            }
        }
        Ok(())
    })
}

struct Stream<B, E> {
    batches: VecDeque<B>,
    outcome: Option<Result<(), E>>,
}

impl<B, E> Default for Stream<B, E> {
    fn default() -> Self {
        Self { batches: VecDeque::new(), outcome: None }
    }
}

struct State<B, E> {
    started: usize,
    /// The item whose stream is being delivered.
    head: usize,
    streams: BTreeMap<usize, Stream<B, E>>,
    batches: usize,
    has_stopped: bool,
}

struct Shared<B, E> {
    state: Mutex<State<B, E>>,
    changed: Condvar,
    most_batches: usize,
}

impl<B, E> Shared<B, E> {
    fn change(&self, change: impl FnOnce(&mut State<B, E>)) {
        change(&mut locked(&self.state));
        self.changed.notify_all();
    }

    /// The state once it is ready, or `None` if the run has stopped.
    fn when(&self, is_ready: impl Fn(&State<B, E>) -> bool) -> Option<MutexGuard<'_, State<B, E>>> {
        let waited = self.changed.wait_while(locked(&self.state), |state| !state.has_stopped && !is_ready(state));
        Some(waited.unwrap_or_else(PoisonError::into_inner)).filter(|state| !state.has_stopped)
    }

    fn start_one_of(&self, items: usize) -> Option<usize> {
        let mut state = self.when(|_| true).filter(|state| state.started < items)?;
        state.started += 1;
        Some(state.started - 1)
    }

    fn push(&self, index: usize, batch: B) -> bool {
        // The head never waits for the others, so the run always gets on.
        let has_room = |state: &State<B, E>| match index == state.head {
            true => state.streams.get(&index).is_none_or(|stream| stream.batches.len() < BATCHES_AT_THE_HEAD),
            false => state.batches < self.most_batches,
        };
        let Some(mut state) = self.when(has_room) else { return false };
        state.streams.entry(index).or_default().batches.push_back(batch);
        state.batches += 1;
        self.changed.notify_all();
        true
    }

    /// The head's next batch. At the end of its stream there is none, and the next item becomes the head.
    fn pop(&self) -> Result<Option<B>, E> {
        let has_news = |stream: &Stream<B, E>| !stream.batches.is_empty() || stream.outcome.is_some();
        // Only a lane's panic stops the run here, and the scope passes that on.
        let Some(mut state) = self.when(|state| state.streams.get(&state.head).is_some_and(has_news)) else {
            return Ok(None);
        };
        self.changed.notify_all();
        let head = state.head;
        if let Some(batch) = state.streams.entry(head).or_default().batches.pop_front() {
            state.batches -= 1;
            return Ok(Some(batch));
        }
        state.head += 1;
        state.streams.remove(&head).and_then(|stream| stream.outcome).unwrap_or(Ok(())).map(|()| None)
    }
}

/// Wakes all who wait, for good, when it is dropped.
struct Stop<'a, B, E> {
    shared: &'a Shared<B, E>,
    only_on_panic: bool,
}

impl<B, E> Drop for Stop<'_, B, E> {
    fn drop(&mut self) {
        if !self.only_on_panic || std::thread::panicking() {
            self.shared.change(|state| state.has_stopped = true);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn streams_arrive_in_order_with_few_batches_waiting_up_to_the_first_error() {
        let lengths = [3000, 0, 5, 2000, 1, 4000, 7];
        for (threads, failing) in [(1, 9), (2, 9), (3, 3), (5, 0)] {
            let (made, mut seen) = (AtomicUsize::new(0), Vec::new());
            let produce = |&item: &usize, emit: Emit<_>| {
                _ = (0..lengths[item]).all(|batch| emit((item, batch)) && made.fetch_add(1, SeqCst) < usize::MAX);
                if item == failing { Err(item) } else { Ok(()) }
            };
            let consume = |batch| {
                seen.push(batch);
                assert!(made.load(SeqCst) <= seen.len() + threads * BATCHES_AHEAD + BATCHES_AT_THE_HEAD);
                Ok(())
            };
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let outcome = pool.install(|| in_sequence(&Vec::from_iter(0..lengths.len()), produce, consume));
            assert_eq!(outcome.err(), Some(failing).filter(|&item| item < lengths.len()));
            let whole = (0..lengths.len()).flat_map(|item| (0..lengths[item]).map(move |batch| (item, batch)));
            assert_eq!(seen, Vec::from_iter(whole.filter(|&(item, _)| item <= failing)));
        }
    }

    #[test]
    fn a_consumer_that_fails_stops_endless_streams() {
        let produce = |_: &(), emit: Emit<()>| {
            while emit(()) {}
            Ok(())
        };
        assert_eq!(in_sequence(&[(); 4], produce, |()| Err("enough")), Err("enough"));
    }
}
