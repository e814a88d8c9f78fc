//! Prime fields, with row vectors that fit in one register.

use std::fmt::Debug;
use std::hash::Hash;

/// A prime field and its row vectors. Scalars are `0..prime`, and the default vector is zero.
pub(crate) trait Field: Copy + Ord + Hash + Debug + Send + Sync {
    type Vector: Copy + Ord + Hash + Default + Debug + Send + Sync;

    /// An array of [`Field::MAX_DIMENSION`] vectors.
    type Square: Copy + Ord + Hash + Default + Debug + Send + Sync + AsRef<[Self::Vector]> + AsMut<[Self::Vector]>;

    /// The largest dimension of a module. It is below 32, so that `1 << dimension` fits a mask of positions.
    const MAX_DIMENSION: usize;

    /// The most entries that a vector holds.
    const CAPACITY: usize;

    fn prime(self) -> u8;

    fn entry(vector: &Self::Vector, position: usize) -> u8;

    /// The positions of the nonzero entries, as bits.
    fn support(vector: &Self::Vector) -> u32;

    /// Writes the base-p digits of `number` to `width ≥ 1` positions from `start`, which must hold zeros.
    fn write_digits(self, vector: &mut Self::Vector, start: usize, width: usize, number: u32);

    /// The inverse of [`Field::write_digits`].
    fn read_digits(self, vector: &Self::Vector, start: usize, width: usize) -> u32;

    /// Sets an entry that is zero.
    #[inline]
    fn write(self, vector: &mut Self::Vector, position: usize, scalar: u8) {
        self.write_digits(vector, position, 1, scalar.into());
    }

    /// `vector + scalar · other`.
    fn add_multiple(self, vector: Self::Vector, scalar: u8, other: Self::Vector) -> Self::Vector;

    #[inline]
    fn add(self, vector: Self::Vector, other: Self::Vector) -> Self::Vector {
        self.add_multiple(vector, 1, other)
    }

    #[inline]
    fn subtract(self, vector: Self::Vector, other: Self::Vector) -> Self::Vector {
        self.add_multiple(vector, self.prime() - 1, other)
    }

    #[inline]
    fn scale(self, scalar: u8, vector: Self::Vector) -> Self::Vector {
        self.add_multiple(Self::Vector::default(), scalar, vector)
    }

    /// `row += scalar · other`, for rows made of several vectors.
    #[inline]
    fn add_row_multiple(self, row: &mut [Self::Vector], scalar: u8, other: &[Self::Vector]) {
        if scalar == 1 {
            row.iter_mut().zip(other).for_each(|(x, y)| *x = self.add(*x, *y));
        } else if scalar != 0 {
            row.iter_mut().zip(other).for_each(|(x, y)| *x = self.add_multiple(*x, scalar, *y));
        }
    }

    /// The sum of the rows at the positions in `mask`, each times the vector's entry there, which must not be zero.
    fn combine(self, vector: Self::Vector, mask: u32, rows: &[Self::Vector]) -> Self::Vector;

    /// The product of a vector and the matrix with these rows.
    #[inline]
    fn apply(self, vector: Self::Vector, rows: &[Self::Vector]) -> Self::Vector {
        self.combine(vector, Self::support(&vector), rows)
    }

    #[inline]
    fn unit(self, position: usize) -> Self::Vector {
        let mut vector = Self::Vector::default();
        self.write(&mut vector, position, 1);
        vector
    }

    /// The first nonzero position.
    #[inline]
    fn leading(vector: &Self::Vector) -> Option<usize> {
        positions(Self::support(vector)).next()
    }

    #[inline]
    fn negative(self, scalar: u8) -> u8 {
        if scalar == 0 { 0 } else { self.prime() - scalar }
    }

    #[inline]
    fn product(self, a: u8, b: u8) -> u8 {
        (u16::from(a) * u16::from(b) % u16::from(self.prime())) as u8
    }

    /// The inverse of a nonzero scalar, by Fermat's little theorem.
    #[inline]
    fn reciprocal(self, scalar: u8) -> u8 {
        (3..self.prime()).fold(scalar, |power, _| self.product(power, scalar))
    }
}

/// The set bits of a mask, in increasing order.
#[inline]
pub(crate) fn positions(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        position
    })
}
