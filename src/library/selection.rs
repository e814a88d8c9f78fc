//! Which transitive groups of a degree are wanted.

use std::ops::RangeBounds;

use catalogue::{Filter, OrderRange, Property};
use naming::Selection;
use notation::Label;
use num_bigint::BigUint;

use super::group::PermutationGroup;

/// Which transitive groups of a degree are wanted. The engines leave out the parts and orders that hold none.
///
/// ```
/// use transitive_census::{Census, GroupSelection, Property};
///
/// let wanted = GroupSelection::new(8).with(Property::Primitive).with(Property::Solvable);
/// let orders: Vec<_> = Census::new().groups(&wanted)?.map(|group| Ok(group?.order())).collect::<Result<_, Error>>()?;
/// assert_eq!(orders, [56u32.into(), 168u32.into()]);
/// # use transitive_census::Error;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroupSelection {
    pub(super) selection: Selection,
    pub(super) is_sorted: bool,
}

impl GroupSelection {
    /// All groups of this degree.
    pub fn new(degree: usize) -> Self {
        Self {
            selection: Selection { degree, block_size: None, top: None, filter: Filter::default() },
            is_sorted: false,
        }
    }

    /// Only those with this property too.
    pub fn with(mut self, property: Property) -> Self {
        self.selection.filter.properties.push(property);
        self
    }

    /// Only those without this property.
    pub fn without(mut self, property: Property) -> Self {
        self.selection.filter.lacking.push(property);
        self
    }

    /// Only those of this order.
    pub fn order(self, order: impl Into<BigUint>) -> Self {
        let order = order.into();
        self.orders(order.clone()..=order)
    }

    /// Only those whose order is in this range. It takes the place of any earlier order or range.
    pub fn orders(mut self, orders: impl RangeBounds<BigUint>) -> Self {
        self.selection.filter.orders = OrderRange::new(orders);
        self
    }

    /// Only those that are transitive on the tuples of this many different points.
    pub fn transitivity(mut self, at_least: usize) -> Self {
        self.selection.filter.transitivity = at_least;
        self
    }

    /// In the order of their T-numbers, and where there are none, by order and fingerprint.
    ///
    /// The first group then comes only when all are known. A long list waits in temporary files.
    pub fn sorted(self) -> Self {
        Self { is_sorted: true, ..self }
    }

    /// Only those whose smallest blocks have this many points. For a primitive group that is the degree.
    pub fn block_size(mut self, points: usize) -> Self {
        self.selection.block_size = Some(points);
        self
    }

    /// Only those with this action on the blocks of their signature.
    pub fn top(mut self, label: Label) -> Self {
        self.selection.top = Some(label);
        self
    }

    /// Whether the block size and the top are possible in the degree. If not, no group is selected.
    pub fn fits_degree(&self) -> bool {
        self.selection.fits_degree()
    }

    /// Whether a group is conjugate to a selected one.
    pub fn admits(&self, group: &PermutationGroup) -> bool {
        self.selection.admits(&group.subject.group)
    }
}
