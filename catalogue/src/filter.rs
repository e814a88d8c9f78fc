//! Keeping only the groups with some properties, and passing over the parts that can hold none.

use std::cell::LazyCell;

use algebra::{Order, Signature};
use num_bigint::BigUint;

use crate::{Census, CensusError, ListedGroup, Part, PartGroups};

/// A property of a transitive group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property {
    /// It preserves no proper partition.
    Primitive,
    /// Its derived series ends in the trivial group.
    Solvable,
    /// Only the identity fixes a point.
    Regular,
    /// No proper subgroup is transitive.
    Minimal,
    /// It has two or more points, and every element of prime order fixes one.
    Elusive,
    /// No larger group has the same orbits on ordered pairs.
    TwoClosed,
}

/// What a group must be to pass. By default every group does.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    /// It has this order.
    pub order: Option<BigUint>,
    /// It has all of these.
    pub properties: Vec<Property>,
}

impl Filter {
    /// Whether a part may hold a group that passes. Its top is a quotient of each of its groups.
    pub fn may_admit(&self, part: &Part) -> bool {
        let Some(signature) = part.signature() else { return true };
        let top = &signature.top;
        !self.needs(Property::Primitive)
            && (!self.needs(Property::Minimal) || part.may_hold_minimal_groups())
            && (!self.needs(Property::Regular) || top.order().divides(Order::of(part.degree())))
            && self.order.as_ref().is_none_or(|order| order % top.order().to_biguint() == BigUint::ZERO)
            && (!self.needs(Property::Solvable) || top.group().is_solvable())
    }

    /// Whether every group passes in a part that [`Filter::may_admit`].
    pub fn is_decided_by_the_part(&self) -> bool {
        self.order.is_none() && self.properties.iter().all(|&property| property == Property::Primitive)
    }

    /// The groups of a part that are worth testing. The census has a quicker way to the minimal ones, and stores them.
    pub fn candidates(&self, part: &Part, census: &Census) -> Result<PartGroups, CensusError> {
        if self.needs(Property::Minimal) { census.minimal_groups(part) } else { census.groups(part) }
    }

    /// Whether any transitive group passes.
    pub fn admits(&self, part: &Part, listed: &ListedGroup) -> bool {
        self.may_admit(part)
            && self.admits_if_minimal(listed)
            && (!self.needs(Property::Minimal) || properties::is_minimal_transitive(&listed.group()))
    }

    /// Whether one of the [`Filter::candidates`] passes, in a part that [`Filter::may_admit`].
    pub fn admits_candidate(&self, part: &Part, listed: &ListedGroup) -> bool {
        // A listed group has the standard blocks.
        let is_clearly_not_two_closed = |Signature { block_size, top }: &Signature| {
            let kernel = listed.order / top.order();
            properties::is_clearly_not_two_closed(listed.degree, &listed.generators, *block_size, kernel)
        };
        !(self.needs(Property::TwoClosed) && part.signature().is_some_and(is_clearly_not_two_closed))
            && self.admits_if_minimal(listed)
    }

    /// Cheap tests come first.
    fn admits_if_minimal(&self, listed: &ListedGroup) -> bool {
        let group = LazyCell::new(|| listed.group());
        let may_be_elusive = || !properties::is_clearly_not_elusive(listed.degree, &listed.generators);
        (!self.needs(Property::Regular) || listed.order == Order::of(listed.degree))
            && self.order.as_ref().is_none_or(|order| *order == listed.order.to_biguint())
            && (!self.needs(Property::Elusive) || may_be_elusive() && properties::is_elusive(&group))
            && (!self.needs(Property::Solvable) || group.is_solvable())
            && (!self.needs(Property::TwoClosed) || properties::is_two_closed(&group))
    }

    fn needs(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }
}
