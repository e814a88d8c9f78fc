//! The action of normalising elements on classes of complements.
//!
//! Such an element permutes the sections, and maps the classes of complements of one section to those of another by an affine
//! map. That map is found from the images of an affine basis.

use std::sync::Arc;

use algebra::Perm;

use super::complements::Section;
use super::conjugation::Conjugation;
use super::presentation::Presentation;
use super::stage::Stage;
use crate::linear::Field;

/// The classes of complements for one section.
pub(super) struct Family<'a, F: Field> {
    pub(super) section: &'a Arc<Section<F>>,
    /// The offsets of the complement with coordinates zero.
    pub(super) origin: Vec<F::Vector>,
}

/// What an element of the normaliser does to one family.
pub(super) struct AffineMap<F: Field> {
    pub(super) target: usize,
    shift: F::Vector,
    /// Empty for the identity.
    matrix: Vec<F::Vector>,
}

impl<F: Field> AffineMap<F> {
    #[inline]
    pub(super) fn apply(&self, field: F, coordinates: F::Vector) -> F::Vector {
        field.add(self.shift, if self.matrix.is_empty() { coordinates } else { field.apply(coordinates, &self.matrix) })
    }
}

/// The family whose submodule is the image of this family's under an element of the normaliser.
fn target<F: Field>(stage: &Stage<F>, families: &[Family<F>], source: usize, element: &Perm) -> usize {
    let section = families[source].section;
    let is_similar = |other: &usize| {
        let other = families[*other].section;
        other.invariant == section.invariant && other.lower.submodule.dimension() == section.lower.submodule.dimension()
    };
    if (0..families.len()).filter(is_similar).count() == 1 {
        return source;
    }
    let image = |vector| stage.vector(&stage.lift(vector).conjugated_by(element));
    let images: Vec<_> = section.lower.generators.iter().map(image).collect();
    let holds_images =
        |other: &usize| images.iter().all(|&image| families[*other].section.lower.submodule.contains(image));
    (0..families.len()).filter(is_similar).find(holds_images).expect("the normaliser permutes the sections that split")
}

/// For each family, one map for each element: first the `inner` ones, which lie in the layer, then the `outer` ones.
pub(super) fn affine_maps<F: Field>(
    stage: &Stage<F>,
    presentation: &Presentation,
    families: &[Family<F>],
    inner: &[Perm],
    outer: &[Perm],
) -> Vec<Vec<AffineMap<F>>> {
    let field = stage.field;
    let mut symmetries = Vec::new();
    let mut values = Vec::new();
    let mut offsets = Vec::new();
    let coboundaries: Vec<_> = inner.iter().flat_map(|element| stage.coboundary(stage.vector(element))).collect();
    let maps_of = |(source, family): (usize, &Family<F>)| {
        let rank = family.section.cohomology_dimension();
        let mut maps = Vec::with_capacity(inner.len() + outer.len());
        for coboundary in coboundaries.chunks(stage.lifts.len()) {
            offsets.clone_from(&family.origin);
            field.add_row_multiple(&mut offsets, 1, coboundary);
            let shift = family.section.coordinates(&family.origin, &mut offsets);
            maps.push(AffineMap { target: source, shift, matrix: Vec::new() });
        }
        maps.extend(outer.iter().map(|element| AffineMap::<F> {
            target: target(stage, families, source, element),
            shift: F::Vector::default(),
            matrix: Vec::with_capacity(rank),
        }));
        if rank == 0 || outer.is_empty() {
            return maps;
        }
        if symmetries.is_empty() {
            symmetries.extend(outer.iter().map(|element| Conjugation::new(stage, presentation, element)));
        }
        let affine_basis = std::iter::once(F::Vector::default()).chain((0..rank).map(|i| field.unit(i)));
        for (i, coordinates) in affine_basis.enumerate() {
            presentation.run(&stage.moved_lifts(&family.section.complement(&family.origin, &coordinates)), &mut values);
            for (conjugation, map) in symmetries.iter().zip(&mut maps[inner.len()..]) {
                conjugation.image(stage, &values, &mut offsets);
                let Family { section, origin } = &families[map.target];
                let image = section.coordinates(origin, &mut offsets);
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
