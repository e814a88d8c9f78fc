//! Properties of permutation groups: their structure and cycle types, and minimal transitive, elusive and 2-closed.
//!
//! Every answer is exact, and a "no" to those three has a witness. Random elements, from a fixed seed, only find a
//! witness sooner.
//!
//! ```
//! use algebra::Group;
//! use properties::{is_elusive, is_two_closed, proper_transitive_subgroup};
//!
//! let alternating = Group::symmetric(5).derived_subgroup();
//! assert!(proper_transitive_subgroup(&alternating).is_some_and(|subgroup| subgroup.is_transitive()));
//! assert!(!is_elusive(&alternating) && !is_two_closed(&alternating));
//! ```

mod action;
mod block_systems;
mod centraliser;
mod commuting;
mod composition;
mod cycle_types;
mod cycles;
mod elements;
mod elusive;
mod minimal;
mod name;
mod stabilisers;
mod two_closed;

pub use action::{is_even, subdegrees, transitivity};
pub use block_systems::{Blocks, block_systems};
pub use centraliser::{centraliser_order, centre_order};
pub use commuting::{abelian_invariants, is_abelian, is_nilpotent};
pub use composition::{CompositionFactor, composition_factors};
pub use cycle_types::{CYCLE_TYPE_COUNT_LIMIT, CYCLE_TYPE_ORDER_LIMIT, cycle_types};
pub use elusive::{is_clearly_not_elusive, is_elusive, prime_order_derangement};
pub use minimal::{is_clearly_not_minimal, is_minimal_transitive, proper_transitive_subgroup};
pub use name::common_name;
pub use two_closed::{is_clearly_not_two_closed, is_two_closed, two_closure, two_closure_element_outside};

#[cfg(test)]
mod tests {
    use algebra::{Group, Perm, Rng, wreath_product};

    pub fn elements(group: &Group) -> Vec<Perm> {
        let mut elements = Vec::new();
        group.for_each_element(|element| elements.push(*element));
        elements
    }

    /// On the projective line over 23 elements: x + 1, −1/x, and x³/9 on the squares with 9x³ on the rest.
    pub fn mathieu_24() -> Group {
        let is_square = |x: usize| (1..23).any(|root| root * root % 23 == x);
        let negative_inverse = |x: usize| (1..23).find(|y| x * y % 23 == 22).unwrap_or(23 - x);
        let cubing = Perm::from_fn(23, |x| x.pow(3) * if is_square(x) { 18 } else { 9 } % 23);
        Group::new(24, &[Perm::from_fn(23, |x| (x + 1) % 23), Perm::from_fn(24, negative_inverse), cubing])
    }

    /// Seeded subgroups of wreath products, transitive or not, of at most the given order.
    pub fn small_groups(count: usize, largest_order: u64) -> impl Iterator<Item = Group> {
        let shapes: [&[usize]; 12] =
            [&[5], &[6], &[7], &[2, 2], &[2, 3], &[3, 2], &[2, 2, 2], &[3, 3], &[2, 5], &[2, 2, 3], &[3, 4], &[4, 3]];
        let tower = |shape: &[usize]| shape.iter().map(|&k| Group::symmetric(k)).reduce(|a, b| wreath_product(&a, &b));
        let towers: Vec<Group> = shapes.into_iter().filter_map(tower).collect();
        let mut rng = Rng::new(7);
        let draw = move || {
            let tower = &towers[rng.below(towers.len())];
            let element = |_| tower.random_element(&mut rng).pow(1 + rng.below(4) as u64);
            let generators: Vec<Perm> = (0..2).map(element).collect();
            Group::new(tower.degree(), &generators).conjugated_by(&Perm::random(tower.degree(), &mut rng))
        };
        let is_small = move |group: &Group| group.order().to_u64().is_some_and(|order| order <= largest_order);
        std::iter::repeat_with(draw).filter(is_small).take(count)
    }
}
