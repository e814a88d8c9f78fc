use algebra::{Perm, PointSet, Rng};
use diagrams::{Action, Arc, Diagram, LocalGroup};

use crate::{listed, small_diagrams};

/// A vertex of the tree, as its image in the diagram and the point that leads back.
type Arrival = (usize, usize);

/// The steps of a path in the tree, each with the orbit length of the point it leaves by under the stabiliser of the one
/// it came by.
fn steps(diagram: &Diagram, (vertex, back): Arrival) -> Vec<(Arrival, usize)> {
    let stabiliser = diagram.groups().nth(vertex).unwrap().to_group().stabiliser(back);
    let mut steps = Vec::new();
    for (index, arc) in diagram.arcs().iter().enumerate().filter(|(_, arc)| arc.origin == vertex) {
        for point in arc.orbit.iter().filter(|&point| point != back) {
            let arrivals = diagram.arcs()[arc.reverse].orbit.iter().map(|back| (diagram.terminus(index), back));
            steps.extend(arrivals.map(|arrival| (arrival, stabiliser.orbit(point).len())));
        }
    }
    steps
}

/// What one or more steps lead to.
fn reached(diagram: &Diagram, start: Arrival) -> Vec<Arrival> {
    let (mut reached, mut pending) = (Vec::new(), vec![start]);
    while let Some(arrival) = pending.pop() {
        for (next, _) in steps(diagram, arrival) {
            if !reached.contains(&next) {
                reached.push(next);
                pending.push(next);
            }
        }
    }
    reached
}

/// Whether it is discrete and whether it is uniscalar, from the paths of the tree. A closed walk is an axis, and what it
/// leads to occurs at any distance.
fn by_paths(diagram: &Diagram) -> (bool, bool) {
    let arrivals =
        diagram.groups().enumerate().flat_map(|(vertex, group)| (0..group.degree()).map(move |back| (vertex, back)));
    let (mut is_discrete, mut is_uniscalar) = (true, true);
    for arrival in arrivals.filter(|&arrival| reached(diagram, arrival).contains(&arrival)) {
        is_discrete &=
            reached(diagram, arrival).iter().flat_map(|&far| steps(diagram, far)).all(|(_, length)| length == 1);
        let is_on_an_axis = |next| next == arrival || reached(diagram, next).contains(&arrival);
        is_uniscalar &= steps(diagram, arrival).into_iter().all(|(next, length)| length == 1 || !is_on_an_axis(next));
    }
    (is_discrete, is_uniscalar)
}

/// Groups of degrees 1 to 4, with their orbits paired at random. `None` if that is not connected.
fn random_diagram(rng: &mut Rng) -> Option<Diagram> {
    let mut groups = Vec::new();
    for _ in 0..=rng.below(4) {
        let degree = [1, 1, 2, 3, 3, 4][rng.below(6)];
        groups.push(LocalGroup::new(degree, (0..rng.below(3)).map(|_| Perm::random(degree, rng)).collect()));
    }
    let orbits =
        groups.iter().enumerate().flat_map(|(origin, group)| group.orbits().iter().map(move |&orbit| (origin, orbit)));
    let mut arcs = Vec::from_iter(orbits.enumerate().map(|(reverse, (origin, orbit))| Arc { origin, reverse, orbit }));
    let shuffle = Perm::random(arcs.len(), rng);
    for pair in 0..arcs.len() / 2 {
        let [arc, reverse] = [2 * pair, 2 * pair + 1].map(|place| shuffle.apply(place));
        (arcs[arc].reverse, arcs[reverse].reverse) = (reverse, arc);
    }
    Diagram::new(groups, arcs).ok()
}

#[test]
fn discrete_and_uniscalar_are_what_the_paths_of_the_tree_show() {
    let (mut rng, mut kinds) = (Rng::new(8), std::collections::BTreeSet::new());
    let random = (0..3000).filter_map(|_| random_diagram(&mut rng));
    for diagram in small_diagrams().step_by(37).chain(random) {
        let found = (diagram.is_discrete(), diagram.is_uniscalar());
        assert_eq!(found, by_paths(&diagram), "{diagram:?}");
        kinds.insert((found.0, found.1, diagram.is_unimodular()));
    }
    // Each property implies the next, and none follows from it.
    assert!(kinds.into_iter().eq([
        (false, false, false),
        (false, false, true),
        (false, true, true),
        (true, true, true)
    ]));
}

/// The numbers are those of the library of the GAP package LocalActionDiagrams, by Marcus Chijoff and Stephan Tornier.
#[test]
fn the_cubic_diagrams_on_two_vertices_have_each_property_as_often_as_in_the_gap_package() {
    let count = |holds: fn(&Diagram) -> bool| listed(3, 2).iter().filter(|diagram| holds(diagram)).count();
    assert_eq!([Diagram::is_discrete, Diagram::is_uniscalar, Diagram::is_unimodular].map(count), [8, 8, 24]);
}

/// The package has these two the other way round. `docs/errata.md` has the proof.
#[test]
fn a_double_edge_is_unimodular_if_it_joins_equal_orbits_and_not_if_it_fixes_an_end() {
    let double_edge = |orbits: [u64; 4]| {
        let arc = |index: usize| Arc { origin: index / 2, reverse: index ^ 2, orbit: PointSet(orbits[index]) };
        let group = LocalGroup::new(3, vec![Perm::cycle(&[1, 2]).unwrap()]);
        Diagram::new(vec![group; 2], (0..4).map(arc).collect()).unwrap()
    };
    let (balanced, focal) = (double_edge([0b001, 0b110, 0b001, 0b110]), double_edge([0b001, 0b110, 0b110, 0b001]));
    assert_eq!((balanced.scopos().action(), balanced.is_unimodular()), (Action::General, true));
    assert_eq!((focal.scopos().action(), focal.is_unimodular()), (Action::Focal, false));
}

#[test]
fn a_line_with_a_leaf_at_each_vertex_has_the_infinite_dihedral_group() {
    let groups = vec![LocalGroup::new(3, vec![Perm::cycle(&[0, 1]).unwrap()]), LocalGroup::new(1, Vec::new())];
    let arc = |origin, reverse, orbit| Arc { origin, reverse, orbit: PointSet(orbit) };
    assert!(Diagram::new(groups, vec![arc(0, 0, 0b011), arc(0, 2, 0b100), arc(1, 1, 0b1)]).unwrap().is_discrete());
}

#[test]
fn a_long_cycle_is_unimodular_just_if_its_orbits_balance() {
    // Each vertex has the orbits {1} and {2,3}, and a turned one has them the other way round the cycle.
    let cycle = |turned: usize| {
        let group = LocalGroup::new(3, vec![Perm::cycle(&[1, 2]).unwrap()]);
        let arcs_of = |origin: usize| {
            let [ahead, behind] = if origin < turned { [0b001, 0b110] } else { [0b110, 0b001] }.map(PointSet);
            let (next, previous) = ((origin + 1) % 600, (origin + 599) % 600);
            [Arc { origin, reverse: 2 * next + 1, orbit: ahead }, Arc { origin, reverse: 2 * previous, orbit: behind }]
        };
        Diagram::new(vec![group; 600], (0..600).flat_map(arcs_of).collect()).unwrap()
    };
    assert_eq!([0, 299, 300, 301].map(|turned| cycle(turned).is_unimodular()), [false, false, true, false]);
}
