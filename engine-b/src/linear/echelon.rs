//! Gaussian elimination on rows that are several vectors long.

use super::Field;

/// Rows in semi-echelon form. Pivots lie in the first `key_width` vectors of a row; the others are carried along, and
/// so record which combination a row is.
pub(crate) struct Echelon<F: Field> {
    field: F,
    key_width: usize,
    width: usize,
    rows: Vec<F::Vector>,
    /// For each row, the vector and the position in it of the pivot, which is 1.
    pivots: Vec<(u8, u8)>,
}

impl<F: Field> Echelon<F> {
    pub(crate) fn new(field: F, key_width: usize, width: usize) -> Self {
        assert!(key_width <= 256, "the place of a pivot among {key_width} vectors does not fit in a byte");
        let expected = F::MAX_DIMENSION;
        Self {
            field,
            key_width,
            width,
            rows: Vec::with_capacity(expected * width),
            pivots: Vec::with_capacity(expected),
        }
    }

    pub(crate) fn clear(&mut self) {
        self.rows.clear();
        self.pivots.clear();
    }

    /// Clears the pivot columns of `row` by subtracting stored rows.
    pub(crate) fn reduce(&self, row: &mut [F::Vector]) {
        for (i, &(vector, position)) in self.pivots.iter().enumerate() {
            let scalar = F::entry(&row[usize::from(vector)], position.into());
            self.field.add_scaled_row(row, &self.rows[i * self.width..][..self.width], self.field.negative(scalar));
        }
    }

    /// Reduces `row`, and stores it unless its key has become zero. Returns whether it was stored.
    pub(crate) fn insert(&mut self, row: &mut [F::Vector]) -> bool {
        self.reduce(row);
        let pivot = row[..self.key_width].iter().enumerate().find_map(|(i, vector)| Some((i, F::leading(vector)?)));
        let Some((vector, position)) = pivot else { return false };
        let scalar = self.field.reciprocal(F::entry(&row[vector], position));
        self.rows.extend(row.iter().map(|&vector| self.field.scale(vector, scalar)));
        self.pivots.push((vector as u8, position as u8));
        true
    }
}

/// So many vectors of a row are worked on side by side.
pub(crate) const LANES: usize = 8;

/// A stretch of a row, filled up with zeros.
pub(crate) type Lanes<F> = [<F as Field>::Vector; LANES];

/// The rows of an [`Echelon`] for many reductions. Each is zero at the pivots of all others, so the multiple of it to
/// subtract can be read off at once, and no step waits for another or branches.
pub(crate) struct ReducedEchelon<F: Field> {
    field: F,
    /// The first stretch of each row, then the second of each, and so on.
    stretches: Vec<Lanes<F>>,
    pivots: Vec<(u8, u8)>,
}

impl<F: Field> ReducedEchelon<F> {
    pub(crate) fn new(echelon: &Echelon<F>) -> Self {
        let Echelon { field, width, ref pivots, .. } = *echelon;
        let count = pivots.len();
        let mut stretches = vec![[F::Vector::default(); LANES]; width.div_ceil(LANES) * count];
        // A row is zero at the earlier pivots already. The later rows clear the others, and are reduced before it.
        for (i, row) in echelon.rows.chunks_exact(width).enumerate().rev() {
            for (source, reduced) in row.chunks(LANES).zip(stretches.chunks_exact_mut(count)) {
                let mut stretch = [F::Vector::default(); LANES];
                stretch[..source.len()].copy_from_slice(source);
                reduced[i] = Self::cleared(field, stretch, row, &pivots[i + 1..], &reduced[i + 1..]);
            }
        }
        Self { field, stretches, pivots: pivots.clone() }
    }

    /// One stretch of what [`Echelon::reduce`] makes of a row.
    #[inline(always)]
    pub(crate) fn reduced(&self, row: &[Lanes<F>], stretch: usize) -> Lanes<F> {
        let stretches = &self.stretches[stretch * self.pivots.len()..];
        Self::cleared(self.field, row[stretch], row.as_flattened(), &self.pivots, stretches)
    }

    /// A stretch of `row`, less the multiples of other rows' stretches that clear their pivots.
    #[inline(always)]
    fn cleared(
        field: F,
        mut stretch: Lanes<F>,
        row: &[F::Vector],
        pivots: &[(u8, u8)],
        others: &[Lanes<F>],
    ) -> Lanes<F> {
        for (&(vector, position), other) in pivots.iter().zip(others) {
            let scalar = field.negative(F::entry(&row[usize::from(vector)], position.into()));
            for lane in 0..LANES {
                stretch[lane] = field.add_scaled(stretch[lane], other[lane], scalar);
            }
        }
        stretch
    }
}
