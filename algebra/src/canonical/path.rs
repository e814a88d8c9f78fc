//! The stabiliser chain along the current path of the search.
//!
//! Stage 0 is the group. Each individualised point that the last stage moves adds a level, and its stabiliser as the
//! next stage.

use crate::chain::{BaseChange, Coset, StoredLevel, orbit_labels};
use crate::simd::{Bytes, Simd};
use crate::{Group, Perm, PointSet};

/// The orbits of a stage, arranged for summing a value over each.
pub(super) struct Orbits {
    /// The least point of each point's orbit.
    pub label: Bytes,
    /// Jump `i` adds to each of the given points the value 2^i places on in its orbit.
    jumps: [(Bytes, PointSet); 6],
    jump_count: usize,
}

impl Orbits {
    const FIXED: Self = Self { label: Perm::IDENTITY.0, jumps: [(Bytes::ZERO, PointSet::EMPTY); 6], jump_count: 0 };

    #[inline(always)]
    fn set(&mut self, simd: impl Simd, label: Bytes) {
        self.label = label;
        // Links each point to the next of its orbit. The last is linked to itself.
        let mut next = Perm::IDENTITY.0;
        let mut last = Perm::IDENTITY.0;
        for point in simd.support(&Perm(label)) {
            let orbit = usize::from(label.0[point] % 64);
            next.0[usize::from(last.0[orbit] % 64)] = point as u8;
            last.0[orbit] = point as u8;
        }
        // Pointer jumping: each round doubles the links, and drops the points whose link would leave the orbit.
        let mut in_range = simd.support(&Perm(next));
        self.jump_count = 0;
        while !in_range.is_empty() {
            self.jumps[self.jump_count] = (next, in_range);
            self.jump_count += 1;
            in_range &= simd.lanes_in(in_range, &next);
            next = simd.lookup(&next, &next);
        }
    }

    /// For each point, the sum of the values over its orbit.
    #[inline(always)]
    pub fn sum(&self, simd: impl Simd, values: &Bytes) -> Bytes {
        let mut sums = *values;
        for (next, in_range) in &self.jumps[..self.jump_count] {
            sums = simd.select(*in_range, &simd.add(&sums, &simd.lookup(&sums, next)), &sums);
        }
        // Each point now has the sum from itself to the end of its orbit, so the least point has all of it.
        simd.lookup(&sums, &self.label)
    }

    #[inline(always)]
    pub fn of(&self, simd: impl Simd, point: usize) -> PointSet {
        simd.equal(&self.label, &simd.splat(self.label.0[point]))
    }

    /// The least point of each orbit.
    #[inline(always)]
    pub fn representatives(&self, simd: impl Simd) -> PointSet {
        simd.equal(&self.label, &Perm::IDENTITY.0)
    }
}

/// A point on the path to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    points: usize,
    levels: usize,
    rest_from: usize,
    chains: usize,
    cosets: usize,
}

#[derive(Default)]
pub(super) struct Path {
    /// The individualised points.
    pub points: Vec<u8>,
    /// `levels[i]` leads from stage `i` to stage `i + 1`.
    pub levels: Vec<StoredLevel>,
    pub cosets: Vec<Coset>,
    /// By stage. Entries past the last stage are spare.
    pub orbits: Vec<Orbits>,
    /// The chains of all stages, one after the other. The last starts at `rest_from`.
    chains: Vec<StoredLevel>,
    rest_from: usize,
    whole_length: usize,
    change: BaseChange,
}

impl Path {
    #[inline(always)]
    pub fn start(&mut self, simd: impl Simd, group: &Group) {
        self.points.clear();
        self.levels.clear();
        self.chains.clone_from(&group.chain.levels);
        self.cosets.clone_from(&group.chain.cosets);
        self.rest_from = 0;
        self.whole_length = self.chains.len();
        self.find_orbits(simd);
    }

    /// The chain of the whole group.
    #[inline(always)]
    pub fn whole(&self) -> &[StoredLevel] {
        &self.chains[..self.whole_length]
    }

    /// The chain of the last stage.
    #[inline(always)]
    pub fn rest(&self) -> &[StoredLevel] {
        &self.chains[self.rest_from..]
    }

    /// The orbits of the last stage.
    #[inline(always)]
    pub fn last_orbits(&self) -> &Orbits {
        &self.orbits[self.levels.len()]
    }

    /// Goes down to the stabiliser of `point`, and says whether that is a new stage.
    #[inline(always)]
    pub fn push(&mut self, simd: impl Simd, point: usize) -> bool {
        self.points.push(point as u8);
        if self.last_orbits().of(simd, point).len() == 1 {
            return false;
        }
        let end = self.chains.len();
        self.levels.extend(self.change.stabilise(simd, &mut self.chains, &mut self.cosets, self.rest_from, point));
        self.rest_from = end;
        self.find_orbits(simd);
        true
    }

    #[inline(always)]
    fn find_orbits(&mut self, simd: impl Simd) {
        if self.orbits.len() == self.levels.len() {
            self.orbits.push(Orbits::FIXED);
        }
        let label = orbit_labels(simd, self.rest(), &self.cosets);
        self.orbits[self.levels.len()].set(simd, label);
    }

    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark {
            points: self.points.len(),
            levels: self.levels.len(),
            rest_from: self.rest_from,
            chains: self.chains.len(),
            cosets: self.cosets.len(),
        }
    }

    #[inline(always)]
    pub fn return_to(&mut self, mark: Mark) {
        self.points.truncate(mark.points);
        self.levels.truncate(mark.levels);
        self.rest_from = mark.rest_from;
        self.chains.truncate(mark.chains);
        self.cosets.truncate(mark.cosets);
    }

    /// An element of the coset `perm`·G that fixes every point of the path, if there is one.
    #[inline(always)]
    pub fn fixing_element(&self, simd: impl Simd, perm: &Perm) -> Option<Perm> {
        let mut perm = *perm;
        let mut levels = self.levels.iter().peekable();
        for &point in &self.points {
            let level = levels.next_if(|level| level.base == point);
            let image = perm.apply(usize::from(point));
            if image != usize::from(point) {
                let level = level.filter(|level| level.orbit.contains(image))?;
                perm = simd.product(&perm, &level.coset(&self.cosets, image).inverse);
            }
        }
        Some(perm)
    }
}
