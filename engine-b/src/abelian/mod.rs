//! Lifting through an elementary abelian layer V (Holt and Royle, *A census of small transitive groups and
//! vertex-transitive graphs*, 2020, section 3).
//!
//! A subgroup that supplements V in G meets it in a submodule M, and is a complement to V/M modulo M. So the classes of
//! supplements under the normaliser are the orbits on submodules, each with the orbits of its stabiliser on cohomology.
//! The submodules are walked from V down, which is from 0 up for their annihilators in the dual module. If only
//! some orders are wanted, small submodules are reached from 0 up instead.
//!
//! For an index each step leaves a record, by which a classifier finds the class of a given supplement.

mod action;
mod chunks;
mod classifier;
mod cohomology;
mod coprime;
mod coprime_classifier;
mod derivatives;
mod orbits;
mod pairs;
mod reach;
mod space;
mod splitting;
mod step;
mod supplements;
mod walk;
mod writer;

pub(crate) use space::Space;
pub(crate) use step::AbelianLift;
