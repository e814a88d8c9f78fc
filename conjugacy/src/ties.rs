//! The upper part of the canonical form's search tree for a code over a prime field, level by level.
//!
//! Below the last sweep, refinement sees only the orbits and cosets of the stabilisers along the path. A coordinate
//! that the last stabiliser moves is an orbit of each of them and is kept by each coset, whatever the code does there.
//! So the traces on a path depend only on the colours after the last sweep and on the code on the fixed coordinates.
//! Swapping two [twins](crate::twins) of one colour changes neither. It gives another path with the same traces.
//!
//! One [`Tie`] stands for all those paths. Their order matters only when a further coordinate tells twins apart, and
//! then one path is tried for each way to deal the new classes of twins to the places of the old.
//!
//! Likewise, paths with one [view](ReducedBasis::view) have the same traces, so a view that has lost is not tried
//! again.
//!
//! The normaliser holds the rotations of each orbit. So the least point of an orbit can stand for all in a path.

use std::collections::{BTreeSet, HashMap, HashSet};

use algebra::{Group, MAX_DEGREE, Perm, PointSet, SearchTree};

use crate::least_image::{LeastImages, Marking};
use crate::twins::ReducedBasis;

/// The most ties that are kept for one level: some 200 MB.
const MOST_TIES: usize = 1 << 20;
/// The most views whose traces are kept for one level.
const MOST_VIEWS: usize = 1 << 16;

/// Paths with the same traces, which fix all of the code. One of them leads to the least leaf, or to an equal one.
///
/// There is no answer if the group is no such code, if there are too many ties, if the tree returns to an orbit, or if
/// its work passes `limit`.
pub(crate) fn least_information_sets(
    tree: &mut SearchTree,
    group: &Group,
    normaliser: &Group,
    limit: u64,
) -> Option<Vec<Vec<u8>>> {
    let basis = ReducedBasis::of(group)?;
    let orbits: Vec<_> = (0..group.degree()).map(|point| group.orbit(point)).collect();
    let coordinates: PointSet = orbits.iter().filter_map(|orbit| orbit.first()).collect();
    let on_coordinates = |perm: &Perm| {
        let image = |point| if coordinates.contains(point) { orbits[perm.apply(point)].first() } else { None };
        Perm::from_fn(group.degree(), |point| image(point).unwrap_or(point))
    };
    let symmetries = Group::new(group.degree(), &Vec::from_iter(normaliser.generators().iter().map(on_coordinates)));
    let mut images = LeastImages::new(symmetries);
    let mut ties = BTreeSet::from([Tie { marks: Vec::new(), marking: [0; MAX_DEGREE] }]);
    let mut finished = Vec::new();
    loop {
        let mut next = NextLevel {
            tree,
            limit,
            images: &mut images,
            coordinates,
            least_trace: u64::MAX,
            ties: BTreeSet::new(),
            tried: HashSet::new(),
            least_traces: HashMap::new(),
        };
        let mut paths: Vec<_> = ties.iter().map(Tie::path).collect();
        // Neighbours in this order share most of their way from the root.
        paths.sort_unstable();
        for path in &paths {
            let mut reduced = basis.clone();
            path.iter().for_each(|&coordinate| reduced.fix(usize::from(coordinate)));
            if reduced.is_complete() {
                finished.push(path.clone());
                continue;
            }
            next.tree.go_to(path);
            let children = next.tree.children();
            let returns_to_an_orbit = path.iter().any(|&point| !(orbits[usize::from(point)] & children).is_empty());
            if returns_to_an_orbit || next.ties.len() > MOST_TIES {
                return None;
            }
            next.try_children(path, &reduced, children);
            if next.has_given_up() {
                return None;
            }
        }
        if !finished.is_empty() {
            // Twins in the whole code are swapped by the normaliser, so one path now does for a tie. Only a collision
            // of traces could finish some ties and not all.
            return (finished.len() == paths.len()).then_some(finished);
        }
        ties = next.ties;
    }
}

/// The paths that have a coordinate with the mark `marks[i]` at each place i.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Tie {
    marks: Vec<u8>,
    marking: Marking,
}

impl Tie {
    /// The paths that swaps of twins make of this one.
    fn new(path: &[u8], twins: &Twins) -> Self {
        let mut marking = [0; MAX_DEGREE];
        // A class is marked by its first place, counted from 1.
        for (place, &coordinate) in path.iter().enumerate().rev() {
            twins[usize::from(coordinate)].iter().for_each(|twin| marking[twin] = place as u8 + 1);
        }
        let marks = path.iter().map(|&coordinate| marking[usize::from(coordinate)]).collect();
        Self { marks, marking }
    }

    /// An image under the normaliser, which most equivalent ties share.
    fn least_image(&self, images: &mut LeastImages) -> Self {
        Self { marks: self.marks.clone(), marking: images.image(&self.marking) }
    }

    /// The path in which twins increase.
    fn path(&self) -> Vec<u8> {
        let mut unused = self.marking;
        let take = |mark: &u8| {
            let coordinate = unused.iter().position(|other| other == mark).expect("each place has a coordinate");
            unused[coordinate] = 0;
            coordinate as u8
        };
        self.marks.iter().map(take).collect()
    }
}

