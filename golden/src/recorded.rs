//! Our own results, from earlier runs. None of them is a published value.

use std::collections::BTreeMap;

use crate::tables::Sequence;
use crate::tsv::{FromCell, Row, Tsv};

const DIGESTS: Tsv = Tsv { text: include_str!("../data/digests.tsv"), key_columns: 1 };
const BY_BLOCK_SIZE: Tsv = Tsv { text: include_str!("../data/by-block-size.tsv"), key_columns: 2 };
const PROPERTIES: Tsv = Tsv { text: include_str!("../data/properties.tsv"), key_columns: 1 };
const LARGEST_PARTS: Tsv = Tsv { text: include_str!("../data/largest-parts.tsv"), key_columns: 3 };

/// The transitive groups of one degree whose smallest blocks have one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RecordedPiece {
    /// For the primitive groups it is the degree.
    pub block_size: usize,
    /// The number of parts.
    pub parts: u64,
    /// The number of groups.
    pub groups: u64,
    /// The sum of n!/|N(G)|, in decimal.
    pub labelled: &'static str,
    /// The digest of the groups' orders and their normalisers' orders.
    pub orders_digest: &'static str,
}

/// How many transitive groups of a degree past the print have each property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RecordedProperties {
    /// No proper subgroup is transitive.
    pub minimal: u64,
    /// Every element of prime order fixes a point.
    pub elusive: u64,
    /// No larger group has the same orbits on ordered pairs.
    pub two_closed: u64,
}

/// The number of transitive groups that the engines found.
pub fn recorded_count(degree: usize) -> Option<u64> {
    recorded_pieces(degree).iter().map(|piece| piece.groups).reduce(|first, second| first + second)
}

/// The number of transitive groups to expect: the published one, or else ours.
pub fn known_count(degree: usize) -> Option<u64> {
    Sequence::Transitive.at(degree).map(|count| count.printed).or_else(|| recorded_count(degree))
}

/// What the tests of the properties found in a degree past the print.
pub fn recorded_properties(degree: usize) -> Option<RecordedProperties> {
    let row = PROPERTIES.row(&[degree])?;
    let [minimal, elusive, two_closed] =
        ["minimal", "elusive", "two_closed"].map(|column| u64::from_cell(filled(row, column)));
    Some(RecordedProperties { minimal, elusive, two_closed })
}

/// The digest of a degree's fingerprints.
pub fn recorded_digest(degree: usize) -> Option<&'static str> {
    DIGESTS.row(&[degree])?.cell("digest")
}

/// What the match by lookup found in a degree, by rising block size.
pub fn recorded_pieces(degree: usize) -> Vec<RecordedPiece> {
    let piece = |row: Row| RecordedPiece {
        block_size: BY_BLOCK_SIZE.key_of(row)[1],
        parts: u64::from_cell(filled(row, "parts")),
        groups: u64::from_cell(filled(row, "groups")),
        labelled: filled(row, "labelled"),
        orders_digest: filled(row, "orders_digest"),
    };
    BY_BLOCK_SIZE.rows().filter(|&row| BY_BLOCK_SIZE.key_of(row)[0] == degree).map(piece).collect()
}

/// The numbers of groups in a degree's largest parts, by the degree and the T-number of the top.
pub fn largest_parts(degree: usize) -> BTreeMap<(usize, u32), u64> {
    let rows = LARGEST_PARTS.rows().map(|row| (LARGEST_PARTS.key_of(row), row)).filter(|(key, _)| key[0] == degree);
    rows.map(|(key, row)| ((key[1], key[2] as u32), u64::from_cell(filled(row, "groups")))).collect()
}

fn filled(row: Row, column: &str) -> &'static str {
    row.cell(column).expect("the table has no empty cell")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_block_sizes_add_up_to_the_published_counts() {
        for degree in 1..=48 {
            assert_eq!(recorded_count(degree), Some(Sequence::Transitive.at(degree).unwrap().printed), "{degree}");
        }
    }

    #[test]
    fn each_block_size_has_a_part_for_each_top_and_holds_the_largest_parts() {
        for degree in 1..=63 {
            let pieces = recorded_pieces(degree);
            assert_eq!(pieces.last().unwrap().groups, Sequence::Primitive.at(degree).unwrap().printed);
            for piece in pieces {
                let blocks = degree / piece.block_size;
                assert_eq!(piece.parts, Sequence::Transitive.at(blocks).unwrap().printed);
                let listed = largest_parts(degree).into_iter().filter(|((points, _), _)| *points == blocks);
                assert!(listed.map(|(_, groups)| groups).sum::<u64>() <= piece.groups);
            }
        }
    }

    fn terms(b_file: &str) -> Vec<(usize, u64)> {
        let pairs = b_file.lines().filter(|line| !line.starts_with('#')).map(|line| line.split_once(' ').unwrap());
        pairs.map(|(index, term)| (index.parse().unwrap(), term.parse().unwrap())).collect()
    }

    #[test]
    fn the_files_for_the_oeis_have_the_published_terms_and_then_ours() {
        let transitive = Vec::from_iter((1..=63).map(|degree| (degree, known_count(degree).unwrap())));
        assert_eq!(terms(include_str!("../oeis/b002106.txt")), transitive);

        let minimal = |degree| match Sequence::Minimal.at(degree) {
            Some(published) => *published.accepted(),
            None => recorded_properties(degree).unwrap().minimal,
        };
        // Holt and Royle's table starts at degree 2.
        let expected = Vec::from_iter([(1, 1)].into_iter().chain((2..=63).map(|degree| (degree, minimal(degree)))));
        assert_eq!(terms(include_str!("../oeis/b322100.txt")), expected);
    }
}
