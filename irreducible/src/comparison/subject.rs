//! One of the two groups, with what has been computed of it.

use std::cell::OnceCell;

use num_bigint::BigUint;

use super::chain::Chain;
use crate::field::{Matrix, MatrixGroup};
use crate::linear::{Ambient, Map};
use crate::solvable::Polycyclic;
use crate::{GeneralLinear, NotCovered};

pub(super) struct Subject {
    pub group: MatrixGroup,
    pub ambient: Ambient,
    maps: Vec<Map>,
    /// A polycyclic sequence, if the group is solvable.
    pub solvable: Option<Polycyclic>,
    /// It costs a pass through all vectors, which a solvable irreducible group never needs.
    chain: OnceCell<Chain>,
}

impl Subject {
    pub fn new(group: &MatrixGroup) -> Result<Self, NotCovered> {
        let (ambient, maps) = GeneralLinear::containing(group)?;
        let solvable = Polycyclic::generated_by(&ambient.space, &maps);
        Ok(Self { group: group.clone(), ambient, maps, solvable, chain: OnceCell::new() })
    }

    pub fn chain(&self) -> &Chain {
        self.chain.get_or_init(|| Chain::generated_by(&self.ambient.space, &self.maps, self.solvable_order().as_ref()))
    }

    pub fn solvable_order(&self) -> Option<BigUint> {
        self.solvable.as_ref().map(|group| group.primes().product())
    }

    pub fn order(&self) -> BigUint {
        self.solvable_order().unwrap_or_else(|| self.chain().group.order.clone())
    }

    pub fn is_irreducible(&self) -> bool {
        self.ambient.is_irreducible(self.maps.iter().copied())
    }

    /// Whether all these maps lie in the group.
    fn contains(&self, maps: &[Map]) -> bool {
        if self.solvable.is_none() {
            return maps.iter().all(|map| self.chain().contains(map));
        }
        let joined = Polycyclic::generated_by(&self.ambient.space, &[&self.maps, maps].concat());
        joined.is_some_and(|joined| joined.primes().product::<BigUint>() == self.order())
    }

    /// Whether x⁻¹ · self · x = other. It uses nothing of how x was found.
    pub fn is_carried_to(&self, other: &Self, x: &Matrix) -> bool {
        let Some(inverse) = x.inverse() else { return false };
        let conjugate = |generator| self.ambient.pack(&(&(&inverse * generator) * x));
        self.order() == other.order() && other.contains(&Vec::from_iter(self.group.generators().iter().map(conjugate)))
    }
}
