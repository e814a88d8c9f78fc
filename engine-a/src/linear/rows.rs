//! Echelon form for long rows, each a sequence of vectors.

use super::field::Field;

/// Rows in semi-echelon form: each has a 1 at its pivot, where all later rows have 0.
pub(crate) struct Rows<F: Field> {
    field: F,
    rows: Vec<Row<F>>,
}

struct Row<F: Field> {
    vectors: Vec<F::Vector>,
    /// Which vector holds the pivot, and at which position.
    pivot: (usize, usize),
}

impl<F: Field> Rows<F> {
    pub(crate) fn new(field: F) -> Self {
        Self { field, rows: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[F::Vector]> {
        self.rows.iter().map(|row| row.vectors.as_slice())
    }

    /// Whether some row has its pivot at this position of the vector of this index.
    pub(crate) fn has_pivot(&self, index: usize, position: usize) -> bool {
        self.rows.iter().any(|row| row.pivot == (index, position))
    }

    /// Clears every pivot in `vectors`, and reports the multiple of each row that was taken away.
    #[inline]
    pub(crate) fn reduce_with(&self, vectors: &mut [F::Vector], mut report: impl FnMut(u8)) {
        for row in &self.rows {
            let multiple = F::entry(&vectors[row.pivot.0], row.pivot.1);
            self.field.add_row_multiple(vectors, self.field.negative(multiple), &row.vectors);
            report(multiple);
        }
    }

    #[inline]
    pub(crate) fn reduce(&self, vectors: &mut [F::Vector]) {
        self.reduce_with(vectors, |_| ());
    }

    /// Adds a row, with its pivot among the first `width` vectors. If those reduce to zero, returns the other vectors.
    pub(crate) fn insert(&mut self, mut vectors: Vec<F::Vector>, width: usize) -> Option<Vec<F::Vector>> {
        self.reduce(&mut vectors);
        let pivot = vectors[..width].iter().enumerate().find_map(|(i, vector)| Some((i, F::leading(vector)?)));
        let Some(pivot) = pivot else { return Some(vectors.split_off(width)) };
        let scalar = self.field.reciprocal(F::entry(&vectors[pivot.0], pivot.1));
        if scalar != 1 {
            vectors.iter_mut().for_each(|vector| *vector = self.field.scale(scalar, *vector));
        }
        self.rows.push(Row { vectors, pivot });
        None
    }
}
