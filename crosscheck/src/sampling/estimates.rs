//! The cost of a whole degree, from the costs of a sample of its parts.
//!
//! A few parts hold most groups, so a sample tells the cost of a group far better than their number. Each estimate is
//! therefore the weighted cost of a group, times the number of groups as published or recorded.

use std::collections::BTreeMap;
use std::time::Duration;

use catalogue::{Part, PartSummary, Sample};

use crate::verdicts::Row;

/// What one part cost. An engine that gave up has no summary, and then nothing was checked.
#[derive(Default)]
pub struct Cost {
    pub a: Option<PartSummary>,
    pub b: Option<PartSummary>,
    pub check: Duration,
}

/// Seconds or bytes that were spent on some groups.
struct Spent {
    amount: f64,
    groups: u64,
}

/// Something to estimate: its key in JSON, its name in the notes, and what a part spent of it.
type Quantity = (&'static str, &'static str, fn(&Cost) -> Option<Spent>);

const TIMES: [Quantity; 3] = [
    ("seconds_estimated_a", "engine A", |cost| cost.a.map(|a| seconds(a.cpu_time, a))),
    ("seconds_estimated_b", "engine B", |cost| cost.b.map(|b| seconds(b.cpu_time, b))),
    ("seconds_estimated_check", "the checks", |cost| cost.a.map(|a| seconds(cost.check, a))),
];

const SIZES: [Quantity; 2] = [
    ("estimated_bytes_a", "engine A's list", |cost| cost.a.map(bytes)),
    ("estimated_bytes_b", "engine B's list", |cost| cost.b.map(bytes)),
];

fn seconds(time: Duration, list: PartSummary) -> Spent {
    Spent { amount: time.as_secs_f64(), groups: list.groups }
}

fn bytes(list: PartSummary) -> Spent {
    Spent { amount: list.stored_bytes as f64, groups: list.groups }
}

pub fn with_estimates(mut row: Row, degree: usize, sample: &Sample, costs: &BTreeMap<Part, Cost>) -> Row {
    let groups = sample.estimate(|part| costs[part].b.map_or(0.0, |b| b.groups as f64));
    let whole = golden::known_count(degree).map_or(groups.total, |count| count as f64);
    row = row.cell("estimated_groups", groups.total).cell("standard_error", groups.standard_error).note(format!(
        "groups: the sample suggests {:.0} ± {:.0}; the estimates below are for {whole:.0}",
        groups.total, groups.standard_error
    ));

    // There is none if no part with a group was finished.
    let per_group = |spent: fn(&Cost) -> Option<Spent>| {
        let amount = sample.estimate(|part| spent(&costs[part]).map_or(0.0, |spent| spent.amount));
        let groups = sample.estimate(|part| spent(&costs[part]).map_or(0.0, |spent| spent.groups as f64));
        Some(amount.total / groups.total).filter(|ratio| ratio.is_finite())
    };
    for (key, name, spent) in TIMES {
        let seconds = per_group(spent);
        let note =
            |seconds: f64| format!("{name}: {:.0} µs a group, {} in all", seconds * 1e6, cpu_time(seconds * whole));
        row.notes.extend(seconds.map(note));
        row = row.cell(key, seconds.map(|seconds| seconds * whole));
    }
    for (key, name, spent) in SIZES {
        let bytes = per_group(spent);
        let note = |bytes: f64| format!("{name}: {bytes:.1} bytes a group, {:.1} MB in all", bytes * whole / 1e6);
        row.notes.extend(bytes.map(note));
        row = row.cell(key, bytes.map(|bytes| (bytes * whole) as u64));
    }
    row
}

fn cpu_time(seconds: f64) -> String {
    if seconds < 3600.0 { format!("{seconds:.1} CPU seconds") } else { format!("{:.1} CPU hours", seconds / 3600.0) }
}
