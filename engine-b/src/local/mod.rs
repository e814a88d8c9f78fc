//! The local groups: the primitive groups of a block's size, each with a series of layers.
//!
//! An almost simple group has abelian layers above its socle. An affine group has the layers of its point stabiliser
//! above its translations. Every term of the series is invariant under the normaliser of the whole group.
//!
//! A perfect term is taken as one simple layer, and the engine panics unless it can prove that term simple. That holds
//! up to degree 24, and fails in degree 25 for A5 × A5 and for SL(2,5) above 5².

mod abelian;
mod chain;
mod homomorphism;
mod involutions;
mod series;
mod simple;
mod simplicity;
mod translations;

pub(crate) use abelian::AbelianSection;
pub(crate) use chain::LocalChain;
pub(crate) use homomorphism::Homomorphism;
pub(crate) use series::{Layer, LocalGroup, Section};
pub(crate) use simple::{Pair, SimpleSection};
