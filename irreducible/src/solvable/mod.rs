//! Solvable matrix groups, held as polycyclic sequences of matrices.

mod chain;
mod derivations;
mod orbit;
mod polycyclic;
mod presentation;
mod series;

pub(super) use derivations::Derivations;
pub(super) use orbit::Orbit;
pub(super) use polycyclic::Polycyclic;
