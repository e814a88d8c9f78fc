//! Modules over prime fields: composition factors, minimal submodules, and the lattice of submodules up to symmetry.

mod head;
mod lattice;
mod meataxe;
mod module;
mod simple;
#[cfg(test)]
mod tests;

pub(crate) use head::Head;
pub(crate) use lattice::{Directory, Lattice, Place, SubmoduleClass};
pub(crate) use module::Module;
