//! An irreducible module, as a recipe that spins one seed to a basis, and the relations among that basis.
//!
//! A homomorphism from it is fixed by the image of the seed, and the relations are linear conditions on that image.

use super::field::Field;
use super::module::Module;
use super::rows::Rows;
use super::subspace::Subspace;

pub(super) struct Irreducible<F: Field> {
    /// Basis vector `i + 1` is the image of an earlier basis vector under a generator.
    recipe: Vec<BasisImage>,
    /// Every other image, with its coordinates.
    relations: Vec<(BasisImage, F::Vector)>,
    /// The coordinates of the seed's images under a basis of the endomorphisms.
    endomorphisms: Vec<F::Vector>,
}

#[derive(Clone, Copy)]
struct BasisImage {
    source: usize,
    generator: usize,
}

impl<F: Field> Irreducible<F> {
    pub(super) fn new(module: &Module<F>) -> Self {
        let field = module.field;
        let mut this = Self { recipe: Vec::new(), relations: Vec::new(), endomorphisms: Vec::new() };
        let mut basis = vec![field.unit(0)];
        // A row is a vector and its coordinates on `basis`.
        let mut echelon = Rows::new(field);
        echelon.insert(vec![basis[0], field.unit(0)], 1);
        let coordinates = |echelon: &Rows<F>, vector| {
            let mut row = [vector, F::Vector::default()];
            echelon.reduce(&mut row);
            (F::support(&row[0]) == 0).then(|| field.subtract(F::Vector::default(), row[1]))
        };
        for source in 0..module.dimension {
            for (generator, matrix) in module.matrices.iter().enumerate() {
                let vector = field.apply(basis[source], matrix);
                if let Some(coordinates) = coordinates(&echelon, vector) {
                    this.relations.push((BasisImage { source, generator }, coordinates));
                } else {
                    echelon.insert(vec![vector, field.unit(basis.len())], 1);
                    basis.push(vector);
                    this.recipe.push(BasisImage { source, generator });
                }
            }
        }
        let seeds = this.seeds(module, &Subspace::zero(field));
        this.endomorphisms = seeds.into_iter().filter_map(|seed| coordinates(&echelon, seed)).collect();
        this
    }

    pub(super) fn dimension(&self) -> usize {
        self.recipe.len() + 1
    }

    /// Whether another irreducible module is isomorphic to this one.
    pub(super) fn is_isomorphic_to(&self, other: &Module<F>) -> bool {
        other.dimension == self.dimension() && !self.seeds(other, &Subspace::zero(other.field)).is_empty()
    }

    /// Appends each submodule of `module` whose quotient by `lower` is isomorphic to this module, once.
    ///
    /// If it occurs r times in the socle of the quotient and has q endomorphisms, there are (qʳ − 1)/(q − 1).
    pub(super) fn copies_above(&self, module: &Module<F>, lower: &Subspace<F>, copies: &mut Vec<Subspace<F>>) {
        let field = module.field;
        // The copies are the points of a projective space over the field of endomorphisms.
        let mut earlier = Subspace::zero(field);
        let mut basis = Vec::with_capacity(self.dimension());
        for seed in self.seeds(module, lower) {
            if earlier.contains(seed) {
                continue;
            }
            // The points whose last nonzero coordinate is this one: the seed plus any vector of the earlier span.
            earlier.for_each(|shift| {
                self.append_basis(module, lower, field.add(seed, shift), &mut basis);
                copies.push(lower.with(basis.drain(..)));
            });
            self.append_basis(module, lower, seed, &mut basis);
            for &endomorphism in &self.endomorphisms {
                earlier.insert(field.apply(endomorphism, &basis));
            }
            basis.clear();
        }
    }

    fn append_basis(&self, module: &Module<F>, lower: &Subspace<F>, seed: F::Vector, vectors: &mut Vec<F::Vector>) {
        let start = vectors.len();
        vectors.push(seed);
        for image in &self.recipe {
            vectors.push(
                lower.reduce(module.field.apply(vectors[start + image.source], &module.matrices[image.generator])),
            );
        }
    }

    /// The images of the seed under a basis of the homomorphisms to `module / lower`.
    fn seeds(&self, module: &Module<F>, lower: &Subspace<F>) -> Vec<F::Vector> {
        let field = module.field;
        let size = self.dimension();
        // Each candidate takes `size` vectors: the images of the whole basis.
        let mut candidates = Vec::with_capacity(size * module.dimension);
        for position in lower.free_positions(module.dimension) {
            self.append_basis(module, lower, field.unit(position), &mut candidates);
        }
        // A defect is the amount by which a candidate fails one relation. It is linear in the candidate.
        let mut defects = Vec::with_capacity(module.dimension);
        for (image, coordinates) in &self.relations {
            defects.clear();
            defects.extend(candidates.chunks(size).map(|basis| {
                let moved = lower.reduce(field.apply(basis[image.source], &module.matrices[image.generator]));
                field.subtract(moved, field.apply(*coordinates, basis))
            }));
            keep_combinations_without_defect(field, &mut candidates, size, &mut defects);
            if candidates.is_empty() {
                break;
            }
        }
        candidates.into_iter().step_by(size).collect()
    }
}

/// Gaussian elimination on the defects, carried over to the candidates.
fn keep_combinations_without_defect<F: Field>(
    field: F,
    candidates: &mut Vec<F::Vector>,
    size: usize,
    defects: &mut [F::Vector],
) {
    let mut kept = 0;
    for i in 0..defects.len() {
        let defect = defects[i];
        let Some(pivot) = F::leading(&defect) else {
            candidates.copy_within(i * size..(i + 1) * size, kept * size);
            kept += 1;
            continue;
        };
        let factor = field.negative(field.reciprocal(F::entry(&defect, pivot)));
        let (candidate, later) = candidates[i * size..].split_at_mut(size);
        for (other, other_defect) in later.chunks_mut(size).zip(&mut defects[i + 1..]) {
            let scalar = field.product(factor, F::entry(other_defect, pivot));
            if scalar != 0 {
                *other_defect = field.add_multiple(*other_defect, scalar, defect);
                field.add_row_multiple(other, scalar, candidate);
            }
        }
    }
    candidates.truncate(kept * size);
}
