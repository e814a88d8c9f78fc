//! The local groups: the primitive groups of a block's size, each with a series of layers.
//!
//! An affine group has the layers of its point stabiliser above its translations. Any other has abelian layers above its
//! socle. Every term of the series is invariant under the normaliser of the whole group.
//!
//! A perfect term starts a non-abelian layer. The engine panics unless it can prove that layer a power of a simple group.

mod abelian;
mod chain;
mod homomorphism;
mod involutions;
mod orbit_action;
mod semisimple;
mod series;
mod simple;
mod simplicity;
mod translations;

pub(crate) use abelian::AbelianSection;
pub(crate) use chain::LocalChain;
pub(crate) use homomorphism::Homomorphism;
pub(crate) use semisimple::{FactorMove, SemisimpleSection};
pub(crate) use series::{Layer, LocalGroup, Section};
pub(crate) use simple::{Pair, SimpleGroup};
