//! Simple modules, and their copies in a quotient of another module.
//!
//! A simple module is spun up from one vector, and the dependencies met on the way present it. A homomorphism out of it
//! is a vector that satisfies the same dependencies, which is a linear condition.

use algebra::Rng;

use super::Module;
use super::meataxe::simple_submodule;
use crate::linear::{Echelon, Field, Subspace};

/// What a generator does to a vector of the spun basis.
struct SpinStep<F: Field> {
    vector: usize,
    generator: usize,
    /// The number of basis vectors so far.
    spun: usize,
    /// The image in terms of those, or `None` if the image is the next basis vector.
    dependency: Option<F::Vector>,
}

/// A simple module, by a presentation on one generator.
pub(super) struct SimpleModule<F: Field> {
    pub(super) dimension: usize,
    steps: Vec<SpinStep<F>>,
}

impl<F: Field> SimpleModule<F> {
    fn new(module: &Module<F>) -> Self {
        let field = module.field;
        let mut basis = vec![F::unit(0)];
        // Each row is a vector, followed by its coordinates in the spun basis.
        let mut span = Echelon::new(field, 1, 2);
        span.insert(&mut [F::unit(0), F::unit(0)]);
        let mut steps = Vec::new();
        for vector in 0..module.dimension {
            for (generator, matrix) in module.action.iter().enumerate() {
                let image = field.apply(&basis[vector], matrix);
                let mut row = [image, F::Vector::default()];
                span.reduce(&mut row);
                let [remainder, subtracted] = row;
                let dependency = F::is_zero(&remainder).then(|| field.scale(subtracted, field.negative(1)));
                steps.push(SpinStep { vector, generator, spun: basis.len(), dependency });
                if dependency.is_none() {
                    span.insert(&mut [image, F::unit(basis.len())]);
                    basis.push(image);
                }
            }
        }
        Self { dimension: module.dimension, steps }
    }

    /// One of each isomorphism type of the composition factors of a module.
    pub(super) fn factors_of(module: &Module<F>, rng: &mut Rng) -> Vec<Self> {
        let mut factors: Vec<Self> = Vec::new();
        let mut reached = Subspace::zero(module.field);
        while reached.dimension() < module.dimension {
            let before = reached.dimension();
            for factor in factors.iter().rev() {
                let images = factor.homomorphisms(module, &reached);
                reached.extend(images);
            }
            if reached.dimension() == before {
                // No known factor embeds in the quotient, so any simple submodule of it is of a new type.
                let factor = Self::new(&simple_submodule(module.quotient(&reached), rng));
                reached.extend(factor.homomorphisms(module, &reached));
                factors.push(factor);
            }
        }
        factors
    }

    /// A basis of the homomorphisms to `module / submodule`, each as `self.dimension` images of the spun basis.
    pub(super) fn homomorphisms(&self, module: &Module<F>, submodule: &Subspace<F>) -> Vec<F::Vector> {
        let field = module.field;
        let width = self.dimension;
        if submodule.dimension() + width > module.dimension {
            return Vec::new();
        }
        if width == 1 {
            return self.eigenvectors(module, submodule);
        }
        // A basis of the maps that respect the steps so far. At first the generator may go anywhere.
        let mut candidates = vec![F::Vector::default(); (module.dimension - submodule.dimension()) * width];
        for (images, column) in candidates.chunks_exact_mut(width).zip(submodule.free_columns(module.dimension)) {
            images[0] = F::unit(column);
        }
        let mut failures = Echelon::new(field, 1, 1 + width);
        let mut row = vec![F::Vector::default(); 1 + width];
        for step in &self.steps {
            let image_of = |images: &[F::Vector]| {
                submodule.reduce(field.apply(&images[step.vector], &module.action[step.generator]))
            };
            let Some(dependency) = &step.dependency else {
                candidates.chunks_exact_mut(width).for_each(|images| images[step.spun] = image_of(images));
                continue;
            };
            // A row is the amount by which a candidate fails the dependency, followed by the candidate. Elimination
            // leaves the combinations that do not fail.
            failures.clear();
            let mut kept = 0;
            for start in (0..candidates.len()).step_by(width) {
                let images = &candidates[start..start + width];
                row[0] = field.subtract(image_of(images), field.apply(dependency, images));
                row[1..].copy_from_slice(images);
                if !failures.insert(&mut row) {
                    candidates[kept..kept + width].copy_from_slice(&row[1..]);
                    kept += width;
                }
            }
            candidates.truncate(kept);
            if kept == 0 {
                break;
            }
        }
        candidates
    }

