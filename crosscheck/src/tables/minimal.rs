//! `verify --table minimal`: the number of minimal transitive groups of each degree.

use catalogue::{Part, PartSummary, in_order};
use golden::Sequence;

use crate::cli::prelude::*;
use crate::cli::tables::{Check, Column, Report, Request, Row, Table};

pub const TABLE: Table = Table {
    name: "minimal",
    title: "Minimal transitive groups (time of the tests, in CPU seconds)",
    range_of: "degree",
    limits: 2..=48,
    default_range: "2..31",
    columns: &[
        Column::new("degree", "degree", 6),
        Column::new("count", "computed", 9),
        Column::new("seconds", "time", 8),
        Column::new("published", "published", 9),
    ],
    verify,
};

fn verify(request: &Request, report: &mut Report) -> Result<()> {
    let progress = Progress::new("", "groups", None);
    let census = request.context.census(request.engine(), &progress)?;
    let mut total = PartSummary::default();
    for &degree in &request.range {
        progress.restart(format!("degree {degree}"), None);
        let mut parts = census.parts(degree)?;
        parts.retain(Part::may_hold_minimal_groups);
        let (parts, is_whole) = share(parts, request.context);
        let mut found = PartSummary::default();
        let add = |_: &Part, summary| {
            found += summary;
            Ok(())
        };
        in_order(&parts, |part| census.minimal_groups(part).map(|groups| groups.summary()), size_of_val, add)?;
        request.context.finish()?;

        let (name, published) = ("minimal groups", Sequence::Minimal.at(degree));
        let row = Row::new().cell("degree", degree).cell("count", found.groups).cell("seconds", found.cpu_time);
        let row = row
            .cell("published", published.as_ref().map(|count| count.printed))
            .cell("engine", request.engine().name());
        report.add(row.check(if is_whole {
            Check::published(name, &found.groups, published)
        } else {
            of_a_share(name)
        }))?;
        total += found;
    }
    if request.context.store()?.is_some() && total.parts > 0 {
        report.remark(format!("Of {} parts, reused the minimal groups of {}.", total.parts, total.reused_parts))?;
    }
    Ok(())
}

/// This process's share of the parts, and whether that is all of them.
pub(super) fn share(parts: Vec<Part>, context: &Context) -> (Vec<Part>, bool) {
    let all = parts.len();
    let parts = match context.shard() {
        Some(shard) => shard.select(parts),
        None => parts,
    };
    let is_whole = parts.len() == all;
    (parts, is_whole)
}

pub(super) fn of_a_share(name: &str) -> Check {
    Check::unchecked(name, "this shard has only some of the parts")
}
