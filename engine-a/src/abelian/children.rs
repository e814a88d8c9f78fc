//! One maximal subgroup from each orbit of the parent's normaliser.
//!
//! An element of the normaliser permutes the cuts, and maps the classes of complements of one cut to those of another
//! by an affine map. That map is found from the images of an affine basis.

use algebra::{Perm, with_simd};

use super::complements::Cut;
use super::presentation::{Presentation, Slot, product};
use super::relators::Relators;
use super::stage::Stage;
use super::tree::Node;
use crate::linear::Field;
use crate::member::Member;

/// The classes of complements for one cut.
struct Family<'a, F: Field> {
    cut: &'a Cut<F>,
    /// The offsets of the complement with coordinates zero.
    origin: Vec<F::Vector>,
}

/// An element of the normaliser.
struct Symmetry {
    forward: Perm,
    inverse: Perm,
    /// For each generator of the stage's quotient, a word that this element conjugates to its inverse.
    words: Vec<Vec<Slot>>,
}

/// What a symmetry does to one family.
struct AffineMap<F: Field> {
    target: usize,
    shift: F::Vector,
    matrix: Vec<F::Vector>,
}

pub(super) fn children<F: Field>(
    stage: &Stage<F>,
    relators: &Relators<F>,
    cuts: &[Cut<F>],
    node: &Node<F>,
    member: &Member,
) -> Vec<Node<F>> {
    if cuts.is_empty() {
        return Vec::new();
    }
    let presentation = &relators.presentation;
    let values = relators.values(&node.offsets);
    let families: Vec<_> =
        cuts.iter().filter_map(|cut| Some(Family { cut, origin: cut.solve(&values, &node.offsets)? })).collect();
    let is_fixed = |family: &Family<F>| family.cut.rank() == 0 && similar(&families, family).count() == 1;
    let symmetries: Vec<_> = if families.iter().all(is_fixed) {
        Vec::new()
    } else {
        member.normaliser().iter().map(|element| Symmetry::new(stage, presentation, element)).collect()
    };
    let maps = |family| {
        if is_fixed(family) { Vec::new() } else { affine_maps(stage, presentation, &families, family, &symmetries) }
    };
    let maps: Vec<_> = families.iter().map(maps).collect();
    let child = |(family, coordinates): (usize, F::Vector)| {
        let Family { cut, origin } = &families[family];
        Node { kernel: cut.lower.clone(), offsets: cut.complement(origin, &coordinates).into() }
    };
    orbit_representatives(stage.field, &families, &maps).into_iter().map(child).collect()
}

/// The families that the normaliser might map `family` to.
fn similar<F: Field>(families: &[Family<F>], family: &Family<F>) -> impl Iterator<Item = usize> {
    (0..families.len()).filter(|&other| families[other].cut.invariant == family.cut.invariant)
}

impl Symmetry {
    fn new<F: Field>(stage: &Stage<F>, presentation: &Presentation, element: &Perm) -> Self {
        let (forward, inverse) = (*element, element.inverse());
        let word = |lift: &Perm| {
            presentation.word_for_inverse(&stage.layer.image_above(stage.part.blocks, &(forward * *lift * inverse)))
        };
        Self { forward, inverse, words: stage.lifts.iter().map(word).collect() }
    }

    /// The family whose submodule is the image of this family's.
    fn target<F: Field>(&self, stage: &Stage<F>, families: &[Family<F>], family: &Family<F>) -> usize {
        let mut candidates: Vec<_> = similar(families, family).collect();
        candidates
            .retain(|&other| families[other].cut.lower.submodule.dimension() == family.cut.lower.submodule.dimension());
        for generator in &family.cut.lower.generators {
            if candidates.len() > 1 {
                let image = stage.vector(&(self.inverse * stage.lift(generator) * self.forward));
                candidates.retain(|&other| families[other].cut.lower.submodule.contains(image));
            }
        }
        candidates[0]
    }

    /// The offsets of the image of the group on whose generators the presentation gave these values.
    fn image<F: Field>(&self, stage: &Stage<F>, values: &[Perm], offsets: &mut Vec<F::Vector>) {
        use algebra::simd::Simd;
        offsets.clear();
        with_simd!(simd on stage.part.blocks.degree() => for (word, lift) in self.words.iter().zip(&stage.lifts) {
            let conjugate = simd.product(&simd.product(&self.inverse, &product(simd, values, word)), &self.forward);
            offsets.push(stage.field.subtract(F::Vector::default(), stage.vector(&simd.product(&conjugate, lift))));
        });
    }
}

/// One map for each symmetry.
fn affine_maps<F: Field>(
    stage: &Stage<F>,
    presentation: &Presentation,
    families: &[Family<F>],
    family: &Family<F>,
    symmetries: &[Symmetry],
) -> Vec<AffineMap<F>> {
    let field = stage.field;
    let start = |symmetry: &Symmetry| AffineMap::<F> {
        target: symmetry.target(stage, families, family),
        shift: F::Vector::default(),
        matrix: Vec::new(),
    };
    let mut maps: Vec<_> = symmetries.iter().map(start).collect();
    if family.cut.rank() == 0 || symmetries.is_empty() {
        return maps;
    }
    let (mut values, mut offsets) = (Vec::new(), Vec::new());
    let affine_basis = std::iter::once(F::Vector::default()).chain((0..family.cut.rank()).map(|i| field.unit(i)));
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
}

/// The first family and coordinates of each orbit.
fn orbit_representatives<F: Field>(
    field: F,
    families: &[Family<F>],
    maps: &[Vec<AffineMap<F>>],
) -> Vec<(usize, F::Vector)> {
    let size = |family: &Family<F>| u32::from(field.prime()).pow(family.cut.rank() as u32);
    let mut seen: Vec<_> = families.iter().map(|family| vec![false; size(family) as usize]).collect();
    let (mut representatives, mut pending) = (Vec::new(), Vec::new());
    for (index, family) in families.iter().enumerate() {
        let width = family.cut.rank().max(1);
        for number in 0..size(family) {
            if std::mem::replace(&mut seen[index][number as usize], true) {
                continue;
            }
            let mut coordinates = F::Vector::default();
            field.write_digits(&mut coordinates, 0, width, number);
            representatives.push((index, coordinates));
            pending.push((index, coordinates));
            while let Some((source, coordinates)) = pending.pop() {
                for map in &maps[source] {
                    let image = field.add(map.shift, field.apply(coordinates, &map.matrix));
                    if !std::mem::replace(&mut seen[map.target][field.read_digits(&image, 0, width) as usize], true) {
                        pending.push((map.target, image));
                    }
                }
            }
        }
    }
    representatives
}
