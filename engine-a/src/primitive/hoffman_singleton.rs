//! U3(5) on 50 points, from the Hoffman–Singleton graph on the Fano planes and the triples of seven points.
//!
//! A7 has two orbits of 15 Fano planes. The vertices are one of them and the 35 triples. A plane is joined to its seven
//! lines, and a triple to the four that are disjoint from it.

use algebra::{Group, Perm, PointSet};

use crate::orbit::Orbit;

const POINTS: usize = 7;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Vertex {
    /// Its lines, in increasing order.
    Plane([PointSet; POINTS]),
    Triple(PointSet),
}

impl Vertex {
    fn plane(mut lines: [PointSet; POINTS]) -> Self {
        lines.sort_unstable();
        Self::Plane(lines)
    }

    fn image(&self, perm: &Perm) -> Self {
        match self {
            Self::Plane(lines) => Self::plane(lines.map(|line| perm.image_of(line))),
            Self::Triple(triple) => Self::Triple(perm.image_of(*triple)),
        }
    }

    fn is_joined_to(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Plane(_), Self::Plane(_)) => false,
            (Self::Plane(lines), Self::Triple(line)) | (Self::Triple(line), Self::Plane(lines)) => lines.contains(line),
            (Self::Triple(one), Self::Triple(another)) => (*one & *another).is_empty(),
        }
    }
}

/// A7 is a maximal subgroup of U3(5), which has index 2 in the graph's group. So A7 and any automorphism that takes a
/// plane to a triple generate one of those two.
pub(super) fn unitary_group() -> Group {
    let rotation = |length| Perm::from_fn(length, |point| (point + 1) % length);
    let alternating = [rotation(3), rotation(POINTS)];
    let orbit = |start| Orbit::new(start, &alternating, |vertex: &Vertex, i| vertex.image(&alternating[i])).points;
    // The lines of one plane are the translates of a difference set.
    let lines = std::array::from_fn(|shift| [0, 1, 3].into_iter().map(|point| (point + shift) % POINTS).collect());
    let planes = orbit(Vertex::plane(lines));
    let first_triple = planes.len();
    let vertices = [planes, orbit(Vertex::Triple(lines[0]))].concat();

    let number = |vertex: Vertex| vertices.iter().position(|known| *known == vertex).expect("A7 keeps its orbits");
    let on_vertices = |perm: &Perm| Perm::from_fn(vertices.len(), |vertex| number(vertices[vertex].image(perm)));
    let neighbours_of = |vertex: &Vertex| (0..vertices.len()).filter(|&i| vertex.is_joined_to(&vertices[i])).collect();
    let neighbours: Vec<_> = vertices.iter().map(neighbours_of).collect();
    let mut generators: Vec<_> = alternating.iter().map(on_vertices).collect();
    generators.push(automorphism(&neighbours, 0, first_triple).expect("the graph is vertex-transitive"));
    Group::new(vertices.len(), &generators).derived_subgroup()
}

/// An automorphism that takes one vertex to another, in a graph of diameter 2 and girth 5.
fn automorphism(neighbours: &[PointSet], from: usize, to: usize) -> Option<Perm> {
    // Each other vertex is at the end of just one path of length 1 or 2.
    let far = neighbours[from].iter().flat_map(|near| neighbours[near] - PointSet::single(from));
    let pending: Vec<_> = neighbours[from].iter().chain(far).collect();
    let mut pairs = vec![(from, to)];
    extend(neighbours, &mut pairs, &pending).then(|| {
        pairs.sort_unstable();
        Perm::from_fn(pairs.len(), |vertex| pairs[vertex].1)
    })
}

/// Extends an isomorphism of induced subgraphs, given as pairs of a vertex and its image, to the pending vertices.
/// Leaves the pairs as they were if it cannot.
fn extend(neighbours: &[PointSet], pairs: &mut Vec<(usize, usize)>, pending: &[usize]) -> bool {
    let Some((&vertex, later)) = pending.split_first() else { return true };
    for image in 0..neighbours.len() {
        let agrees = |&(known, known_image): &(usize, usize)| {
            image != known_image && neighbours[vertex].contains(known) == neighbours[image].contains(known_image)
        };
        if pairs.iter().all(agrees) {
            pairs.push((vertex, image));
            if extend(neighbours, pairs, later) {
                return true;
            }
            pairs.pop();
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use algebra::Order;

    use super::*;

    #[test]
    fn the_group_has_the_order_of_u3_5_and_the_suborbits_of_the_graph() {
        let group = unitary_group();
        assert_eq!(group.order(), Order::of(126_000));
        let mut lengths: Vec<_> = group.stabiliser(0).orbits().iter().map(|orbit| orbit.len()).collect();
        lengths.sort_unstable();
        assert_eq!(lengths, [1, 7, 42]);
    }
}
