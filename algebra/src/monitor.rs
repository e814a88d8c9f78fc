//! The one protocol for long runs: progress out, cancellation in.

use std::iter::Sum;
use std::ops::Add;
use std::time::Duration;

/// A stretch of work whose items are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// What is being worked on, such as "degree 24".
    pub title: String,
    /// What the items are, in the plural.
    pub unit: &'static str,
    /// How many are expected, if that is known. It may come from a published table, and no result depends on it.
    pub total: Option<u64>,
}

impl Stage {
    /// A stage with these values.
    pub fn new(title: impl Into<String>, unit: &'static str, total: Option<u64>) -> Self {
        Self { title: title.into(), unit, total }
    }
}

/// What a run expects to take. It is a rough figure for a machine of today, and no result depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forecast {
    /// The CPU time of all threads together.
    pub cpu_time: Duration,
    /// What it will add to its store, if it has one.
    pub stored_bytes: Option<u64>,
    /// What it will write as its result.
    pub output_bytes: u64,
    /// How many items it will go through, and what they are, in the plural.
    pub items: Option<(u64, &'static str)>,
    /// Whether it may well take far less, as with a filter or a search that can end early.
    pub is_upper_bound: bool,
    /// Whether a store would let a later run go on from where this one stopped.
    pub can_resume: bool,
}

impl Forecast {
    /// A forecast with these values, and no output to speak of.
    pub fn new(cpu_time: Duration, stored_bytes: Option<u64>) -> Self {
        Self { cpu_time, stored_bytes, output_bytes: 0, items: None, is_upper_bound: false, can_resume: true }
    }

    /// The same for a piece of work that a store keeps only when it is finished, if at all.
    pub fn in_one_piece(cpu_time: Duration) -> Self {
        Self { can_resume: false, ..Self::new(cpu_time, None) }
    }
}

/// That of nothing at all.
impl Default for Forecast {
    fn default() -> Self {
        Self::new(Duration::ZERO, None)
    }
}

/// That of one run after the other. The items are left out unless they are of one kind.
impl Add for Forecast {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let longer = if self.cpu_time > other.cpu_time { self } else { other };
        let items = match (self.items, other.items) {
            (Some((first, unit)), Some((second, other_unit))) => {
                (unit == other_unit).then_some((first.saturating_add(second), unit))
            }
            _ => longer.items,
        };
        Self {
            cpu_time: self.cpu_time.saturating_add(other.cpu_time),
            stored_bytes: self.stored_bytes.into_iter().chain(other.stored_bytes).reduce(u64::saturating_add),
            output_bytes: self.output_bytes.saturating_add(other.output_bytes),
            items,
            is_upper_bound: longer.is_upper_bound,
            can_resume: longer.can_resume,
        }
    }
}

impl Sum for Forecast {
    fn sum<I: Iterator<Item = Self>>(forecasts: I) -> Self {
        forecasts.fold(Self::default(), Add::add)
    }
}

/// How a long computation reports progress and learns that it should stop. It is called from any thread, and often.
pub trait Monitor: Sync {
    /// A run is about to start, and expects to take this. Not every run says so.
    fn expect(&self, _forecast: &Forecast) {}

    /// A stage begins, and the one before it has ended.
    fn begin(&self, _stage: &Stage) {}

    /// `items` more of the stage's items are done.
    fn advance(&self, _items: u64) {}

    /// Whether the computation should stop.
    fn is_cancelled(&self) -> bool {
        false
    }

    /// Fails if the computation should stop.
    fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}

/// The monitor that shows nothing and never cancels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unwatched;

impl Monitor for Unwatched {}

/// A computation stopped because its monitor asked for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Cancelled;
