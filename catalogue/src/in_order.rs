//! Parallel work on very uneven items, with the results in order and in bounded memory.
//!
//! Each thread of the pool runs a lane, which takes the next item whenever it is free, so a slow item holds up
//! nothing but the delivery of later results. Once those outweigh the budget, the lanes end and leave their threads
//! to steal from the slow item. Whichever lane delivers it starts them again. No thread ever waits.

use std::collections::BTreeMap;
use std::sync::Mutex;

use rayon::Scope;

use crate::cpu_timed;
use crate::lock::locked;

const WAITING_BYTES: usize = 256 << 20;

/// Runs `work` on every item in the current rayon pool, and hands the results to `consume` in order.
///
/// Work runs ahead of a slow item until the waiting results weigh 256 MB, by `weight` in bytes. `consume` runs on
/// threads of the pool, one call at a time. The error of the earliest item ends the run.
///
/// ```
/// let mut squares = Vec::new();
/// let keep = |_: &u32, square| Ok::<(), ()>(squares.push(square));
/// catalogue::in_order(&[1, 2, 3], |n| Ok(n * n), |_| 4, keep).unwrap();
/// assert_eq!(squares, [1, 4, 9]);
/// ```
pub fn in_order<T: Sync, R: Send, E: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R, E> + Sync,
    weight: impl Fn(&R) -> usize + Sync,
    mut consume: impl FnMut(&T, R) -> Result<(), E> + Send,
) -> Result<(), E> {
    let queue = Queue {
        started: 0,
        delivered: 0,
        end: items.len(),
        lanes: 0,
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        error: None,
    };
    let run = Run { items, work: &work, weight: &weight, consume: Mutex::new(&mut consume), queue: Mutex::new(queue) };
    rayon::scope(|scope| run.start_lanes(scope));
    locked(&run.queue).error.take().map_or(Ok(()), Err)
}

type Consumer<'a, T, R, E> = &'a mut (dyn FnMut(&T, R) -> Result<(), E> + Send);

struct Run<'a, T, R, E> {
    items: &'a [T],
    work: &'a (dyn Fn(&T) -> Result<R, E> + Sync),
    weight: &'a (dyn Fn(&R) -> usize + Sync),
    consume: Mutex<Consumer<'a, T, R, E>>,
    queue: Mutex<Queue<R, E>>,
}

struct Queue<R, E> {
    started: usize,
    /// Rises only after `consume` returns, so no two lanes deliver at once.
    delivered: usize,
    /// No item from here on is started. An error lowers it.
    end: usize,
    lanes: usize,
    waiting: BTreeMap<usize, (Result<R, E>, usize)>,
    waiting_bytes: usize,
    error: Option<E>,
}

impl<R, E> Queue<R, E> {
    fn may_start(&self) -> bool {
        self.started < self.end && self.waiting_bytes < WAITING_BYTES
    }
}

impl<T: Sync, R: Send, E: Send> Run<'_, T, R, E> {
    fn start_lanes<'scope>(&'scope self, scope: &Scope<'scope>) {
        let mut queue = locked(&self.queue);
        while queue.may_start() && queue.lanes < rayon::current_num_threads() {
            queue.lanes += 1;
            // A thread may take up a lane while it waits inside an engine, which must not be charged for that.
            scope.spawn(|scope| cpu_timed(|| self.lane(scope)).0);
        }
    }

    fn lane<'scope>(&'scope self, scope: &Scope<'scope>) {
        let _stop_on_panic = StopOnPanic(&self.queue);
        while let Some(index) = self.take_item() {
            let result = (self.work)(&self.items[index]);
            let bytes = result.as_ref().map_or(0, self.weight).min(WAITING_BYTES) + size_of::<R>();
            let mut queue = locked(&self.queue);
            if result.is_err() {
                queue.end = queue.end.min(index);
            }
            queue.waiting_bytes += bytes;
            queue.waiting.insert(index, (result, bytes));
            drop(queue);
            while self.deliver_next() {
                self.start_lanes(scope);
            }
        }
    }

    /// The next item to work on. Without one, the calling lane has ended.
    fn take_item(&self) -> Option<usize> {
        let mut queue = locked(&self.queue);
        if !queue.may_start() {
            queue.lanes -= 1;
            return None;
        }
        queue.started += 1;
        Some(queue.started - 1)
    }

    fn deliver_next(&self) -> bool {
        let mut queue = locked(&self.queue);
        let index = queue.delivered;
        let Some((result, bytes)) = queue.waiting.remove(&index) else { return false };
        drop(queue);
        let outcome = result.and_then(|result| locked(&self.consume)(&self.items[index], result));
        let mut queue = locked(&self.queue);
        match outcome {
            Ok(()) => (queue.delivered, queue.waiting_bytes) = (index + 1, queue.waiting_bytes - bytes),
            Err(error) => (queue.end, queue.error) = (0, Some(error)),
        }
        queue.error.is_none()
    }
}

/// Keeps the other lanes from working through all the items before a panic is seen.
struct StopOnPanic<'a, R, E>(&'a Mutex<Queue<R, E>>);

impl<R, E> Drop for StopOnPanic<'_, R, E> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            locked(self.0).end = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::time::Duration;

    use super::*;

    fn on_threads<R: Send>(threads: usize, run: impl FnOnce() -> R + Send) -> R {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(run)
    }

    #[test]
    fn uneven_items_arrive_in_order_and_the_earliest_error_wins() {
        let items: Vec<u64> = (0..200).collect();
        for threads in [1, 2, 5] {
            let mut seen = Vec::new();
            let work = |&item: &u64| {
                std::thread::sleep(Duration::from_micros(if item % 50 == 0 { 3000 } else { 0 }));
                if item >= 150 { Err(item) } else { Ok(item) }
            };
            let keep = |_: &u64, result| {
                seen.push(result);
                Ok(())
            };
            assert_eq!(on_threads(threads, || in_order(&items, work, |_| 0, keep)), Err(150));
            assert_eq!(seen, items[..150]);
        }
    }

    #[test]
    fn work_runs_ahead_of_a_slow_item_as_far_as_the_budget_and_no_further() {
        let items: Vec<usize> = (0..100).collect();
        let (finished, mut delivered) = (AtomicUsize::new(0), 0);
        let work = |&item: &usize| {
            if item == 0 {
                while finished.load(SeqCst) < 8 {
                    std::thread::yield_now();
                }
                std::thread::sleep(Duration::from_millis(20));
                assert_eq!(finished.load(SeqCst), 8);
            }
            Ok::<_, ()>(finished.fetch_add(1, SeqCst))
        };
        let count = |_: &usize, _| {
            delivered += 1;
            Ok(())
        };
        on_threads(2, || in_order(&items, work, |_| WAITING_BYTES / 8, count)).unwrap();
        assert_eq!(delivered, 100);
    }
}
