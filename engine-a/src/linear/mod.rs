//! Linear algebra over prime fields, in the small dimensions that one layer of a wreath product has.

mod binary;
mod factors;
mod field;
mod induced;
mod irreducible;
mod lattice;
mod module;
mod odd;
mod polynomial;
mod rows;
mod subspace;
mod ternary;
#[cfg(test)]
mod tests;

pub(crate) use binary::Binary;
pub(crate) use field::{Field, positions};
pub(crate) use lattice::Lattice;
pub(crate) use module::Module;
pub(crate) use odd::Odd;
pub(crate) use rows::Rows;
pub(crate) use subspace::Subspace;
pub(crate) use ternary::Ternary;
