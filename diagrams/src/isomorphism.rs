//! Isomorphisms of diagrams (Chijoff, Definition 5.2), and a check of one that follows the definition.

use algebra::{Perm, PointSet};

use crate::diagram::Diagram;

/// An isomorphism of the graphs, with a bijection at each vertex that conjugates its group to the group of its image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Isomorphism {
    /// The image of each vertex.
    pub vertices: Vec<usize>,
    /// The image of each arc.
    pub arcs: Vec<usize>,
    /// For each vertex, the bijection from its points to those of its image.
    pub bijections: Vec<Perm>,
}

impl Diagram {
    /// An isomorphism from this diagram to `other`, if there is one. It is found through their canonical forms.
    ///
    /// It can take exponential time, as [`Diagram::canonical_form`] can.
    pub fn isomorphism_to(&self, other: &Diagram) -> Option<Isomorphism> {
        if (self.groups.len(), self.arcs.len()) != (other.groups.len(), other.arcs.len()) {
            return None;
        }
        let (form, to_form) = self.canonical_form();
        let (other_form, other_to_form) = other.canonical_form();
        (form == other_form).then(|| to_form.then(&other_to_form.inverse()))
    }
}

impl Isomorphism {
    /// Whether this is an isomorphism from `source` to `target`. It makes no use of the canonical form.
    pub fn holds(&self, source: &Diagram, target: &Diagram) -> bool {
        let keeps_group = |vertex: usize| {
            let (group, bijection) = (&source.groups[vertex], &self.bijections[vertex]);
            bijection.support().is_subset(PointSet::below(group.degree()))
                && group.to_group().conjugated_by(bijection) == target.groups[self.vertices[vertex]].to_group()
        };
        let keeps_arc = |index: usize| {
            let (arc, image) = (source.arcs[index], target.arcs[self.arcs[index]]);
            image.origin == self.vertices[arc.origin]
                && image.reverse == self.arcs[arc.reverse]
                && image.orbit == self.bijections[arc.origin].image_of(arc.orbit)
        };
        is_bijection(&self.vertices, source.groups.len(), target.groups.len())
            && is_bijection(&self.arcs, source.arcs.len(), target.arcs.len())
            && self.bijections.len() == source.groups.len()
            && (0..source.groups.len()).all(keeps_group)
            && (0..source.arcs.len()).all(keeps_arc)
    }

    fn inverse(&self) -> Isomorphism {
        let vertices = inverse(&self.vertices);
        let bijections = vertices.iter().map(|&vertex| self.bijections[vertex].inverse()).collect();
        Isomorphism { vertices, arcs: inverse(&self.arcs), bijections }
    }

    fn then(&self, next: &Isomorphism) -> Isomorphism {
        let steps = self.bijections.iter().zip(&self.vertices);
        Isomorphism {
            vertices: self.vertices.iter().map(|&vertex| next.vertices[vertex]).collect(),
            arcs: self.arcs.iter().map(|&arc| next.arcs[arc]).collect(),
            bijections: steps.map(|(&bijection, &image)| bijection * next.bijections[image]).collect(),
        }
    }
}

fn is_bijection(images: &[usize], domain: usize, range: usize) -> bool {
    let mut sorted = images.to_vec();
    sorted.sort_unstable();
    images.len() == domain && sorted.into_iter().eq(0..range)
}

/// The inverse of a permutation that is given by its images.
pub(crate) fn inverse(images: &[usize]) -> Vec<usize> {
    let mut preimages = vec![0; images.len()];
    for (preimage, &image) in images.iter().enumerate() {
        preimages[image] = preimage;
    }
    preimages
}
