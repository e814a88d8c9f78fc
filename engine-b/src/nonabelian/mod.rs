//! Lifting through a layer (T^r)^m, for T non-abelian and simple (after Hulpke, *Constructing transitive permutation
//! groups*, 2005).
//!
//! T^r is a chief factor of the local group. A group with that local group meets the layer in a normal subgroup, whose
//! projection on a block is therefore T^r or trivial. So it is a product of diagonals, or trivial.

mod diagonals;
mod faithful;
mod linkage;

pub(crate) use diagonals::SemisimpleLift;
pub(crate) use faithful::missing_the_nonabelian_layer;
