//! A labelled hypergraph on the points that a group determines, so that its normaliser keeps it.
//!
//! The edges are the orbits of each term of the group's series and the supports of light words in each of its codes.
//! The codes do not say how one layer is joined to the next, as in a code over ℤ/4. So an edge is labelled by what the
//! group can do when it fixes the points on the edge, and when it fixes those off it.

use std::collections::BTreeMap;

use algebra::{Group, MAX_DEGREE, PointSet};

use crate::hash::{hash, hash_all};
use crate::layers::{moved_orbits, top_layer};

struct Edge {
    label: u64,
    /// Its points, each with an odd factor for its role.
    members: Vec<(usize, u64)>,
}

impl Edge {
    fn plain(support: PointSet, label: u64) -> Self {
        Self { label, members: support.iter().map(|point| (point, 1)).collect() }
    }

    /// The edge with the orders and orbits of the two stabilisers. A point off the support is a member too, if fixing
    /// the support shortens its orbit.
    fn with_stabilisers(support: PointSet, label: u64, group: &Group) -> Self {
        let outside = PointSet::below(group.degree()) - support;
        let (acts_inside, acts_outside) = (group.pointwise_stabiliser(outside), group.pointwise_stabiliser(support));
        let exponents = [&acts_inside, &acts_outside].into_iter().flat_map(|part| part.order().exponents());
        let mut members = Vec::new();
        for (side, points, part) in [(0, support, &acts_inside), (1, outside, &acts_outside)] {
            let mut rest = points;
            while let Some(point) = rest.first() {
                let orbit = part.orbit(point);
                rest -= orbit;
                if points == support || orbit != group.orbit(point) {
                    let role = hash_all([side, orbit.len() as u64]) | 1;
                    members.extend(orbit.iter().map(|point| (point, role)));
                }
            }
        }
        Self { label: hash_all(exponents.map(u64::from).chain([label])), members }
    }
}

pub(crate) struct Hypergraph(Vec<Edge>);

impl Hypergraph {
    pub fn of(group: &Group) -> Self {
        // A label is a sum over the ways in which its support arose, so their order does not matter.
        let mut labels = BTreeMap::<u64, u64>::new();
        let mut add = |support: PointSet, origin: [u64; 2]| {
            let label = labels.entry(support.0).or_default();
            *label = label.wrapping_add(hash_all(origin));
        };
        let mut term = group.clone();
        let mut layers = 0;
        loop {
            moved_orbits(&term).for_each(|orbit| add(orbit, [layers, 0]));
            let Some(layer) = top_layer(&term) else { break };
            layer.code.light_supports().into_iter().for_each(|support| add(support, [layers, 1]));
            term = layer.kernel;
            layers += 1;
        }
        let is_one_code = layers == 1 && term.is_trivial();
        let edge = |(support, label)| match is_one_code {
            true => Edge::plain(PointSet(support), label),
            false => Edge::with_stabilisers(PointSet(support), label, group),
        };
        Self(labels.into_iter().map(edge).collect())
    }

    /// One round of colour refinement: for each point, a hash of the colours on the edges through it.
    pub fn point_values(&self, colours: &[u8; MAX_DEGREE]) -> [u64; MAX_DEGREE] {
        let colour_hashes = colours.map(|colour| hash(u64::from(colour)));
        let mut values = [0u64; MAX_DEGREE];
        for edge in &self.0 {
            let terms = edge.members.iter().map(|&(point, role)| colour_hashes[point].wrapping_mul(role));
            let of_edge = hash(terms.fold(edge.label, u64::wrapping_add));
            for &(point, role) in &edge.members {
                values[point] = values[point].wrapping_add(of_edge.wrapping_mul(role));
            }
        }
        values
    }
}
