//! Refinement by an invariant that the caller supplies. The canonical form itself uses none.

use super::hash::stir;
use super::partition::Partition;
use crate::MAX_DEGREE;
use crate::simd::{Bytes, Simd};

/// From a colour for each point to a value for each point. Relabelling the group and the colours must relabel the
/// values and change nothing else.
pub type Guide<'a> = &'a dyn Fn(&[u8; MAX_DEGREE]) -> [u64; MAX_DEGREE];

/// Splits the cells by the guide's values. Says whether a cell split, and stirs the values into `trace`.
#[inline(always)]
pub(super) fn by_guide(simd: impl Simd, guide: Guide, partition: &mut Partition, trace: &mut u64) -> bool {
    let values = guide(&partition.colour.0);
    let hashes: [u64; MAX_DEGREE] = std::array::from_fn(|x| stir(stir(1, values[x]), u64::from(partition.colour.0[x])));
    *trace = stir(*trace, hashes.iter().fold(0, |sum, &hash| sum.wrapping_add(hash)));
    let mut has_split = false;
    // One byte would confuse two of 32 values more often than not.
    for shift in [56, 48, 40] {
        has_split |= partition.split(simd, &Bytes(hashes.map(|hash| (hash >> shift) as u8)));
    }
    has_split
}
