//! The stabiliser chain along the current path of the search.
//!
//! Stage 0 is the group. Each individualised point that the last stage moves adds a level, and its stabiliser as the
//! next stage.

use super::orbits::Orbits;
use crate::chain::{BaseChange, Coset, StoredLevel, orbit_labels};
use crate::simd::Simd;
use crate::{Group, Perm, PointSet};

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
    domain: PointSet,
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
        self.domain = PointSet::below(group.degree());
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
            self.orbits.push(Orbits::UNSET);
        }
        let label = orbit_labels(simd, self.rest(), &self.cosets);
        self.orbits[self.levels.len()].set(simd, label, self.domain);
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

    /// An element of the coset `perm`·G that fixes the first `depth` points of the path, if there is one.
    #[inline(always)]
    pub fn fixing_element(&self, simd: impl Simd, perm: &Perm, depth: usize) -> Option<Perm> {
        let mut perm = *perm;
        let mut levels = self.levels.iter().peekable();
        for &point in &self.points[..depth] {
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
