//! Square matrices over a finite field, and groups given by them. Matrices act on row vectors.

use std::ops::Mul;

use super::{Element, Field};

/// A square matrix over a finite field.
///
/// ```
/// use irreducible::field::{Field, Matrix};
///
/// let field = Field::of_order(3).unwrap();
/// let shear = Matrix::from_fn(field, 2, |i, j| (i <= j).into());
/// assert_eq!(&shear * &shear.inverse().unwrap(), Matrix::identity(field, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: &'static Field,
    dimension: usize,
    entries: Vec<Element>,
}

impl Matrix {
    /// The matrix with `entry(row, column)` in each place. Panics if that is no element, or the dimension is 0.
    pub fn from_fn(field: &'static Field, dimension: usize, mut entry: impl FnMut(usize, usize) -> Element) -> Self {
        let entries: Vec<Element> = (0..dimension * dimension).map(|i| entry(i / dimension, i % dimension)).collect();
        assert!(dimension > 0 && entries.iter().all(|&x| (x as usize) < field.order()), "no matrix over {field:?}");
        Self { field, dimension, entries }
    }

    /// The identity matrix.
    pub fn identity(field: &'static Field, dimension: usize) -> Self {
        Self::from_fn(field, dimension, |i, j| Element::from(i == j))
    }

    /// The field of the entries.
    pub fn field(&self) -> &'static Field {
        self.field
    }

    /// The number of rows.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// One entry.
    pub fn entry(&self, row: usize, column: usize) -> Element {
        self.entries[row * self.dimension + column]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[Element]> {
        self.entries.chunks(self.dimension)
    }

    /// The inverse by Gauss–Jordan elimination, or `None` if the matrix is singular.
    pub fn inverse(&self) -> Option<Self> {
        let (field, size) = (self.field, self.dimension);
        let identity = Self::identity(field, size);
        let mut rows: Vec<Vec<Element>> = self.rows().zip(identity.rows()).map(|(a, b)| [a, b].concat()).collect();
        for column in 0..size {
            let found = (column..size).find(|&i| rows[i][column] != 0)?;
            rows.swap(column, found);
            let scale = field.inverse(rows[column][column]);
            let pivot: Vec<Element> = rows[column].iter().map(|&x| field.mul(x, scale)).collect();
            for row in &mut rows {
                let multiple = row[column];
                row.iter_mut().zip(&pivot).for_each(|(x, &y)| *x = field.sub(*x, field.mul(multiple, y)));
            }
            rows[column] = pivot;
        }
        Some(Self::from_fn(field, size, |i, j| rows[i][size + j]))
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    /// Panics unless the fields and the dimensions agree.
    fn mul(self, other: &Matrix) -> Matrix {
        assert!(self.field == other.field && self.dimension == other.dimension, "the matrices do not fit");
        let field = self.field;
        Matrix::from_fn(field, self.dimension, |i, j| {
            (0..self.dimension).fold(0, |sum, k| field.add(sum, field.mul(self.entry(i, k), other.entry(k, j))))
        })
    }
}

/// A subgroup of GL(n,q), given by at least one generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixGroup {
    generators: Vec<Matrix>,
}

/// Why some matrices generate no subgroup of GL(n,q). Messages count generators from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotAMatrixGroup {
    /// This generator has no inverse.
    #[error("generator {} is singular", .0 + 1)]
    Singular(usize),
    /// This generator has another dimension or field than the group.
    #[error("generator {} has another dimension or field than the group", .0 + 1)]
    Misfit(usize),
}

impl MatrixGroup {
    /// The group that these invertible matrices generate. Without any, the identity is its generator.
    pub fn new(field: &'static Field, dimension: usize, mut generators: Vec<Matrix>) -> Result<Self, NotAMatrixGroup> {
        if let Some(i) = generators.iter().position(|matrix| matrix.field != field || matrix.dimension != dimension) {
            return Err(NotAMatrixGroup::Misfit(i));
        }
        if let Some(i) = generators.iter().position(|matrix| matrix.inverse().is_none()) {
            return Err(NotAMatrixGroup::Singular(i));
        }
        if generators.is_empty() {
            generators.push(Matrix::identity(field, dimension));
        }
        Ok(Self { generators })
    }

    /// The field GF(q).
    pub fn field(&self) -> &'static Field {
        self.generators[0].field
    }

    /// The dimension n.
    pub fn dimension(&self) -> usize {
        self.generators[0].dimension
    }

    /// The same group over a larger field, or `None` if `field` does not hold the group's.
    pub fn over(&self, field: &'static Field) -> Option<Self> {
        field.embed(self.field(), 0)?;
        let entry = |matrix: &Matrix, i, j| field.embed(matrix.field, matrix.entry(i, j)).expect("it is a subfield");
        let embedded = |matrix: &Matrix| Matrix::from_fn(field, matrix.dimension, |i, j| entry(matrix, i, j));
        Some(Self { generators: self.generators.iter().map(embedded).collect() })
    }

    /// The generators.
    pub fn generators(&self) -> &[Matrix] {
        &self.generators
    }
}
