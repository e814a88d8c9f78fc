//! The search tree: a node is a connected diagram, and a child has one more pair of mutually reverse arcs.

use super::symmetry::{ArcSet, Symmetry};

/// An arc, as its origin and its place among the arcs there. Slots are ordered by origin, then by place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot(u16);

impl Slot {
    pub const MAX_VERTICES: usize = 4095;
    /// Stands for the reverse of a self-reverse arc.
    pub const NONE: Slot = Slot(u16::MAX);

    pub fn new(vertex: usize, place: usize) -> Slot {
        Slot((vertex << 4 | place) as u16)
    }

    /// The vertex and the place, unless this is [`Slot::NONE`].
    pub fn get(self) -> Option<(usize, usize)> {
        (self != Slot::NONE).then_some((usize::from(self.0 >> 4), usize::from(self.0 & 15)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    /// The index of its group among the subgroup classes.
    pub class: u32,
    pub reverse: [Slot; ArcSet::BITS as usize],
    /// The arcs that are settled, and that a symmetry has to fix.
    pinned: ArcSet,
    /// The arcs that have to stay self-reverse, since a symmetry takes them to an earlier arc that did.
    barred: ArcSet,
}

impl Vertex {
    fn new(class: usize) -> Vertex {
        Vertex { class: class as u32, reverse: [Slot::NONE; ArcSet::BITS as usize], pinned: 0, barred: 0 }
    }

    /// One arc from each orbit, under the symmetries that are left, of the arcs that can still be paired.
    fn free_places(self, symmetry: &Symmetry) -> impl Iterator<Item = usize> {
        symmetry.arcs_outside(self.pinned | self.barred).filter(move |&arc| symmetry.least(self.pinned, arc) == arc)
    }
}

pub(super) struct Node {
    pub vertices: Vec<Vertex>,
    /// The number of pairs of mutually reverse arcs.
    pub pairs: usize,
}

impl Node {
    /// One vertex, all of whose arcs are self-reverse.
    pub fn root(class: usize) -> Node {
        Node { vertices: vec![Vertex::new(class)], pairs: 0 }
    }

    /// Appends the nodes with one more pair, which starts after every pair of this node, and at most `vertex_limit`
    /// vertices. Those that the symmetries of a single vertex show not to be least are left out.
    pub fn children(mut self, symmetries: &[Symmetry], vertex_limit: usize, children: &mut Vec<Node>) {
        let count = self.vertices.len();
        for origin in 0..count {
            let symmetry = &symmetries[self.vertices[origin].class as usize];
            for place in symmetry.arcs_outside(self.vertices[origin].pinned) {
                let Vertex { pinned, barred, .. } = self.vertices[origin];
                self.vertices[origin].pinned |= 1 << place;
                if barred & 1 << place == 0 {
                    self.pair_up(origin, place, symmetries, vertex_limit, children);
                }
                for arc in symmetry.arcs_outside(pinned).filter(|&arc| symmetry.least(pinned, arc) == place) {
                    self.vertices[origin].barred |= 1 << arc;
                }
            }
        }
    }

    fn pair_up(&self, origin: usize, place: usize, symmetries: &[Symmetry], limit: usize, children: &mut Vec<Node>) {
        let count = self.vertices.len();
        let old = (origin..count).map(|index| (index, self.vertices[index]));
        // The first vertex has the least class, or starting from another would give a lesser code.
        let new_classes = if count < limit { self.vertices[0].class as usize..symmetries.len() } else { 0..0 };
        for (target, vertex) in old.chain(new_classes.map(|class| (count, Vertex::new(class)))) {
            for target_place in vertex.free_places(&symmetries[vertex.class as usize]) {
                let mut vertices = Vec::with_capacity(count.max(target + 1));
                vertices.extend_from_slice(&self.vertices);
                if target == count {
                    vertices.push(vertex);
                }
                vertices[origin].reverse[place] = Slot::new(target, target_place);
                vertices[target].reverse[target_place] = Slot::new(origin, place);
                vertices[target].pinned |= 1 << target_place;
                children.push(Node { vertices, pairs: self.pairs + 1 });
            }
        }
    }
}
