//! Regular subgroups A5, the one group of order up to 64 that is not solvable.
//!
//! A5 is ⟨h, g | h⁵, g², (gh)³⟩, so a transitive group of degree 60 with such generators is regular.

use algebra::Perm;

use super::extension::Found;
use super::partial::Partial;
use crate::graph::{first, members};

pub(super) const ORDER: usize = 60;

/// Completes g for the given h, which the symmetry of `partial` must centralise.
pub(super) fn search(mut partial: Partial, h: &Perm) -> Found {
    if partial.domain == first(ORDER) {
        return Some(vec![*h, partial.element]);
    }
    // Staying within the orbit of vertex 0 makes the group transitive.
    let reached = crate::transversal::orbit(&[*h], partial.domain | 1);
    let vertex = members(reached & !partial.domain).next()?;
    let targets = partial.choices(vertex, !(partial.domain | 1 << vertex), &[]);
    members(targets).find_map(|target| search(with_consequences(&partial, vertex, target, h)?, h))
}

/// Lets g swap two vertices, and closes every triangle of gh that then has two sides.
fn with_consequences(partial: &Partial, vertex: usize, target: usize, h: &Perm) -> Option<Partial> {
    let mut partial = partial.with([(vertex, target), (target, vertex)])?;
    let back = h.inverse();
    loop {
        // The image under gh, where g is settled.
        let step = |from: usize| (partial.domain >> from & 1 == 1).then(|| h.apply(partial.element.apply(from)));
        // In a regular group gh fixes no vertex.
        if members(partial.domain).any(|from| step(from) == Some(from)) {
            return None;
        }
        let mut triangles = members(partial.domain).filter_map(|from| Some((from, step(step(from)?)?)));
        let Some((from, third)) = triangles.find(|&(from, third)| step(third) != Some(from)) else {
            return Some(partial);
        };
        // The third side needs g to send `third` to the vertex that h sends to `from`, and g fixes no vertex either.
        if third == back.apply(from) {
            return None;
        }
        partial = partial.with([(third, back.apply(from)), (back.apply(from), third)])?;
    }
}
