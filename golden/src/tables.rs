//! The tables in `data/` by name, each with its source. A look-up gives `None` where nothing is published.

use crate::libraries::IRREDSOL;
use crate::published::{Published, published};
use crate::tsv::{FromCell, Row, Tsv};

const HOLT_ROYLE: Tsv = Tsv { text: include_str!("../data/holt-royle.tsv"), key_columns: 1 };
const OEIS: Tsv = Tsv { text: include_str!("../data/oeis.tsv"), key_columns: 1 };
const ELUSIVE: Tsv = Tsv { text: include_str!("../data/elusive.tsv"), key_columns: 1 };
const NON_CI: Tsv = Tsv { text: include_str!("../data/non-ci.tsv"), key_columns: 1 };
const IRREDUCIBLE: Tsv = Tsv { text: include_str!("../data/irreducible.tsv"), key_columns: 2 };
const MAXIMAL: Tsv = Tsv { text: include_str!("../data/irreducible-maximal.tsv"), key_columns: 2 };
const DIAGRAMS: Tsv = Tsv { text: include_str!("../data/diagrams.tsv"), key_columns: 2 };
const DEGREE_32: Tsv = Tsv { text: include_str!("../data/degree-32.tsv"), key_columns: 1 };
const DIFFERENT_ORDERS: Tsv = Tsv { text: include_str!("../data/different-orders.tsv"), key_columns: 1 };
const ELUSIVE_COUNTS: Tsv = Tsv { text: include_str!("../data/elusive-counts.tsv"), key_columns: 1 };

const HOLT_ROYLE_TRACEY: &str = "Holt, Royle and Tracey, arXiv:2102.07183";

/// Where Holt and Royle's census ends.
const LAST_CENSUS_DEGREE: usize = 47;

/// A published count for each degree, or for each order of a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sequence {
    /// Transitive groups up to conjugacy.
    Transitive,
    /// Minimal transitive groups up to conjugacy.
    Minimal,
    /// Vertex-transitive graphs.
    Graphs,
    /// Cayley graphs.
    CayleyGraphs,
    /// Connected vertex-transitive graphs.
    ConnectedGraphs,
    /// Primitive groups up to conjugacy.
    Primitive,
    /// Regular groups up to conjugacy, which are the abstract groups of that order.
    Regular,
    /// Transitive subgroups of Sym(n) with conjugates counted apart: the sum of n!/|N(G)|.
    LabelledTransitive,
    /// Conjugacy classes of all subgroups of Sym(n).
    SubgroupClasses,
    /// The different orders that the transitive groups have.
    DifferentOrders,
}

impl Sequence {
    /// The published count in that degree.
    pub fn at(self, degree: usize) -> Option<Published<u64>> {
        let holt_royle = |column, source| match degree {
            0..=LAST_CENSUS_DEGREE => (HOLT_ROYLE, column, source),
            _ => (HOLT_ROYLE, column, HOLT_ROYLE_TRACEY),
        };
        let (table, column, source) = match self {
            // Holt and Royle start at degree 2. In Sym(1), subgroups and their classes are the same.
            Self::Transitive if degree == 1 => return Self::LabelledTransitive.at(degree),
            Self::Transitive => holt_royle("transitive", "Holt and Royle, Table 1"),
            Self::Minimal => holt_royle("minimal", "Holt and Royle, Table 2"),
            Self::Graphs => holt_royle("graphs", "Holt and Royle, Table 3"),
            Self::CayleyGraphs => holt_royle("cayley", "Holt and Royle, Table 3"),
            Self::ConnectedGraphs => (OEIS, "connected_graphs", "OEIS A006800"),
            Self::Primitive => (OEIS, "primitive", "OEIS A000019"),
            Self::Regular => (OEIS, "regular", "OEIS A000001"),
            Self::LabelledTransitive => (OEIS, "labelled_transitive", "OEIS A337015"),
            Self::SubgroupClasses => (OEIS, "subgroup_classes", "OEIS A000638"),
            Self::DifferentOrders => (DIFFERENT_ORDERS, "orders", "OEIS A177244"),
        };
        number(table, column, &[degree], source)
    }
}

/// Whether the published census of the transitive groups ends before this degree.
pub fn is_past_the_print(degree: usize) -> bool {
    degree > 0 && Sequence::Transitive.at(degree).is_none()
}

/// Some T-numbers, each with the order of its group, in a degree whose groups are numbered by rising order.
pub fn orders_by_number(degree: usize) -> Option<Published<Vec<(u64, u64)>>> {
    let pair = |row: Row| ["number", "order"].map(|column| u64::from_cell(row.cell(column).unwrap_or_default())).into();
    let source = "Cannon and Holt's groups in GAP's package TransGrp";
    (degree == 32).then(|| Published { printed: DEGREE_32.rows().map(pair).collect(), source, erratum: None })
}

/// The T-numbers of the elusive groups of a degree from 1 to 47, ascending. Most degrees have none.
pub fn elusive(degree: usize) -> Option<Published<Vec<u32>>> {
    list(ELUSIVE, "elusive", degree, "Holt and Royle, section 6.1")
}

/// The number of elusive groups of a degree.
pub fn elusive_count(degree: usize) -> Option<Published<u64>> {
    let of_list = elusive(degree).map(|numbers| numbers.map(|numbers| numbers.len() as u64));
    of_list.or_else(|| number(ELUSIVE_COUNTS, "elusive", &[degree], HOLT_ROYLE_TRACEY))
}

