//! Local action diagrams: those that are constructed against Burnside's count, and both against the published ones.

use std::time::Instant;

use algebra::Unwatched;
use catalogue::{EngineChoice, Setting};
use diagrams::{Listing, MAX_DEGREE, SubgroupClasses, burnside_count};

use super::definition::{Definition, Engines, Request};
use crate::error::Error;
use crate::verdicts::{Check, Column, Recorder, Row};

pub static TABLE: Definition = Definition {
    name: "diagrams",
    title: "Local action diagrams",
    legend: None,
    range_of: "degree",
    limits: 1..=MAX_DEGREE,
    default_range: 1..=13,
    engines: Engines::One,
    columns: &[
        Column::new("degree", "degree", 6),
        Column::new("vertices", "vertices", 8),
        Column::new("subgroup_classes", "subgroup classes", 16),
        Column::new("constructed", "constructed", 11),
        Column::new("counted", "counted", 10),
        Column::new("published", "published", 9),
        Column::seconds("seconds", "time", "elapsed"),
    ],
    expect: |_| Ok(Default::default()),
    verify,
};

/// The classes of subgroups of Sym(`degree`), from one engine's transitive groups. Panics outside the table's limits.
pub fn subgroup_classes(degree: usize, engine: EngineChoice, setting: &Setting) -> Result<SubgroupClasses, Error> {
    if setting.shard.is_some() {
        return Err(Error::ShardedDiagrams);
    }
    let expected = golden::Sequence::SubgroupClasses.at(degree).map(|count| count.printed);
    setting.begin(format!("subgroups of Sym({degree})"), "classes", expected);
    Ok(SubgroupClasses::new(degree, &setting.census(engine).without_progress(), setting.monitor)?)
}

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

fn verify(request: &Request, report: &mut Recorder) -> Result<Option<String>, Error> {
    for &degree in request.range {
        let mut start = Instant::now();
        let classes = subgroup_classes(degree, request.engine(), request.setting)?;
        let class_count = classes.as_slice().len() as u64;
        for vertices in 1..=most_vertices(degree) {
            let counted = u64::try_from(burnside_count(&classes, vertices, &Unwatched)?)
                .expect("these rows are short enough to list");
            request.setting.begin(format!("degree {degree}, vertices {vertices}"), "diagrams", Some(counted));
            let constructed = Listing::new(&classes, vertices).count(request.setting.monitor)?;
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
    Ok(None)
}
