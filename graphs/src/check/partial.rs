//! An automorphism that is chosen one image at a time, up to the symmetry that remains.

use std::rc::Rc;

use algebra::{Group, Perm, PointSet};

use crate::graph::{image, members};
use crate::transversal::{orbit, transversal};

#[derive(Clone)]
pub(super) struct Partial {
    /// One automorphism with the images chosen so far.
    pub(super) element: Perm,
    /// The vertices whose images are chosen.
    pub(super) domain: u64,
    /// The automorphisms that fix the domain. The candidates left are these times `element`.
    freedom: Rc<Group>,
    /// Conjugation by these leaves the problem as it was before any choice.
    symmetry: Rc<Group>,
}

impl Partial {
    pub(super) fn new(automorphisms: Rc<Group>, symmetry: Rc<Group>) -> Self {
        Self { element: Perm::IDENTITY, domain: 0, freedom: automorphisms, symmetry }
    }

    pub(super) fn range(&self) -> u64 {
        image(self.domain, &self.element)
    }

    /// The images that `vertex` can still have.
    pub(super) fn images(&self, vertex: usize) -> u64 {
        image(orbit(self.freedom.generators(), 1 << vertex), &self.element)
    }

    /// The allowed images of `vertex`, one from each orbit of the remaining symmetry together with `others`.
    pub(super) fn choices(&mut self, vertex: usize, allowed: u64, others: &[Perm]) -> u64 {
        let mut left = self.images(vertex) & allowed;
        if left.count_ones() < 2 {
            return left;
        }
        // Conjugation keeps the choices so far if it fixes both ends of each.
        let touched = self.domain | self.range() | 1 << vertex;
        if moves(&self.symmetry, touched) {
            self.symmetry = Rc::new(self.symmetry.pointwise_stabiliser(PointSet(touched)));
        }
        let generators = [self.symmetry.generators(), others].concat();
        let mut choices = 0;
        while let Some(choice) = members(left).next() {
            choices |= 1 << choice;
            left &= !orbit(&generators, 1 << choice);
        }
        choices
    }

    /// The same with these vertices sent to these images, if an automorphism does that.
    pub(super) fn with(&self, pairs: impl IntoIterator<Item = (usize, usize)>) -> Option<Self> {
        let mut next = self.clone();
        for (vertex, target) in pairs {
            if next.element.apply(vertex) != target {
                let steps = transversal(next.freedom.generators(), vertex);
                let step = steps.into_iter().find(|step| next.element.apply(step.apply(vertex)) == target)?;
                next.element = step * next.element;
            }
            if moves(&next.freedom, 1 << vertex) {
                next.freedom = Rc::new(next.freedom.stabiliser(vertex));
            }
            next.domain |= 1 << vertex;
        }
        Some(next)
    }
}

fn moves(group: &Group, vertices: u64) -> bool {
    group.generators().iter().any(|element| element.support().0 & vertices != 0)
}
