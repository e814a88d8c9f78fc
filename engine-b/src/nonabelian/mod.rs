//! Lifting through a layer T^m, for T non-abelian and simple (after Hulpke, *Constructing transitive permutation
//! groups*, 2005).
//!
//! A group whose local group contains T meets T^m in a normal subgroup. Its projections are normal in T and all alike,
//! so it is a product of diagonals or trivial.

mod diagonals;
mod faithful;
mod linkage;

pub(crate) use diagonals::SimpleLift;
pub(crate) use faithful::missing_the_simple_layer;
