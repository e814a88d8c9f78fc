//! Linear algebra over prime fields, in the few dimensions that a layer of a wreath product has.
//!
//! Vectors are rows, and a matrix is the slice of its rows.

mod affine;
mod echelon;
mod field;
mod matrix;
mod span;
mod subspace;
#[cfg(test)]
mod tests;

pub(crate) use affine::AffineRows;
pub(crate) use echelon::{Echelon, LANES, Lanes, ReducedEchelon};
pub(crate) use field::{Binary, Field, NARROW_TERNARY, OddPrime, Ternary, WIDE_TERNARY};
pub(crate) use matrix::{Matrix, inverse, is_scalar, null_space, transpose};
pub(crate) use span::Span;
pub(crate) use subspace::Subspace;
