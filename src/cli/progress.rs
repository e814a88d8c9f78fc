//! Progress bars on standard error, shown only on a terminal.

use std::io::{self, IsTerminal};
use std::sync::LazyLock;
use std::time::Duration;

use algebra::Monitor;
use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

use super::stop;

static BARS: LazyLock<Option<MultiProgress>> = LazyLock::new(|| io::stderr().is_terminal().then(MultiProgress::new));

/// A bar that the libraries advance, and through which they learn that the run is to stop. It is cleared on drop.
pub struct Progress(Option<ProgressBar>);

impl Progress {
    /// A bar that counts `unit`s up to `total`, or a spinner if the total is not known.
    pub fn new(title: impl Into<String>, unit: &str, total: Option<u64>) -> Self {
        Self(BARS.as_ref().map(|bars| {
            let bar = bars.add(ProgressBar::no_length().with_finish(ProgressFinish::AndClear));
            bar.set_message(unit.to_owned());
            start(&bar, title.into(), total);
            bar.enable_steady_tick(Duration::from_millis(200));
            bar
        }))
    }

    /// Starts again from nothing, for the next stage of the work.
    pub fn restart(&self, title: impl Into<String>, total: Option<u64>) {
        if let Some(bar) = &self.0 {
            start(bar, title.into(), total);
        }
    }
}

fn start(bar: &ProgressBar, title: String, total: Option<u64>) {
    let template = match total {
        Some(_) => "{prefix} [{bar:30}] {human_pos} of {human_len} {msg}, {elapsed}",
        None => "{prefix} {spinner} {human_pos} {msg}, {elapsed}",
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid").progress_chars("=> "));
    bar.set_prefix(title);
    bar.set_length(total.unwrap_or(u64::MAX));
    bar.reset();
}

impl Monitor for Progress {
    fn advance(&self, items: u64) {
        if let Some(bar) = &self.0 {
            bar.inc(items);
        }
    }

    fn is_cancelled(&self) -> bool {
        stop::exit_status().is_some()
    }
}

/// Takes the bars off the terminal while `print` runs.
pub fn suspend<T>(print: impl FnOnce() -> T) -> T {
    match BARS.as_ref() {
        Some(bars) => bars.suspend(print),
        None => print(),
    }
}
