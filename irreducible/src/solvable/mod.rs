//! Solvable groups, held as polycyclic sequences.

mod chain;
mod cohomology;
mod derivations;
mod long_orbit;
mod orbit;
mod polycyclic;
mod presentation;
mod series;

pub(super) use chain::Chain;
pub(super) use derivations::{Derivations, Meeting};
pub(super) use orbit::Orbit;
pub(super) use polycyclic::{Arithmetic, Polycyclic};
