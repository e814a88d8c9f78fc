//! Holt and Royle's Table 3: the vertex-transitive graphs and the Cayley graphs, and the connected graphs of the OEIS.

use std::time::Instant;

use golden::Sequence;
use graphs::{Enumeration, MAX_ORDER, Selection};

use crate::cli::graphs::groups_for;
use crate::cli::prelude::*;
use crate::cli::tables::{Check, Column, Report, Request, Row, Table};

pub const TABLE: Table = Table {
    name: "graphs",
    title: "Vertex-transitive graphs",
    range_of: "order",
    limits: 1..=MAX_ORDER,
    default_range: "2..31",
    columns: &[
        Column::new("order", "order", 5),
        Column::new("minimal_groups", "groups", 6),
        Column::new("graphs", "graphs", 10),
        Column::new("published", "published", 10),
        Column::new("cayley", "Cayley", 10),
        Column::new("published_cayley", "published", 10),
        Column::new("connected", "connected", 10),
        Column::new("published_connected", "published", 10),
        Column::new("seconds", "seconds", 8),
    ],
    verify,
};

fn verify(request: &Request, report: &mut Report) -> Result<()> {
    let context = request.context;
    let mut selection = Selection::default();
    selection.shard = context.shard();
    for &order in &request.range {
        let groups = groups_for(order, request.engine(), context)?;
        let mut row = Row::new().cell("order", order).cell("minimal_groups", groups.len());
        let expected = Sequence::Graphs.at(order).filter(|_| context.shard().is_none()).map(|count| count.printed);
        let (progress, start) = (Progress::new(format!("order {order}"), "graphs", expected), Instant::now());
        let store = context.store()?.filter(|_| !request.recheck);
        let counts = Enumeration::new(order, false, groups).store(store).monitor(&progress).counts(&selection)?;
        for (name, keys, count, sequence) in [
            ("graphs", ["graphs", "published"], counts.graphs, Sequence::Graphs),
            ("Cayley graphs", ["cayley", "published_cayley"], counts.cayley, Sequence::CayleyGraphs),
            ("connected graphs", ["connected", "published_connected"], counts.connected, Sequence::ConnectedGraphs),
        ] {
            let published = sequence.at(order);
            row = row.cell(keys[0], count).cell(keys[1], published.as_ref().map(|count| count.printed));
            row = row.check(match context.shard() {
                Some(shard) => Check::unchecked(name, format!("only share {shard} was computed")),
                None => Check::published(name, &count, published),
            });
        }
        context.finish()?;
        report.add(row.cell("seconds", start.elapsed()))?;
    }
    Ok(())
}
