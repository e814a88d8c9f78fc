//! The proper subgroups and quotients of a regular group.

use algebra::{BlockSystem, Group, PointSet};

use crate::lattice::Lattice;
use crate::minimal_group::MinimalGroup;

/// A subgroup or a quotient of a group.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// Which of the two it is.
    pub kind: SectionKind,
    /// Its regular representation.
    pub group: MinimalGroup,
}

/// How a smaller group comes from a larger one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SectionKind {
    /// As a subgroup.
    Subgroup,
    /// As a quotient.
    Quotient,
}

/// The nontrivial proper subgroups and quotients by rising order, subgroups first, with repeats.
pub(super) fn smallest_first(regular: &MinimalGroup) -> impl Iterator<Item = Section> {
    let (group, order) = (regular.group(), regular.degree());
    let mut sections = Vec::new();
    for subgroup in Lattice::new(regular.generators()).subgroups() {
        let points = PointSet(subgroup.points);
        if (2..order).contains(&points.len()) {
            sections.push((points.len(), SectionKind::Subgroup, points, subgroup.generators.clone()));
            sections.push((order / points.len(), SectionKind::Quotient, points, Vec::new()));
        }
    }
    sections.sort_by_key(|&(order, kind, points, _)| (order, kind, points.0));
    sections.into_iter().filter_map(move |(_, kind, points, generators)| {
        let section = match kind {
            SectionKind::Subgroup => Group::new(order, &generators).restricted_to(points),
            SectionKind::Quotient => BlockSystem::from_block(&group, points).top_group(&group),
        };
        // The action on the cosets is regular just if the subgroup is normal.
        let is_regular = section.order().to_u64() == Some(section.degree() as u64);
        Some(Section { kind, group: MinimalGroup::new(is_regular.then_some(&section)?)? })
    })
}
