//! Attributes CPU time to tasks that share one work-stealing pool.
//!
//! Every thread charges its own CPU clock to one meter at a time. A task's meter is the current one on the thread
//! that runs it. A thread that steals some of its work is not told so by rayon, but reveals itself by calling the
//! task's sink or monitor, which [claims](Meter::claim) the thread. So no time is counted twice, time spent waiting
//! is not counted, and on one thread the figure is exact.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use cpu_time::ThreadTime;

/// Reading a thread's CPU clock is a system call, so a claim does it no more often than this.
const READING_INTERVAL: Duration = Duration::from_micros(500);

/// The CPU time of one task.
#[derive(Clone, Default)]
pub(crate) struct Meter(Arc<AtomicU64>);

struct Account {
    meter: Option<Meter>,
    clock: ThreadTime,
    read_at: Instant,
}

thread_local! {
    static ACCOUNT: RefCell<Account> =
        RefCell::new(Account { meter: None, clock: ThreadTime::now(), read_at: Instant::now() });
}

impl Account {
    /// Charges the time since the last reading to the current meter, and replaces that with `next`.
    fn switch_to(&mut self, next: Option<Meter>) -> Option<Meter> {
        let now = ThreadTime::now();
        if let Some(meter) = &self.meter {
            meter.0.fetch_add(now.duration_since(self.clock).as_nanos() as u64, Relaxed);
        }
        (self.clock, self.read_at) = (now, Instant::now());
        std::mem::replace(&mut self.meter, next)
    }
}

impl Meter {
    pub(crate) fn run<R>(&self, work: impl FnOnce() -> R) -> R {
        let outer = ACCOUNT.with_borrow_mut(|account| account.switch_to(Some(self.clone())));
        let result = work();
        ACCOUNT.with_borrow_mut(|account| account.switch_to(outer));
        result
    }

    /// Notes that the calling thread is working for this meter's task.
    pub(crate) fn claim(&self) {
        ACCOUNT.with_borrow_mut(|account| {
            let is_current = account.meter.as_ref().is_some_and(|meter| Arc::ptr_eq(&meter.0, &self.0));
            if !is_current || account.read_at.elapsed() > READING_INTERVAL {
                account.switch_to(Some(self.clone()));
            }
        });
    }

    pub(crate) fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.0.load(Relaxed))
    }
}

/// Runs `work` and returns the CPU time that it took on this thread.
///
/// Time that the thread gave meanwhile to an engine, or to another call of this function, is left out.
/// So is work that other threads stole: time the items of a parallel loop, not the loop.
pub fn cpu_timed<R>(work: impl FnOnce() -> R) -> (R, Duration) {
    let meter = Meter::default();
    (meter.run(work), meter.elapsed())
}

#[cfg(test)]
mod tests {
    use super::*;

    const STEP: Duration = Duration::from_millis(5);

    fn burn(time: Duration) {
        let start = ThreadTime::now();
        while start.elapsed() < time {}
    }

    #[test]
    fn sleep_and_inner_tasks_are_left_out() {
        let (inner, outer) = cpu_timed(|| {
            burn(STEP);
            std::thread::sleep(10 * STEP);
            cpu_timed(|| burn(10 * STEP)).1
        });
        assert!(inner >= 10 * STEP);
        assert!((STEP..10 * STEP).contains(&outer), "{outer:?}");
    }

    #[test]
    fn a_claimed_thread_is_charged_to_the_task() {
        let meter = Meter::default();
        let help = || {
            meter.claim();
            burn(STEP);
            meter.claim();
        };
        meter.run(|| std::thread::scope(|scope| scope.spawn(help).join().unwrap()));
        assert!(meter.elapsed() >= STEP);
    }
}
