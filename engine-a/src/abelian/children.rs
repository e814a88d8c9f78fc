//! One maximal subgroup from each orbit of the parent's normaliser.
//!
//! An element of the normaliser permutes the cuts, and maps the classes of complements of one cut to those of another
//! by an affine map. That map is found from the images of an affine basis.

use std::sync::Arc;

use algebra::Perm;

use super::complements::Cut;
use super::node::{Lineage, Node};
use super::presentation::Presentation;
use super::relators::Relators;
use super::stage::Stage;
use super::symmetry::Symmetry;
use crate::linear::Field;
use crate::member::Member;
use crate::normaliser::{Return, Series};

/// The classes of complements for one cut.
struct Family<'a, F: Field> {
    cut: &'a Arc<Cut<F>>,
    /// The offsets of the complement with coordinates zero.
    origin: Vec<F::Vector>,
}

/// A class of complements: its family and its coordinates there.
type Class<F> = (usize, <F as Field>::Vector);

/// What an element of the normaliser does to one family.
struct AffineMap<F: Field> {
    target: usize,
    shift: F::Vector,
    matrix: Vec<F::Vector>,
}

/// The children of the member with these offsets.
pub(super) fn children<F: Field>(
    stage: &Stage<F>,
    relators: &Relators<F>,
    cuts: &[Arc<Cut<F>>],
    offsets: &[F::Vector],
    member: &Member,
) -> Vec<Node<F>> {
    if cuts.is_empty() {
        return Vec::new();
    }
    let values = relators.values(offsets);
    let families: Vec<_> =
        cuts.iter().filter_map(|cut| Some(Family { cut, origin: cut.solve(&values, offsets)? })).collect();
    if families.is_empty() {
        return Vec::new();
    }
    let series = member.series();
    let elements = series.map_or_else(|| member.normaliser(), |series| &series.elements);
    let maps = affine_maps(stage, &relators.presentation, &families, elements);
    let mut children = Vec::new();
    for_each_orbit(stage.field, &families, &maps, series.map(Arc::as_ref), |(family, coordinates), returns| {
        let Family { cut, origin } = &families[family];
        let lineage = series.map(|series| Lineage { series: series.clone(), returns });
        children.push(Node { cut: Arc::clone(cut), offsets: cut.complement(origin, &coordinates).into(), lineage });
    });
    children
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
fn affine_maps<F: Field>(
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

/// Visits the first class of each orbit. If the maps are those of a series, it comes with their returns.
fn for_each_orbit<F: Field>(
    field: F,
    families: &[Family<F>],
    maps: &[Vec<AffineMap<F>>],
    series: Option<&Series>,
    mut visit: impl FnMut(Class<F>, Box<[Return]>),
) {
    let size = |family: &Family<F>| {
        u32::from(field.prime()).checked_pow(family.cut.rank() as u32).expect("the classes of one cut fit in memory")
    };
    let width = |family: usize| families[family].cut.rank().max(1);
    let mut positions: Vec<Vec<Return>> = families.iter().map(|family| vec![None; size(family) as usize]).collect();
    let mut enter = |(family, coordinates): Class<F>, position| {
        let known = &mut positions[family][field.read_digits(&coordinates, 0, width(family)) as usize];
        known.or_else(|| known.replace(position))
    };
    let image = |(family, coordinates): Class<F>, element: usize| {
        let map = &maps[family][element];
        (map.target, field.add(map.shift, field.apply(coordinates, &map.matrix)))
    };
    let mut orbit = Vec::new();
    for (index, family) in families.iter().enumerate() {
        for number in 0..size(family) {
            let mut class = (index, F::Vector::default());
            field.write_digits(&mut class.1, 0, width(index), number);
            if enter(class, 0).is_some() {
                continue;
            }
            orbit.clear();
            orbit.push(class);
            if let Some(series) = series {
                visit(class, series.orbit(&mut orbit, image, &mut enter));
                continue;
            }
            while let Some(known) = orbit.pop() {
                let images = (0..maps[index].len()).map(|element| image(known, element));
                orbit.extend(images.filter(|&image| enter(image, 0).is_none()));
            }
            visit(class, Box::default());
        }
    }
}
