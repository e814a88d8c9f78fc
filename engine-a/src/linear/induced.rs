//! A module as induced from a smaller one, as in Clifford's theorem.
//!
//! The projection onto a set of positions can be a polynomial in a generator, as for a diagonal matrix. Such sets and
//! their images cut the positions into *cells*, and each submodule is the direct sum of its parts in them. If the group
//! permutes the cells transitively, the submodules correspond to those of one cell, the *component*, under its
//! stabiliser.

use super::field::{Field, positions};
use super::module::{Matrix, Module};
use super::subspace::Subspace;

pub(super) struct Induction<F: Field> {
    field: F,
    /// The component comes first.
    cells: Vec<Cell<F>>,
}

struct Cell<F: Field> {
    positions: u32,
    /// The images of the component's unit vectors, under an element that carries it here.
    basis: Matrix<F>,
    /// The coordinates on that basis of the unit vector at each of the cell's positions, in increasing order.
    inverse: Matrix<F>,
}

impl<F: Field> Induction<F> {
    /// With the component as a module. `None` unless there are several cells, permuted transitively.
    pub(super) fn of(module: &Module<F>) -> Option<(Self, Module<F>)> {
        let field = module.field;
        let component = first_cell(module)?;
        let dimension = component.count_ones() as usize;
        let mut cells = vec![Cell::new(field, positions(component).map(|position| field.unit(position)).collect())];
        let mut matrices = Vec::new();
        let mut image = Vec::new();
        let mut next = 0;
        while next < cells.len() {
            for matrix in &module.matrices {
                image.clear();
                image.extend(cells[next].basis.iter().map(|&vector| field.apply(vector, matrix)));
                match cells.iter().find(|cell| cell.positions & F::support(&image[0]) != 0) {
                    // The image is a known cell, which gives a Schreier generator of the stabiliser.
                    Some(cell) => {
                        image.iter_mut().for_each(|row| *row = cell.coordinates(field, row));
                        if !matrices.contains(&image) {
                            matrices.push(image.clone());
                        }
                    }
                    None => cells.push(Cell::new(field, image.clone())),
                }
            }
            next += 1;
        }
        let is_transitive = cells.len() * dimension == module.dimension;
        is_transitive.then_some((Self { field, cells }, Module { field, dimension, matrices }))
    }

    /// A submodule's part in the component.
    pub(super) fn restrict(&self, submodule: &Subspace<F>) -> Subspace<F> {
        let component = &self.cells[0];
        let inside = submodule.basis().filter(|vector| F::support(vector) & component.positions != 0);
        Subspace::zero(self.field).with(inside.map(|vector| component.coordinates(self.field, &vector)))
    }

    /// The inverse of [`Induction::restrict`].
    pub(super) fn induce(&self, part: &Subspace<F>) -> Subspace<F> {
        let field = self.field;
        let images = self.cells.iter().flat_map(|cell| part.basis().map(|vector| field.apply(vector, &cell.basis)));
        Subspace::zero(field).with(images)
    }
}

impl<F: Field> Cell<F> {
    /// Inverts the basis by Gauss–Jordan elimination.
    fn new(field: F, basis: Matrix<F>) -> Self {
        let support = basis.iter().fold(0, |support, vector| support | F::support(vector));
        let mut rows: Vec<_> = basis.iter().enumerate().map(|(i, &vector)| [vector, field.unit(i)]).collect();
        for (i, position) in positions(support).enumerate() {
            let offset = rows[i..].iter().position(|row| F::entry(&row[0], position) != 0);
            rows.swap(i, i + offset.expect("a basis of a cell has a pivot at each position"));
            let pivot = rows[i].map(|vector| field.scale(field.reciprocal(F::entry(&rows[i][0], position)), vector));
            for row in &mut rows {
                let scalar = field.negative(F::entry(&row[0], position));
                field.add_row_multiple(row, scalar, &pivot);
            }
            rows[i] = pivot;
        }
        Self { positions: support, basis, inverse: rows.into_iter().map(|[_, coordinates]| coordinates).collect() }
    }

    /// Of a vector's projection onto the cell.
    fn coordinates(&self, field: F, vector: &F::Vector) -> F::Vector {
        let terms = positions(self.positions).zip(&self.inverse).map(|(i, row)| (F::entry(vector, i), *row));
        let terms = terms.filter(|&(scalar, _)| scalar != 0);
        terms.fold(F::Vector::default(), |sum, (scalar, row)| field.add_multiple(sum, scalar, row))
    }
}

/// The cell of position 0. `None` if there is no other, or a generator does not carry cells to sets of positions.
fn first_cell<F: Field>(module: &Module<F>) -> Option<u32> {
    let all = (1 << module.dimension) - 1;
    let mut cells: Vec<u32> = vec![all];
    let mut pending: Vec<_> = module.matrices.iter().flat_map(|matrix| eigenspaces(module.field, matrix)).collect();
    // Refine the partition by each set. Conjugates of a projection are projections, so its images must split cells too.
    while let Some(set) = pending.pop() {
        for cell in 0..cells.len() {
            let (inside, outside) = (cells[cell] & set, cells[cell] & !set);
            if inside == 0 || outside == 0 {
                continue;
            }
            cells[cell] = inside;
            cells.push(outside);
            pending.extend(module.matrices.iter().map(|matrix| image::<F>(outside, matrix)));
        }
    }
    let is_carried =
        |&cell: &u32| module.matrices.iter().all(|matrix| image::<F>(cell, matrix).count_ones() == cell.count_ones());
    if cells.len() == 1 || !cells.iter().all(is_carried) {
        return None;
    }
    cells.into_iter().find(|cell| cell & 1 != 0)
}

/// The sets of positions that span an eigenspace, where the other positions span an invariant complement.
fn eigenspaces<F: Field>(field: F, matrix: &[F::Vector]) -> impl Iterator<Item = u32> {
    let all = (1 << matrix.len()) - 1;
    // The positions whose unit vector is an eigenvector.
    let diagonal = positions(all).filter(|&i| F::support(&matrix[i]) == 1 << i).fold(0, |set, i| set | 1 << i);
    (1..field.prime()).filter_map(move |value| {
        let set = positions(diagonal).filter(|&i| F::entry(&matrix[i], i) == value).fold(0, |set, i| set | 1 << i);
        let shifted = |i| field.add_multiple(matrix[i], field.negative(value), field.unit(i));
        // If the rest is invariant and lacks this eigenvalue, the projection onto `set` is a polynomial in the matrix.
        let is_whole_eigenspace = || {
            let rest = all & !diagonal;
            let mut span = Subspace::zero(field);
            image::<F>(rest, matrix) == rest && positions(rest).all(|i| span.insert(shifted(i)))
        };
        (set != 0 && is_whole_eigenspace()).then_some(set)
    })
}

/// The positions that the images of some unit vectors occupy.
fn image<F: Field>(set: u32, matrix: &[F::Vector]) -> u32 {
    positions(set).fold(0, |image, i| image | F::support(&matrix[i]))
}
