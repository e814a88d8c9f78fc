//! Eick and Höfling's Tables 1 to 4, and the counts of IRREDSOL beyond them. A RANGE selects by q^n.

use std::time::Instant;

use ::irreducible::field::prime_power;
use ::irreducible::{Class, GeneralLinear, MAX_VECTORS, Scope};
use golden::{irreducible_classes, largest_irreducible_order, maximal_irreducible_classes};

use crate::cli::irreducible;
use crate::cli::prelude::*;
use crate::cli::tables::{Check, Column, Report, Request, Row, Table};

pub const TABLE: Table = Table {
    name: "irreducible",
    title: "Solvable irreducible subgroups of GL(n,q)",
    range_of: "degree",
    limits: 1..=MAX_VECTORS,
    default_range: "2..65536",
    columns: &[
        Column::new("n", "n", 2),
        Column::new("q", "q", 3),
        Column::new("degree", "q^n", 6),
        Column::new("classes", "classes", 7),
        Column::new("no_subfield", "no subfield", 11),
        Column::new("published", "published", 9),
        Column::new("maximal", "maximal", 7),
        Column::new("largest_order", "largest order", 13),
        Column::new("seconds", "seconds", 8),
    ],
    verify,
};

const SUBFIELDS: &str = "The published counts for prime powers are IRREDSOL's, which leaves out the groups that can be \
    written over a proper subfield. They are held against the column \"no subfield\".";

fn verify(request: &Request, report: &mut Report) -> Result<()> {
    let mut cases: Vec<(usize, usize)> = request.range.iter().flat_map(|&degree| published_cases(degree)).collect();
    if let Some(shard) = request.context.shard() {
        let whole = cases.len();
        cases = shard.select_by_cost(cases, 0, |&(n, q)| {
            irreducible_classes(n, q).map_or(1, |count| count.printed) * q.pow(n as u32) as u64
        });
        report.remark(format!("This shard has {} of the {whole} rows.", cases.len()))?;
    }
    for &(n, q) in &cases {
        let start = Instant::now();
        let row = row(&GeneralLinear::new(n, q)?, request.context)?;
        report.add(row.cell("seconds", start.elapsed()))?;
    }
    if cases.iter().any(|&(_, q)| !is_prime(q)) {
        report.remark(SUBFIELDS)?;
    }
    Ok(())
}

fn is_prime(number: usize) -> bool {
    prime_power(number) == Some((number, 1))
}

/// The pairs (n, q) with q^n = `degree` of which something is published.
fn published_cases(degree: usize) -> impl Iterator<Item = (usize, usize)> {
    let (prime, exponent) = prime_power(degree).unwrap_or((0, 0));
    let cases = (1..exponent)
        .filter(move |&e| exponent.is_multiple_of(e))
        .map(move |e| ((exponent / e) as usize, prime.pow(e)));
    cases.filter(|&(n, q)| irreducible_classes(n, q).or(largest_irreducible_order(n, q)).is_some())
}

fn row(linear: &GeneralLinear, context: &Context) -> Result<Row> {
    let (n, q) = (linear.dimension(), linear.field().order());
    let mut row = Row::new().cell("n", n).cell("q", q).cell("degree", q.pow(n as u32));
    let largest = match irreducible_classes(n, q) {
        None => linear.largest_solvable_order(),
        Some(published) => {
            let classes = irreducible::classes(linear, Scope::All, is_prime(q).then_some(published.printed), context)?;
            let count = classes.iter().filter(|class| class.trace_field == q).count() as u64;
            row = row.cell("classes", classes.len()).cell("no_subfield", count).cell("published", published.printed);
            row = with_maximal_groups(row.check(Check::published("classes", &count, Some(published))), n, q, &classes);
            classes.last().map_or(0, |class| class.order)
        }
    };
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
            not_in_table_2(n as u64, q as u64, &orders),
        ));
    }
    row.cell("maximal", orders.len()).cell("maximal_orders", orders.iter().map(u64::to_string).collect::<Vec<_>>())
}

/// Table 2 has a line for each maximal group that a prime dimension can have. Each line may serve once.
fn not_in_table_2(n: u64, q: u64, orders: &[u64]) -> Vec<String> {
    let mut lines = vec![n * (n - 1) * (q - 1).pow(n as u32), n * (q.pow(n as u32) - 1)];
    if q % n == 1 {
        let primitive: &[u64] = match n % 8 {
            3 | 5 => &[24],
            1 | 7 => &[48, 48],
            _ => &[],
        };
        lines.extend([2 * (n + 1), 2 * (n - 1)].iter().chain(primitive).map(|top| top * n * n * (q - 1)));
    }
    let mut has_line =
        |order: &u64| lines.iter().position(|line| line == order).map(|i| lines.swap_remove(i)).is_some();
    orders
        .iter()
        .filter(|order| !has_line(order))
        .map(|order| format!("no line is left for the order {order}"))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_foreign_or_repeated_order_is_not_in_table_2() {
        assert!(not_in_table_2(2, 13, &[288, 288, 336]).is_empty());
        assert_eq!(not_in_table_2(2, 13, &[336, 336]), ["no line is left for the order 336"]);
        assert_eq!(not_in_table_2(3, 5, &[864]).len(), 1);
    }
}
