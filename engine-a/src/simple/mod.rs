//! The layer of a non-abelian simple group T, or of a power of one.
//!
//! A group that keeps the local group meets Tᵐ in a product of diagonal subgroups (Scott's lemma), or trivially. Both
//! kinds are few, so all are built at once, maximal or not, and canonical forms remove the conjugates.

mod diagonals;
mod faithful;

use algebra::{Cancelled, Group, Order};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::local::{Factor, LocalGroup, SimpleLayer};
use crate::member::{Deeper, Member, Visit};
use crate::part::Part;

/// Visits the subgroups of `root` that supplement the layer and meet it in a proper product of diagonals.
pub(crate) fn visit_diagonal_groups(
    part: &Part,
    depth: usize,
    layer: &SimpleLayer,
    root: &Member,
    visit: Visit,
) -> Result<Deeper, Cancelled> {
    // Modulo the last layer, the kernel of a minimal transitive group has no proper supplement, and so is nilpotent.
    if part.wants_only_minimal() && !part.is_last(depth) {
        return Ok(Deeper::Needless);
    }
    let mut groups = diagonals::diagonal_groups(layer, part.blocks, root.group(), part.generators_below(depth));
    groups.retain(|group| part.orders.may_reach_wanted(group.order(), depth + 1));
    visit_one_of_each_class(part, depth, groups, visit)?;
    Ok(Deeper::Needed)
}

/// Visits the groups with a trivial kernel, if the socle of the local group is a simple layer.
pub(crate) fn visit_faithful_groups(part: &Part, visit: Visit) -> Result<(), Cancelled> {
    let depth = part.local.layers.len() - 1;
    let has_simple_socle = matches!(part.local.layers[depth].factor, Factor::Simple(_));
    if has_simple_socle && part.orders.may_reach_wanted(part.top.order(), depth + 1) {
        visit_one_of_each_class(part, depth, faithful::faithful_groups(part.local.group, part.top), visit)?;
    }
    Ok(())
}

/// Where T lies above the translations of an affine group, the engine cannot build a group that meets its layer
/// trivially. This asserts that none exists, from the order of the top group's point stabiliser.
pub(crate) fn assert_no_kernel_lacks_affine_layer(local: &LocalGroup, stabiliser_order: Order) {
    for layer in &local.layers[..local.layers.len() - 1] {
        if let Factor::Simple(factor) = &layer.factor {
            faithful::assert_kernels_involve(factor.factor_order, stabiliser_order);
        }
    }
}

fn visit_one_of_each_class(part: &Part, depth: usize, groups: Vec<Group>, visit: Visit) -> Result<(), Cancelled> {
    let may_have_other_systems = part.is_last(depth) || !part.takes_shortcuts;
    let admit = |member: Member| if may_have_other_systems { member.among_its_systems(part) } else { Some(member) };
    let mut members: Vec<_> = groups.into_iter().map(Member::from).filter_map(admit).collect();
    if members.len() > 1 {
        let mut seen = FxHashSet::default();
        members.retain(|member| seen.insert(member.key().clone()));
    }
    members.par_iter().try_for_each(visit)
}
