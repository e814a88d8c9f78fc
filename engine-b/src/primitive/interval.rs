//! The groups between a normal subgroup and a group, where the index is small.

use algebra::{Group, Perm};

/// Every group from `bottom` up to `top`, each once. It takes the index times the square of their number in steps.
pub(super) fn groups_between(bottom: &Group, top: &Group) -> Vec<Group> {
    let cosets = transversal(bottom, top);
    let mut groups = vec![bottom.clone()];
    let mut next = 0;
    while next < groups.len() {
        for coset in &cosets {
            let mut larger = groups[next].clone();
            if larger.extend(coset) && !groups.contains(&larger) {
                groups.push(larger);
            }
        }
        next += 1;
    }
    groups
}

fn transversal(bottom: &Group, top: &Group) -> Vec<Perm> {
    let mut cosets = vec![Perm::IDENTITY];
    let mut next = 0;
    while next < cosets.len() {
        for generator in top.generators() {
            let product = cosets[next] * *generator;
            let inverse = product.inverse();
            if !cosets.iter().any(|known| bottom.contains(&(*known * inverse))) {
                cosets.push(product);
            }
        }
        next += 1;
    }
    cosets
}
