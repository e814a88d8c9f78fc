//! An interval of group orders.

use std::fmt;
use std::ops::{Bound, RangeBounds};

use algebra::Order;
use num_bigint::BigUint;

/// The orders from `least` to `most`, both included. By default, all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OrderRange {
    /// The lower end.
    pub least: BigUint,
    /// The upper end, if there is one.
    pub most: Option<BigUint>,
}

impl OrderRange {
    /// The same numbers as `range`, but for 0, which is no order.
    pub fn new(range: impl RangeBounds<BigUint>) -> Self {
        let least = match range.start_bound() {
            Bound::Included(least) => least.clone(),
            Bound::Excluded(below) => below + 1u8,
            Bound::Unbounded => BigUint::ZERO,
        };
        let most = match range.end_bound() {
            Bound::Included(most) => Some(most.clone()),
            Bound::Excluded(above) => Some(above.max(&1u8.into()) - 1u8),
            Bound::Unbounded => None,
        };
        Self { least, most }
    }

    pub(super) fn is_all(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn contains(&self, order: Order) -> bool {
        self.is_all() || {
            let order = order.to_u64().map_or_else(|| order.to_biguint(), BigUint::from);
            self.least <= order && self.is_at_most_the_end(&order)
        }
    }

    /// `false` if the range has no multiple of `divisor` that divides `multiple`. Exact for a single order.
    pub(super) fn may_meet(&self, divisor: Order, multiple: Order) -> bool {
        if self.is_all() {
            return true;
        }
        let (divisor, multiple) = (divisor.to_biguint(), multiple.to_biguint());
        let first = (&self.least + &divisor - 1u8) / &divisor * &divisor;
        let first = first.max(divisor.clone());
        let is_alone = !self.is_at_most_the_end(&(&first + &divisor));
        self.is_at_most_the_end(&first) && first <= multiple && (!is_alone || multiple % first == BigUint::ZERO)
    }

    fn is_at_most_the_end(&self, order: &BigUint) -> bool {
        self.most.as_ref().is_none_or(|most| order <= most)
    }
}

impl fmt::Display for OrderRange {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}..", self.least)?;
        self.most.as_ref().map_or(Ok(()), |most| most.fmt(formatter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_never_said_to_miss_an_order_that_it_has() {
        for (least, most) in (0..50u32).flat_map(|least| (0..50u32).map(move |most| (least, most))) {
            let range = OrderRange::new(BigUint::from(least)..=BigUint::from(most));
            let meets = [4, 8, 12, 24].into_iter().any(|order| range.contains(Order::of(order)));
            let may_meet = range.may_meet(Order::of(4), Order::of(24));
            assert!(may_meet == meets || may_meet && least < most, "{range}");
        }
    }
}
