//! Properties of permutation groups: minimal transitive, elusive and 2-closed.
//!
//! Every answer is exact, and each "no" has a witness. Random elements, from a fixed seed, only find a witness sooner.
//!
//! ```
//! use algebra::Group;
//! use properties::{is_elusive, is_two_closed, proper_transitive_subgroup};
//!
//! let alternating = Group::symmetric(5).derived_subgroup();
//! assert!(proper_transitive_subgroup(&alternating).is_some_and(|subgroup| subgroup.is_transitive()));
//! assert!(!is_elusive(&alternating) && !is_two_closed(&alternating));
//! ```

mod elements;
mod elusive;
mod minimal;
mod two_closed;

pub use elusive::{is_clearly_not_elusive, is_elusive, prime_order_derangement};
pub use minimal::{is_clearly_not_minimal, is_minimal_transitive, proper_transitive_subgroup};
pub use two_closed::{is_clearly_not_two_closed, is_two_closed, two_closure_element_outside};

#[cfg(test)]
mod tests {
    use algebra::{Group, Perm, Rng, wreath_product};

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
