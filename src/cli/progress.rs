//! On standard error: the progress bar on a terminal, and elsewhere one line once a run turns out to be long.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};
use transitive_census::{Forecast, Monitor, Stage};

use super::forecast::{self, Pace};
use super::stop;

/// The bar is drawn this often, and a stage that is over sooner has none.
const TICK: Duration = Duration::from_millis(200);

/// The items of the current stage that are done.
static DONE: AtomicU64 = AtomicU64::new(0);
static CURRENT: Mutex<Option<Current>> = Mutex::new(None);

struct Current {
    stage: Stage,
    start: Instant,
    bar: Option<ProgressBar>,
}

/// Shows the current stage, and tells the library when the run is to stop.
pub struct Progress;

impl Monitor for Progress {
    fn expect(&self, forecast: &Forecast) {
        forecast::tell(forecast);
    }

    fn begin(&self, stage: &Stage) {
        clear();
        DONE.store(0, Relaxed);
        *current() = Some(Current { stage: stage.clone(), start: Instant::now(), bar: None });
    }

    fn advance(&self, items: u64) {
        DONE.fetch_add(items, Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        stop::exit_status().is_some()
    }
}

fn current() -> MutexGuard<'static, Option<Current>> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Watches the run from now on.
pub fn start() {
    let (is_terminal, run_start) = (io::stderr().is_terminal(), Instant::now());
    // Without the thread there is only no bar.
    _ = std::thread::Builder::new().spawn(move || {
        loop {
            std::thread::sleep(TICK);
            forecast::tell_if_unforeseen(tick(is_terminal), run_start.elapsed());
        }
    });
}

fn tick(draws: bool) -> Option<Pace> {
    let mut current = current();
    let Current { stage, start, bar } = current.as_mut()?;
    let (elapsed, done) = (start.elapsed(), DONE.load(Relaxed));
    let pace = Pace { stage: stage.clone(), done, elapsed };
    if draws && elapsed >= TICK {
        let bar = bar.get_or_insert_with(|| hidden_bar(stage));
        // A total may be an estimate.
        stage.total.inspect(|&total| bar.set_length(total.max(done).max(1)));
        bar.set_position(done);
        bar.set_message(times(&pace));
        if bar.is_hidden() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.tick();
    }
    Some(pace)
}

/// It stays hidden until it has all its values.
fn hidden_bar(stage: &Stage) -> ProgressBar {
    let template = match (stage.total.filter(|&total| total > 0), stage.unit) {
        (Some(_), "bytes") => "{prefix} [{bar:30}] {decimal_bytes} of {decimal_total_bytes}, {msg}".to_owned(),
        (Some(_), unit) => format!("{{prefix}} [{{bar:30}}] {{human_pos}} of {{human_len}} {unit}, {{msg}}"),
        (None, "parts") => "{prefix} {spinner} {msg}".to_owned(),
        (None, unit) => format!("{{prefix}} {{spinner}} {{human_pos}} {unit}, {{msg}}"),
    };
    let style = ProgressStyle::with_template(&template).expect("the template is valid").progress_chars("=> ");
    ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()).with_style(style).with_prefix(stage.title.clone())
}

fn times(pace: &Pace) -> String {
    let left = pace.time_left().map(|left| format!(", about {:#} left", HumanDuration(left)));
    format!("{:#}{}", HumanDuration(pace.elapsed), left.unwrap_or_default())
}

/// Takes the bar off the terminal while `print` runs.
pub fn suspend<T>(print: impl FnOnce() -> T) -> T {
    match current().as_ref().and_then(|current| current.bar.as_ref()) {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Ends the stage, and takes its bar off the terminal.
pub fn clear() {
    if let Some(bar) = current().take().and_then(|current| current.bar) {
        bar.finish_and_clear();
    }
}
