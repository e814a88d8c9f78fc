//! The action of the normaliser on the classes of complements. It is affine, since no complement is singled out.
//!
//! The conjugate of a complement by s has, above the generator g, the conjugate of its own element above s g s⁻¹. A
//! word for that element is found once and evaluated on each complement.

use algebra::Perm;

use super::cohomology::{Cohomology, Extension, Location};
use super::orbits::AffineMap;
use crate::linear::Field;
use crate::quotient::{Letter, Presentation};

/// An element s that normalises the group and the submodule.
struct Symmetry {
    perm: Perm,
    /// For each generator g, the element g⁻¹ s⁻¹ and a word for s g s⁻¹.
    pulled_back: Vec<(Perm, Vec<Letter>)>,
}

impl<F: Field> Extension<'_, F> {
    /// The map that each symmetry induces on the points.
    pub(super) fn affine_maps(&self, cohomology: &Cohomology<F>, symmetries: &[Perm]) -> Vec<AffineMap<F>> {
        let symmetries: Vec<_> = symmetries.iter().map(|perm| self.symmetry(perm)).collect();
        let mut values = Vec::new();
        // An affine map is known by its values at 0 and at the unit vectors.
        self.evaluate_at(cohomology, &F::Vector::default(), &mut values);
        let constant =
            |symmetry| AffineMap { offset: self.image(cohomology, symmetry, &values).point, matrix: Vec::new() };
        let mut maps: Vec<AffineMap<F>> = symmetries.iter().map(constant).collect();
        for coordinate in 0..cohomology.dimension {
            self.evaluate_at(cohomology, &F::unit(coordinate), &mut values);
            for (map, symmetry) in maps.iter_mut().zip(&symmetries) {
                let image = self.image(cohomology, symmetry, &values).point;
                map.matrix.push(self.space.field.subtract(image, map.offset));
            }
        }
        maps
    }

    /// Generators of the normaliser of a point's complement, modulo that complement, from those of its stabiliser.
    pub(super) fn normaliser(&self, cohomology: &Cohomology<F>, point: &F::Vector, stabiliser: &[Perm]) -> Vec<Perm> {
        let mut values = Vec::new();
        if !stabiliser.is_empty() {
            self.evaluate_at(cohomology, point, &mut values);
        }
        // An element that keeps the complement's class keeps the complement itself after a vector corrects it.
        let corrected = stabiliser.iter().map(|perm| {
            let image = self.image(cohomology, &self.symmetry(perm), &values);
            assert_eq!(image.point, *point, "the stabiliser fixes the point");
            self.space.shifted(perm, image.conjugator)
        });
        // The vectors that normalise a complement are those that are fixed modulo M.
        corrected.chain(cohomology.fixed.iter().map(|&vector| self.space.shifted(&Perm::IDENTITY, vector))).collect()
    }

    fn symmetry(&self, perm: &Perm) -> Symmetry {
        let inverse = perm.inverse();
        let pull_back = |&generator| {
            let product = *perm * generator;
            (product.inverse(), self.presentation.word_for(&(product * inverse)))
        };
        Symmetry { perm: *perm, pulled_back: self.presentation.generators().iter().map(pull_back).collect() }
    }

    /// The values of the letters on the complement of a point.
    pub(super) fn evaluate_at(&self, cohomology: &Cohomology<F>, point: &F::Vector, values: &mut Vec<Perm>) {
        let generators = self.presentation.generators().iter().zip(self.shifts(cohomology, point));
        self.presentation.evaluate(generators.map(|(perm, shift)| self.space.shifted(perm, shift)), values);
    }

    /// Locates the conjugate of the complement on which the letters have these values.
    fn image(&self, cohomology: &Cohomology<F>, symmetry: &Symmetry, values: &[Perm]) -> Location<F> {
        // With room for the two labels that locating adds.
        let mut shifts = Vec::with_capacity(symmetry.pulled_back.len() + 2);
        shifts.extend(symmetry.pulled_back.iter().map(|(before, word)| {
            self.space.coordinates(&Presentation::value_between(before, word, &symmetry.perm, values))
        }));
        self.locate(cohomology, shifts)
    }
}
