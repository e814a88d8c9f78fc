//! The canonical form of one vertex's group, under the colours of the arcs at that vertex.
//!
//! Fixed points can be permuted freely, so only the moved points go to [`algebra::canonical_form_with`]. Vertices with
//! conjugate groups and the same pattern of colours share one call.

use std::rc::Rc;

use algebra::{Canonical, Group, Perm, PointSet, canonical_form, canonical_form_with};
use rustc_hash::FxHashMap;

use crate::diagram::Diagram;
use crate::local_group::least_point;

/// The canonical form of a coloured group without fixed points.
pub(super) struct LocalForm {
    pub canonical: Canonical,
    pub hash: u64,
    conjugator: Perm,
    /// For each point, the least canonical label in its orbit under the normaliser that keeps the colours.
    orbit_labels: Vec<usize>,
}

struct Vertex {
    /// An index into `LocalForms::groups`, unless the group is trivial.
    class: Option<usize>,
    /// Carries the group to that of its class, with the fixed points last.
    to_class: Perm,
    /// The arc that carries each point of the class's group.
    carriers: Vec<usize>,
}

pub(super) struct LocalForms<'a> {
    diagram: &'a Diagram,
    groups: Vec<Group>,
    vertices: Vec<Vertex>,
    known: FxHashMap<(usize, Vec<u32>), Rc<LocalForm>>,
}

impl<'a> LocalForms<'a> {
    pub fn new(diagram: &'a Diagram) -> Self {
        let mut forms = LocalForms { diagram, groups: Vec::new(), vertices: Vec::new(), known: FxHashMap::default() };
        let mut classes = FxHashMap::default();
        for (group, arcs) in diagram.groups.iter().zip(diagram.arcs_from()) {
            let moved = group.generators().iter().fold(PointSet::EMPTY, |moved, perm| moved | perm.support());
            let fixed = PointSet::below(group.degree()) - moved;
            let mut to_class = Perm::from_fn(group.degree(), |point| match moved.contains(point) {
                true => moved.rank(point),
                false => moved.len() + fixed.rank(point),
            });
            let class = (!moved.is_empty()).then(|| {
                let form = canonical_form(&group.to_group().restricted_to(moved));
                to_class *= form.conjugator;
                *classes.entry(form.canonical).or_insert_with_key(|canonical| {
                    forms.groups.push(canonical.group());
                    forms.groups.len() - 1
                })
            });
            let mut carriers = vec![0; moved.len()];
            for arc in arcs {
                (diagram.arcs[arc].orbit & moved).iter().for_each(|point| carriers[to_class.apply(point)] = arc);
            }
            forms.vertices.push(Vertex { class, to_class, carriers });
        }
        forms
    }

    /// The form at each vertex whose group is not trivial.
    pub fn under(&mut self, colours: &[usize]) -> Vec<Option<Rc<LocalForm>>> {
        let form_at = |vertex: &Vertex| {
            // The form depends only on the order of the colours, so ranks let more vertices share it.
            let rank = |&arc: &usize| vertex.carriers.iter().filter(|&&other| colours[other] < colours[arc]).count();
            let key = (vertex.class?, vertex.carriers.iter().map(|arc| rank(arc) as u32).collect());
            let form =
                self.known.entry(key).or_insert_with_key(|(class, ranks)| local_form(&self.groups[*class], ranks));
            Some(form.clone())
        };
        self.vertices.iter().map(form_at).collect()
    }

    /// A label that two arcs from one vertex share if a symmetry that keeps the colours takes one to the other.
    pub fn orbit_label(&self, form: &LocalForm, arc: usize) -> Option<usize> {
        let arc = self.diagram.arcs[arc];
        form.orbit_labels.get(self.vertices[arc.origin].to_class.apply(least_point(arc.orbit))).copied()
    }

    /// The canonical label of a point that the vertex's group moves.
    pub fn label(&self, form: &LocalForm, vertex: usize, point: usize) -> usize {
        form.conjugator.apply(self.vertices[vertex].to_class.apply(point))
    }
}

fn local_form(group: &Group, colours: &[u32]) -> Rc<LocalForm> {
    let form = canonical_form_with(group, colours, &[]);
    let normaliser = [group.generators(), &form.normaliser_generators].concat();
    let orbit_label = |point| least_point(form.conjugator.image_of(PointSet::single(point).closure(&normaliser)));
    Rc::new(LocalForm {
        hash: u128::from_le_bytes(form.canonical.fingerprint().0) as u64,
        orbit_labels: (0..group.degree()).map(orbit_label).collect(),
        conjugator: form.conjugator,
        canonical: form.canonical,
    })
}
