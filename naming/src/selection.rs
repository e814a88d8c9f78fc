//! Some transitive groups of one degree, and the parts that can hold them.

use algebra::Signature;
use catalogue::{Census, Filter, Part};
use notation::Label;
use rayon::prelude::*;

use crate::numbers::{check_label, label_of};
use crate::resolve::{ResolveError, group_of};

/// Which groups of a degree are wanted.
#[derive(Clone, Debug)]
pub struct Selection {
    /// The number of points.
    pub degree: usize,
    /// Only the parts with this block size. For the primitive groups it is the degree.
    pub block_size: Option<usize>,
    /// Only the part with this top group.
    pub top: Option<Label>,
    /// Only the groups that pass.
    pub filter: Filter,
}

impl Selection {
    /// Whether some part of the degree has the block size and the top.
    pub fn fits_degree(&self) -> bool {
        self.takes_every_part() || self.fitting_block_size().is_some()
    }

    /// The parts with the block size and the top, whatever the filter. With a top, no other top is computed.
    pub fn all_parts(&self, census: &Census) -> Result<Vec<Part>, ResolveError> {
        self.top.map(check_label).transpose()?;
        Ok(match (self.fitting_block_size(), self.top) {
            _ if self.takes_every_part() => census.parts(self.degree)?,
            (None, _) => Vec::new(),
            (Some(block_size), Some(top)) if top.degree > 1 => {
                vec![Part::imprimitive(Signature { block_size, top: group_of(top, census)? })]
            }
            (Some(block_size), _) => census.parts_with_block_size(self.degree, block_size)?,
        })
    }

    /// Whether a part is among [`Selection::all_parts`].
    pub fn takes(&self, part: &Part) -> bool {
        let has_top = |label| part.signature().is_none_or(|signature| label_of(&signature.top) == Some(label));
        let is_selected = || self.fitting_block_size() == Some(part.block_size()) && self.top.is_none_or(has_top);
        part.degree() == self.degree && (self.takes_every_part() || is_selected())
    }

    /// Those of [`Selection::all_parts`] that may hold a group that passes the filter, and whether that is all.
    pub(crate) fn possible_parts(&self, census: &Census) -> Result<(Vec<Part>, bool), ResolveError> {
        let (degree, filter) = (self.degree, &self.filter);
        self.top.map(check_label).transpose()?;
        let (mut parts, mut is_whole) = (Vec::new(), !filter.prunes());
        let sizes = std::iter::once(degree).chain((2..degree).filter(|&size| degree.is_multiple_of(size)));
        for size in sizes.filter(|&size| self.takes_every_part() || self.fitting_block_size() == Some(size)) {
            if !filter.may_have_block_size(degree, size) {
                is_whole = false;
            } else if self.top.is_some() {
                parts = self.all_parts(census)?;
            } else if size < degree && filter.prunes() {
                parts.extend(
                    census.parts_with_top_orders(degree, size, &|top| filter.may_have_top_order(degree, size, top))?,
                );
            } else {
                parts.extend(census.parts_with_block_size(degree, size)?);
            }
        }
        let possible: Vec<_> = parts.par_iter().filter(|part| filter.for_part(part).is_some()).cloned().collect();
        is_whole &= possible.len() == parts.len();
        Ok((possible, is_whole))
    }

    /// The number of groups in [`Selection::all_parts`], where an earlier run has recorded it.
    pub fn expected_groups(&self) -> Option<u64> {
        self.recorded_sizes().iter().map(|&(_, _, groups)| groups).reduce(|first, second| first + second)
    }

    /// Each selected block size, with its numbers of parts and of groups. A small part alone has no recorded size.
    pub fn recorded_sizes(&self) -> Vec<(usize, u64, u64)> {
        let Some(top) = self.top.filter(|top| top.degree > 1) else {
            let pieces = golden::recorded_pieces(self.degree).into_iter();
            let selected =
                pieces.filter(|piece| self.takes_every_part() || self.fitting_block_size() == Some(piece.block_size));
            return selected.map(|piece| (piece.block_size, piece.parts, piece.groups)).collect();
        };
        let groups = golden::largest_parts(self.degree).get(&(top.degree, top.number)).copied();
        Vec::from_iter(self.fitting_block_size().zip(groups).map(|(block_size, groups)| (block_size, 1, groups)))
    }

    /// Whether a group is conjugate to a wanted one.
    pub fn admits(&self, group: &algebra::Group) -> bool {
        let is_in_a_part = || self.takes_every_part() || Part::of(group).is_some_and(|part| self.takes(&part));
        group.degree() == self.degree && group.is_transitive() && self.filter.admits(group) && is_in_a_part()
    }

    fn takes_every_part(&self) -> bool {
        self.block_size.is_none() && self.top.is_none()
    }

    /// The block size that is selected, if the selection fits the degree.
    fn fitting_block_size(&self) -> Option<usize> {
        let degree = self.degree;
        let size = self.block_size.or_else(|| degree.checked_div(self.top?.degree))?;
        let fits = (size > 1 || degree == 1) && degree.is_multiple_of(size);
        (fits && self.top.is_none_or(|top| size.checked_mul(top.degree) == Some(degree))).then_some(size)
    }
}
