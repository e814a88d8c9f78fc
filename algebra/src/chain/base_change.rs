//! Puts a point first in a chain's base, with one product for each coset and no random choices.
//!
//! Going up from the deepest level, it keeps a transversal for the point's orbit. The coset of a level's
//! representative `u` holds an element that fixes the point just if `u⁻¹` sends the point into the orbit so far.

use super::{Coset, Step};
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
    /// For the group with the levels `steps[from..]`, appends the levels of the stabiliser of `point` to `steps` and
    /// returns the level of `point` itself, if it is moved. Old levels and cosets stay valid.
    #[inline(always)]
    pub fn stabilise(
        &mut self,
        simd: impl Simd,
        steps: &mut Vec<Step>,
        cosets: &mut Vec<Coset>,
        from: usize,
        point: usize,
    ) -> Option<Step> {
        let end = steps.len();
        if let Some(&first) = steps.get(from).filter(|first| first.base_point() == point) {
            steps.extend_from_within(from + 1..);
            return Some(first);
        }
        self.0[point] = Coset::IDENTITY;
        let mut reached = PointSet::single(point);
        for level in (from..end).rev() {
            let step = steps[level];
            let (mut kept, mut moves_point) = (PointSet::EMPTY, false);
            for (image, coset) in step.orbit.iter().zip(step.cosets(cosets)) {
                let source = coset.inverse.apply(point);
                kept.0 |= u64::from(reached.contains(source)) << image;
                moves_point |= source != point;
            }
            if !moves_point {
                steps.push(step);
                continue;
            }
            if kept.len() > 1 {
                steps.push(Step { orbit: kept, start: cosets.len() as u32, base: step.base });
                for image in kept {
                    let coset = step.coset(cosets, image);
                    let fixing = self.0[coset.inverse.apply(point)].then(simd, coset);
                    cosets.push(fixing);
                }
            }
            if kept != step.orbit {
                reached = self.extend(simd, step.cosets(cosets), reached);
            }
        }
        steps[end..].reverse();
        if reached.len() == 1 {
            return None;
        }
        let top = Step { orbit: reached, start: cosets.len() as u32, base: point as u8 };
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
