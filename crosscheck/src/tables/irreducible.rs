//! Eick and Höfling's Tables 1 to 4, and the counts of IRREDSOL beyond them. A RANGE selects by q^n.

use std::time::Instant;

use algebra::Forecast;
use catalogue::{Setting, forecast_of_irreducible_classes};
use golden::{
    expected_irreducible_classes, irreducible_cases, irreducible_classes, largest_irreducible_order,
    maximal_irreducible_classes,
};
use irreducible::field::prime_power;
use irreducible::{Class, GeneralLinear, MAX_VECTORS, Scope};

use super::definition::{Definition, Engines, Request};
use crate::error::Error;
use crate::verdicts::{Check, Column, Recorder, Row};

pub static TABLE: Definition = Definition {
    name: "irreducible",
    title: "Solvable irreducible subgroups of GL(n,q)",
    legend: None,
    range_of: "degree",
    limits: 1..=MAX_VECTORS,
    default_range: 2..=65536,
    engines: Engines::Neither("one descent through maximal subgroups lists the matrix groups"),
    columns: &[
        Column::new("n", "n", 2),
        Column::new("q", "q", 3),
        Column::new("degree", "q^n", 6),
        Column::new("classes", "classes", 7),
        Column::new("no_subfield", "no subfield", 11),
        Column::new("published", "published", 9),
        Column::new("maximal", "maximal", 7),
        Column::new("largest_order", "largest order", 13),
        Column::seconds("seconds", "seconds", "elapsed"),
    ],
    expect: |request| Ok(share(request).0.into_iter().map(|case| forecast(case, request.setting)).sum()),
    verify,
};

const SUBFIELDS: &str = "The published counts for prime powers are IRREDSOL's, which leaves out the groups that can be \
    written over a proper subfield. They are held against the column \"no subfield\".";

fn verify(request: &Request, report: &mut Recorder) -> Result<Option<String>, Error> {
    let (cases, whole) = share(request);
    if request.setting.shard.is_some() {
        report.remark(format!("This shard has {} of the {whole} rows.", cases.len()))?;
    }
    // A shard computes the whole of each of its rows.
    let setting = Setting { shard: None, ..request.setting.clone() };
    for &(n, q) in &cases {
        let start = Instant::now();
        report.add(row(&linear(n, q), &setting)?.cell("seconds", start.elapsed()))?;
    }
    if cases.iter().any(|&(_, q)| !is_prime(q)) {
        report.remark(SUBFIELDS)?;
    }
    Ok(None)
}

fn is_prime(number: usize) -> bool {
    prime_power(number) == Some((number, 1))
}

fn linear(n: usize, q: usize) -> GeneralLinear {
    GeneralLinear::new(n, q).expect("every published case is covered")
}

fn forecast((n, q): (usize, usize), setting: &Setting) -> Forecast {
    forecast_of_irreducible_classes(&linear(n, q), expected_irreducible_classes(n, q).unwrap_or(0), setting)
}

/// This run's share of the pairs (n, q) in the range that have a published count, and the number of all those.
fn share(request: &Request) -> (Vec<(usize, usize)>, usize) {
    let mut cases = irreducible_cases();
    cases.retain(|&(n, q)| request.range.binary_search(&q.pow(n as u32)).is_ok());
    let whole = cases.len();
    let cost = |&case: &(usize, usize)| forecast(case, request.setting).cpu_time.as_micros() as u64;
    match request.setting.shard {
        Some(shard) => (shard.select_by_cost(cases, 0, cost), whole),
        None => (cases, whole),
    }
}

fn row(linear: &GeneralLinear, setting: &Setting) -> Result<Row, Error> {
    let (n, q) = (linear.dimension(), linear.field().order());
    let published = irreducible_classes(n, q).expect("the case is a published one");
    let classes = catalogue::irreducible_classes(linear, Scope::All, expected_irreducible_classes(n, q), setting)?;
    let count = classes.iter().filter(|class| class.trace_field == q).count() as u64;
    let mut row = Row::new().cell("n", n).cell("q", q).cell("degree", q.pow(n as u32));
    row = row.cell("classes", classes.len()).cell("no_subfield", count).cell("published", published.printed);
    row = with_maximal_groups(row.check(Check::published("classes", &count, Some(published))), n, q, &classes);
    let largest = classes.last().map_or(0, |class| class.order);
    let published = largest_irreducible_order(n, q);
    row.checks.extend(published.is_some().then(|| Check::published("largest order", &largest, published)));
    Ok(row.cell("largest_order", largest.to_string()))
}

fn with_maximal_groups(mut row: Row, n: usize, q: usize, classes: &[Class]) -> Row {
    let orders: Vec<u64> = classes.iter().filter(|class| class.is_maximal).map(|class| class.order).collect();
    let published = maximal_irreducible_classes(n, q);
    row.checks
        .extend(published.is_some().then(|| Check::published("maximal groups", &(orders.len() as u64), published)));
    if is_prime(n) {
        row.checks.push(Check::holds(
            "maximal orders against Eick and Höfling, Table 2",
            differences_from_table_2(n, q, &orders),
        ));
    }
    row.cell("maximal", orders.len()).cell("maximal_orders", orders.iter().map(u64::to_string).collect::<Vec<_>>())
}

/// The maximal groups and the lines of Table 2 that occur must pair off by order.
fn differences_from_table_2(n: usize, q: usize, orders: &[u64]) -> Vec<String> {
    let mut lines = golden::maximal_orders_in_prime_dimension(n as u64, q as u64).printed;
    let mut differences = Vec::new();
    for order in orders {
        match lines.iter().position(|line| line == order) {
            Some(index) => _ = lines.remove(index),
            None => differences.push(format!("no line is left for the order {order}")),
        }
    }
    differences.extend(lines.iter().map(|order| format!("no maximal group is left for the line of order {order}")));
    differences
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_foreign_repeated_or_missing_order_differs_from_table_2() {
        let differences = |orders: &[u64]| differences_from_table_2(2, 13, orders);
        assert!(differences(&[288, 288, 336]).is_empty());
        assert_eq!(differences(&[288, 288, 336, 336]), ["no line is left for the order 336"]);
        assert_eq!(differences(&[96, 288, 288, 336]), ["no line is left for the order 96"]);
        assert_eq!(differences(&[288, 336]), ["no maximal group is left for the line of order 288"]);
        assert_eq!(differences(&[]).len(), 3);
    }
}
