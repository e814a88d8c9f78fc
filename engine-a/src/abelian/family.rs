//! The action of normalising elements on classes of complements.
//!
//! Such an element permutes the cuts, and maps the classes of complements of one cut to those of another by an affine
//! map. That map is found from the images of an affine basis.

use std::sync::Arc;

use algebra::Perm;

use super::complements::Cut;
use super::presentation::Presentation;
use super::stage::Stage;
use super::symmetry::Symmetry;
use crate::linear::Field;

/// The classes of complements for one cut.
pub(super) struct Family<'a, F: Field> {
    pub(super) cut: &'a Arc<Cut<F>>,
    /// The offsets of the complement with coordinates zero.
    pub(super) origin: Vec<F::Vector>,
}

/// What an element of the normaliser does to one family.
pub(super) struct AffineMap<F: Field> {
    pub(super) target: usize,
    shift: F::Vector,
    matrix: Vec<F::Vector>,
}

impl<F: Field> AffineMap<F> {
    #[inline]
    pub(super) fn apply(&self, field: F, coordinates: F::Vector) -> F::Vector {
        field.add(self.shift, field.apply(coordinates, &self.matrix))
    }
}

/// The family whose submodule is the image of this family's under an element of the normaliser.
fn target<F: Field>(stage: &Stage<F>, families: &[Family<F>], source: usize, element: &Perm) -> usize {
    let cut = families[source].cut;
    let is_similar = |other: &usize| {
        let other = families[*other].cut;
        other.invariant == cut.invariant && other.lower.submodule.dimension() == cut.lower.submodule.dimension()
    };
    if (0..families.len()).filter(is_similar).count() == 1 {
        return source;
    }
    let image = |vector| stage.vector(&stage.lift(vector).conjugated_by(element));
    let images: Vec<_> = cut.lower.generators.iter().map(image).collect();
    let holds_images = |other: &usize| images.iter().all(|&image| families[*other].cut.lower.submodule.contains(image));
    (0..families.len()).filter(is_similar).find(holds_images).expect("the normaliser permutes the cuts that split")
}

/// For each family, one map for each element.
pub(super) fn affine_maps<F: Field>(
    stage: &Stage<F>,
    presentation: &Presentation,
    families: &[Family<F>],
    elements: &[Perm],
) -> Vec<Vec<AffineMap<F>>> {
    let field = stage.field;
    let (mut symmetries, mut values, mut offsets) = (Vec::new(), Vec::new(), Vec::new());
    let maps_of = |(source, family): (usize, &Family<F>)| {
        let rank = family.cut.rank();
        let start = |element| AffineMap::<F> {
            target: target(stage, families, source, element),
            shift: F::Vector::default(),
            matrix: Vec::with_capacity(rank),
        };
        let mut maps: Vec<_> = elements.iter().map(start).collect();
        if rank == 0 || elements.is_empty() {
            return maps;
        }
        if symmetries.is_empty() {
            symmetries.extend(elements.iter().map(|element| Symmetry::new(stage, presentation, element)));
        }
        let affine_basis = std::iter::once(F::Vector::default()).chain((0..rank).map(|i| field.unit(i)));
        for (i, coordinates) in affine_basis.enumerate() {
            presentation.run(&stage.moved_lifts(&family.cut.complement(&family.origin, &coordinates)), &mut values);
            for (symmetry, map) in symmetries.iter().zip(&mut maps) {
                symmetry.image(stage, &values, &mut offsets);
                let Family { cut, origin } = &families[map.target];
                let image = cut.coordinates(origin, &mut offsets);
                if i == 0 {
                    map.shift = image;
                } else {
                    map.matrix.push(field.subtract(image, map.shift));
                }
            }
        }
        maps
    };
    families.iter().enumerate().map(maps_of).collect()
}