/// The SmallGroup numbers of the minimal non-CI groups of an order from 1 to 47, ascending.
pub fn minimal_non_ci(order: usize) -> Option<Published<Vec<u32>>> {
    list(NON_CI, "minimal_non_ci", order, "Holt and Royle, section 6.2")
}

/// The number of conjugacy classes of solvable irreducible subgroups of GL(n,q) that lie over no proper subfield.
pub fn irreducible_classes(n: usize, q: usize) -> Option<Published<u64>> {
    number(IRREDUCIBLE, "classes", &[n, q], "Eick and Höfling, Table 1")
        .or_else(|| number(IRREDSOL, "classes", &[n, q], "Höfling's GAP package IRREDSOL"))
}

/// The number of conjugacy classes of maximal solvable irreducible subgroups of GL(n,q).
pub fn maximal_irreducible_classes(n: usize, q: usize) -> Option<Published<u64>> {
    number(MAXIMAL, "maximal_classes", &[n, q], "Eick and Höfling, Table 3")
}

/// The largest order of a solvable irreducible subgroup of GL(n,q).
pub fn largest_irreducible_order(n: usize, q: usize) -> Option<Published<u64>> {
    let source = if q == 2 { "Eick and Höfling, Table 3" } else { "Eick and Höfling, Table 4" };
    number(MAXIMAL, "largest_order", &[n, q], source)
}

/// Every (n, q) that [`irreducible_classes`] knows, by q^n and then by q.
pub fn irreducible_cases() -> Vec<(usize, usize)> {
    let mut cases = pairs(IRREDSOL);
    cases.sort_by_key(|&(n, q)| (q.pow(n as u32), q));
    cases
}

/// The number of local action diagrams with that many vertices for the regular tree of that degree.
pub fn diagrams(degree: usize, vertices: usize) -> Option<Published<u64>> {
    let source = match DIAGRAMS.row(&[degree, vertices])?.cell("source")? {
        "report" => "Chijoff, Table 1",
        _ => "Chijoff and Tornier's GAP package LocalActionDiagrams",
    };
    number(DIAGRAMS, "diagrams", &[degree, vertices], source)
}

/// Every (degree, vertices) that [`diagrams`] knows, ascending.
pub fn diagram_cases() -> Vec<(usize, usize)> {
    let mut cases = pairs(DIAGRAMS);
    cases.sort_unstable();
    cases
}

fn number(table: Tsv, column: &str, key: &[usize], source: &'static str) -> Option<Published<u64>> {
    Some(published(table.row(key)?.cell(column)?, column, key, source))
}

/// A list whose source covers the whole census, so that a missing row is an empty list.
fn list(table: Tsv, column: &str, degree: usize, source: &'static str) -> Option<Published<Vec<u32>>> {
    let cell = table.row(&[degree]).and_then(|row| row.cell(column)).unwrap_or_default();
    (1..=LAST_CENSUS_DEGREE).contains(&degree).then(|| published(cell, column, &[degree], source))
}

fn pairs(table: Tsv) -> Vec<(usize, usize)> {
    table.rows().map(|row| table.key_of(row)).map(|key| (key[0], key[1])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_columns_add_up_to_the_totals_in_print() {
        let total = |sequence: Sequence, last| (2..=last).map(|n| sequence.at(n).unwrap().printed).sum::<u64>();
        assert_eq!(total(Sequence::Transitive, 31), 40_237);
        assert_eq!(total(Sequence::Transitive, 47), 3_302_368);
        assert_eq!(total(Sequence::Graphs, 47), 100_720_390);
        let classes = irreducible_cases().into_iter().map(|(n, q)| irreducible_classes(n, q).unwrap());
        assert_eq!(classes.filter(|c| c.source.starts_with("Eick")).map(|c| c.printed).sum::<u64>(), 5_659);
    }

    #[test]
    fn the_lists_have_their_printed_lengths() {
        let non_ci: Vec<_> = (1..=47).map(|order| minimal_non_ci(order).unwrap()).collect();
        assert_eq!(non_ci.iter().map(|list| list.printed.len()).sum::<usize>(), 7 + 5 + 16);
        assert_eq!(non_ci.iter().map(|list| list.accepted().len()).sum::<usize>(), 23);
        assert_eq!([12, 24, 36, 40].map(|degree| elusive(degree).unwrap().printed.len()), [5, 19, 6, 0]);
        let counts = [24, 48, 49].map(|degree| elusive_count(degree).map(|count| count.printed));
        assert_eq!(counts, [Some(19), Some(713), None]);
    }

    #[test]
    fn the_orders_of_degree_32_rise_with_the_numbers() {
        let pairs = orders_by_number(32).unwrap().printed;
        assert!(pairs.len() == 17 && pairs.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 <= pair[1].1));
    }

    #[test]
    fn what_is_not_published_is_none_and_never_zero() {
        assert_eq!(Sequence::CayleyGraphs.at(48), None);
        assert_eq!(Sequence::LabelledTransitive.at(19), None);
        assert_eq!(Sequence::Transitive.at(0), None);
        assert_eq!(elusive(48), None);
        assert_eq!(maximal_irreducible_classes(14, 2), None);
        assert_eq!(diagrams(6, 2), None);
    }
}
