//! The layer of a non-abelian simple group T, or of a power of one.
//!
//! A group that keeps the local group meets Tᵐ in a product of diagonal subgroups (Scott's lemma), or trivially. Both
//! kinds are few, so all are built at once, maximal or not, and canonical forms remove the conjugates.

mod diagonals;
mod faithful;

use algebra::{Cancelled, Group};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::local::{Factor, SimpleLayer};
use crate::member::{Member, Visit};
use crate::part::Part;

/// Visits the subgroups of `root` that supplement the layer and meet it in a proper product of diagonals.
pub(crate) fn visit_diagonal_groups(
    part: &Part,
    depth: usize,
    layer: &SimpleLayer,
    root: &Member,
    visit: Visit,
) -> Result<(), Cancelled> {
    let mut groups = diagonals::diagonal_groups(layer, part.blocks, root.group(), part.generators_below(depth));
    groups.retain(|group| part.may_reach_wanted(group.order(), depth + 1));
    visit_one_of_each_class(part, depth, groups, visit)
}

/// Visits the groups that meet the simple layer trivially.
///
/// Where T is the socle of the local group, such a group has a trivial kernel. Where T lies above the translations
/// of an affine group the engine cannot build one, and asserts that none exists.
pub(crate) fn visit_faithful_groups(part: &Part, visit: Visit) -> Result<(), Cancelled> {
    for (depth, layer) in part.local.layers.iter().enumerate() {
        let Factor::Simple(factor) = &layer.factor else { continue };
        if part.is_last(depth) {
            if part.may_reach_wanted(part.top.order(), depth + 1) {
                visit_one_of_each_class(part, depth, faithful::faithful_groups(part.local.group, part.top), visit)?;
            }
        } else {
            faithful::assert_kernels_involve(factor.factor_order, part.top);
        }
    }
    Ok(())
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
