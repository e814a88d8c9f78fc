//! What GAP's libraries say of the degrees that no table of transitive groups reaches.

use crate::published::Published;
use crate::tsv::{FromCell, Tsv};

const PRIMITIVE_DIGESTS: Tsv = Tsv { text: include_str!("../data/primitive-digests.tsv"), key_columns: 1 };
const SMALL_ORDERS: Tsv = Tsv { text: include_str!("../data/small-orders.tsv"), key_columns: 1 };

/// The digest of the fingerprints of the primitive groups.
pub fn primitive_digest(degree: usize) -> Option<Published<&'static str>> {
    let printed = PRIMITIVE_DIGESTS.row(&[degree])?.cell("digest")?;
    Some(Published { printed, source: "the groups of GAP's package PrimGrp", erratum: None })
}

/// For a degree n, the numbers of transitive groups of order n, 2n, 3n and so on.
pub fn counts_by_small_order(degree: usize) -> Option<Published<Vec<u64>>> {
    let counts = Vec::<u32>::from_cell(SMALL_ORDERS.row(&[degree])?.cell("groups")?);
    let printed = counts.into_iter().map(u64::from).collect();
    Some(Published { printed, source: "counted in GAP from the groups of its package SmallGrp", erratum: None })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sequence;

    #[test]
    fn each_degree_has_both_and_the_counts_start_with_the_regular_groups() {
        for degree in 49..=63 {
            let counts = counts_by_small_order(degree).unwrap().printed;
            assert_eq!((counts.len(), counts[0]), (6, Sequence::Regular.at(degree).unwrap().printed));
            assert!(primitive_digest(degree).is_some());
        }
    }
}
