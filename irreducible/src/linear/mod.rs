//! Linear algebra on spaces of at most 2^24 vectors, with each vector packed into a word.

mod ambient;
mod meataxe;
mod polynomials;
mod solve;
mod space;
mod span;

pub(super) use ambient::Ambient;
pub(super) use meataxe::Module;
pub(super) use solve::{intertwiners, restrict};
pub(super) use space::{Map, Space, Vector};
pub(super) use span::{Span, Subspace};
