//! The descent through one elementary abelian layer V of the base group.
//!
//! The groups of a stage agree above V and contain all that is below it. Each meets V in a submodule M, and its
//! maximal subgroups in the stage are the complements of M/N, for the maximal submodules N of M (Cannon and Holt,
//! *Computing maximal subgroups of finite groups*, 2004).

mod children;
mod classifier;
mod complements;
mod conjugation;
mod coprime;
mod family;
mod level;
mod pair_systems;
mod plain;
mod preference;
mod presentation;
mod reach;
mod relators;
mod stage;
mod tree;

use algebra::Cancelled;

use crate::linear::{Binary, Field, Odd, Ternary};
use crate::local::AbelianLayer;
use crate::member::{Member, Visit};
use crate::part::Part;
use presentation::Presentation;
use relators::Relators;
use stage::Stage;

/// Visits every member of the stage under `root`, but for `root` itself.
pub(crate) fn descend(
    part: &Part,
    depth: usize,
    layer: &AbelianLayer,
    root: &Member,
    visit: Visit,
) -> Result<(), Cancelled> {
    match layer.prime {
        2 => descend_over(Binary, part, depth, layer, root, visit),
        3 if layer.rank * part.blocks.count > Odd::MAX_DIMENSION => {
            descend_over(Ternary, part, depth, layer, root, visit)
        }
        prime => descend_over(Odd::new(prime), part, depth, layer, root, visit),
    }
}

fn descend_over<F: Field>(
    field: F,
    part: &Part,
    depth: usize,
    layer: &AbelianLayer,
    root: &Member,
    visit: Visit,
) -> Result<(), Cancelled> {
    if part.takes_shortcuts
        && let Some(complement) = coprime::complement(part, layer, root)
    {
        return coprime::descend(&Stage::new(part, depth, layer, field, root, complement), visit);
    }
    // The root modulo the layer is presented on those generators that it needs.
    let mut presentation = Presentation::new(layer.prime);
    let mut lifts = Vec::new();
    for generator in root.generators() {
        if presentation.extend(&layer.image_above(part.blocks, generator), generator) {
            lifts.push(*generator);
        }
    }
    let stage = Stage::new(part, depth, layer, field, root, lifts);
    let relators = Relators::new(&stage, presentation);
    if part.takes_shortcuts {
        tree::descend(&stage, &relators, visit)
    } else {
        plain::descend(&stage, &relators, visit)
    }
}