type Twins = [PointSet; MAX_DEGREE];

/// A path with one more coordinate at its end.
struct Extension {
    path: Vec<u8>,
    /// The twins without that coordinate, and with it.
    old_twins: Twins,
    new_twins: Twins,
}

/// The children with the least trace so far.
struct NextLevel<'a, 'tree> {
    tree: &'a mut SearchTree<'tree>,
    /// The most work that the tree and the images may do together.
    limit: u64,
    images: &'a mut LeastImages,
    coordinates: PointSet,
    least_trace: u64,
    ties: BTreeSet<Tie>,
    /// The extensions that had several orders to try, each as its parent's tie with one more mark.
    tried: HashSet<Tie>,
    /// By view, the least trace of an extension in any order.
    least_traces: HashMap<Vec<u8>, u64>,
}

impl NextLevel<'_, '_> {
    fn has_given_up(&self) -> bool {
        self.tree.work() + self.images.work() > self.limit
    }

    /// Tries the children of all paths that are tied with this one. No swap of twins moves the target cell.
    fn try_children(&mut self, path: &[u8], reduced: &ReducedBasis, children: PointSet) {
        let old_twins = self.twins(path, reduced);
        for child in children & self.coordinates {
            let path = [path, &[child as u8]].concat();
            let mut reduced = reduced.clone();
            reduced.fix(child);
            let view = self.view(&path, &reduced);
            if view.as_ref().and_then(|view| self.least_traces.get(view)).is_some_and(|&trace| trace > self.least_trace)
            {
                continue;
            }
            let trace = self.try_extension(&Extension { new_twins: self.twins(&path, &reduced), old_twins, path });
            if self.least_traces.len() < MOST_VIEWS {
                self.least_traces.extend(view.zip(trace));
            }
        }
    }

    /// What decides the traces of a path and of its other orders, if it goes below the last sweep.
    fn view(&self, path: &[u8], reduced: &ReducedBasis) -> Option<Vec<u8>> {
        let swept = self.tree.last_sweep_depth();
        let colour = |coordinate| self.colour(coordinate);
        (path.len() > swept).then(|| [&path[..swept], &reduced.view(path, self.coordinates, colour)].concat())
    }

    /// The least trace of the extension in any order, unless an equivalent one has been tried.
    fn try_extension(&mut self, extension: &Extension) -> Option<u64> {
        let Extension { path, old_twins, new_twins } = extension;
        if old_twins.iter().zip(new_twins).all(|(old, &new)| old.is_subset(new)) {
            return Some(self.try_path(path, new_twins));
        }
        let tie = Tie::new(path, old_twins);
        let is_new = self.tried.insert(tie.least_image(self.images));
        is_new.then(|| {
            let symmetries = self.images.symmetries(&tie.marking);
            self.try_orders(extension, &mut Vec::new(), &symmetries)
        })
    }

    /// The colour after the last sweep. The tree stays below that node while the children of one path are tried.
    fn colour(&self, coordinate: usize) -> u8 {
        self.tree.colour_at(self.tree.last_sweep_depth(), coordinate)
    }

    fn twins(&self, path: &[u8], reduced: &ReducedBasis) -> Twins {
        let free = path.iter().skip(self.tree.last_sweep_depth()).map(|&coordinate| usize::from(coordinate));
        reduced.twins(free.collect(), |coordinate| self.colour(coordinate))
    }

    /// Tries the orders that begin with `start` and keep each old class in its places, up to swaps of new twins and up
    /// to `symmetries`: elements of the normaliser that keep each old class and fix `start` and the last coordinate.
    /// Returns their least trace.
    fn try_orders(&mut self, extension: &Extension, start: &mut Vec<u8>, symmetries: &Group) -> u64 {
        let Some(&coordinate) = extension.path.get(start.len()) else {
            return self.try_path(start, &extension.new_twins);
        };
        let used = start.iter().map(|&used| usize::from(used)).collect();
        let mut choices = extension.old_twins[usize::from(coordinate)] - used;
        let mut least_trace = u64::MAX;
        while let Some(choice) = choices.first().filter(|_| !self.has_given_up()) {
            choices -= extension.new_twins[choice].closure(symmetries.generators());
            let stabiliser = (!symmetries.is_trivial()).then(|| symmetries.stabiliser(choice));
            start.push(choice as u8);
            least_trace = least_trace.min(self.try_orders(extension, start, stabiliser.as_ref().unwrap_or(symmetries)));
            start.pop();
        }
        least_trace
    }

    fn try_path(&mut self, path: &[u8], twins: &Twins) -> u64 {
        self.tree.go_to(path);
        let trace = self.tree.trace();
        if trace < self.least_trace {
            self.least_trace = trace;
            self.ties.clear();
        }
        if trace == self.least_trace {
            self.ties.insert(Tie::new(path, twins).least_image(self.images));
        }
        trace
    }
}
