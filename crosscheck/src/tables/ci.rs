//! Holt and Royle's section 6.2: the minimal non-CI groups. The Cayley sets of each group are counted in two ways.

use std::time::Instant;

use graphs::{CiTester, MAX_ORDER};

use crate::cli::ci::{Answer, numbered_groups};
use crate::cli::prelude::*;
use crate::cli::tables::{Check, Column, Report, Request, Row, Table};

pub const TABLE: Table = Table {
    name: "ci",
    title: "Minimal non-CI groups, by SmallGroup number",
    range_of: "order",
    limits: 1..=MAX_ORDER,
    default_range: "2..41",
    columns: &[
        Column::new("order", "order", 5),
        Column::new("groups", "groups", 6),
        Column::new("ci", "CI", 3),
        Column::new("cayley_sets", "Cayley sets", 11),
        Column::new("minimal_non_ci", "minimal non-CI", 15),
        Column::new("published", "published", 15),
        Column::new("seconds", "seconds", 8),
    ],
    verify,
};

fn verify(request: &Request, report: &mut Report) -> Result<()> {
    let (context, progress) = (request.context, Progress::new("", "connection sets", None));
    let mut tester = CiTester::new(false).store(context.store()?.filter(|_| !request.recheck)).monitor(&progress);
    for &order in &request.range {
        progress.restart(format!("order {order}"), None);
        let (start, mut answers, mut miscounts) = (Instant::now(), Vec::new(), Vec::new());
        for (number, group) in numbered_groups(order, context)? {
            let (verdict, listed) = (tester.test(&group)?, tester.count_by_listing(&group)?);
            if listed != verdict.cayley_sets {
                let by_index = &verdict.cayley_sets;
                miscounts
                    .push(format!("SmallGroup({order},{number}): {listed:?} listed, {by_index:?} by the cycle index"));
            }
            answers.push(Answer { number, group, verdict, directed: false });
        }
        context.finish()?;
        let row = row(order, &answers, context)?.check(Check::holds("Cayley sets counted two ways", miscounts));
        report.add(row.cell("seconds", start.elapsed()))?;
    }
    Ok(())
}

fn row(order: usize, answers: &[Answer], context: &Context) -> Result<Row> {
    const NAME: &str = "minimal non-CI groups";
    let minimal =
        Vec::from_iter(answers.iter().filter(|answer| answer.verdict.is_minimal()).map(|answer| answer.number));
    let published = golden::minimal_non_ci(order);
    let mut row = Row::new()
        .cell("order", order)
        .cell("groups", answers.len())
        .cell("ci", answers.iter().filter(|answer| answer.verdict.is_ci()).count())
        .cell("cayley_sets", answers.iter().flat_map(|answer| &answer.verdict.cayley_sets).sum::<u64>())
        .cell("minimal_non_ci", minimal.clone())
        .cell("published", published.as_ref().map(|list| list.printed.clone()));
    if let Some(shard) = context.shard() {
        return Ok(row.check(Check::unchecked(NAME, format!("only share {shard} was computed"))));
    }
    for answer in answers {
        if published.as_ref().is_some_and(|list| list.printed.contains(&answer.number) != answer.verdict.is_minimal()) {
            row = row.note(format!("computed: {}", answer.text()?));
        }
    }
    let groups = Check::published("groups", &(answers.len() as u64), golden::Sequence::Regular.at(order));
    Ok(row.check(groups).check(Check::published(NAME, &minimal, published)))
}