    /// The homomorphisms out of a module of dimension 1, which most are. They are the common eigenvectors, found as
    /// in [`Self::homomorphisms`] but in arrays of fixed size.
    fn eigenvectors(&self, module: &Module<F>, submodule: &Subspace<F>) -> Vec<F::Vector> {
        let field = module.field;
        let mut candidates = F::Basis::default();
        let candidates = candidates.as_mut();
        let mut count = 0;
        for column in submodule.free_columns(module.dimension) {
            candidates[count] = F::unit(column);
            count += 1;
        }
        let mut failures = F::Basis::default();
        for step in &self.steps {
            let eigenvalue = F::entry(&step.dependency.expect("one vector is the whole basis"), 0);
            let failures = &mut failures.as_mut()[..count];
            for (failure, candidate) in failures.iter_mut().zip(&*candidates) {
                let image = submodule.reduce(field.apply(candidate, &module.action[step.generator]));
                *failure = field.add_scaled(image, *candidate, field.negative(eigenvalue));
            }
            count = 0;
            for i in 0..failures.len() {
                let (failure, candidate) = (failures[i], candidates[i]);
                let Some(pivot) = F::leading(&failure) else {
                    candidates[count] = candidate;
                    count += 1;
                    continue;
                };
                // A candidate that fails is dropped, once it has cleared its pivot from the later ones.
                let scale = field.negative(field.reciprocal(F::entry(&failure, pivot)));
                let (failure, candidate) = (field.scale(failure, scale), field.scale(candidate, scale));
                for (later_failure, later) in failures[i + 1..].iter_mut().zip(&mut candidates[i + 1..]) {
                    let scalar = F::entry(later_failure, pivot);
                    *later_failure = field.add_scaled(*later_failure, failure, scalar);
                    *later = field.add_scaled(*later, candidate, scalar);
                }
            }
        }
        candidates[..count].to_vec()
    }

    /// Visits the preimage of each copy of this module in the quotient by `submodule`, once.
    ///
    /// The copies so far sum to a module S. Each copy in S + im f but not in S is the image of f + g for just one
    /// homomorphism g into S. With r copies in a direct sum and q endomorphisms, there are (q^r − 1)/(q − 1) visits.
    pub(super) fn for_each_cover(
        &self,
        submodule: &Subspace<F>,
        homomorphisms: &[F::Vector],
        mut visit: impl FnMut(Subspace<F>),
    ) {
        let field = submodule.field();
        let width = self.dimension;
        let mut sum = submodule.clone();
        let mut images = F::Basis::default();
        let images = &mut images.as_mut()[..width];
        for (count, next) in homomorphisms.chunks_exact(width).enumerate() {
            if F::is_zero(&sum.reduce(next[0])) {
                continue;
            }
            let inner = if count == 0 { Vec::new() } else { self.with_image_in(&sum, homomorphisms) };
            for coefficients in (0..field.count(inner.len() / width)).map(|number| field.numbered(number)) {
                images.copy_from_slice(next);
                for (i, other) in inner.chunks_exact(width).enumerate() {
                    field.add_scaled_row(images, other, F::entry(&coefficients, i));
                }
                let mut cover = submodule.clone();
                cover.extend(images.iter().copied());
                visit(cover);
            }
            sum.extend(next.iter().copied());
        }
    }

    /// A basis of the combinations of some homomorphisms that have their image in a submodule.
    fn with_image_in(&self, submodule: &Subspace<F>, homomorphisms: &[F::Vector]) -> Vec<F::Vector> {
        let mut outside = Echelon::new(submodule.field(), 1, 1 + self.dimension);
        let mut inside = Vec::new();
        let mut row = Vec::new();
        // The module is simple, so the image of its generator decides. A row is that image, then the homomorphism.
        for images in homomorphisms.chunks_exact(self.dimension) {
            row.clear();
            row.push(submodule.reduce(images[0]));
            row.extend_from_slice(images);
            if !outside.insert(&mut row) {
                inside.extend_from_slice(&row[1..]);
            }
        }
        inside
    }
}
