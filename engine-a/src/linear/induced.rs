//! A monomial module as induced from a smaller one, by Clifford's theorem.
//!
//! The diagonal generators and their conjugates generate a normal subgroup of order prime to p. Each submodule is the
//! direct sum of its parts in that subgroup's eigenspaces. If the group permutes those transitively, the submodules
//! correspond to those of one eigenspace, the *component*, under its stabiliser.

use super::field::{Field, positions};
use super::module::{Matrix, Module, multiply};
use super::subspace::Subspace;

pub(super) struct Induction<F: Field> {
    field: F,
    /// The positions of the first eigenspace, as bits.
    component: u32,
    /// For each eigenspace, the images there of the component's unit vectors.
    copies: Vec<Matrix<F>>,
}

impl<F: Field> Induction<F> {
    /// `None` unless the module is monomial and has several eigenspaces, permuted transitively.
    pub(super) fn of(module: &Module<F>) -> Option<(Self, Module<F>)> {
        let field = module.field;
        if !module.matrices.iter().flatten().all(|row| F::support(row).is_power_of_two()) {
            return None;
        }
        let component = first_eigenspace(module);
        let dimension = component.count_ones() as usize;
        if dimension == module.dimension {
            return None;
        }
        let mut copies: Vec<Matrix<F>> = vec![positions(component).map(|position| field.unit(position)).collect()];
        let mut matrices = Vec::new();
        let mut next = 0;
        while next < copies.len() {
            for matrix in &module.matrices {
                let image = multiply(field, &copies[next], matrix);
                match copies.iter().find(|copy| support::<F>(copy) & F::support(&image[0]) != 0) {
                    Some(copy) => matrices.push(image.iter().map(|row| coordinates(field, copy, row)).collect()),
                    None => copies.push(image),
                }
            }
            next += 1;
        }
        matrices.sort_unstable();
        matrices.dedup();
        (copies.len() * dimension == module.dimension)
            .then_some((Self { field, component, copies }, Module { field, dimension, matrices }))
    }

    /// A submodule's part in the component.
    pub(super) fn restrict(&self, submodule: &Subspace<F>) -> Subspace<F> {
        let inside = submodule.basis().filter(|vector| F::support(vector) & self.component != 0);
        Subspace::zero(self.field).with(inside.map(|vector| coordinates(self.field, &self.copies[0], &vector)))
    }

    /// The inverse of [`Induction::restrict`].
    pub(super) fn induce(&self, part: &Subspace<F>) -> Subspace<F> {
        let images = self.copies.iter().flat_map(|copy| part.basis().map(|vector| self.field.apply(vector, copy)));
        Subspace::zero(self.field).with(images)
    }
}

/// The positions at which every conjugate of a diagonal generator has the same entry as at position 0.
fn first_eigenspace<F: Field>(module: &Module<F>) -> u32 {
    let all = (1 << module.dimension) - 1;
    let is_diagonal = |matrix: &&Matrix<F>| matrix.iter().enumerate().all(|(i, row)| F::support(row) == 1 << i);
    // Each eigenspace lies inside or outside each of these sets, and so of their images.
    let mut pending = Vec::new();
    for matrix in module.matrices.iter().filter(is_diagonal) {
        let with_entry = |entry| positions(all).filter(move |&i| F::entry(&matrix[i], i) == entry);
        pending.extend((2..module.field.prime()).map(|entry| with_entry(entry).fold(0, |set, i| set | 1 << i)));
    }
    let mut cells: Vec<u32> = vec![all];
    while let Some(set) = pending.pop() {
        let count = cells.len();
        for cell in 0..count {
            let (inside, outside) = (cells[cell] & set, cells[cell] & !set);
            if inside != 0 && outside != 0 {
                cells[cell] = inside;
                cells.push(outside);
            }
        }
        for &cell in &cells[count..] {
            let image = |matrix: &Matrix<F>| positions(cell).fold(0, |image, i| image | F::support(&matrix[i]));
            pending.extend(module.matrices.iter().map(image));
        }
    }
    cells.into_iter().find(|cell| cell & 1 != 0).expect("the cells cover the positions")
}

fn support<F: Field>(vectors: &[F::Vector]) -> u32 {
    vectors.iter().fold(0, |support, vector| support | F::support(vector))
}

/// The coordinates of a vector on a basis of multiples of unit vectors.
fn coordinates<F: Field>(field: F, basis: &[F::Vector], vector: &F::Vector) -> F::Vector {
    let mut coordinates = F::Vector::default();
    for (i, multiple) in basis.iter().enumerate() {
        let position = F::support(multiple).trailing_zeros() as usize;
        let scalar = field.product(F::entry(vector, position), field.reciprocal(F::entry(multiple, position)));
        field.write(&mut coordinates, i, scalar);
    }
    coordinates
}
