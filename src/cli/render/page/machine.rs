//! The release, the call and the machine behind a report.

use std::env::consts::{ARCH, OS};
use std::ffi::OsString;
use std::time::{Duration, SystemTime};

use transitive_census::{Fingerprint, vector_path};

/// Names and values, for a run that has just ended.
pub fn facts(words: &[OsString], elapsed: Duration) -> Vec<(&'static str, String)> {
    let arguments = words.iter().map(|argument| format!(" {}", argument.to_string_lossy()));
    let build = if cfg!(debug_assertions) { ", built with debug assertions" } else { "" };
    vec![
        ("Release", format!("transitive-census {}{build}", env!("CARGO_PKG_VERSION"))),
        ("Canonical form", format!("version {}", Fingerprint::VERSION)),
        ("Command", format!("census{}", arguments.collect::<String>())),
        ("Finished", humantime::format_rfc3339_seconds(SystemTime::now()).to_string()),
        ("Elapsed", format!("{:.1} s", elapsed.as_secs_f64())),
        ("Processor", processor().unwrap_or_else(|| "not known".to_owned())),
        ("System", format!("{OS} on {ARCH}")),
        ("Threads", rayon::current_num_threads().to_string()),
        ("Vector path", vector_path()),
    ]
}

/// The model's name, where Linux gives it.
fn processor() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let (_, name) = info.lines().find(|line| line.starts_with("model name"))?.split_once(':')?;
    Some(name.trim().to_owned())
}
