//! Any odd prime field, with a byte for each entry of a vector.

use super::Field;

const LANES: usize = 16;

/// The field of an odd prime order below 64, so that 16 products of scalars add up within 16 bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OddPrime {
    prime: u16,
    /// ⌊2^16 / p⌋, which turns the division by p into a product that vectorises.
    scaled_reciprocal: u16,
}

impl OddPrime {
    pub(crate) fn new(prime: u8) -> Self {
        assert!(prime % 2 == 1 && prime < 64, "{prime} is not an odd prime below 64");
        Self { prime: prime.into(), scaled_reciprocal: ((1 << 16) / u32::from(prime)) as u16 }
    }

    #[inline]
    fn residue(self, value: u16) -> u8 {
        let quotient = ((u32::from(value) * u32::from(self.scaled_reciprocal)) >> 16) as u16;
        // The quotient may be one short.
        let rest = value.wrapping_sub(quotient.wrapping_mul(self.prime)) as u8;
        rest.min(rest.wrapping_sub(self.prime as u8))
    }
}

impl Field for OddPrime {
    type Vector = [u8; LANES];
    type Basis = [[u8; LANES]; LANES];
    type Batch = [[u8; LANES]; 2];

    const MAX_DIMENSION: usize = LANES;

    #[inline]
    fn prime(self) -> u8 {
        self.prime as u8
    }

    #[inline]
    fn entry(vector: &[u8; LANES], position: usize) -> u8 {
        vector[position]
    }

    #[inline]
    fn put(vector: &mut [u8; LANES], position: usize, scalar: u8) {
        vector[position] = scalar;
    }

    #[inline]
    fn clear(vector: &mut [u8; LANES], position: usize) {
        vector[position] = 0;
    }

    #[inline]
    fn leading(vector: &[u8; LANES]) -> Option<usize> {
        let bytes = u128::from_le_bytes(*vector);
        (bytes != 0).then(|| bytes.trailing_zeros() as usize / 8)
    }

    #[inline]
    fn add_scaled(self, a: [u8; LANES], b: [u8; LANES], scalar: u8) -> [u8; LANES] {
        let mut sum = [0; LANES];
        for i in 0..LANES {
            sum[i] = self.residue(u16::from(a[i]).wrapping_add(u16::from(b[i]).wrapping_mul(scalar.into())));
        }
        sum
    }

    #[inline]
    fn dot(self, a: &[u8; LANES], b: &[u8; LANES]) -> u8 {
        self.residue(a.iter().zip(b).fold(0, |sum, (&x, &y)| sum.wrapping_add(u16::from(x) * u16::from(y))))
    }

    #[inline]
    fn apply(self, vector: &[u8; LANES], matrix: &[[u8; LANES]]) -> [u8; LANES] {
        let mut sums = [0u16; LANES];
        for (&scalar, row) in vector.iter().zip(matrix) {
            for i in 0..LANES {
                sums[i] = sums[i].wrapping_add(u16::from(row[i]).wrapping_mul(scalar.into()));
            }
        }
        let mut image = [0; LANES];
        for i in 0..LANES {
            image[i] = self.residue(sums[i]);
        }
        image
    }

    fn transpose_batch(rows: &mut [Self::Batch], dimension: usize) {
        for i in 1..dimension {
            let (earlier, rest) = rows.split_at_mut(i);
            for (j, other) in earlier.iter_mut().enumerate() {
                rest[0].iter_mut().zip(other).for_each(|(a, b)| std::mem::swap(&mut a[j], &mut b[i]));
            }
        }
    }

    fn number(self, vector: &[u8; LANES]) -> usize {
        self.digits(vector, 0, LANES - u128::from_le_bytes(*vector).leading_zeros() as usize / 8)
    }

    #[inline]
    fn digits(self, vector: &[u8; LANES], start: usize, count: usize) -> usize {
        let digits = vector[start..start + count].iter().rev();
        digits.fold(0, |number, &digit| number * usize::from(self.prime) + usize::from(digit))
    }

    fn numbered(self, mut number: usize) -> [u8; LANES] {
        let mut vector = [0; LANES];
        let mut position = 0;
        while number != 0 {
            vector[position] = (number % usize::from(self.prime)) as u8;
            number /= usize::from(self.prime);
            position += 1;
        }
        vector
    }

    fn reciprocal(self, scalar: u8) -> u8 {
        (1..self.prime).find(|&other| self.residue(other * u16::from(scalar)) == 1).expect("a non-zero scalar") as u8
    }

    #[inline]
    fn negative(self, scalar: u8) -> u8 {
        if scalar == 0 { 0 } else { self.prime as u8 - scalar }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_agree_with_division() {
        for prime in [3, 5, 7, 11, 13, 17, 19, 23, 61] {
            let field = OddPrime::new(prime);
            assert!((0..=u16::MAX).all(|value| u16::from(field.residue(value)) == value % u16::from(prime)));
        }
    }
}
