//! The search in a normal subgroup N = T^m whose simple factors each move one block.
//!
//! A proper transitive supplement M has a local group that is a proper supplement to T, or else the whole local group.
//! In the second case M ∩ N is, by Scott's lemma, a product of diagonal copies of T. Each moves a union of blocks, on
//! which M acts within the copy's normaliser. So the copies are tried, one for each choice of outer automorphisms.

use std::collections::HashSet;

use super::generated::joined;
use super::wreath::Product;
use super::{guess, interval};
use algebra::{Group, Perm, PointSet, Rng, canonical_form};

/// A proper transitive subgroup or none, given that none holds `normal`. The outer `None` says that it has another form.
pub(super) fn search(group: &Group, normal: &Group) -> Option<Option<Group>> {
    let mut products = Product::all(group);
    let (at, factor) = products.iter().enumerate().find_map(|(at, product)| {
        let blocks = product.system.blocks();
        let factor = normal.pointwise_stabiliser(PointSet::below(group.degree()) - blocks[0]);
        (blocks.len() > 1 && factor.order().pow(blocks.len()) == normal.order())
            .then(|| (at, factor.restricted_to(blocks[0])))
    })?;
    let mut base = products.remove(at);
    let (local, elements) = (&base.local, &mut base.elements);
    let guessed = (0..guess::rounds_for(local.order())).find_map(|_| guess::one_round(local, &[], &factor, elements));
    if let Some(found) = guessed.or_else(|| interval::search(local, &factor, &Group::trivial(local.degree()), elements))
    {
        return Some(Some(base.lift(&found)));
    }
    // M could meet N trivially only if its quotient by N were large enough to have the local group as a section.
    if local.order().divides(group.order() / normal.order()) {
        return None;
    }
    let automorphisms = automorphisms(&factor)?;
    let block = base.system.blocks()[0];
    let mut above = products.iter_mut().filter(|product| block.is_subset(product.system.blocks()[0]));
    Some(above.find_map(|product| {
        let union = product.system.blocks()[0];
        let block = PointSet(block.iter().fold(0, |bits, point| bits | 1 << union.rank(point)));
        let found = diagonal_normaliser(product, block, &automorphisms)?;
        Some(product.lift(&found))
    }))
}

/// The images of two generators under one automorphism from each outer class. `None` unless the group is simple.
fn automorphisms(group: &Group) -> Option<Vec<[Perm; 2]>> {
    let (degree, mut elements, mut seen) = (group.degree(), Vec::new(), HashSet::new());
    group.for_each_element(|element| elements.push(*element));
    let trivial = Group::trivial(degree);
    let is_new = |element: &&Perm| !interval::orbit(&trivial, **element, &[], group.generators(), &mut seen).is_empty();
    let classes: Vec<Perm> = elements.iter().filter(is_new).filter(|element| !element.is_identity()).copied().collect();
    if classes.iter().any(|&element| group.normal_closure(&[element]).order() != group.order()) {
        return None;
    }

    let mut rng = Rng::new(0);
    let mut pairs = std::iter::repeat_with(|| [(); 2].map(|()| group.random_element(&mut rng)));
    let pair = pairs.find(|pair| Group::with_order(degree, pair, group.order()).order() == group.order())?;
    let orders = |[x, y]: [Perm; 2]| [x, y, x * y, x * y * y, x.commutator(&y)].map(|word| word.order());
    let shift = Perm::from_fn(2 * degree, |point| (point + degree) % (2 * degree));
    let is_image = |image: [Perm; 2]| {
        let graph = [0, 1].map(|i| pair[i] * image[i].conjugated_by(&shift));
        Group::new(2 * degree, &graph).order() == group.order()
    };
    let (mut images, wanted) = (Vec::new(), orders(pair));
    for &x in classes.iter().filter(|x| x.order() == wanted[0]) {
        let centraliser: Vec<_> = elements.iter().filter(|&&element| element * x == x * element).collect();
        let is_least = |y: &Perm| centraliser.iter().all(|element| y.conjugated_by(element) >= *y);
        images.extend(
            elements
                .iter()
                .map(|&y| [x, y])
                .filter(|&image| orders(image) == wanted && is_least(&image[1]) && is_image(image)),
        );
    }
    Some(images)
}

/// A transitive supplement, in the product's local group, that normalises a diagonal across all the images of `block`.
fn diagonal_normaliser(product: &Product, block: PointSet, automorphisms: &[[Perm; 2]]) -> Option<Group> {
    let (local, degree) = (&product.local, product.local.degree());
    let points: Vec<usize> = block.iter().collect();
    let on_block =
        |perm: &Perm| Perm::from_fn(degree, |x| if block.contains(x) { points[perm.apply(block.rank(x))] } else { x });
    let rebased = local.with_base(&points[..1]);
    let level = rebased.levels().next()?;
    let mut diagonals = vec![automorphisms[0].map(|generator| on_block(&generator))];
    let mut covered = block;
    while let Some(point) = (level.orbit() - covered).first() {
        let carrier = level.coset(point).forward;
        covered |= carrier.image_of(block);
        let copies: Vec<_> =
            automorphisms.iter().map(|pair| pair.map(|perm| on_block(&perm).conjugated_by(&carrier))).collect();
        diagonals = diagonals.iter().flat_map(|&[x, y]| copies.iter().map(move |&[u, v]| [x * u, y * v])).collect();
    }
    diagonals.iter().find_map(|generators| {
        let diagonal = Group::new(degree, generators);
        let outer = canonical_form(&diagonal).normaliser_generators;
        let mut cosets = interval::orbit(&diagonal, Perm::IDENTITY, &outer, &[], &mut HashSet::new());
        cosets.retain(|element| local.contains(element));
        let normaliser = joined(&diagonal, &cosets);
        let product_order = joined(&product.independent, normaliser.generators()).order();
        (normaliser.is_transitive() && product_order == local.order() && normaliser != *local).then_some(normaliser)
    })
}
