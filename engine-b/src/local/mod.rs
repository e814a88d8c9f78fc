//! The local groups: the primitive groups of a block's size, each cut into layers.
//!
//! An almost simple group has abelian layers above its socle. An affine group has the layers of its point stabiliser
//! above its translations. Up to degree 24 there are no others, and the perfect residual of an affine group's point
//! stabiliser is simple or trivial. Every term of the series is invariant under the normaliser of the whole group.

mod abelian;
mod chain;
mod homomorphism;
mod involutions;
mod series;
mod simple;
mod translations;

pub(crate) use abelian::AbelianSection;
pub(crate) use chain::LocalChain;
pub(crate) use homomorphism::Homomorphism;
pub(crate) use series::{Layer, LocalGroup, Section};
pub(crate) use simple::{Pair, SimpleSection};
