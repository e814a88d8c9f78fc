//! What the engine asks of a prime field.

use std::fmt::Debug;
use std::hash::Hash;

/// A prime field, with the arithmetic of its vectors. A scalar is a byte below the prime.
pub(crate) trait Field: Copy + Send + Sync + 'static {
    /// A vector of at most [`Self::MAX_DIMENSION`] entries. The default is zero.
    type Vector: Copy + Debug + Default + Ord + Hash + Send + Sync;

    /// Room for [`Self::MAX_DIMENSION`] vectors.
    type Basis: Copy + Debug + Default + AsRef<[Self::Vector]> + AsMut<[Self::Vector]> + Send + Sync;

    /// [`Self::BATCH_SIZE`] vectors that are worked on side by side.
    type Batch: Copy + Default + AsRef<[Self::Vector]> + AsMut<[Self::Vector]>;

    const MAX_DIMENSION: usize;

    const BATCH_SIZE: usize = size_of::<Self::Batch>() / size_of::<Self::Vector>();

    fn prime(self) -> u8;

    fn entry(vector: &Self::Vector, position: usize) -> u8;

    /// Writes to a position that holds zero.
    fn put(vector: &mut Self::Vector, position: usize, scalar: u8);

    fn clear(vector: &mut Self::Vector, position: usize);

    /// The position of the first non-zero entry.
    fn leading(vector: &Self::Vector) -> Option<usize>;

    /// `a + scalar · b`.
    fn add_scaled(self, a: Self::Vector, b: Self::Vector, scalar: u8) -> Self::Vector;

    fn dot(self, a: &Self::Vector, b: &Self::Vector) -> u8;

    /// The product of a vector and a matrix.
    fn apply(self, vector: &Self::Vector, matrix: &[Self::Vector]) -> Self::Vector;

    /// Transposes the square matrices of this dimension whose rows stand side by side. Zeros must fill them up to
    /// [`Self::MAX_DIMENSION`] rows.
    fn transpose_batch(rows: &mut [Self::Batch], dimension: usize);

    /// The number whose digits in base p, least first, are the entries.
    fn number(self, vector: &Self::Vector) -> usize;

    /// The number of the `count` entries from `start` on.
    fn digits(self, vector: &Self::Vector, start: usize, count: usize) -> usize;

    /// The inverse of [`Self::number`].
    fn numbered(self, number: usize) -> Self::Vector;

    fn reciprocal(self, scalar: u8) -> u8;

    fn negative(self, scalar: u8) -> u8;

    /// The number of vectors in a space of this dimension.
    fn count(self, dimension: usize) -> usize {
        usize::from(self.prime())
            .checked_pow(dimension as u32)
            .expect("the vectors of a space can be numbered in a word")
    }

    fn is_zero(vector: &Self::Vector) -> bool {
        *vector == Self::Vector::default()
    }

    fn unit(position: usize) -> Self::Vector {
        let mut vector = Self::Vector::default();
        Self::put(&mut vector, position, 1);
        vector
    }

    fn from_entries(entries: impl Iterator<Item = u8>) -> Self::Vector {
        let mut vector = Self::Vector::default();
        entries.enumerate().for_each(|(position, scalar)| Self::put(&mut vector, position, scalar));
        vector
    }

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add_scaled(a, b, 1)
    }

    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add_scaled(a, b, self.prime() - 1)
    }

    fn scale(self, vector: Self::Vector, scalar: u8) -> Self::Vector {
        self.add_scaled(Self::Vector::default(), vector, scalar)
    }

    /// `row += scalar · other`, for rows that are several vectors long.
    #[inline(always)]
    fn add_scaled_row(self, row: &mut [Self::Vector], other: &[Self::Vector], scalar: u8) {
        if scalar != 0 {
            row.iter_mut().zip(other).for_each(|(a, &b)| *a = self.add_scaled(*a, b, scalar));
        }
    }
}
