//! Lists the diagrams of a regular tree, one of each isomorphism class, by orderly generation.
//!
//! A labelling numbers the vertices as a breadth-first walk meets them, and the arcs at each vertex up to the action of
//! the normaliser. Its code gives, arc by arc, where the reverse starts, the class there and the reverse's place; a
//! self-reverse arc counts as greatest. Making the last pair of a least code self-reverse leaves a least code, so these
//! form a tree, and a depth-first walk meets each class once and stores none. Each node of that tree is itself a
//! diagram, so the only nodes that give no output are the diagrams with fewer vertices.

mod least;
mod node;
mod symmetry;

use std::collections::VecDeque;

use algebra::{Cancelled, Monitor};
use rayon::prelude::*;

use crate::diagram::{Arc, Diagram};
use crate::subgroups::SubgroupClasses;
use least::LeastTest;
use node::{Branch, Node, Slot};
use symmetry::Symmetry;

/// The most vertices that a listed diagram can have.
pub const MAX_VERTICES: usize = 1000;
const _: () = assert!(MAX_VERTICES <= Slot::MAX_VERTICES);

/// A thread hands over its batch once the nodes it has looked at hold this many vertices.
const BATCH_VERTICES: usize = 2048;

/// The diagrams with a given number of vertices whose groups all have one degree.
pub struct Listing<'a> {
    classes: &'a SubgroupClasses,
    symmetries: Vec<Symmetry>,
    vertices: usize,
}

/// A stretch of the output.
enum Piece<Batch> {
    /// Subtrees still to walk, the next one last.
    Pending(Vec<Branch>),
    Done(Batch, u64),
}

impl<'a> Listing<'a> {
    /// The listing for the degree of `classes`.
    ///
    /// # Panics
    /// Unless `vertices` is from 1 to [`MAX_VERTICES`].
    pub fn new(classes: &'a SubgroupClasses, vertices: usize) -> Self {
        assert!((1..=MAX_VERTICES).contains(&vertices), "{vertices} vertices are outside 1..={MAX_VERTICES}");
        Listing { classes, symmetries: classes.as_slice().par_iter().map(Symmetry::new).collect(), vertices }
    }

    /// Constructs every diagram, on the current rayon pool. `add` puts consecutive diagrams into a batch, on any thread,
    /// and `consume` gets the batches on the calling thread. The order of the diagrams does not depend on the threads.
    ///
    /// # Errors
    /// The first error of `consume`, or [`Cancelled`] if the monitor asks for that.
    pub fn for_each<Batch: Default + Send, E: From<Cancelled>>(
        &self,
        monitor: &dyn Monitor,
        add: impl Fn(&mut Batch, &Diagram) + Sync,
        mut consume: impl FnMut(Batch) -> Result<(), E>,
    ) -> Result<(), E> {
        let threads = rayon::current_num_threads();
        let roots = (0..self.symmetries.len()).rev().map(Branch::Root).collect();
        let mut pieces = VecDeque::from([Piece::Pending(roots)]);
        while !pieces.is_empty() {
            if monitor.is_cancelled() {
                return Err(Cancelled.into());
            }
            // Only the first few pieces may run, which bounds the batches that wait for an earlier one.
            let front: Vec<_> = pieces.drain(..pieces.len().min(4 * threads)).collect();
            let advanced: Vec<_> = match threads {
                1 => front.into_iter().map(|piece| self.advance(piece, 1, &add)).collect(),
                _ => front.into_par_iter().map(|piece| self.advance(piece, 4 * threads, &add)).collect(),
            };
            for piece in advanced.into_iter().flatten().rev() {
                pieces.push_front(piece);
            }
            while let Some(Piece::Done(..)) = pieces.front() {
                if let Some(Piece::Done(batch, diagrams)) = pieces.pop_front() {
                    consume(batch)?;
                    monitor.advance(diagrams);
                }
            }
        }
        Ok(())
    }

    /// The number of diagrams, found by constructing each.
    ///
    /// # Errors
    /// If the monitor cancels.
    pub fn count(&self, monitor: &dyn Monitor) -> Result<u64, Cancelled> {
        let mut total = 0;
        let add_up = |batch: u64| {
            total += batch;
            Ok::<(), Cancelled>(())
        };
        self.for_each(monitor, |batch: &mut u64, _| *batch += 1, add_up)?;
        Ok(total)
    }

    /// Walks one batch's worth of a piece, and cuts what is left into at most `shares` pieces.
    fn advance<Batch: Default>(
        &self,
        piece: Piece<Batch>,
        shares: usize,
        add: &impl Fn(&mut Batch, &Diagram),
    ) -> Vec<Piece<Batch>> {
        let Piece::Pending(mut stack) = piece else { return vec![piece] };
        let mut test = LeastTest::new(&self.symmetries);
        let (mut diagram, mut first_arcs) = (Diagram { groups: Vec::new(), arcs: Vec::new() }, Vec::new());
        let (mut batch, mut diagrams, mut work) = (Batch::default(), 0, 0);
        let mut node = Node::default();
        while work < BATCH_VERTICES && node.pop_from(&mut stack, &self.symmetries) {
            work += node.vertices.len();
            if !test.is_least(&node) {
                continue;
            }
            if node.vertices.len() == self.vertices {
                self.spell_out(&node, &mut first_arcs, &mut diagram);
                add(&mut batch, &diagram);
                diagrams += 1;
            }
            node.push_children(&mut stack, &self.symmetries, self.vertices);
        }
        let mut pieces = vec![Piece::Done(batch, diagrams)];
        let share = stack.len().div_ceil(shares);
        while stack.len() > share {
            pieces.push(Piece::Pending(stack.split_off(stack.len() - share)));
        }
        if !stack.is_empty() {
            pieces.push(Piece::Pending(stack));
        }
        pieces
    }

    /// Overwrites `diagram` with the one that `node` stands for.
    fn spell_out(&self, node: &Node, first_arcs: &mut Vec<usize>, diagram: &mut Diagram) {
        first_arcs.clear();
        let mut arcs = 0;
        for (index, vertex) in node.vertices.iter().enumerate() {
            let group = self.classes.as_slice()[vertex.class as usize].shared_group();
            match diagram.groups.get_mut(index) {
                // Most groups stay from one diagram to the next, and threads would contend for their counters.
                Some(held) if std::sync::Arc::ptr_eq(held, group) => {}
                Some(held) => *held = group.clone(),
                None => diagram.groups.push(group.clone()),
            }
            first_arcs.push(arcs);
            arcs += group.orbits().len();
        }
        diagram.arcs.clear();
        for (origin, (vertex, group)) in node.vertices.iter().zip(&diagram.groups).enumerate() {
            for (place, &orbit) in group.orbits().iter().enumerate() {
                let (target, target_place) = vertex.reverse[place].get().unwrap_or((origin, place));
                diagram.arcs.push(Arc { origin, reverse: first_arcs[target] + target_place, orbit });
            }
        }
    }
}
