//! Refinement of the colouring by pinned cosets.
//!
//! Every value computed here is a sum over cosets or orbits of terms that depend only on colours, so it does
//! not depend on the labelling or on the representatives that the chain happens to hold. [`Simd::add`] is commutative
//! and associative, so neither does it depend on how the terms are grouped.

use super::hash::{COLOUR_SALT, stir};
use super::orbits::Orbits;
use super::partition::Partition;
use super::path::Path;
use super::pins::Pins;
use crate::simd::{Bytes, Simd};

/// For the colour of an image that lies in the orbit which it came from.
const WITHIN_ORBIT_SALT: u16 = 0xa7c3;

/// What a round has learnt about each point.
struct Evidence {
    /// From the orbits that hold it.
    as_source: Bytes,
    /// From the orbits whose images hold it.
    as_target: Bytes,
    /// From the cosets that send their level's base point to it.
    as_coset: Bytes,
    /// From all cosets, for the trace.
    total: u64,
}

#[derive(Default)]
pub(super) struct Refiner {
    pub pins: Pins,
    /// Scratch space: a value for each orbit, for each pinned coset of one stage.
    values: Vec<Bytes>,
}

impl Refiner {
    /// One round of refinement by pinned cosets. Says whether a cell split, and stirs what it saw into `trace`.
    pub fn by_cosets<S: Simd>(&mut self, simd: S, path: &Path, partition: &mut Partition, trace: &mut u64) -> bool {
        simd.enter(
            #[inline(always)]
            || {
                self.pins.update(simd, path, partition);
                let evidence = self.gather(simd, path, partition);
                *trace = stir(*trace, evidence.total);
                let first = partition.split(simd, &simd.mix(&evidence.as_source, &evidence.as_target, 1));
                partition.split(simd, &simd.mix(&evidence.as_coset, &evidence.as_target, 2)) | first
            },
        )
    }

    /// For each pinned coset and each orbit of its stage, hashes the colours in the orbit with those in its image.
    ///
    /// The value of an orbit stands in the lane of its least point, and the other lanes are never read.
    #[inline(always)]
    fn gather(&mut self, simd: impl Simd, path: &Path, partition: &Partition) -> Evidence {
        let hash = simd.mix(&partition.colour, &partition.colour, COLOUR_SALT);
        let hash_within_orbit = simd.mix(&partition.colour, &partition.colour, WITHIN_ORBIT_SALT);
        let mut as_source = Bytes::ZERO;
        let mut as_target = Bytes::ZERO;
        let mut as_coset = Bytes::ZERO;
        let mut total = 0u64;
        if self.values.len() < self.pins.count() {
            self.values.resize(self.pins.count(), Bytes::ZERO);
        }
        for (stage, orbits) in path.orbits[..=path.levels.len()].iter().enumerate() {
            let orbit_hash = orbits.sum(simd, &hash);
            as_source = simd.add(&as_source, &simd.mix(&orbit_hash, &hash, stage as u16));
            let pinned = self.pins.of_stage(stage);
            if pinned.is_empty() {
                continue;
            }
            let Orbits { label, lengths, .. } = *orbits;
            let values = &mut self.values[..pinned.len()];
            // All elements of the coset Sg give an orbit O of S the same image Og. So a sum over O may depend on the
            // colour of each image, and on whether that lies in O.
            for (pinned, value) in pinned.iter().zip(&mut *values) {
                let coset = self.pins.representative(pinned);
                let of_image = simd.select_equal(&coset.source_orbit, &label, &hash_within_orbit, &hash);
                *value = simd.lookup(&of_image, &coset.element.forward.0);
            }
            orbits.sum_each_into_least_points(simd, values);
            let mut of_all_cosets = Bytes::ZERO;
            for (pinned, value) in pinned.iter().zip(&mut *values) {
                let point = usize::from(pinned.point % 64);
                let salt = stir(u64::from(pinned.salt), u64::from(partition.colour.0[point]) << 32);
                *value = simd.mix(value, &orbit_hash, (salt >> 48) as u16);
                // Each point counts the value of its orbit once.
                let of_coset = stir(salt, u64::from(simd.dot(value, &lengths)));
                as_coset.0[point] = as_coset.0[point].wrapping_add((of_coset >> 40) as u8);
                total = total.wrapping_add(of_coset);
            }
            for (pinned, of_orbit) in pinned.iter().zip(&*values) {
                of_all_cosets = simd.add(&of_all_cosets, of_orbit);
                as_target =
                    simd.add(&as_target, &simd.lookup(of_orbit, &self.pins.representative(pinned).source_orbit));
            }
            as_source = simd.add(&as_source, &simd.lookup(&of_all_cosets, &label));
        }
        Evidence { as_source, as_target, as_coset, total }
    }
}
