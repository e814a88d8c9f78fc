//! What GAP's libraries say where no printed table reaches.

use crate::published::Published;
use crate::tsv::{FromCell, Tsv};

const PRIMITIVE_DIGESTS: Tsv = Tsv { text: include_str!("../data/primitive-digests.tsv"), key_columns: 1 };
pub(crate) const IRREDSOL: Tsv = Tsv { text: include_str!("../data/irredsol.tsv"), key_columns: 2 };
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

/// About how many classes of solvable irreducible subgroups GL(n,q) has: those of IRREDSOL over the field and over its
/// subfields. It is exact for a prime field, and otherwise counts some that become reducible or conjugate.
pub fn expected_irreducible_classes(n: usize, q: usize) -> Option<u64> {
    let is_subfield = |&size: &usize| (1..=q.ilog2()).any(|power| size.checked_pow(power) == Some(q));
    let classes = |size| Some(u64::from_cell(IRREDSOL.row(&[n, size])?.cell("classes")?));
    (2..=q.isqrt()).chain([q]).filter(is_subfield).map(classes).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sequence;

    #[test]
    fn irredsol_has_the_counts_of_the_paper() {
        let prime_fields =
            crate::irreducible_cases().into_iter().filter(|&(_, q)| (2..q).all(|divisor| q % divisor > 0));
        for (n, q) in prime_fields.filter(|&(n, _)| n > 1) {
            let printed = crate::irreducible_classes(n, q).map(|count| count.printed);
            assert!(printed.is_none() || expected_irreducible_classes(n, q) == printed, "GL({n},{q})");
        }
        assert_eq!(expected_irreducible_classes(2, 16), Some(2 + 5 + 16));
    }

    #[test]
    fn each_degree_has_both_and_the_counts_start_with_the_regular_groups() {
        for degree in 49..=63 {
            let counts = counts_by_small_order(degree).unwrap().printed;
            assert_eq!((counts.len(), counts[0]), (6, Sequence::Regular.at(degree).unwrap().printed));
            assert!(primitive_digest(degree).is_some());
        }
    }
}
