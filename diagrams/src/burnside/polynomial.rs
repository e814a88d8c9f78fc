//! Cycle indices: polynomials with whole coefficients, in which the variable x_k stands for a cycle of length k.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

/// A monomial, as pairs of a cycle length and a positive number of such cycles, by ascending length.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct CycleType(pub Vec<(u32, u32)>);

impl CycleType {
    pub fn cycle(length: usize) -> CycleType {
        CycleType(vec![(length as u32, 1)])
    }

    pub fn of(images: &[u8]) -> CycleType {
        let mut seen = vec![false; images.len()];
        let mut cycle_type = CycleType::default();
        for start in 0..images.len() {
            let (mut point, mut length) = (start, 0);
            while !std::mem::replace(&mut seen[point], true) {
                (point, length) = (usize::from(images[point]), length + 1);
            }
            if length > 0 {
                cycle_type = cycle_type.times(&CycleType::cycle(length));
            }
        }
        cycle_type
    }

    pub fn times(&self, other: &CycleType) -> CycleType {
        let mut cycles = Vec::with_capacity(self.0.len() + other.0.len());
        cycles.extend_from_slice(&self.0);
        for &(length, count) in &other.0 {
            match cycles.binary_search_by_key(&length, |&(length, _)| length) {
                Ok(index) => cycles[index].1 += count,
                Err(index) => cycles.insert(index, (length, count)),
            }
        }
        CycleType(cycles)
    }
}

#[derive(Clone, Default)]
pub(super) struct Polynomial(pub FxHashMap<CycleType, BigUint>);

impl Polynomial {
    pub fn term(cycle_type: CycleType, coefficient: BigUint) -> Polynomial {
        Polynomial(FxHashMap::from_iter([(cycle_type, coefficient)]))
    }

    pub fn one() -> Polynomial {
        Polynomial::term(CycleType::default(), 1u8.into())
    }

    pub fn add_term(&mut self, cycle_type: CycleType, coefficient: BigUint) {
        *self.0.entry(cycle_type).or_default() += coefficient;
    }

    /// Adds `scale * left * right`.
    pub fn add_product(&mut self, scale: &BigUint, left: &Polynomial, right: &Polynomial) {
        for (left_type, left_coefficient) in &left.0 {
            let scaled = scale * left_coefficient;
            for (right_type, right_coefficient) in &right.0 {
                self.add_term(left_type.times(right_type), &scaled * right_coefficient);
            }
        }
    }

    /// Replaces each x_i by x_(factor·i).
    pub fn stretched(&self, factor: usize) -> Polynomial {
        let stretch = |cycles: &CycleType| cycles.0.iter().map(|&(i, count)| (i * factor as u32, count)).collect();
        Polynomial(
            self.0.iter().map(|(cycles, coefficient)| (CycleType(stretch(cycles)), coefficient.clone())).collect(),
        )
    }
}
