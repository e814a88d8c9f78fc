//! The subgroup that some elements generate.

use algebra::{Group, Perm, PointSet};

pub(super) fn is_transitive(degree: usize, generators: &[Perm]) -> bool {
    PointSet::single(0).closure(generators).len() >= degree
}

pub(super) fn joined(group: &Group, elements: &[Perm]) -> Group {
    let mut join = group.clone();
    elements.iter().for_each(|element| _ = join.extend(element));
    join
}
