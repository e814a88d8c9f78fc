//! The pointwise stabilisers of one group, remembered for searches that meet the same ones many times.

use std::rc::Rc;

use algebra::{Group, Perm, PointSet};
use rustc_hash::FxHashMap;

/// The permutations that may be held, at 64 bytes each, before all are forgotten. Only the time depends on it.
const MOST_PERMUTATIONS: usize = 1 << 20;

/// A pointwise stabiliser. The points that it moves determine it.
pub(crate) struct Stabiliser {
    pub group: Group,
    pub moved: PointSet,
    /// The order, or `u64::MAX` if that is less.
    pub order: u64,
    /// Those of two or more points.
    orbits: Vec<PointSet>,
}

impl Stabiliser {
    pub fn new(group: Group) -> Self {
        let moved = moved_points(&group);
        let mut orbits = Vec::new();
        let mut rest = moved;
        while let Some(point) = rest.first() {
            orbits.push(group.orbit(point));
            rest -= orbits[orbits.len() - 1];
        }
        let order = group.levels().fold(1u64, |order, level| order.saturating_mul(level.orbit().len() as u64));
        Self { group, moved, order, orbits }
    }

    pub fn orbit(&self, point: usize) -> PointSet {
        self.orbits.iter().copied().find(|orbit| orbit.contains(point)).unwrap_or(PointSet::single(point))
    }

    /// A moved point with as few images as any.
    pub fn point_of_shortest_orbit(&self) -> Option<usize> {
        self.orbits.iter().min_by_key(|orbit| orbit.len())?.first()
    }

    /// A name for what the coset `self * element` does on the moved points, which `element` must keep.
    pub fn coset_name(&self, element: &Perm) -> (PointSet, Perm) {
        let least = least_in_coset(&self.group, *element);
        (self.moved, Perm::from_fn(self.group.degree(), |x| if self.moved.contains(x) { least.apply(x) } else { x }))
    }
}

/// A stabiliser cut into the cosets of the subgroup that fixes one more point.
pub(crate) struct Split {
    pub subgroup: Rc<Stabiliser>,
    /// The orbit of that point.
    orbit: PointSet,
    /// In the order of the point's images.
    representatives: Vec<Perm>,
}

impl Split {
    /// One image of the point under the coset `stabiliser * element` from each orbit of the subgroup, with an element
    /// of the coset that gives it. The subgroup must keep the coset by conjugation.
    pub fn branches(&self, element: &Perm) -> impl Iterator<Item = (usize, Perm)> {
        let inverse = element.inverse();
        let mut images = element.image_of(self.orbit);
        std::iter::from_fn(move || {
            // Always taking the least image makes different branches fix the same points, and so meet again.
            let image = images.first()?;
            images -= self.subgroup.orbit(image);
            Some((image, self.representatives[self.orbit.rank(inverse.apply(image))] * *element))
        })
    }
}

#[derive(Default)]
pub(crate) struct Stabilisers {
    by_moved_points: FxHashMap<PointSet, Rc<Stabiliser>>,
    splits: FxHashMap<(PointSet, usize), Rc<Split>>,
    permutations: usize,
}

impl Stabilisers {
    /// `stabiliser` must move `point`.
    pub fn split(&mut self, stabiliser: &Stabiliser, point: usize) -> Rc<Split> {
        if let Some(split) = self.splits.get(&(stabiliser.moved, point)) {
            return split.clone();
        }
        if self.permutations > MOST_PERMUTATIONS {
            *self = Self::default();
        }
        let rebased = stabiliser.group.with_base(&[point]);
        let level = rebased.levels().next().expect("the point is moved");
        let representatives: Vec<_> = level.cosets().iter().map(|coset| coset.forward).collect();
        self.permutations += representatives.len();
        let deeper_cosets = || rebased.levels().skip(1).flat_map(|level| level.cosets());
        let moved = deeper_cosets().fold(PointSet::EMPTY, |moved, coset| moved | coset.forward.support());
        let subgroup = self.by_moved_points.entry(moved).or_insert_with(|| {
            self.permutations += 3 * deeper_cosets().count();
            Rc::new(Stabiliser::new(rebased.stabiliser(point)))
        });
        let split = Rc::new(Split { subgroup: subgroup.clone(), orbit: level.orbit(), representatives });
        self.splits.insert((stabiliser.moved, point), split.clone());
        split
    }
}

pub(crate) fn moved_points(group: &Group) -> PointSet {
    group.generators().iter().fold(PointSet::EMPTY, |moved, perm| moved | perm.support())
}

/// The element of `subgroup * element` with the least images of the base.
pub(crate) fn least_in_coset(subgroup: &Group, element: Perm) -> Perm {
    subgroup.levels().fold(element, |element, level| {
        let point = level.orbit().iter().min_by_key(|&point| element.apply(point));
        level.coset(point.expect("an orbit has a point")).forward * element
    })
}
