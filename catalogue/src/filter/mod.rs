//! Keeping only the groups with some properties, and passing over the parts and the orders that can hold none.

mod orders;
mod part;

use algebra::{Group, Order, Signature};

use crate::Part;
pub use orders::OrderRange;
pub use part::PartFilter;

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
    /// It lies in the alternating group.
    Even,
    /// Its elements commute.
    Abelian,
    /// It is the direct product of its Sylow subgroups.
    Nilpotent,
}

/// What a group must be to pass. By default every group does.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    /// Its order is among these.
    pub orders: OrderRange,
    /// It is at least so many times transitive.
    pub transitivity: usize,
    /// It has all of these.
    pub properties: Vec<Property>,
    /// It has none of these.
    pub lacking: Vec<Property>,
}

impl Filter {
    /// Whether a group that passes may have smallest blocks of this size, which for a primitive group is the degree.
    pub fn may_have_block_size(&self, degree: usize, block_size: usize) -> bool {
        let is_primitive = block_size == degree;
        let blocks = degree / block_size;
        let wreath_product = Order::factorial(block_size).pow(blocks) * Order::factorial(blocks);
        // A 2-transitive group is primitive, and a nilpotent group has blocks of each size that divides the degree.
        let needs_primitive = self.needs(Property::Primitive) || self.transitivity > 1;
        let is_least_size = (2..block_size).all(|smaller| !degree.is_multiple_of(smaller));
        (if is_primitive { !self.lacks(Property::Primitive) } else { !needs_primitive })
            && (!self.needs_nilpotent() || is_least_size)
            && self.transitivity <= degree
            && !self.properties.iter().any(|&property| self.lacks(property))
            && self.orders.may_meet(Order::of(degree), wreath_product)
    }

    /// Whether a group that passes may have a top of this order. The top is its quotient by a subgroup of Sym(k)^m.
    pub fn may_have_top_order(&self, degree: usize, block_size: usize, top: Order) -> bool {
        let largest = || Order::factorial(block_size).pow(degree / block_size) * top;
        (!self.needs_regular() || top.divides(Order::of(degree)))
            && (!self.needs_nilpotent() || may_be_nilpotent(top, degree / block_size))
            && (self.orders.is_all() || self.orders.may_meet(top, largest()))
    }

    /// What is left to ask of the groups of a part. `None` if the part can hold no group that passes.
    pub fn for_part<'a>(&'a self, part: &'a Part) -> Option<PartFilter<'a>> {
        let may_admit = |Signature { block_size, top }: &Signature| {
            self.may_have_top_order(part.degree(), *block_size, top.order())
                && (!self.needs(Property::Minimal) || part.may_hold_minimal_groups())
        };
        let is_possible =
            self.may_have_block_size(part.degree(), part.block_size()) && part.signature().is_none_or(may_admit);
        is_possible.then(|| PartFilter::new(self, part))?
    }

    /// Whether a transitive group passes, by the definitions alone.
    pub fn admits(&self, group: &Group) -> bool {
        self.orders.contains(group.order())
            && (self.transitivity <= 1 || properties::transitivity(group) >= self.transitivity)
            && self.demands().all(|(property, is_needed)| property.holds_of(group) == is_needed)
    }

    /// Whether it asks for this property.
    pub fn needs(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }

    /// Whether it asks for the opposite.
    pub fn lacks(&self, property: Property) -> bool {
        self.lacking.contains(&property)
    }

    /// An abelian transitive group is regular.
    pub fn needs_regular(&self) -> bool {
        self.needs(Property::Regular) || self.needs(Property::Abelian)
    }

    /// Whether an engine can be spared some groups of a part.
    pub fn prunes(&self) -> bool {
        self.prunes_orders() || self.needs(Property::Minimal)
    }

    fn needs_nilpotent(&self) -> bool {
        self.needs(Property::Nilpotent) || self.needs(Property::Abelian)
    }

    fn prunes_orders(&self) -> bool {
        !self.orders.is_all() || self.needs_regular() || self.needs_nilpotent()
    }

    fn wants_order(&self, degree: usize, order: Order) -> bool {
        (!self.needs_regular() || order == Order::of(degree))
            && (!self.needs_nilpotent() || may_be_nilpotent(order, degree))
            && self.orders.contains(order)
    }

    /// Names what [`Filter::wants_order`] takes, in a store.
    fn name_of_orders(&self) -> String {
        let flags = [(self.needs_regular(), "/regular"), (self.needs_nilpotent(), "/nilpotent")];
        format!("{}{}", self.orders, String::from_iter(flags.iter().filter(|flag| flag.0).map(|flag| flag.1)))
    }

    /// Each property that is asked about, and whether it must hold.
    fn demands(&self) -> impl Iterator<Item = (Property, bool)> {
        let needed = self.properties.iter().map(|&property| (property, true));
        needed.chain(self.lacking.iter().map(|&property| (property, false)))
    }
}

impl Property {
    fn holds_of(self, group: &Group) -> bool {
        match self {
            Self::Primitive => group.is_primitive(),
            Self::Solvable => group.is_solvable(),
            Self::Regular => group.order() == Order::of(group.degree()),
            Self::Minimal => properties::is_minimal_transitive(group),
            Self::Elusive => properties::is_elusive(group),
            Self::TwoClosed => properties::is_two_closed(group),
            Self::Even => properties::is_even(group.generators()),
            Self::Abelian => properties::is_abelian(group.generators()),
            Self::Nilpotent => properties::is_nilpotent(group),
        }
    }
}

/// Whether a nilpotent transitive group of this degree can have this order.
///
/// It is the product action of its Sylow subgroups. The one for p acts on as many points as the p-part q of the degree,
/// so its order divides that of a Sylow subgroup of Sym(q), which is p^((q − 1)/(p − 1)).
fn may_be_nilpotent(order: Order, degree: usize) -> bool {
    let sylow_order =
        |(prime, exponent): (usize, usize)| Order::of(prime).pow((prime.pow(exponent as u32) - 1) / (prime - 1));
    order.divides(Order::of(degree).factors().map(sylow_order).product())
}
