//! Products, powers and cycles: what runs on the active vector path, which is itself defined on [`Perm`].

use std::fmt;
use std::ops::{Mul, MulAssign};

use super::Perm;
use crate::simd::Simd;
use crate::{PointSet, with_simd};

impl Perm {
    /// The points that are moved.
    #[inline]
    pub fn support(&self) -> PointSet {
        with_simd!(simd => simd.support(self))
    }

    /// `self⁻¹ * other⁻¹ * self * other`.
    pub fn commutator(&self, other: &Self) -> Self {
        (*other * *self).inverse() * *self * *other
    }

    /// The power.
    pub fn pow(&self, exponent: u64) -> Self {
        with_simd!(simd => {
            let (mut power, mut square, mut rest) = (Self::IDENTITY, *self, exponent);
            while rest != 0 {
                if rest & 1 == 1 {
                    power = simd.product(&power, &square);
                }
                square = simd.product(&square, &square);
                rest >>= 1;
            }
            power
        })
    }

    /// The cycles of length 2 or more, each from its least point, in order of those points.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        let mut rest = self.support();
        while let Some(start) = rest.first() {
            let cycle: Vec<_> = self.cycle_from(start).collect();
            rest -= cycle.iter().copied().collect();
            cycles.push(cycle);
        }
        cycles
    }

    fn cycle_from(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), move |&point| Some(self.apply(point)).filter(|&next| next != start))
    }

    /// The least positive exponent that gives the identity.
    pub fn order(&self) -> u64 {
        let mut order = 1;
        let mut rest = self.support();
        while let Some(start) = rest.first() {
            let cycle: PointSet = self.cycle_from(start).collect();
            rest -= cycle;
            let step = order;
            while order % cycle.len() as u64 != 0 {
                order += step;
            }
        }
        order
    }
}

impl Mul for Perm {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        with_simd!(simd => simd.product(&self, &other))
    }
}

impl MulAssign for Perm {
    #[inline]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

/// Cycle notation with points from 1, as GAP reads it.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        for cycle in self.cycles() {
            for (i, point) in cycle.iter().enumerate() {
                write!(f, "{}{}", if i == 0 { '(' } else { ',' }, point + 1)?;
            }
            f.write_str(")")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
