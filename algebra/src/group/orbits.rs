//! Orbits, point stabilisers and the action on an invariant set.

use std::cell::RefCell;

use super::Group;
use crate::chain::{BaseChange, Chain, StoredLevel, closure_within};
use crate::{Perm, PointSet, with_simd};

thread_local! {
    static SCRATCH: RefCell<(Box<BaseChange>, Chain)> = RefCell::default();
}

impl PointSet {
    /// The union of the orbits of these points under the group that the permutations generate.
    pub fn closure(self, generators: &[Perm]) -> Self {
        with_simd!(simd => closure_within(simd, self, generators, !Self::EMPTY))
    }
}

impl Group {
    /// The orbit of `point`.
    pub fn orbit(&self, point: usize) -> PointSet {
        PointSet::single(point).closure(&self.generators)
    }

    /// The orbits, fixed points included, in order of their least points.
    pub fn orbits(&self) -> Vec<PointSet> {
        let mut orbits = Vec::new();
        let mut rest = PointSet::below(self.degree);
        while let Some(point) = rest.first() {
            let orbit = self.orbit(point);
            rest -= orbit;
            orbits.push(orbit);
        }
        orbits
    }

    /// Whether there is just one orbit.
    pub fn is_transitive(&self) -> bool {
        self.chain.levels.first().map_or(1, |level| level.orbit.len()) == self.degree
    }

    /// The same group with a base that starts with these points. One that the earlier ones' stabiliser fixes is left out.
    pub fn with_base(&self, points: &[usize]) -> Self {
        Self::from_chain(self.degree, self.generators.clone(), self.rebased(points.iter().copied(), true))
    }

    /// The subgroup that fixes `point`.
    pub fn stabiliser(&self, point: usize) -> Self {
        self.pointwise_stabiliser(PointSet::single(point))
    }

    /// The subgroup that fixes each of the points.
    pub fn pointwise_stabiliser(&self, points: PointSet) -> Self {
        let chain = self.rebased(points.iter(), false);
        let generators = with_simd!(simd => chain.strong_generators(simd, |_, _| ()));
        Self::from_chain(self.degree, generators, chain)
    }

    /// The chain of the points' stabiliser, after the levels of the points themselves if those are wanted.
    fn rebased(&self, points: impl Iterator<Item = usize>, with_points: bool) -> Chain {
        SCRATCH.with_borrow_mut(|(change, Chain { levels, cosets })| {
            levels.clone_from(&self.chain.levels);
            cosets.clone_from(&self.chain.cosets);
            let mut kept: Vec<StoredLevel> = Vec::new();
            let mut from = 0;
            with_simd!(simd on self.degree => for point in points {
                let end = levels.len();
                kept.extend(change.stabilise(simd, levels, cosets, from, point).filter(|_| with_points));
                from = end;
            });
            kept.extend_from_slice(&levels[from..]);
            Chain::compact(&kept, cosets)
        })
    }

    /// The action on an invariant set, whose points are numbered from 0 in increasing order.
    pub fn restricted_to(&self, set: PointSet) -> Self {
        let points: Vec<_> = set.iter().collect();
        let restrict = |perm: &Perm| Perm::from_fn(points.len(), |i| set.rank(perm.apply(points[i])));
        let generators: Vec<_> = self.generators.iter().map(restrict).filter(|perm| !perm.is_identity()).collect();
        Self::new(points.len(), &generators)
    }
}
