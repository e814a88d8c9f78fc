//! Linear algebra over prime fields, in the small dimensions that one layer of a wreath product has.

mod factors;
mod field;
mod induced;
mod irreducible;
mod lattice;
mod module;
mod polynomial;
mod rows;
mod subspace;
#[cfg(test)]
mod tests;

pub(crate) use field::{Binary, Field, Odd, positions};
pub(crate) use lattice::Lattice;
pub(crate) use module::Module;
pub(crate) use rows::Rows;
pub(crate) use subspace::Subspace;
