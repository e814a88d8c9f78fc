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
    let local = &base.local;
    let elements = &mut base.elements;
    // The first case: a proper transitive supplement to T in the local group.
    let guessed = (0..guess::rounds_for(local.order())).find_map(|_| guess::one_round(local, &[], &factor, elements));
    if let Some(found) = guessed.or_else(|| interval::search(local, &factor, &Group::trivial(local.degree()), elements))
    {
        return Some(Some(base.lift(&found)));
    }
    // M could meet N trivially only if its quotient by N were large enough to have the local group as a section.
    if local.order().divides(group.order() / normal.order()) {
        return None;
    }
    // The second case: a diagonal across each block of a coarser system.
    let automorphisms = automorphisms(&factor)?;
    let block = base.system.blocks()[0];
    let mut above = products.iter_mut().filter(|product| block.is_subset(product.system.blocks()[0]));
    Some(above.find_map(|product| {
        let union = product.system.blocks()[0];
        let within_union: PointSet = block.iter().map(|point| union.rank(point)).collect();
        let found = diagonal_normaliser(product, within_union, &automorphisms)?;
        Some(product.lift(&found))
    }))
}

/// The images of two generators under one automorphism from each outer class. `None` unless the group is simple.
fn automorphisms(group: &Group) -> Option<Vec<[Perm; 2]>> {
    let mut elements = Vec::new();
    group.for_each_element(|element| elements.push(*element));
    let classes = non_trivial_classes(group, &elements);
    let is_simple = classes.iter().all(|&element| group.normal_closure(&[element]).order() == group.order());
    if !is_simple {
        return None;
    }
    let pair = generating_pair(group)?;
    // An automorphism keeps the order of every word, which is the cheaper test.
    let orders = |[x, y]: [Perm; 2]| [x, y, x * y, x * y * y, x.commutator(&y)].map(|word| word.order());
    let wanted = orders(pair);
    let mut images = Vec::new();
    // Up to inner automorphisms, x stands for its class, and y for its orbit under the centraliser of x.
    for &x in classes.iter().filter(|x| x.order() == wanted[0]) {
        let centraliser: Vec<_> = elements.iter().filter(|&&element| element * x == x * element).collect();
        let is_least = |y: &Perm| centraliser.iter().all(|element| y.conjugated_by(element) >= *y);
        for &y in &elements {
            if orders([x, y]) == wanted && is_least(&y) && is_homomorphism(group, pair, [x, y]) {
                images.push([x, y]);
            }
        }
    }
    Some(images)
}

/// The first of `elements` in each conjugacy class but the identity's.
fn non_trivial_classes(group: &Group, elements: &[Perm]) -> Vec<Perm> {
    let trivial = Group::trivial(group.degree());
    let mut seen = HashSet::new();
    let is_new = |element: &&Perm| !interval::orbit(&trivial, **element, &[], group.generators(), &mut seen).is_empty();
    elements.iter().filter(is_new).filter(|element| !element.is_identity()).copied().collect()
}

/// Draws until two elements generate the group. Every finite simple group has such a pair.
fn generating_pair(group: &Group) -> Option<[Perm; 2]> {
    let mut rng = Rng::new(0);
    let mut pairs = std::iter::repeat_with(|| [(); 2].map(|()| group.random_element(&mut rng)));
    pairs.find(|pair| Group::with_order(group.degree(), pair, group.order()).order() == group.order())
}

/// A map on generators extends to a homomorphism just if its graph in G × G generates a group no larger than G.
fn is_homomorphism(group: &Group, generators: [Perm; 2], images: [Perm; 2]) -> bool {
    let degree = group.degree();
    let to_second_copy = Perm::from_fn(2 * degree, |point| (point + degree) % (2 * degree));
    let graph = [0, 1].map(|i| generators[i] * images[i].conjugated_by(&to_second_copy));
    Group::new(2 * degree, &graph).order() == group.order()
}

/// A transitive supplement, in the product's local group, that normalises a diagonal across all the images of `block`.
fn diagonal_normaliser(product: &Product, block: PointSet, automorphisms: &[[Perm; 2]]) -> Option<Group> {
    let local = &product.local;
    let degree = local.degree();
    let points: Vec<usize> = block.iter().collect();
    let on_block =
        |perm: &Perm| Perm::from_fn(degree, |x| if block.contains(x) { points[perm.apply(block.rank(x))] } else { x });
    let rebased = local.with_base(&points[..1]);
    let level = rebased.levels().next()?;
    // Each diagonal as two generators. Its map to the first block may be fixed, and each other block has a choice.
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
        let is_supplement = joined(&product.independent, normaliser.generators()).order() == local.order();
        (normaliser.is_transitive() && is_supplement && normaliser != *local).then_some(normaliser)
    })
}
