//! The canonical form of a diagram.
//!
//! The search individualises arcs and refines a colouring of them, as nauty does with the vertices of a graph. The
//! groups take part in the refinement through their own canonical forms, with each point coloured as its arc is. Once
//! all arcs differ, their order fixes the graph's labelling, and those forms fix the labelling of the points. Hashes
//! guide the search, but leaves are compared exactly.

mod local;
mod refine;
mod search;

use algebra::Perm;

use crate::diagram::{Arc, Diagram};
use crate::isomorphism::{Isomorphism, inverse};
use crate::local_group::{LocalGroup, least_point};
use local::LocalForms;

impl Diagram {
    /// The canonical representative of this diagram's isomorphism class, and an isomorphism to it.
    ///
    /// Two diagrams are isomorphic just if their representatives are equal. These change with
    /// [`algebra::Fingerprint::VERSION`].
    ///
    /// # Cost
    /// The problem contains graph isomorphism, and the search tree can be exponential in the number of arcs. A node may
    /// also need the [canonical form](algebra::canonical_form) of a vertex's group under new colours.
    pub fn canonical_form(&self) -> (Diagram, Isomorphism) {
        let mut local_forms = LocalForms::new(self);
        let colours = search::canonical_colours(self, &mut local_forms);
        let vertices = search::vertex_numbers(self, &colours);
        let forms = local_forms.under(&colours);

        let mut old_arcs: Vec<usize> = (0..self.arcs.len()).collect();
        old_arcs.sort_unstable_by_key(|&arc| (vertices[self.arcs[arc].origin], colours[arc]));
        let arcs = inverse(&old_arcs);

        let bijection = |(vertex, from_here): (usize, Vec<usize>)| {
            let mut labels = vec![0; self.groups[vertex].degree()];
            for &arc in &from_here {
                let orbit = self.arcs[arc].orbit;
                if let Some(form) = forms[vertex].as_ref().filter(|_| orbit.len() > 1) {
                    orbit.iter().for_each(|point| labels[point] = local_forms.label(form, vertex, point));
                } else {
                    // Longer orbits have lesser colours, so the fixed points come after the moved ones.
                    let earlier = from_here.iter().filter(|&&other| colours[other] < colours[arc]);
                    labels[least_point(orbit)] = earlier.map(|&other| self.arcs[other].orbit.len()).sum();
                }
            }
            Perm::from_fn(labels.len(), |point| labels[point])
        };
        let bijections: Vec<Perm> = self.arcs_from().into_iter().enumerate().map(bijection).collect();

        let new_group = |vertex: usize| {
            let generators = forms[vertex].as_ref().map_or_else(Vec::new, |form| form.canonical.generators());
            LocalGroup::new(self.groups[vertex].degree(), generators).into()
        };
        let new_arc = |old: usize| {
            let Arc { origin, reverse, orbit } = self.arcs[old];
            Arc { origin: vertices[origin], reverse: arcs[reverse], orbit: bijections[origin].image_of(orbit) }
        };
        let groups = inverse(&vertices).into_iter().map(new_group).collect();
        let diagram = Diagram { groups, arcs: old_arcs.into_iter().map(new_arc).collect() };
        (diagram, Isomorphism { vertices, arcs, bijections })
    }
}
