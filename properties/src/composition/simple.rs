//! The non-abelian simple groups that act faithfully on at most 64 points.
//!
//! No others are composition factors of a group on that many. `scripts/compare-info-with-gap primitive` holds the list
//! against GAP's primitive groups.

use std::fmt;
use std::sync::LazyLock;

use algebra::{Group, MAX_DEGREE, Order};

/// A non-abelian simple group, under the one name that is used for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Simple {
    Alternating(usize),
    Linear { dimension: usize, field: usize },
    Unitary { dimension: usize, field: usize },
    Symplectic { dimension: usize, field: usize },
    Mathieu(usize),
}

use Simple::{Alternating, Linear, Mathieu, Symplectic, Unitary};

const PSL_3_4: Simple = Linear { dimension: 3, field: 4 };

/// Each with its order. The alternating groups come first, so PSL(2,4), PSL(2,5), PSL(2,9) and PSL(4,2) take those
/// names, and the lesser dimension does, so PSL(3,2) is PSL(2,7).
static ALL: LazyLock<Vec<(Simple, Order)>> = LazyLock::new(|| {
    let alternating = (5..=MAX_DEGREE).map(Alternating);
    let linear = (2..=MAX_DEGREE.ilog2() as usize).flat_map(|dimension| {
        let projective_points = move |field: usize| (field.pow(dimension as u32) - 1) / (field - 1);
        let fields = (2..MAX_DEGREE).take_while(move |&field| projective_points(field) <= MAX_DEGREE);
        let is_simple = move |&field: &usize| Order::of(field).factors().count() == 1 && (dimension > 2 || field > 3);
        fields.filter(is_simple).map(move |field| Linear { dimension, field })
    });
    // On 28, 50, 27 and 28 points.
    let classical = [
        Unitary { dimension: 3, field: 3 },
        Unitary { dimension: 3, field: 5 },
        Unitary { dimension: 4, field: 2 },
        Symplectic { dimension: 6, field: 2 },
    ];
    let all = alternating.chain(linear).chain(classical).chain([11, 12, 22, 23, 24].map(Mathieu));
    all.map(|simple| (simple, simple.order())).collect()
});

impl Simple {
    /// The first with this order. Only A8 and PSL(3,4) share one without being isomorphic.
    pub fn of_order(order: Order) -> Option<Self> {
        ALL.iter().find(|(_, known)| *known == order).map(|&(simple, _)| simple)
    }

    /// The type of a group that is simple if its order is a simple group's.
    pub fn of(group: &Group) -> Option<Self> {
        let simple = Self::of_order(group.order())?;
        let is_linear = simple == Alternating(8) && !has_element_of_order(group, 15);
        Some(if is_linear { PSL_3_4 } else { simple })
    }

    pub fn order(self) -> Order {
        match self {
            Alternating(degree) => Order::factorial(degree) / Order::of(2),
            Linear { dimension, field } => special_linear_order(dimension, field) / gcd(dimension, field - 1),
            Unitary { dimension, field } => {
                let factors = (2..=dimension as u32).map(|i| field.pow(i).saturating_add_signed(-(-1isize).pow(i)));
                let unipotent = Order::of(field).pow(dimension * (dimension - 1) / 2);
                unipotent * factors.map(Order::of).product() / gcd(dimension, field + 1)
            }
            Symplectic { dimension, field } => {
                let rank = dimension / 2;
                let factors = (1..=rank as u32).map(|i| Order::of(field.pow(2 * i) - 1));
                Order::of(field).pow(rank * rank) * factors.product() / gcd(2, field - 1)
            }
            // M11 and M12 are sharply transitive down to 8 points. The larger ones have PSL(3,4) on 21.
            Mathieu(degree @ ..=12) => (8..=degree).map(Order::of).product(),
            Mathieu(degree) => PSL_3_4.order() * (22..=degree).map(Order::of).product(),
        }
    }
}

impl fmt::Display for Simple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Alternating(degree) => write!(f, "A{degree}"),
            Linear { dimension, field } => write!(f, "PSL({dimension},{field})"),
            Unitary { dimension, field } => write!(f, "PSU({dimension},{field})"),
            Symplectic { dimension, field } => write!(f, "PSp({dimension},{field})"),
            Mathieu(degree) => write!(f, "M{degree}"),
        }
    }
}

/// The order of SL(dimension, field).
pub(crate) fn special_linear_order(dimension: usize, field: usize) -> Order {
    let factors = (2..=dimension as u32).map(|i| Order::of(field.pow(i) - 1));
    Order::of(field).pow(dimension * (dimension - 1) / 2) * factors.product()
}

/// It looks at every element.
pub(crate) fn has_element_of_order(group: &Group, order: u64) -> bool {
    let mut found = false;
    group.for_each_element(|element| found = found || element.order() == order);
    found
}

fn gcd(a: usize, b: usize) -> Order {
    if b == 0 { Order::of(a) } else { gcd(b, a % b) }
}
