//! One maximal subgroup from each orbit of the parent's normaliser.

use std::sync::Arc;

use super::complements::Cut;
use super::family::{AffineMap, Family, affine_maps};
use super::node::{Lineage, Node};
use super::relators::Relators;
use super::stage::Stage;
use crate::linear::Field;
use crate::member::Member;
use crate::normaliser::{Return, Series};

/// A class of complements: its family and its coordinates there.
type Class<F> = (usize, <F as Field>::Vector);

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
    // The root was found in a higher layer.
    let within_layer = series.filter(|_| !std::ptr::eq(member, stage.root)).map_or(0, |series| series.within_layer);
    let (inner, outer) = elements.split_at(within_layer);
    let maps = affine_maps(stage, &relators.presentation, &families, inner, outer);
    let mut children = Vec::new();
    for_each_orbit(stage.field, &families, &maps, series.map(Arc::as_ref), |(family, coordinates), returns| {
        let Family { cut, origin } = &families[family];
        let lineage = series.map(|series| Lineage { series: series.clone(), returns, within_layer });
        children.push(Node { cut: Arc::clone(cut), offsets: cut.complement(origin, &coordinates).into(), lineage });
    });
    children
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
        (map.target, map.apply(field, coordinates))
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
