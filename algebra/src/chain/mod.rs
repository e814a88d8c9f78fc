//! Stabiliser chains with every coset representative and its inverse stored.

mod base_change;
mod schreier_sims;

pub(crate) use base_change::BaseChange;
pub(crate) use schreier_sims::Builder;

use crate::simd::{Bytes, Simd};
use crate::{Order, Perm, PointSet};

/// A coset representative and its inverse.
#[derive(Clone, Copy, Debug)]
pub struct Coset {
    /// Sends the base point to the coset's point.
    pub forward: Perm,
    /// Sends the coset's point to the base point.
    pub inverse: Perm,
}

impl Coset {
    pub(crate) const IDENTITY: Self = Self { forward: Perm::IDENTITY, inverse: Perm::IDENTITY };

    /// This element followed by `next`.
    #[inline(always)]
    pub(crate) fn then(&self, simd: impl Simd, next: &Self) -> Self {
        Self {
            forward: simd.product(&self.forward, &next.forward),
            inverse: simd.product(&next.inverse, &self.inverse),
        }
    }
}

/// One level of a chain. Its representatives stand in a shared list from `start` on, in the order of their points.
/// The base point's is the identity, and the orbit has at least two points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StoredLevel {
    pub orbit: PointSet,
    pub start: u32,
    pub base: u8,
}

impl StoredLevel {
    #[inline(always)]
    pub fn base_point(self) -> usize {
        usize::from(self.base % 64)
    }

    #[inline(always)]
    pub fn coset(self, cosets: &[Coset], point: usize) -> &Coset {
        &cosets[self.start as usize + self.orbit.rank(point)]
    }

    #[inline(always)]
    pub fn cosets(self, cosets: &[Coset]) -> &[Coset] {
        &cosets[self.start as usize..][..self.orbit.len()]
    }
}

/// One level of a group's stabiliser chain: the orbit of a base point under the stabiliser of the earlier ones.
#[derive(Clone, Copy, Debug)]
pub struct Level<'a> {
    pub(crate) stored: StoredLevel,
    pub(crate) cosets: &'a [Coset],
}

impl<'a> Level<'a> {
    /// The point that the next level fixes.
    #[inline(always)]
    pub fn base_point(&self) -> usize {
        self.stored.base_point()
    }

    /// The basic orbit. It has at least two points.
    #[inline(always)]
    pub fn orbit(&self) -> PointSet {
        self.stored.orbit
    }

    /// The representative for `point`, which must be in the orbit. The base point's is the identity.
    #[inline(always)]
    pub fn coset(&self, point: usize) -> &'a Coset {
        debug_assert!(self.stored.orbit.contains(point));
        self.stored.coset(self.cosets, point)
    }

    /// The representatives, in the order of their points.
    #[inline(always)]
    pub fn cosets(&self) -> &'a [Coset] {
        self.stored.cosets(self.cosets)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Chain {
    pub levels: Vec<StoredLevel>,
    pub cosets: Vec<Coset>,
}

impl Chain {
    /// A copy of just these levels.
    pub fn compact(levels: &[StoredLevel], cosets: &[Coset]) -> Self {
        let size = levels.iter().map(|level| level.orbit.len()).sum();
        let mut chain = Self { levels: Vec::with_capacity(levels.len()), cosets: Vec::with_capacity(size) };
        for level in levels {
            chain.levels.push(StoredLevel { start: chain.cosets.len() as u32, ..*level });
            chain.cosets.extend_from_slice(level.cosets(cosets));
        }
        chain
    }

    pub fn order(&self) -> Order {
        Order::of_lengths(self.levels.iter().map(|level| level.orbit.len()))
    }

    /// What is left of `perm` when it drops out of the chain: the identity just if it is in the group.
    #[inline(always)]
    pub fn sift(&self, simd: impl Simd, perm: &Perm) -> Perm {
        let mut residue = *perm;
        for level in &self.levels {
            let image = residue.apply(level.base_point());
            if !level.orbit.contains(image) {
                break;
            }
            residue = simd.product(&residue, &level.coset(&self.cosets, image).inverse);
        }
        residue
    }

    /// Representatives that form a strong generating set, deepest level first. `found` sees each with its level.
    #[inline(always)]
    pub fn strong_generators(&self, simd: impl Simd, mut found: impl FnMut(usize, &Coset)) -> Vec<Perm> {
        let mut generators = Vec::with_capacity(self.levels.len() + 4);
        for (at, level) in self.levels.iter().enumerate().rev() {
            let mut reached = PointSet::single(level.base_point());
            while let Some(point) = (level.orbit - reached).first() {
                let coset = level.coset(&self.cosets, point);
                found(at, coset);
                generators.push(coset.forward);
                reached.insert(point);
                reached = closure_within(simd, reached, &generators, level.orbit);
            }
        }
        generators
    }
}

/// The least set that holds `set` and is invariant under the generators. It must lie within `bound`.
#[inline(always)]
pub(crate) fn closure_within(simd: impl Simd, mut set: PointSet, generators: &[Perm], bound: PointSet) -> PointSet {
    while set != bound {
        let before = set;
        for generator in generators {
            set |= simd.preimage(before, generator);
        }
        if set == before {
            break;
        }
    }
    set
}

/// For each point, the least point of its orbit under the group with these levels.
#[inline(always)]
pub(crate) fn orbit_labels(simd: impl Simd, levels: &[StoredLevel], cosets: &[Coset]) -> Bytes {
    let mut labels = Perm::IDENTITY.0;
    // A level's group is the union of the cosets Su of the next, so the orbit of x is that of all x·u⁻¹ under S.
    for level in levels.iter().rev() {
        let below = labels;
        for coset in level.cosets(cosets) {
            labels = simd.min(&labels, &simd.lookup(&below, &coset.inverse.0));
        }
    }
    labels
}

/// Calls `visit` with every element of the group with these levels.
#[inline(always)]
pub(crate) fn for_each_element(
    simd: impl Simd,
    levels: &[StoredLevel],
    cosets: &[Coset],
    mut visit: impl FnMut(&Perm),
) {
    let Some((top, deeper)) = levels.split_first() else { return visit(&Perm::IDENTITY) };
    // An odometer over the deeper levels; `partial[i]` is the product of the choices from the deepest level up to `i`.
    let mut partial = [Perm::IDENTITY; 64];
    let mut choice = [0u8; 64];
    let mut stale = deeper.len();
    loop {
        for i in (0..stale).rev() {
            let coset = &deeper[i].cosets(cosets)[usize::from(choice[i])];
            partial[i] = simd.product(&partial[i + 1], &coset.forward);
        }
        for coset in top.cosets(cosets) {
            visit(&simd.product(&partial[0], &coset.forward));
        }
        let Some(next) = (0..deeper.len()).find(|&i| usize::from(choice[i]) + 1 < deeper[i].orbit.len()) else {
            return;
        };
        choice[..next].fill(0);
        choice[next] += 1;
        stale = next + 1;
    }
}
