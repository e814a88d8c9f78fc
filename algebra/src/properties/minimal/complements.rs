//! The search in an elementary abelian layer.
//!
//! A proper supplement to an abelian chief factor V is a complement. It is found by lifting the generators one at a
//! time, up to conjugacy by V, and dropping each choice that meets V.

use super::layer::Layer;
use super::linear::{Echelon, Matrix, Prime, identity};
use super::{is_transitive, joined};
use crate::{Group, Order, Perm, Rng};

/// A proper transitive subgroup that holds `lower`, given that none holds `upper`.
pub(super) fn search(group: &Group, upper: &Group, lower: &Group, prime: usize, rng: &mut Rng) -> Option<Group> {
    // A transitive subgroup's index is that of its point stabiliser, which holds that of `lower`.
    let room = group.order() / lower.order() * Order::of(lower.orbit(0).len()) / Order::of(group.degree());
    if room.exponent_of(prime) == 0 {
        return None;
    }
    let (layer, field) = (Layer::new(upper, lower), Prime(prime as u8));
    let matrices: Vec<Matrix> = group.generators().iter().map(|generator| layer.matrix(generator)).collect();
    if let Some(basis) = field.submodule(&matrices, rng) {
        let middle = joined(lower, &basis.iter().map(|vector| layer.element(vector)).collect::<Vec<_>>());
        return search(group, upper, &middle, prime, rng).or_else(|| search(group, &middle, lower, prime, rng));
    }
    let size = upper.order() / lower.order();
    if !size.divides(room) {
        return None;
    }

    let units = identity(matrices[0].len());
    let (mut steps, mut reached, mut centraliser) = (Vec::new(), upper.clone(), units.clone());
    for (&generator, matrix) in group.generators().iter().zip(matrices) {
        if reached.extend(&generator) {
            let commutators = field.product(&centraliser, &field.difference(matrix, &units));
            centraliser = field.product(&field.kernel(&commutators), &centraliser);
            let mut conjugate = Echelon::default();
            commutators.into_iter().for_each(|vector| conjugate.add(field, vector));
            let free = (0..units.len()).filter(|&i| !conjugate.has_pivot(i)).map(|i| layer.element(&units[i]));
            steps.push(Step { generator, directions: free.collect(), order: reached.order() / size });
        }
    }
    lift(lower, &steps, prime)
}

struct Step {
    generator: Perm,
    /// The generator may be multiplied by any element of their span.
    directions: Vec<Perm>,
    /// The order of the part of a complement that the generators up to this one give.
    order: Order,
}

fn lift(partial: &Group, steps: &[Step], prime: usize) -> Option<Group> {
    let Some((step, later)) = steps.split_first() else { return partial.is_transitive().then(|| partial.clone()) };
    let mut generators = [partial.generators(), &[step.generator]].concat();
    let (last, mut digits) = (generators.len() - 1, vec![0; step.directions.len()]);
    loop {
        if !later.is_empty() || is_transitive(partial.degree(), &generators) {
            let larger = joined(partial, &generators[last..]);
            if larger.order() == step.order
                && let Some(found) = lift(&larger, later, prime)
            {
                return Some(found);
            }
        }
        // A Gray code: one multiplication leads to the next element of the span.
        let place = digits.iter().position(|&digit| digit + 1 < prime)?;
        digits[..place].fill(0);
        digits[place] += 1;
        generators[last] = generators[last] * step.directions[place];
    }
}
