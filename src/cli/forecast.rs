//! On standard error, on a terminal or not: what a long run will take, and how to ask for less.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use indicatif::{DecimalBytes, HumanCount, HumanDuration};
use transitive_census::{Forecast, Stage};

use super::output::warn;

/// A run of so much CPU time, or with so much output, says so first.
const LONG_RUN: Duration = Duration::from_secs(60);
const MUCH_OUTPUT: u64 = 1_000_000_000;
/// After so long, the pace of a stage says something of its end.
const TIME_FOR_A_PACE: Duration = Duration::from_secs(10);

static ADVICE: OnceLock<String> = OnceLock::new();
/// The longest time that has been announced.
static TOLD: Mutex<Option<Duration>> = Mutex::new(None);

/// How far a stage has come.
pub struct Pace {
    pub stage: Stage,
    pub done: u64,
    pub elapsed: Duration,
}

impl Pace {
    /// What the rest takes at this pace. Parts are too uneven to have one.
    pub fn time_left(&self) -> Option<Duration> {
        let total = self.stage.total.filter(|&total| total > self.done && self.stage.unit != "parts")?;
        Duration::try_from_secs_f64(self.elapsed.as_secs_f64() * (total - self.done) as f64 / self.done as f64).ok()
    }
}

/// Gives the quicker ways to ask, which a forecast ends with.
pub fn advise(ways: &[&str]) {
    if !ways.is_empty() {
        ADVICE.get_or_init(|| format!(" Quicker: {}.", ways.join("; ")));
    }
}

/// Announces a long run. A later piece of the run is announced only if it is far longer than what was said.
pub fn tell(forecast: &Forecast) {
    let is_large =
        forecast.cpu_time >= LONG_RUN || forecast.output_bytes.max(forecast.stored_bytes.unwrap_or(0)) >= MUCH_OUTPUT;
    if is_large && is_news(|told| forecast.cpu_time > 2 * told, forecast.cpu_time) {
        warn(in_words(forecast, rayon::current_num_threads()) + ADVICE.get().map_or("", String::as_str));
    }
}

/// For the work that no forecast covers: says once that it is long, as soon as its pace or its age shows that.
pub fn tell_if_unforeseen(stage: Option<Pace>, in_run: Duration) {
    if let Some((whole, text)) = unforeseen(stage, in_run)
        && is_news(|_| false, whole)
    {
        warn(text + ADVICE.get().map_or("", String::as_str));
    }
}

fn is_news(outweighs: impl Fn(Duration) -> bool, time: Duration) -> bool {
    let mut told = TOLD.lock().unwrap_or_else(PoisonError::into_inner);
    let is_news = told.is_none_or(outweighs);
    *told = if is_news { Some(time) } else { *told };
    is_news
}

fn in_words(forecast: &Forecast, threads: usize) -> String {
    let (verb, about) = if forecast.is_upper_bound { ("may", "up to") } else { ("should", "about") };
    let mut text = format!("this {verb} take {about} {} of CPU time", HumanDuration(forecast.cpu_time));
    if threads > 1 {
        text += &format!(", or {} on {threads} threads", HumanDuration(forecast.cpu_time / threads as u32));
    }
    text.extend(forecast.items.map(|(items, unit)| format!(", for {about} {} {unit}", HumanCount(items))));
    if forecast.output_bytes > 0 {
        text += &format!(", and write {about} {}", DecimalBytes(forecast.output_bytes));
    }
    text + &match (forecast.stored_bytes.map(DecimalBytes), forecast.output_bytes) {
        (Some(bytes), 0) => format!(", and about {bytes} of disk. A later run can resume from the store."),
        (Some(bytes), _) => format!(". The store will gain about {bytes}."),
        (None, 0) if forecast.can_resume => ", and no disk. With --store DIR it could be resumed.".to_owned(),
        (None, _) => ".".to_owned(),
    }
}

/// The least time of the run and the words for it, if the run is a long one.
fn unforeseen(stage: Option<Pace>, in_run: Duration) -> Option<(Duration, String)> {
    // A stage that has reached its total, such as the reading of one slow group, says nothing of what is left.
    let Some(pace) = stage.filter(|pace| pace.stage.total.is_none_or(|total| pace.done < total)) else {
        return (in_run >= LONG_RUN)
            .then(|| (in_run, "still at work, or waiting for input, after a minute.".to_owned()));
    };
    let left = pace.time_left().filter(|_| pace.elapsed >= TIME_FOR_A_PACE);
    let Pace { stage: Stage { title, unit, total, .. }, done, .. } = pace;
    let whole = in_run.saturating_add(left.unwrap_or_default());
    (whole >= LONG_RUN).then(|| {
        let total = total.map_or(String::new(), |total| format!(" of {}", HumanCount(total)));
        let rest = left.map_or("the work goes on".to_owned(), |left| {
            format!("at this pace the rest takes {}", HumanDuration(left))
        });
        (whole, format!("{title}: {}{total} {unit} are done, and {rest}.", HumanCount(done)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_without_a_forecast_speaks_once_its_pace_or_its_age_shows_it_long() {
        let words = |total, done, seconds| {
            let time = Duration::from_secs(seconds);
            unforeseen(Some(Pace { stage: Stage::new("reading", "groups", total), done, elapsed: time }), time)
                .map(|(_, text)| text)
        };
        assert_eq!([words(Some(1000), 1, 9), words(Some(1000), 500, 20), words(None, 5, 59)], [None, None, None]);
        let slow = "reading: 50 of 1,000 groups are done, and at this pace the rest takes 3 minutes.";
        assert_eq!(words(Some(1000), 50, 10).unwrap(), slow);
        assert_eq!(words(None, 7, 60).unwrap(), "reading: 7 groups are done, and the work goes on.");
        assert_eq!(words(Some(7), 7, 60).unwrap(), "still at work, or waiting for input, after a minute.");
        assert_eq!([59, 60].map(|seconds| unforeseen(None, Duration::from_secs(seconds)).is_some()), [false, true]);
    }
}
