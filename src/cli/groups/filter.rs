//! The options of `census groups` that keep only the groups with some property.

use std::cell::LazyCell;

use algebra::Order;
use catalogue::{ListedGroup, Part};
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
            && (!self.regular || top.order() == Order::of(top.degree()))
            && self.order.as_ref().is_none_or(|order| order % top.order().to_biguint() == BigUint::ZERO)
            && (!self.solvable || top.group().is_solvable())
    }

    /// Whether every group passes in a part that [`Filter::may_admit`].
    pub fn is_decided_by_the_part(&self) -> bool {
        self.order.is_none() && !(self.solvable || self.regular)
    }

    /// Whether a group passes, given that its part [`Filter::may_admit`]. The cheap tests come first.
    pub fn admits(&self, listed: &ListedGroup) -> bool {
        let group = LazyCell::new(|| listed.group());
        (!self.regular || listed.order == Order::of(listed.degree))
            && self.order.as_ref().is_none_or(|order| *order == listed.order.to_biguint())
            && (!self.solvable || group.is_solvable())
    }
}
