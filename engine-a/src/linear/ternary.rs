//! The field of three elements, for the modules that are too long for a byte to each entry.

use super::field::{Field, positions};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ternary;

/// The positions that hold a 1, and those that hold a 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Trits {
    ones: u32,
    twos: u32,
}

impl Trits {
    #[inline]
    fn negated(self) -> Self {
        Self { ones: self.twos, twos: self.ones }
    }
}

impl Field for Ternary {
    type Vector = Trits;
    type Square = [Trits; Self::MAX_DIMENSION];

    const MAX_DIMENSION: usize = 21;
    const CAPACITY: usize = 32;

    #[inline]
    fn prime(self) -> u8 {
        3
    }

    #[inline]
    fn entry(vector: &Trits, position: usize) -> u8 {
        ((vector.ones >> position & 1) + 2 * (vector.twos >> position & 1)) as u8
    }

    #[inline]
    fn support(vector: &Trits) -> u32 {
        vector.ones | vector.twos
    }

    #[inline]
    fn write_digits(self, vector: &mut Trits, start: usize, width: usize, mut number: u32) {
        for position in start..start + width {
            vector.ones |= u32::from(number % 3 == 1) << position;
            vector.twos |= u32::from(number % 3 == 2) << position;
            number /= 3;
        }
    }

    #[inline]
    fn read_digits(self, vector: &Trits, start: usize, width: usize) -> u32 {
        (start..start + width).rev().fold(0, |number, position| 3 * number + u32::from(Self::entry(vector, position)))
    }

    #[inline]
    fn add(self, a: Trits, b: Trits) -> Trits {
        // Equal entries add up to their negative. Unequal ones add up to 1 if neither is 2, and to 2 if neither is 1.
        let unequal = (a.ones | b.twos) ^ (a.twos | b.ones);
        Trits { ones: (a.twos | b.twos) ^ unequal, twos: (a.ones | b.ones) ^ unequal }
    }

    #[inline]
    fn subtract(self, vector: Trits, other: Trits) -> Trits {
        self.add(vector, other.negated())
    }

    #[inline]
    fn scale(self, scalar: u8, vector: Trits) -> Trits {
        let (if_one, if_two) = (u32::from(scalar & 1).wrapping_neg(), u32::from(scalar >> 1).wrapping_neg());
        Trits { ones: vector.ones & if_one | vector.twos & if_two, twos: vector.twos & if_one | vector.ones & if_two }
    }

    #[inline]
    fn add_multiple(self, vector: Trits, scalar: u8, other: Trits) -> Trits {
        self.add(vector, self.scale(scalar, other))
    }

    #[inline]
    fn combine(self, vector: Trits, mask: u32, rows: &[Trits]) -> Trits {
        positions(mask).fold(Trits::default(), |sum, i| self.add_multiple(sum, Self::entry(&vector, i), rows[i]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_integer_remainders_at_every_position() {
        for position in 0..Ternary::CAPACITY {
            let vector = |entry: u8| {
                let mut vector = Trits::default();
                Ternary.write(&mut vector, position, entry % 3);
                vector
            };
            for (a, b) in (0..3).flat_map(|a| (0..3).map(move |b| (a, b))) {
                assert_eq!(Ternary::entry(&vector(a), position), a);
                assert_eq!(Ternary.subtract(vector(a), vector(b)), vector(a + 2 * b));
                for scalar in 0..3 {
                    assert_eq!(Ternary.add_multiple(vector(a), scalar, vector(b)), vector(a + scalar * b));
                }
            }
        }
    }

    #[test]
    fn digits_are_read_back() {
        for number in [0, 1, 5, 1_000_000, 3u32.pow(20) - 1] {
            let mut vector = Trits::default();
            Ternary.write_digits(&mut vector, 1, 20, number);
            assert_eq!(Ternary.read_digits(&vector, 1, 20), number);
        }
    }
}
