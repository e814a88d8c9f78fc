//! Local action diagrams: those that are constructed against Burnside's count, and both against the published ones.

use std::time::Instant;

use algebra::Unwatched;
use diagrams::{Listing, MAX_DEGREE, burnside_count};

use crate::cli::diagrams::subgroup_classes;
use crate::cli::prelude::*;
use crate::cli::tables::{Check, Column, Report, Request, Row, Table};

pub const TABLE: Table = Table {
    name: "diagrams",
    title: "Local action diagrams",
    range_of: "degree",
    limits: 1..=MAX_DEGREE,
    default_range: "1..13",
    columns: &[
        Column::new("degree", "degree", 6),
        Column::new("vertices", "vertices", 8),
        Column::new("subgroup_classes", "subgroup classes", 16),
        Column::new("constructed", "constructed", 11),
        Column::new("counted", "counted", 10),
        Column::new("published", "published", 9),
        Column::new("seconds", "time", 8),
    ],
    verify,
};

/// Each degree has a row for every number of vertices up to this, which takes in all that are published.
fn most_vertices(degree: usize) -> usize {
    match degree {
        ..=4 => 5,
        5 => 4,
        6 => 3,
        7..=9 => 2,
        _ => 1,
    }
}

fn verify(request: &Request, report: &mut Report) -> Result<()> {
    for &degree in &request.range {
        let mut start = Instant::now();
        let classes = subgroup_classes(degree, request.engine(), request.context)?;
        let class_count = classes.as_slice().len() as u64;
        for vertices in 1..=most_vertices(degree) {
            let counted = u64::try_from(burnside_count(&classes, vertices, &Unwatched)?)?;
            let progress = Progress::new(format!("degree {degree}, vertices {vertices}"), "diagrams", Some(counted));
            let constructed = Listing::new(&classes, vertices).count(&progress)?;
            let published = golden::diagrams(degree, vertices);
            let row = Row::new()
                .cell("degree", degree)
                .cell("vertices", vertices)
                .cell("subgroup_classes", class_count)
                .cell("constructed", constructed)
                .cell("counted", counted)
                .cell("published", published.as_ref().map(|published| published.printed))
                .cell("seconds", start.elapsed())
                .check(Check::published("subgroup classes", &class_count, golden::Sequence::SubgroupClasses.at(degree)))
                .check(Check::equal("Burnside count", &constructed, &counted))
                .check(Check::published("diagrams", &constructed, published));
            report.add(row)?;
            start = Instant::now();
        }
    }
    Ok(())
}
