//! Says what is known of a group whose canonical form is slow, while the search goes on.

use std::sync::mpsc;
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, Weak};
use std::time::{Duration, Instant};

use transitive_census::{BigUint, PermutationGroup};

use super::output::warn;

/// After this the normaliser is looked for, and after twice this the message comes.
const HALF_THE_WAIT: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(50);
const MOST_MESSAGES: usize = 10;

/// The groups that are being named. One that has been named is gone.
static STARTED: Mutex<Vec<(Instant, Weak<PermutationGroup>)>> = Mutex::new(Vec::new());

fn started() -> MutexGuard<'static, Vec<(Instant, Weak<PermutationGroup>)>> {
    STARTED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Watches a group until the result is dropped. Only an intransitive one can resemble a code.
pub fn watched(group: PermutationGroup) -> Arc<PermutationGroup> {
    static WATCHER: Once = Once::new();
    let group = Arc::new(group);
    if !group.is_transitive() {
        // Without the thread there is only no message.
        WATCHER.call_once(|| _ = std::thread::Builder::new().spawn(watch));
        let mut started = started();
        started.retain(|(_, other)| other.strong_count() > 0);
        started.push((Instant::now(), Arc::downgrade(&group)));
    }
    group
}

fn watch() {
    let mut messages = 0;
    while messages < MOST_MESSAGES {
        std::thread::sleep(TICK);
        let slow = started().extract_if(.., |(start, _)| start.elapsed() >= HALF_THE_WAIT).next();
        let Some((start, watched)) = slow else { continue };
        let Some(group) = watched.upgrade().map(|group| PermutationGroup::clone(&group)) else { continue };
        let (sender, normaliser_order) = mpsc::channel();
        let copy = group.clone();
        _ = std::thread::Builder::new().spawn(move || sender.send(copy.normaliser_order()));
        std::thread::sleep((2 * HALF_THE_WAIT).saturating_sub(start.elapsed()));
        if watched.strong_count() > 0 {
            warn(what_is_known(&group, normaliser_order.try_recv().ok()));
            messages += 1;
        }
    }
}

fn what_is_known(group: &PermutationGroup, normaliser_order: Option<BigUint>) -> String {
    let line = group.line().map_or(String::new(), |line| format!(" on line {line}"));
    let solvable = if group.is_solvable() { "solvable" } else { "not solvable" };
    let normaliser = normaliser_order.map_or(String::new(), |order| format!(", normaliser of order {order}"));
    format!(
        "the group{line} is intransitive: degree {}, order {}, {solvable}, {} orbits{normaliser}. Its fingerprint is \
         still being computed. That is slow, and can take exponential time, where many orbits look alike as the places \
         of a linear code do. `census conjugate` and `census compare` need no fingerprint.",
        group.degree(),
        group.order(),
        group.orbits().len(),
    )
}
