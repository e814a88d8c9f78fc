//! The fields of odd prime order up to 37, in up to 16 dimensions.

use super::field::{Field, positions};

/// A vector has one byte for each entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Odd {
    prime: u8,
    /// ⌊2¹⁶/p⌋. Multiplying by it gives a quotient that is at most one too small.
    divider: u16,
}

impl Odd {
    pub(crate) fn new(prime: u8) -> Self {
        assert!(prime % 2 == 1 && prime <= 37, "sums of products modulo {prime} may not fit in 16 bits");
        Self { prime, divider: u16::MAX / u16::from(prime) }
    }

    #[inline]
    fn remainder(self, value: u16) -> u8 {
        let quotient = ((u32::from(value) * u32::from(self.divider)) >> 16) as u16;
        let rest = value.wrapping_sub(quotient.wrapping_mul(u16::from(self.prime))) as u8;
        rest.min(rest.wrapping_sub(self.prime))
    }
}

impl Field for Odd {
    type Vector = [u8; 16];
    type Square = [[u8; 16]; Self::MAX_DIMENSION];

    const MAX_DIMENSION: usize = 16;
    const CAPACITY: usize = 16;

    #[inline]
    fn prime(self) -> u8 {
        self.prime
    }

    #[inline]
    fn entry(vector: &[u8; 16], position: usize) -> u8 {
        vector[position]
    }

    #[inline]
    fn support(vector: &[u8; 16]) -> u32 {
        // Adding 0x7f carries a nonzero entry into its top bit; the product gathers those bits in the top byte.
        let gather = |half: u64| {
            let flags = half.wrapping_add(0x7f7f_7f7f_7f7f_7f7f) & 0x8080_8080_8080_8080;
            (flags.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
        };
        let bytes = u128::from_le_bytes(*vector);
        gather(bytes as u64) | gather((bytes >> 64) as u64) << 8
    }

    #[inline]
    fn write_digits(self, vector: &mut [u8; 16], start: usize, width: usize, mut number: u32) {
        for digit in &mut vector[start..start + width - 1] {
            *digit = (number % u32::from(self.prime)) as u8;
            number /= u32::from(self.prime);
        }
        vector[start + width - 1] = number as u8;
    }

    #[inline]
    fn read_digits(self, vector: &[u8; 16], start: usize, width: usize) -> u32 {
        vector[start..start + width]
            .iter()
            .rev()
            .fold(0, |number, &digit| number * u32::from(self.prime) + u32::from(digit))
    }

    #[inline]
    fn add_multiple(self, mut vector: [u8; 16], scalar: u8, other: [u8; 16]) -> [u8; 16] {
        for (x, y) in vector.iter_mut().zip(other) {
            *x = self.remainder(u16::from(*x).wrapping_add(u16::from(scalar).wrapping_mul(u16::from(y))));
        }
        vector
    }

    #[inline]
    fn subtract(self, mut vector: [u8; 16], other: [u8; 16]) -> [u8; 16] {
        for (x, y) in vector.iter_mut().zip(other) {
            let difference = x.wrapping_sub(y);
            *x = difference.min(difference.wrapping_add(self.prime));
        }
        vector
    }

    /// The sums fit in 16 bits, so one remainder serves all the rows.
    #[inline]
    fn combine(self, vector: [u8; 16], mask: u32, rows: &[[u8; 16]]) -> [u8; 16] {
        let mut sums = [0u16; 16];
        for i in positions(mask) {
            for (sum, entry) in sums.iter_mut().zip(rows[i]) {
                *sum = sum.wrapping_add(u16::from(vector[i]).wrapping_mul(u16::from(entry)));
            }
        }
        let mut combination = [0; 16];
        for (entry, sum) in combination.iter_mut().zip(sums) {
            *entry = self.remainder(sum);
        }
        combination
    }

    #[inline]
    fn add(self, mut vector: [u8; 16], other: [u8; 16]) -> [u8; 16] {
        for (x, y) in vector.iter_mut().zip(other) {
            let sum = x.wrapping_add(y);
            *x = sum.min(sum.wrapping_sub(self.prime));
        }
        vector
    }

    #[inline]
    fn product(self, a: u8, b: u8) -> u8 {
        self.remainder(u16::from(a) * u16::from(b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_arithmetic_agrees_with_integer_remainders() {
        for prime in [3u8, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37] {
            let field = Odd::new(prime);
            for (a, b) in (0..prime).flat_map(|a| (0..prime).map(move |b| (a, b))) {
                assert_eq!(field.add([a; 16], [b; 16]), [(a + b) % prime; 16]);
                assert_eq!(field.subtract([a; 16], [b; 16]), [(a + prime - b) % prime; 16]);
                let sum = 16 * u32::from(a) * u32::from(b) % u32::from(prime);
                assert_eq!(field.apply([a; 16], &[[b; 16]; 16]), [sum as u8; 16]);
                for scalar in 0..prime {
                    let expected = (u32::from(a) + u32::from(scalar) * u32::from(b)) % u32::from(prime);
                    assert_eq!(field.add_multiple([a; 16], scalar, [b; 16]), [expected as u8; 16]);
                }
            }
            assert!((1..prime).all(|a| field.product(a, field.reciprocal(a)) == 1));
        }
    }

    #[test]
    fn every_support_is_read_back() {
        for mask in 0..1u32 << 16 {
            assert_eq!(Odd::support(&std::array::from_fn(|i| (mask >> i & 1) as u8 * (i as u8 + 1))), mask);
        }
    }
}
