//! How an element x of a normaliser moves the groups of a stage.
//!
//! The offset of Gˣ at a lift g is read from an element of Gˣ that agrees with g above the layer. One such is the
//! conjugate by x of an element of G that agrees with xgx⁻¹ there, and one word in the generators gives that for all G.

use algebra::simd::Simd;
use algebra::{Perm, with_simd};

use super::presentation::{Presentation, Slot, product};
use super::stage::Stage;
use crate::linear::Field;

pub(super) struct Conjugation {
    forward: Perm,
    inverse: Perm,
    modulo_layer: Option<Perm>,
    /// For each generator of the stage's quotient, a word that this element conjugates to its inverse.
    words: Vec<Vec<Slot>>,
}

impl Conjugation {
    pub(super) fn new<F: Field>(stage: &Stage<F>, presentation: &Presentation, element: &Perm) -> Self {
        let (forward, inverse) = (*element, element.inverse());
        let blocks = stage.part.blocks;
        let above = |lift: &Perm| stage.layer.image_above(blocks, &(forward * *lift * inverse));
        Self {
            forward,
            inverse,
            modulo_layer: (blocks.size == 2).then(|| stage.layer.image_above(blocks, element)),
            words: stage.lifts.iter().map(|lift| presentation.word_for_inverse(&above(lift))).collect(),
        }
    }

    /// A name for the element's coset of the layer. Only blocks of two points have one at hand: the action on them.
    pub(super) fn modulo_layer(&self) -> Option<&Perm> {
        self.modulo_layer.as_ref()
    }

    pub(super) fn is_identity(&self) -> bool {
        self.forward.is_identity()
    }

    /// The permutation that this element conjugates to `image`.
    pub(super) fn preimage(&self, image: &Perm) -> Perm {
        self.forward * *image * self.inverse
    }

    /// The offsets of the image of the group on whose generators the presentation gave these values.
    pub(super) fn image<F: Field>(&self, stage: &Stage<F>, values: &[Perm], offsets: &mut Vec<F::Vector>) {
        offsets.clear();
        with_simd!(simd on stage.part.blocks.degree() => for (word, lift) in self.words.iter().zip(&stage.lifts) {
            // This is (lift · offset)⁻¹, so its product with the lift is the negative of the offset.
            let conjugate = simd.product(&simd.product(&self.inverse, &product(simd, values, word)), &self.forward);
            offsets.push(stage.field.subtract(F::Vector::default(), stage.vector(&simd.product(&conjugate, lift))));
        });
    }
}
