//! Whether the group of a diagram is discrete, uniscalar and unimodular.
//!
//! Unless the tree is finite, its translation axes cover the *core*: the arcs that neither lie in a hanging tree nor
//! lead to one. Chijoff and Tornier (arXiv:2409.13240) treat the first property, and with Ferov (arXiv:2606.27998) the
//! others.

use algebra::{Order, PointSet};

use crate::diagram::Diagram;
use crate::scopos::Action;

impl Diagram {
    /// Whether the group is discrete.
    ///
    /// By property (P), what fixes a large ball is a product over the vertices outside it, of the stabilisers of the
    /// points that lead back. Each point but those that lead into a hanging tree does so at infinitely many vertices.
    pub fn is_discrete(&self) -> bool {
        let Some(is_inward) = self.arcs_out_of_hanging_trees() else { return true };
        let orders = Vec::from_iter(self.groups().map(|group| group.to_group().order()));
        let mut leading_back = self.arcs.iter().filter(|arc| !is_inward[arc.reverse]);
        leading_back.all(|arc| orders[arc.origin] == Order::of(arc.orbit.len()))
    }

    /// Whether every element has scale 1.
    ///
    /// The scale of a translation is a product along its axis, of the lengths of the orbits of the point that leads on
    /// under the stabiliser of the point that leads back. So each group must act semiregularly on its points in the core.
    pub fn is_uniscalar(&self) -> bool {
        let Some(is_inward) = self.arcs_out_of_hanging_trees() else { return true };
        self.groups().zip(self.arcs_from()).all(|(group, arcs)| {
            let in_core = arcs.iter().filter(|&&arc| !is_inward[arc] && !is_inward[self.arcs[arc].reverse]);
            let orbits = Vec::from_iter(in_core.map(|&arc| self.arcs[arc].orbit));
            let on_core = || group.to_group().restricted_to(orbits.iter().fold(PointSet(0), |all, &orbit| all | orbit));
            orbits.is_empty() || {
                let order = on_core().order();
                orbits.iter().all(|orbit| order == Order::of(orbit.len()))
            }
        })
    }

    /// Whether a left Haar measure is right invariant.
    ///
    /// An arc's stabiliser has the length of its orbit as its index in that of its origin. So the group is unimodular
    /// just if each vertex can be given the measure of its stabiliser, such that an arc and its reverse agree.
    pub fn is_unimodular(&self) -> bool {
        // A measure is a fraction, kept as its exponents of the primes.
        let exponents = |arc: usize| Order::of(self.arcs[arc].orbit.len()).exponents().map(i64::from);
        let (arcs_from, mut measures) = (self.arcs_from(), vec![None; self.groups.len()]);
        let mut reached = vec![(0, Order::ONE.exponents().map(i64::from))];
        while let Some((vertex, measure)) = reached.pop() {
            match measures[vertex].replace(measure) {
                Some(earlier) if earlier != measure => return false,
                Some(_) => {}
                None => reached.extend(arcs_from[vertex].iter().map(|&arc| {
                    let (out, back) = (exponents(arc), exponents(self.arcs[arc].reverse));
                    (self.terminus(arc), std::array::from_fn(|prime| measure[prime] - out[prime] + back[prime]))
                })),
            }
        }
        true
    }

    /// For each arc, whether it leads from a hanging tree towards the core. `None` if the tree is finite.
    fn arcs_out_of_hanging_trees(&self) -> Option<Vec<bool>> {
        let scopos = self.scopos();
        (!matches!(scopos.action(), Action::FixedVertex | Action::Inversion)).then(|| scopos.peeled_arcs())
    }
}
