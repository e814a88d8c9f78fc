//! Which class of supplements to the translations V a given group X lies in, if it meets the layer just above them.
//!
//! X acts affinely on V, the choices of one point in each block, and so on V/M for M = X ∩ V. Its intersection with the
//! layer above has order prime to p and fixes no vector, so it fixes just one point of V/M, the mean of any orbit. It
//! is normal, so X fixes that point too. Once the point is moved to 0, the translation parts of the generators of X
//! generate M.

use std::sync::Arc;

use algebra::{Perm, PointSet};

use super::space::Space;
use crate::linear::{Field, Matrix, Span, Subspace};
use crate::modules::Directory;
use crate::orbit::Orbit;
use crate::record::{Classifier, Outcome, Record};
use crate::subject::{Chain, Subject};

/// The annihilators of one dimension in the first summand, and for each class its orbit and its record.
type Rank<F> = (Directory<F>, Vec<(Orbit, Option<Record>)>);

/// The supplements to the translations in one stage.
pub(super) struct CoprimeRecord<F: Field> {
    pub(super) space: Arc<Space<F>>,
    /// The blocks of the first summand.
    pub(super) blocks: PointSet,
    /// The matrices of the stage's generators on V.
    pub(super) action: Vec<Matrix<F>>,
    /// The elements that act on the orbits.
    pub(super) symmetries: Vec<Perm>,
    pub(super) ranks: Vec<Rank<F>>,
}

impl<F: Field> CoprimeRecord<F> {
    /// A vector that X fixes modulo M.
    fn fixed_point(&self, chain: &Chain) -> Option<F::Vector> {
        let field = self.space.field;
        let (prime_above, intersection) = chain.last_intersection()?;
        let reciprocal = field.reciprocal(prime_above % field.prime());
        // Modulo M the elements commute and have prime order. So the mean under one stays fixed by the earlier ones.
        Some(intersection.fold(F::Vector::default(), |point, element| {
            let mut image = self.space.shifted(&Perm::IDENTITY, point);
            let mut sum = point;
            for _ in 1..prime_above {
                image *= element;
                sum = field.add(sum, self.space.translation_part(&image));
            }
            field.scale(sum, reciprocal)
        }))
    }

    /// The first summand of M, in coordinates of its own. `origin` is the translation by a fixed point.
    fn first_summand(&self, chain: &Chain, origin: &Perm, origin_inverse: &Perm) -> Subspace<F> {
        let Space { field, dimension, rank, .. } = *self.space;
        let mut submodule = Span::zero(field);
        for generator in chain.generators() {
            let vector = self.space.translation_part(&(*origin * generator * *origin_inverse));
            submodule.spin(&[vector], &self.action, dimension);
        }
        let positions = || self.blocks.iter().flat_map(|block| block * rank..(block + 1) * rank);
        let projected = |vector| F::from_entries(positions().map(|position| F::entry(vector, position)));
        Subspace::spanned_by(field, submodule.basis().iter().map(projected))
    }
}

impl<F: Field> Classifier for CoprimeRecord<F> {
    fn classify(&self, subject: &mut Subject) -> Option<Outcome<'_>> {
        let origin = self.space.shifted(&Perm::IDENTITY, self.fixed_point(&subject.chain)?);
        let origin_inverse = origin.inverse();
        let summand = self.first_summand(&subject.chain, &origin, &origin_inverse);
        let annihilator = summand.annihilator(self.blocks.len() * self.space.rank);
        let (directory, classes) = self.ranks.get(annihilator.dimension())?;
        let place = directory.find(&annihilator)?;
        let (orbit, record) = &classes[place.class()];
        if let Some(conjugator) = subject.conjugator {
            *conjugator *= origin_inverse * orbit.route_to(place.position(), &self.symmetries).inverse();
        }
        record.as_ref().map(Outcome::Stage)
    }
}
