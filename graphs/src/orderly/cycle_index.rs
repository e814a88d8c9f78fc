//! Counting orbits on subsets by weight, without listing them (Pólya; the appendix of Holt and Royle's preprint).
//!
//! An element fixes the subsets that are unions of its cycles, so those of weight k are counted by the coefficient of
//! x^k in the product of 1 + x^w over the weights w of its cycles. The orbits are counted by the mean of these.

use algebra::{Group, Perm};
use rustc_hash::FxHashMap;

use crate::graph::{first, members};

/// The number of cycles of each weight.
type CycleType = [u8; 64];

/// The number of orbits on the subsets of each weight, from 0 to the total, which is at most 63.
/// It goes through every element of the group.
pub(crate) fn orbit_counts(weights: &[usize], group: &Group) -> Vec<u64> {
    let mut cycle_index: FxHashMap<CycleType, u128> = FxHashMap::default();
    group.for_each_element(|element| *cycle_index.entry(cycle_type(weights, element)).or_default() += 1);
    let mut fixed = vec![0; weights.iter().sum::<usize>() + 1];
    for (cycle_type, &elements) in &cycle_index {
        let mut product = vec![0; fixed.len()];
        product[0] = elements;
        for (weight, &cycles) in cycle_type.iter().enumerate() {
            for _ in 0..cycles {
                // Times 1 + x^weight, from the top down so that each term is read before it changes.
                (weight..product.len()).rev().for_each(|power| product[power] += product[power - weight]);
            }
        }
        fixed.iter_mut().zip(product).for_each(|(sum, term)| *sum += term);
    }
    let order: u128 = cycle_index.values().sum();
    fixed.iter().map(|sum| (sum / order) as u64).collect()
}

fn cycle_type(weights: &[usize], element: &Perm) -> CycleType {
    let mut cycle_type = [0; 64];
    let mut left = first(weights.len());
    while let Some(mut atom) = members(left).next() {
        let mut weight = 0;
        while left >> atom & 1 == 1 {
            left ^= 1 << atom;
            weight += weights[atom];
            atom = element.apply(atom);
        }
        cycle_type[weight] += 1;
    }
    cycle_type
}
