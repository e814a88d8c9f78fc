use std::collections::HashSet;

use algebra::{Perm, PointSet, Rng};
use diagrams::{Arc, Diagram, LocalGroup};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{classes, listed, small_diagrams};

fn shuffled(length: usize, rng: &mut Rng) -> Vec<usize> {
    let mut items: Vec<usize> = (0..length).collect();
    (1..length).for_each(|last| items.swap(last, rng.below(last + 1)));
    items
}

/// The same diagram with other numbers for its vertices, arcs and points, and with other generators.
fn relabelled(diagram: &Diagram, rng: &mut Rng) -> Diagram {
    let (vertices, arcs) = (shuffled(diagram.groups().len(), rng), shuffled(diagram.arcs().len(), rng));
    let bijections: Vec<Perm> = diagram.groups().map(|group| Perm::random(group.degree(), rng)).collect();
    let mut new_groups: Vec<LocalGroup> = diagram.groups().cloned().collect();
    for (vertex, group) in diagram.groups().enumerate() {
        let generators = group.to_group().conjugated_by(&bijections[vertex]).random_generators(rng);
        new_groups[vertices[vertex]] = LocalGroup::new(group.degree(), generators);
    }
    let mut new_arcs = diagram.arcs().to_vec();
    for (index, &Arc { origin, reverse, orbit }) in diagram.arcs().iter().enumerate() {
        let orbit = bijections[origin].image_of(orbit);
        new_arcs[arcs[index]] = Arc { origin: vertices[origin], reverse: arcs[reverse], orbit };
    }
    Diagram::new(new_groups, new_arcs).unwrap()
}

/// Joins the vertices in the given pairs, with each one's orbits in turn. The orbits left over are self-reverse.
fn joined(groups: Vec<LocalGroup>, pairs: impl IntoIterator<Item = (usize, usize)>) -> Option<Diagram> {
    let mut unused: Vec<Vec<PointSet>> = groups.iter().map(|group| group.orbits().to_vec()).collect();
    let mut arcs = Vec::new();
    for (a, b) in pairs {
        if unused[a].len() > usize::from(a == b) && !unused[b].is_empty() {
            let first = arcs.len();
            arcs.push(Arc { origin: a, reverse: first + 1, orbit: unused[a].pop()? });
            arcs.push(Arc { origin: b, reverse: first, orbit: unused[b].pop()? });
        }
    }
    for (origin, orbits) in unused.into_iter().enumerate() {
        orbits.into_iter().for_each(|orbit| arcs.push(Arc { origin, reverse: arcs.len(), orbit }));
    }
    Diagram::new(groups, arcs).ok()
}

/// Takes its groups from a few classes of mixed degrees, so that it often has symmetries.
fn random_diagram(vertices: usize, rng: &mut Rng) -> Diagram {
    loop {
        let mut random_group = || {
            let classes = classes(2 + rng.below(9)).as_slice();
            classes[classes.len() - 1 - rng.below(classes.len().min(200))].group().clone()
        };
        let stock = [random_group(), random_group()];
        let groups = (0..vertices).map(|_| stock[rng.below(2)].clone()).collect();
        let mut pairs: Vec<_> = (1..vertices).map(|vertex| (vertex - 1 - rng.below(vertex.min(2)), vertex)).collect();
        pairs.extend((0..rng.below(3 * vertices)).map(|_| (rng.below(vertices), rng.below(vertices))));
        if let Some(diagram) = joined(groups, pairs) {
            return diagram;
        }
    }
}

fn assert_found_again(diagram: &Diagram, rng: &mut Rng) {
    let other = relabelled(diagram, rng);
    let witness = diagram.isomorphism_to(&other).unwrap_or_else(|| panic!("{diagram:?} against {other:?}"));
    assert!(witness.holds(diagram, &other), "{diagram:?} against {other:?}");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_relabelled_diagram_is_isomorphic(vertices in 1..12usize, seed: u64) {
        let rng = &mut Rng::new(seed);
        assert_found_again(&random_diagram(vertices, rng), rng);
    }
}

/// The listing and the canonical form share no search, so each tests the other.
#[test]
fn listed_diagrams_are_valid_and_distinct_and_known_when_relabelled() {
    let (mut forms, rng) = (HashSet::new(), &mut Rng::new(1));
    for diagram in small_diagrams() {
        assert_eq!(Diagram::new(diagram.groups().cloned().collect(), diagram.arcs().to_vec()).as_ref(), Ok(&diagram));
        let (form, witness) = diagram.canonical_form();
        assert!(witness.holds(&diagram, &form));
        assert!(forms.insert(form), "{diagram:?} is listed twice");
        assert_found_again(&diagram, rng);
    }
}

#[test]
fn large_symmetric_diagrams_need_no_search_of_every_map() {
    let (rng, trivial) = (&mut Rng::new(2), |degree| LocalGroup::new(degree, Vec::new()));
    let swaps = (0..32).map(|i| Perm::cycle(&[2 * i, 2 * i + 1]).unwrap()).collect();
    let diagrams = [
        joined(vec![trivial(64); 2], [(0, 1); 40]),
        joined(vec![LocalGroup::new(64, swaps)], [(0, 0); 8]),
        joined(vec![trivial(3); 255], (1..255).map(|vertex| ((vertex - 1) / 2, vertex))),
        joined(vec![trivial(6); 64], (0..64).flat_map(|v| (0..6).map(move |i| (v, v ^ 1 << i))).filter(|(a, b)| a < b)),
    ];
    diagrams.into_iter().for_each(|diagram| assert_found_again(&diagram.unwrap(), rng));
}

/// Both are strongly regular with the same parameters, so refinement alone cannot tell them apart.
#[test]
fn the_rook_graph_is_not_the_shrikhande_graph() {
    let cayley = |steps: [(usize, usize); 6]| {
        let pairs = (0..16).flat_map(|v| steps.map(|(x, y)| (v, (v / 4 + x) % 4 * 4 + (v + y) % 4)));
        joined(vec![LocalGroup::new(6, Vec::new()); 16], pairs.filter(|(a, b)| a < b)).unwrap()
    };
    let rook = cayley([(0, 1), (0, 2), (0, 3), (1, 0), (2, 0), (3, 0)]);
    let shrikhande = cayley([(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)]);
    assert_eq!(rook.isomorphism_to(&shrikhande), None);
    assert_found_again(&shrikhande, &mut Rng::new(3));
}

#[test]
fn the_check_refuses_a_false_witness() {
    let diagrams = listed(4, 2);
    for (index, diagram) in diagrams.iter().enumerate() {
        let witness = diagram.isomorphism_to(diagram).unwrap();
        assert!(diagrams.iter().enumerate().all(|(i, other)| witness.holds(diagram, other) == (i == index)));
        let mut spoilt = witness.clone();
        spoilt.arcs.swap(0, 1);
        assert!(!spoilt.holds(diagram, diagram));
    }
}
