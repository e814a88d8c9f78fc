//! Puts a point first in a chain's base, with one product for each coset and no random choices.
//!
//! Going up from the deepest level, it keeps a transversal for the point's orbit. The coset of a level's
//! representative `u` holds an element that fixes the point just if `u⁻¹` sends the point into the orbit so far.

use super::{Coset, StoredLevel};
use crate::PointSet;
use crate::simd::Simd;

/// Scratch space: the transversal of the new base point, by point.
pub(crate) struct BaseChange([Coset; 64]);

impl Default for BaseChange {
    fn default() -> Self {
        Self([Coset::IDENTITY; 64])
    }
}

impl BaseChange {
    /// For the group with the levels `levels[from..]`, appends the levels of the stabiliser of `point` to `levels` and
    /// returns the level of `point` itself, if it is moved. Old levels and cosets stay valid.
    #[inline(always)]
    pub fn stabilise(
        &mut self,
        simd: impl Simd,
        levels: &mut Vec<StoredLevel>,
        cosets: &mut Vec<Coset>,
        from: usize,
        point: usize,
    ) -> Option<StoredLevel> {
        let end = levels.len();
        if let Some(&first) = levels.get(from).filter(|first| first.base_point() == point) {
            levels.extend_from_within(from + 1..);
            return Some(first);
        }
        self.0[point] = Coset::IDENTITY;
        // The orbit of `point` under the group of the levels passed so far.
        let mut reached = PointSet::single(point);
        for at in (from..end).rev() {
            let level = levels[at];
            // This basic orbit in the stabiliser: the images whose cosets hold an element that fixes `point`.
            let mut kept = PointSet::EMPTY;
            let mut moves_point = false;
            for (image, coset) in level.orbit.iter().zip(level.cosets(cosets)) {
                let source = coset.inverse.apply(point);
                kept.0 |= u64::from(reached.contains(source)) << image;
                moves_point |= source != point;
            }
            if !moves_point {
                levels.push(level);
                continue;
            }
            if kept.len() > 1 {
                levels.push(StoredLevel { orbit: kept, start: cosets.len() as u32, base: level.base });
                for image in kept {
                    let coset = level.coset(cosets, image);
                    // The first factor sends `point` to where the second brings it back from.
                    let fixing = self.0[coset.inverse.apply(point)].then(simd, coset);
                    cosets.push(fixing);
                }
            }
            // By the orbit–stabiliser theorem, the orbit of `point` grows by the factor that the basic orbit lost.
            if kept != level.orbit {
                reached = self.extend(simd, level.cosets(cosets), reached);
            }
        }
        levels[end..].reverse();
        if reached.len() == 1 {
            return None;
        }
        let top = StoredLevel { orbit: reached, start: cosets.len() as u32, base: point as u8 };
        for image in reached {
            cosets.push(self.0[image]);
        }
        Some(top)
    }

    /// Extends the transversal from the orbit `below` to its images under a level's representatives.
    #[inline(always)]
    fn extend(&mut self, simd: impl Simd, level: &[Coset], below: PointSet) -> PointSet {
        let mut reached = below;
        for coset in level {
            let fresh = simd.preimage(below, &coset.inverse) - reached;
            reached |= fresh;
            for image in fresh {
                self.0[image] = self.0[coset.inverse.apply(image)].then(simd, coset);
            }
        }
        reached
    }
}
