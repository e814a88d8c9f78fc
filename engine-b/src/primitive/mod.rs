//! The primitive groups of degree up to 63.
//!
//! A solvable one is affine, and its point stabiliser is an irreducible matrix group. Any other lies between the last
//! term of its derived series, which is one of the starting groups, and the normaliser of that group. The starting
//! group itself need not be primitive.

mod actions;
mod classical;
mod hoffman_singleton;
mod interval;
mod perfect;
mod solvable;

use std::collections::BTreeSet;
use std::sync::OnceLock;

use algebra::{Group, canonical_form};

use crate::limits::MAX_DEGREE;

/// One group of each class of primitive groups of a degree in `1..=63`, by increasing order.
pub(crate) fn primitive_groups(degree: usize) -> &'static [Group] {
    static GROUPS: [OnceLock<Vec<Group>>; MAX_DEGREE] = [const { OnceLock::new() }; MAX_DEGREE];
    // The initialiser stays off rayon: a waiting thread could steal a job that asks for the same degree.
    GROUPS[degree - 1].get_or_init(|| construct(degree))
}

fn construct(degree: usize) -> Vec<Group> {
    if degree == 1 {
        return vec![Group::trivial(1)];
    }
    let mut groups = solvable::solvable_groups(degree);
    for bottom in perfect::starting_groups(degree) {
        groups.extend(interval::groups_between(&bottom, &canonical_form(&bottom).normaliser(&bottom)));
    }
    if degree >= 5 {
        groups.extend([perfect::alternating(degree), Group::symmetric(degree)]);
    }
    let primitive = groups.iter().filter(|group| group.is_transitive() && group.is_primitive());
    let classes: BTreeSet<_> = primitive.map(|group| canonical_form(group).canonical).collect();
    classes.iter().map(|class| class.group()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// OEIS A000019.
    const COUNTS: [usize; 63] = [
        1, 1, 2, 2, 5, 4, 7, 7, 11, 9, 8, 6, 9, 4, 6, 22, 10, 4, 8, 4, 9, 4, 7, 5, 28, 7, 15, 14, 8, 4, 12, 7, 4, 2, 6,
        22, 11, 4, 2, 8, 10, 4, 10, 4, 9, 2, 6, 4, 40, 9, 2, 3, 8, 4, 8, 9, 5, 2, 6, 9, 14, 4, 8,
    ];

    #[test]
    fn every_degree_has_the_published_number() {
        let counts: Vec<usize> = (1..=MAX_DEGREE).map(|degree| primitive_groups(degree).len()).collect();
        assert_eq!(counts, COUNTS);
    }
}
