//! The options of `census groups` that keep only the groups with some property.

use std::cell::LazyCell;

use algebra::Order;
use catalogue::{Census, CensusError, ListedGroup, Part, PartGroups};
use num_bigint::BigUint;

#[derive(clap::Args)]
#[command(next_help_heading = "Keep only the groups that are")]
pub struct Filter {
    /// Of this order
    #[arg(long, value_name = "N", value_parser = positive_integer)]
    order: Option<BigUint>,

    /// Primitive
    #[arg(long)]
    primitive: bool,

    /// Solvable
    #[arg(long, alias = "soluble")]
    solvable: bool,

    /// Regular
    #[arg(long)]
    regular: bool,

    /// Minimal transitive: no proper subgroup is transitive
    #[arg(long)]
    minimal: bool,

    /// Elusive: every element of prime order fixes a point
    #[arg(long)]
    elusive: bool,

    /// 2-closed: no larger group has the same orbits on ordered pairs
    #[arg(long)]
    two_closed: bool,
}

fn positive_integer(text: &str) -> Result<BigUint, &'static str> {
    text.parse().ok().filter(|number| *number != BigUint::ZERO).ok_or("an order is a positive whole number, in digits")
}

impl Filter {
    /// Whether a part may hold a group that passes. Its top is a quotient of each of its groups.
    pub fn may_admit(&self, part: &Part) -> bool {
        let Some(signature) = part.signature() else { return true };
        let top = &signature.top;
        !self.primitive
            && (!self.minimal || part.may_hold_minimal_groups())
            && (!self.regular || top.order().divides(Order::of(part.degree())))
            && self.order.as_ref().is_none_or(|order| order % top.order().to_biguint() == BigUint::ZERO)
            && (!self.solvable || top.group().is_solvable())
    }

    /// Whether every group passes in a part that [`Filter::may_admit`].
    pub fn is_decided_by_the_part(&self) -> bool {
        self.order.is_none() && !(self.solvable || self.regular || self.minimal || self.elusive || self.two_closed)
    }

    /// The groups of a part that are worth testing. The census has a quicker way to the minimal ones, and stores them.
    pub fn candidates(&self, part: &Part, census: &Census) -> Result<PartGroups, CensusError> {
        if self.minimal { census.minimal_groups(part) } else { census.groups(part) }
    }

    /// Whether any transitive group passes.
    pub fn admits(&self, part: &Part, listed: &ListedGroup) -> bool {
        self.may_admit(part)
            && self.admits_candidate(listed)
            && (!self.minimal || properties::is_minimal_transitive(&listed.group()))
    }

    /// Whether one of the [`Filter::candidates`] passes, in a part that [`Filter::may_admit`]. Cheap tests come first.
    pub fn admits_candidate(&self, listed: &ListedGroup) -> bool {
        let group = LazyCell::new(|| listed.group());
        let may_be_elusive = || !properties::is_clearly_not_elusive(listed.degree, &listed.generators);
        (!self.regular || listed.order == Order::of(listed.degree))
            && self.order.as_ref().is_none_or(|order| *order == listed.order.to_biguint())
            && (!self.elusive || may_be_elusive() && properties::is_elusive(&group))
            && (!self.solvable || group.is_solvable())
            && (!self.two_closed || properties::is_two_closed(&group))
    }
}
