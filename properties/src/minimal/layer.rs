//! The layers of a normal series, and an elementary abelian layer as a module.

use super::linear::{Matrix, Vector};
use algebra::{Group, Order, Perm, Rng};

const RANDOM_ELEMENTS: usize = 8;

/// The least normal subgroup of `group` whose quotient is an elementary abelian group for this prime.
pub(super) fn elementary_residual(group: &Group, mut derived: Group, prime: usize) -> Group {
    group.generators().iter().for_each(|generator| _ = derived.extend(&generator.pow(prime as u64)));
    derived
}

/// A normal subgroup of `group` properly within `upper`. It is probably maximal, and only the speed depends on that.
pub(super) fn large_normal_subgroup(group: &Group, upper: &Group, rng: &mut Rng) -> Group {
    let mut lower = Group::trivial(group.degree());
    for _ in 0..RANDOM_ELEMENTS {
        let element = upper.random_element(rng);
        // Its powers of prime order modulo `lower`, for as long as they make `lower` grow.
        for (prime, exponent) in Order::of(element.order() as usize).factors() {
            let powers = (1..=exponent as u32).map(|k| element.pow(element.order() / (prime as u64).pow(k)));
            for power in powers {
                if !lower.contains(&power) {
                    let larger = group.normal_closure(&[lower.generators(), &[power]].concat());
                    if larger.order() == upper.order() {
                        break;
                    }
                    lower = larger;
                }
            }
        }
    }
    lower
}

/// `lower` with further elements of an elementary abelian layer above it.
pub(super) fn raised(lower: &Group, elements: impl IntoIterator<Item = Perm>, prime: usize) -> Group {
    let mut raised = lower.clone();
    for element in elements {
        raised.extend_within(&element, Some(raised.order() * Order::of(prime)));
    }
    raised
}

/// An elementary abelian layer with a basis.
pub(super) struct Layer {
    /// Each basis element, with the group that the lower term and the earlier ones generate.
    basis: Vec<(Perm, Group)>,
}

impl Layer {
    pub fn new(upper: &Group, lower: &Group, prime: usize) -> Self {
        let mut basis = Vec::new();
        let mut below = lower.clone();
        for generator in upper.generators() {
            if !below.contains(generator) {
                let above = raised(&below, [*generator], prime);
                basis.push((*generator, std::mem::replace(&mut below, above)));
            }
        }
        Self { basis }
    }

    pub fn element(&self, vector: &[u8]) -> Perm {
        let powers = self.basis.iter().zip(vector).map(|((element, _), &exponent)| element.pow(exponent.into()));
        powers.fold(Perm::IDENTITY, |product, power| product * power)
    }

    /// The action of `perm` by conjugation.
    pub fn matrix(&self, perm: &Perm) -> Matrix {
        self.basis.iter().map(|(element, _)| self.vector(element.conjugated_by(perm))).collect()
    }

    /// The coordinates of an element of the upper term, found by dividing out the basis elements from the last down.
    pub fn vector(&self, mut perm: Perm) -> Vector {
        let mut vector = vec![0; self.basis.len()];
        for (exponent, (element, below)) in vector.iter_mut().zip(&self.basis).rev() {
            while !below.contains(&perm) {
                perm *= element.inverse();
                *exponent += 1;
            }
        }
        vector
    }
}
