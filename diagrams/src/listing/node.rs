//! The search tree: a node is a connected diagram, and a child has one more pair of mutually reverse arcs.

use std::iter::once;
use std::ops::Range;
use std::sync::Arc;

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

#[derive(Clone, Default)]
pub(super) struct Node {
    pub vertices: Vec<Vertex>,
    /// The number of pairs of mutually reverse arcs.
    pub pairs: usize,
}

/// A slot of a node at which the next pair may start.
#[derive(Clone)]
pub(super) struct Opening {
    parent: Arc<Node>,
    origin: usize,
    place: usize,
    /// These replace those of the parent's vertex `origin`.
    pinned: ArcSet,
    barred: ArcSet,
}

/// Subtrees that wait to be walked. They share their parent, so that memory does not grow with the number of siblings.
pub(super) enum Branch {
    /// One vertex of this class, all of whose arcs are self-reverse.
    Root(usize),
    /// The child with a pair that ends at this vertex, which may be new and has this class, and at this place.
    Pair { opening: Opening, target: usize, class: usize, place: usize },
    /// The children with a pair that ends at a new vertex of one of these classes.
    NewVertex(Opening, Range<usize>),
}

impl Node {
    /// Overwrites this node with the next one from `stack`, and says whether there was one.
    pub fn pop_from(&mut self, stack: &mut Vec<Branch>, symmetries: &[Symmetry]) -> bool {
        while let Some(branch) = stack.pop() {
            match branch {
                Branch::Root(class) => {
                    *self = Node { vertices: vec![Vertex::new(class)], pairs: 0 };
                    return true;
                }
                Branch::Pair { opening, target, class, place } => {
                    self.become_child(&opening, target, class, place);
                    return true;
                }
                // Halves, so that there are large shares to hand to other threads.
                Branch::NewVertex(opening, classes) if classes.len() > 1 => {
                    let middle = classes.start.midpoint(classes.end);
                    stack.push(Branch::NewVertex(opening.clone(), middle..classes.end));
                    stack.push(Branch::NewVertex(opening, classes.start..middle));
                }
                Branch::NewVertex(opening, Range { start: class, .. }) => {
                    let height = stack.len();
                    let target = opening.parent.vertices.len();
                    let places = Vertex::new(class).free_places(&symmetries[class]);
                    stack.extend(places.map(|place| Branch::Pair { opening: opening.clone(), target, class, place }));
                    stack[height..].reverse();
                }
            }
        }
        false
    }

    /// Pushes the nodes with one more pair, which starts after every pair of this node, and at most `vertex_limit`
    /// vertices. Those that the symmetries of a single vertex show not to be least are left out.
    pub fn push_children(&self, stack: &mut Vec<Branch>, symmetries: &[Symmetry], vertex_limit: usize) {
        let height = stack.len();
        // The children's copy of this node, made when the first needs it.
        let mut shared = None;
        for (origin, mut vertex) in self.vertices.iter().copied().enumerate() {
            let symmetry = &symmetries[vertex.class as usize];
            for place in symmetry.arcs_outside(vertex.pinned) {
                let pinned_before = vertex.pinned;
                vertex.pinned |= 1 << place;
                if vertex.barred & 1 << place == 0 {
                    let Vertex { pinned, barred, .. } = vertex;
                    let mut opening = || {
                        let parent = shared.get_or_insert_with(|| Arc::new(self.clone())).clone();
                        Opening { parent, origin, place, pinned, barred }
                    };
                    for (target, end) in (origin..).zip(once(&vertex).chain(&self.vertices[origin + 1..])) {
                        let class = end.class as usize;
                        let places = end.free_places(&symmetries[class]);
                        stack.extend(places.map(|place| Branch::Pair { opening: opening(), target, class, place }));
                    }
                    if self.vertices.len() < vertex_limit {
                        // The first vertex has the least class, or starting from another would give a lesser code.
                        stack.push(Branch::NewVertex(opening(), self.vertices[0].class as usize..symmetries.len()));
                    }
                }
                // Later pairs leave this arc self-reverse. Pairing another of its orbit would not give the least code.
                for arc in symmetry.arcs_outside(pinned_before) {
                    if symmetry.least(pinned_before, arc) == place {
                        vertex.barred |= 1 << arc;
                    }
                }
            }
        }
        stack[height..].reverse();
    }

    fn become_child(&mut self, opening: &Opening, target: usize, class: usize, target_place: usize) {
        let &Opening { ref parent, origin, place, pinned, barred } = opening;
        self.pairs = parent.pairs + 1;
        self.vertices.clone_from(&parent.vertices);
        if target == self.vertices.len() {
            self.vertices.push(Vertex::new(class));
        }
        self.vertices[..origin].iter_mut().for_each(|vertex| vertex.pinned = ArcSet::MAX);
        (self.vertices[origin].pinned, self.vertices[origin].barred) = (pinned, barred);
        self.vertices[origin].reverse[place] = Slot::new(target, target_place);
        self.vertices[target].reverse[target_place] = Slot::new(origin, place);
        self.vertices[target].pinned |= 1 << target_place;
    }
}
