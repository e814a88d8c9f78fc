//! The subgroup that some elements generate.

use algebra::{Group, Perm, PointSet};

pub(super) fn is_transitive(degree: usize, generators: &[Perm]) -> bool {
    PointSet::single(0).closure(generators).len() >= degree
}

/// The group that `group` and the elements generate.
pub(super) fn joined(group: &Group, elements: &[Perm]) -> Group {
    let mut join = group.clone();
    for element in elements {
        join.extend(element);
    }
    join
}
